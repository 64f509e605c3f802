"""Lane changes between the ends of a segment: out of a queue or a wrong lane, and to overtake."""

from hybrid.jit import inner
from hybrid.macro.following import secure_gap
from hybrid.macro.lanes.gaps import next_arrival
from hybrid.macro.link.cruising import bars_the_right, cruises_out_at
from hybrid.macro.link.positions import locate
from hybrid.macro.link.supply import has_room
from hybrid.macro.parameters import SHORTEST_CHANGE
from hybrid.macro.state.account import end_halt
from hybrid.macro.state.records import (
    CONTINUED,
    HELD_BY_QUEUE,
    HELD_BY_RULE,
    NEVER,
    NONE,
    NOT_HELD,
    World,
)
from hybrid.macro.transfer.segments import enter, leave, plan, refresh


@inner
def overtake(world: World, slot: int) -> None:
    """Let a newcomer pass those whom it would leave behind, if a lane beside it is quiet."""
    car = world.vehicles[slot]
    segment = world.segments[car.segment]
    edge = world.edges[world.lanes[segment.lane].edge]
    if segment.count < 2 or segment.held != NOT_HELD or segment.bay_link != NONE:
        return
    headway = car.gap + world.vtypes[car.vtype].spacing / car.cruise
    busy = NEVER
    for side in (1, -1):
        number = segment.lane - edge.first_lane + side
        if 0 <= number < edge.lane_count and (car.options >> number) & 1:
            beside = world.segments[world.lanes[segment.lane + side].first_segment + segment.number]
            busy = min(busy, beside.count * headway / (car.ready - car.entered + 1e-3))
    if busy > world.drivers[0].quiet_lane:
        return
    ahead, other, last = NONE, segment.head, NONE
    passes_by = car.ready - car.held_back + world.drivers[0].passing_lead * headway
    is_leftmost = segment.lane + 1 == edge.first_lane + edge.lane_count
    while other != slot:
        slower = world.vehicles[other]
        is_barred = is_leftmost and bars_the_right(world, slower)
        if slower.is_ghost or slower.ready < passes_by or is_barred:
            ahead = other
        last, other = other, slower.behind
    if ahead != last:
        world.vehicles[last].behind, segment.tail = NONE, last
        if ahead == NONE:
            car.behind, segment.head = segment.head, slot
        else:
            car.behind, world.vehicles[ahead].behind = world.vehicles[ahead].behind, slot
        if car.held_back > 0.0:
            car.leader_due = cruises_out_at(world, segment, ahead)
            plan(world, car)
        refresh(world, car.segment)


@inner
def _change(world: World, slot: int, target: int, ahead: int, now: float) -> None:
    car = world.vehicles[slot]
    options = car.options
    end_halt(car, now)
    leave(world, slot, now, CONTINUED)
    car.next_options = options
    enter(world, slot, target, ahead, now, CONTINUED)


@inner
def step_into(world: World, slot: int, target: int) -> bool:
    car, onto, now = world.vehicles[slot], world.segments[target], world.clock[0].now
    vtype = world.vtypes[car.vtype]
    locate(world, target, now)
    ahead, behind = NONE, onto.head
    while behind != NONE and world.vehicles[behind].pos >= car.pos:
        ahead, behind = behind, world.vehicles[behind].behind
    if ahead != NONE:
        front = world.vehicles[ahead]
        # Beside a queue as long as its own there is nothing to gain.
        needed = world.vtypes[front.vtype].spacing + (2.0 * vtype.spacing) * (front.speed < 2.0)
        if front.pos - car.pos < needed:
            return False
    speed = world.lanes[onto.lane].speed
    pos = onto.start - (next_arrival(world, target) - now) * speed
    if behind != NONE:
        pos, speed = world.vehicles[behind].pos, world.vehicles[behind].speed
    if car.pos - vtype.spacing - pos < secure_gap(vtype, speed, vtype, car.speed):
        return False
    _change(world, slot, target, ahead, now)
    return True


@inner
def sidestep(world: World, index: int) -> None:
    """Move at most one vehicle out of a segment."""
    segment = world.segments[index]
    edge = world.edges[world.lanes[segment.lane].edge]
    if segment.bay_link != NONE or segment.end - segment.start < SHORTEST_CHANGE:
        return
    located = False
    for side in (1, -1):
        number = segment.lane - edge.first_lane + side
        if not 0 <= number < edge.lane_count:
            continue
        target = world.lanes[segment.lane + side].first_segment + segment.number
        beside = world.segments[target]
        stands = beside.held in (HELD_BY_RULE, HELD_BY_QUEUE)
        if stands and beside.load + world.drivers[0].shorter_queue > segment.load:
            continue
        slot = world.vehicles[segment.head].behind if segment.is_last else segment.head
        while slot != NONE:
            car = world.vehicles[slot]
            if (car.options >> number) & 1 and car.entered < world.clock[0].before:
                if not located:
                    locate(world, index, world.clock[0].now)
                    located = True
                if car.speed < 2.0 and not car.is_ghost and step_into(world, slot, target):
                    return
            slot = car.behind


@inner
def edge_over(world: World, index: int) -> None:
    """A head that cannot cut in from a far lane joins the queue beside the right one.

    A real driver would have got that far along the segment, and left the other lanes free.
    """
    segment, now = world.segments[index], world.clock[0].now
    slot, car = segment.head, world.vehicles[segment.head]
    if car.link == NONE or car.is_ghost or segment.bay_link != NONE:
        return
    vtype, away = world.vtypes[car.vtype], world.links[car.link].from_lane - segment.lane
    if abs(away) > 1:
        beside = world.lanes[segment.lane + away - (1 if away > 0 else -1)]
        target = beside.first_segment + segment.number
        if beside.permissions & vtype.permission and has_room(world, target, vtype.spacing, 0.0):
            car.pos, car.speed = segment.end, 0.0
            _change(world, slot, target, world.segments[target].tail, now)
