"""Godunov's scheme for ρₜ + Q(ρ)ₓ = 0: each face passes the lesser of demand and supply.

Most runs spend their time in the cells here, so demand and supply are written out in place.
"""

import math

from hybrid.continuum.models.boundaries import settled, use_ends
from hybrid.continuum.models.curve import curve_of
from hybrid.continuum.segments import TRIANGULAR, Field, interpolate
from hybrid.jit import Floats, Record, inlined, kernel

LONG_SEGMENT = 24  # cells from which two passes that vectorise beat one that does not


@inlined
def _advance_triangular(
    segment: Record, density: Floats, work: Floats, step: float, share: float
) -> None:
    """The hot path. Speeds are in cells per step, and flows in the density that they move.

    `share` is how much of the inlet and the outlet this step may use.
    """
    per_length, jam, last = 1.0 / segment.cell_length, segment.jam_density, len(density) - 1
    free, wave = segment.free_speed * step * per_length, segment.wave_speed * step * per_length
    capacity = free * wave * jam / (free + wave)
    inflow = max(0.0, min(segment.inlet * share * per_length, capacity, wave * (jam - density[0])))
    leaving = max(0.0, min(segment.outlet * share * per_length, capacity, free * density[last]))
    if segment.transparent:
        leaving = min(leaving, wave * (jam - density[last]))
    use_ends(segment, inflow * segment.cell_length, leaving * segment.cell_length)
    if last < LONG_SEGMENT:
        for cell in range(last):
            outflow = min(free * density[cell], capacity, wave * (jam - density[cell + 1]))
            density[cell] = settled(density[cell] - outflow + inflow)
            inflow = outflow
        density[last] = settled(density[last] - leaving + inflow)
        return
    flux = work[0]
    flux[0], flux[last + 1] = inflow, leaving
    for cell in range(last):
        flux[cell + 1] = min(free * density[cell], capacity, wave * (jam - density[cell + 1]))
    for cell in range(last + 1):
        density[cell] = settled(density[cell] - flux[cell + 1] + flux[cell])


@kernel
def _advance_tabulated(field: Field, segment: Record, density: Floats, step: float) -> None:
    """One look-up gives a cell's demand and supply. Flows are in the density that they move."""
    curve, length = curve_of(field, segment), segment.cell_length
    parts = max(1, math.ceil(curve.steepest * step / length - 1e-12))
    table, per_density = curve.flows, (len(curve.flows) - 1) / curve.jam
    unit = curve.free * curve.jam * step / (parts * length)
    capacity = curve.capacity * step / (parts * length)
    for parts_left in range(parts, 0, -1):
        here = density[0]
        flow = unit * interpolate(table, here * per_density)[0]
        offered = max(0.0, segment.inlet) / (parts_left * length)
        inflow = entered = min(offered, capacity if here < curve.critical else flow)
        for cell in range(len(density) - 1):
            sending, ahead = flow if here < curve.critical else capacity, density[cell + 1]
            flow = unit * interpolate(table, ahead * per_density)[0]
            outflow = min(sending, capacity if ahead < curve.critical else flow)
            density[cell] = settled(here - outflow + inflow)
            here, inflow = ahead, outflow
        sending = flow if here < curve.critical or segment.transparent else capacity
        leaving = min(sending, max(0.0, segment.outlet) / (parts_left * length))
        density[-1] = settled(here - leaving + inflow)
        use_ends(segment, entered * length, leaving * length)


@kernel
def sweep_first_order(field: Field, step: float) -> int:
    for segment in field.segments:
        if not segment.active:
            continue
        density = field.density[segment.first_cell : segment.first_cell + segment.cell_count]
        reach = max(segment.free_speed, segment.wave_speed) * step
        if segment.table != TRIANGULAR:
            _advance_tabulated(field, segment, density, step)
        elif reach <= segment.cell_length * (1 + 1e-15):
            _advance_triangular(segment, density, field.work, step, 1.0)
        else:
            parts = math.ceil(reach / segment.cell_length)
            for parts_left in range(parts, 0, -1):
                _advance_triangular(segment, density, field.work, step / parts, 1.0 / parts_left)
    return 0
