"""How closely a vehicle follows the last one over a line, and how fast."""

from hybrid.jit import inner
from hybrid.macro.dice import dice
from hybrid.macro.kinematics import desired_speed, time_gap
from hybrid.macro.node.approach import approach_speed
from hybrid.macro.parameters import (
    DISCHARGE_SPREAD,
    PASSING_GAP,
    SQUEEZE_GAP,
    TOWN_SPEED,
    TURN_SPEED,
)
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
from hybrid.macro.state.topology import beside, edge_of


@inner
def gap_at_line(world: World, link: Link, vtype: VehicleType, gap: float) -> float:
    """Drivers who slow down for the junction follow less closely than `gap`."""
    light, limit = world.lights[link.light], world.lanes[link.from_lane].speed
    if light in (STOP_SIGN, ALL_WAY_STOP):
        return float(max(gap, vtype.stop_gap))
    turning = min(max(limit - link.speed, 0.0) / (TOWN_SPEED - TURN_SPEED), 1.0)
    cornering = min(max(TOWN_SPEED - link.speed, 0.0) / (TOWN_SPEED - TURN_SPEED), 1.0)
    wider = turning * (vtype.turn_gap - gap) * (link.speed < TOWN_SPEED)
    if approach_speed(world, link, vtype, link.bay != NONE) < min(limit, TOWN_SPEED):
        # One who must slow down for the corner anyway brakes less for the line.
        wider = max(wider, (1.0 - 0.5 * cornering) * (vtype.yield_gap - gap))
    return float(gap + max(wider, 0.0))


@inner
def gap_at(
    world: World, car: Vehicle, cross_section: CrossSection, lane: Lane, at_line: bool
) -> float:
    edge, vtype = world.edges[lane.edge], world.vtypes[car.vtype]
    # At a very low limit, drivers cannot make up for dawdling, just as when they move off.
    slack = cross_section.from_rest or lane.speed < TURN_SPEED
    top = min(desired_speed(vtype, car.speed_factor, lane.speed), lane.speed)
    speed = top if slack else cross_section.speed
    gap = time_gap(vtype, edge, speed, slack)
    if car.link != NONE:
        if at_line and edge.own_gap == 0.0:
            gap = gap_at_line(world, world.links[car.link], vtype, gap)
        gap *= world.links[car.link].headway_factor
        if slack and world.links[car.link].signal != NONE:  # so a green passes now more, now fewer
            spread = DISCHARGE_SPREAD * vtype.dawdling[1]
            gap += min(spread, gap) * (dice(car, 0.0, car.route_at - car.route_start) - 0.5)
    return float(gap * edge.headway_factor)


@inner
def squeezing(world: World, segment: Segment, car: Vehicle) -> float:
    """The extra headway that lane changes leave on a fast road. In town, braking makes the gap."""
    edge, vtype = edge_of(world, segment), world.vtypes[car.vtype]
    if world.lanes[segment.lane].speed <= TOWN_SPEED or segment.bay_link != NONE:
        return 0.0
    extra = car.forced_in * SQUEEZE_GAP * (1.0 + vtype.softness) / vtype.assertiveness**2
    end = edge.first_lane + edge.lane_count
    for lane in range(max(segment.lane - 1, edge.first_lane), min(segment.lane + 2, end)):
        other = world.segments[beside(world, segment, lane)]
        if other.ghosts and world.vehicles[other.head].halt_end >= NEVER:
            extra = max(extra, PASSING_GAP)  # those behind it pull out from rest
    return float(extra)
