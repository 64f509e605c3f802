"""Who stands still, as opposed to creeping. This decides waiting times, and not who may go.

A halt begins at the head of a queue and travels upstream from driver to driver, by Newell's rule.
Each one stands a little less than the one before, so brief halts die out and long ones last.
"""

from hybrid.jit import inner
from hybrid.macro import records
from hybrid.macro.links.positions import locate
from hybrid.macro.records import NEVER, NONE, STANDING, Vehicle, World


@inner
def begin_halt(car: Vehicle, begin: float, end: float) -> None:
    car.earlier_halts += max(car.halt_end - car.halt_begin, 0.0)
    car.halt_begin, car.halt_end = begin, end
    car.halts += 1


@inner
def end_halt(car: Vehicle, time: float) -> None:
    car.halt_end = max(min(car.halt_end, time), car.halt_begin)


@inner
def _segment_ahead(world: World, index: int) -> int:
    segment = world.segments[index]
    if not segment.is_last:
        return index + 1
    link = world.vehicles[segment.head].link
    return int(NONE if link == NONE else world.lanes[world.links[link].to_lane].first_segment)


@inner
def _halt_of_head(world: World, index: int) -> tuple[float, float]:
    """When the first vehicle has to stand, if it is there by then."""
    segment, drivers = world.segments[index], world.drivers[0]
    head, ahead = world.vehicles[segment.head], _segment_ahead(world, index)
    if head.cruise < STANDING:
        return head.entered, NEVER
    if segment.exit.clear > world.clock[0].now + drivers.creeping_headway:  # so does its leader
        return segment.exit.crossed, NEVER
    if segment.held == records.HELD_BY_RULE or (segment.held != records.NOT_HELD and ahead == NONE):
        return segment.exit.clear + head.gap + drivers.moving_up, NEVER
    stuck_from = segment.exit.crossed + drivers.creeping_headway
    if segment.held != records.NOT_HELD and stuck_from <= world.clock[0].now:
        return stuck_from, NEVER
    if ahead != NONE and world.segments[ahead].count:
        onto = world.segments[ahead]
        if segment.held != records.NOT_HELD or 2.0 * onto.load > onto.end - onto.start:
            tail = world.vehicles[onto.tail]
            return tail.halt_begin + head.gap + drivers.halt_fading, tail.halt_end + head.gap
    return NEVER, segment.exit.crossed + head.gap


@inner
def pass_halts_on(world: World, index: int) -> None:
    segment, clock, drivers = world.segments[index], world.clock[0], world.drivers[0]
    now, slot = clock.now, segment.head
    begin, end = _halt_of_head(world, index)
    is_located = False
    while slot != NONE:
        car = world.vehicles[slot]
        if car.is_ghost:
            pass
        elif car.halt_end >= NEVER:
            end_halt(car, max(end, clock.before))
        elif begin <= now < end and car.halt_end <= clock.before:
            if not is_located:
                locate(world, index, now)
                is_located = True
            spare = NEVER if car.cruise < STANDING else car.lag - drivers.halt_lag
            if spare >= 0.0:
                begin_halt(car, max(begin, now - spare, clock.before), end)
        slot = car.behind
        if slot != NONE:
            gap = world.vehicles[slot].gap
            begin, end = car.halt_begin + gap + drivers.halt_fading, car.halt_end + gap


@inner
def carry_halt(world: World, car: Vehicle, ahead: int, time: float) -> None:
    """The cells let a standing queue seep on, so a vehicle may stand as it enters a segment."""
    stands_on = ahead != NONE and world.vehicles[ahead].halt_end > time
    end_halt(car, world.vehicles[ahead].halt_end + car.gap if stands_on else time)
