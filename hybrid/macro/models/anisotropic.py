"""The diagonal form: ρₜ + Q′ρₓ = 0 and vₜ + Q′vₓ = 0, by the grid-characteristic scheme.

w = v - V(ρ) travels at Q′ too. Upwinding w rather than v keeps equilibrium across a shock.
"""

from hybrid.macro.jit import Record, kernel
from hybrid.macro.models.curve import Curve, flow_at, slope_at, speed_at
from hybrid.macro.models.ends import entering, leaving, move_vehicles
from hybrid.macro.models.stepping import Cells, sweep_explicitly
from hybrid.macro.pipes import Field


@kernel
def _flux_and_wave(curve: Curve, left: float, right: float) -> tuple[float, float]:
    left_flow, right_flow = flow_at(curve, left), flow_at(curve, right)
    if abs(right - left) < 1e-12 * curve.jam:
        return left_flow, slope_at(curve, left)
    wave = (right_flow - left_flow) / (right - left)
    if left > curve.critical > right:  # a fan spans the face
        return curve.capacity, wave
    return (left_flow + right_flow - abs(wave) * (right - left)) / 2, wave


@kernel
def _advance(pipe: Record, curve: Curve, cells: Cells, step: float, time_left: float) -> None:
    density, speed, count = cells.density, cells.speed, pipe.cell_count
    flux, wave, surplus = cells.work[0], cells.work[1], cells.work[2]
    for cell in range(count):
        surplus[cell] = speed[cell] - speed_at(curve, density[cell])
    for face in range(1, count):
        flux[face], wave[face] = _flux_and_wave(curve, density[face - 1], density[face])
    last = density[count - 1]
    flux[0], behind = entering(pipe, curve, density[0], time_left)
    flux[count] = leaving(pipe, curve, last, speed_at(curve, last), time_left)
    wave[0] = slope_at(curve, density[0]) if flux[0] > 0.0 else 0.0
    wave[count], surplus[count] = 0.0, 0.0
    move_vehicles(pipe, density, flux, step)
    for cell in range(count):
        change = max(wave[cell], 0.0) * (surplus[cell] - behind)
        change += min(wave[cell + 1], 0.0) * (surplus[cell + 1] - surplus[cell])
        moved = surplus[cell] - step / pipe.cell_length * change
        speed[cell] = max(0.0, speed_at(curve, density[cell]) + moved)
        behind = surplus[cell]


@kernel
def sweep(field: Field, step: float) -> int:
    return sweep_explicitly(field, step, _advance, False)
