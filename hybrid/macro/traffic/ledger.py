"""Puts a vehicle into a pipe or takes it out, keeping cells, ledger and accounts in step."""

from hybrid.macro.jit import Record, inner
from hybrid.macro.traffic import records
from hybrid.macro.traffic.best_lanes import choose_link
from hybrid.macro.traffic.cruising import cruise_on_pipe
from hybrid.macro.traffic.kinematics import (
    desired_speed,
    limit_on,
    time_gap,
    travel,
)
from hybrid.macro.traffic.priority import approach_speed
from hybrid.macro.traffic.records import CAR_SPACING, NEVER, NONE, NOT_HELD, STANDING, World

SHORTEST_HALT = 1.5  # s of delay that braking alone absorbs


@inner
def notify(world: World, what: int, slot: int, lane: int, time: float, speed: float) -> None:
    clock = world.clock[0]
    notice = world.notices[clock.notice_count]
    clock.notice_count += 1
    notice.what, notice.vehicle, notice.lane = what, slot, lane
    notice.time, notice.pos, notice.speed = time, world.vehicles[slot].pos, speed


@inner
def has_space_to_record(world: World) -> bool:
    clock = world.clock[0]
    passages_left = len(world.passages) - clock.passage_count
    return bool(min(passages_left, len(world.notices) - clock.notice_count) > 4)


@inner
def standing_since(world: World, queue: Record) -> float:
    return float(max(world.vehicles[queue.head].ready, queue.exit.clear + SHORTEST_HALT))


@inner
def waited_by(car: Record, time: float) -> float:
    """Seconds for which the vehicle has stood since the continuum took it."""
    return float(car.earlier_halts + max(min(car.halt_end, time) - car.halt_begin, 0.0))


@inner
def describe_passage(world: World, car: Record, time: float, closing: int, passage: Record) -> None:
    """The way from the vehicle's mark to `car.pos`."""
    queue, kind = world.queues[car.pipe], world.kinds[car.kind]
    time, pos = max(time, car.mark_time), max(car.pos, car.mark_pos)
    desired = desired_speed(kind, car.speed_factor, limit_on(world, world.lanes[queue.lane], kind))
    passage.serial, passage.kind, passage.lane = car.serial, car.kind, queue.lane
    passage.opening, passage.closing = car.opening, closing
    passage.begin, passage.end, passage.end_speed = car.mark_time, time, car.speed
    passage.from_pos, passage.to_pos = car.mark_pos, pos
    passage.time_loss = max(time - car.mark_time - (pos - car.mark_pos) / desired, 0.0)
    passage.waiting_time = min(
        max(waited_by(car, time) - car.mark_waited, 0.0), time - car.mark_time
    )


@inner
def account(world: World, car: Record, time: float, closing: int) -> None:
    """Book a passage. Only the traffic may cause that, never an output that wants to know."""
    clock = world.clock[0]
    passage = world.passages[clock.passage_count]
    describe_passage(world, car, time, closing, passage)
    clock.passage_count += world.queues[car.pipe].bay_link == NONE and not car.escorted
    car.distance += passage.to_pos - car.mark_pos
    car.time_loss += passage.time_loss
    car.waiting_time += passage.waiting_time
    car.mark_time, car.mark_pos = passage.end, passage.to_pos
    car.mark_waited, car.opening = waited_by(car, passage.end), records.CONTINUED


@inner
def plan(world: World, car: Record) -> None:
    """Work out how and when the vehicle could leave its pipe if the road were empty."""
    queue, kind = world.queues[car.pipe], world.kinds[car.kind]
    edge = world.edges[world.lanes[queue.lane].edge]
    cruise, end, end_speed = cruise_on_pipe(world, car), queue.end, NEVER
    queue.cruise_sum += cruise - car.cruise
    queue.ending_here -= car.ends_here
    car.cruise, car.link, car.ends_here = cruise, queue.bay_link, False
    if car.escorted:
        car.ready, car.expected = NEVER, car.entered + (end - car.entry_pos) / cruise
        return
    if queue.bay_link != NONE:
        end_speed = approach_speed(world, world.links[car.link], kind, True)
    elif car.route_at == car.route_end - 1:
        car.ends_here = car.arrival_pos < end - 1.0
        queue.ending_here += car.ends_here
        if queue.is_last and not edge.has_exit:
            end_speed = car.arrival_speed
    elif queue.is_last and not edge.has_exit:
        car.link = choose_link(world, car, queue.lane)
        if car.link != NONE:
            link = world.links[car.link]
            allowed = desired_speed(kind, car.speed_factor, link.speed)
            end_speed = min(allowed, approach_speed(world, link, kind, False))
    duration, car.ready_speed = travel(
        end - car.entry_pos, car.entry_speed, cruise, end_speed, kind.accel, kind.decel
    )
    car.ready = car.expected = car.entered + duration


@inner
def refresh(world: World, index: int) -> None:
    """Fit the pipe's diagram to the vehicles in it, and its alarm to the first of them."""
    queue, pipe = world.queues[index], world.pipes[index]
    if queue.count == 0:
        # What the cells still hold belongs to vehicles that have gone.
        for cell in range(pipe.first_cell, pipe.first_cell + pipe.cell_count):
            world.density[cell] = 0.0
        pipe.active, pipe.inlet, pipe.outlet = False, 0.0, 0.0
        queue.load, queue.gap_sum, queue.cruise_sum = 0.0, 0.0, 0.0
        world.wake[index] = NEVER
        return
    pipe.active = pipe.cell_count > 0
    lane = world.lanes[queue.lane]
    if world.edges[lane.edge].own_gap > 0.0:
        pipe.free_speed = max(lane.speed * world.edges[lane.edge].speed_factor, 1e-3)
    else:
        pipe.free_speed = max(queue.cruise_sum / queue.count, 1e-3)
        pipe.wave_speed = queue.load / (queue.gap_sum * pipe.jam_density * CAR_SPACING)
    head = world.vehicles[queue.head]
    is_restless = queue.ending_here or queue.escorted or head.cruise < STANDING
    world.wake[index] = -NEVER if is_restless else head.ready


@inner
def _deposit(world: World, index: int, pos: float, mass: float) -> None:
    """Add mass at a position; what does not fit there backs up towards the inlet."""
    queue, pipe = world.queues[index], world.pipes[index]
    if pipe.cell_count == 0:
        return
    nearest = min(int((pos - queue.start) / pipe.cell_length), pipe.cell_count - 1)
    for cell in range(pipe.first_cell + nearest, pipe.first_cell, -1):
        taken = min(mass, max(pipe.jam_density - world.density[cell], 0.0) * pipe.cell_length)
        world.density[cell] += taken / pipe.cell_length
        mass -= taken
    pipe.inlet += mass


@inner
def enter(world: World, slot: int, index: int, ahead: int, time: float, opening: int) -> None:
    """Put a vehicle into a pipe at its `pos` and `speed`, behind the vehicle `ahead`."""
    car, queue = world.vehicles[slot], world.queues[index]
    kind, lane = world.kinds[car.kind], world.lanes[queue.lane]
    edge = world.edges[lane.edge]
    if ahead == NONE:
        car.behind, queue.head = queue.head, slot
        queue.held, queue.red_light = NOT_HELD, NONE
    else:
        car.behind, world.vehicles[ahead].behind = world.vehicles[ahead].behind, slot
    if car.behind == NONE:
        queue.tail = slot
    car.state, car.pipe, car.opening = records.DRIVING, index, opening
    car.entered, car.entry_pos, car.entry_speed = time, car.pos, car.speed
    car.mark_time, car.mark_pos, car.mark_waited = time, car.pos, waited_by(car, time)
    car.mass, car.cruise, car.ends_here = kind.spacing / CAR_SPACING, 0.0, False
    car.gap = time_gap(kind, edge, lane.speed, False) * edge.headway_factor
    car.options = car.next_options * (queue.bay_link == NONE)
    queue.count += 1
    queue.escorted += car.escorted
    queue.load += kind.spacing
    queue.gap_sum += car.gap
    world.clock[0].driving += not car.escorted
    world.pipes[index].inlet_speed = car.speed
    _deposit(world, index, car.pos, car.mass)
    plan(world, car)
    refresh(world, index)
    if edge.watched and opening == records.ENTERED:
        notify(world, records.ON_WATCHED_EDGE, slot, queue.lane, time, car.speed)


@inner
def leave(world: World, slot: int, time: float, closing: int) -> None:
    """Take a vehicle out of its pipe at its `pos` and `speed`."""
    car = world.vehicles[slot]
    index = car.pipe
    queue, pipe = world.queues[index], world.pipes[index]
    account(world, car, time, closing)
    ahead = NONE
    if queue.head == slot:
        queue.yielding_to, queue.last_kind = NONE, car.kind
        queue.head, queue.held, queue.red_light = car.behind, NOT_HELD, NONE
    else:
        ahead = queue.head
        while world.vehicles[ahead].behind != slot:
            ahead = world.vehicles[ahead].behind
        world.vehicles[ahead].behind = car.behind
    if queue.tail == slot:
        queue.tail = ahead
    queue.count -= 1
    queue.escorted -= car.escorted
    queue.ending_here -= car.ends_here
    queue.load -= car.mass * CAR_SPACING
    queue.gap_sum -= car.gap
    queue.cruise_sum -= car.cruise
    queue.last_mass = car.mass
    if car.escorted:
        queue.out_of_reach = 0.0
    if pipe.cell_count:
        pipe.outlet += car.mass
    world.clock[0].driving -= not car.escorted
    car.state, car.pipe = records.OFF_ROAD, NONE
    refresh(world, index)


@inner
def pipe_at(world: World, lane_index: int, pos: float) -> int:
    index = world.lanes[lane_index].first_pipe
    while not world.queues[index].is_last and pos >= world.queues[index].end:
        index += 1
    return int(index)
