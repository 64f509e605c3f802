"""The ends of a pipe in the models that have a momentum equation."""

from hybrid.macro.jit import Record, kernel
from hybrid.macro.models.curve import Curve, speed_at
from hybrid.macro.models.ends import entering


@kernel
def inflow_state(
    pipe: Record, curve: Curve, density: float, time_left: float
) -> tuple[float, float]:
    """The flow into a first cell of this density, and its speed."""
    flow, surplus = entering(pipe, curve, density, time_left)
    speed = speed_at(curve, density) + surplus
    if pipe.inlet_density > 0.0:
        speed = min(speed, pipe.inlet_speed) if density > curve.critical else pipe.inlet_speed
    return flow, max(0.0, speed)


@kernel
def outlet_thrust(curve: Curve, density: float, speed: float, flow: float) -> float:
    """The momentum flux through the outlet beyond `flow * speed` and the cell's pressure.

    It follows from the jump condition of the wave that an outlet sends upstream: it brakes
    traffic that is held back, and pulls on a queue that is let go.
    """
    return (density * speed - flow) * (speed + curve.wave)
