"""One step at all the ends of pipes: crossings, arrivals, teleports and departures."""

from hybrid.macro.jit import Record, inner, kernel
from hybrid.macro.traffic import records
from hybrid.macro.traffic.halts import end_halt, pass_halts_on
from hybrid.macro.traffic.insertion import insert_waiting
from hybrid.macro.traffic.junctions import arrive, try_to_leave
from hybrid.macro.traffic.lanes import has_room
from hybrid.macro.traffic.ledger import enter, has_space_to_record, leave, notify, standing_since
from hybrid.macro.traffic.lights import switch_lights
from hybrid.macro.traffic.positions import locate
from hybrid.macro.traffic.priority import is_red, must_yield
from hybrid.macro.traffic.records import NONE, World
from hybrid.macro.traffic.sidesteps import sidestep


@inner
def _schedule(world: World, index: int) -> None:
    """Queue a pipe for this step. Whoever has been at the line longest goes first."""
    queue, clock, turns = world.queues[index], world.clock[0], world.turns
    if queue.scheduled or queue.count == 0 or world.vehicles[queue.head].ready > clock.now:
        return
    queue.scheduled = True
    key, at = max(world.vehicles[queue.head].ready, queue.exit.clear), clock.turn_count
    clock.turn_count += 1
    while at and turns[(at - 1) // 2].key > key:
        turns[at] = turns[(at - 1) // 2]
        at = (at - 1) // 2
    turns[at].key, turns[at].pipe = key, index


@inner
def _next_turn(world: World) -> int:
    clock, turns = world.clock[0], world.turns
    first = turns[0].pipe
    clock.turn_count -= 1
    at, child, last = 0, 1, turns[clock.turn_count]
    while child < clock.turn_count:
        child += child + 1 < clock.turn_count and turns[child + 1].key < turns[child].key
        if turns[child].key >= last.key:
            break
        turns[at] = turns[child]
        at, child = child, 2 * child + 1
    turns[at] = last
    world.queues[first].scheduled = False
    return int(first)


@inner
def _arrive_midway(world: World, index: int) -> None:
    now = world.clock[0].now
    locate(world, index, now)
    slot = world.queues[index].head
    while slot != NONE and has_space_to_record(world):
        car = world.vehicles[slot]
        behind = car.behind
        if car.ends_here and car.pos >= car.arrival_pos - 0.1 and car.entered <= now:
            car.pos = car.arrival_pos
            arrive(world, slot, now)
        slot = behind


@inner
def _is_stuck(world: World, queue: Record) -> bool:
    """Only the first vehicle of a lane teleports. At an exit, that is one of SUMO's."""
    head, edge = world.vehicles[queue.head], world.edges[world.lanes[queue.lane].edge]
    if head.escorted or edge.has_exit:
        return False
    if head.cruise < records.STANDING:
        since = max(
            head.entered, queue.exit.clear if queue.exit.clear <= world.clock[0].now else 0.0
        )
    elif queue.held != records.NOT_HELD and queue.is_last:
        since = standing_since(world, queue)
    else:
        return False
    return bool(world.clock[0].now - since > world.kinds[head.kind].teleport_after)


@inner
def _teleport_cause(world: World, queue: Record) -> int:
    car = world.vehicles[queue.head]
    if car.link == NONE:
        is_dead_end = queue.is_last and car.route_at < car.route_end - 1
        return records.IN_WRONG_LANE if is_dead_end else records.JAMMED
    link = world.links[car.link]
    if link.from_lane != queue.lane:
        return records.IN_WRONG_LANE
    return records.YIELDING if must_yield(world.lights[link.light]) else records.JAMMED


@inner
def _landing_pipe(world: World, car: Record) -> int:
    edge, kind = world.edges[world.routes[car.route_at]], world.kinds[car.kind]
    best = NONE
    for number in range(edge.lane_count):
        lane = world.lanes[edge.first_lane + number]
        # A teleport cannot go on into SUMO, so the last macro edge takes it, full or not.
        fits = edge.has_exit or has_room(world, lane.first_pipe, kind.spacing, 0.0)
        emptier = best == NONE or world.queues[lane.first_pipe].load < world.queues[best].load
        if fits and emptier and lane.permissions & kind.permission:
            best = lane.first_pipe
    return int(best)


@inner
def _teleport(world: World, index: int) -> None:
    """Move the head along its route to the first edge with room."""
    queue, now = world.queues[index], world.clock[0].now
    slot = queue.head
    car = world.vehicles[slot]
    car.pos, car.speed = queue.end, 0.0
    end_halt(car, now)
    notify(world, _teleport_cause(world, queue), slot, queue.lane, now, 0.0)
    leave(world, slot, now, records.TELEPORTED)
    queue.exit.clear, lane = now, queue.lane
    while car.route_at < car.route_end - 1:
        car.route_at += 1
        edge = world.edges[world.routes[car.route_at]]
        lane = edge.first_lane
        target = _landing_pipe(world, car) if edge.macro else NONE
        if target != NONE:
            car.pos = world.queues[target].start
            enter(world, slot, target, world.queues[target].tail, now, records.ENTERED)
            return
        car.distance += edge.length
    car.pos = car.arrival_pos
    notify(world, records.ARRIVED, slot, lane, now, 0.0)


@kernel
def move(world: World, now: float) -> int:
    """Move the vehicles on the road up to `now`. Returns the number of notices so far.

    It reads no vehicle that is off the road and no waiting list, so another thread may add to them.
    """
    clock = world.clock[0]
    clock.before, clock.now = clock.now, now
    switch_lights(world)
    tick = round(now / (now - clock.before))
    for index in range(len(world.wake)):
        if world.wake[index] > now:
            continue
        queue = world.queues[index]
        if queue.ending_here:
            _arrive_midway(world, index)
        if queue.count and _is_stuck(world, queue) and has_space_to_record(world):
            _teleport(world, index)
        if queue.held != records.NOT_HELD and queue.count > 1 and (index + tick) % 2 == 0:
            waited = now - standing_since(world, queue)
            if waited > world.habits[0].sidestep_after and has_space_to_record(world):
                sidestep(world, index)
        if queue.red_light != NONE and is_red(world.lights[queue.red_light]):
            queue.held_until = now
        else:
            queue.red_light = NONE
            _schedule(world, index)
    while clock.turn_count:
        index = _next_turn(world)
        target = try_to_leave(world, index) if has_space_to_record(world) else NONE
        if target != NONE:
            _schedule(world, index)
            _schedule(world, target)
    for index in range(len(world.wake)):
        if world.wake[index] <= now:
            pass_halts_on(world, index)
    return int(clock.notice_count)


@kernel
def depart(world: World) -> None:
    """Complete the step with its departures."""
    clock = world.clock[0]
    sumo_steps = round((clock.now - clock.before) / clock.sumo_step)
    for index in range(len(world.awaited)):
        if world.awaited[index]:
            edge = world.edges[index]
            for remaining in range(sumo_steps - 1, -1, -1):
                insert_waiting(world, edge, clock.now - remaining * clock.sumo_step)
            world.awaited[index] = edge.first_waiting != NONE
