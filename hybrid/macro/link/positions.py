"""Estimates where vehicles are, from the field.

Insertions and lane changes go by these estimates. Each is made afresh from the state of the
traffic, so asking for one changes nothing.
"""

from hybrid.jit import inner
from hybrid.macro.following import safe_speed
from hybrid.macro.link.cells import cell_speed
from hybrid.macro.parameters import AT_REST, CAR_SPACING, CREEPING, STOP_LINE_GAP
from hybrid.macro.state.records import NEVER, NONE, NOT_HELD, Segment, Vehicle, VehicleType, World
from hybrid.macro.state.topology import edge_of


@inner
def _unhindered(car: Vehicle, accel: float, time: float) -> tuple[float, float]:
    elapsed = max(time - car.entered, 0.0)
    speed = min(car.entry_speed, car.cruise)
    speeding_up = min(elapsed, (car.cruise - speed) / accel)
    reached = speed + accel * speeding_up
    covered = 0.5 * (speed + reached) * speeding_up + reached * (elapsed - speeding_up)
    return car.entry_pos + covered, reached


@inner
def _limit_of_head(world: World, segment: Segment, time: float) -> tuple[float, float]:
    """How far the head can be, and how fast: where the last to leave was a time gap ago."""
    if segment.held != NOT_HELD:
        return max(segment.end - STOP_LINE_GAP, segment.start), 0.0
    cross_section, head = segment.exit, world.vehicles[segment.head]
    since, duration = (
        time - head.gap - cross_section.crossed,
        cross_section.clear - cross_section.crossed,
    )
    if since >= duration or duration <= 0.0:
        return segment.end, cross_section.speed
    spacing = world.vtypes[head.vtype].spacing
    crossing = max(2.0 * spacing / duration - cross_section.speed, 0.0)
    speed = crossing + (cross_section.speed - crossing) * max(since, 0.0) / duration
    return segment.end - spacing + 0.5 * (crossing + speed) * since, speed


@inner
def _standing_or_rolling(car: Vehicle, vtype: VehicleType, flowing: float, time: float) -> float:
    if car.halt_begin <= time < car.halt_end:
        return 0.0
    speed = car.speed if car.speed > AT_REST else max(car.speed, min(flowing, AT_REST))
    return float(
        max(min(speed, vtype.accel * (time - car.halt_end + 0.5)), min(CREEPING, car.cruise))
    )


@inner
def locate(world: World, index: int, time: float) -> None:
    """Set `pos` and `speed` of everyone in a segment.

    A vehicle is where it would be on an empty road, unless the cells put the traffic ahead of it
    further back than that.
    """
    segment, cells = world.segments[index], world.cells[index]
    packing = edge_of(world, segment).own_packing
    if segment.count == 0:
        return
    limit, limit_speed = _limit_of_head(world, segment, time)
    behind_leader, leader_speed, leader_accel = NEVER, 0.0, 0.0
    cell, passed, mass_ahead = cells.cell_count - 1, 0.0, cells.outlet
    slot, free_speed = segment.head, 0.0
    while slot != NONE:
        car = world.vehicles[slot]
        vtype = world.vtypes[car.vtype]
        if slot != segment.head and cell >= 0:
            # The middle of the leader's mass is sharp even where diffusion has smeared its ends.
            middle = mass_ahead - 0.5
            held = world.density[cells.first_cell + cell] * cells.cell_length
            while cell > 0 and passed + held < middle:
                passed, cell = passed + held, cell - 1
                held = world.density[cells.first_cell + cell] * cells.cell_length
            inside = min(max(middle - passed, 0.0) / max(held, 1e-9), 1.0)
            place = segment.start + (cell + 1 - inside) * cells.cell_length - 0.5 * CAR_SPACING
            flowing = cell_speed(world, index, cell)
            limit, limit_speed = place if flowing < cells.free_speed else NEVER, flowing
            if flowing < AT_REST and car.ready < time:  # the queue's start has not reached it yet
                leader_speed = min(leader_speed, flowing)
        if not car.is_ghost:
            car.pos, car.speed = _unhindered(car, vtype.accel, time)
            free_pos, free_speed = car.pos, car.speed
            following = behind_leader - min(leader_speed, car.speed) * vtype.tau
            if car.pos > following:
                # One that was inserted closer than that falls back only gradually.
                kept_pace = max(min(car.entry_speed, leader_speed) - vtype.dawdling[1], 0.0)
                kept_up = kept_pace * (time - car.entered)
                car.pos = min(car.pos, max(following, car.entry_pos + kept_up), behind_leader)
                safe = safe_speed(vtype, behind_leader - car.pos, vtype, leader_speed)
                lagging = max(leader_speed - leader_accel * vtype.tau, kept_pace)
                car.speed = min(car.speed, lagging, safe)
            if car.pos > limit:
                car.pos, car.speed = limit, min(car.speed, limit_speed)
            car.pos = max(min(car.pos, segment.end), segment.start)
            car.lag = (free_pos - car.pos) / max(free_speed, 1.0)
        behind_leader, leader_speed = car.pos - vtype.spacing / packing, car.speed
        leader_accel = vtype.accel * (car.entry_speed < car.speed < car.cruise)
        if not car.is_ghost:
            car.speed = _standing_or_rolling(car, vtype, min(limit_speed, free_speed), time)
        mass_ahead += car.mass
        slot = car.behind


@inner
def neighbours(world: World, lane_index: int, pos: float, time: float) -> tuple[int, int]:
    """The nearest vehicles at or ahead of `pos`, and behind it, located."""
    lane = world.lanes[lane_index]
    leader, follower = NONE, NONE
    for index in range(
        lane.first_segment, lane.first_segment + world.edges[lane.edge].segment_count
    ):
        if leader != NONE:
            break
        if world.segments[index].count:
            locate(world, index, time)
        slot = world.segments[index].head
        while slot != NONE and world.vehicles[slot].pos >= pos:
            leader, slot = slot, world.vehicles[slot].behind
        if slot != NONE:
            follower = slot
    return leader, follower
