"""Who stands still, as opposed to creeping. This decides waiting times, and not who may go.

A halt begins at the head of a queue and travels upstream from driver to driver, by Newell's rule.
Each one stands a little less than the one before, so brief halts die out and long ones last.
"""

from hybrid.macro.jit import Record, inner
from hybrid.macro.traffic import records
from hybrid.macro.traffic.positions import locate
from hybrid.macro.traffic.records import NEVER, NONE, STANDING, World


@inner
def begin_halt(car: Record, begin: float, end: float) -> None:
    car.earlier_halts += max(car.halt_end - car.halt_begin, 0.0)
    car.halt_begin, car.halt_end = begin, end
    car.halts += 1


@inner
def end_halt(car: Record, time: float) -> None:
    car.halt_end = max(min(car.halt_end, time), car.halt_begin)


@inner
def _pipe_ahead(world: World, index: int) -> int:
    queue = world.queues[index]
    if not queue.is_last:
        return index + 1
    link = world.vehicles[queue.head].link
    return int(NONE if link == NONE else world.lanes[world.links[link].to_lane].first_pipe)


@inner
def _halt_of_head(world: World, index: int) -> tuple[float, float]:
    """When the first vehicle has to stand, if it is there by then."""
    queue, habits = world.queues[index], world.habits[0]
    head, ahead = world.vehicles[queue.head], _pipe_ahead(world, index)
    if head.cruise < STANDING:
        return head.entered, NEVER
    if queue.exit.clear > world.clock[0].now + habits.creeping_headway:  # so does its leader
        return queue.exit.crossed, NEVER
    if queue.held == records.HELD_BY_RULE or (queue.held != records.NOT_HELD and ahead == NONE):
        return queue.exit.clear + head.gap + habits.moving_up, NEVER
    stuck_from = queue.exit.crossed + habits.creeping_headway
    if queue.held != records.NOT_HELD and stuck_from <= world.clock[0].now:
        return stuck_from, NEVER
    if ahead != NONE and world.queues[ahead].count:
        onto = world.queues[ahead]
        if queue.held != records.NOT_HELD or 2.0 * onto.load > onto.end - onto.start:
            tail = world.vehicles[onto.tail]
            return tail.halt_begin + head.gap + habits.halt_fading, tail.halt_end + head.gap
    return NEVER, queue.exit.crossed + head.gap


@inner
def pass_halts_on(world: World, index: int) -> None:
    queue, clock, habits = world.queues[index], world.clock[0], world.habits[0]
    now, slot = clock.now, queue.head
    begin, end = _halt_of_head(world, index)
    is_located = False
    while slot != NONE:
        car = world.vehicles[slot]
        if car.escorted:
            pass
        elif car.halt_end >= NEVER:
            end_halt(car, max(end, clock.before))
        elif begin <= now < end and car.halt_end <= clock.before:
            if not is_located:
                locate(world, index, now)
                is_located = True
            spare = NEVER if car.cruise < STANDING else car.lag - habits.halt_lag
            if spare >= 0.0:
                begin_halt(car, max(begin, now - spare, clock.before), end)
        slot = car.behind
        if slot != NONE:
            gap = world.vehicles[slot].gap
            begin, end = car.halt_begin + gap + habits.halt_fading, car.halt_end + gap


@inner
def carry_halt(world: World, car: Record, ahead: int, time: float) -> None:
    """The cells let a standing queue seep on, so a vehicle may stand as it enters a pipe."""
    stands_on = ahead != NONE and world.vehicles[ahead].halt_end > time
    end_halt(car, world.vehicles[ahead].halt_end + car.gap if stands_on else time)
