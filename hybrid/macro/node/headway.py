"""How closely a vehicle follows the last one over a line, and how fast."""

from hybrid.jit import inner
from hybrid.macro.cross_sections import speed_limit
from hybrid.macro.dice import dice
from hybrid.macro.kinematics import desired_speed, time_gap
from hybrid.macro.node.approach import approach_speed
from hybrid.macro.parameters import IN_PLATOON, PROBE_SPEEDS, SLOW_LIMIT, TURN_SPEED
from hybrid.macro.state.lights import ALL_WAY_STOP, STOP_SIGN
from hybrid.macro.state.records import (
    NEVER,
    NONE,
    CrossSection,
    Lane,
    Link,
    Segment,
    Vehicle,
    VehicleType,
    World,
)


@inner
def gap_at_line(world: World, link: Link, vtype: VehicleType, gap: float) -> float:
    """Drivers who slow down for the junction follow less closely than `gap`."""
    light, limit = world.lights[link.light], world.lanes[link.from_lane].speed
    if light in (STOP_SIGN, ALL_WAY_STOP):
        return float(max(gap, vtype.stop_gap))
    turning = min(max(limit - link.speed, 0.0) / (PROBE_SPEEDS[1] - TURN_SPEED), 1.0)
    cornering = min(max(PROBE_SPEEDS[1] - link.speed, 0.0) / (PROBE_SPEEDS[1] - TURN_SPEED), 1.0)
    wider = turning * (vtype.turn_gap - gap) * (link.speed < PROBE_SPEEDS[1])
    if approach_speed(world, link, vtype, link.bay != NONE) < min(limit, PROBE_SPEEDS[1]):
        # One who must slow down for the corner anyway brakes less for the line.
        wider = max(wider, (1.0 - 0.5 * cornering) * (vtype.yield_gap - gap))
    return float(gap + max(wider, 0.0))


@inner
def gap_at(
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
def leaving_speed(segment: Segment, car: Vehicle, gap: float, time: float) -> float:
    """The gaps of a queue that drains were measured with the distance that its drivers keep."""
    drains = segment.exit.from_rest and time < segment.exit.clear + gap + IN_PLATOON
    own = car.unhindered_speed if drains else car.ready_speed
    return min(own, speed_limit(segment.exit, gap, time))


@inner
def squeezing(world: World, segment: Segment, car: Vehicle) -> float:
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
