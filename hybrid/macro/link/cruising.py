"""The free branch of the diagram: how fast a vehicle goes in traffic that is not yet a queue."""

import math

from hybrid.continuum.segments import equilibrium_speed, look_up
from hybrid.jit import inner
from hybrid.macro.kinematics import at_speed, cruise_on, cruise_speed, desired_speed, limit_on
from hybrid.macro.link.cells import share_of_equilibrium
from hybrid.macro.parameters import (
    AT_CAPACITY,
    CAR_SPACING,
    CROWDED,
    DENSITY_MEMORY,
    IDM_DELTA,
    MOST_CROWDING,
    NEAR_CAPACITY,
    RING_LANES,
    TOWN_SPEED,
)
from hybrid.macro.state.records import NEVER, NONE, Edge, Lane, Segment, Vehicle, VehicleType, World
from hybrid.macro.state.topology import beside

BISECTIONS = 8


@inner
def _density(world: World, segment: Segment, edge: Edge) -> float:
    """Per lane, in the cells abreast. A queue counts only as a full lane."""
    total = 0.0
    for lane in range(edge.first_lane, edge.first_lane + edge.lane_count):
        cells = world.cells[beside(world, segment, lane)]
        own = cells.inlet / cells.cell_length
        for cell in range(cells.first_cell, cells.first_cell + cells.cell_count):
            own += world.density[cell]
        total += min(own / cells.cell_count, CROWDED * math.sqrt(MOST_CROWDING))
    return float(total / edge.lane_count)


@inner
def state_speed(vtype: VehicleType, cruise: float, density: float, lanes: int) -> float:
    """By the state equation that the rings gave, for one who would go at `cruise` alone.

    The denser the traffic, the less its own wish counts. The more lanes, the more changes slow it.
    """
    load, speeds = min(density / vtype.ring_density, 1.0), vtype.ring_speeds
    lost = speeds[0] - look_up(speeds, load * load)[0]
    lost *= min(lanes, RING_LANES + 1) / RING_LANES
    return float(max(cruise + load * (speeds[0] - cruise) - lost, TOWN_SPEED))


@inner
def _by_diagram(world: World, car: Vehicle, lane: Lane, edge: Edge) -> float:
    segment, cells = world.segments[car.segment], world.cells[car.segment]
    others = max(segment.load / CAR_SPACING - car.mass, 0.0) / (segment.end - segment.start)
    slowed = equilibrium_speed(cells, world.tables, min(others, NEAR_CAPACITY * edge.own_critical))
    vtype = world.vtypes[car.vtype]
    free = desired_speed(vtype, car.speed_factor, limit_on(world, lane, vtype) * edge.speed_factor)
    return float(free * slowed / cells.free_speed)


@inner
def cruise_on_segment(world: World, car: Vehicle) -> float:
    segment, vtype = world.segments[car.segment], world.vtypes[car.vtype]
    if segment.bay_link != NONE:
        return cruise_speed(vtype, car.speed_factor, world.links[segment.bay_link].speed)
    lane = world.lanes[segment.lane]
    edge = world.edges[lane.edge]
    if edge.own_gap > 0.0:
        return _by_diagram(world, car, lane, edge)
    cruise, ceiling = cruise_on(world, car, lane), NEVER
    if world.cells[car.segment].cell_count:
        weight = 1.0 - math.exp((car.entry_pos - segment.end) / DENSITY_MEMORY)
        car.density += weight * (_density(world, segment, edge) - car.density)
    if edge.lane_count > 1 and cruise > TOWN_SPEED and vtype.ring_density > 0.0:
        ceiling = state_speed(vtype, cruise, car.density, edge.lane_count)
    if edge.crowded_speed_factor != 1.0:
        factor = edge.crowded_speed_factor ** min((car.density / CROWDED) ** 2, MOST_CROWDING)
        cruise = max(cruise * factor, 0.5 * cruise)  # anything slower is a queue
        ceiling *= max(factor, 1.0)
    if len(world.speeds):
        cruise *= max(share_of_equilibrium(world, car.segment), AT_CAPACITY)
    return float(min(cruise, ceiling) * edge.speed_factor)


@inner
def _cruises_out_at(world: World, segment: Segment, slot: int) -> float:
    """When a vehicle is at the segment's end at its cruising speed; for NONE, the last one."""
    if slot == NONE:
        return float(segment.exit.crossed)
    car = world.vehicles[slot]
    return float(car.entered + (segment.end - car.entry_pos) / car.cruise)


@inner
def _widening(softness: float, share: float) -> float:
    """IDM's equilibrium gap over its least, squared, at this share of the desired speed."""
    return 1.0 + softness * share**IDM_DELTA / max(1.0 - share**IDM_DELTA, 1e-6)


@inner
def keep_distance(world: World, car: Vehicle, ahead: int, cruise: float) -> float:
    """The speed whose equilibrium gap is the gap that it leaves to the leader by the segment's end.

    This rounds off the top of the diagram for drivers who slow down long before capacity.
    """
    vtype, segment = world.vtypes[car.vtype], world.segments[car.segment]
    lane = world.lanes[segment.lane]
    edge, way = world.edges[lane.edge], segment.end - car.entry_pos
    if vtype.softness == 0.0 or segment.bay_link != NONE or edge.own_gap > 0.0 or way < 1.0:
        return cruise
    free = cruise_on(world, car, lane) * edge.speed_factor
    least, leader_due = (
        _widening(vtype.softness, AT_CAPACITY),
        _cruises_out_at(world, segment, ahead),
    )
    slow, fast = min(AT_CAPACITY * free, cruise), cruise
    for _ in range(BISECTIONS):
        speed = 0.5 * (slow + fast)
        gap = way + speed * (car.entered - leader_due) - vtype.length
        closest = vtype.spacing - vtype.length + speed * at_speed(vtype.moving_gap, speed)
        if gap > closest * math.sqrt(_widening(vtype.softness, speed / free) / least):
            slow = speed
        else:
            fast = speed
    return float(fast)
