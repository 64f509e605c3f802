"""Lets the first vehicle of a pipe leave it, if its leader, the rules and the road ahead allow."""

import math

from hybrid.macro.jit import Record, inner
from hybrid.macro.pipes import equilibrium_speed
from hybrid.macro.traffic import gates, priority, records
from hybrid.macro.traffic.halts import carry_halt
from hybrid.macro.traffic.kinematics import (
    cruise_speed,
    desired_speed,
    limit_on,
    speed_after_losing,
    time_gap,
    travel,
)
from hybrid.macro.traffic.lanes import choose_pipe, finds_gap, has_room
from hybrid.macro.traffic.ledger import enter, leave, notify, standing_since
from hybrid.macro.traffic.records import NEVER, NONE, PROBE_SPEEDS, World
from hybrid.macro.traffic.sidesteps import overtake

SLOW_LIMIT = 7.0  # m/s
MASS_TOLERANCE = 0.25  # veh; numerical diffusion must not hold up a vehicle on a free road


@inner
def _hold(world: World, queue: Record, reason: int) -> int:
    queue.held, queue.held_until, queue.yielding_to = reason, world.clock[0].now, NONE
    return NONE


@inner
def _yield_to(world: World, queue: Record, foe_pipe: int) -> int:
    _hold(world, queue, records.HELD_BY_RULE)
    queue.yielding_to = foe_pipe
    return NONE


@inner
def _gap_at(world: World, car: Record, gate: Record, lane: Record) -> float:
    edge, kind = world.edges[lane.edge], world.kinds[car.kind]
    # At a very low limit, drivers cannot make up for dawdling, just as when they move off.
    slack = gate.from_rest or lane.speed < SLOW_LIMIT
    speed = min(car.cruise, lane.speed) if slack else gate.speed
    gap = time_gap(kind, edge, speed, slack) * edge.headway_factor
    if car.link != NONE:
        gap *= world.links[car.link].headway_factor
    return float(gap)


@inner
def arrive(world: World, slot: int, time: float) -> None:
    car, clock = world.vehicles[slot], world.clock[0]
    lane = world.queues[car.pipe].lane
    leave(world, slot, time, records.ARRIVED)
    # SUMO notices an arrival at the end of its step.
    noticed = clock.now - math.floor((clock.now - time) / clock.sumo_step) * clock.sumo_step
    notify(world, records.ARRIVED, slot, lane, noticed, car.speed)


@inner
def _speed_into(world: World, index: int) -> float:
    """How fast the queue in a pipe moves where a newcomer joins it."""
    pipe = world.pipes[index]
    if pipe.cell_count == 0 or not pipe.active:
        return float(world.queues[index].exit.speed)
    return equilibrium_speed(pipe, world.tables, world.density[pipe.first_cell])


@inner
def _overhang(world: World, car: Record, target: int) -> float:
    """How much of the junction before a pipe may be filled.

    Drivers keep a junction clear only when the traffic beyond it stands.
    """
    spacing = world.kinds[car.kind].spacing
    if car.link == NONE:
        return float(0.5 * spacing)
    link, onto = world.links[car.link], world.queues[target]
    stands = onto.held in (records.HELD_BY_RULE, records.HELD_BY_QUEUE)
    return float(0.2 * spacing if link.keep_clear and stands else 0.5 * spacing + link.length)


@inner
def _move(world: World, slot: int, target: int, time: float) -> None:
    car, onto = world.vehicles[slot], world.queues[target]
    kind, source = world.kinds[car.kind], world.queues[car.pipe]
    crosses, opening = car.link != NONE, records.CONTINUED
    carry_halt(world, car, NONE if source.held == records.HELD_BY_RULE else onto.tail, time)
    leave(world, slot, time, records.LEFT if crosses else records.CONTINUED)
    if crosses and onto.bay_link == NONE:
        link = world.links[car.link]
        way = link.length - (source.end if source.bay_link != NONE else 0.0)
        top = cruise_speed(kind, car.speed_factor, link.speed)
        out_of_way, _ = travel(way + kind.length, car.speed, top, NEVER, kind.accel, 1.0)
        link.busy_until = time + out_of_way
        duration, car.speed = travel(way, car.speed, top, NEVER, kind.accel, kind.decel)
        car.distance += way
        car.time_loss += duration - way / desired_speed(kind, car.speed_factor, link.speed)
        car.route_at += 1
        time, opening = time + duration, records.ENTERED
    car.pos = onto.start
    enter(world, slot, target, onto.tail, time, opening)
    overtake(world, slot)


@inner
def _top_speed(world: World, car: Record, onto: Record, time: float, slack: float) -> float:
    """The most that the vehicle can do in its first metres beyond the cross-section."""
    kind, lane = world.kinds[car.kind], world.lanes[onto.lane]
    edge = world.edges[lane.edge]
    if car.link != NONE and world.links[car.link].length > 0.5 * kind.spacing:
        return cruise_speed(kind, car.speed_factor, world.links[car.link].speed)
    top = cruise_speed(kind, car.speed_factor, limit_on(world, lane, kind)) * edge.speed_factor
    if onto.count and edge.lane_count == 1:
        return gates.keep_pace(onto.entry, time, top, slack, onto.end - onto.start)
    return float(top)


@inner
def _cross(world: World, index: int, time: float, gap: float) -> int:
    queue, clock = world.queues[index], world.clock[0]
    slot = queue.head
    car = world.vehicles[slot]
    kind = world.kinds[car.kind]
    stop_line, yields, allowed = queue.exit, False, time
    if queue.held != records.NOT_HELD:
        time = max(time, queue.held_until)
    if car.link != NONE:
        link, in_bay = world.links[car.link], queue.bay_link != NONE
        speed = min(car.ready_speed, gates.speed_limit(queue.exit, gap, time))
        if not in_bay and not priority.is_open(world, link, time, speed, kind):
            if queue.held != records.HELD_BY_RULE:
                queue.red_since = world.signals[link.signal].changed
            queue.red_light = link.light
            return _hold(world, queue, records.HELD_BY_RULE)
        if not in_bay and priority.is_bay_in_the_way(world, world.lanes[queue.lane], car.link):
            return _hold(world, queue, records.HELD_BY_RULE)
        if not in_bay:  # from a wrong lane, it cuts in at the right one's stop line
            stop_line = world.queues[link.from_pipe].exit
        yields = in_bay == (link.bay != NONE) and priority.must_yield(world.lights[link.light])

    straight, route_at = index + 1, car.route_at
    if car.link != NONE:
        straight, route_at = world.lanes[link.to_lane].first_pipe, route_at + 1
    to_bay = car.link != NONE and link.bay != NONE and not in_bay
    onto = world.queues[link.bay if to_bay else straight]
    entry_gap = _gap_at(world, car, onto.entry, world.lanes[onto.lane])
    merges = onto.entry.source != index or (car.link != NONE and link.from_lane != queue.lane)
    if merges and onto.entry.clear + entry_gap > car.ready:
        zipper = car.link != NONE and world.lights[link.light] == priority.ZIPPER
        habits = world.habits[0]
        jammed = zipper * min((onto.entry.clear + entry_gap - car.ready) / habits.zipper_jams, 1.0)
        factor = 1.0 if car.link == NONE else link.gap_factor
        entry_gap += max(habits.merge_gap, jammed * habits.zipper_gap) * factor
    allowed = max(allowed, stop_line.clear + gap)
    allowed = max(allowed, gates.earliest_time(onto.entry, entry_gap, kind.accel, car.ready))
    time, cause = max(time, allowed), queue.held
    if car.link != NONE:
        link = world.links[car.link]
        gone = priority.foes_gone(world, link, car) if yields else link.closed_until
        if gone > time:
            time, cause = gone, records.HELD_BY_RULE
            if gone > clock.now:
                # One who waits for people on foot claims no right of way meanwhile.
                return _yield_to(world, queue, NONE if link.closed_until > clock.now else index)
    if onto.claimed_by != index and onto.claimed_until >= clock.now:
        return NONE
    if time > clock.now:
        if not yields:  # it keeps its turn, although the one behind the leader needs less of a gap
            onto.claimed_by, onto.claimed_until = (
                index,
                clock.now + 1.5 * (clock.now - clock.before),
            )
        return NONE
    onto.claimed_until = -NEVER
    target = choose_pipe(world, car, route_at, straight, time)
    if not has_room(world, target, kind.spacing, _overhang(world, car, target)):
        return _hold(world, queue, records.HELD_BY_QUEUE)
    changes = target != straight and not to_bay
    forces = changes and not finds_gap(world, car, target, time)
    if to_bay:
        target = link.bay
        if not has_room(world, target, kind.spacing, 0.9 * kind.spacing):
            return _hold(world, queue, records.HELD_BY_QUEUE)

    speed = min(car.ready_speed, gates.speed_limit(queue.exit, gap, allowed))
    speed = min(speed, gates.speed_limit(onto.entry, entry_gap, time))
    braked = speed_after_losing(time - car.ready, car.ready_speed, kind.decel)
    if cause == records.HELD_BY_RULE:
        if queue.exit.crossed < queue.red_since + 1.0:  # a brief red leaves no time to stop
            braked = max(braked, speed - kind.decel * (time - queue.red_since))
        speed = min(speed, braked)
    elif cause == records.HELD_BY_QUEUE and time > allowed:
        speed = min(speed, max(braked, _speed_into(world, target)))
    if yields:
        waited = max(time - standing_since(world, queue), 0.0)
        foe = priority.first_foe(world, world.links[car.link], car, time, speed, waited)
        if foe != NONE:
            return _yield_to(world, queue, world.links[foe].from_pipe)
    if cause == records.HELD_BY_RULE and speed == 0.0:
        time += kind.start_lag

    slack = time - allowed
    top = _top_speed(world, car, onto, time, slack)
    gates.pass_gate(onto.entry, kind, index, time, speed, top, slack)
    if changes and not forces:
        gates.pass_gate(world.queues[target].entry, kind, index, time, speed, top, slack)
    gates.pass_gate(queue.exit, kind, index, time, speed, top, slack)
    stop_line.clear = queue.exit.clear
    car.pos, car.speed = queue.end, speed
    car.forced_in = forces
    _move(world, slot, target, time)
    return target


@inner
def try_to_leave(world: World, index: int) -> int:
    """The pipe that the head went to; its own if it arrived; NONE if it stays."""
    queue, clock = world.queues[index], world.clock[0]
    slot = queue.head
    car, lane = world.vehicles[slot], world.lanes[queue.lane]
    kind, edge = world.kinds[car.kind], world.edges[lane.edge]
    gap = _gap_at(world, car, queue.exit, lane)
    if car.forced_in and lane.speed > PROBE_SPEEDS[1]:  # in town, braking makes the gap at once
        gap += world.habits[0].squeeze_gap
    time = max(car.ready, gates.earliest_time(queue.exit, gap, kind.accel, car.ready))
    if time > clock.now:
        return NONE
    if world.pipes[index].outlet > queue.last_mass + MASS_TOLERANCE:
        return _hold(world, queue, queue.held or records.HELD_BY_CELLS)
    time = max(time, clock.before - (clock.now - clock.before))
    if car.link != NONE or not queue.is_last:
        return _cross(world, index, time, gap)

    speed = min(car.ready_speed, gates.speed_limit(queue.exit, gap, time))
    slack = max(queue.held_until - time, 0.0) if queue.held != records.NOT_HELD else 0.0
    car.pos, car.speed = queue.end, speed
    if car.route_at == car.route_end - 1 and car.arrival_pos <= queue.end + 1.0:
        gates.pass_gate(queue.exit, kind, index, time + slack, speed, car.cruise, NEVER)
        car.pos = car.arrival_pos
        arrive(world, slot, time + slack)
        return index
    if edge.has_exit:
        notify(world, records.AT_EXIT, slot, queue.lane, time + slack, speed)
    # Otherwise its route has no connection here, and it waits to be teleported.
    return _hold(world, queue, records.HELD_BY_QUEUE)
