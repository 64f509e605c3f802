"""The power-law diagram. An exponent of 1 makes it Greenshields' parabola."""

import math
from dataclasses import dataclass, field
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from hybrid.continuum.diagrams.base import Diagram, Floats
from hybrid.continuum.diagrams.cloud import capacity_point, free_flow_speed
from hybrid.errors import HybridError


@dataclass(frozen=True)
class PowerLaw(Diagram):
    """V = free_speed * (1 - (ρ / jam_density) ** exponent), per lane."""

    free_speed: float = field()  # m/s
    jam_density: float = field()  # veh/m
    exponent: float = 1.0

    @classmethod
    def through(cls, free_speed: float, jam_density: float, density: float, speed: float) -> Self:
        """The power law that passes through one observed density and speed."""
        if not (0 < density < jam_density and 0 < speed < free_speed):
            raise HybridError("the observed point must lie below the free speed and jam density")
        exponent = math.log(1 - speed / free_speed) / math.log(density / jam_density)
        return cls(free_speed, jam_density, exponent)

    @property
    def critical_density(self) -> float:
        return self.jam_density * math.pow(1 + self.exponent, -1 / self.exponent)

    @property
    def capacity(self) -> float:
        return self.critical_density * self.free_speed * self.exponent / (self.exponent + 1)

    def speed(self, density: ArrayLike) -> Floats:
        filled = np.asarray(density, np.float64) / self.jam_density
        return self.free_speed * (1.0 - filled**self.exponent)

    def disturbance_speed(self, density: ArrayLike) -> Floats:
        return self.exponent * (self.speed(density) - self.free_speed)

    def pressure(self, density: ArrayLike) -> Floats:
        squared = self.disturbance_speed(density) ** 2
        return np.asarray(density, np.float64) * squared / (2 * self.exponent + 1)

    @classmethod
    def fit(cls, density: Floats, flow: Floats, jam_density: float) -> Self:
        """Least squares in speed. The law's own jam density is fitted too, up to the given one.

        With a lane's true jam density no exponent gives both its speeds and its capacity.
        """
        from scipy.optimize import least_squares

        def misfit(guess: Floats) -> Floats:
            return cls(*guess).speed(density) - flow / density

        peak = capacity_point(density, flow)
        free_speed = free_flow_speed(density, flow, 0.0, peak.density / 2)
        densest = min(float(density.max()), 0.99 * jam_density)
        start = np.array([free_speed, (densest + jam_density) / 2, 1.5])
        bounds = ([free_speed / 2, densest, 0.1], [2 * free_speed, jam_density, 10.0])
        return cls(*least_squares(misfit, start, bounds=bounds, x_scale=start).x)
