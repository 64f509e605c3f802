"""What the coupling asks of the continuum: take this vehicle, release that one, is there room."""

from hybrid.jit import Records, inner, kernel
from hybrid.macro.cross_sections import record_crossing
from hybrid.macro.link.cells import cell_speed
from hybrid.macro.link.loops import since_detection
from hybrid.macro.link.positions import locate, neighbours
from hybrid.macro.link.supply import has_room
from hybrid.macro.parameters import (
    CAR_SPACING,
    FLOWING,
    PLATOON_DENSITY,
    SLOWEST_CLEARING,
    STANDING,
)
from hybrid.macro.state.account import account, describe_passage, end_halt, has_space_to_record
from hybrid.macro.state.records import (
    ARRIVING,
    CONTINUED,
    DRIVING,
    IN_BETWEEN,
    NEVER,
    NONE,
    NOT_HELD,
    OFF_ROAD,
    WAITING,
    CrossSection,
    Flags,
    Indices,
    World,
)
from hybrid.macro.state.topology import ahead_of, edge_of, segment_at
from hybrid.macro.transfer.insertion import unqueue
from hybrid.macro.transfer.segments import choose_segment, enter, leave, plan, refresh

FULL = -1.0


@kernel
def register(
    world: World,
    slot: int,
    serial: int,
    vtype: int,
    speed_factor: float,
    route: tuple[int, int, int],
    arrival: tuple[int, float, float],
    is_ghost: bool,
) -> None:
    car = world.vehicles[slot]
    car.serial, car.vtype, car.speed_factor, car.is_ghost = serial, vtype, speed_factor, is_ghost
    car.route_start, car.route_at, car.route_end = route
    car.arrival_lane, car.arrival_pos, car.arrival_speed = arrival
    car.reach_leg, car.halt_begin, car.halt_end, car.earlier_halts = NONE, -NEVER, -NEVER, 0.0
    car.state, car.segment, car.link, car.gap = OFF_ROAD, NONE, NONE, world.vtypes[vtype].tau
    car.density, car.next_options, car.forced_in = 0.0, 0, False
    car.distance, car.time_loss, car.waiting_time, car.halts = 0.0, 0.0, 0.0, 0
    car.halt_rank, car.set_off = 0, -NEVER


@kernel
def await_departure(
    world: World,
    slot: int,
    rules: tuple[int, int, int],
    lane: int,
    pos: float,
    speed: float,
    time: float,
    due: float,
) -> None:
    car, edge = world.vehicles[slot], world.edges[world.lanes[lane].edge]
    car.lane_rule, car.pos_rule, car.speed_rule = rules
    car.state, car.depart_lane, car.entry_pos, car.entry_speed = WAITING, lane, pos, speed
    car.entered, car.due, car.next_waiting = time, due, NONE
    if edge.last_waiting == NONE:
        edge.first_waiting = slot
    else:
        world.vehicles[edge.last_waiting].next_waiting = slot
    edge.last_waiting, world.awaited[world.lanes[lane].edge] = slot, True
    world.clock[0].waiting += 1


@kernel
def entry_speed(world: World, lane: int) -> float:
    """The speed at which a lane takes SUMO's vehicles: NEVER if any will do, FULL if none."""
    index = world.lanes[lane].first_segment
    cells, segment = world.cells[index], world.segments[index]
    if segment.ghosts and segment.entry.from_rest and segment.entry.clear > world.clock[0].now + 1:
        return FULL  # the queue behind a bus has yet to move off here
    if not has_room(world, index, CAR_SPACING, 0.5 * CAR_SPACING):
        # A tight platoon may run ahead of the cells for a moment without being a queue.
        flowing = (
            cells.active and world.density[cells.first_cell] < PLATOON_DENSITY * cells.jam_density
        )
        fits = segment.load + CAR_SPACING < segment.end - segment.start
        if not (flowing and fits and cells.inlet < 2.0):
            return FULL
    if cells.cell_count == 0:
        return NEVER if segment.held == NOT_HELD else 0.0
    speed = cell_speed(world, index, 0)
    return speed if cells.active and speed < FLOWING * cells.free_speed else NEVER


@kernel
def place(world: World, slot: int, lane: int, pos: float, speed: float, how: int) -> None:
    """Put a vehicle on the road."""
    car, now = world.vehicles[slot], world.clock[0].now
    index = segment_at(world, lane, pos)
    if how == ARRIVING:
        vtype, straight = world.vtypes[car.vtype], world.segments[index]
        crossed = now - (pos - straight.start) / max(speed, 1.0)
        chosen = choose_segment(world, car, car.route_at, index, crossed)
        # SUMO's driver has just had the choice, so only the route can call for another lane.
        if not (car.next_options >> (lane - edge_of(world, straight).first_lane)) & 1:
            index = chosen
        record_crossing(straight.entry, vtype, NONE, crossed, speed, NEVER, NEVER)
    ahead = world.segments[index].tail
    if how == IN_BETWEEN:
        ahead, _ = neighbours(world, lane, pos, now)
        if ahead != NONE and world.vehicles[ahead].segment != index:
            ahead = NONE
    segment = world.segments[index]
    car.pos, car.speed = min(max(pos, segment.start), segment.end), speed
    car.distance += car.pos - pos
    enter(world, slot, index, ahead, now, CONTINUED)


@kernel
def release(world: World, slot: int, time: float, passing: float, pos: float, speed: float) -> None:
    """It passed the exit at `time` with the speed `passing`, and SUMO has it at `pos` now."""
    car, now = world.vehicles[slot], world.clock[0].now
    index = car.segment
    segment = world.segments[index]
    # SUMO has just found its gap safe, so the exit need not keep the platoon's history.
    record_crossing(segment.exit, world.vtypes[car.vtype], index, time, passing, car.cruise, NEVER)
    segment.exit.from_rest = False
    car.pos, car.speed = pos, speed
    leave(world, slot, now, CONTINUED)


@kernel
def withdraw(world: World, slot: int) -> None:
    """Take a vehicle off the road, or off the waiting list, at its `pos`."""
    car = world.vehicles[slot]
    if car.state == DRIVING:
        leave(world, slot, world.clock[0].now, CONTINUED)
    elif car.state == WAITING:
        unqueue(world, world.edges[world.lanes[car.depart_lane].edge], slot)
        car.state = OFF_ROAD


@kernel
def replan(world: World, index: int) -> None:
    """Start everyone in a segment afresh from where they are, after a change of limit or route."""
    now = world.clock[0].now
    locate(world, index, now)
    slot, world.segments[index].entry.pace_until = world.segments[index].head, -NEVER
    ahead = NONE
    while slot != NONE:
        car = world.vehicles[slot]
        if car.entered < now:
            car.entered, car.entry_pos, car.entry_speed = now, car.pos, car.speed
        car.reach_leg, was_stopped = NONE, car.cruise < STANDING
        plan(world, car, ahead)
        if was_stopped and car.cruise >= STANDING:
            end_halt(car, now)
        ahead, slot = slot, car.behind
    refresh(world, index)


@kernel
def retype(world: World, slot: int, vtype: int, speed_factor: float) -> None:
    """It keeps its size until the next segment."""
    car = world.vehicles[slot]
    car.vtype, car.speed_factor, car.reach_leg = vtype, speed_factor, NONE
    if car.state == DRIVING:
        plan(world, car, ahead_of(world, slot))
        refresh(world, car.segment)


@kernel
def survey(world: World, indices: Indices, book: bool) -> None:
    """Locate everyone in these segments and, with `book`, bring their accounts up to date."""
    now = world.clock[0].now
    for index in indices:
        slot = world.segments[index].head
        if slot != NONE:
            locate(world, index, now)
        while book and slot != NONE and has_space_to_record(world):
            car = world.vehicles[slot]
            if car.mark_time <= now:
                account(world, car, now, CONTINUED)
            slot = car.behind


@kernel
def open_passages(world: World, indices: Indices, passages: Records) -> int:
    """Describe the passages under way in these segments, and return how many there are."""
    now, count = world.clock[0].now, 0
    for index in indices:
        slot = world.segments[index].head if world.segments[index].bay_link == NONE else NONE
        if slot != NONE:
            locate(world, index, now)
        while slot != NONE:
            car = world.vehicles[slot]
            if car.mark_time <= now and not car.is_ghost:
                describe_passage(world, car, now, CONTINUED, passages[count])
                count += 1
            slot = car.behind
    return count


@kernel
def detect(world: World, loops: Records, counted: Flags) -> None:
    """`counted` is by loop and vehicle type."""
    now = world.clock[0].now
    for at in range(len(loops)):
        since = since_detection(world, loops[at], counted[at], now)
        if since < NEVER:
            loops[at].detected = now - since


@inner
def _reopen(cross_section: CrossSection, now: float) -> None:
    cross_section.pace_until = -NEVER
    if cross_section.clear > now + SLOWEST_CLEARING:
        cross_section.clear = now + SLOWEST_CLEARING
        cross_section.speed, cross_section.from_rest = 0.0, True


@kernel
def forget_pace(world: World, index: int) -> None:
    """A segment's limit has changed, so the times that were reckoned at the old one are void."""
    segment, now = world.segments[index], world.clock[0].now
    _reopen(segment.entry, now)
    _reopen(segment.exit, now)
    lane = world.lanes[segment.lane]
    for at in range(lane.first_feeder, lane.first_feeder + lane.feeder_count):
        link = world.links[world.feeders[at]]
        _reopen(world.segments[link.from_segment].exit, now)
        if link.bay != NONE:
            _reopen(world.segments[link.bay].exit, now)
