"""Lane changes between the ends of a pipe: out of a standing queue, and past a slower driver."""

from hybrid.macro.jit import inner
from hybrid.macro.traffic import records
from hybrid.macro.traffic.halts import end_halt
from hybrid.macro.traffic.kinematics import secure_gap
from hybrid.macro.traffic.lanes import SHORTEST_CHANGE, next_arrival
from hybrid.macro.traffic.ledger import enter, leave, refresh
from hybrid.macro.traffic.positions import locate
from hybrid.macro.traffic.records import NEVER, NONE, World


@inner
def overtake(world: World, slot: int) -> None:
    """Let a newcomer pass those whom it would leave behind, if a lane beside it is quiet."""
    car = world.vehicles[slot]
    queue = world.queues[car.pipe]
    edge = world.edges[world.lanes[queue.lane].edge]
    if queue.count < 2 or queue.held != records.NOT_HELD or queue.bay_link != NONE:
        return
    headway = car.gap + world.kinds[car.kind].spacing / car.cruise
    busy = NEVER
    for side in (1, -1):
        number = queue.lane - edge.first_lane + side
        if 0 <= number < edge.lane_count and (car.options >> number) & 1:
            beside = world.queues[world.lanes[queue.lane + side].first_pipe + queue.segment]
            busy = min(busy, beside.count * headway / (car.ready - car.entered + 1e-3))
    if busy > world.habits[0].quiet_lane:
        return
    ahead, other, last = NONE, queue.head, NONE
    while other != slot:
        slower = world.vehicles[other]
        if slower.escorted or slower.ready < car.ready + world.habits[0].passing_lead * headway:
            ahead = other
        last, other = other, slower.behind
    if ahead != last:
        world.vehicles[last].behind, queue.tail = NONE, last
        if ahead == NONE:
            car.behind, queue.head = queue.head, slot
        else:
            car.behind, world.vehicles[ahead].behind = world.vehicles[ahead].behind, slot
        refresh(world, car.pipe)


@inner
def step_into(world: World, slot: int, target: int) -> bool:
    car, onto, now = world.vehicles[slot], world.queues[target], world.clock[0].now
    kind = world.kinds[car.kind]
    locate(world, target, now)
    ahead, behind = NONE, onto.head
    while behind != NONE and world.vehicles[behind].pos >= car.pos:
        ahead, behind = behind, world.vehicles[behind].behind
    if ahead != NONE:
        front = world.vehicles[ahead]
        # Beside a queue as long as its own there is nothing to gain.
        needed = world.kinds[front.kind].spacing + (2.0 * kind.spacing) * (front.speed < 2.0)
        if front.pos - car.pos < needed:
            return False
    speed = world.lanes[onto.lane].speed
    pos = onto.start - (next_arrival(world, target) - now) * speed
    if behind != NONE:
        pos, speed = world.vehicles[behind].pos, world.vehicles[behind].speed
    if car.pos - kind.spacing - pos < secure_gap(kind, speed, car.speed):
        return False
    options = car.options
    end_halt(car, now)
    leave(world, slot, now, records.CONTINUED)
    car.next_options = options
    enter(world, slot, target, ahead, now, records.CONTINUED)
    return True


@inner
def sidestep(world: World, index: int) -> None:
    """Move at most one vehicle out of a pipe."""
    queue = world.queues[index]
    edge = world.edges[world.lanes[queue.lane].edge]
    if queue.bay_link != NONE or queue.end - queue.start < SHORTEST_CHANGE:
        return
    located = False
    for side in (1, -1):
        number = queue.lane - edge.first_lane + side
        if not 0 <= number < edge.lane_count:
            continue
        target = world.lanes[queue.lane + side].first_pipe + queue.segment
        if world.queues[target].held in (records.HELD_BY_RULE, records.HELD_BY_QUEUE):
            continue
        slot = world.vehicles[queue.head].behind if queue.is_last else queue.head
        while slot != NONE:
            car = world.vehicles[slot]
            if (car.options >> number) & 1 and car.entered < world.clock[0].before:
                if not located:
                    locate(world, index, world.clock[0].now)
                    located = True
                if car.speed < 2.0 and not car.escorted and step_into(world, slot, target):
                    return
            slot = car.behind
