"""Moves the boundaries with traffic on the road."""

from typing import NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.events import Place
from hybrid.coupling.registry import MacroVehicle
from hybrid.macro import records
from hybrid.scenario.regions import Sections

Departure = tuple[MacroVehicle, tuple[int, int, int], int, float, float]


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
    for name in list(coordinator.ghosts.by_id):
        coordinator.ghosts.lift(name)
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
    coordinator.aggregation.stragglers = dict.fromkeys(inside_junctions)


def _lift(coordinator: Coordinator, edge: int, lifted: dict[int, list[_OnLane]]) -> None:
    traffic = coordinator.traffic
    segments = traffic.layout.segments_of(edge)
    traffic.locate(segments)
    # From the junction backwards, so that each lane's list runs from front to back.
    for slot in list(traffic.slots_in(segments[::-1])):
        car = traffic.world.vehicles[slot]
        queue, macro_vehicle = (
            traffic.world.segments[car["segment"]],
            coordinator.registry.by_slot[slot],
        )
        pos = float(car["pos"])
        if queue["bay_link"] != records.NONE:
            pos = float(traffic.world.edges["length"][edge])
            car["distance"] -= car["pos"]
        place = Place(coordinator.now, int(queue["lane"]), pos, float(car["speed"]))
        lifted.setdefault(place.lane, []).append(_OnLane(place, macro_vehicle.id, macro_vehicle))
        traffic.withdraw(slot)
        car["distance"] -= car["mark_pos"] - car["pos"]  # an estimate may have been further on


def _lift_waiting(coordinator: Coordinator, edge: int) -> list[Departure]:
    traffic, departures = coordinator.traffic, []
    while (slot := int(traffic.world.edges["first_waiting"][edge])) != records.NONE:
        car = traffic.world.vehicles[slot]
        rules = int(car["lane_rule"]), int(car["pos_rule"]), int(car["speed_rule"])
        start = int(car["depart_lane"]), float(car["entry_pos"]), float(car["entry_speed"])
        departures.append((coordinator.registry.by_slot[slot], rules, *start))
        traffic.withdraw(slot)
    return departures


def _await_again(coordinator: Coordinator, departure: Departure) -> None:
    macro_vehicle, rules, lane, pos, speed = departure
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
            coordinator.aggregation.take(name, place, records.LAST)
        else:
            coordinator.traffic.place(
                macro_vehicle.slot, lane, place.pos, place.speed, records.LAST
            )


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
            coordinator.disaggregation.unplaced[name] = macro_vehicle, place
