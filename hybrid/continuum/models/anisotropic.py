"""The diagonal form: ρₜ + Q′ρₓ = 0 and vₜ + Q′vₓ = 0, by the grid-characteristic scheme.

w = v - V(ρ) travels at Q′ too. Upwinding w rather than v keeps equilibrium across a shock.
"""

from hybrid.continuum.models.curve import Curve, flow_at, slope_at
from hybrid.continuum.models.schemes.explicit import sweep_explicitly
from hybrid.continuum.models.schemes.upwind import advect_surplus
from hybrid.continuum.segments import Field
from hybrid.jit import kernel


@kernel
def _flux_and_wave(curve: Curve, left: float, right: float) -> tuple[float, float]:
    left_flow, right_flow = flow_at(curve, left), flow_at(curve, right)
    if abs(right - left) < 1e-12 * curve.jam:
        return left_flow, slope_at(curve, left)
    wave = (right_flow - left_flow) / (right - left)
    if left > curve.critical > right:  # a fan spans the face
        return curve.capacity, wave
    return (left_flow + right_flow - abs(wave) * (right - left)) / 2, wave


@kernel
def sweep(field: Field, step: float) -> int:
    return sweep_explicitly(field, step, _flux_and_wave, advect_surplus, False)
