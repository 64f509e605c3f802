"""Lane changes between the ends of a segment: out of a queue or a wrong lane, or past a ghost."""

from hybrid.jit import inner
from hybrid.macro.following import secure_gap
from hybrid.macro.lanes.gaps import next_arrival
from hybrid.macro.link.positions import locate
from hybrid.macro.link.supply import has_room
from hybrid.macro.parameters import AT_REST, CAR_SPACING
from hybrid.macro.state.account import end_halt
from hybrid.macro.state.records import CONTINUED, NONE, World
from hybrid.macro.state.topology import beside, edge_of, stands
from hybrid.macro.transfer.segments import enter, leave


@inner
def _change(world: World, slot: int, target: int, ahead: int) -> None:
    car, now = world.vehicles[slot], world.clock[0].now
    car.next_options = car.options
    end_halt(car, now)
    leave(world, slot, now, CONTINUED)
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
        if front.pos - car.pos < world.vtypes[front.vtype].spacing:
            return False
    speed = world.lanes[onto.lane].speed
    pos = onto.start - (next_arrival(world, target) - now) * speed
    if behind != NONE:
        pos, speed = world.vehicles[behind].pos, world.vehicles[behind].speed
    if car.pos - vtype.spacing - pos < secure_gap(vtype, speed, vtype, car.speed):
        return False
    _change(world, slot, target, ahead)
    return True


@inner
def sidestep(world: World, index: int) -> None:
    """Move at most one vehicle out of a segment."""
    segment = world.segments[index]
    edge = edge_of(world, segment)
    if segment.bay_link != NONE:
        return
    located = False
    for side in (1, -1):
        number = segment.lane - edge.first_lane + side
        if not 0 <= number < edge.lane_count:
            continue
        target = beside(world, segment, segment.lane + side)
        other = world.segments[target]
        if stands(other) and other.load + CAR_SPACING >= segment.load:
            continue
        slot = world.vehicles[segment.head].behind if segment.is_last else segment.head
        while slot != NONE:
            car = world.vehicles[slot]
            if (car.options >> number) & 1 and car.entered < world.clock[0].before:
                if not located:
                    locate(world, index, world.clock[0].now)
                    located = True
                if car.speed < AT_REST and not car.is_ghost and step_into(world, slot, target):
                    return
            slot = car.behind


@inner
def edge_over(world: World, index: int) -> None:
    """A head that cannot cut in from a far lane joins the queue beside the right one.

    A real driver would have got that far along the segment, and left the other lanes free.
    """
    segment = world.segments[index]
    car = world.vehicles[segment.head]
    if car.link == NONE or car.is_ghost or segment.bay_link != NONE:
        return
    vtype, away = world.vtypes[car.vtype], world.links[car.link].from_lane - segment.lane
    if abs(away) > 1:
        lane = segment.lane + away - (1 if away > 0 else -1)
        target, is_open = (
            beside(world, segment, lane),
            world.lanes[lane].permissions & vtype.permission,
        )
        if is_open and has_room(world, target, vtype.spacing, 0.0):
            car.pos, car.speed = segment.end, 0.0
            _change(world, segment.head, target, world.segments[target].tail)
