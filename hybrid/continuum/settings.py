"""What a user may set in the second-order models."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from hybrid.errors import HybridError

# A constant, or values at evenly spaced densities from an empty lane to a jammed one.
ByDensity: TypeAlias = float | Sequence[float]


@dataclass(frozen=True)
class ModelSettings:
    """All second-order models use `relaxation_time`; the rest is for `navier-stokes`."""

    # τ in s; math.inf for none. The default is about what a car needs to get up to town speed.
    relaxation_time: ByDensity = 3.0
    pressure: ByDensity | None = None  # P in veh·m/s², per lane; by default the diagram's
    overtaking: ByDensity | None = None  # p; by default whatever makes Vₑ the diagram's speed
    max_iterations: int = 5000  # of SIMPLE, per step
    tolerance: float = 1e-5  # of SIMPLE, as a share of the jam density and of the free speed

    def __post_init__(self) -> None:
        times, pressures = points(self.relaxation_time), points(self.pressure)
        chances = points(self.overtaking)
        for name in ("relaxation_time", "pressure", "overtaking"):
            if getattr(self, name) is not None and not points(getattr(self, name)):
                raise HybridError(f"{name} must hold at least one value")
        if not all(time > 0 for time in times):
            raise HybridError("relaxation_time must be above 0")
        if not all(map(math.isfinite, times)) and (len(times) > 1 or chances):
            raise HybridError("relaxation_time must be finite in a list, and with overtaking")
        if not all(0 <= value < math.inf for value in pressures) or pressures != sorted(pressures):
            raise HybridError("pressure must be finite, 0 or more, and never fall as density rises")
        if not all(0 <= chance <= 1 for chance in chances):
            raise HybridError("overtaking is a probability and must lie between 0 and 1")
        if not (self.max_iterations >= 1 and 0 < self.tolerance < 1):
            raise HybridError("max_iterations must be 1 or more, and tolerance between 0 and 1")


def points(values: ByDensity | None) -> list[float]:
    if values is None:
        return []
    return [float(values)] if isinstance(values, int | float) else [float(v) for v in values]
