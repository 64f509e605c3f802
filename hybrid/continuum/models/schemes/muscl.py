"""The TVD scheme MUSCL-Hancock with the HLL flux, for density and momentum under a pressure."""

from collections.abc import Callable

from hybrid.continuum.models.boundaries import inflow_state, leaving, move_vehicles, outlet_thrust
from hybrid.continuum.models.curve import EMPTY, Curve
from hybrid.continuum.models.schemes.cells import Cells, State, minmod
from hybrid.jit import Record, inlined, kernel

Gas = tuple[float, float]  # the pressure and the speed of sound
GasLaw = Callable[[Curve, float], Gas]  # of a density


@kernel
def _face_states(
    curve: Curve, cells: Cells, cell: int, sound: float, ratio: float
) -> tuple[State, State]:
    """The states at a cell's two faces, half a step on."""
    density, speed = cells.density[cell], cells.speed[cell]
    if density < EMPTY * curve.jam:
        return (density, speed), (density, speed)
    thickening, quickening = minmod(cells.density, cell) / 2, minmod(cells.speed, cell) / 2
    push = sound**2 * thickening / density
    density -= ratio * (speed * thickening + density * quickening)
    speed -= ratio * (speed * quickening + push)
    return (
        (max(0.0, density - thickening), max(0.0, speed - quickening)),
        (max(0.0, density + thickening), max(0.0, speed + quickening)),
    )


@kernel
def _hll(left: State, right: State, left_gas: Gas, right_gas: Gas) -> tuple[float, float]:
    """The flux of vehicles and of momentum."""
    (left_pressure, left_sound), (right_pressure, right_sound) = left_gas, right_gas
    slowest = min(0.0, left[1] - left_sound, right[1] - right_sound)
    fastest = max(1e-9, left[1] + left_sound, right[1] + right_sound)
    left_flow, right_flow = left[0] * left[1], right[0] * right[1]
    left_force = left_flow * left[1] + left_pressure
    right_force = right_flow * right[1] + right_pressure
    weight = slowest / (fastest - slowest)
    return (
        left_flow + weight * (left_flow - right_flow + fastest * (right[0] - left[0])),
        left_force + weight * (left_force - right_force + fastest * (right_flow - left_flow)),
    )


@inlined
def muscl_hancock(
    gas: GasLaw, segment: Record, curve: Curve, cells: Cells, step: float, time_left: float
) -> None:
    density, speed, count = cells.density, cells.speed, segment.cell_count
    flux, force, momentum = cells.work[0], cells.work[1], cells.work[2]
    ratio = step / segment.cell_length
    flux[0], inflow_speed = inflow_state(segment, curve, density[0], time_left)
    force[0] = flux[0] * inflow_speed + gas(curve, density[0])[0]
    behind = (density[0], speed[0])
    for cell in range(1, count):
        upstream, downstream = _face_states(curve, cells, cell, gas(curve, density[cell])[1], ratio)
        gases = gas(curve, behind[0]), gas(curve, upstream[0])
        flux[cell], force[cell] = _hll(behind, upstream, *gases)
        behind = downstream
    flux[count] = leaving(segment, curve, behind[0], behind[1], time_left)
    thrust = outlet_thrust(curve, behind[0], behind[1], flux[count])
    force[count] = flux[count] * behind[1] + gas(curve, behind[0])[0] + thrust
    # Pressure would speed up a thin gas without limit, but nobody outruns the fastest driver.
    top_speed = max(curve.free, inflow_speed)
    for cell in range(count):
        momentum[cell] = density[cell] * speed[cell] + ratio * (force[cell] - force[cell + 1])
        top_speed = max(top_speed, speed[cell])
    move_vehicles(segment, density, flux, step)
    for cell in range(count):
        filled = density[cell] >= EMPTY * curve.jam
        unbounded = momentum[cell] / density[cell] if filled else curve.free
        speed[cell] = min(max(0.0, unbounded), top_speed)
