"""Which lane a vehicle takes. Lanes change where segments meet."""

import math

from hybrid.jit import inner
from hybrid.macro.kinematics import cruise_speed, limit_on
from hybrid.macro.links.best_lanes import lanes_to_best, may_change, measure_reach, queue_ahead
from hybrid.macro.nodes.signals import GREEN
from hybrid.macro.records import (
    HELD_BY_CELLS,
    HELD_BY_RULE,
    NEVER,
    NONE,
    NOT_HELD,
    Segment,
    Vehicle,
    World,
)

QUEUE_HORIZON = 1500.0  # m
SHORTEST_CHANGE = 25.0  # m of road that a voluntary lane change needs


@inner
def has_room(world: World, index: int, spacing: float, overhang: float) -> bool:
    """Whether a segment takes one more vehicle, of which `overhang` m may stick out behind."""
    segment, cells = world.segments[index], world.cells[index]
    lane = world.lanes[segment.lane]
    if segment.count == 0:
        return True
    packing = world.edges[lane.edge].own_packing
    if (segment.load + spacing) / packing + max(
        segment.out_of_reach, 0.0
    ) > segment.end - segment.start + overhang:
        return False
    if cells.cell_count == 0:
        return True
    free = (cells.jam_density - world.density[cells.first_cell]) * cells.cell_length
    return bool(free - cells.inlet >= world.drivers[0].least_room)


@inner
def _is_under_way(world: World, feeder: Segment, link: int) -> bool:
    """At the start of a green, a head that has yet to take its turn still counts as held."""
    if feeder.held == HELD_BY_RULE and link != NONE:
        return bool(world.lights[world.links[link].light] == GREEN and feeder.yielding_to == NONE)
    return feeder.held in (NOT_HELD, HELD_BY_CELLS)


@inner
def next_arrival(world: World, index: int) -> float:
    """When the next vehicle is due at the start of a segment, if it is coming at speed."""
    segment = world.segments[index]
    lane = world.lanes[segment.lane]
    soonest = NEVER
    for at in range(lane.feeder_count if segment.number == 0 else 1):
        link = world.feeders[lane.first_feeder + at] if segment.number == 0 else NONE
        feeder = world.segments[index - 1 if link == NONE else world.links[link].from_segment]
        if feeder.count and _is_under_way(world, feeder, link):
            car = world.vehicles[feeder.head]
            if car.link == link and not car.is_ghost:
                soonest = min(soonest, max(car.ready, feeder.exit.clear + car.gap))
    return soonest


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
def finds_gap(world: World, car: Vehicle, index: int, time: float) -> bool:
    """Whether a change into this segment would get in nobody's way."""
    drivers = world.drivers[0]
    if world.segments[index].entry.clear + car.gap > time:
        return False
    return bool(
        next_arrival(world, index)
        >= time + drivers.change_gap / world.vtypes[car.vtype].assertiveness
    )


@inner
def _lookahead(world: World, car: Vehicle, speed: float, caution: float) -> float:
    """The way that a driver allows for one change of lane."""
    vtype = world.vtypes[car.vtype]
    seconds = world.drivers[0].lookahead * vtype.foresight * caution
    return float(seconds * speed + 2.0 * vtype.spacing)


@inner
def choose_segment(world: World, car: Vehicle, route_at: int, straight: int, time: float) -> int:
    """The segment to enter, for a vehicle that would get into `straight` without a lane change.

    It follows the thresholds of SUMO's LC2013: a change towards the route's lanes is urgent within
    a look-ahead per lane, and one away from them needs two more look-aheads to spare.
    """
    own = world.segments[straight]
    edge = world.edges[world.lanes[own.lane].edge]
    car.next_options = 0
    if edge.lane_count == 1:
        return straight
    drivers, vtype = world.drivers[0], world.vtypes[car.vtype]
    reach = world.reach[measure_reach(world, car, route_at, own.end)]
    staying = _expected_exit(world, car, straight, time)
    speed = (own.end - own.start) / max(staying - time, 1e-3)
    speed = max(speed, drivers.least_pace * world.lanes[own.lane].speed)
    own_number = own.lane - edge.first_lane
    own_offset = abs(lanes_to_best(reach, own_number, edge.lane_count))
    own_is_open = world.lanes[own.lane].permissions & vtype.permission != 0
    urge = vtype.keeps_right / drivers.return_time
    returns = math.floor(staying * urge) > math.floor(time * urge)
    best, best_cost, measured, queued = straight, NEVER, NONE, 0.0
    for number in range(edge.lane_count):
        lane = world.lanes[edge.first_lane + number]
        index, changes = lane.first_segment + own.number, abs(number - own_number)
        if not lane.permissions & vtype.permission:
            continue
        is_barred = edge.has_solid_lines and not may_change(
            world, own.lane, edge.first_lane + number, vtype.permission
        )
        if is_barred and own_is_open:
            continue
        to_best = lanes_to_best(reach, number, edge.lane_count)
        offset, left = abs(to_best), reach[number] - own.end
        lookahead = _lookahead(world, car, speed, 2.0 if to_best > 0 else 1.0)
        cost = drivers.change_cost * changes + drivers.off_route_cost * offset
        if number == own_number - 1 and offset == own_offset:
            cost += -drivers.return_gain if returns else drivers.right_cost
        if changes > 1 and offset >= own_offset and own_is_open:
            continue
        leaves = staying if index == straight else _expected_exit(world, car, index, time)
        if offset:
            wanted = world.lanes[edge.first_lane + number + to_best].first_segment + own.number
            if wanted != measured:
                distance = min(left + own.end - own.start, QUEUE_HORIZON)
                measured, queued = wanted, queue_ahead(world, car, route_at, wanted, distance)
                queued -= world.segments[wanted].load  # `left` counts from its end
            left -= queued
            overdue = min(offset - left / lookahead, offset)
            if overdue > 0.0:
                cost += drivers.wrong_lane_cost * overdue + drivers.far_lane_cost * max(
                    overdue - 1, 0
                )
                leaves = max(leaves, _expected_exit(world, car, wanted, time))
        straying = drivers.straying_right if to_best > 0 else 1.0
        has_time = left >= (offset + 1.0) * _lookahead(world, car, speed, straying)
        is_option = vtype.eagerness > 0.0 and (offset == 0 or has_time)
        car.next_options |= int(is_option) << number
        if changes and own_is_open:
            if offset >= own_offset:  # nobody needs this change
                too_late = offset > own_offset and not has_time
                if too_late or own.end - own.start < SHORTEST_CHANGE:
                    continue
                if leaves < staying:
                    leaves += (staying - leaves) * max(1.0 - vtype.eagerness, 0.0)
            if cost + leaves >= best_cost:
                continue
            if not finds_gap(world, car, index, time):
                cost += drivers.pushing_cost if offset >= own_offset else drivers.forcing_cost
        cost += leaves
        if not has_room(world, index, vtype.spacing, 0.5 * vtype.spacing):
            if changes and own_is_open and offset >= own_offset:
                continue  # nobody waits for a lane that is merely faster
            cost += drivers.full_lane_cost
        if cost < best_cost:
            best, best_cost = index, cost
    return best
