"""Where the continuum's vehicles are right now."""

from typing import NamedTuple

import numpy as np

from hybrid.coupling.events import Place
from hybrid.jit import Floats
from hybrid.macro.records import DRIVING, NONE, Indices
from hybrid.macro.traffic import MacroTraffic


class Located(NamedTuple):
    """By vehicle, as estimated from the field. `Registry.by_slot` says who they are."""

    slot: Indices
    vtype: Indices
    lane: Indices
    pos: Floats  # m; those still crossing a junction stand at the start of their lane
    speed: Floats  # m/s


def locate_vehicles(traffic: MacroTraffic, edge: int | None = None) -> Located:
    """Those on one edge, or on all. Ghosts are SUMO's and not among them."""
    world = traffic.world
    segments = None if edge is None else traffic.layout.segments_of(edge)
    traffic.locate(segments)
    cars = world.vehicles
    if segments is None:
        slots = np.flatnonzero((cars["state"] == DRIVING) & ~cars["is_ghost"])
    else:
        slots = np.array([s for s in traffic.slots_in(segments) if not cars["is_ghost"][s]], int)
    segment = cars["segment"][slots]
    lane = world.segments["lane"][segment]
    lane_end = world.edges["length"][world.lanes["edge"][lane]]
    pos = np.where(world.segments["bay_link"][segment] == NONE, cars["pos"][slots], lane_end)
    return Located(slots, cars["vtype"][slots], lane, pos, cars["speed"][slots])


def place_on_lane(traffic: MacroTraffic, slot: int, time: float) -> Place | None:
    """None while the vehicle waits to depart, or inside a junction."""
    world = traffic.world
    car = world.vehicles[slot]
    if car["state"] != DRIVING or world.segments["bay_link"][car["segment"]] != NONE:
        return None
    traffic.locate(np.array([car["segment"]]))
    return Place(time, int(world.segments["lane"][car["segment"]]), float(car["pos"]), 0.0)
