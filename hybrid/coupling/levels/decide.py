"""Which level a region should have. Knows neither SUMO nor the continuum."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias

Level: TypeAlias = Literal["micro", "macro"]


@dataclass(frozen=True)
class Region:
    """Connected edges that are free to switch, as measured just now."""

    edges: tuple[str, ...]
    level: Level
    time: float  # s of simulation time
    dwell: float  # s since the region last switched; infinite if it never has
    vehicles: int
    length: float  # m of road
    micro_cost: float  # s of wall time per simulated second, were it micro
    macro_cost: float  # and were it macro, with its hand-overs


# Returns the level to switch to and the reason for the log, or None to leave the region as it is.
Policy: TypeAlias = Callable[[Region], tuple[Level, str] | None]


@dataclass(frozen=True)
class AutoPolicy:
    """A region is macro where a continuum is valid and saves time."""

    dwell: float
    margin: float
    spacing: float

    def is_valid(self, vehicles: float) -> bool:
        """The mean spacing is length / vehicles, so spacing over length is 1 / vehicles."""
        return vehicles * self.spacing >= 1

    def __call__(self, region: Region) -> tuple[Level, str] | None:
        if region.dwell < self.dwell:
            return None
        band = 1 + self.margin
        if region.level == "micro":
            pays = region.micro_cost > band * region.macro_cost
            return ("macro", "cost") if pays and self.is_valid(region.vehicles / band) else None
        if not self.is_valid(region.vehicles):
            return "micro", "validity"
        return ("micro", "cost") if region.macro_cost > band * region.micro_cost else None
