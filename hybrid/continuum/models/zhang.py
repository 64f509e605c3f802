"""Zhang: vₜ + (v + c)vₓ = 0, by the grid-characteristic scheme.

In U = (ρ, ρw) the flux is F = (F_L + F_R)/2 - |A|(U_R - U_L)/2, which is F_L plus the waves that
run upstream. Only the one at v + c can, and it leaves w unchanged.
"""

from hybrid.continuum.models.curve import EMPTY, Curve, demand, disturbance_at, speed_at
from hybrid.continuum.models.schemes.cells import State
from hybrid.continuum.models.schemes.explicit import sweep_explicitly
from hybrid.continuum.models.schemes.upwind import carry_surplus
from hybrid.continuum.segments import Field
from hybrid.jit import kernel


@kernel
def _flux(curve: Curve, behind: State, ahead: State) -> float:
    (left, left_speed), (right, right_speed) = behind, ahead
    left_wave = left_speed + disturbance_at(curve, left)
    if left_wave < 0.0 < right_speed + disturbance_at(curve, right):
        # A fan spans the face. One linear wave would leave the head of a queue standing.
        return demand(curve, left, left_speed - speed_at(curve, left))
    density, speed = (left + right) / 2, (left_speed + right_speed) / 2
    if abs(right - left) > 1e-6 * curve.jam:  # the secant gives a shock its exact speed
        relative = density * (speed_at(curve, right) - speed_at(curve, left)) / (right - left)
    else:
        relative = disturbance_at(curve, density)
    if speed + relative >= 0.0 or right < EMPTY * curve.jam:
        return left * left_speed
    strength = density * (right_speed - left_speed) / relative
    return left * left_speed + (speed + relative) * strength


@kernel
def sweep(field: Field, step: float) -> int:
    return sweep_explicitly(field, step, _flux, carry_surplus, False)
