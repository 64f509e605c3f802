"""What the coupling asks of the continuum: take this vehicle, release that one, is there room."""

from hybrid.macro.jit import Record, Records, inner, kernel
from hybrid.macro.pipes import equilibrium_speed
from hybrid.macro.traffic import gates, records
from hybrid.macro.traffic.halts import end_halt
from hybrid.macro.traffic.insertion import unqueue
from hybrid.macro.traffic.lanes import choose_pipe, has_room
from hybrid.macro.traffic.ledger import (
    account,
    describe_passage,
    enter,
    has_space_to_record,
    leave,
    pipe_at,
    plan,
    refresh,
)
from hybrid.macro.traffic.positions import locate, neighbours, since_detection
from hybrid.macro.traffic.records import NEVER, NONE, Flags, Indices, World

FULL = -1.0
SLOWEST_CLEARING = 3.0  # s in which a vehicle moves off by its own length


@kernel
def register(
    world: World,
    slot: int,
    serial: int,
    kind: int,
    speed_factor: float,
    route: tuple[int, int, int],
    arrival: tuple[int, float, float],
    escorted: bool,
) -> None:
    car = world.vehicles[slot]
    car.serial, car.kind, car.speed_factor, car.escorted = serial, kind, speed_factor, escorted
    car.route_start, car.route_at, car.route_end = route
    car.arrival_lane, car.arrival_pos, car.arrival_speed = arrival
    car.reach_leg, car.halt_begin, car.halt_end, car.earlier_halts = NONE, -NEVER, -NEVER, 0.0
    car.state, car.pipe, car.link, car.gap = records.OFF_ROAD, NONE, NONE, world.kinds[kind].tau
    car.density, car.next_options, car.forced_in = 0.0, 0, False
    car.distance, car.time_loss, car.waiting_time, car.halts = 0.0, 0.0, 0.0, 0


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
    car.state, car.depart_lane, car.entry_pos, car.entry_speed = records.WAITING, lane, pos, speed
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
    index = world.lanes[lane].first_pipe
    pipe, queue = world.pipes[index], world.queues[index]
    if not has_room(world, index, records.CAR_SPACING, 0.5 * records.CAR_SPACING):
        # A tight platoon may run ahead of the cells for a moment without being a queue.
        flowing = pipe.active and world.density[pipe.first_cell] < 0.4 * pipe.jam_density
        fits = queue.load + records.CAR_SPACING < queue.end - queue.start
        if not (flowing and fits and pipe.inlet < 2.0):
            return FULL
    if pipe.cell_count == 0:
        return NEVER if queue.held == records.NOT_HELD else 0.0
    speed = equilibrium_speed(pipe, world.tables, world.density[pipe.first_cell])
    return speed if pipe.active and speed < 0.8 * pipe.free_speed else NEVER


@kernel
def place(world: World, slot: int, lane: int, pos: float, speed: float, how: int) -> None:
    """Put a vehicle on the road."""
    car, now = world.vehicles[slot], world.clock[0].now
    index = pipe_at(world, lane, pos)
    if how == records.ARRIVING:
        kind, straight = world.kinds[car.kind], world.queues[index]
        crossed = now - (pos - straight.start) / max(speed, 1.0)
        index = choose_pipe(world, car, car.route_at, index, crossed)
        gates.pass_gate(straight.entry, kind, NONE, crossed, speed, NEVER, NEVER)
    ahead = world.queues[index].tail
    if how == records.IN_BETWEEN:
        ahead, _ = neighbours(world, lane, pos, now)
        if ahead != NONE and world.vehicles[ahead].pipe != index:
            ahead = NONE
    queue = world.queues[index]
    car.pos, car.speed = min(max(pos, queue.start), queue.end), speed
    car.distance += car.pos - pos
    enter(world, slot, index, ahead, now, records.CONTINUED)


@kernel
def release(world: World, slot: int, time: float, passing: float, pos: float, speed: float) -> None:
    """It passed the exit at `time` with the speed `passing`, and SUMO has it at `pos` now."""
    car, now = world.vehicles[slot], world.clock[0].now
    index = car.pipe
    queue = world.queues[index]
    # SUMO has just found its gap safe, so the gate need not keep the platoon's history.
    gates.pass_gate(queue.exit, world.kinds[car.kind], index, time, passing, car.cruise, NEVER)
    queue.exit.from_rest = False
    car.pos, car.speed = pos, speed
    leave(world, slot, now, records.CONTINUED)


@kernel
def withdraw(world: World, slot: int) -> None:
    """Take a vehicle off the road, or off the waiting list, at its `pos`."""
    car = world.vehicles[slot]
    if car.state == records.DRIVING:
        leave(world, slot, world.clock[0].now, records.CONTINUED)
    elif car.state == records.WAITING:
        unqueue(world, world.edges[world.lanes[car.depart_lane].edge], slot)
        car.state = records.OFF_ROAD


@kernel
def replan(world: World, index: int) -> None:
    """Start everyone in a pipe afresh from where they are, after a change of limit or route."""
    now = world.clock[0].now
    locate(world, index, now)
    slot, world.queues[index].entry.pace_until = world.queues[index].head, -NEVER
    while slot != NONE:
        car = world.vehicles[slot]
        if car.entered < now:
            car.entered, car.entry_pos, car.entry_speed = now, car.pos, car.speed
        car.reach_leg, was_stopped = NONE, car.cruise < records.STANDING
        plan(world, car)
        if was_stopped and car.cruise >= records.STANDING:
            end_halt(car, now)
        slot = car.behind
    refresh(world, index)


@kernel
def retype(world: World, slot: int, kind: int) -> None:
    """It keeps its size until the next pipe."""
    car = world.vehicles[slot]
    car.kind, car.reach_leg = kind, NONE
    if car.state == records.DRIVING:
        plan(world, car)
        refresh(world, car.pipe)


@kernel
def survey(world: World, pipes: Indices, book: bool) -> None:
    """Locate everyone in these pipes and, with `book`, bring their accounts up to date."""
    now = world.clock[0].now
    for index in pipes:
        slot = world.queues[index].head
        if slot != NONE:
            locate(world, index, now)
        while book and slot != NONE and has_space_to_record(world):
            car = world.vehicles[slot]
            if car.mark_time <= now:
                account(world, car, now, records.CONTINUED)
            slot = car.behind


@kernel
def open_passages(world: World, pipes: Indices, passages: Records) -> int:
    """Describe the passages under way in these pipes, and return how many there are."""
    now, count = world.clock[0].now, 0
    for index in pipes:
        slot = world.queues[index].head if world.queues[index].bay_link == NONE else NONE
        if slot != NONE:
            locate(world, index, now)
        while slot != NONE:
            car = world.vehicles[slot]
            if car.mark_time <= now and not car.escorted:
                describe_passage(world, car, now, records.CONTINUED, passages[count])
                count += 1
            slot = car.behind
    return count


@kernel
def detect(world: World, loops: Records, counted: Flags) -> None:
    """`counted` is by loop and kind."""
    now = world.clock[0].now
    for at in range(len(loops)):
        since = since_detection(world, loops[at], counted[at], now)
        if since < NEVER:
            loops[at].detected = now - since


@inner
def _reopen(gate: Record, now: float) -> None:
    gate.pace_until = -NEVER
    if gate.clear > now + SLOWEST_CLEARING:
        gate.clear, gate.speed, gate.from_rest = now + SLOWEST_CLEARING, 0.0, True


@kernel
def forget_pace(world: World, index: int) -> None:
    """A pipe's limit has changed, so the times that were reckoned at the old one are void."""
    queue, now = world.queues[index], world.clock[0].now
    _reopen(queue.entry, now)
    _reopen(queue.exit, now)
    lane = world.lanes[queue.lane]
    for at in range(lane.first_feeder, lane.first_feeder + lane.feeder_count):
        link = world.links[world.feeders[at]]
        _reopen(world.queues[link.from_pipe].exit, now)
        if link.bay != NONE:
            _reopen(world.queues[link.bay].exit, now)
