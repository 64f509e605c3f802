"""Lets the first vehicle of a segment go, if its leader, the rules and the road ahead allow."""

import math

from hybrid.jit import inner
from hybrid.macro import cross_sections, records
from hybrid.macro.dice import dice
from hybrid.macro.kinematics import (
    at_speed,
    cruise_speed,
    desired_speed,
    limit_on,
    speed_after_losing,
    time_gap,
    travel,
)
from hybrid.macro.links.cells import cell_speed
from hybrid.macro.links.halts import carry_halt
from hybrid.macro.links.lane_changes import overtake
from hybrid.macro.links.lane_choice import choose_segment, finds_gap, has_room
from hybrid.macro.links.vehicles import enter, leave, notify, standing_since
from hybrid.macro.nodes import right_of_way
from hybrid.macro.nodes.approach import gap_at_line
from hybrid.macro.nodes.blocking import (
    fork_clears,
    is_bay_in_the_way,
    is_blocked,
    keeps_clear,
    leave_bay,
    note_overhang,
)
from hybrid.macro.records import (
    NEVER,
    NONE,
    PROBE_SPEEDS,
    CrossSection,
    Lane,
    Segment,
    Vehicle,
    World,
)

SLOW_LIMIT = 7.0  # m/s
MASS_TOLERANCE = 0.25  # veh; numerical diffusion must not hold up a vehicle on a free road


@inner
def _hold(world: World, segment: Segment, reason: int) -> int:
    segment.held, segment.held_until, segment.yielding_to = reason, world.clock[0].now, NONE
    return NONE


@inner
def _yield_to(world: World, segment: Segment, foe_segment: int) -> int:
    _hold(world, segment, records.HELD_BY_RULE)
    segment.yielding_to = foe_segment
    return NONE


@inner
def _gap_at(
    world: World, car: Vehicle, cross_section: CrossSection, lane: Lane, at_line: bool
) -> float:
    edge, vtype = world.edges[lane.edge], world.vtypes[car.vtype]
    # At a very low limit, drivers cannot make up for dawdling, just as when they move off.
    slack = cross_section.from_rest or lane.speed < SLOW_LIMIT
    top = min(desired_speed(vtype, car.speed_factor, lane.speed), lane.speed)
    speed = top if slack else cross_section.speed
    gap = time_gap(vtype, edge, speed, slack)
    if car.link != NONE:
        if at_line and edge.own_gap == 0.0:
            gap = gap_at_line(world, world.links[car.link], vtype, gap)
        gap *= world.links[car.link].headway_factor
        if slack and world.links[car.link].signal != NONE:  # so a green passes now more, now fewer
            spread = world.drivers[0].discharge_spread * vtype.dawdling[1]
            gap += min(spread, gap) * (dice(car, 0.0, car.route_at - car.route_start) - 0.5)
    return float(gap * edge.headway_factor)


@inner
def arrive(world: World, slot: int, time: float) -> None:
    car, clock = world.vehicles[slot], world.clock[0]
    lane = world.segments[car.segment].lane
    leave(world, slot, time, records.ARRIVED)
    # SUMO notices an arrival at the end of its step.
    noticed = clock.now - math.floor((clock.now - time) / clock.sumo_step) * clock.sumo_step
    notify(world, records.ARRIVED, slot, lane, noticed, car.speed)


@inner
def _speed_into(world: World, index: int) -> float:
    """How fast the queue in a segment moves where a newcomer joins it."""
    cells = world.cells[index]
    if cells.cell_count == 0 or not cells.active:
        return float(world.segments[index].exit.speed)
    return cell_speed(world, index, 0)


@inner
def _fits(world: World, car: Vehicle, target: int) -> bool:
    """The junction before a segment holds vehicles too, unless they keep it clear."""
    spacing = world.vtypes[car.vtype].spacing
    overhang = 0.5 * spacing + (0.0 if car.link == NONE else world.links[car.link].length)
    return has_room(world, target, spacing, overhang) and not keeps_clear(world, car, target)


@inner
def _move(world: World, slot: int, target: int, time: float) -> None:
    car, onto = world.vehicles[slot], world.segments[target]
    vtype, source = world.vtypes[car.vtype], world.segments[car.segment]
    taken, crosses, opening = car.link, car.link != NONE, records.CONTINUED
    if source.bay_link != NONE:
        leave_bay(world, car, time)
    carry_halt(world, car, NONE if source.held == records.HELD_BY_RULE else onto.tail, time)
    leave(world, slot, time, records.LEFT if crosses else records.CONTINUED)
    if crosses and onto.bay_link == NONE:
        link = world.links[car.link]
        way = link.length - (source.end if source.bay_link != NONE else 0.0)
        top = cruise_speed(vtype, car.speed_factor, link.speed)
        out_of_way, _ = travel(way + vtype.length, car.speed, top, NEVER, vtype.accel, 1.0)
        link.busy_since, link.busy_until = time, time + out_of_way
        duration, car.speed = travel(way, car.speed, top, car.next_speed, vtype.accel, vtype.decel)
        car.distance += way
        car.time_loss += duration - way / desired_speed(vtype, car.speed_factor, link.speed)
        car.route_at += 1
        time, opening = time + duration, records.ENTERED
    car.pos = onto.start
    enter(world, slot, target, onto.tail, time, opening)
    overtake(world, slot)
    if opening == records.ENTERED:
        note_overhang(world, taken)


@inner
def _top_speed(world: World, car: Vehicle, onto: Segment, time: float, slack: float) -> float:
    """The most that the vehicle can do in its first metres beyond the cross-section."""
    vtype, lane = world.vtypes[car.vtype], world.lanes[onto.lane]
    edge = world.edges[lane.edge]
    if car.link != NONE and world.links[car.link].length > 0.5 * vtype.spacing:
        return cruise_speed(vtype, car.speed_factor, world.links[car.link].speed)
    top = cruise_speed(vtype, car.speed_factor, limit_on(world, lane, vtype)) * edge.speed_factor
    if onto.count and edge.lane_count == 1:
        return cross_sections.keep_pace(onto.entry, time, top, slack, onto.end - onto.start)
    return float(top)


@inner
def _leaving_speed(segment: Segment, car: Vehicle, gap: float, time: float) -> float:
    """The gaps of a queue that drains were measured with the distance that its drivers keep."""
    drains = segment.exit.from_rest and time < segment.exit.clear + gap + cross_sections.IN_PLATOON
    own = car.unhindered_speed if drains else car.ready_speed
    return min(own, cross_sections.speed_limit(segment.exit, gap, time))


@inner
def _is_stopped_at_line(world: World, segment: Segment, time: float, gap: float) -> bool:
    """By a signal, or by a turner who waits inside the junction."""
    car = world.vehicles[segment.head]
    link = world.links[car.link]
    speed = _leaving_speed(segment, car, gap, time)
    if right_of_way.is_open(world, link, time, speed, world.vtypes[car.vtype]):
        return is_bay_in_the_way(world, world.lanes[segment.lane], car.link)
    if segment.held != records.HELD_BY_RULE:
        segment.red_since = world.signals[link.signal].changed
    segment.red_light = link.light
    return True


@inner
def _must_yield_here(world: World, segment: Segment, car: Vehicle) -> bool:
    """With a waiting place inside the junction, the driver yields there and not at the line."""
    if car.link == NONE:
        return False
    link = world.links[car.link]
    is_the_place = (segment.bay_link != NONE) == (link.bay != NONE)
    return is_the_place and right_of_way.must_yield(world.lights[link.light])


@inner
def _zipping(world: World, car: Vehicle, delay: float) -> float:
    """From 0 to 1, how jammed the zipper is at which a driver has lost `delay`."""
    is_zipper = world.lights[world.links[car.link].light] == right_of_way.ZIPPER
    return float(is_zipper * min(delay / world.drivers[0].zipper_jams, 1.0))


@inner
def _merging_gap(world: World, car: Vehicle, onto: Segment) -> float:
    """The time gap behind the last to enter `onto`, who may have come from another lane."""
    gap, drivers = _gap_at(world, car, onto.entry, world.lanes[onto.lane], False), world.drivers[0]
    cuts_in = (
        car.link != NONE and world.links[car.link].from_lane != world.segments[car.segment].lane
    )
    delay = onto.entry.clear + gap - car.ready
    if delay <= 0.0 or (onto.entry.source == car.segment and not cuts_in):
        return gap
    if car.link == NONE:
        return gap + drivers.merge_gap
    jammed = at_speed(world.vtypes[car.vtype].zipper_gap, world.lanes[onto.lane].speed)
    in_turn = _zipping(world, car, delay) * (jammed * world.links[car.link].headway_factor - gap)
    return float(gap + max(drivers.merge_gap, in_turn) * world.links[car.link].gap_factor)


@inner
def _has_turn(world: World, index: int, onto: Segment, time: float, yields: bool) -> bool:
    """Whoever was due first keeps the turn, although one behind the leader needs less of a gap."""
    clock = world.clock[0]
    if onto.claimed_by != index and onto.claimed_until >= clock.now:
        return False
    if time <= clock.now:
        onto.claimed_until = -NEVER
    elif not yields:
        onto.claimed_by, onto.claimed_until = index, clock.now + 1.5 * (clock.now - clock.before)
    return time <= clock.now


@inner
def _speed_after_hold(
    world: World, car: Vehicle, speed: float, time: float, cause: int, target: int
) -> float:
    segment, decel = world.segments[car.segment], world.vtypes[car.vtype].decel
    braked = speed_after_losing(time - car.ready, car.ready_speed, decel)
    if cause == records.HELD_BY_QUEUE:
        return min(speed, max(braked, _speed_into(world, target)))
    if segment.exit.crossed < segment.red_since + 1.0:  # a brief red leaves no time to stop
        braked = max(braked, speed - decel * (time - segment.red_since))
    return min(speed, braked)


@inner
def _cross(world: World, index: int, allowed: float, gap: float) -> int:
    """`allowed` is the earliest time at which the head may follow its leader."""
    segment, now = world.segments[index], world.clock[0].now
    slot, cause = segment.head, segment.held
    car, stop_line = world.vehicles[slot], segment.exit
    vtype = world.vtypes[car.vtype]
    time = allowed if cause == records.NOT_HELD else max(allowed, segment.held_until)
    straight, route_at, bay = index + 1, car.route_at, NONE
    if car.link != NONE:
        link = world.links[car.link]
        straight, route_at = world.lanes[link.to_lane].first_segment, route_at + 1
        if segment.bay_link == NONE:
            if _is_stopped_at_line(world, segment, time, gap):
                return _hold(world, segment, records.HELD_BY_RULE)
            # From a wrong lane, it cuts in at the right one's stop line.
            stop_line, bay = world.segments[link.from_segment].exit, link.bay

    # Headways
    onto = world.segments[straight if bay == NONE else bay]
    entry_gap = _merging_gap(world, car, onto)
    merged = cross_sections.earliest_time(onto.entry, entry_gap, vtype.accel, car.ready)
    allowed = max(allowed, stop_line.clear + gap, merged)
    time, yields = max(time, allowed), _must_yield_here(world, segment, car)

    # Those who are on the junction
    moves_off = -NEVER  # when a queue that stood in its way starts
    if car.link != NONE:
        link = world.links[car.link]
        if segment.bay_link == NONE:
            moves_off = fork_clears(world, car, cause == records.HELD_BY_QUEUE)
        if is_blocked(world, link) or moves_off > now:
            return _hold(world, segment, records.HELD_BY_QUEUE)
        gone = right_of_way.foes_gone(world, link, car) if yields else link.closed_until
        if gone > max(time, now):  # one who waits for people on foot claims no right of way
            return _yield_to(world, segment, NONE if link.closed_until > now else index)
        if gone > time:
            time, cause = gone, records.HELD_BY_RULE
    if not _has_turn(world, index, onto, time, yields):
        # A ghost that stands at the entry puts the turn off for as long as it stays.
        is_shut = onto.ghosts and bay == NONE and not has_room(world, straight, vtype.spacing, 0.0)
        return _hold(world, segment, records.HELD_BY_QUEUE) if is_shut else NONE

    # Lane and room
    target = choose_segment(world, car, route_at, straight, time)
    if not _fits(world, car, target):
        return _hold(world, segment, records.HELD_BY_QUEUE)
    if cause == records.HELD_BY_QUEUE and bay == NONE and world.cells[target].cell_count == 0:
        moves_off = max(moves_off, world.segments[target].tail_moves_off)  # no cells carry it
    if moves_off > now:
        return _hold(world, segment, records.HELD_BY_QUEUE)
    changes = target != straight and bay == NONE
    forces = changes and not finds_gap(world, car, target, time)
    if bay != NONE:
        target = bay
        passing = world.segments[bay].held == records.NOT_HELD and not right_of_way.must_yield(
            world.lights[world.links[car.link].light]
        )
        if not has_room(world, bay, vtype.spacing, (0.9 + passing) * vtype.spacing):
            return _hold(world, segment, records.HELD_BY_QUEUE)

    # Speed, and those who approach
    speed = _leaving_speed(segment, car, gap, allowed)
    speed = min(speed, cross_sections.speed_limit(onto.entry, entry_gap, time))
    if car.link != NONE and _zipping(world, car, time - car.ready) >= 1.0:
        speed = min(speed, at_speed(vtype.zipper_speed, world.lanes[onto.lane].speed))
    if moves_off > time:
        time, speed = moves_off, speed_after_losing(moves_off - allowed, speed, vtype.decel)
    elif cause == records.HELD_BY_RULE or (cause == records.HELD_BY_QUEUE and time > allowed):
        speed = _speed_after_hold(world, car, speed, time, cause, target)
    if yields:
        waited = max(time - standing_since(world, segment), 0.0)
        foe = right_of_way.first_foe(world, world.links[car.link], car, time, speed, waited)
        if foe != NONE:
            return _yield_to(world, segment, world.links[foe].from_segment)
    if cause == records.HELD_BY_RULE and speed == 0.0:
        time += vtype.start_lag

    slack = time - allowed
    top = _top_speed(world, car, onto, time, slack)
    cross_sections.record_crossing(onto.entry, vtype, index, time, speed, top, slack)
    if changes and not forces:
        cross_sections.record_crossing(
            world.segments[target].entry, vtype, index, time, speed, top, slack
        )
    cross_sections.record_crossing(segment.exit, vtype, index, time, speed, top, slack)
    stop_line.clear = segment.exit.clear
    if cause != records.NOT_HELD and speed < cross_sections.AT_REST:
        segment.tail_moves_off = time + segment.count * vtype.start_wave
    car.pos, car.speed, car.forced_in = segment.end, speed, forces
    _move(world, slot, target, time)
    return target


@inner
def _squeezing(world: World, segment: Segment, car: Vehicle) -> float:
    """The extra headway that lane changes leave on a fast road. In town, braking makes the gap."""
    lane, drivers = world.lanes[segment.lane], world.drivers[0]
    edge, extra = world.edges[lane.edge], 0.0
    if lane.speed <= PROBE_SPEEDS[1] or segment.bay_link != NONE:
        return extra
    if car.forced_in:
        vtype = world.vtypes[car.vtype]
        extra = drivers.squeeze_gap + drivers.soft_squeeze * vtype.softness / vtype.assertiveness**2
    for other in range(
        max(segment.lane - 1, edge.first_lane),
        min(segment.lane + 2, edge.first_lane + edge.lane_count),
    ):
        beside = world.segments[world.lanes[other].first_segment + segment.number]
        if beside.ghosts and world.vehicles[beside.head].halt_end >= NEVER:
            extra = max(extra, drivers.passing_gap)  # those behind it pull out from rest
    return float(extra)


@inner
def try_to_leave(world: World, index: int) -> int:
    """The segment that the head went to; its own if it arrived; NONE if it stays."""
    segment, clock = world.segments[index], world.clock[0]
    slot = segment.head
    car, lane = world.vehicles[slot], world.lanes[segment.lane]
    vtype, edge = world.vtypes[car.vtype], world.edges[lane.edge]
    gap = _gap_at(world, car, segment.exit, lane, True)
    gap += _squeezing(world, segment, car)
    time = max(car.ready, cross_sections.earliest_time(segment.exit, gap, vtype.accel, car.ready))
    if time > clock.now:
        return NONE
    if world.cells[index].outlet > segment.last_mass + MASS_TOLERANCE:
        return _hold(world, segment, segment.held or records.HELD_BY_CELLS)
    time = max(time, clock.before - (clock.now - clock.before))
    if car.link != NONE or not segment.is_last:
        return _cross(world, index, time, gap)

    speed = _leaving_speed(segment, car, gap, time)
    slack = max(segment.held_until - time, 0.0) if segment.held != records.NOT_HELD else 0.0
    car.pos, car.speed = segment.end, speed
    if car.route_at == car.route_end - 1 and car.arrival_pos <= segment.end + 1.0:
        cross_sections.record_crossing(
            segment.exit, vtype, index, time + slack, speed, car.cruise, NEVER
        )
        # Its leader has been gone for a time gap, in which it could speed up.
        car.pos, car.speed = car.arrival_pos, min(car.ready_speed, speed + vtype.accel * gap)
        arrive(world, slot, time + slack)
        return index
    if edge.has_exit:
        notify(world, records.AT_EXIT, slot, segment.lane, time + slack, speed)
    # Otherwise its route has no connection here, and it waits to be teleported.
    return _hold(world, segment, records.HELD_BY_QUEUE)
