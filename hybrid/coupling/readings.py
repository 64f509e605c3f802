"""The traffic's present state, in the same terms for both levels."""

from typing import NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.macro.continuum import Continuum
from hybrid.macro.jit import Floats
from hybrid.macro.traffic.records import DRIVING, NONE, Indices


class MacroVehicles(NamedTuple):
    """By vehicle, as estimated from the field. `Roster.by_slot` says who they are."""

    slot: Indices
    kind: Indices
    lane: Indices
    pos: Floats  # m; those still crossing a junction stand at the start of their lane
    speed: Floats  # m/s


class EdgeStates(NamedTuple):
    """By edge, over all its lanes."""

    vehicles: Floats
    density: Floats  # veh/m
    speed: Floats  # m/s; the limit on an empty edge
    flow: Floats  # veh/s


def macro_vehicles(continuum: Continuum, edge: int | None = None) -> MacroVehicles:
    """Those on one edge, or on all. Escorted vehicles are SUMO's and not among them."""
    world = continuum.world
    pipes = None if edge is None else continuum.layout.pipes_of(edge)
    continuum.locate(pipes)
    cars = world.vehicles
    if pipes is None:
        slots = np.flatnonzero((cars["state"] == DRIVING) & ~cars["escorted"])
    else:
        slots = np.array([s for s in continuum.slots_in(pipes) if not cars["escorted"][s]], int)
    pipe = cars["pipe"][slots]
    lane = world.queues["lane"][pipe]
    lane_end = world.edges["length"][world.lanes["edge"][lane]]
    pos = np.where(world.queues["bay_link"][pipe] == NONE, cars["pos"][slots], lane_end)
    return MacroVehicles(slots, cars["kind"][slots], lane, pos, cars["speed"][slots])


def edge_states(coordinator: Coordinator) -> EdgeStates:
    network, api = coordinator.scenario.network, coordinator.api
    macro, size = macro_vehicles(coordinator.continuum), len(network.edges)
    edge = network.lanes["edge"][macro.lane]
    count = np.bincount(edge, minlength=size).astype(float)
    speed_sum = np.bincount(edge, macro.speed, size).astype(float)
    for name in api.vehicle.getIDList():
        if (index := network.edge_index.get(api.vehicle.getRoadID(name))) is not None:
            count[index] += 1
            speed_sum[index] += api.vehicle.getSpeed(name)
    length = network.edges["length"]
    speed = np.where(count > 0, speed_sum / np.maximum(count, 1), network.edges["speed"])
    return EdgeStates(count, count / length, speed, speed_sum / length)
