"""Meters for the scenario's detectors, where SUMO has placed them."""

import math
import xml.etree.ElementTree as ET
from itertools import pairwise

from hybrid.micro.own_ids import OWN_TYPE
from hybrid.outputs.detectors.areas import Area
from hybrid.outputs.detectors.entry_exits import EntryExit
from hybrid.outputs.detectors.loops import Loop
from hybrid.record.run_record import RunRecord
from hybrid.scenario.net import Network
from hybrid.scenario.options import parse_time

LOOP, AREA, ENTRY_EXIT = "inductionLoop", "laneAreaDetector", "entryExitDetector"
HALTING_SPEED, HALTING_TIME, JAM_GAP = str(5 / 3.6), "1", "10"  # the defaults of SUMO


def _lanes(element: ET.Element) -> list[str]:
    return [
        lane for one in element.iter() for lane in one.get("lanes", one.get("lane", "")).split()
    ]


def period_of(element: ET.Element) -> float:
    period = parse_time(element.get("period", element.get("freq", "0")))
    return period if period > 0 else math.inf


def own_loops(element: ET.Element) -> list[ET.Element]:
    """For SUMO to load, one on each entry and exit of an entry-exit detector."""
    shared = {"file": "NUL", "friendlyPos": "true", "vTypes": element.get("vTypes", "")}
    return [
        ET.Element(
            LOOP,
            {key: value for key, value in shared.items() if value},
            id=f"{OWN_TYPE}{point.tag}#{number}#{element.get('id')}",
            lane=point.get("lane", ""),
            pos=point.get("pos", ""),
        )
        for number, point in enumerate(element)
        if point.tag in ("detEntry", "detExit")
    ]


def obstacle(element: ET.Element, network: Network) -> str:
    """Why a detector cannot be measured on macro edges; empty if it can."""
    for name in ("nextEdges", "detectPersons", "tl"):
        if element.get(name, "none") not in ("", "none"):
            return f"with {name}"
    lanes = [network.lane_index.get(name, -1) for name in _lanes(element)]
    if -1 in lanes or not lanes:
        return "inside a junction"
    if element.tag == AREA and "lanes" not in element.attrib and "length" in element.attrib:
        lane_length = network.lane_lengths[lanes[0]]
        try:
            pos = float(element.get("pos") or element.get("endPos", ""))
            length = float(element.attrib["length"])
        except ValueError:
            return ""  # SUMO will say what is wrong
        pos += lane_length * (pos < 0)
        room = lane_length - pos if "pos" in element.attrib else pos
        if length > room + 0.1 and element.get("friendlyPos") not in ("true", "1"):
            return "whose length runs past its lane"
    return ""


def place_loop(run: RunRecord, element: ET.Element) -> Loop:
    name, scenario = element.attrib["id"], run.scenario
    return Loop(
        name,
        scenario.network.lane_index[element.attrib["lane"]],
        run.api.inductionloop.getPosition(name),
        float(element.get("length", 0)),
        scenario.types_named(element.get("vTypes", "")),
    )


def place_area(run: RunRecord, element: ET.Element) -> Area:
    name, scenario, api = element.attrib["id"], run.scenario, run.api
    network, links = scenario.network, scenario.network.connections
    has_junctions = not scenario.options.flag("no-internal-links")
    lanes = [network.lane_index[lane] for lane in _lanes(element)]
    starts = {lanes[0]: -api.lanearea.getPosition(name)}
    for lane, onward in pairwise(lanes):
        across = links["length"][(links["from_lane"] == lane) & (links["to_lane"] == onward)]
        length = network.lane_lengths[lane]
        starts[onward] = starts[lane] + float(length + has_junctions * across[:1].sum())
    types = frozenset(scenario.types_named(element.get("vTypes", "")))
    jam_gap = float(element.get("jamThreshold", JAM_GAP))
    return Area(name, starts, types, api.lanearea.getLength(name), *_halting(element), jam_gap)


def place_entry_exit(run: RunRecord, element: ET.Element) -> EntryExit:
    loops = [place_loop(run, loop) for loop in own_loops(element)]
    entries = [loop for loop in loops if loop.id.startswith(f"{OWN_TYPE}detEntry")]
    exits = [loop for loop in loops if loop not in entries]
    return EntryExit(element.attrib["id"], entries, exits, *_halting(element))


def _halting(element: ET.Element) -> tuple[float, float]:
    speed = float(element.get("speedThreshold", HALTING_SPEED))
    return speed, parse_time(element.get("timeThreshold", HALTING_TIME))
