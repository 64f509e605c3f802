"""The edges that must stay micro because the continuum could not honour what is on them."""

import numpy as np

from hybrid.coupling.triggers import calibrated_edge, changes_type_only
from hybrid.network.scenario import Scenario

# These read lane-area detectors or single vehicles, which TraCI cannot stand in for.
SIGNALS_NEEDING_VEHICLES = ("delay_based", "NEMA", "swarm", "sotl", "deterministic")


def find_pins(scenario: Scenario) -> dict[int, str]:
    """By edge, the reason."""
    network = scenario.network
    pins = dict.fromkeys(network.two_way_edges, "its lanes also carry oncoming traffic")
    types = {name: set(own) for name, own in network.signal_types.items()}
    for program in scenario.elements("tlLogic"):
        types.setdefault(program.attrib["id"], set()).add(program.get("type", "static"))
    for signal, name in enumerate(network.signal_ids):
        for kind in sorted(types.get(name, ())):
            if kind.startswith(SIGNALS_NEEDING_VEHICLES):
                lanes = network.connections["from_lane"][network.connections["signal"] == signal]
                for edge in np.unique(network.lanes["edge"][lanes]).tolist():
                    pins[edge] = f"the {kind} signal {name!r} watches single vehicles"
    for calibrator in scenario.elements("calibrator"):
        edge = calibrated_edge(scenario, calibrator)
        if edge is not None and not changes_type_only(scenario, calibrator):
            pins[edge] = f"the calibrator {calibrator.get('id')!r} acts on single vehicles"
    for tag, attribute in (("vaporizer", "id"), ("routeProbe", "edge")):
        for element in scenario.elements(tag):
            if (edge := network.edge_index.get(element.get(attribute, ""))) is not None:
                pins[edge] = f"a {tag} acts on single vehicles"
    for rerouter in scenario.elements("rerouter"):
        if "file" in rerouter.attrib or rerouter.find("include") is not None:
            for name in rerouter.get("edges", "").split():
                if name in network.edge_index:
                    reason = f"the rerouter {rerouter.get('id')!r} is defined in a file of its own"
                    pins[network.edge_index[name]] = reason
    return {edge: reason for edge, reason in pins.items() if network.edges["is_road"][edge]}
