"""A segment's fundamental diagram, as kernels evaluate it.

`surplus` is w = v - V(ρ), by how much vehicles are faster than the equilibrium. Vehicles with one
surplus follow the curve Q(ρ) + wρ, which has a demand and a supply just as Q has.
"""

from typing import NamedTuple

from hybrid.continuum.segments import TRIANGULAR, Field, look_up
from hybrid.jit import Floats, Record, kernel

EMPTY = 1e-9  # a cell filled less than this has no speed of its own


class Curve(NamedTuple):
    free: float  # m/s
    wave: float  # m/s; for a table, that of the triangle with the same capacity
    jam: float  # veh/m
    critical: float  # veh/m
    capacity: float  # veh/s
    steepest: float  # m/s, the largest |Q′|
    tabulated: bool
    flows: Floats  # the segment's rows of `Field.tables` and `Field.pressures`, if tabulated
    pressures: Floats


@kernel
def curve_of(field: Field, segment: Record) -> Curve:
    free, wave, jam = segment.free_speed, segment.wave_speed, segment.jam_density
    if segment.table == TRIANGULAR:
        critical, unused = jam * wave / (free + wave), field.density
        steepest = max(free, wave)
        return Curve(free, wave, jam, critical, free * critical, steepest, False, unused, unused)
    shape = field.shapes[segment.table]
    wave = free * shape.capacity / (1.0 - shape.capacity)
    critical, capacity = shape.critical * jam, shape.capacity * free * jam
    flows, pressures = field.tables[segment.table], field.pressures[segment.table]
    return Curve(free, wave, jam, critical, capacity, shape.steepest * free, True, flows, pressures)


@kernel
def flow_at(curve: Curve, density: float) -> float:
    if curve.tabulated:
        return look_up(curve.flows, density / curve.jam)[0] * curve.free * curve.jam
    return max(0.0, min(curve.free * density, curve.wave * (curve.jam - density)))


@kernel
def speed_at(curve: Curve, density: float) -> float:
    density = max(density, EMPTY * curve.jam)
    return flow_at(curve, density) / density


@kernel
def slope_at(curve: Curve, density: float) -> float:
    """Q′(ρ), the speed of kinematic waves."""
    if curve.tabulated:
        return look_up(curve.flows, density / curve.jam)[1] * curve.free
    return curve.free if density <= curve.critical else -curve.wave


@kernel
def disturbance_at(curve: Curve, density: float) -> float:
    """c(ρ) = Q′ - V, which is never positive."""
    return min(0.0, slope_at(curve, density) - speed_at(curve, density))


@kernel
def pressure_at(curve: Curve, density: float) -> float:
    if curve.tabulated:
        return look_up(curve.pressures, density / curve.jam)[0] * curve.free**2 * curve.jam
    spacing_lost = 1.0 / curve.critical - 1.0 / max(density, curve.critical)
    return (curve.wave * curve.jam) ** 2 * spacing_lost


@kernel
def density_at(curve: Curve, speed: float) -> float:
    """The lowest density at which V has fallen to `speed`."""
    if speed >= curve.free:
        return 0.0
    if speed <= 0.0:
        return curve.jam
    if not curve.tabulated:
        return curve.jam * curve.wave / (speed + curve.wave)
    last = len(curve.flows) - 1
    ray = speed / (curve.free * last)  # the line Q = speed * ρ, which meets the table once
    low, high = 0, last
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if curve.flows[middle] > ray * middle else (low, middle)
    above, below = curve.flows[low] - ray * low, ray * high - curve.flows[high]
    return float(curve.jam * (low + (above / (above + below) if above > 0 else 0.0)) / last)


@kernel
def _peak(curve: Curve, surplus: float) -> float:
    """The density at which Q + wρ is largest."""
    if surplus == 0.0:
        return curve.critical
    if not curve.tabulated:
        return curve.jam if surplus > curve.wave else curve.critical
    last = len(curve.flows) - 1
    level = -surplus / (curve.free * last)
    low, high = 0, last
    while low < high:
        middle = (low + high) // 2
        rising = curve.flows[middle + 1] - curve.flows[middle] > level
        low, high = (middle + 1, high) if rising else (low, middle)
    return curve.jam * low / last


@kernel
def demand(curve: Curve, density: float, surplus: float) -> float:
    """The flow that traffic at this density sends into an empty road."""
    sending = min(density, _peak(curve, surplus))
    return max(0.0, flow_at(curve, sending) + surplus * sending)


@kernel
def supply(curve: Curve, density: float, surplus: float) -> float:
    """The flow that a road at this density accepts."""
    receiving = max(density, _peak(curve, surplus))
    return max(0.0, flow_at(curve, receiving) + surplus * receiving)
