"""Which lane a vehicle takes. Lanes change where segments meet."""

import math

from hybrid.jit import inner
from hybrid.macro.kinematics import cruise_speed, limit_on
from hybrid.macro.lanes.best_lanes import lanes_to_best, measure_reach, queue_ahead
from hybrid.macro.lanes.gaps import finds_gap
from hybrid.macro.parameters import QUEUE_HORIZON, SHORTEST_CHANGE, DriverParameters
from hybrid.macro.state.records import NEVER, NONE, Mask, Vehicle, VehicleType, World
from hybrid.macro.state.topology import may_change


@inner
def _expected_exit(world: World, car: Vehicle, index: int, time: float) -> float:
    segment, vtype = world.segments[index], world.vtypes[car.vtype]
    cruise = cruise_speed(
        vtype, car.speed_factor, limit_on(world, world.lanes[segment.lane], vtype)
    )
    leaves = time + (segment.end - segment.start) / cruise
    if segment.count:
        headway = car.gap + vtype.spacing / cruise
        head, tail = world.vehicles[segment.head], world.vehicles[segment.tail]
        leaves = max(leaves, tail.expected + headway)
        if head.is_ghost:
            leaves = max(leaves, head.expected + segment.count * headway)
        if head.ready < time:  # a queue, in which every vehicle ahead counts
            leaves = max(leaves, time + segment.count * headway) + 0.5 * segment.count
    return float(leaves)


@inner
def _lookahead(world: World, car: Vehicle, speed: float, caution: float) -> float:
    """The way that a driver allows for one change of lane."""
    vtype = world.vtypes[car.vtype]
    seconds = world.drivers[0].lookahead * vtype.foresight * caution
    return float(seconds * speed + 2.0 * vtype.spacing)


@inner
def _is_admissible(world: World, vtype: VehicleType, own_lane: int, lane: int) -> bool:
    """One who may not use its own lane leaves it across a solid line too."""
    if not world.lanes[lane].permissions & vtype.permission:
        return False
    has_solid_lines = world.edges[world.lanes[lane].edge].has_solid_lines
    is_barred = has_solid_lines and not may_change(world, own_lane, lane, vtype.permission)
    return not (is_barred and world.lanes[own_lane].permissions & vtype.permission)


@inner
def lateness_cost(drivers: DriverParameters, changes: int, lookaheads: float) -> float:
    """Of a lane that is so many `changes` from the route's, with so many `lookaheads` to go."""
    overdue = max(min(changes - lookaheads, changes), 0.0)
    return float(drivers.wrong_lane_cost * overdue + drivers.far_lane_cost * max(overdue - 1, 0))


@inner
def _keeping_right_cost(world: World, vtype: VehicleType, time: float, leaves: float) -> float:
    """Now and then, a driver thinks of returning to the right."""
    drivers = world.drivers[0]
    urge = vtype.keeps_right / drivers.return_time
    returns = math.floor(leaves * urge) > math.floor(time * urge)
    return float(-drivers.return_gain if returns else drivers.right_cost)


@inner
def _gap_cost(world: World, car: Vehicle, index: int, time: float, is_needless: bool) -> float:
    if finds_gap(world, car, index, time):
        return 0.0
    return float(world.drivers[0].pushing_cost if is_needless else world.drivers[0].forcing_cost)


@inner
def best_segment(
    world: World, car: Vehicle, route_at: int, straight: int, time: float, roomy: Mask
) -> tuple[int, Mask]:
    """The segment to enter in place of `straight`, and the lanes that its route leaves open to it.

    It follows the thresholds of SUMO's LC2013: a change towards the route's lanes is urgent within
    a look-ahead per lane, and one away from them needs two more look-aheads to spare.
    """
    own, drivers, vtype = world.segments[straight], world.drivers[0], world.vtypes[car.vtype]
    edge, length = world.edges[world.lanes[own.lane].edge], own.end - own.start
    reach = world.reach[measure_reach(world, car, route_at, own.end)]
    staying = _expected_exit(world, car, straight, time)
    speed = length / max(staying - time, 1e-3)
    speed = max(speed, drivers.least_pace * world.lanes[own.lane].speed)
    own_number = own.lane - edge.first_lane
    own_offset = abs(lanes_to_best(reach, own_number, edge.lane_count))
    own_is_open = world.lanes[own.lane].permissions & vtype.permission != 0
    best, best_cost, options, measured, queued = straight, NEVER, 0, NONE, 0.0
    for number in range(edge.lane_count):
        to_best, changes = lanes_to_best(reach, number, edge.lane_count), abs(number - own_number)
        lane, offset, left = edge.first_lane + number, abs(to_best), reach[number] - own.end
        is_needless = changes > 0 and own_is_open and offset >= own_offset
        if (is_needless and changes > 1) or not _is_admissible(world, vtype, own.lane, lane):
            continue
        index = world.lanes[lane].first_segment + own.number
        leaves = staying if index == straight else _expected_exit(world, car, index, time)
        cost = drivers.change_cost * changes + drivers.off_route_cost * offset
        if number == own_number - 1 and offset == own_offset:
            cost += _keeping_right_cost(world, vtype, time, staying)
        if offset:
            wanted = world.lanes[lane + to_best].first_segment + own.number
            if wanted != measured:
                distance = min(left + own.end - own.start, QUEUE_HORIZON)
                measured, queued = wanted, queue_ahead(world, car, route_at, wanted, distance)
                queued -= world.segments[wanted].load  # `left` counts from its end
            left -= queued
            lookahead = _lookahead(world, car, speed, 2.0 if to_best > 0 else 1.0)
            lateness = lateness_cost(drivers, offset, left / lookahead)
            if lateness > 0.0:
                cost += lateness
                leaves = max(leaves, _expected_exit(world, car, wanted, time))
        straying = drivers.straying_right if to_best > 0 else 1.0
        has_time = left >= (offset + 1.0) * _lookahead(world, car, speed, straying)
        is_option = vtype.eagerness > 0.0 and (offset == 0 or has_time)
        options |= int(is_option) << number
        is_full = not (roomy >> number) & 1
        if is_needless:
            too_late = offset > own_offset and not has_time
            if too_late or is_full or length < SHORTEST_CHANGE:  # nobody waits for a faster lane
                continue
            leaves += max(staying - leaves, 0.0) * max(1.0 - vtype.eagerness, 0.0)
        if changes and own_is_open and cost + leaves < best_cost:
            cost += _gap_cost(world, car, index, time, is_needless)
        cost = cost + leaves + drivers.full_lane_cost * is_full
        if cost < best_cost:
            best, best_cost = index, cost
    return best, options
