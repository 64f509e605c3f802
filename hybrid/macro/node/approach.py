"""How drivers slow down for a junction, and how closely they follow each other through it."""

import math

from hybrid.jit import inner
from hybrid.macro.kinematics import desired_speed
from hybrid.macro.parameters import GAIN_PER_METRE, LAG_PER_METRE, PROBE_VISIBILITY, SHORT_EDGE
from hybrid.macro.state.lights import ALL_WAY_STOP, STOP_SIGN, YELLOW, is_red, must_yield
from hybrid.macro.state.records import NEVER, NONE, Link, Vehicle, VehicleType, World
from hybrid.macro.state.topology import link_towards


@inner
def approach_speed(world: World, link: Link, vtype: VehicleType, in_bay: bool) -> float:
    """A driver who may have to yield is slow enough to stop until the foes come into view."""
    light = world.lights[link.light]
    if light in (STOP_SIGN, ALL_WAY_STOP) and not in_bay:
        return 0.0
    undecided = link.signal != NONE and (is_red(light) or light == YELLOW)
    if not must_yield(light) or undecided or in_bay != (link.bay != NONE):
        return NEVER
    return float(vtype.yield_speed * math.sqrt(link.visibility / PROBE_VISIBILITY))


@inner
def _slowing(world: World, car: Vehicle, link: Link, top: float) -> tuple[float, float]:
    """The speed at the line, and what coming down to it costs beyond even changes of speed."""
    vtype = world.vtypes[car.vtype]
    allowed = desired_speed(vtype, car.speed_factor, link.speed)
    yielding = approach_speed(world, link, vtype, link.bay != NONE)
    lag = vtype.turn_lag * max(1.0 - allowed / top, 0.0)
    if world.lights[link.light] in (STOP_SIGN, ALL_WAY_STOP):
        lag = vtype.stop_lag
    elif yielding < top:
        lag = max(vtype.yield_lag * (1.0 - yielding / top), lag)
    return min(allowed, approach_speed(world, link, vtype, False)), lag


@inner
def _onward_link(world: World, car: Vehicle) -> int:
    """The link after the next, if only a short edge lies between them."""
    link = world.links[car.link]
    if world.edges[link.to_edge].length < SHORT_EDGE and car.route_at + 2 < car.route_end:
        return link_towards(world, link.to_lane, world.routes[car.route_at + 2])
    return NONE


@inner
def approach(world: World, car: Vehicle, way: float) -> tuple[float, float]:
    """The speed at the end of the last `way` m before its link, and the time lost on them."""
    vtype, link = world.vtypes[car.vtype], world.links[car.link]
    top = min(car.cruise, math.sqrt(car.entry_speed**2 + vtype.accel * way + 1e-6))
    speed, lag = _slowing(world, car, link, top)
    onward = _onward_link(world, car)
    if onward != NONE:
        length = world.edges[link.to_edge].length
        slow, later_lag = _slowing(world, car, world.links[onward], top)
        car.next_speed = math.sqrt(slow * slow + 2.0 * vtype.decel * length)
        speed = min(speed, math.sqrt(car.next_speed**2 + 2.0 * vtype.decel * link.length))
        lag = max(lag, later_lag * (1.0 - length / SHORT_EDGE))
    return speed, min(max(lag, -GAIN_PER_METRE * way), LAG_PER_METRE * way)
