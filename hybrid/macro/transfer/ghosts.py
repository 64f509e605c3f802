"""Ghosts for the vehicles that SUMO drives over macro roads.

SUMO's vehicles see each other, so only the continuum's own may hold one of them back.
"""

import math

from hybrid.jit import Floats, inner, kernel
from hybrid.macro.cross_sections import record_crossing
from hybrid.macro.following import safe_speed
from hybrid.macro.kinematics import travel
from hybrid.macro.lanes.best_lanes import choose_link
from hybrid.macro.lanes.gaps import wants_past
from hybrid.macro.link.positions import locate
from hybrid.macro.link.supply import has_room
from hybrid.macro.node.yielding import first_foe, foes_gone
from hybrid.macro.parameters import AT_REST, CAR_SPACING, CREEPING, STANDING, STOP_LINE_GAP
from hybrid.macro.state.account import begin_halt, end_halt, has_space_to_record
from hybrid.macro.state.lights import is_red, must_yield
from hybrid.macro.state.records import CONTINUED, IN_BETWEEN, NEVER, NONE, Indices, Vehicle, World
from hybrid.macro.state.topology import beside, edge_of, may_change, segment_at
from hybrid.macro.transfer.boundary import place
from hybrid.macro.transfer.lane_changes import step_into
from hybrid.macro.transfer.segments import leave


@inner
def _leave_segment(world: World, slot: int, lane: int, speed: float) -> None:
    car, now = world.vehicles[slot], world.clock[0].now
    segment, vtype = world.segments[car.segment], world.vtypes[car.vtype]
    drove_on = lane == segment.lane or segment.end - car.pos < 2.0 * (speed + STOP_LINE_GAP)
    if segment.head == slot and drove_on:
        record_crossing(segment.exit, vtype, car.segment, now - 0.5, speed, NEVER, NEVER)
        if car.link != NONE:
            link = world.links[car.link]
            way = link.length + vtype.length
            across, _ = travel(way, speed, link.speed, NEVER, vtype.accel, vtype.decel)
            link.ghost_until = now - 0.5 + across
    leave(world, slot, now, CONTINUED)


@inner
def _be_passed(world: World, car: Vehicle) -> None:
    """Let the vehicle behind change lanes, if this one is in its way and not merely queueing."""
    segment, now = world.segments[car.segment], world.clock[0].now
    follower, edge = world.vehicles[car.behind], edge_of(world, segment)
    if follower.is_ghost or follower.entered > now:
        return
    locate(world, car.segment, now)
    vtype = world.vtypes[follower.vtype]
    if not wants_past(follower, vtype, car, world.vtypes[car.vtype]):
        return
    is_obstacle = car.speed < STANDING and segment.out_of_reach > 2.0 * vtype.spacing
    for lane in (segment.lane + 1, segment.lane - 1):
        number = lane - edge.first_lane
        if not (0 <= number < edge.lane_count and world.lanes[lane].permissions & vtype.permission):
            continue
        wants = is_obstacle or (follower.options >> number) & 1
        may = may_change(world, segment.lane, lane, vtype.permission)
        if wants and may and step_into(world, car.behind, beside(world, segment, lane)):
            return


@inner
def _speed_behind(world: World, slot: int) -> float:
    """The most that the others in its segment allow."""
    car = world.vehicles[slot]
    segment, vtype = world.segments[car.segment], world.vtypes[car.vtype]
    front = world.vehicles[segment.head]
    segment.out_of_reach -= front.mass * CAR_SPACING
    while front.behind != slot:
        front = world.vehicles[front.behind]
        segment.out_of_reach -= front.mass * CAR_SPACING
    # One that a switch has left on top of an exit goes first, as nobody can be handed over there.
    is_at_exit = segment.is_last and edge_of(world, segment).has_exit
    if front.is_ghost or (is_at_exit and segment.end - car.pos < world.vtypes[front.vtype].spacing):
        return NEVER
    locate(world, car.segment, world.clock[0].now)
    leader, way = world.vtypes[front.vtype], segment.out_of_reach
    following = safe_speed(vtype, front.pos - leader.spacing - car.pos, leader, front.speed)
    # However the others are estimated, it cannot leave the segment before them.
    stopping = safe_speed(vtype, way, leader, 0.0) + min(front.speed, 0.5 * way)
    return float(max(min(following, stopping), 0.0))


@inner
def _must_give_way(world: World, car: Vehicle, way: float) -> bool:
    link, vtype, now = world.links[car.link], world.vtypes[car.vtype], world.clock[0].now
    can_stop = car.speed * car.speed <= 2.0 * vtype.decel * way + 1.0
    light = world.lights[link.light]
    if not (can_stop and must_yield(light)) or is_red(light) or link.bay != NONE:
        return False
    seconds, speed = travel(way, car.speed, link.speed, NEVER, vtype.accel, vtype.decel)
    waited = max(now - car.halt_begin, 0.0) if car.halt_end >= NEVER else 0.0
    if foes_gone(world, link, car) > now + seconds:
        return True
    # Once let go, it drives on unchecked for a step.
    unchecked = now - world.clock[0].before
    return first_foe(world, link, car, now + seconds + unchecked, speed, waited) != NONE


@inner
def _is_blocked_ahead(world: World, car: Vehicle) -> bool:
    onto = NONE if world.segments[car.segment].is_last else car.segment + 1
    if car.link != NONE and world.edges[world.links[car.link].to_edge].macro:
        onto = world.lanes[world.links[car.link].to_lane].first_segment
    if onto == NONE or world.segments[onto].count == world.segments[onto].ghosts:
        return False
    return not has_room(world, onto, CAR_SPACING, CAR_SPACING)


@inner
def _speed_at_end(world: World, car: Vehicle) -> float:
    """The most that the junction and the segment ahead allow."""
    vtype, way = world.vtypes[car.vtype], world.segments[car.segment].end - car.pos
    stopping = math.sqrt(vtype.decel * max(way - 2.0 * STOP_LINE_GAP, 0.0))
    if stopping > car.speed + 2.0 * vtype.accel:
        return NEVER
    gives_way = car.link != NONE and _must_give_way(world, car, way)
    return stopping if gives_way or _is_blocked_ahead(world, car) else NEVER


@inner
def _follow(world: World, slot: int, leg: int, lane: int, pos: float, speed: float) -> float:
    """Keep the room of a vehicle that SUMO drives. Returns the most that its speed may be.

    `leg` counts the edges of its route. `lane` is NONE while the vehicle is off the macro sections.
    """
    car, now = world.vehicles[slot], world.clock[0].now
    index = NONE if lane == NONE else segment_at(world, lane, pos)
    if car.segment not in (NONE, index):
        _leave_segment(world, slot, lane, speed)
    if index == NONE:
        return NEVER
    car.route_at = car.route_start + leg
    segment, vtype = world.segments[index], world.vtypes[car.vtype]
    edge = world.edges[world.lanes[lane].edge]
    if car.segment == NONE:
        place(world, slot, lane, pos, speed, IN_BETWEEN)
    goes_on = segment.is_last and not edge.has_exit and car.route_at < car.route_end - 1
    if goes_on and car.link == NONE:
        car.link = choose_link(world, car, lane)
    car.pos, car.speed = pos, speed
    car.expected = car.in_turn = now + (segment.end - pos) / max(speed, AT_REST)
    if speed > STANDING:
        end_halt(car, now - 0.5)
    elif car.halt_end < NEVER:
        begin_halt(car, now, NEVER)
    room = segment.end - segment.start - segment.load - max(segment.out_of_reach, 0.0)
    if speed < CREEPING and room < CAR_SPACING:
        # The queue behind it reaches the entry, and moves again only when the wave gets there.
        wave_arrives = now + (pos - segment.start) / world.cells[index].wave_speed
        segment.entry.clear, segment.entry.speed = max(segment.entry.clear, wave_arrives), 0.0
        segment.entry.accel, segment.entry.from_rest = vtype.accel, True
    segment.out_of_reach = segment.end - pos
    allowed = min(
        _speed_at_end(world, car), NEVER if segment.head == slot else _speed_behind(world, slot)
    )
    if car.behind != NONE and edge.lane_count > 1 and has_space_to_record(world):
        _be_passed(world, car)
    return allowed


@kernel
def follow(world: World, places: Indices, motion: Floats) -> None:
    """`places` has each one's slot, leg and lane in turn, `motion` all positions, then speeds.

    Each position is replaced by the most that the vehicle's speed may be.
    """
    count = len(places) // 3
    for at in range(count):
        slot, leg, lane, pos = places[3 * at], places[3 * at + 1], places[3 * at + 2], motion[at]
        edge = world.edges[world.lanes[lane].edge]
        if not edge.start <= pos <= edge.stop:
            lane = NONE
        motion[at] = _follow(world, slot, leg, lane, pos, motion[count + at])
