"""Moves the boundaries with traffic on the road."""

from typing import NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.macro import terms
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.scenario.regions import Sections

Departure = tuple[int, terms.DepartureRules, int, float, float]


class _OnLane(NamedTuple):
    place: Place
    name: str
    macro_vehicle: MacroVehicle | None  # None while SUMO has it


def convert(coordinator: Coordinator, sections: Sections) -> None:
    """Lift everyone off the edges that change, move the boundaries, and set everyone down."""
    before = coordinator.sections
    edges = np.flatnonzero(sections.differs_from(before)).tolist()
    if not edges:
        return
    coordinator.ghosts.lift(set(edges))
    coordinator.deliver_passages()
    lifted: dict[int, list[_OnLane]] = {}
    departures: list[Departure] = []
    for edge in edges:
        if before.macro[edge]:
            _lift(coordinator, edge, lifted)
            departures += coordinator.traffic.lift_waiting(edge)
    coordinator.deliver_passages()
    coordinator.set_sections(sections)
    for edge in edges:
        span = (sections.start[edge], sections.stop[edge]) if sections.macro[edge] else (1.0, 0.0)
        for lane in coordinator.scenario.network.lanes_of(edge):
            _fill_section(coordinator, lane, span, lifted.get(lane, []))
    # Only now are the vehicles that went to the continuum out of the way.
    for own in lifted.values():
        _fill_sumo(coordinator, own)
    for departure in departures:
        _await_again(coordinator, departure)
    vehicle = coordinator.api.vehicle
    inside_junctions = [name for name in vehicle.getIDList() if vehicle.getLaneID(name)[:1] == ":"]
    coordinator.aggregation.stragglers = dict.fromkeys(inside_junctions)


def _lift(coordinator: Coordinator, edge: int, lifted: dict[int, list[_OnLane]]) -> None:
    for slot, lane, pos, speed in coordinator.traffic.lift(edge):
        macro_vehicle, place = (
            coordinator.registry.by_slot[slot],
            Place(coordinator.now, lane, pos, speed),
        )
        lifted.setdefault(lane, []).append(_OnLane(place, macro_vehicle.id, macro_vehicle))


def _await_again(coordinator: Coordinator, departure: Departure) -> None:
    slot, rules, lane, pos, speed = departure
    macro_vehicle = coordinator.registry.by_slot[slot]
    edge, sections = coordinator.scenario.network.lanes["edge"][lane], coordinator.sections
    now = coordinator.now
    if sections.macro[edge] and pos >= sections.start[edge]:
        due = now if macro_vehicle.due is None else macro_vehicle.due
        coordinator.traffic.await_departure(macro_vehicle.slot, rules, lane, pos, speed, now, due)
    else:
        coordinator.registry.add_to_sumo(macro_vehicle, None)
        coordinator.counting.expect([macro_vehicle.id])
        coordinator.registry.end_leg(macro_vehicle, "handed over", Place(now, -1, 0.0, 0.0))


def _fill_section(
    coordinator: Coordinator, lane: int, span: tuple[float, float], lifted: list[_OnLane]
) -> None:
    """Move those within the span, lifted or SUMO's, into the continuum. The others stay listed."""
    vehicle, ghosts = coordinator.api.vehicle, coordinator.ghosts
    inside = [one for one in lifted if span[0] <= one.place.pos <= span[1]]
    lifted[:] = [one for one in lifted if not span[0] <= one.place.pos <= span[1]]
    lane_id = coordinator.scenario.network.lane_ids[lane]
    for name in coordinator.api.lane.getLastStepVehicleIDs(lane_id) if span[0] <= span[1] else ():
        pos = vehicle.getLanePosition(name)
        if span[0] <= pos <= span[1] and name not in ghosts.by_id:
            if ghosts.is_needed(name):
                ghosts.add(name)
            else:
                inside.append(
                    _OnLane(Place(coordinator.now, lane, pos, vehicle.getSpeed(name)), name, None)
                )
    for place, name, macro_vehicle in sorted(inside, key=lambda one: -one.place.pos):
        if macro_vehicle is None:
            coordinator.aggregation.take(name, place, terms.LAST)
        else:
            coordinator.traffic.place(macro_vehicle.slot, lane, place.pos, place.speed, terms.LAST)


def _fill_sumo(coordinator: Coordinator, lifted: list[_OnLane]) -> None:
    network, sections = coordinator.scenario.network, coordinator.sections
    macro_vehicles = [one.macro_vehicle for one in lifted if one.macro_vehicle]
    room = sum(t.vtype.length + t.vtype.min_gap for t in macro_vehicles)
    leader_pos = np.inf
    for (place, name, _), macro_vehicle in zip(lifted, macro_vehicles, strict=True):
        edge, vtype = network.lanes["edge"][place.lane], macro_vehicle.vtype
        room -= vtype.length + vtype.min_gap
        least_pos = 0.0 if sections.macro[edge] else room + vtype.length  # for those behind it
        if placed := coordinator.disaggregation.put(macro_vehicle, place, least_pos, leader_pos):
            leader_pos = placed.pos
            if sections.macro[edge] and place.pos > sections.stop[edge]:
                coordinator.aggregation.released[name] = network.edge_ids[edge]
        else:
            coordinator.unplaced[name] = macro_vehicle, place
