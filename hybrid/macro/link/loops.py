"""What the loops of actuated signals see of the vehicles in the continuum."""

import math

from hybrid.jit import inner
from hybrid.macro.link.positions import locate
from hybrid.macro.parameters import AT_REST, CAR_SPACING
from hybrid.macro.state.records import (
    HELD_BY_QUEUE,
    NEVER,
    NONE,
    Flags,
    Loop,
    Segment,
    Vehicle,
    World,
)


@inner
def _way_to_queue(world: World, segment: Segment) -> float:
    """How far beyond its line a head really stands, behind a queue that fills the junction."""
    own = world.vehicles[segment.head].link if segment.held == HELD_BY_QUEUE else NONE
    if own == NONE or world.links[own].keep_clear:
        return 0.0
    lane, way = world.lanes[segment.lane], NEVER
    for index in range(lane.first_link, lane.first_link + lane.link_count):
        link = world.links[index]
        beyond = world.segments[world.lanes[link.to_lane].first_segment]
        way = min(way, link.length + beyond.end - beyond.start - beyond.load)
    return float(way if way < CAR_SPACING else 0.0)


@inner
def _time_since(world: World, car: Vehicle, way: float, time: float) -> float:
    """How long ago a vehicle was `way` m further back."""
    if way <= 0.0:
        return 0.0
    vtype, rolling = world.vtypes[car.vtype], max(time - car.halt_end, 0.0)
    since_halt = 0.5 * car.speed * rolling
    if car.halt_begin > car.entered and way > since_halt:
        return float(time - car.halt_begin + math.sqrt(2.0 * (way - since_halt) / vtype.decel))
    if car.speed < AT_REST:  # it has hardly moved since it began to lose time
        return float(way / car.cruise + car.lag)
    return float(way / car.speed)


@inner
def _has_covered(world: World, loop: Loop, counted: Flags, vtype: int, set_off: float) -> bool:
    """Of a vehicle beyond the loop. It may have departed there."""
    return bool(counted[vtype] and set_off - world.vtypes[vtype].length <= loop.pos + loop.length)


@inner
def since_detection(world: World, loop: Loop, counted: Flags, time: float) -> float:
    """Seconds since a vehicle of the `counted` types last covered a loop, as far as one can see."""
    lane, since = world.lanes[loop.lane], NEVER
    last = lane.first_segment + world.edges[lane.edge].segment_count - 1
    for index in range(lane.first_segment, last + 1):
        segment = world.segments[index]
        slot = segment.head if segment.end >= loop.pos and since == NEVER else NONE
        shift = 0.0
        if slot != NONE:
            locate(world, index, time)
            shift = _way_to_queue(world, segment)
        while slot != NONE:
            car = world.vehicles[slot]
            pos = car.pos + shift * (car.speed < AT_REST)
            if pos < loop.pos:
                break
            if _has_covered(world, loop, counted, car.vtype, car.set_off):
                beyond = pos - world.vtypes[car.vtype].length - loop.pos - loop.length
                since = _time_since(world, car, beyond, time)
            slot = car.behind
        if slot != NONE and counted[world.vehicles[slot].vtype]:
            # In a queue that drains, the estimates are too coarse to show each one cross the loop.
            car = world.vehicles[slot]
            is_next = loop.pos - car.pos < world.vtypes[car.vtype].spacing and car.lag > 1.0
            if is_next and time - segment.exit.clear < car.gap + 1.0:
                since = min(since, 1.0)
    segment = world.segments[last]
    is_seen = _has_covered(world, loop, counted, segment.last_vtype, segment.last_set_off)
    if since < NEVER or segment.exit.source == NONE or not is_seen:
        return float(since)
    beyond = max(
        segment.end - loop.pos - loop.length - world.vtypes[segment.last_vtype].length, 0.0
    )
    return float(
        max(time - segment.exit.crossed + beyond / max(segment.exit.speed, 0.5 * lane.speed), 0.0)
    )
