"""What the second-order models share: sub-steps, relaxation and carrying speed with the flow."""

import math
from collections.abc import Callable
from typing import NamedTuple

from hybrid.macro.jit import Floats, Record, inlined, kernel
from hybrid.macro.models.curve import EMPTY, Curve, curve_of, disturbance_at, look_up, speed_at
from hybrid.macro.models.ends import entering, leaving, move_vehicles
from hybrid.macro.pipes import RELAXATION_TIME, Field


class Cells(NamedTuple):
    """One pipe's share of the field."""

    density: Floats
    speed: Floats
    work: Floats


@kernel
def cells_of(field: Field, pipe: Record, curve: Curve) -> Cells:
    """The pipe's cells. Empty ones get the free speed, so that they hold nobody back."""
    first, end = pipe.first_cell, pipe.first_cell + pipe.cell_count
    for cell in range(first, end):
        if field.density[cell] < EMPTY * curve.jam:
            field.speed[cell] = curve.free
    return Cells(field.density[first:end], field.speed[first:end], field.work)


@kernel
def relaxation_rate(closure: Floats, filled: float) -> float:
    """1/τ."""
    if math.isinf(closure[RELAXATION_TIME, 0]):
        return 0.0
    return 1.0 / look_up(closure[RELAXATION_TIME], filled)[0]


@kernel
def minmod(values: Floats, cell: int) -> float:
    """The rise across a cell that creates no new extreme; end cells are flat."""
    if cell == 0 or cell == len(values) - 1:
        return 0.0
    behind, ahead = values[cell] - values[cell - 1], values[cell + 1] - values[cell]
    return float(max(0.0, min(behind, ahead)) + min(0.0, max(behind, ahead)))


@kernel
def _relax(closure: Floats, curve: Curve, cells: Cells, step: float) -> None:
    """vₜ = (V - v)/τ, solved exactly."""
    for cell, density in enumerate(cells.density):
        target = speed_at(curve, density)
        if cells.speed[cell] != target:
            kept = math.exp(-step * relaxation_rate(closure, density / curve.jam))
            cells.speed[cell] = target + kept * (cells.speed[cell] - target)


@kernel
def _fastest_wave(pipe: Record, curve: Curve, cells: Cells, waves_overtake: bool) -> float:
    fastest = max(curve.steepest, pipe.inlet_speed if pipe.inlet_density > 0.0 else 0.0)
    for cell, density in enumerate(cells.density):
        speed, relative = cells.speed[cell], -disturbance_at(curve, density)
        fastest = max(fastest, speed + relative if waves_overtake else speed, relative - speed)
    return float(fastest)


@inlined
def sweep_explicitly(
    field: Field,
    step: float,
    advance: Callable[[Record, Curve, Cells, float, float], None],
    waves_overtake: bool,
) -> int:
    """Call `advance(pipe, curve, cells, sub-step, time left)` within the CFL limit."""
    for pipe in field.pipes:
        if pipe.active:
            curve = curve_of(field, pipe)
            cells = cells_of(field, pipe, curve)
            time_left = step
            while time_left > 0.0:
                crossed = _fastest_wave(pipe, curve, cells, waves_overtake) / pipe.cell_length
                part = time_left / max(1, math.ceil(crossed * time_left - 1e-9))
                _relax(field.closure, curve, cells, part / 2)
                advance(pipe, curve, cells, part, time_left)
                _relax(field.closure, curve, cells, part / 2)
                time_left -= part
    return 0


@kernel
def carry_surplus(pipe: Record, curve: Curve, cells: Cells, step: float, time_left: float) -> None:
    """Advance ρ and ρw, given the flow through the inner faces in the first row of `work`."""
    density, speed, flux, last = cells.density, cells.speed, cells.work[0], pipe.cell_count - 1
    flux[0], arriving = entering(pipe, curve, density[0], time_left)
    flux[last + 1] = leaving(pipe, curve, density[last], speed[last], time_left)
    surplus = cells.work[1]
    for cell in range(last + 1):
        surplus[cell] = speed[cell] - speed_at(curve, density[cell])
    move_vehicles(pipe, density, flux, step)
    for cell in range(last + 1):
        newcomers = flux[cell] * step / pipe.cell_length
        share = newcomers / max(density[cell], newcomers, 1e-300)
        mixed = surplus[cell] + share * (arriving - surplus[cell])
        speed[cell] = max(0.0, speed_at(curve, density[cell]) + mixed)
        arriving = surplus[cell]
