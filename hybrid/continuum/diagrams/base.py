"""What every fundamental diagram offers."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, fields
from numbers import Real
from typing import TYPE_CHECKING, NamedTuple, Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hybrid.errors import HybridError

Floats: TypeAlias = NDArray[np.float64]
TABLE_POINTS = 1025


class SegmentDiagram(NamedTuple):
    """A diagram as the kernels see it."""

    free_speed: float
    jam_density: float
    wave_speed: float  # of the triangle with the same free speed, capacity and jam density
    table: Floats | None  # a row of `Field.tables`; None if that triangle is the diagram


@dataclass(frozen=True)
class Diagram(ABC):
    """Flow against density in one lane. Its parameters are positive numbers in SI units."""

    if TYPE_CHECKING:  # each diagram has these, as parameters or as properties

        @property
        def free_speed(self) -> float: ...
        @property
        def jam_density(self) -> float: ...
        @property
        def critical_density(self) -> float: ...
        @property
        def capacity(self) -> float: ...

    def __post_init__(self) -> None:
        for parameter in fields(self):
            value = getattr(self, parameter.name)
            if not (isinstance(value, Real) and 0 < float(value) < math.inf):
                raise HybridError(f"{parameter.name} must be a number above 0, not {value!r}")
            object.__setattr__(self, parameter.name, float(value))

    @abstractmethod
    def speed(self, density: ArrayLike) -> Floats:
        """V(ρ) in m/s."""

    @abstractmethod
    def disturbance_speed(self, density: ArrayLike) -> Floats:
        """c(ρ) = ρV′(ρ) in m/s: how fast a disturbance moves relative to the vehicles."""

    @abstractmethod
    def pressure(self, density: ArrayLike) -> Floats:
        """P(ρ), the integral of c² from 0 to ρ, in veh·m/s²."""

    @classmethod
    @abstractmethod
    def fit(cls, density: Floats, flow: Floats, jam_density: float) -> Self:
        """The diagram of these observations, none of which has a density of 0."""

    def flow(self, density: ArrayLike) -> Floats:
        """Q(ρ) in veh/s."""
        return np.asarray(density, np.float64) * self.speed(density)

    def for_segment(self) -> SegmentDiagram:
        flows = self.flow(np.linspace(0.0, self.jam_density, TABLE_POINTS))
        table = np.maximum(flows, 0.0) / (self.free_speed * self.jam_density)
        return SegmentDiagram(self.free_speed, self.jam_density, self._triangle_wave_speed(), table)

    for_pipe = for_segment  # its name in the first release

    def _triangle_wave_speed(self) -> float:
        return self.capacity / (self.jam_density - self.capacity / self.free_speed)
