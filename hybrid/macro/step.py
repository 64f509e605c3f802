"""One step at all the ends of segments: crossings, arrivals, teleports and departures."""

from hybrid.jit import inner, kernel
from hybrid.macro import records
from hybrid.macro.insertion import insert_waiting
from hybrid.macro.links.halts import end_halt, pass_halts_on
from hybrid.macro.links.lane_changes import edge_over, sidestep
from hybrid.macro.links.lane_choice import has_room
from hybrid.macro.links.positions import locate
from hybrid.macro.links.vehicles import enter, has_space_to_record, leave, notify, standing_since
from hybrid.macro.nodes.crossing import arrive, try_to_leave
from hybrid.macro.nodes.right_of_way import is_red, must_yield
from hybrid.macro.nodes.signals import switch_lights
from hybrid.macro.records import NONE, Segment, Vehicle, World


@inner
def _schedule(world: World, index: int) -> None:
    """Queue a segment for this step. Whoever has been at the line longest goes first."""
    segment, clock, turns = world.segments[index], world.clock[0], world.turns
    if segment.scheduled or segment.count == 0 or world.vehicles[segment.head].ready > clock.now:
        return
    segment.scheduled = True
    key, at = max(world.vehicles[segment.head].ready, segment.exit.clear), clock.turn_count
    clock.turn_count += 1
    while at and turns[(at - 1) // 2].key > key:
        turns[at] = turns[(at - 1) // 2]
        at = (at - 1) // 2
    turns[at].key, turns[at].segment = key, index


@inner
def _next_turn(world: World) -> int:
    clock, turns = world.clock[0], world.turns
    first = turns[0].segment
    clock.turn_count -= 1
    at, child, last = 0, 1, turns[clock.turn_count]
    while child < clock.turn_count:
        child += child + 1 < clock.turn_count and turns[child + 1].key < turns[child].key
        if turns[child].key >= last.key:
            break
        turns[at] = turns[child]
        at, child = child, 2 * child + 1
    turns[at] = last
    world.segments[first].scheduled = False
    return int(first)


@inner
def _arrive_midway(world: World, index: int) -> None:
    now = world.clock[0].now
    locate(world, index, now)
    slot = world.segments[index].head
    while slot != NONE and has_space_to_record(world):
        car = world.vehicles[slot]
        behind = car.behind
        if car.ends_here and car.pos >= car.arrival_pos - 0.1 and car.entered <= now:
            car.pos = car.arrival_pos
            arrive(world, slot, now)
        slot = behind


@inner
def _is_stuck(world: World, segment: Segment) -> bool:
    """Only the first vehicle of a lane teleports. At an exit, that is one of SUMO's."""
    head, edge = world.vehicles[segment.head], world.edges[world.lanes[segment.lane].edge]
    if head.is_ghost or edge.has_exit:
        return False
    if head.cruise < records.STANDING:
        since = max(
            head.entered, segment.exit.clear if segment.exit.clear <= world.clock[0].now else 0.0
        )
    elif segment.held != records.NOT_HELD and segment.is_last:
        since = standing_since(world, segment)
    else:
        return False
    return bool(world.clock[0].now - since > world.vtypes[head.vtype].teleport_after)


@inner
def _teleport_cause(world: World, segment: Segment) -> int:
    car = world.vehicles[segment.head]
    if car.link == NONE:
        is_dead_end = segment.is_last and car.route_at < car.route_end - 1
        return records.IN_WRONG_LANE if is_dead_end else records.JAMMED
    link = world.links[car.link]
    if link.from_lane != segment.lane:
        return records.IN_WRONG_LANE
    return records.YIELDING if must_yield(world.lights[link.light]) else records.JAMMED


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
def _teleport(world: World, index: int) -> None:
    """Move the head along its route to the first edge with room."""
    segment, now = world.segments[index], world.clock[0].now
    slot = segment.head
    car = world.vehicles[slot]
    car.pos, car.speed = segment.end, 0.0
    end_halt(car, now)
    notify(world, _teleport_cause(world, segment), slot, segment.lane, now, 0.0)
    leave(world, slot, now, records.TELEPORTED)
    segment.exit.clear, lane = now, segment.lane
    while car.route_at < car.route_end - 1:
        car.route_at += 1
        edge = world.edges[world.routes[car.route_at]]
        lane = edge.first_lane
        target = _landing_segment(world, car) if edge.macro else NONE
        if target != NONE:
            car.pos = world.segments[target].start
            enter(world, slot, target, world.segments[target].tail, now, records.ENTERED)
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
        segment = world.segments[index]
        if segment.ending_here:
            _arrive_midway(world, index)
        if segment.count and _is_stuck(world, segment) and has_space_to_record(world):
            _teleport(world, index)
        if segment.held == records.HELD_BY_QUEUE and segment.count and has_space_to_record(world):
            edge_over(world, index)
        may_leave = segment.count > segment.is_last  # the first at a stop line stays there
        if segment.held != records.NOT_HELD and may_leave and (index + tick) % 2 == 0:
            waited = now - standing_since(world, segment)
            if waited > world.drivers[0].sidestep_after and has_space_to_record(world):
                sidestep(world, index)
        if segment.red_light != NONE and is_red(world.lights[segment.red_light]):
            segment.held_until = now
        else:
            segment.red_light = NONE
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
