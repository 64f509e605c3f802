"""Moves the boundaries with traffic on the road."""

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.macro.terms import LAST, DepartureRules
from hybrid.record.vehicles import Place
from hybrid.scenario.regions import Sections

Lifted = list[tuple[Place, str]]  # on one lane, from front to back


def convert(run: Coordinator, sections: Sections) -> None:
    """Lift everyone off the edges that change, move the boundaries, and set everyone down."""
    before, network = run.sections, run.scenario.network
    if not (edges := np.flatnonzero(sections.differs_from(before)).tolist()):
        return
    run.ghosts.lift(set(edges))
    run.deliver_passages()
    lifted: dict[int, Lifted] = {}
    departures = []
    for edge in filter(before.macro.__getitem__, edges):
        for slot, lane, pos, speed in run.traffic.lift(edge):
            place = Place(run.now, lane, pos, speed)
            lifted.setdefault(lane, []).append((place, run.registry.by_slot[slot].id))
        departures += run.traffic.lift_waiting(edge)
    run.deliver_passages()
    run.set_sections(sections)
    for edge in filter(sections.macro.__getitem__, edges):
        for lane in network.lanes_of(edge):
            if own := lifted.get(lane, []):
                lifted[lane] = [one for one in own if not sections.holds(edge, one[0].pos)]
            _fill_section(run, lane, [one for one in own if sections.holds(edge, one[0].pos)])
    # Only now are the vehicles that went to the continuum out of the way.
    for own in lifted.values():
        _fill_sumo(run, own)
    for departure in departures:
        _await_again(run, *departure)
    run.aggregation.await_those_in_junctions()


def take_loaded(run: Coordinator) -> None:
    """SUMO loads a whole state. Those whom it then has on macro sections go to the continuum."""
    for lane, *_ in run.macro_lanes.values():
        _fill_section(run, lane, [])
    run.aggregation.await_those_in_junctions()


def _await_again(
    run: Coordinator, slot: int, rules: DepartureRules, lane: int, pos: float, speed: float
) -> None:
    macro_vehicle, edge = run.registry.by_slot[slot], run.scenario.network.lane_edges[lane]
    if run.sections.macro[edge] and pos >= run.sections.start[edge]:
        due = run.now if macro_vehicle.due is None else macro_vehicle.due
        run.traffic.await_departure(slot, rules, lane, pos, speed, run.now, due)
    else:
        run.registry.hand_over(macro_vehicle, Place.nowhere(run.now))


def _fill_section(run: Coordinator, lane: int, lifted: Lifted) -> None:
    """With these, and with those whom SUMO has there."""
    sumos = run.aggregation.takeable_on(run.scenario.network.lane_ids[lane], run.now)
    for place, name in sorted(lifted + sumos, key=lambda one: -one[0].pos):
        if macro_vehicle := run.registry.by_id.get(name):
            run.traffic.place(macro_vehicle.slot, lane, place.pos, place.speed, LAST)
        else:
            run.aggregation.take(name, place, LAST)


def _fill_sumo(run: Coordinator, lifted: Lifted) -> None:
    by_id, sections, leader_pos = run.registry.by_id, run.sections, np.inf
    room = sum(by_id[name].vtype.spacing for _, name in lifted)
    for place, name in lifted:
        macro_vehicle, edge = by_id[name], run.scenario.network.lane_edges[place.lane]
        room -= macro_vehicle.vtype.spacing
        least = 0.0 if sections.macro[edge] else room + macro_vehicle.vtype.length  # for the others
        if placed := run.fitting.squeeze_in(macro_vehicle, place, least, leader_pos):
            leader_pos = placed.pos
            if sections.macro[edge] and place.pos > sections.stop[edge]:
                run.aggregation.released[name] = edge
        else:
            run.unplaced[name] = macro_vehicle, place
