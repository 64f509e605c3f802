"""Moves on a vehicle that has waited too long, as SUMO does."""

from hybrid.jit import inner
from hybrid.macro.link.supply import has_room
from hybrid.macro.parameters import SLOWEST_CLEARING, STANDING
from hybrid.macro.state.account import end_halt, notify, standing_since
from hybrid.macro.state.lights import must_yield
from hybrid.macro.state.records import (
    ARRIVED,
    ENTERED,
    IN_WRONG_LANE,
    JAMMED,
    NONE,
    NOT_HELD,
    TELEPORTED,
    YIELDING,
    Segment,
    Vehicle,
    World,
)
from hybrid.macro.state.topology import edge_of
from hybrid.macro.transfer.segments import enter, leave


@inner
def is_stuck(world: World, segment: Segment) -> bool:
    """Only the first vehicle of a lane teleports. At an exit, that is one of SUMO's."""
    head, edge = world.vehicles[segment.head], edge_of(world, segment)
    if head.is_ghost or edge.has_exit:
        return False
    if head.cruise < STANDING:
        since = max(head.entered, segment.exit.crossed)
    elif segment.held != NOT_HELD and segment.is_last:
        since = standing_since(world, segment)
    else:
        return False
    return bool(world.clock[0].now - since > world.vtypes[head.vtype].teleport_after)


@inner
def _teleport_cause(world: World, segment: Segment) -> int:
    car = world.vehicles[segment.head]
    if car.link == NONE:
        is_dead_end = segment.is_last and car.route_at < car.route_end - 1
        return IN_WRONG_LANE if is_dead_end else JAMMED
    link = world.links[car.link]
    if link.from_lane != segment.lane:
        return IN_WRONG_LANE
    return YIELDING if must_yield(world.lights[link.light]) else JAMMED


@inner
def _landing_segment(world: World, car: Vehicle) -> int:
    edge, vtype = world.edges[world.routes[car.route_at]], world.vtypes[car.vtype]
    best = NONE
    for number in range(edge.lane_count):
        lane = world.lanes[edge.first_lane + number]
        # A teleport cannot go on into SUMO, so the last macro edge takes it, full or not.
        fits = edge.has_exit or has_room(world, lane.first_segment, vtype.spacing, 0.0)
        emptier = (
            best == NONE or world.segments[lane.first_segment].load < world.segments[best].load
        )
        if fits and emptier and lane.permissions & vtype.permission:
            best = lane.first_segment
    return int(best)


@inner
def teleport(world: World, index: int) -> None:
    """Move the head along its route to the first edge with room."""
    segment, now = world.segments[index], world.clock[0].now
    slot = segment.head
    car = world.vehicles[slot]
    car.pos, car.speed = segment.end, 0.0
    end_halt(car, now)
    notify(world, _teleport_cause(world, segment), slot, segment.lane, now, 0.0)
    leave(world, slot, now, TELEPORTED)
    segment.exit.crossed, segment.exit.clear = now, now + SLOWEST_CLEARING  # the next moves up
    lane = segment.lane
    while car.route_at < car.route_end - 1:
        car.route_at += 1
        edge = world.edges[world.routes[car.route_at]]
        lane = edge.first_lane
        target = _landing_segment(world, car) if edge.macro else NONE
        if target != NONE:
            car.pos = world.segments[target].start
            enter(world, slot, target, world.segments[target].tail, now, ENTERED)
            return
        car.distance += edge.length
    car.pos = car.arrival_pos
    notify(world, ARRIVED, slot, lane, now, 0.0)
