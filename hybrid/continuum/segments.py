"""Lane segments: stretches of road cut into finite volumes, and the diagram that each one follows.

A segment knows nothing of its neighbours. Whoever runs it adds vehicles to `inlet` and permits
vehicles to go through `outlet`; a model's `sweep` moves as much of both as the flow allows.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hybrid.continuum.settings import ModelSettings, points
from hybrid.jit import Floats, Record, Records, inlined, kernel

TRIANGULAR = -1  # the `table` of a segment whose diagram needs none
RELAXATION_TIME, PRESSURE, OVERTAKING = range(3)  # rows of `Field.closure`
CLOSURE_POINTS = 241  # 240 has many divisors, so the corners of a user's short list survive
WORK_ROWS = 12  # as many as SIMPLE needs

CELLS = np.dtype(
    [
        ("first_cell", np.int32),
        ("cell_count", np.int32),
        ("table", np.int32),  # row of `Field.tables`, or TRIANGULAR
        ("active", np.bool_),  # sweeps skip the others, which are empty or have no cells
        ("transparent", np.bool_),  # the road goes on as in the last cell, rather than empty
        ("cell_length", np.float64),  # m
        ("free_speed", np.float64),  # m/s; scales a tabulated diagram too
        ("wave_speed", np.float64),  # m/s, positive; of the triangular diagram's jam branch
        ("jam_density", np.float64),  # veh/m
        ("inlet", np.float64),  # veh waiting to flow into the first cell
        ("inlet_speed", np.float64),  # m/s at which they arrive
        ("inlet_density", np.float64),  # veh/m at which they arrive; 0 if they come one by one
        ("outlet", np.float64),  # veh that may still flow out of the last cell
    ],
    align=True,
)

# Landmarks of a table, in the table's own units.
SHAPE = np.dtype([("critical", np.float64), ("capacity", np.float64), ("steepest", np.float64)])


class Field(NamedTuple):
    """The state of the continuum. Make one with `new_field`."""

    segments: Records
    density: Floats  # veh/m, by cell
    speed: Floats  # m/s, by cell; only second-order models keep it
    # Q / (free speed * jam density) at evenly spaced density / jam density from 0 to 1, by table.
    tables: Floats
    pressures: Floats  # P / (free speed² * jam density), laid out like `tables`
    shapes: Records  # by table
    closure: Floats  # the user's τ, P and p over density / jam density; NaN where not given
    work: Floats  # scratch rows, long enough for the faces of any one segment
    max_iterations: int
    tolerance: float


def new_field(
    segment_count: int,
    cell_count: int,
    tables: Floats | Sequence[Floats] = (),
    settings: ModelSettings | None = None,
) -> Field:
    """An empty field of inactive triangular segments, whose geometry the caller fills in."""
    settings = settings or ModelSettings()
    rows = np.array(tables, np.float64) if len(tables) else np.zeros((0, 2))
    filled = np.linspace(0.0, 1.0, rows.shape[1])
    slopes = np.diff(rows) / filled[1]
    shapes = np.zeros(len(rows), SHAPE)
    shapes["critical"] = filled[rows.argmax(axis=1)]
    shapes["capacity"] = rows.max(axis=1)
    shapes["steepest"] = np.abs(slopes).max(axis=1)
    # Where Q = a + bρ, c is -a/ρ and the integral of c² is exact.
    intercepts = rows[:, 1:-1] - slopes[:, 1:] * filled[1:-1]
    pressures = np.zeros_like(rows)
    pressures[:, 2:] = np.cumsum(intercepts**2 * -np.diff(1.0 / filled[1:]), axis=1)
    segments = np.zeros(segment_count, CELLS)
    segments["table"] = TRIANGULAR
    given = (settings.relaxation_time, settings.pressure, settings.overtaking)
    return Field(
        segments=segments,
        density=np.zeros(cell_count),
        speed=np.zeros(cell_count),
        tables=rows,
        pressures=pressures,
        shapes=shapes,
        closure=np.array([_resample(points(values) or [np.nan]) for values in given]),
        work=np.zeros((WORK_ROWS, cell_count + 1)),
        max_iterations=int(settings.max_iterations),
        tolerance=float(settings.tolerance),
    )


def _resample(values: list[float]) -> Floats:
    places = np.linspace(0.0, len(values) - 1, CLOSURE_POINTS)
    return np.interp(places, np.arange(len(values)), values)


@inlined
def interpolate(row: Floats, place: float) -> tuple[float, float]:
    """The value at a fractional index, constant beyond the ends, and the rise to the next point."""
    place = min(max(0.0, place), len(row) - 1.0)
    below = np.uint32(min(place, len(row) - 2.0))  # unsigned, so that no index can wrap around
    rise = row[below + np.uint32(1)] - row[below]
    return row[below] + (place - below) * rise, rise


@kernel
def look_up(row: Floats, filled: float) -> tuple[float, float]:
    """The value and the slope of a function that is tabulated from 0 to 1."""
    value, rise = interpolate(row, filled * (len(row) - 1))
    return value, rise * (len(row) - 1)


@kernel
def equilibrium_speed(segment: Record, tables: Floats, density: float) -> float:
    """V(ρ) in m/s."""
    filled = min(density / segment.jam_density, 1.0)
    if filled < 1e-9:
        return float(segment.free_speed)
    if segment.table == TRIANGULAR:
        return float(min(segment.free_speed, segment.wave_speed * (1.0 / filled - 1.0)))
    return float(segment.free_speed * look_up(tables[segment.table], filled)[0] / filled)
