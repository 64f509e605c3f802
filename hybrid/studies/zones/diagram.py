"""A zone's macroscopic fundamental diagram: measured points, and the triangle through them."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares

from hybrid.jit import Floats

LEAST_POINTS = 3  # beyond the peak, to believe in a falling branch
CLEARLY = 0.15  # share by which those must be above the critical count and below the capacity


@dataclass(frozen=True)
class ZoneDiagram:
    """If the zone never `congests`, its capacity and critical count are only lower bounds."""

    accumulation: Floats  # veh
    outflow: Floats  # veh/s
    capacity: float
    critical: float
    jam: float
    congests: bool

    @property
    def error(self) -> float:
        """The points' root mean square distance from the triangle, as a share of the capacity."""
        fitted = triangle(self.accumulation, self.capacity, self.critical, self.jam)
        return float(np.sqrt(np.mean((fitted - self.outflow) ** 2)) / (self.capacity or 1.0))


def triangle(accumulation: Floats, capacity: float, critical: float, jam: float) -> Floats:
    if not capacity:
        return np.zeros(len(accumulation))
    return np.asarray(np.interp(accumulation, [0.0, critical, jam], [0.0, capacity, 0.0]))


def fit_diagram(accumulation: Floats, outflow: Floats, storage: float) -> ZoneDiagram:
    """`storage` is how many vehicles the zone's lanes hold."""
    most, peak = float(accumulation.max(initial=0.0)), float(outflow.max(initial=0.0))
    storage = max(storage, 1.01 * most)
    if not peak:
        return ZoneDiagram(accumulation, outflow, 0.0, most, storage, False)
    # A lock-up leaves many points in one place, which must not outweigh the way there.
    bins = (10 * accumulation / most).astype(int)
    weight = 1 / np.sqrt(np.bincount(bins)[bins])

    def misfit(shape: Floats) -> Floats:
        capacity, critical, fall = shape * (peak, most, most)
        fitted = triangle(accumulation, capacity, critical, critical + fall)
        return np.asarray(weight * (fitted - outflow) / peak)

    bounds = (1e-3, 1e-3, 1e-3), (2.0, 1.0, storage / most)
    fits = [least_squares(misfit, (1.0, at, 1.0 - at), bounds=bounds) for at in (0.2, 0.5, 0.8)]
    capacity, critical, fall = (min(fits, key=lambda fit: fit.cost).x * (peak, most, most)).tolist()
    fallen = (accumulation > (1 + CLEARLY) * critical) & (outflow < (1 - CLEARLY) * capacity)
    if fallen.sum() >= LEAST_POINTS:
        return ZoneDiagram(accumulation, outflow, capacity, critical, critical + fall, True)
    rise = float(accumulation @ outflow / (accumulation @ accumulation))
    return ZoneDiagram(accumulation, outflow, rise * most, most, storage, False)
