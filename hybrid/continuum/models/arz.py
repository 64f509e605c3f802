"""Aw-Rascle-Zhang: (ρw)ₜ + (ρvw)ₓ = 0 with w = v - V(ρ), by Godunov's scheme."""

from hybrid.continuum.models.curve import EMPTY, Curve, demand, density_at, speed_at, supply
from hybrid.continuum.models.schemes.cells import State
from hybrid.continuum.models.schemes.explicit import sweep_explicitly
from hybrid.continuum.models.schemes.upwind import carry_surplus
from hybrid.continuum.segments import Field
from hybrid.jit import kernel


@kernel
def _flux(curve: Curve, behind: State, ahead: State) -> float:
    (left, left_speed), (right, right_speed) = behind, ahead
    surplus = left_speed - speed_at(curve, left)
    sent = demand(curve, left, surplus)
    if right < EMPTY * curve.jam:
        return sent
    # The Riemann problem's middle state has the w of the left and the v of the right.
    middle = density_at(curve, right_speed - surplus)
    overfull = right_speed < surplus  # that state would lie beyond the jam
    return min(sent, middle * right_speed if overfull else supply(curve, middle, surplus))


@kernel
def sweep(field: Field, step: float) -> int:
    return sweep_explicitly(field, step, _flux, carry_surplus, False)
