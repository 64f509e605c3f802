"""Meters for the scenario's detectors, where SUMO has placed them."""

import xml.etree.ElementTree as ET
from itertools import pairwise

from hybrid.outputs.detectors.areas import Area
from hybrid.outputs.detectors.loops import Loop
from hybrid.record.run_record import RunRecord
from hybrid.scenario.net import Network
from hybrid.scenario.options import parse_time

LOOP, AREA = "inductionLoop", "laneAreaDetector"


def _lanes(element: ET.Element) -> list[str]:
    return element.get("lanes", element.get("lane", "")).split()


def obstacle(element: ET.Element, network: Network) -> str:
    """Why a loop or lane-area detector cannot be measured on macro edges; empty if it can."""
    for name in ("nextEdges", "detectPersons", "tl"):
        if element.get(name, "none") not in ("", "none"):
            return f"with {name}"
    lanes = [network.lane_index.get(name, -1) for name in _lanes(element)]
    if -1 in lanes or not lanes:
        return "inside a junction"
    if element.tag == AREA and "lanes" not in element.attrib and "length" in element.attrib:
        lane_length = float(network.edges["length"][network.lanes["edge"][lanes[0]]])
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
        length = network.edges["length"][network.lanes["edge"][lane]]
        starts[onward] = starts[lane] + float(length + has_junctions * across[:1].sum())
    return Area(
        name,
        starts,
        api.lanearea.getLength(name),
        scenario.types_named(element.get("vTypes", "")),
        float(element.get("speedThreshold", Area.halting_speed)),
        parse_time(element.get("timeThreshold", str(Area.halting_time))),
        float(element.get("jamThreshold", Area.jam_gap)),
    )
