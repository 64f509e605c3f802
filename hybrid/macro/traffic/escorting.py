"""Stand-ins for the vehicles that SUMO drives over macro roads.

SUMO's vehicles see each other, so only the continuum's own may hold one of them back.
"""

import math

from hybrid.macro.jit import Floats, Record, inner, kernel
from hybrid.macro.traffic import gates, priority, records
from hybrid.macro.traffic.best_lanes import choose_link, may_change
from hybrid.macro.traffic.boundary import place
from hybrid.macro.traffic.halts import begin_halt, end_halt
from hybrid.macro.traffic.kinematics import safe_speed, secure_gap, travel
from hybrid.macro.traffic.lanes import has_room
from hybrid.macro.traffic.ledger import has_space_to_record, leave, pipe_at
from hybrid.macro.traffic.positions import locate
from hybrid.macro.traffic.records import NEVER, NONE, Indices, World
from hybrid.macro.traffic.sidesteps import step_into

WORTH_PASSING = 3.0  # m/s of speed to gain
PASSING_NOTICE = 4.0  # s before having to brake, from which a driver looks for a way past


@inner
def _leave_pipe(world: World, slot: int, lane: int, speed: float) -> None:
    car, now = world.vehicles[slot], world.clock[0].now
    queue, kind = world.queues[car.pipe], world.kinds[car.kind]
    drove_on = lane == queue.lane or queue.end - car.pos < 2.0 * speed + 2.0
    if queue.head == slot and drove_on:
        gates.pass_gate(queue.exit, kind, car.pipe, now - 0.5, speed, NEVER, NEVER)
        if car.link != NONE:
            link = world.links[car.link]
            across, _ = travel(link.length + kind.length, speed, link.speed, NEVER, kind.accel, 1.0)
            link.escort_until = now - 0.5 + across
    leave(world, slot, now, records.CONTINUED)


@inner
def _be_passed(world: World, car: Record) -> None:
    """Let the vehicle behind change lanes, if this one is in its way and not merely queueing."""
    queue, now = world.queues[car.pipe], world.clock[0].now
    follower, edge = world.vehicles[car.behind], world.edges[world.lanes[queue.lane].edge]
    if follower.escorted or follower.entered > now or follower.cruise < car.speed + WORTH_PASSING:
        return
    locate(world, car.pipe, now)
    kind = world.kinds[follower.kind]
    near = secure_gap(kind, follower.speed, car.speed) + PASSING_NOTICE * max(
        follower.speed - car.speed, 2.0
    )
    if car.pos - world.kinds[car.kind].spacing - follower.pos > near:
        return
    is_obstacle = car.speed < records.STANDING and queue.out_of_reach > 2.0 * kind.spacing
    for lane in (queue.lane + 1, queue.lane - 1):
        number = lane - edge.first_lane
        if not (0 <= number < edge.lane_count and world.lanes[lane].permissions & kind.permission):
            continue
        wants = is_obstacle or (follower.options >> number) & 1
        may = may_change(world, queue.lane, lane, kind.permission)
        if (
            wants
            and may
            and step_into(world, car.behind, world.lanes[lane].first_pipe + queue.segment)
        ):
            return


@inner
def _speed_behind(world: World, slot: int) -> float:
    """The most that the others in its pipe allow."""
    car = world.vehicles[slot]
    queue, kind = world.queues[car.pipe], world.kinds[car.kind]
    front = world.vehicles[queue.head]
    queue.out_of_reach -= front.mass * records.CAR_SPACING
    while front.behind != slot:
        front = world.vehicles[front.behind]
        queue.out_of_reach -= front.mass * records.CAR_SPACING
    if front.escorted:
        return NEVER
    locate(world, car.pipe, world.clock[0].now)
    gap = front.pos - world.kinds[front.kind].spacing - car.pos
    # However the others are estimated, it cannot leave the pipe before them.
    stopping = safe_speed(kind, queue.out_of_reach, 0.0) + min(
        front.speed, 0.5 * queue.out_of_reach
    )
    return float(max(min(safe_speed(kind, gap, front.speed), stopping), 0.0))


@inner
def _must_give_way(world: World, car: Record, way: float) -> bool:
    link, kind, now = world.links[car.link], world.kinds[car.kind], world.clock[0].now
    can_stop = car.speed * car.speed <= 2.0 * kind.decel * way + 1.0
    light = world.lights[link.light]
    if not (can_stop and priority.must_yield(light)) or priority.is_red(light) or link.bay != NONE:
        return False
    seconds, speed = travel(way, car.speed, link.speed, NEVER, kind.accel, kind.decel)
    waited = max(now - car.halt_begin, 0.0) if car.halt_end >= NEVER else 0.0
    if priority.foes_gone(world, link, car) > now + seconds:
        return True
    # Once let go, it drives on unchecked for a step.
    unchecked = now - world.clock[0].before
    return priority.first_foe(world, link, car, now + seconds + unchecked, speed, waited) != NONE


@inner
def _is_blocked_ahead(world: World, car: Record) -> bool:
    onto = NONE if world.queues[car.pipe].is_last else car.pipe + 1
    if car.link != NONE and world.edges[world.links[car.link].to_edge].macro:
        onto = world.lanes[world.links[car.link].to_lane].first_pipe
    if onto == NONE or world.queues[onto].count == world.queues[onto].escorted:
        return False
    return not has_room(world, onto, records.CAR_SPACING, records.CAR_SPACING)


@inner
def _speed_at_end(world: World, car: Record) -> float:
    """The most that the junction and the pipe ahead allow."""
    kind, way = world.kinds[car.kind], world.queues[car.pipe].end - car.pos
    stopping = math.sqrt(kind.decel * max(way - 2.0, 0.0))
    if stopping > car.speed + 2.0 * kind.accel:
        return NEVER
    gives_way = car.link != NONE and _must_give_way(world, car, way)
    return stopping if gives_way or _is_blocked_ahead(world, car) else NEVER


@inner
def _escort(world: World, slot: int, leg: int, lane: int, pos: float, speed: float) -> float:
    """Keep the room of a vehicle that SUMO drives. Returns the most that its speed may be.

    `leg` counts the edges of its route. `lane` is NONE while the vehicle is off the macro sections.
    """
    car, now = world.vehicles[slot], world.clock[0].now
    index = NONE if lane == NONE else pipe_at(world, lane, pos)
    if car.pipe not in (NONE, index):
        _leave_pipe(world, slot, lane, speed)
    if index == NONE:
        return NEVER
    car.route_at = car.route_start + leg
    queue, kind = world.queues[index], world.kinds[car.kind]
    edge = world.edges[world.lanes[lane].edge]
    if car.pipe == NONE:
        place(world, slot, lane, pos, speed, records.IN_BETWEEN)
    if (
        car.link == NONE
        and queue.is_last
        and not edge.has_exit
        and car.route_at < car.route_end - 1
    ):
        car.link = choose_link(world, car, lane)
    car.pos, car.speed = pos, speed
    car.expected = now + (queue.end - pos) / max(speed, 0.5)
    if speed > records.STANDING:
        end_halt(car, now - 0.5)
    elif car.halt_end < NEVER:
        begin_halt(car, now, NEVER)
    if speed < 1.0 and not has_room(world, index, records.CAR_SPACING, 0.0):
        # The queue behind it reaches the entry, and moves again only when the wave gets there.
        wave_arrives = now + (pos - queue.start) / world.pipes[index].wave_speed
        queue.entry.clear, queue.entry.speed = max(queue.entry.clear, wave_arrives), 0.0
        queue.entry.accel, queue.entry.from_rest = kind.accel, True
    queue.out_of_reach = queue.end - pos
    allowed = min(
        _speed_at_end(world, car), NEVER if queue.head == slot else _speed_behind(world, slot)
    )
    if car.behind != NONE and edge.lane_count > 1 and has_space_to_record(world):
        _be_passed(world, car)
    return allowed


@kernel
def escort(world: World, places: Indices, motion: Floats) -> None:
    """`places` has each one's slot, leg and lane in turn, `motion` all positions, then speeds.

    Each position is replaced by the most that the vehicle's speed may be.
    """
    count = len(places) // 3
    for at in range(count):
        slot, leg, lane, pos = places[3 * at], places[3 * at + 1], places[3 * at + 2], motion[at]
        edge = world.edges[world.lanes[lane].edge]
        if not edge.start <= pos <= edge.stop:
            lane = NONE
        motion[at] = _escort(world, slot, leg, lane, pos, motion[count + at])
