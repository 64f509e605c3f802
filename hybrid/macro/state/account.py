"""A vehicle's halts and totals, and the passages and notices that tell of them."""

from hybrid.jit import inner
from hybrid.macro.kinematics import desired_speed, limit_on
from hybrid.macro.parameters import MOVING_OFF
from hybrid.macro.state.records import CONTINUED, NONE, Passage, Segment, Vehicle, World

PER_MOVE = 4  # passages or notices, at most


@inner
def begin_halt(car: Vehicle, begin: float, end: float) -> None:
    car.earlier_halts += max(car.halt_end - car.halt_begin, 0.0)
    car.halt_begin, car.halt_end = begin, end
    car.halts += 1


@inner
def end_halt(car: Vehicle, time: float) -> None:
    car.halt_end = max(min(car.halt_end, time), car.halt_begin)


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
    return bool(min(passages_left, len(world.notices) - clock.notice_count) > PER_MOVE)


@inner
def standing_since(world: World, segment: Segment) -> float:
    return float(max(world.vehicles[segment.head].ready, segment.exit.clear))


@inner
def waited_by(car: Vehicle, time: float) -> float:
    """Seconds for which the vehicle has stood since the continuum took it."""
    return float(car.earlier_halts + max(min(car.halt_end, time) - car.halt_begin, 0.0))


@inner
def describe_passage(
    world: World, car: Vehicle, time: float, closing: int, passage: Passage
) -> None:
    """The way from the vehicle's mark to `car.pos`."""
    segment, vtype = world.segments[car.segment], world.vtypes[car.vtype]
    time, pos = max(time, car.mark_time), max(car.pos, car.mark_pos)
    desired = desired_speed(
        vtype, car.speed_factor, limit_on(world, world.lanes[segment.lane], vtype)
    )
    passage.serial, passage.vtype, passage.lane = car.serial, car.vtype, segment.lane
    passage.opening, passage.closing = car.opening, closing
    passage.begin, passage.end, passage.end_speed = car.mark_time, time, car.speed
    passage.from_pos, passage.to_pos = car.mark_pos, pos
    driving = (pos - car.mark_pos) / max(car.speed, MOVING_OFF)
    passage.in_junction = max(min(car.fits_since, time - driving) - car.mark_time, 0.0)
    passage.time_loss = max(time - car.mark_time - (pos - car.mark_pos) / desired, 0.0)
    passage.waiting_time = min(
        max(waited_by(car, time) - car.mark_waited, 0.0), time - car.mark_time
    )


@inner
def account(world: World, car: Vehicle, time: float, closing: int) -> None:
    """Book a passage. Only the traffic may cause that, never an output that wants to know."""
    clock = world.clock[0]
    passage = world.passages[clock.passage_count]
    describe_passage(world, car, time, closing, passage)
    clock.passage_count += world.segments[car.segment].bay_link == NONE and not car.is_ghost
    car.distance += passage.to_pos - car.mark_pos
    car.time_loss += passage.time_loss
    car.waiting_time += passage.waiting_time
    car.mark_time, car.mark_pos = passage.end, passage.to_pos
    car.mark_waited, car.opening = waited_by(car, passage.end), CONTINUED
