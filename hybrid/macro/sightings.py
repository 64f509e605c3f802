"""Lists all vehicles of the continuum in one pass. It changes no traffic."""

from hybrid.jit import Floats, Records, inner, kernel
from hybrid.macro.link.positions import locate
from hybrid.macro.parameters import STOP_LINE_GAP
from hybrid.macro.state.lights import is_red
from hybrid.macro.state.records import DRIVING, NEVER, NONE, NOT_HELD, Vehicle, World
from hybrid.macro.state.rows import Row
from hybrid.macro.state.topology import edge_of


class Sighting(Row):
    slot: int
    vtype: int
    lane: int  # inside a junction, the lane before or after it
    link: int  # that it is crossing, or else the next one; NONE on its last edge
    pos: float  # m, on the lane
    outside: float  # m beyond the lane's end; negative before its start
    gained: float  # m of `pos` since the continuum's last step
    speed: float
    length: float


@inner
def _farthest_for_head(world: World, index: int) -> float:
    segment = world.segments[index]
    link = world.vehicles[segment.head].link if segment.is_last else NONE
    if segment.held != NOT_HELD or (link != NONE and is_red(world.lights[world.links[link].light])):
        return segment.end - STOP_LINE_GAP
    return NEVER


@inner
def _carry_on(world: World, index: int, time: float, ahead: Floats) -> None:
    """Everyone keeps their speed until `time`, but passes neither a leader nor a red light."""
    now, slot = world.clock[0].now, world.segments[index].head
    limit = _farthest_for_head(world, index)
    while slot != NONE:
        car = world.vehicles[slot]
        wanted = car.pos + car.speed * (time - max(car.entered, now))
        ahead[slot] = min(wanted, max(limit, car.pos))
        limit, slot = ahead[slot] - world.vtypes[car.vtype].length, car.behind


@inner
def _link_behind(world: World, car: Vehicle, lane_index: int) -> int:
    """From the last edge of its route onto this lane, or else onto one beside it."""
    edge, found = world.edges[world.lanes[lane_index].edge], NONE
    for index in range(edge.first_lane, edge.first_lane + edge.lane_count):
        lane = world.lanes[index]
        for at in range(lane.first_feeder, lane.first_feeder + lane.feeder_count):
            before = world.lanes[world.links[world.feeders[at]].from_lane].edge
            if before == world.routes[car.route_at - 1] and (found == NONE or index == lane_index):
                found = world.feeders[at]
    return int(found)


@inner
def _describe(world: World, car: Vehicle, ahead: float, seen: Sighting) -> None:
    segment = world.segments[car.segment]
    end = edge_of(world, segment).length
    seen.vtype, seen.lane, seen.link = car.vtype, segment.lane, car.link
    seen.speed, seen.length = car.speed, world.vtypes[car.vtype].length
    if segment.bay_link != NONE:
        seen.link, seen.pos, seen.outside, seen.gained = segment.bay_link, end, max(ahead, 0.0), 0.0
        return
    seen.pos = max(min(ahead, end), car.pos)
    seen.gained, seen.outside = seen.pos - car.pos, 0.0
    if ahead > end and car.link != NONE:
        seen.outside = ahead - end
    elif ahead < 0.0 and car.route_at > car.route_start:
        link = _link_behind(world, car, segment.lane)
        if link != NONE:
            seen.link, seen.outside = link, max(ahead, -world.links[link].length)


@kernel
def sight(world: World, lead: float, ahead: Floats, seen: Records) -> int:
    """Describe everyone but the ghosts, `lead` seconds after the last step, in the order of slots.

    `ahead` is scratch, by slot. Returns how many there are.
    """
    now, count = world.clock[0].now, 0
    for slot in range(len(world.vehicles)):
        car = world.vehicles[slot]
        if car.state == DRIVING and world.segments[car.segment].head == slot:
            locate(world, car.segment, now)
            _carry_on(world, car.segment, now + lead, ahead)
    for slot in range(len(world.vehicles)):
        car = world.vehicles[slot]
        if car.state == DRIVING and not car.is_ghost:
            seen[count].slot = slot
            _describe(world, car, ahead[slot], seen[count])
            count += 1
    return count
