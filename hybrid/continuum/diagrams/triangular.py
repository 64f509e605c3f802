"""The triangular diagram: one speed up to capacity, then a straight line down to the jam."""

from dataclasses import dataclass, field
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from hybrid.continuum.diagrams.base import Diagram, Floats, SegmentDiagram
from hybrid.continuum.diagrams.cloud import capacity_point, free_flow_speed
from hybrid.errors import HybridError


@dataclass(frozen=True)
class Triangular(Diagram):
    """Q = min(free_speed * ρ, wave_speed * (jam_density - ρ)), per lane."""

    free_speed: float = field()  # m/s
    capacity: float = field()  # veh/s
    jam_density: float = field()  # veh/m

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.critical_density >= self.jam_density:
            raise HybridError(
                f"capacity must be below free_speed * jam_density, which is "
                f"{self.free_speed * self.jam_density:g} veh/s, not {self.capacity:g}"
            )

    @property
    def critical_density(self) -> float:
        return self.capacity / self.free_speed

    @property
    def wave_speed(self) -> float:
        """How fast, in m/s, waves run upstream through congestion."""
        return self._triangle_wave_speed()

    def speed(self, density: ArrayLike) -> Floats:
        return self.wave_speed * (self.jam_density / self._congested(density) - 1.0)

    def disturbance_speed(self, density: ArrayLike) -> Floats:
        congested = -self.wave_speed * self.jam_density / self._congested(density)
        return np.where(np.less(density, self.critical_density), 0.0, congested)

    def pressure(self, density: ArrayLike) -> Floats:
        spacing_lost = 1.0 / self.critical_density - 1.0 / self._congested(density)
        return (self.wave_speed * self.jam_density) ** 2 * spacing_lost

    def _congested(self, density: ArrayLike) -> Floats:
        return np.maximum(np.asarray(density, np.float64), self.critical_density)

    def for_segment(self) -> SegmentDiagram:
        return SegmentDiagram(self.free_speed, self.jam_density, self.wave_speed, None)

    for_pipe = for_segment  # its name in the first release

    @classmethod
    def fit(cls, density: Floats, flow: Floats, jam_density: float) -> Self:
        peak = capacity_point(density, flow)
        return cls(free_flow_speed(density, flow, 0.0, peak.density), peak.flow, jam_density)
