"""One step at all the ends of segments: crossings, arrivals, teleports and departures."""

from hybrid.jit import inner, kernel
from hybrid.macro.link.halts import pass_halts_on
from hybrid.macro.link.positions import locate
from hybrid.macro.node.signal import switch_lights
from hybrid.macro.parameters import SIDESTEP_AFTER
from hybrid.macro.state.account import has_space_to_record, standing_since
from hybrid.macro.state.lights import is_red
from hybrid.macro.state.records import HELD_BY_QUEUE, NONE, NOT_HELD, World
from hybrid.macro.transfer.crossing import arrive, try_to_leave
from hybrid.macro.transfer.insertion import insert_waiting
from hybrid.macro.transfer.lane_changes import edge_over, sidestep
from hybrid.macro.transfer.teleports import is_stuck, teleport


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
        if car.ends_here and car.pos >= car.arrival_pos - 1e-3 and car.entered <= now:
            car.pos = car.arrival_pos
            arrive(world, slot, now)
        slot = behind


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
        if segment.count and is_stuck(world, segment) and has_space_to_record(world):
            teleport(world, index)
        if segment.held == HELD_BY_QUEUE and segment.count and has_space_to_record(world):
            edge_over(world, index)
        may_leave = segment.count > segment.is_last  # the first at a stop line stays there
        if segment.held != NOT_HELD and may_leave and (index + tick) % 2 == 0:
            waited = now - standing_since(world, segment)
            if waited > SIDESTEP_AFTER and has_space_to_record(world):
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
