"""Where the continuum's vehicles are right now."""

from typing import NamedTuple

import numpy as np

from hybrid.coupling.events import Place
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


def place_on_lane(continuum: Continuum, slot: int, time: float) -> Place | None:
    """None while the vehicle waits to depart, or inside a junction."""
    world = continuum.world
    car = world.vehicles[slot]
    if car["state"] != DRIVING or world.queues["bay_link"][car["pipe"]] != NONE:
        return None
    continuum.locate(np.array([car["pipe"]]))
    return Place(time, int(world.queues["lane"][car["pipe"]]), float(car["pos"]), 0.0)
