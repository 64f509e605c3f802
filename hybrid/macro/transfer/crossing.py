"""Lets the first vehicle of a segment go, if its leader, the rules and the road ahead allow."""

import math
from typing import NamedTuple

from hybrid.jit import inner
from hybrid.macro.cross_sections import keep_pace, record_crossing, speed_limit
from hybrid.macro.kinematics import (
    at_speed,
    cruise_on,
    cruise_speed,
    desired_speed,
    speed_after_losing,
    travel,
)
from hybrid.macro.lanes.gaps import finds_gap
from hybrid.macro.link.halts import carry_halt
from hybrid.macro.link.supply import has_room, speed_into
from hybrid.macro.node.blocking import (
    is_bay_in_the_way,
    junction_clears,
    keeps_clear,
    leave_bay,
    note_overhang,
)
from hybrid.macro.node.headway import gap_at, squeezing
from hybrid.macro.node.merging import has_turn, merging_gap, turn_at_zipper, zipping
from hybrid.macro.node.signal import is_open
from hybrid.macro.node.yielding import first_foe, must_yield_here, path_clears
from hybrid.macro.parameters import AT_REST, DIFFUSION, STOP_LINE_GAP
from hybrid.macro.state.account import notify, standing_since
from hybrid.macro.state.records import (
    ARRIVED,
    AT_EXIT,
    CONTINUED,
    ENTERED,
    HELD_BY_CELLS,
    HELD_BY_QUEUE,
    HELD_BY_RULE,
    LEFT,
    NEVER,
    NONE,
    NOT_HELD,
    Segment,
    Vehicle,
    World,
)
from hybrid.macro.transfer.segments import choose_segment, enter, leave


@inner
def _hold(world: World, segment: Segment, reason: int) -> int:
    segment.held, segment.held_until, segment.yielding_to = reason, world.clock[0].now, NONE
    return NONE


@inner
def _yield_to(world: World, segment: Segment, foe_segment: int) -> int:
    _hold(world, segment, HELD_BY_RULE)
    segment.yielding_to = foe_segment
    return NONE


@inner
def arrive(world: World, slot: int, time: float) -> None:
    car, clock = world.vehicles[slot], world.clock[0]
    lane = world.segments[car.segment].lane
    leave(world, slot, time, ARRIVED)
    # SUMO notices an arrival at the end of its step.
    noticed = clock.now - math.floor((clock.now - time) / clock.sumo_step) * clock.sumo_step
    notify(world, ARRIVED, slot, lane, noticed, car.speed)


@inner
def _room_opens(world: World, car: Vehicle, target: int, bay: int, has_queued: bool) -> float:
    """When there is room for it in the `target`, and in the waiting place before that if any."""
    spacing = world.vtypes[car.vtype].spacing
    # The junction before a segment holds vehicles too, unless they keep it clear.
    overhang = 0.5 * spacing + (0.0 if car.link == NONE else world.links[car.link].length)
    if not has_room(world, target, spacing, overhang) or keeps_clear(world, car, target):
        return NEVER
    if bay != NONE:
        return -NEVER if has_room(world, bay, spacing, spacing) else NEVER
    if has_queued and world.cells[target].cell_count == 0:  # no cells carry the wave
        return float(world.segments[target].tail_moves_off)
    return -NEVER


@inner
def _move(world: World, slot: int, target: int, time: float) -> None:
    car, onto = world.vehicles[slot], world.segments[target]
    vtype, source = world.vtypes[car.vtype], world.segments[car.segment]
    taken, crosses, opening = car.link, car.link != NONE, CONTINUED
    if source.bay_link != NONE:
        leave_bay(world, car, time)
    carry_halt(world, car, NONE if source.held == HELD_BY_RULE else onto.tail, time)
    leave(world, slot, time, LEFT if crosses else CONTINUED)
    if crosses and onto.bay_link == NONE:
        link = world.links[car.link]
        way = link.length - (source.end if source.bay_link != NONE else 0.0)
        top = cruise_speed(vtype, car.speed_factor, link.speed)
        out_of_way, _ = travel(way + vtype.length, car.speed, top, NEVER, vtype.accel, vtype.decel)
        link.busy_since, link.busy_until = time, time + out_of_way
        duration, car.speed = travel(way, car.speed, top, car.next_speed, vtype.accel, vtype.decel)
        car.distance += way
        car.time_loss += duration - way / desired_speed(vtype, car.speed_factor, link.speed)
        car.route_at += 1
        time, opening = time + duration, ENTERED
    car.pos = onto.start
    enter(world, slot, target, onto.tail, time, opening)
    if opening == ENTERED:
        note_overhang(world, taken)


@inner
def _top_speed(world: World, car: Vehicle, onto: Segment, time: float, slack: float) -> float:
    """The most that the vehicle can do in its first metres beyond the cross-section."""
    vtype, lane = world.vtypes[car.vtype], world.lanes[onto.lane]
    edge = world.edges[lane.edge]
    if car.link != NONE and world.links[car.link].length > 0.5 * vtype.spacing:
        return cruise_speed(vtype, car.speed_factor, world.links[car.link].speed)
    top = cruise_on(world, car, lane) * edge.speed_factor
    if onto.count and edge.lane_count == 1:
        return keep_pace(onto.entry, time, top, slack, onto.end - onto.start)
    return float(top)


@inner
def _is_stopped_at_line(world: World, segment: Segment, time: float, gap: float) -> bool:
    """By a signal, or by a turner who waits inside the junction."""
    car = world.vehicles[segment.head]
    link = world.links[car.link]
    speed = min(car.ready_speed, speed_limit(segment.exit, gap, time))
    if is_open(world, link, time, speed, world.vtypes[car.vtype]):
        return is_bay_in_the_way(world, world.lanes[segment.lane], car.link)
    if segment.held != HELD_BY_RULE:
        segment.red_since = world.signals[link.signal].changed
    segment.red_light = link.light
    return True


@inner
def _speed_after_hold(
    world: World, car: Vehicle, speed: float, time: float, cause: int, target: int
) -> float:
    segment, decel = world.segments[car.segment], world.vtypes[car.vtype].decel
    braked = speed_after_losing(time - car.ready, car.ready_speed, decel)
    if cause == HELD_BY_QUEUE:
        return min(speed, max(braked, speed_into(world, target)))
    if segment.exit.crossed < segment.red_since + 1.0:  # a brief red leaves no time to stop
        braked = max(braked, speed - decel * (time - segment.red_since))
    return min(speed, braked)


class _Way(NamedTuple):
    """Segments."""

    straight: int  # that it gets into without a lane change
    bay: int  # the waiting place that it passes first, or NONE
    onto: int  # the first of those two
    line: int  # at whose end it crosses; from a wrong lane, it cuts in at the right one's


class _Slot(NamedTuple):
    """When a vehicle may go."""

    allowed: float  # by its leaders alone
    time: float  # by the rules too
    cause: int  # of its last wait
    moves_off: float  # when a queue that stood in its way starts
    gap: float  # behind the last to leave its segment
    entry_gap: float  # and behind the last to enter the next


@inner
def _past_ghost(world: World, car: Vehicle, ahead: int) -> int:
    """A driver sees one who stands just beyond the end of its segment, and pulls out in time."""
    spacing, now = world.vtypes[car.vtype].spacing, world.clock[0].now
    if not world.segments[ahead].ghosts or has_room(world, ahead, spacing, 0.5 * spacing):
        return ahead
    chosen = choose_segment(world, car, car.route_at, ahead, now)
    return chosen if finds_gap(world, car, chosen, now) else ahead


@inner
def _way_on(world: World, index: int) -> _Way:
    segment = world.segments[index]
    car = world.vehicles[segment.head]
    if car.link == NONE:
        straight = _past_ghost(world, car, index + 1)
        return _Way(straight, NONE, straight, index)
    link = world.links[car.link]
    straight = world.lanes[link.to_lane].first_segment
    if segment.bay_link != NONE:
        return _Way(straight, NONE, straight, index)
    return _Way(straight, link.bay, straight if link.bay == NONE else link.bay, link.from_segment)


@inner
def _start(world: World, car: Vehicle, way: _Way, slot: _Slot, target: int) -> tuple[float, float]:
    """The time and the speed at which it crosses."""
    onto, vtype = world.segments[way.onto], world.vtypes[car.vtype]
    allowed, time, cause, moves_off, gap, entry_gap = slot
    speed = min(car.ready_speed, speed_limit(world.segments[car.segment].exit, gap, allowed))
    speed = min(speed, speed_limit(onto.entry, entry_gap, time))
    if car.link != NONE and zipping(world, car, time - car.ready) >= 1.0:
        speed = min(speed, at_speed(vtype.zipper_speed, world.lanes[onto.lane].speed))
    if moves_off > time:
        return moves_off, speed_after_losing(moves_off - allowed, speed, vtype.decel)
    if cause == HELD_BY_RULE or (cause == HELD_BY_QUEUE and time > allowed):
        return time, _speed_after_hold(world, car, speed, time, cause, target)
    return time, speed


@inner
def _pass(world: World, index: int, way: _Way, slot: _Slot, chosen: int) -> int:
    """Let the head go, unless a foe approaches. `chosen` is its segment beyond the junction."""
    segment = world.segments[index]
    car, onto = world.vehicles[segment.head], world.segments[way.onto]
    vtype, target = world.vtypes[car.vtype], chosen if way.bay == NONE else way.bay
    changes = target != way.onto
    forces = changes and not finds_gap(world, car, target, slot.time)
    time, speed = _start(world, car, way, slot, target)
    if must_yield_here(world, segment, car):
        waited = max(time - standing_since(world, segment), 0.0)
        foe = first_foe(world, world.links[car.link], car, time, speed, waited)
        if foe != NONE:
            return _yield_to(world, segment, world.links[foe].from_segment)
    if slot.cause == HELD_BY_RULE and speed == 0.0:
        time += vtype.start_lag

    slack = time - slot.allowed
    top = _top_speed(world, car, onto, time, slack)
    record_crossing(onto.entry, vtype, index, time, speed, top, slack)
    if changes and not forces:
        record_crossing(world.segments[target].entry, vtype, index, time, speed, top, slack)
    record_crossing(segment.exit, vtype, index, time, speed, top, slack)
    world.segments[way.line].exit.clear = segment.exit.clear
    if slot.cause != NOT_HELD and speed < AT_REST:
        segment.tail_moves_off = time + segment.count * vtype.queue_gap[1]
    car.pos, car.speed, car.forced_in = segment.end, speed, forces
    _move(world, segment.head, target, time)
    return target


@inner
def _cross(world: World, index: int, allowed: float, gap: float) -> int:
    """Ask each rule in turn. `allowed` is when the head may follow its leader."""
    segment, now, way = world.segments[index], world.clock[0].now, _way_on(world, index)
    car, onto, cause = world.vehicles[segment.head], world.segments[way.onto], segment.held
    vtype, yields = world.vtypes[car.vtype], must_yield_here(world, segment, car)
    time = allowed if cause == NOT_HELD else max(allowed, segment.held_until)
    is_at_line = car.link != NONE and segment.bay_link == NONE
    if is_at_line and _is_stopped_at_line(world, segment, time, gap):
        return _hold(world, segment, HELD_BY_RULE)

    entry_gap = merging_gap(world, car, onto)
    allowed = max(allowed, world.segments[way.line].exit.clear + gap, onto.entry.clear + entry_gap)
    allowed = max(allowed, turn_at_zipper(world, vtype, onto))
    time = max(time, allowed)

    moves_off = junction_clears(world, car, is_at_line, cause == HELD_BY_QUEUE)
    if moves_off > now:
        return _hold(world, segment, HELD_BY_QUEUE)

    gone = path_clears(world, car, yields)
    if gone > max(time, now):  # one who waits for people on foot claims no right of way
        waits_for_people = world.links[car.link].closed_until > now
        return _yield_to(world, segment, NONE if waits_for_people else index)
    if gone > time:
        time, cause = gone, HELD_BY_RULE

    if not has_turn(world, index, onto, time, yields):
        # A ghost that stands at the entry puts the turn off for as long as it stays.
        has_ghost = onto.ghosts and way.bay == NONE
        is_shut = has_ghost and not has_room(world, way.straight, vtype.spacing, 0.0)
        return _hold(world, segment, HELD_BY_QUEUE) if is_shut else NONE

    chosen = choose_segment(world, car, car.route_at + (car.link != NONE), way.straight, time)
    moves_off = max(moves_off, _room_opens(world, car, chosen, way.bay, cause == HELD_BY_QUEUE))
    if moves_off > now:
        return _hold(world, segment, HELD_BY_QUEUE)
    return _pass(world, index, way, _Slot(allowed, time, cause, moves_off, gap, entry_gap), chosen)


@inner
def try_to_leave(world: World, index: int) -> int:
    """The segment that the head went to; its own if it arrived; NONE if it stays."""
    segment, clock = world.segments[index], world.clock[0]
    slot = segment.head
    car, lane = world.vehicles[slot], world.lanes[segment.lane]
    vtype, edge = world.vtypes[car.vtype], world.edges[lane.edge]
    gap = gap_at(world, car, segment.exit, lane, True) + squeezing(world, segment, car)
    time = max(car.ready, segment.exit.clear + gap)
    if time > clock.now:
        return NONE
    if world.cells[index].outlet > segment.last_mass + DIFFUSION:
        return _hold(world, segment, segment.held or HELD_BY_CELLS)
    time = max(time, clock.before - (clock.now - clock.before))
    if car.link != NONE or not segment.is_last:
        return _cross(world, index, time, gap)

    speed = min(car.ready_speed, speed_limit(segment.exit, gap, time))
    slack = max(segment.held_until - time, 0.0) if segment.held != NOT_HELD else 0.0
    car.pos, car.speed = segment.end, speed
    if car.route_at == car.route_end - 1 and car.arrival_pos <= segment.end + STOP_LINE_GAP:
        record_crossing(segment.exit, vtype, index, time + slack, speed, car.cruise, NEVER)
        # Its leader has been gone for a time gap, in which it could speed up.
        car.pos, car.speed = car.arrival_pos, min(car.ready_speed, speed + vtype.accel * gap)
        arrive(world, slot, time + slack)
        return index
    if edge.has_exit:
        notify(world, AT_EXIT, slot, segment.lane, time + slack, speed)
    # Otherwise its route has no connection here, and it waits to be teleported.
    return _hold(world, segment, HELD_BY_QUEUE)
