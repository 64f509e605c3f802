"""Which lane a vehicle takes. Lanes change where segments meet."""

from hybrid.jit import inner
from hybrid.macro.dice import dice
from hybrid.macro.kinematics import cruise_on, limit_on
from hybrid.macro.lanes.best_lanes import lanes_to_best, measure_reach, queue_ahead
from hybrid.macro.lanes.gaps import finds_gap
from hybrid.macro.parameters import (
    CRAWL,
    FORCING_COST,
    FURTHEST,
    LEFT_GAIN,
    LONG_ENOUGH,
    LOOKAHEAD,
    LOOKING_LEFT,
    QUEUE_HORIZON,
    RETURN_TIME,
    RIGHT_GAIN,
    STRAYING_RIGHT,
    WRONG_LANE_COST,
)
from hybrid.macro.passing import time_behind_left
from hybrid.macro.state.records import NEVER, NONE, Mask, Segment, Vehicle, VehicleType, World
from hybrid.macro.state.topology import beside, edge_of, may_change


@inner
def _expected_exit(world: World, car: Vehicle, index: int, time: float) -> float:
    segment = world.segments[index]
    cruise, way = cruise_on(world, car, world.lanes[segment.lane]), segment.end - segment.start
    leaves = time + way / cruise
    if segment.count:
        headway = car.gap + world.vtypes[car.vtype].spacing / cruise
        head = world.vehicles[segment.head]
        leaves = max(leaves, world.vehicles[segment.tail].in_turn + headway)
        if head.is_ghost or head.ready < time:  # every vehicle ahead has yet to leave
            leaves = max(leaves, max(head.expected, time) + segment.count * headway)
    barred = time + time_behind_left(world, segment, way, time)
    # One who may not pass on the right gets behind the slower vehicle, to pass it on the left.
    return float(barred + RIGHT_GAIN if barred > leaves else leaves)


@inner
def lookahead(vtype: VehicleType, speed: float, caution: float) -> float:
    """The way that a driver allows for one change of lane."""
    return float(LOOKAHEAD * vtype.foresight * caution * speed + vtype.spacing)


@inner
def _is_admissible(world: World, vtype: VehicleType, own_lane: int, lane: int) -> bool:
    """One who may not use its own lane leaves it across a solid line too."""
    if not world.lanes[lane].permissions & vtype.permission:
        return False
    has_solid_lines = world.edges[world.lanes[lane].edge].has_solid_lines
    is_barred = has_solid_lines and not may_change(world, own_lane, lane, vtype.permission)
    return not (is_barred and world.lanes[own_lane].permissions & vtype.permission)


@inner
def return_rate(world: World, car: Vehicle, right: Segment, time: float) -> float:
    """Per second, how often a driver thinks of keeping right: the longer that lane stays free."""
    vtype, lane = world.vtypes[car.vtype], world.lanes[right.lane]
    cruise = cruise_on(world, car, lane)
    wanted = LONG_ENOUGH * cruise * cruise / max(limit_on(world, lane, vtype), CRAWL)
    free = min(wanted, FURTHEST / cruise)
    if right.count:
        tail = world.vehicles[right.tail]
        speed = (right.end - tail.entry_pos) / max(tail.in_turn - tail.entered, 1e-3)
        if speed < cruise:
            free = min(free, max(time - tail.entered - car.gap, 0.0) * speed / (cruise - speed))
    return float(vtype.keeps_right * free / (wanted * RETURN_TIME))


@inner
def _queue_on(world: World, car: Vehicle, route_at: int, index: int, way: float) -> float:
    """The metres that vehicles take up on the `way` m that follow a segment."""
    segment = world.segments[index]
    distance = min(way + segment.end - segment.start, QUEUE_HORIZON)
    return float(queue_ahead(world, car, route_at, index, distance) - segment.load)


@inner
def best_segment(
    world: World, car: Vehicle, route_at: int, straight: int, time: float, roomy: Mask
) -> tuple[int, Mask]:
    """The segment to enter in place of `straight`, and the lanes that its route leaves open to it.

    A lane costs the time in which it is expected to be left, and more by SUMO's LC2013: a change
    towards the route's lanes is urgent within a look-ahead per lane, and one away from them needs
    two more look-aheads to spare.
    """
    own, vtype = world.segments[straight], world.vtypes[car.vtype]
    edge, staying = edge_of(world, own), _expected_exit(world, car, straight, time)
    reach = world.reach[measure_reach(world, car, route_at, own.end)]
    speed, own_number = (own.end - own.start) / (staying - time + 1e-3), own.lane - edge.first_lane
    own_offset = abs(lanes_to_best(reach, own_number, edge.lane_count))
    own_is_open = world.lanes[own.lane].permissions & vtype.permission != 0
    best, best_cost, options, measured, queued = straight, NEVER, 0, NONE, 0.0
    for number in range(edge.lane_count):
        to_best, changes = lanes_to_best(reach, number, edge.lane_count), abs(number - own_number)
        lane, offset, left = edge.first_lane + number, abs(to_best), reach[number] - own.end
        is_needless = changes > 0 and own_is_open and offset >= own_offset
        if (is_needless and changes > 1) or not _is_admissible(world, vtype, own.lane, lane):
            continue
        index, cost = beside(world, own, lane), LEFT_GAIN * changes
        leaves = staying if index == straight else _expected_exit(world, car, index, time)
        if number == own_number - 1 and offset == own_offset:
            chance = (staying - time) * return_rate(world, car, world.segments[index], time)
            cost = -RIGHT_GAIN if dice(car, time, 0) < chance else RIGHT_GAIN
        if offset:
            wanted = beside(world, own, lane + to_best)
            if wanted != measured:
                measured, queued = wanted, _queue_on(world, car, route_at, wanted, left)
            left -= queued
            overdue = offset - left / lookahead(vtype, speed, LOOKING_LEFT if to_best > 0 else 1.0)
            if overdue > 0.0:
                cost += WRONG_LANE_COST * min(overdue, offset)
                leaves = max(leaves, _expected_exit(world, car, wanted, time))
        spare = (offset + 1.0) * lookahead(vtype, speed, STRAYING_RIGHT if to_best > 0 else 1.0)
        is_option, is_full = offset == 0 or left >= spare, not (roomy >> number) & 1
        options |= int(is_option and vtype.eagerness > 0.0) << number
        if is_needless and (is_full or (offset > own_offset and not is_option)):
            continue
        leaves += is_needless * max(staying - leaves, 0.0) * max(1.0 - vtype.eagerness, 0.0)
        cost += leaves + WRONG_LANE_COST * is_full
        if changes and own_is_open and cost < best_cost and not finds_gap(world, car, index, time):
            cost += FORCING_COST
        if cost < best_cost:
            best, best_cost = index, cost
    return best, options
