"""The three-phase diagram after Kerner: free flow, synchronised flow and jam."""

from dataclasses import dataclass, field
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from hybrid.continuum.diagrams.base import TABLE_POINTS, Diagram, Floats
from hybrid.continuum.diagrams.cloud import capacity_point, ridge
from hybrid.errors import HybridError


@dataclass(frozen=True)
class ThreePhase(Diagram):
    """Two parabolas and a straight line through key points, so that Q is always continuous."""

    free_speed: float = field()  # m/s, α₁
    critical_density: float = field()  # veh/m, ρ₁
    capacity: float = field()  # veh/s, Q(ρ₁)
    middle_flow: float  # veh/s, Q halfway between ρ₁ and ρ₂
    jam_onset_density: float  # veh/m, ρ₂
    jam_onset_flow: float  # veh/s, Q(ρ₂)
    jam_density: float = field()  # veh/m

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.critical_density < self.jam_onset_density < self.jam_density:
            raise HybridError("critical_density, jam_onset_density and jam_density must rise")
        if self.capacity > self.free_speed * self.critical_density * (1 + 1e-9):
            raise HybridError("capacity must not exceed free_speed * critical_density")
        # Demand and supply are defined only for a diagram with one peak.
        density = np.linspace(0.0, self.jam_density, TABLE_POINTS)
        flow = self.flow(density)
        rising = np.maximum.accumulate(flow[density <= self.critical_density])
        falling = np.minimum.accumulate(np.append(self.capacity, flow[len(rising) :]))[1:]
        if np.abs(np.append(rising, falling) - flow).max() > 1e-3 * self.capacity:
            raise HybridError("flow must rise up to critical_density and fall from there on")

    @property
    def coefficients(self) -> Floats:
        """(q₀, q₁, q₂) of Q = q₀ + q₁ρ + q₂ρ², by phase: (0, α₁, α₂), (β₀, β₁, β₂), the jam's."""
        first, second = self.critical_density, self.jam_onset_density
        bend = (self.capacity / first - self.free_speed) / first
        synchronised = np.linalg.solve(
            np.vander([first, (first + second) / 2, second], increasing=True),
            [self.capacity, self.middle_flow, self.jam_onset_flow],
        )
        wave = self.jam_onset_flow / (self.jam_density - second)
        jam = (wave * self.jam_density, -wave, 0.0)
        return np.array([(0.0, self.free_speed, bend), synchronised, jam])

    def _phase_at(self, density: ArrayLike) -> tuple[Floats, Floats, Floats, Floats]:
        safe = np.maximum(np.asarray(density, np.float64), 1e-300)
        phase = np.searchsorted([self.critical_density, self.jam_onset_density], safe, "right")
        constant, linear, square = self.coefficients.T[:, phase]
        return safe, constant, linear, square

    def speed(self, density: ArrayLike) -> Floats:
        safe, constant, linear, square = self._phase_at(density)
        return constant / safe + linear + square * safe

    def disturbance_speed(self, density: ArrayLike) -> Floats:
        safe, constant, _, square = self._phase_at(density)
        return square * safe - constant / safe

    def pressure(self, density: ArrayLike) -> Floats:
        limits = (1e-300, self.critical_density, self.jam_onset_density, np.inf)
        total: Floats = np.zeros(np.shape(density))
        for phase, (constant, _, square) in enumerate(self.coefficients):
            low = limits[phase]
            high = np.clip(np.asarray(density, np.float64), low, limits[phase + 1])
            total += square**2 * (high**3 - low**3) / 3 - 2 * square * constant * (high - low)
            total += constant**2 * (1 / low - 1 / high)
        return total

    @classmethod
    def fit(cls, density: Floats, flow: Floats, jam_density: float) -> Self:
        first, capacity = capacity_point(density, flow)
        # Each free-flow point gives a parabola through the capacity point; take the median one.
        light = density <= max(0.75 * first, density.min())
        speed, filled = (flow / density)[light], np.minimum(density[light] / first, 0.75)
        free_speed = np.median((speed - filled * capacity / first) / (1 - filled))
        free_speed = np.clip(free_speed, capacity / first, 2 * capacity / first)

        # Single observations scatter so widely that the remotest one would be an outlier.
        ridge_density, ridge_flow = ridge(density, flow, 1.5 * first, jam_density, first / 4)
        if (ridge_flow < capacity).any():
            remoteness = (ridge_flow / capacity) ** 2 + (ridge_density / jam_density) ** 2
            onset = np.argmax(np.where(ridge_flow < capacity, remoteness, -1.0))
            second, onset_flow = ridge_density[onset], ridge_flow[onset]
        else:  # nothing is known of congestion: a straight line down to the jam
            second, onset_flow = (first + jam_density) / 2, capacity / 2

        middle, drop = (capacity + onset_flow) / 2, capacity - onset_flow
        central = np.abs(density - (first + second) / 2) < (second - first) / 4
        if central.any():  # bent further than this, the parabola would not keep falling
            middle = np.clip(np.median(flow[central]), middle - drop / 4, middle + drop / 4)
        return cls(free_speed, first, capacity, middle, second, onset_flow, jam_density)
