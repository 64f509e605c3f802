"""The free branch of the diagram: how fast a vehicle goes in traffic that is not yet a queue."""

import math

from hybrid.continuum.segments import equilibrium_speed
from hybrid.jit import inner
from hybrid.macro.dice import dice
from hybrid.macro.kinematics import at_speed, cruise_speed, desired_speed, limit_on
from hybrid.macro.link.cells import share_of_equilibrium
from hybrid.macro.parameters import (
    AT_CAPACITY,
    CAR_SPACING,
    CONGESTED,
    CROWDED,
    MOST_CROWDING,
    RING_LANES,
    SHORTEST_SAMPLE,
    TOWN_SPEED,
)
from hybrid.macro.state.records import (
    NEVER,
    NONE,
    NOT_HELD,
    Edge,
    Lane,
    Segment,
    Vehicle,
    VehicleType,
    World,
)

BISECTIONS = 8


@inner
def _density(world: World, vtype: VehicleType, segment: Segment, edge: Edge) -> float:
    """Per lane, for a vehicle that has just entered. A queue counts only as a full lane."""
    length = segment.end - segment.start
    most = length / (vtype.spacing + TOWN_SPEED * vtype.moving_gap[1])
    count = -0.5  # on average, half of the newcomer
    for number in range(edge.lane_count):
        first_segment = world.lanes[edge.first_lane + number].first_segment
        count += min(world.segments[first_segment + segment.number].count, most)
    return float(max(count, 0.0) / (edge.lane_count * length))


@inner
def _speed_among_lane_changes(vtype: VehicleType, net_spacing: float, restlessness: float) -> float:
    """Above town speed, the time gap that lane changes call for grows linearly with speed."""
    linear = vtype.moving_gap[1] - restlessness * TOWN_SPEED
    root = math.sqrt(linear * linear + 4.0 * restlessness * max(net_spacing, 0.0))
    at_capacity = math.sqrt(vtype.spacing / restlessness)  # below it, the cells take over
    return float(max((root - linear) / (2.0 * restlessness), at_capacity, TOWN_SPEED))


@inner
def _by_diagram(world: World, car: Vehicle, lane: Lane, edge: Edge) -> float:
    segment, cells = world.segments[car.segment], world.cells[car.segment]
    others = max(segment.load / CAR_SPACING - car.mass, 0.0) / (segment.end - segment.start)
    # Near capacity the cells set the pace. A slow driver must not add to that.
    slowed = equilibrium_speed(cells, world.tables, min(others, 0.7 * edge.own_critical))
    vtype = world.vtypes[car.vtype]
    free = desired_speed(vtype, car.speed_factor, limit_on(world, lane, vtype) * edge.speed_factor)
    return float(free * slowed / cells.free_speed)


@inner
def cruise_on_segment(world: World, car: Vehicle) -> float:
    segment, vtype, drivers = world.segments[car.segment], world.vtypes[car.vtype], world.drivers[0]
    if segment.bay_link != NONE:
        return cruise_speed(vtype, car.speed_factor, world.links[segment.bay_link].speed)
    lane = world.lanes[segment.lane]
    edge = world.edges[lane.edge]
    if edge.own_gap > 0.0:
        return _by_diagram(world, car, lane, edge)
    if segment.end - segment.start > SHORTEST_SAMPLE:  # else it goes by the stretch before
        car.density = _density(world, vtype, segment, edge)
    cruise, ceiling = cruise_speed(vtype, car.speed_factor, limit_on(world, lane, vtype)), NEVER
    neighbours = (1.0 - 1.0 / edge.lane_count) / (1.0 - 1.0 / RING_LANES)  # lanes to change into
    restlessness = vtype.restlessness * drivers.restless_share * neighbours
    if cruise > TOWN_SPEED and restlessness * car.density > 0.0:
        net_spacing = 1.0 / car.density - segment.load / segment.count
        ceiling = _speed_among_lane_changes(vtype, net_spacing, restlessness)
    if car.forced_in:
        cruise = max(cruise * drivers.forcing_pace, min(cruise, TOWN_SPEED))
    if edge.crowded_speed_factor != 1.0:
        factor = edge.crowded_speed_factor ** min((car.density / CROWDED) ** 2, MOST_CROWDING)
        cruise = max(cruise * factor, 0.5 * cruise)  # anything slower is a queue
        ceiling *= max(factor, 1.0)
    if len(world.speeds):
        cruise *= max(share_of_equilibrium(world, car.segment), AT_CAPACITY)
    return float(min(cruise, ceiling) * edge.speed_factor)


@inner
def cruises_out_at(world: World, segment: Segment, slot: int) -> float:
    """When a vehicle is at the segment's end at its cruising speed; for NONE, the last one."""
    if slot == NONE:
        return float(segment.exit.crossed)
    car = world.vehicles[slot]
    return float(car.entered + (segment.end - car.entry_pos) / car.cruise)


@inner
def _widening(softness: float, share: float) -> float:
    """IDM's equilibrium gap over its least, squared, at this share of the desired speed."""
    return 1.0 + softness * share**4 / max(1.0 - share**4, 1e-6)


@inner
def keep_distance(world: World, car: Vehicle, cruise: float) -> float:
    """The speed whose equilibrium gap is the gap that it leaves to the leader by the segment's end.

    This rounds off the top of the diagram for drivers who slow down long before capacity.
    """
    vtype, segment = world.vtypes[car.vtype], world.segments[car.segment]
    lane = world.lanes[segment.lane]
    edge, way = world.edges[lane.edge], segment.end - car.entry_pos
    if vtype.softness == 0.0 or segment.bay_link != NONE or edge.own_gap > 0.0 or way < 1.0:
        return cruise
    free = cruise_speed(vtype, car.speed_factor, limit_on(world, lane, vtype)) * edge.speed_factor
    least = _widening(vtype.softness, AT_CAPACITY)
    slow, fast = min(AT_CAPACITY * free, cruise), cruise
    for _ in range(BISECTIONS):
        speed = 0.5 * (slow + fast)
        gap = way + speed * (car.entered - car.leader_due) - vtype.length
        closest = vtype.spacing - vtype.length + speed * at_speed(vtype.moving_gap, speed)
        if gap > closest * math.sqrt(_widening(vtype.softness, speed / free) / least):
            slow = speed
        else:
            fast = speed
    return float(fast)


@inner
def bars_the_right(world: World, car: Vehicle) -> bool:
    """Whether it neither makes way nor may be passed on its right."""
    keeps_right = world.vtypes[car.vtype].keeps_right
    if keeps_right >= 1.0 or car.is_ghost or world.clock[0].passes_on_the_right:
        return False
    return bool(car.cruise > CONGESTED and dice(car, 0.0, 1) >= keeps_right)


@inner
def stay_behind_left(world: World, car: Vehicle, cruise: float) -> float:
    """The speed at which it passes nobody who keeps to the lane on its left."""
    segment = world.segments[car.segment]
    edge = world.edges[world.lanes[segment.lane].edge]
    is_leftmost = segment.lane + 1 == edge.first_lane + edge.lane_count
    if is_leftmost or cruise < CONGESTED:
        return cruise
    left = world.segments[world.lanes[segment.lane + 1].first_segment + segment.number]
    slot = left.head if left.held == NOT_HELD and segment.bay_link == NONE else NONE
    while slot != NONE:
        other = world.vehicles[slot]
        if bars_the_right(world, other):
            seconds = max(cruises_out_at(world, left, slot) + car.gap - car.entered, 1e-3)
            cruise = min(cruise, max((segment.end - car.entry_pos) / seconds, CONGESTED))
        slot = other.behind
    return float(cruise)
