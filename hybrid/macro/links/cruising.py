"""The free branch of the diagram: how fast a vehicle goes in traffic that is not yet a queue."""

import math

from hybrid.continuum.segments import equilibrium_speed
from hybrid.jit import inner
from hybrid.macro.kinematics import cruise_speed, desired_speed, limit_on
from hybrid.macro.records import (
    CAR_SPACING,
    CROWDED,
    MOST_CROWDING,
    NEVER,
    NONE,
    PROBE_SPEEDS,
    Edge,
    Lane,
    Segment,
    Vehicle,
    VehicleType,
    World,
)

TOWN_SPEED = PROBE_SPEEDS[1]
SHORTEST_SAMPLE = 80.0  # m over which a density means something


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
    restlessness = vtype.restlessness
    if cruise > TOWN_SPEED and edge.lane_count > 1 and restlessness * car.density > 0.0:
        net_spacing = 1.0 / car.density - segment.load / segment.count
        ceiling = _speed_among_lane_changes(vtype, net_spacing, restlessness)
    if car.forced_in:
        cruise = max(cruise * drivers.forcing_pace, min(cruise, TOWN_SPEED))
    if edge.crowded_speed_factor != 1.0:
        factor = edge.crowded_speed_factor ** min((car.density / CROWDED) ** 2, MOST_CROWDING)
        cruise = max(cruise * factor, 0.5 * cruise)  # anything slower is a queue
        ceiling *= max(factor, 1.0)
    return float(min(cruise, ceiling) * edge.speed_factor)
