"""Estimates where vehicles are, from the field.

Insertions and lane changes go by these estimates. Each is made afresh from the state of the
traffic, so asking for one changes nothing.
"""

from hybrid.macro.jit import Record, inner
from hybrid.macro.pipes import equilibrium_speed
from hybrid.macro.traffic.gates import AT_REST
from hybrid.macro.traffic.kinematics import safe_speed
from hybrid.macro.traffic.records import CAR_SPACING, NEVER, NONE, NOT_HELD, Flags, World

STOP_LINE_GAP = 1.0  # m
CREEPING = 0.5  # m/s, the least speed of a vehicle that does not stand


@inner
def _unhindered(car: Record, accel: float, time: float) -> tuple[float, float]:
    elapsed = max(time - car.entered, 0.0)
    speed = min(car.entry_speed, car.cruise)
    speeding_up = min(elapsed, (car.cruise - speed) / accel)
    reached = speed + accel * speeding_up
    covered = 0.5 * (speed + reached) * speeding_up + reached * (elapsed - speeding_up)
    return car.entry_pos + covered, reached


@inner
def _limit_of_head(world: World, queue: Record, time: float) -> tuple[float, float]:
    """How far the head can be, and how fast: where the last to leave was a time gap ago."""
    if queue.held != NOT_HELD:
        return max(queue.end - STOP_LINE_GAP, queue.start), 0.0
    gate, head = queue.exit, world.vehicles[queue.head]
    since, duration = time - head.gap - gate.crossed, gate.clear - gate.crossed
    if since >= duration or duration <= 0.0:
        return queue.end, gate.speed
    spacing = world.kinds[head.kind].spacing
    crossing = max(2.0 * spacing / duration - gate.speed, 0.0)
    speed = crossing + (gate.speed - crossing) * max(since, 0.0) / duration
    return queue.end - spacing + 0.5 * (crossing + speed) * since, speed


@inner
def _standing_or_rolling(car: Record, kind: Record, flowing: float, time: float) -> float:
    if car.halt_begin <= time < car.halt_end:
        return 0.0
    speed = car.speed if car.speed > AT_REST else max(car.speed, min(flowing, AT_REST))
    return float(
        max(min(speed, kind.accel * (time - car.halt_end + 0.5)), min(CREEPING, car.cruise))
    )


@inner
def locate(world: World, index: int, time: float) -> None:
    """Set `pos` and `speed` of everyone in a pipe.

    A vehicle is where it would be on an empty road, unless the cells put the traffic ahead of it
    further back than that.
    """
    queue, pipe = world.queues[index], world.pipes[index]
    packing = world.edges[world.lanes[queue.lane].edge].own_packing
    if queue.count == 0:
        return
    limit, limit_speed = _limit_of_head(world, queue, time)
    behind_leader, leader_speed, leader_accel = NEVER, 0.0, 0.0
    cell, passed, mass_ahead = pipe.cell_count - 1, 0.0, pipe.outlet
    slot, free_speed = queue.head, 0.0
    while slot != NONE:
        car = world.vehicles[slot]
        kind = world.kinds[car.kind]
        if slot != queue.head and cell >= 0:
            # The middle of the leader's mass is sharp even where diffusion has smeared its ends.
            middle = mass_ahead - 0.5
            held = world.density[pipe.first_cell + cell] * pipe.cell_length
            while cell > 0 and passed + held < middle:
                passed, cell = passed + held, cell - 1
                held = world.density[pipe.first_cell + cell] * pipe.cell_length
            inside = min(max(middle - passed, 0.0) / max(held, 1e-9), 1.0)
            place = queue.start + (cell + 1 - inside) * pipe.cell_length - 0.5 * CAR_SPACING
            flowing = equilibrium_speed(pipe, world.tables, held / pipe.cell_length)
            limit, limit_speed = NEVER, flowing
            if flowing < 0.9 * pipe.free_speed:
                limit = place
            if flowing < AT_REST and car.ready < time:  # the queue's start has not reached it yet
                leader_speed = min(leader_speed, flowing)
        if not car.escorted:
            car.pos, car.speed = _unhindered(car, kind.accel, time)
            free_pos, free_speed = car.pos, car.speed
            following = behind_leader - min(leader_speed, car.speed) * kind.tau
            if car.pos > following:
                # One that was inserted closer than that falls back only gradually.
                kept_pace = max(min(car.entry_speed, leader_speed) - kind.dawdling[1], 0.0)
                kept_up = kept_pace * (time - car.entered)
                car.pos = min(car.pos, max(following, car.entry_pos + kept_up), behind_leader)
                safe = safe_speed(kind, behind_leader - car.pos, leader_speed)
                lagging = max(leader_speed - leader_accel * kind.tau, kept_pace)
                car.speed = min(car.speed, lagging, safe)
            if car.pos > limit:
                car.pos, car.speed = limit, min(car.speed, limit_speed)
            car.pos = max(min(car.pos, queue.end), queue.start)
            car.lag = (free_pos - car.pos) / max(free_speed, 1.0)
        behind_leader, leader_speed = car.pos - kind.spacing / packing, car.speed
        leader_accel = kind.accel * (car.entry_speed < car.speed < car.cruise)
        if not car.escorted:
            car.speed = _standing_or_rolling(car, kind, min(limit_speed, free_speed), time)
        mass_ahead += car.mass
        slot = car.behind


@inner
def neighbours(world: World, lane_index: int, pos: float, time: float) -> tuple[int, int]:
    """The nearest vehicles at or ahead of `pos`, and behind it, located."""
    lane = world.lanes[lane_index]
    leader, follower = NONE, NONE
    for index in range(lane.first_pipe, lane.first_pipe + world.edges[lane.edge].segments):
        if leader != NONE:
            break
        if world.queues[index].count:
            locate(world, index, time)
        slot = world.queues[index].head
        while slot != NONE and world.vehicles[slot].pos >= pos:
            leader, slot = slot, world.vehicles[slot].behind
        if slot != NONE:
            follower = slot
    return leader, follower


@inner
def since_detection(world: World, loop: Record, counted: Flags, time: float) -> float:
    """Seconds since a vehicle of the `counted` kinds last covered a loop, as far as one can see."""
    lane, since = world.lanes[loop.lane], NEVER
    last = lane.first_pipe + world.edges[lane.edge].segments - 1
    for index in range(lane.first_pipe, last + 1):
        queue = world.queues[index]
        slot = queue.head if queue.end >= loop.pos and since == NEVER else NONE
        if slot != NONE:
            locate(world, index, time)
        while slot != NONE and world.vehicles[slot].pos >= loop.pos:
            car = world.vehicles[slot]
            if counted[car.kind]:
                beyond = car.pos - world.kinds[car.kind].length - loop.pos - loop.length
                since = max(beyond, 0.0) / max(car.speed, 1.0)
            slot = car.behind
    queue = world.queues[last]
    if since < NEVER or queue.exit.source == NONE or not counted[queue.last_kind]:
        return float(since)
    beyond = max(queue.end - loop.pos - loop.length - world.kinds[queue.last_kind].length, 0.0)
    return float(
        max(time - queue.exit.crossed + beyond / max(queue.exit.speed, 0.5 * lane.speed), 0.0)
    )
