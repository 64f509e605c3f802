"""Pipes: stretches of road cut into finite volumes, and the diagram that each one follows.

A pipe knows nothing of its neighbours. Whoever runs it adds vehicles to `inlet` and permits
vehicles to go through `outlet`; a model's `sweep` moves as much of both as the flow allows.
"""

from typing import NamedTuple

import numpy as np

from hybrid.macro.jit import Floats, Record, Records, kernel

TRIANGULAR = -1  # the `table` of a pipe whose diagram needs none

PIPE = np.dtype(
    [
        ("first_cell", np.int32),
        ("cell_count", np.int32),
        ("table", np.int32),  # row of `Field.tables`, or TRIANGULAR
        ("active", np.bool_),  # sweeps skip the others, which are empty or have no cells
        ("cell_length", np.float64),  # m
        ("free_speed", np.float64),  # m/s; scales a tabulated diagram too
        ("wave_speed", np.float64),  # m/s, positive; of the triangular diagram's jam branch
        ("jam_density", np.float64),  # veh/m
        ("inlet", np.float64),  # veh waiting to flow into the first cell
        ("inlet_speed", np.float64),  # m/s at which they arrive
        ("outlet", np.float64),  # veh that may still flow out of the last cell
    ],
    align=True,
)


class Field(NamedTuple):
    """The state of the continuum."""

    pipes: Records
    density: Floats  # veh/m, by cell
    speed: Floats  # m/s, by cell; only second-order models keep it
    # Q / (free speed * jam density) at evenly spaced density / jam density from 0 to 1, by table.
    tables: Floats


@kernel
def equilibrium_speed(pipe: Record, tables: Floats, density: float) -> float:
    """V(ρ) in m/s."""
    filled = min(density / pipe.jam_density, 1.0)
    if filled < 1e-9:
        return float(pipe.free_speed)
    if pipe.table == TRIANGULAR:
        return float(min(pipe.free_speed, pipe.wave_speed * (1.0 / filled - 1.0)))
    place = filled * (tables.shape[1] - 1)
    below = min(int(place), tables.shape[1] - 2)
    low, high = tables[pipe.table, below], tables[pipe.table, below + 1]
    return float(pipe.free_speed * (low + (place - below) * (high - low)) / filled)
