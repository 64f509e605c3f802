"""Payne-Whitham: (ρv)ₜ + (ρv² + P)ₓ = 0, by the TVD scheme MUSCL-Hancock with the HLL flux."""

from hybrid.macro.jit import Record, kernel
from hybrid.macro.models.curve import EMPTY, Curve, disturbance_at, pressure_at
from hybrid.macro.models.ends import leaving, move_vehicles
from hybrid.macro.models.momentum import inflow_state, outlet_thrust
from hybrid.macro.models.stepping import Cells, minmod, sweep_explicitly
from hybrid.macro.pipes import Field

State = tuple[float, float]  # density and speed


@kernel
def _face_states(curve: Curve, cells: Cells, cell: int, ratio: float) -> tuple[State, State]:
    """The states at a cell's two faces, half a step on."""
    density, speed = cells.density[cell], cells.speed[cell]
    if density < EMPTY * curve.jam:
        return (density, speed), (density, speed)
    thickening, quickening = minmod(cells.density, cell) / 2, minmod(cells.speed, cell) / 2
    push = disturbance_at(curve, density) ** 2 * thickening / density
    density -= ratio * (speed * thickening + density * quickening)
    speed -= ratio * (speed * quickening + push)
    return (
        (max(0.0, density - thickening), max(0.0, speed - quickening)),
        (max(0.0, density + thickening), max(0.0, speed + quickening)),
    )


@kernel
def _hll(curve: Curve, left: State, right: State) -> tuple[float, float]:
    """The flux of vehicles and of momentum."""
    left_sound, right_sound = -disturbance_at(curve, left[0]), -disturbance_at(curve, right[0])
    slowest = min(0.0, left[1] - left_sound, right[1] - right_sound)
    fastest = max(1e-9, left[1] + left_sound, right[1] + right_sound)
    left_flow, right_flow = left[0] * left[1], right[0] * right[1]
    left_force = left_flow * left[1] + pressure_at(curve, left[0])
    right_force = right_flow * right[1] + pressure_at(curve, right[0])
    weight = slowest / (fastest - slowest)
    return (
        left_flow + weight * (left_flow - right_flow + fastest * (right[0] - left[0])),
        left_force + weight * (left_force - right_force + fastest * (right_flow - left_flow)),
    )


@kernel
def _advance(pipe: Record, curve: Curve, cells: Cells, step: float, time_left: float) -> None:
    density, speed, count = cells.density, cells.speed, pipe.cell_count
    flux, force, momentum = cells.work[0], cells.work[1], cells.work[2]
    ratio = step / pipe.cell_length
    flux[0], inflow_speed = inflow_state(pipe, curve, density[0], time_left)
    force[0] = flux[0] * inflow_speed + pressure_at(curve, density[0])
    behind = (density[0], speed[0])
    for cell in range(1, count):
        upstream, downstream = _face_states(curve, cells, cell, ratio)
        flux[cell], force[cell] = _hll(curve, behind, upstream)
        behind = downstream
    flux[count] = leaving(pipe, curve, behind[0], behind[1], time_left)
    thrust = outlet_thrust(curve, behind[0], behind[1], flux[count])
    force[count] = flux[count] * behind[1] + pressure_at(curve, behind[0]) + thrust
    # Pressure would speed up a thin gas without limit, but nobody outruns the fastest driver.
    top_speed = max(curve.free, inflow_speed)
    for cell in range(count):
        momentum[cell] = density[cell] * speed[cell] + ratio * (force[cell] - force[cell + 1])
        top_speed = max(top_speed, speed[cell])
    move_vehicles(pipe, density, flux, step)
    for cell in range(count):
        filled = density[cell] >= EMPTY * curve.jam
        unbounded = momentum[cell] / density[cell] if filled else curve.free
        speed[cell] = min(max(0.0, unbounded), top_speed)


@kernel
def sweep(field: Field, step: float) -> int:
    return sweep_explicitly(field, step, _advance, True)
