"""Aw-Rascle-Zhang: (ρw)ₜ + (ρvw)ₓ = 0 with w = v - V(ρ), by Godunov's scheme."""

from hybrid.macro.jit import Record, kernel
from hybrid.macro.models.curve import EMPTY, Curve, demand, density_at, speed_at, supply
from hybrid.macro.models.stepping import Cells, carry_surplus, sweep_explicitly
from hybrid.macro.pipes import Field


@kernel
def _advance(pipe: Record, curve: Curve, cells: Cells, step: float, time_left: float) -> None:
    density, speed = cells.density, cells.speed
    for face in range(1, pipe.cell_count):
        surplus = speed[face - 1] - speed_at(curve, density[face - 1])
        flux = demand(curve, density[face - 1], surplus)
        if density[face] >= EMPTY * curve.jam:
            # The Riemann problem's middle state has the w of the left and the v of the right.
            middle = density_at(curve, speed[face] - surplus)
            overfull = speed[face] < surplus  # that state would lie beyond the jam
            flux = min(flux, middle * speed[face] if overfull else supply(curve, middle, surplus))
        cells.work[0, face] = flux
    carry_surplus(pipe, curve, cells, step, time_left)


@kernel
def sweep(field: Field, step: float) -> int:
    return sweep_explicitly(field, step, _advance, False)
