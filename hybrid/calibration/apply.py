"""Builds the continuum for a scenario, with the parameters of a file if there is one."""

from dataclasses import replace
from pathlib import Path

from hybrid.calibration.parameters import MovementParameters, NetStamp, Parameters, read_parameters
from hybrid.coupling.coordinator import timing_of
from hybrid.errors import HybridError, suggest
from hybrid.jit import Floats
from hybrid.macro.traffic import MacroTraffic
from hybrid.scenario.net import Network
from hybrid.scenario.scenario import Scenario


def parameters_for(network: Network, path: Path | None) -> Parameters:
    if path is None:
        return Parameters()
    parameters = read_parameters(path)
    if parameters.net and parameters.net.fingerprint != network.fingerprint:
        raise HybridError(
            f"{path}: made for another net ({parameters.net.file}), whose edges differ from this"
            " one's; run calibrate again"
        )
    for name in (*parameters.edges, *(edge for pair in parameters.movements for edge in pair)):
        if name not in network.edge_index:
            hint = suggest(name, network.edge_ids)
            raise HybridError(f"{path}: the net has no edge {name!r}.{hint}")
    return parameters


def build_traffic(
    scenario: Scenario, time: float, model: str, parameters: Parameters
) -> MacroTraffic:
    index, options = scenario.network.edge_index, scenario.options
    diagrams = {index[name]: own.diagram for name, own in parameters.edges.items() if own.diagram}
    internal_links = not options.flag("no-internal-links")
    timing = timing_of(options, time)
    traffic = MacroTraffic(
        scenario.network, timing, model, parameters.model, diagrams, internal_links
    )
    roads, network = traffic.roads, scenario.network
    for name, own in parameters.edges.items():
        roads.adjust_edge(
            index[name], own.speed_factor, own.crowded_speed_factor, own.headway_factor
        )
    if parameters.movements:
        ids, lane_edge = network.edge_ids, network.lanes["edge"]
        ends = (lane_edge[network.connections[end]].tolist() for end in ("from_lane", "to_lane"))
        for link, (origin, goal) in enumerate(zip(*ends, strict=True)):
            if movement := parameters.movements.get((ids[origin], ids[goal])):
                roads.adjust_link(link, movement.headway_factor, movement.gap_factor)
    return traffic


def with_learnt(network: Network, parameters: Parameters, factors: Floats) -> Parameters:
    """`factors` are by edge, on the time gaps at its end."""
    ids, lane_edge, movements = network.edge_ids, network.lanes["edge"], dict(parameters.movements)
    ends = (lane_edge[network.connections[end]].tolist() for end in ("from_lane", "to_lane"))
    for origin, goal in sorted(set(zip(*ends, strict=True))):
        if (factor := round(float(factors[origin]), 3)) != 1:
            given = movements.get((ids[origin], ids[goal]), MovementParameters())
            movements[ids[origin], ids[goal]] = MovementParameters(
                round(given.headway_factor * factor, 3), round(given.gap_factor * factor, 3)
            )
    stamp = parameters.net or NetStamp(network.files[0].name, network.fingerprint)
    return replace(parameters, net=stamp, movements=movements)
