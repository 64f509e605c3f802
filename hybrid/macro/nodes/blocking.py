"""Those who wait inside a junction hold up the streams that cross there, and their own lane."""

from hybrid.jit import inner
from hybrid.macro.cross_sections import AT_REST
from hybrid.macro.kinematics import travel
from hybrid.macro.records import (
    HELD_BY_QUEUE,
    HELD_BY_RULE,
    NEVER,
    NONE,
    NOT_HELD,
    Lane,
    Link,
    Segment,
    Vehicle,
    World,
)


@inner
def _reaches_back(world: World, segment: Segment) -> bool:
    overhang = segment.load - (segment.end - segment.start)
    return bool(overhang > world.drivers[0].blocking_overhang)


@inner
def note_overhang(world: World, index: int) -> None:
    """Call when a vehicle has taken this link."""
    link = world.links[index]
    if _reaches_back(world, world.segments[world.lanes[link.to_lane].first_segment]):
        for at in range(link.first_crossed, link.first_crossed + link.crossed_count):
            world.links[world.crossed[at]].blocked_by = index


@inner
def is_blocked(world: World, link: Link) -> bool:
    if link.blocked_by == NONE:
        return False
    beyond = world.segments[world.lanes[world.links[link.blocked_by].to_lane].first_segment]
    if not _reaches_back(world, beyond):
        link.blocked_by = NONE
        return False
    return beyond.held in (HELD_BY_RULE, HELD_BY_QUEUE)


@inner
def is_bay_in_the_way(world: World, lane: Lane, own_link: int) -> bool:
    """Whether someone who waits inside the junction to turn off still blocks the lane."""
    for index in range(lane.first_link, lane.first_link + lane.link_count):
        bay = world.links[index].bay
        if bay != NONE and index != own_link:
            segment = world.segments[bay]
            if segment.count and segment.load + world.drivers[0].bay_clearance > segment.end:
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
