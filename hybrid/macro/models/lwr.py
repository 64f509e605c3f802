"""Lighthill-Whitham-Richards: ρₜ + Q(ρ)ₓ = 0, by Godunov's demand and supply."""

import math

from hybrid.macro.jit import Floats, Record, inlined, kernel
from hybrid.macro.models.curve import curve_of, demand, supply
from hybrid.macro.models.ends import NEGLIGIBLE, move_vehicles
from hybrid.macro.pipes import TRIANGULAR, Field

LONG_PIPE = 24  # cells from which two passes that vectorise beat one that does not


@inlined
def _settled(density: float) -> float:
    return density if density > NEGLIGIBLE else 0.0


@inlined
def _advance_triangular(
    pipe: Record, density: Floats, work: Floats, step: float, share: float
) -> None:
    """The hot path. Speeds are in cells per step, and flows in the density that they move.

    `share` is how much of the inlet and the outlet this step may use.
    """
    per_length, jam, last = 1.0 / pipe.cell_length, pipe.jam_density, len(density) - 1
    free, wave = pipe.free_speed * step * per_length, pipe.wave_speed * step * per_length
    capacity = free * wave * jam / (free + wave)
    inflow = max(0.0, min(pipe.inlet * share * per_length, capacity, wave * (jam - density[0])))
    leaving = max(0.0, min(pipe.outlet * share * per_length, capacity, free * density[last]))
    if pipe.transparent:
        leaving = min(leaving, wave * (jam - density[last]))
    pipe.inlet -= min(inflow * pipe.cell_length, max(0.0, pipe.inlet))
    pipe.outlet -= min(leaving * pipe.cell_length, max(0.0, pipe.outlet))
    if last < LONG_PIPE:
        for cell in range(last):
            outflow = min(free * density[cell], capacity, wave * (jam - density[cell + 1]))
            density[cell] = _settled(density[cell] - outflow + inflow)
            inflow = outflow
        density[last] = _settled(density[last] - leaving + inflow)
        return
    flux = work[0]
    flux[0], flux[last + 1] = inflow, leaving
    for cell in range(last):
        flux[cell + 1] = min(free * density[cell], capacity, wave * (jam - density[cell + 1]))
    for cell in range(last + 1):
        density[cell] = _settled(density[cell] - flux[cell + 1] + flux[cell])


@kernel
def _advance_tabulated(field: Field, pipe: Record, density: Floats, step: float) -> None:
    curve, flux = curve_of(field, pipe), field.work[0]
    parts = max(1, math.ceil(curve.steepest * step / pipe.cell_length - 1e-9))
    for parts_left in range(parts, 0, -1):
        time_left = step * parts_left / parts
        sending = max(0.0, pipe.inlet) / time_left
        for cell in range(len(density)):
            flux[cell] = min(sending, supply(curve, density[cell], 0.0))
            sending = demand(curve, density[cell], 0.0)
        if pipe.transparent:
            sending = min(sending, supply(curve, density[-1], 0.0))
        flux[len(density)] = min(sending, pipe.outlet / time_left)
        move_vehicles(pipe, density, flux, step / parts)


@kernel
def sweep(field: Field, step: float) -> int:
    for pipe in field.pipes:
        if not pipe.active:
            continue
        density = field.density[pipe.first_cell : pipe.first_cell + pipe.cell_count]
        reach = max(pipe.free_speed, pipe.wave_speed) * step
        if pipe.table != TRIANGULAR:
            _advance_tabulated(field, pipe, density, step)
        elif reach <= pipe.cell_length * (1 + 1e-15):
            _advance_triangular(pipe, density, field.work, step, 1.0)
        else:
            parts = math.ceil(reach / pipe.cell_length)
            for parts_left in range(parts, 0, -1):
                _advance_triangular(pipe, density, field.work, step / parts, 1.0 / parts_left)
    return 0
