"""A segment's cells, as the second-order schemes see them."""

import math
from typing import NamedTuple

from hybrid.continuum.models.curve import EMPTY, Curve
from hybrid.continuum.segments import RELAXATION_TIME, Field, look_up
from hybrid.jit import Floats, Record, kernel

State = tuple[float, float]  # density and speed


class Cells(NamedTuple):
    """One segment's share of the field."""

    density: Floats
    speed: Floats
    work: Floats


@kernel
def cells_of(field: Field, segment: Record, curve: Curve) -> Cells:
    """The segment's cells. Empty ones get the free speed, so that they hold nobody back."""
    first, end = segment.first_cell, segment.first_cell + segment.cell_count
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
