"""Lighthill-Whitham-Richards: ρₜ + Q(ρ)ₓ = 0, by Godunov's demand and supply."""

import math

from hybrid.macro.jit import Floats, Record, kernel
from hybrid.macro.pipes import Field


@kernel
def _advance(pipe: Record, density: Floats, step: float) -> None:
    free, wave, jam = pipe.free_speed, pipe.wave_speed, pipe.jam_density
    capacity = free * wave * jam / (free + wave)
    ratio = step / pipe.cell_length
    inflow = min(pipe.inlet / step, capacity, wave * (jam - density[0]))
    pipe.inlet -= inflow * step
    last = len(density) - 1
    for cell in range(last):
        outflow = min(free * density[cell], capacity, wave * (jam - density[cell + 1]))
        density[cell] += ratio * (inflow - outflow)
        inflow = outflow
    outflow = min(free * density[last], capacity, pipe.outlet / step)
    density[last] += ratio * (inflow - outflow)
    pipe.outlet -= outflow * step


@kernel
def sweep(field: Field, step: float) -> int:
    for pipe in field.pipes:
        if pipe.active:
            density = field.density[pipe.first_cell : pipe.first_cell + pipe.cell_count]
            parts = math.ceil(max(pipe.free_speed, pipe.wave_speed) * step / pipe.cell_length)
            for _ in range(parts):
                _advance(pipe, density, step / parts)
    return 0
