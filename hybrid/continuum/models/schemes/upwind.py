"""First-order upwind schemes in density and the surplus of speed w = v - V(ρ)."""

from collections.abc import Callable

from hybrid.continuum.models.boundaries import entering, leaving, move_vehicles
from hybrid.continuum.models.curve import Curve, slope_at, speed_at
from hybrid.continuum.models.schemes.cells import Cells, State
from hybrid.jit import Record, inlined

Flux = Callable[[Curve, State, State], float]  # through the face between two states
FluxAndWave = Callable[[Curve, float, float], tuple[float, float]]  # between two densities


@inlined
def carry_surplus(
    flux_between: Flux, segment: Record, curve: Curve, cells: Cells, step: float, time_left: float
) -> None:
    """w travels with the vehicles, so that ρw is conserved."""
    density, speed, flux, last = cells.density, cells.speed, cells.work[0], segment.cell_count - 1
    for face in range(1, last + 1):
        left, right = (density[face - 1], speed[face - 1]), (density[face], speed[face])
        flux[face] = flux_between(curve, left, right)
    flux[0], arriving = entering(segment, curve, density[0], time_left)
    flux[last + 1] = leaving(segment, curve, density[last], speed[last], time_left)
    surplus = cells.work[1]
    for cell in range(last + 1):
        surplus[cell] = speed[cell] - speed_at(curve, density[cell])
    move_vehicles(segment, density, flux, step)
    for cell in range(last + 1):
        newcomers = flux[cell] * step / segment.cell_length
        share = newcomers / max(density[cell], newcomers, 1e-300)
        mixed = surplus[cell] + share * (arriving - surplus[cell])
        speed[cell] = max(0.0, speed_at(curve, density[cell]) + mixed)
        arriving = surplus[cell]


@inlined
def advect_surplus(
    flux_and_wave: FluxAndWave,
    segment: Record,
    curve: Curve,
    cells: Cells,
    step: float,
    time_left: float,
) -> None:
    """w travels with the kinematic waves."""
    density, speed, count = cells.density, cells.speed, segment.cell_count
    flux, wave, surplus = cells.work[0], cells.work[1], cells.work[2]
    for cell in range(count):
        surplus[cell] = speed[cell] - speed_at(curve, density[cell])
    for face in range(1, count):
        flux[face], wave[face] = flux_and_wave(curve, density[face - 1], density[face])
    last = density[count - 1]
    flux[0], behind = entering(segment, curve, density[0], time_left)
    flux[count] = leaving(segment, curve, last, speed_at(curve, last), time_left)
    wave[0] = slope_at(curve, density[0]) if flux[0] > 0.0 else 0.0
    wave[count], surplus[count] = 0.0, 0.0
    move_vehicles(segment, density, flux, step)
    for cell in range(count):
        change = max(wave[cell], 0.0) * (surplus[cell] - behind)
        change += min(wave[cell + 1], 0.0) * (surplus[cell + 1] - surplus[cell])
        moved = surplus[cell] - step / segment.cell_length * change
        speed[cell] = max(0.0, speed_at(curve, density[cell]) + moved)
        behind = surplus[cell]
