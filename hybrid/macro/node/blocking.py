"""Those who wait inside a junction hold up the streams that cross there, and their own lane."""

from hybrid.jit import inner
from hybrid.macro.dice import dice
from hybrid.macro.kinematics import travel
from hybrid.macro.parameters import (
    AT_REST,
    CAR_SPACING,
    HEAD_START,
    MOST_EDGES,
    SHARED_WAY,
    STOP_LINE_GAP,
)
from hybrid.macro.state.lights import is_red
from hybrid.macro.state.records import NEVER, NONE, NOT_HELD, Lane, Link, Vehicle, World
from hybrid.macro.state.topology import link_towards, stands


@inner
def _reaches_back(world: World, link: Link) -> bool:
    segment = world.segments[world.lanes[link.to_lane].first_segment]
    return bool(
        segment.load - (segment.end - segment.start) > max(CAR_SPACING, HEAD_START * link.length)
    )


@inner
def note_overhang(world: World, index: int) -> None:
    """Call when a vehicle has taken this link."""
    link = world.links[index]
    if _reaches_back(world, link):
        for at in range(link.first_crossed, link.first_crossed + link.crossed_count):
            world.links[world.crossed[at]].blocked_by = index


@inner
def _is_blocked(world: World, link: Link) -> bool:
    if link.blocked_by == NONE:
        return False
    beyond = world.segments[world.lanes[world.links[link.blocked_by].to_lane].first_segment]
    if not _reaches_back(world, world.links[link.blocked_by]):
        link.blocked_by = NONE
        return False
    return stands(beyond)


@inner
def is_bay_in_the_way(world: World, lane: Lane, own_link: int) -> bool:
    """Whether someone who waits inside the junction to turn off still blocks the lane."""
    for index in range(lane.first_link, lane.first_link + lane.link_count):
        bay = world.links[index].bay
        if bay != NONE and index != own_link and world.segments[bay].load > world.segments[bay].end:
            return True
    return False


@inner
def leave_bay(world: World, car: Vehicle, time: float) -> None:
    """Those behind a turner whose back stood in their lane follow it as in any queue."""
    bay, vtype = world.segments[car.segment], world.vtypes[car.vtype]
    link = world.links[car.link]
    behind = world.segments[link.from_segment]
    line, way = behind.exit, vtype.spacing - bay.end
    if way <= 0.0 or line.crossed > car.entered + 1e-6:
        return
    duration, speed = travel(way, car.speed, link.speed, NEVER, vtype.accel, vtype.decel)
    if time + duration > line.clear:
        line.crossed, line.clear, line.speed = time, time + duration, speed
        line.accel, line.from_rest = vtype.accel, line.from_rest or car.speed < AT_REST
        if behind.red_light == NONE:
            behind.held = NOT_HELD


@inner
def _fork_clears(world: World, car: Vehicle, has_waited: bool) -> float:
    """When the queues for its lane's other links have left the way that they share with its own."""
    lane, clears = world.lanes[world.links[car.link].from_lane], -NEVER
    for index in range(lane.first_link, lane.first_link + lane.link_count):
        link = world.links[index]
        first = world.lanes[link.to_lane].first_segment
        beyond = world.segments[first]
        if index == car.link or beyond.entry.source != link.from_segment:
            continue
        room = beyond.end - beyond.start + max(link.length - SHARED_WAY, 0.0)
        if beyond.load > room and stands_within(world, car, first, CAR_SPACING):
            return NEVER
        if has_waited and beyond.load + beyond.last_mass * CAR_SPACING > room:
            clears = max(clears, beyond.tail_moves_off)
    return float(clears)


@inner
def junction_clears(world: World, car: Vehicle, is_at_line: bool, has_waited: bool) -> float:
    """When no queue stands in its way across the junction ahead; NEVER while one does."""
    if car.link == NONE:
        return -NEVER
    if _is_blocked(world, world.links[car.link]):
        return NEVER
    return _fork_clears(world, car, has_waited) if is_at_line else -NEVER


@inner
def stands_within(world: World, car: Vehicle, index: int, way: float) -> bool:
    """Whether standing traffic leaves less than `way` m from the start of the next edge's segment.

    Drivers see through edges and junctions that are too short to hold them.
    """
    for route_at in range(car.route_at + 2, car.route_at + MOST_EDGES):
        segment, onward = world.segments[index], NONE
        way -= segment.end - segment.start - segment.load
        if way <= 0.0 or stands(segment):
            return way > 0.0
        if segment.count:
            onward = world.vehicles[segment.head].link
        elif route_at < car.route_end:
            onward = link_towards(world, segment.lane, world.routes[route_at])
        if onward == NONE:
            break
        link = world.links[onward]
        if is_red(world.lights[link.light]):
            return True
        way -= link.length * (not link.keep_clear)
        index = world.lanes[link.to_lane].first_segment
    return False


@inner
def keeps_clear(world: World, car: Vehicle, target: int) -> bool:
    """Drivers stay out of a junction only when the traffic beyond it stands."""
    if car.link == NONE or not world.links[car.link].keep_clear:
        return False
    # A queue never stands quite the same way twice.
    needed = world.vtypes[car.vtype].spacing - 0.5 * STOP_LINE_GAP * dice(car, 0.0, 2)
    return stands_within(world, car, target, needed)
