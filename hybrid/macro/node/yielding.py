"""Signals and right of way, after SUMO's rules for links."""

import math

from hybrid.jit import inner
from hybrid.macro.node.signal import is_open
from hybrid.macro.parameters import (
    BAY_HEAD_START,
    CLEARED,
    DEADLOCK_LASTS,
    FOE_BRAKING_GAIN,
    FOE_HORIZON,
    HEAD_START,
    MOST_EDGES,
    ROLLING_UP,
)
from hybrid.macro.state.lights import ALL_WAY_STOP, EQUAL, is_red, must_yield
from hybrid.macro.state.records import (
    HELD_BY_QUEUE,
    NEVER,
    NONE,
    Link,
    Segment,
    Vehicle,
    VehicleType,
    World,
)
from hybrid.macro.state.topology import stands


@inner
def must_yield_here(world: World, segment: Segment, car: Vehicle) -> bool:
    """With a waiting place inside the junction, the driver yields there and not at the line."""
    if car.link == NONE:
        return False
    link = world.links[car.link]
    is_the_place = (segment.bay_link != NONE) == (link.bay != NONE)
    return is_the_place and must_yield(world.lights[link.light])


@inner
def _is_flowing(segment: Segment) -> bool:
    return bool(segment.count and not stands(segment))


@inner
def _first_due(
    world: World, own: Vehicle, index: int, link: int, then: int, deadline: float, in_view: float
) -> float:
    """When the segment's first vehicle for `link` (and then the edge `then`) is due at its end.

    It counts only if it will really be there by `in_view`. SUMO's vehicles see each other, so they
    do not count for an `own` one that is a ghost.
    """
    segment = world.segments[index]
    if not _is_flowing(segment):
        return NEVER
    slot, earliest = segment.head, segment.exit.clear
    while slot != NONE:
        car = world.vehicles[slot]
        due = max(car.expected, earliest + car.gap)
        if due > deadline or car.ready > in_view:
            break
        if car.link == link and not (car.is_ghost and own.is_ghost):
            further = min(car.route_at + 2, car.route_end - 1)
            if then == NONE or world.routes[further] == then:
                return float(due)
        slot, earliest = car.behind, due
    return NEVER


@inner
def _is_approached(world: World, own: Vehicle, index: int, deadline: float) -> bool:
    link = world.links[index]
    if link.bay != NONE and _first_due(world, own, link.bay, index, NONE, deadline, NEVER) < NEVER:
        return True
    if is_red(world.lights[link.light]):
        return False
    lane, segment = world.lanes[link.from_lane], world.segments[link.from_segment]
    rolls_up = segment.exit.from_rest and world.clock[0].before < segment.exit.crossed + ROLLING_UP
    if rolls_up and world.lights[link.light] == EQUAL:
        return False  # the next in its queue has yet to move, and so to claim its right of way
    due = _first_due(world, own, link.from_segment, index, NONE, deadline, NEVER)
    if due < NEVER:
        return is_open(world, link, due, min(lane.speed, link.speed), world.vtypes[own.vtype])
    deadline -= (segment.end - segment.start) / lane.speed
    if deadline < world.clock[0].before or (segment.count and not _is_flowing(segment)):
        return False
    # The foe's edge is so short that those before it count too, as on a roundabout. They announce
    # themselves only from within their stopping distance.
    vtype, clock = world.vtypes[own.vtype], world.clock[0]
    stopping = clock.sumo_step + vtype.tau + lane.speed / (2.0 * vtype.decel)
    in_view = clock.now + FOE_HORIZON * stopping
    for at in range(lane.first_feeder, lane.first_feeder + lane.feeder_count):
        feeder = world.links[world.feeders[at]]
        by, link_in = deadline - feeder.length / feeder.speed, world.feeders[at]
        due = _first_due(world, own, feeder.from_segment, link_in, link.to_edge, by, in_view)
        if due < NEVER and not is_red(world.lights[feeder.light]):
            return True
    return False


@inner
def _head_start(world: World, link: Link, vtype: VehicleType) -> float:
    """Seconds from setting off to reaching the foes' path. A waiting place lies just before it."""
    if link.bay == NONE:
        return math.sqrt(2.0 * HEAD_START * link.length / vtype.accel)
    way = BAY_HEAD_START * (link.length - world.segments[link.bay].end)
    return float(max(math.sqrt(2.0 * way / vtype.accel) - world.clock[0].sumo_step, 0.0))


@inner
def foes_gone(world: World, link: Link, own: Vehicle) -> float:
    """When a driver may start, so as to pass behind those who are already on the junction."""
    gone, head_start = link.closed_until, _head_start(world, link, world.vtypes[own.vtype])
    for at in range(link.first_foe, link.first_foe + link.foe_count):
        foe = world.links[world.foes[at]]
        passing = max(CLEARED * (foe.busy_until - foe.busy_since) - head_start, 0.0)
        gone = max(gone, foe.busy_since + passing, -NEVER if own.is_ghost else foe.ghost_until)
    return float(gone)


@inner
def path_clears(world: World, car: Vehicle, yields: bool) -> float:
    """When those to whom it gives way, on wheels or on foot, have left its path."""
    if car.link == NONE:
        return -NEVER
    link = world.links[car.link]
    return foes_gone(world, link, car) if yields else float(link.closed_until)


@inner
def _is_waited_at(world: World, index: int, own: Link, waited: float) -> bool:
    """A foe that itself waits for a gap keeps its right of way, unless all wait in a circle."""
    waiting = world.links[index].from_segment
    segment = world.segments[waiting]
    if segment.yielding_to == NONE or world.vehicles[segment.head].link != index:
        return False
    for _ in range(MOST_EDGES if waited > DEADLOCK_LASTS else 0):
        waiting = world.segments[waiting].yielding_to
        if waiting in (own.from_segment, NONE):
            return bool(waiting == NONE)
    return True


@inner
def _waits_for_room(world: World, index: int) -> bool:
    """A foe that waits for room beyond the junction has the first claim to it."""
    link = world.links[index]
    segment = world.segments[link.from_segment]
    if segment.held != HELD_BY_QUEUE or segment.count == 0 or is_red(world.lights[link.light]):
        return False
    return bool(world.vehicles[segment.head].link == index)


@inner
def first_foe(
    world: World, link: Link, car: Vehicle, time: float, speed: float, waited: float
) -> int:
    """The link of a foe that would arrive before the vehicle is across with a margin, or NONE."""
    if world.lights[link.light] == ALL_WAY_STOP:
        return NONE
    vtype, way = world.vtypes[car.vtype], link.length
    if link.bay != NONE:
        way -= world.segments[link.bay].end
    leaving = min(link.speed, math.sqrt(speed * speed + 2.0 * vtype.accel * way))
    crossing = 2.0 * (way + vtype.length) / (speed + leaving + 1e-6)
    crossing += vtype.start_lag * max(1.0 - speed / leaving, 0.0)  # from rest
    needed = (crossing + vtype.yield_margin) * link.gap_factor
    impatience = max(min(vtype.impatience + waited / world.clock[0].impatient_after, 1.0), 0.0)
    for at in range(link.first_foe, link.first_foe + link.foe_count):
        foe = world.links[world.foes[at]]
        # The more impatient the driver, the harder the braking that is expected of the foe.
        cannot_brake = world.lanes[foe.from_lane].speed / (2.0 * vtype.decel * impatience + 1e-9)
        gap = needed
        if foe.to_lane == link.to_lane:  # it loses time on the way up to the foe's speed
            coming = min(foe.speed, world.lanes[foe.from_lane].speed)
            gap += max(coming - leaving, 0.0) / (2.0 * vtype.accel)
            is_patient = impatience * FOE_BRAKING_GAIN < needed
            if is_patient and _waits_for_room(world, world.foes[at]):
                return int(world.foes[at])
        gap = max(gap - impatience * FOE_BRAKING_GAIN, min(cannot_brake, gap))
        if _is_approached(world, car, world.foes[at], time + gap) or (
            gap > 0.5 * needed and _is_waited_at(world, world.foes[at], link, waited)
        ):
            return int(world.foes[at])
    return NONE
