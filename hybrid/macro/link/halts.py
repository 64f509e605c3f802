"""Who stands still, as opposed to creeping. This decides waiting times, and not who may go.

A halt begins at the head of a queue and travels upstream from driver to driver, by Newell's rule.
Each one creeps up for a little longer than the one before, so brief halts die out and long ones
last.
"""

import math

from hybrid.jit import inner
from hybrid.macro.link.positions import locate
from hybrid.macro.parameters import CREEPING_HEADWAY, STANDING, STOP_LINE_GAP
from hybrid.macro.state.account import begin_halt, end_halt
from hybrid.macro.state.records import HELD_BY_RULE, NEVER, NONE, NOT_HELD, Vehicle, World


@inner
def _segment_ahead(world: World, index: int) -> int:
    segment = world.segments[index]
    if not segment.is_last:
        return index + 1
    link = world.vehicles[segment.head].link
    return int(NONE if link == NONE else world.lanes[world.links[link].to_lane].first_segment)


@inner
def _halt_behind(world: World, car: Vehicle, leader: Vehicle) -> tuple[float, float, int]:
    """The beginning, end and rank of the halt that a leader's last one causes."""
    vtype, rank = world.vtypes[car.vtype], leader.halt_rank + 1
    creeping = vtype.creep / (math.sqrt(rank) + math.sqrt(rank - 1))
    return leader.halt_begin + vtype.start_wave + creeping, leader.halt_end + vtype.start_wave, rank


@inner
def _halt_of_head(world: World, index: int) -> tuple[float, float, int]:
    """When the first vehicle has to stand, if it is there by then."""
    segment = world.segments[index]
    head, ahead = world.vehicles[segment.head], _segment_ahead(world, index)
    vtype = world.vtypes[head.vtype]
    if head.cruise < STANDING:
        return head.entered, NEVER, 0
    if segment.exit.clear > world.clock[0].now + CREEPING_HEADWAY:  # so does its leader
        return segment.exit.crossed, NEVER, 0
    if segment.held == HELD_BY_RULE or (segment.held != NOT_HELD and ahead == NONE):
        return segment.exit.clear + head.gap + vtype.halt_lag + vtype.start_wave, NEVER, 0
    stuck_from = segment.exit.crossed + CREEPING_HEADWAY
    if segment.held != NOT_HELD and stuck_from <= world.clock[0].now:
        return stuck_from, NEVER, 0
    if segment.held != NOT_HELD and world.segments[ahead].count:
        return _halt_behind(world, head, world.vehicles[world.segments[ahead].tail])
    return NEVER, segment.exit.crossed + vtype.start_wave, 0


@inner
def pass_halts_on(world: World, index: int) -> None:
    segment, clock = world.segments[index], world.clock[0]
    now, slot = clock.now, segment.head
    begin, end, rank = _halt_of_head(world, index)
    is_located = False
    while slot != NONE:
        car = world.vehicles[slot]
        if car.is_ghost:
            car.halt_rank = 0
        elif car.halt_end >= NEVER:
            end_halt(car, max(end, clock.before))
        elif begin <= now < end and car.halt_end <= clock.before:
            if not is_located:
                locate(world, index, now)
                is_located = True
            vtype = world.vtypes[car.vtype]
            braking = vtype.joining_lag if rank else vtype.halt_lag
            never_moved = car.entry_speed < STANDING and car.pos < car.entry_pos + STOP_LINE_GAP
            spare = NEVER if car.cruise < STANDING or never_moved else car.lag - braking
            if spare >= 0.0:
                begin_halt(car, max(begin, now - spare, clock.before), end)
                car.halt_rank = rank
        slot = car.behind
        if slot != NONE:
            begin, end, rank = _halt_behind(world, world.vehicles[slot], car)


@inner
def carry_halt(world: World, car: Vehicle, ahead: int, time: float) -> None:
    """The cells let a standing queue seep on, so a vehicle may stand as it enters a segment."""
    stands_on = ahead != NONE and world.vehicles[ahead].halt_end > time
    wave = world.vtypes[car.vtype].start_wave
    end_halt(car, world.vehicles[ahead].halt_end + wave if stands_on else time)
