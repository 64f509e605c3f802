"""Explicit time steps for second-order models: sub-steps within the CFL limit, and relaxation."""

import math
from collections.abc import Callable
from typing import TypeVar

from hybrid.continuum.models.curve import Curve, curve_of, disturbance_at, speed_at
from hybrid.continuum.models.schemes.cells import Cells, cells_of, relaxation_rate
from hybrid.continuum.segments import Field
from hybrid.jit import Floats, Record, inlined, kernel

Equation = TypeVar("Equation")


@kernel
def _relax(closure: Floats, curve: Curve, cells: Cells, step: float) -> None:
    """vₜ = (V - v)/τ, solved exactly."""
    for cell, density in enumerate(cells.density):
        target = speed_at(curve, density)
        if cells.speed[cell] != target:
            kept = math.exp(-step * relaxation_rate(closure, density / curve.jam))
            cells.speed[cell] = target + kept * (cells.speed[cell] - target)


@kernel
def _fastest_wave(segment: Record, curve: Curve, cells: Cells, waves_overtake: bool) -> float:
    fastest = max(curve.steepest, segment.inlet_speed if segment.inlet_density > 0.0 else 0.0)
    for cell, density in enumerate(cells.density):
        speed, relative = cells.speed[cell], -disturbance_at(curve, density)
        fastest = max(fastest, speed + relative if waves_overtake else speed, relative - speed)
    return float(fastest)


@inlined
def sweep_explicitly(
    field: Field,
    step: float,
    equation: Equation,
    scheme: Callable[[Equation, Record, Curve, Cells, float, float], None],
    waves_overtake: bool,
) -> int:
    """Call `scheme(equation, segment, curve, cells, sub-step, time left)` until the step ends."""
    for segment in field.segments:
        if segment.active:
            curve = curve_of(field, segment)
            cells = cells_of(field, segment, curve)
            time_left = step
            while time_left > 0.0:
                crossed = _fastest_wave(segment, curve, cells, waves_overtake) / segment.cell_length
                part = time_left / max(1, math.ceil(crossed * time_left - 1e-9))
                _relax(field.closure, curve, cells, part / 2)
                scheme(equation, segment, curve, cells, part, time_left)
                _relax(field.closure, curve, cells, part / 2)
                time_left -= part
    return 0
