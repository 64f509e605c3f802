"""Moves the boundaries with traffic on the road."""

from typing import NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.events import Place
from hybrid.coupling.roster import Traveller
from hybrid.macro.traffic import records
from hybrid.network.regions import Sections

Departure = tuple[Traveller, tuple[int, int, int], int, float, float]


class _OnLane(NamedTuple):
    place: Place
    name: str
    traveller: Traveller | None  # None while SUMO has it


def convert(coordinator: Coordinator, sections: Sections) -> None:
    """Lift everyone off the edges that change, move the boundaries, and set everyone down."""
    before = coordinator.sections
    edges = np.flatnonzero(sections.differs_from(before)).tolist()
    if not edges:
        return
    for name in list(coordinator.escorts.by_id):
        coordinator.escorts.lift(name)
    coordinator.deliver_passages()
    lifted: dict[int, list[_OnLane]] = {}
    departures: list[Departure] = []
    for edge in edges:
        if before.macro[edge]:
            _lift(coordinator, edge, lifted)
            departures += _lift_waiting(coordinator, edge)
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
    coordinator.entries.stragglers = dict.fromkeys(inside_junctions)


def _lift(coordinator: Coordinator, edge: int, lifted: dict[int, list[_OnLane]]) -> None:
    continuum = coordinator.continuum
    pipes = continuum.layout.pipes_of(edge)
    continuum.locate(pipes)
    # From the junction backwards, so that each lane's list runs from front to back.
    for slot in list(continuum.slots_in(pipes[::-1])):
        car = continuum.world.vehicles[slot]
        queue, traveller = continuum.world.queues[car["pipe"]], coordinator.roster.by_slot[slot]
        pos = float(car["pos"])
        if queue["bay_link"] != records.NONE:
            pos = float(continuum.world.edges["length"][edge])
            car["distance"] -= car["pos"]
        place = Place(coordinator.now, int(queue["lane"]), pos, float(car["speed"]))
        lifted.setdefault(place.lane, []).append(_OnLane(place, traveller.id, traveller))
        continuum.withdraw(slot)
        car["distance"] -= car["mark_pos"] - car["pos"]  # an estimate may have been further on


def _lift_waiting(coordinator: Coordinator, edge: int) -> list[Departure]:
    continuum, departures = coordinator.continuum, []
    while (slot := int(continuum.world.edges["first_waiting"][edge])) != records.NONE:
        car = continuum.world.vehicles[slot]
        rules = int(car["lane_rule"]), int(car["pos_rule"]), int(car["speed_rule"])
        start = int(car["depart_lane"]), float(car["entry_pos"]), float(car["entry_speed"])
        departures.append((coordinator.roster.by_slot[slot], rules, *start))
        continuum.withdraw(slot)
    return departures


def _await_again(coordinator: Coordinator, departure: Departure) -> None:
    traveller, rules, lane, pos, speed = departure
    edge, sections = coordinator.scenario.network.lanes["edge"][lane], coordinator.sections
    now = coordinator.now
    if sections.macro[edge] and pos >= sections.start[edge]:
        due = now if traveller.due is None else traveller.due
        coordinator.continuum.await_departure(traveller.slot, rules, lane, pos, speed, now, due)
    else:
        coordinator.roster.add_to_sumo(traveller, None)
        coordinator.census.expect([traveller.id])
        coordinator.roster.end_leg(traveller, "handed over", Place(now, -1, 0.0, 0.0))


def _fill_section(
    coordinator: Coordinator, lane: int, span: tuple[float, float], lifted: list[_OnLane]
) -> None:
    """Move those within the span, lifted or SUMO's, into the continuum. The others stay listed."""
    vehicle, escorts = coordinator.api.vehicle, coordinator.escorts
    inside = [one for one in lifted if span[0] <= one.place.pos <= span[1]]
    lifted[:] = [one for one in lifted if not span[0] <= one.place.pos <= span[1]]
    lane_id = coordinator.scenario.network.lane_ids[lane]
    for name in coordinator.api.lane.getLastStepVehicleIDs(lane_id) if span[0] <= span[1] else ():
        pos = vehicle.getLanePosition(name)
        if span[0] <= pos <= span[1] and name not in escorts.by_id:
            if escorts.is_needed(name):
                escorts.add(name)
            else:
                inside.append(
                    _OnLane(Place(coordinator.now, lane, pos, vehicle.getSpeed(name)), name, None)
                )
    for place, name, traveller in sorted(inside, key=lambda one: -one.place.pos):
        if traveller is None:
            coordinator.entries.take(name, place, records.LAST)
        else:
            coordinator.continuum.place(traveller.slot, lane, place.pos, place.speed, records.LAST)


def _fill_sumo(coordinator: Coordinator, lifted: list[_OnLane]) -> None:
    network, sections = coordinator.scenario.network, coordinator.sections
    travellers = [one.traveller for one in lifted if one.traveller]
    room = sum(t.kind.length + t.kind.min_gap for t in travellers)
    leader_pos = np.inf
    for (place, name, _), traveller in zip(lifted, travellers, strict=True):
        edge, kind = network.lanes["edge"][place.lane], traveller.kind
        room -= kind.length + kind.min_gap
        least_pos = 0.0 if sections.macro[edge] else room + kind.length  # for those behind it
        if placed := coordinator.placer.put(traveller, place, least_pos, leader_pos):
            leader_pos = placed.pos
            if sections.macro[edge] and place.pos > sections.stop[edge]:
                coordinator.entries.released[name] = network.edge_ids[edge]
        else:
            coordinator.placer.unplaced[name] = traveller, place
