"""Where a scenario's triggers and detectors lie, and what its calibrators do."""

import xml.etree.ElementTree as ET

import numpy as np

from hybrid.scenario.net import OFF_ROAD_CLASSES, Network
from hybrid.scenario.scenario import Scenario
from hybrid.scenario.vehicle_types import why_in_sumo


def edges_of(network: Network, element: ET.Element) -> list[int]:
    """Those that a trigger or detector lies on."""
    get = element.get
    names = f"{get('edge', '')} {get('edges', '')}".replace(";", " ").split()
    names += [lane.rpartition("_")[0] for lane in f"{get('lane', '')} {get('lanes', '')}".split()]
    names += [get("id", "")] * (element.tag == "vaporizer")
    edges = [network.edge_index[name] for name in names if name in network.edge_index]
    if get("node") in network.junction_ids:
        junction = network.junction_ids.index(element.attrib["node"])
        edges += np.flatnonzero(network.edges["to_junction"] == junction).tolist()
    return edges


def _may_be_macro(scenario: Scenario, name: str) -> bool:
    vtype = scenario.vehicle_types.get(name)  # none for a distribution
    return (
        vtype is not None and vtype.get("vClass") not in OFF_ROAD_CLASSES and not why_in_sumo(vtype)
    )


def changes_type_only(scenario: Scenario, calibrator: ET.Element) -> bool:
    return "node" not in calibrator.attrib and all(
        set(flow.attrib) <= {"begin", "end", "type", "id"}
        and _may_be_macro(scenario, flow.get("type", "DEFAULT_VEHTYPE"))
        for flow in calibrator.iterfind("flow")
    )
