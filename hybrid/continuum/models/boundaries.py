"""What flows through the two ends of a segment, and the bookkeeping that conserves vehicles."""

from hybrid.continuum.models.curve import Curve, demand, speed_at, supply
from hybrid.jit import Floats, Record, inlined, kernel

NEGLIGIBLE = 1e-30  # veh/m; left to decay, densities would turn subnormal, which is slow


@kernel
def entering(
    segment: Record, curve: Curve, density: float, time_left: float
) -> tuple[float, float]:
    """The flow into a first cell of this density, and the surplus of speed that it brings."""
    offered = max(0.0, segment.inlet) / time_left
    if segment.inlet_density > 0.0:
        surplus = segment.inlet_speed - speed_at(curve, segment.inlet_density)
        return min(offered, supply(curve, density, surplus)), surplus
    # A vehicle on an open road keeps its speed. In a platoon it takes the platoon's, or a queue
    # would hand its standstill on from segment to segment and never reach capacity.
    openness = max(0.0, 1.0 - density / curve.critical)
    surplus = openness * min(0.0, segment.inlet_speed - speed_at(curve, density))
    return min(offered, supply(curve, density, 0.0)), surplus


@kernel
def leaving(segment: Record, curve: Curve, density: float, speed: float, time_left: float) -> float:
    """The flow out of a last cell in this state."""
    allowed = max(0.0, segment.outlet) / time_left
    if segment.transparent:
        return float(min(allowed, density * speed))
    return float(min(allowed, demand(curve, density, speed - speed_at(curve, density))))


@kernel
def inflow_state(
    segment: Record, curve: Curve, density: float, time_left: float
) -> tuple[float, float]:
    """The flow into a first cell of this density, and its speed."""
    flow, surplus = entering(segment, curve, density, time_left)
    speed = speed_at(curve, density) + surplus
    if segment.inlet_density > 0.0:
        speed = min(speed, segment.inlet_speed) if density > curve.critical else segment.inlet_speed
    return flow, max(0.0, speed)


@kernel
def outlet_thrust(curve: Curve, density: float, speed: float, flow: float) -> float:
    """The momentum flux through the outlet beyond `flow * speed` and the cell's pressure.

    It follows from the jump condition of the wave that an outlet sends upstream: it brakes
    traffic that is held back, and pulls on a queue that is let go.
    """
    return (density * speed - flow) * (speed + curve.wave)


@inlined
def use_ends(segment: Record, entered: float, left: float) -> None:
    """Take these vehicles off what waits at the inlet and what the outlet allows."""
    segment.inlet -= min(entered, max(0.0, segment.inlet))
    segment.outlet -= min(left, max(0.0, segment.outlet))


@inlined
def settled(density: float) -> float:
    return density if density > NEGLIGIBLE else 0.0


@kernel
def move_vehicles(segment: Record, density: Floats, flux: Floats, step: float) -> None:
    """Apply the flux through each face, first cut back to what is there and what fits."""
    ratio, cells = step / segment.cell_length, len(density)
    for cell in range(cells):
        flux[cell + 1] = min(max(0.0, flux[cell + 1]), flux[cell] + density[cell] / ratio)
    for cell in range(cells - 1, -1, -1):
        fullest = max(segment.jam_density, density[cell])
        flux[cell] = min(flux[cell], flux[cell + 1] + (fullest - density[cell]) / ratio)
        density[cell] = settled(min(density[cell] + ratio * (flux[cell] - flux[cell + 1]), fullest))
    use_ends(segment, flux[0] * step, flux[cells] * step)
