"""How one vehicle moves when nothing is in its way, and how closely it follows another."""

import math

from hybrid.jit import Floats, inner
from hybrid.macro.parameters import (
    CAR_SPACING,
    CRAWL,
    FAST_DRIVER,
    FULL_DAWDLING,
    OWN_GAP_MARGIN,
    PROBE_SPEEDS,
)
from hybrid.macro.state.records import NONE, Edge, Lane, Vehicle, VehicleType, World


@inner
def at_speed(table: Floats, speed: float) -> float:
    slow, middle, fast = PROBE_SPEEDS
    if speed < middle:
        return float(table[0] + (table[1] - table[0]) * max(speed - slow, 0.0) / (middle - slow))
    return float(table[1] + (table[2] - table[1]) * min((speed - middle) / (fast - middle), 1.0))


@inner
def limit_on(world: World, lane: Lane, vtype: VehicleType) -> float:
    """A limit for the vehicle's class replaces the lane's, but yields to a lower one set later."""
    own = (
        0.0
        if lane.restriction == NONE
        else world.class_limits[lane.restriction, vtype.vehicle_class]
    )
    if own == 0.0:
        return float(lane.speed)
    return float(own if lane.speed == lane.posted_speed else min(own, lane.speed))


@inner
def desired_speed(vtype: VehicleType, speed_factor: float, limit: float) -> float:
    return float(max(min(min(limit, vtype.desired_speed) * speed_factor, vtype.max_speed), CRAWL))


@inner
def cruise_speed(vtype: VehicleType, speed_factor: float, limit: float) -> float:
    desired = desired_speed(vtype, speed_factor, limit)
    dawdling = at_speed(vtype.dawdling, desired) * min(desired / FULL_DAWDLING, 1.0)
    return float((desired - dawdling) * vtype.pace)


@inner
def cruise_on(world: World, car: Vehicle, lane: Lane) -> float:
    """Its speed on a lane that is empty, before any correction."""
    vtype = world.vtypes[car.vtype]
    return cruise_speed(vtype, car.speed_factor, limit_on(world, lane, vtype))


@inner
def travel(
    distance: float, speed: float, top: float, end: float, accel: float, decel: float
) -> tuple[float, float]:
    """Time and final speed over `distance`, at most at `top` and arriving at most at `end`."""
    speed, end = min(speed, top), min(end, top)
    if distance <= 0.0:
        return 0.0, min(speed, end)
    reach = speed * speed + 2.0 * accel * distance
    if reach <= end * end:
        return (math.sqrt(reach) - speed) / accel, math.sqrt(reach)
    if speed * speed - end * end >= 2.0 * decel * distance:
        return 2.0 * distance / (speed + end), end
    peak = min(math.sqrt((decel * reach + accel * end * end) / (accel + decel)), top)
    ramps = (peak * peak - speed * speed) / (2 * accel) + (peak * peak - end * end) / (2 * decel)
    return (peak - speed) / accel + (peak - end) / decel + (distance - ramps) / peak, end


@inner
def speed_after_losing(delay: float, speed: float, decel: float) -> float:
    """The speed of a driver who has lost `delay` by braking."""
    return max(speed - math.sqrt(2.0 * decel * speed * max(delay, 0.0)), 0.0)


@inner
def time_gap(vtype: VehicleType, edge: Edge, speed: float, from_rest: bool) -> float:
    if edge.own_gap > 0.0:
        return float(edge.own_gap)
    slow, middle, _ = PROBE_SPEEDS
    if slow < speed < middle:  # what slow drivers keep beyond their time gap is a distance
        speed = slow + middle - slow * middle / speed
    return at_speed(vtype.queue_gap if from_rest else vtype.moving_gap, speed)


def gap_under(critical: float, capacity: float) -> float:
    """The time gap that leaves a diagram in charge, even behind a slow driver."""
    unused = 1.0 - OWN_GAP_MARGIN - FAST_DRIVER * critical * CAR_SPACING
    return max(unused, OWN_GAP_MARGIN) / capacity
