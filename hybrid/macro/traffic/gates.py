"""Headways at a cross-section, by Newell's rule with bounded acceleration.

A follower crosses one time gap after its leader was one spacing further on. Start-up loss,
turning speed and the cost of trucks all follow from how long the leader takes to get there.
"""

import math

from hybrid.macro.jit import Record, inner
from hybrid.macro.traffic.kinematics import travel
from hybrid.macro.traffic.records import NEVER

AT_REST = 2.0  # m/s
IN_PLATOON = 0.5  # s; a vehicle this close to its earliest time is still following


@inner
def earliest_time(gate: Record, gap: float, accel: float, ready: float) -> float:
    time = gate.clear + gap
    if gate.from_rest and accel < gate.accel:
        # Having stood in the same queue, it takes longer to reach its leader's speed.
        time += min(0.5 * gate.speed * (1.0 / accel - 1.0 / gate.accel), max(time - ready, 0.0))
    return float(time)


@inner
def speed_limit(gate: Record, gap: float, time: float) -> float:
    return float(gate.speed + gate.accel * max(time - gate.clear - gap, 0.0))


@inner
def keep_pace(gate: Record, time: float, top: float, slack: float, length: float) -> float:
    """The top speed of a vehicle that cannot overtake on the next `length` m."""
    if top < gate.pace or slack >= IN_PLATOON or time > gate.pace_until:
        gate.pace, gate.pace_until = top, time + length / top
    return float(gate.pace)


@inner
def pass_gate(
    gate: Record, kind: Record, source: int, time: float, speed: float, top: float, slack: float
) -> None:
    """Record a crossing that came `slack` seconds after the gate would have allowed it."""
    accel = kind.accel
    if slack < IN_PLATOON and gate.from_rest:
        if accel < gate.accel:
            speed *= math.sqrt(accel / gate.accel)
        accel = min(accel, gate.accel)
    else:
        gate.from_rest = speed < AT_REST and speed < 0.5 * top
    duration, gate.speed = travel(kind.spacing, speed, top, NEVER, accel, kind.decel)
    gate.crossed, gate.clear, gate.accel, gate.source = time, time + duration, accel, source
