"""The edges that must stay micro because the continuum could not honour what is on them."""

import re
import xml.etree.ElementTree as ET
from collections.abc import Iterable, Iterator

import numpy as np

from hybrid.scenario.coverage import findings_in
from hybrid.scenario.net import Network
from hybrid.scenario.scenario import Scenario
from hybrid.scenario.triggers import changes_type_only, edges_of

# These read lane-area detectors or single vehicles, which TraCI cannot stand in for.
SIGNALS_NEEDING_VEHICLES = ("delay_based", "NEMA", "swarm", "sotl", "deterministic")
LEAST_SLOPE = 0.005

Pin = tuple[Iterable[int], str]


def find_pins(scenario: Scenario) -> dict[int, str]:
    """By edge, the reason."""
    network = scenario.network
    pins: list[Pin] = [
        (edges, f.reason) for f, edges in network.findings.items() if f.treatment == "edge"
    ]
    pins += [*_by_signals(scenario), *_by_triggers(scenario), *_by_slopes(scenario)]
    return {edge: why for edges, why in pins for edge in edges if network.edges["is_road"][edge]}


def _by_signals(scenario: Scenario) -> Iterator[Pin]:
    network, links = scenario.network, scenario.network.connections
    index = {name: signal for signal, name in enumerate(network.signal_ids)}
    areas = {area.get("id"): area for area in scenario.elements("laneAreaDetector")}
    for program in scenario.elements("tlLogic"):
        name, kind = program.attrib["id"], program.get("type", "static")
        words = [
            word for child in program.iter() for v in child.attrib.values() for word in v.split()
        ]
        read = [area for word in words if (area := areas.get(word.partition(":")[2])) is not None]
        reads_waiting = any(re.match(r"\(?[wd]:", word) for word in words)
        if read or reads_waiting or kind.startswith(SIGNALS_NEEDING_VEHICLES):
            lanes = links["from_lane"][links["signal"] == index.get(name, len(index))]
            edges = [edge for area in read for edge in edges_of(network, area)]
            yield (
                edges + network.lanes["edge"][lanes].tolist(),
                f"the {kind} signal {name!r} watches single vehicles",
            )


def _by_triggers(scenario: Scenario) -> Iterator[Pin]:
    for tag in ("calibrator", "rerouter", "variableSpeedSign", "vaporizer", "routeProbe"):
        for element in scenario.elements(tag):
            edges = edges_of(scenario.network, element)
            for finding in findings_in(tag, element.attrib):
                if finding.treatment == "edge":
                    yield edges, finding.reason
            if tag == "calibrator" and not changes_type_only(scenario, element):
                yield edges, f"the calibrator {element.get('id')!r} acts on single vehicles"
            elif element.find(".//destProbReroute[@id='terminateRoute']") is not None:
                yield edges, f"the rerouter {element.get('id')!r} ends trips"
            elif tag == "variableSpeedSign":
                yield from _by_internal_lanes(scenario, element)
            elif tag == "rerouter":
                yield from _by_solid_lines(scenario.network, element, edges)


def _by_solid_lines(network: Network, rerouter: ET.Element, edges: list[int]) -> Iterator[Pin]:
    """SUMO cannot divert a driver to a lane beyond the line, so the lane of arrival matters."""
    if lined := [edge for edge in edges if network.has_solid_lines[edge]]:
        links, edge_of = network.connections, network.lanes["edge"]
        before = edge_of[links["from_lane"][np.isin(edge_of[links["to_lane"]], lined)]]
        why = f"a driver's lane decides what the rerouter {rerouter.get('id')!r} can do"
        yield lined + before.tolist(), why


def _by_internal_lanes(scenario: Scenario, sign: ET.Element) -> Iterator[Pin]:
    network = scenario.network
    for lane in sign.get("lanes", "").split():
        if lane[0] == ":" and (name := lane[1:].rsplit("_", 2)[0]) in network.junction_ids:
            edges = np.flatnonzero(network.edges["to_junction"] == network.junction_ids.index(name))
            yield (
                edges.tolist(),
                f"the speed sign {sign.get('id')!r} acts inside the junction ahead",
            )


def _by_slopes(scenario: Scenario) -> Iterator[Pin]:
    network, types = scenario.network, scenario.elements("vType")
    models = {
        scenario.options.text("default.carfollowmodel"),
        *(t.get("carFollowModel") for t in types),
    }
    if "KraussPS" in models or any(t.find("carFollowing-KraussPS") is not None for t in types):
        first = network.lanes["first_point"]
        rise = np.maximum.reduceat(network.heights, first) - np.minimum.reduceat(
            network.heights, first
        )
        is_steep = rise > LEAST_SLOPE * network.edges["length"][network.lanes["edge"]]
        yield network.lanes["edge"][is_steep].tolist(), "the slope slows some drivers (KraussPS)"
