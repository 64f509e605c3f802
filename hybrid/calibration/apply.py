"""Builds the continuum for a scenario, with the parameters of a file if there is one."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from hybrid.calibration.parameters import (
    EdgeParameters,
    MovementParameters,
    NetStamp,
    Parameters,
    TypeParameters,
    read_parameters,
)
from hybrid.coupling.coordinator import timing_of
from hybrid.coupling.levels.corrections import FACTORS, HEADWAY, IN_SUMO
from hybrid.coupling.levels.refinement import Given
from hybrid.coupling.levels.switcher import Switcher
from hybrid.errors import HybridError, suggest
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
    ends = (edge for pair in parameters.movements for edge in pair)
    for name in (*parameters.edges, *parameters.evidence, *ends):
        if name not in network.edge_index:
            hint = suggest(name, network.edge_ids)
            raise HybridError(f"{path}: the net has no edge {name!r}.{hint}")
    return parameters


def _movements(network: Network) -> list[tuple[str, str]]:
    """By connection."""
    origins, goals = (map(network.edge_ids.__getitem__, own.tolist()) for own in network.link_edges)
    return list(zip(origins, goals, strict=True))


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
    for link, ends in enumerate(_movements(network) if parameters.movements else ()):
        if movement := parameters.movements.get(ends):
            roads.adjust_link(link, movement.headway_factor, movement.gap_factor)
    return traffic


def given_by(network: Network, parameters: Parameters) -> Given:
    index, size = network.edge_index, len(network.edges)
    factors, has_diagram = {name: np.ones(size) for name in FACTORS}, np.zeros(size, bool)
    for edge, own in parameters.edges.items():
        has_diagram[index[edge]] = own.diagram is not None
        for name in FACTORS:
            factors[name][index[edge]] = getattr(own, name)
    evidence = {index[edge]: own for edge, own in parameters.evidence.items()}
    return Given(factors, has_diagram, evidence)


def with_learnt(network: Network, parameters: Parameters, switcher: Switcher) -> Parameters:
    """The given parameters, with a run's corrections and the evidence for them."""
    ids, given, corrections = network.edge_ids, given_by(network, parameters), switcher.corrections
    edges, movements = dict(parameters.edges), dict(parameters.movements)
    types = dict(parameters.types)
    for name, factors in corrections.by_edge.items():
        for edge in np.flatnonzero(factors != 1).tolist():
            value: Any = round(given.factors[name][edge] * factors[edge], 3)
            edges[ids[edge]] = replace(edges.get(ids[edge], EdgeParameters()), **{name: value})
    for ends in dict.fromkeys(_movements(network)):
        if (factor := corrections.by_edge[HEADWAY][network.edge_index[ends[0]]]) != 1:
            own = movements.get(ends, MovementParameters())
            movements[ends] = replace(own, gap_factor=round(own.gap_factor * factor, 3))
    for entry in corrections.log:
        for name in entry.get("types", ()):
            vtype = parameters.types.get(name, TypeParameters())
            factor = round(vtype.speed_factor * corrections.by_type.get(name, 1.0), 3)
            types[name] = TypeParameters(factor, vtype.in_sumo or entry["factor"] == IN_SUMO)
    evidence = dict(parameters.evidence)
    if switcher.refinement:
        found = switcher.refinement.knowledge.evidence(given.factors)
        evidence |= {ids[edge]: own for edge, own in found.items()}
    stamp = parameters.net or NetStamp(network.files[0].name, network.fingerprint)
    return replace(
        parameters, net=stamp, edges=edges, movements=movements, types=types, evidence=evidence
    )
