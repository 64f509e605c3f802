"""The reference model: (ρv)ₜ + (ρv²)ₓ = -Pₓ + (ρ/τ)(Vₑ - v), Vₑ = V₀ - τ(1 - p)P."""

import math

from hybrid.continuum.models.curve import Curve, disturbance_at, pressure_at, speed_at
from hybrid.continuum.models.schemes.simple import sweep_implicitly
from hybrid.continuum.segments import OVERTAKING, PRESSURE, RELAXATION_TIME, Field, look_up
from hybrid.jit import Floats, kernel


@kernel
def _forces(closure: Floats, curve: Curve, density: float) -> tuple[float, float, float]:
    """P, dP/dρ and Vₑ. What the user has not given follows from the diagram."""
    filled = density / curve.jam
    if math.isnan(closure[PRESSURE, 0]):
        pressure, stiffness = pressure_at(curve, density), disturbance_at(curve, density) ** 2
    else:
        pressure, rise = look_up(closure[PRESSURE], filled)
        stiffness = rise / curve.jam
    if math.isnan(closure[OVERTAKING, 0]):
        return pressure, stiffness, speed_at(curve, density)
    time = look_up(closure[RELAXATION_TIME], filled)[0]
    overtaking = look_up(closure[OVERTAKING], filled)[0]
    return pressure, stiffness, max(0.0, curve.free - time * (1.0 - overtaking) * pressure)


@kernel
def sweep(field: Field, step: float) -> int:
    return sweep_implicitly(field, step, _forces)
