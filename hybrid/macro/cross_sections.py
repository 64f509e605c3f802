"""Headways at a cross-section, by Newell's rule with bounded acceleration.

A follower crosses one time gap after its leader was one spacing further on. Start-up loss,
turning speed and the cost of trucks all follow from how long the leader takes to get there.
"""

from hybrid.jit import inner
from hybrid.macro.kinematics import travel
from hybrid.macro.parameters import AT_REST, IN_PLATOON
from hybrid.macro.state.records import NEVER, CrossSection, VehicleType


@inner
def speed_limit(cross_section: CrossSection, gap: float, time: float) -> float:
    return float(
        cross_section.speed + cross_section.accel * max(time - cross_section.clear - gap, 0.0)
    )


@inner
def keep_pace(
    cross_section: CrossSection, time: float, top: float, slack: float, length: float
) -> float:
    """The top speed of a vehicle that cannot overtake on the next `length` m."""
    if top < cross_section.pace or slack >= IN_PLATOON or time > cross_section.pace_until:
        cross_section.pace, cross_section.pace_until = top, time + length / top
    return float(cross_section.pace)


@inner
def record_crossing(
    cross_section: CrossSection,
    vtype: VehicleType,
    source: int,
    time: float,
    speed: float,
    top: float,
    slack: float,
) -> None:
    """Record a crossing that came `slack` seconds after its leader would have allowed it."""
    accel = vtype.accel
    if slack < IN_PLATOON and cross_section.from_rest:
        accel = min(accel, cross_section.accel)
    else:
        cross_section.from_rest = speed < AT_REST
    duration, cross_section.speed = travel(vtype.spacing, speed, top, NEVER, accel, vtype.decel)
    cross_section.crossed, cross_section.clear = time, time + duration
    cross_section.accel, cross_section.source = accel, source
