"""An implicit scheme for density and momentum under a pressure, with relaxation.

Cell-centred finite volumes, implicit Euler, minmod upwind convection, and SIMPLE: solve for speed
under the present pressure, interpolate it to the faces after Rhie and Chow, correct density and
flux until vehicles are conserved, and repeat. The correction is ρ′ rather than P′ = c²ρ′, because
c is 0 in free flow.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from hybrid.continuum.models.boundaries import inflow_state, leaving, move_vehicles, outlet_thrust
from hybrid.continuum.models.curve import EMPTY, Curve, curve_of
from hybrid.continuum.models.schemes.cells import Cells, cells_of, minmod, relaxation_rate
from hybrid.continuum.segments import Field
from hybrid.jit import Floats, Record, inlined, kernel

# From `Field.closure`, a diagram and a density: P, dP/dρ and the speed that traffic relaxes to.
Forces = Callable[[Floats, Curve, float], tuple[float, float, float]]


class Guess(NamedTuple):
    """The state at the end of the step, as far as the iteration has found it."""

    density: Floats  # by cell
    speed: Floats
    pressure: Floats
    stiffness: Floats  # the largest dP/dρ met so far; the latest would make it cycle at a kink
    inertia: Floats  # the diagonal of the momentum equation
    drive: Floats  # its right-hand side without the pressure gradient
    flux: Floats  # by face
    by_left: Floats  # d flux / d density of the cell behind the face
    by_right: Floats  # -d flux / d density of the cell ahead of it
    sweep_factor: Floats  # by cell, for the tridiagonal solver
    correction: Floats
    target: Floats  # the speed that traffic relaxes to


@kernel
def _first_guess(cells: Cells) -> Guess:
    work, count = cells.work, len(cells.density)
    for cell in range(count):
        work[0, cell], work[1, cell], work[3, cell] = cells.density[cell], cells.speed[cell], 0.0
        work[6, cell + 1] = cells.density[cell] * cells.speed[cell]
    return Guess(
        work[0, :count], work[1, :count], work[2], work[3], work[4], work[5],
        work[6], work[7], work[8], work[9], work[10], work[11],
    )  # fmt: skip


@kernel
def _face_pressure(guess: Guess, face: int) -> float:
    """Weighted so that both cells accelerate alike, which keeps a nearly empty one finite."""
    left, right = max(face - 1, 0), min(face, len(guess.density) - 1)
    left_mass, right_mass = guess.density[left] + 1e-30, guess.density[right] + 1e-30
    weighted = right_mass * guess.pressure[left] + left_mass * guess.pressure[right]
    return float(weighted / (left_mass + right_mass))


@kernel
def _solve_momentum(
    closure: Floats,
    segment: Record,
    curve: Curve,
    old: Cells,
    guess: Guess,
    step: float,
    relax: float,
) -> float:
    """Flux never runs backwards, so one pass downstream solves it. Returns the largest change."""
    speed, length, last = guess.speed, segment.cell_length, segment.cell_count - 1
    guess.flux[0], arriving = inflow_state(segment, curve, guess.density[0], step)
    change, top_speed = 0.0, max(curve.free, arriving, max(old.speed))
    for cell, density in enumerate(guess.density):
        stayers = (old.density[cell] + 1e-3 * EMPTY * curve.jam) / step
        newcomers, leavers = guess.flux[cell] / length, guess.flux[cell + 1] / length
        relaxing = density * relaxation_rate(closure, density / curve.jam)
        inertia = stayers + newcomers + relaxing
        drive = stayers * old.speed[cell] + newcomers * arriving + relaxing * guess.target[cell]
        to_face = minmod(speed, cell) / 2  # second order, as a deferred correction
        drive -= leavers * to_face
        if cell == last:
            flow = leaving(segment, curve, density, speed[cell], step)
            damping = density * (2 * speed[cell] + curve.wave)  # the thrust's slope, at most
            inertia += damping / length
            thrust = outlet_thrust(curve, density, speed[cell], flow)
            lagged = damping * speed[cell] / length
            solved_drive = drive + lagged - thrust / length
            guess.inertia[cell] = inertia - damping / length
            guess.drive[cell] = drive - thrust / length
        else:
            solved_drive, guess.inertia[cell], guess.drive[cell] = drive, inertia, drive
        push = (_face_pressure(guess, cell) - _face_pressure(guess, cell + 1)) / length
        shift = min(max(0.0, (solved_drive + push) / inertia), top_speed) - speed[cell]
        change = max(change, abs(shift) * density / (curve.free * curve.jam))
        speed[cell] += relax * shift
        arriving = speed[cell] + to_face
    return change


@kernel
def _interpolate_flux(segment: Record, curve: Curve, guess: Guess, step: float) -> None:
    """The flux through each face, and how it answers to the densities beside it."""
    density, count = guess.density, segment.cell_count
    for face in range(1, count):
        inertia = guess.inertia[face - 1] + guess.inertia[face]
        mobility = 2.0 / (segment.cell_length * inertia)
        speed = (guess.drive[face - 1] + guess.drive[face]) / inertia
        speed = max(0.0, speed - mobility * (guess.pressure[face] - guess.pressure[face - 1]))
        carried = density[face - 1] + minmod(density, face - 1) / 2
        guess.flux[face] = carried * speed
        guess.by_left[face] = speed + carried * mobility * guess.stiffness[face - 1]
        guess.by_right[face] = carried * mobility * guess.stiffness[face]
    guess.flux[count] = leaving(segment, curve, density[count - 1], guess.speed[count - 1], step)
    guess.by_left[0], guess.by_right[count] = 0.0, 0.0
    guess.by_right[0] = curve.wave if guess.flux[0] < segment.inlet / step else 0.0
    guess.by_left[count] = curve.steepest if guess.flux[count] < segment.outlet / step else 0.0


@kernel
def _solve_correction(segment: Record, old: Cells, guess: Guess, step: float) -> float:
    """Thomas's algorithm on the continuity equation. Returns its largest residual."""
    ratio, worst, factor, previous = step / segment.cell_length, 0.0, 0.0, 0.0
    for cell, density in enumerate(guess.density):
        residual = old.density[cell] - density + ratio * (guess.flux[cell] - guess.flux[cell + 1])
        worst = max(worst, abs(residual) / segment.jam_density)
        behind = ratio * guess.by_left[cell]
        pivot = 1.0 + ratio * (guess.by_right[cell] + guess.by_left[cell + 1]) - behind * factor
        factor = guess.sweep_factor[cell] = ratio * guess.by_right[cell + 1] / pivot
        previous = guess.correction[cell] = (residual + behind * previous) / pivot
    guess.correction[segment.cell_count] = 0.0
    for cell in range(segment.cell_count - 1, -1, -1):
        guess.correction[cell] += guess.sweep_factor[cell] * guess.correction[cell + 1]
    return worst


@kernel
def _correct(guess: Guess, relax: float) -> None:
    for cell in range(len(guess.density)):
        here, ahead = guess.correction[cell], guess.correction[cell + 1]
        guess.density[cell] = max(0.0, guess.density[cell] + relax * here)
        answer = guess.by_left[cell + 1] * here - guess.by_right[cell + 1] * ahead
        guess.flux[cell + 1] = max(0.0, guess.flux[cell + 1] + answer)


@inlined
def _advance(forces: Forces, field: Field, segment: Record, step: float) -> bool:
    curve = curve_of(field, segment)
    old = cells_of(field, segment, curve)
    guess = _first_guess(old)
    relax, error, best = 1.0, math.inf, math.inf
    for iteration in range(field.max_iterations):
        if iteration:
            _correct(guess, relax)
        for cell, density in enumerate(guess.density):
            pressure, stiffness, target = forces(field.closure, curve, density)
            guess.pressure[cell], guess.target[cell] = pressure, target
            guess.stiffness[cell] = max(guess.stiffness[cell], stiffness)
        error = _solve_momentum(field.closure, segment, curve, old, guess, step, relax)
        _interpolate_flux(segment, curve, guess, step)
        error = max(error, _solve_correction(segment, old, guess, step))
        if error < field.tolerance:
            break
        if error > 0.98 * best:
            relax = max(0.2, 0.85 * relax)
        best = error
    # Converged or not, density changes only by fluxes, so that no vehicle is lost.
    move_vehicles(segment, old.density, guess.flux, step)
    for cell, speed in enumerate(guess.speed):
        old.speed[cell] = speed
    return error < field.tolerance


@inlined
def sweep_implicitly(field: Field, step: float, forces: Forces) -> int:
    """Returns how many segments failed to converge."""
    failures = 0
    for segment in field.segments:
        if segment.active and not _advance(forces, field, segment, step):
            failures += 1
    return failures
