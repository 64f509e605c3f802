"""What the route files ask for. Times are whole milliseconds, as in SUMO."""

import math
from bisect import bisect
from collections.abc import Sequence
from itertools import accumulate
from typing import Generic, NamedTuple, TypeVar

from hybrid.scenario.options import parse_time
from hybrid.scenario.scenario import TripRules

T = TypeVar("T")
Color = tuple[int, int, int, int]
DEFAULT_TYPE = "DEFAULT_VEHTYPE"
DEFAULT_COLOR = (255, 255, 0, 255)


def milliseconds(text: str) -> int:
    """Raises a ValueError for anything but a time from 0 on."""
    seconds = parse_time(text)
    if not 0 <= seconds < 1e12:
        raise ValueError(text)
    return math.floor(seconds * 1000 + 0.5)


class Choice(Generic[T]):
    """A distribution of types or of routes."""

    def __init__(self, options: Sequence[T], weights: Sequence[float] = (1.0,)) -> None:
        if len(options) != len(weights) or not 0 < sum(weights) < math.inf or min(weights) < 0:
            raise ValueError("no distribution")
        self.options = [option for option, weight in zip(options, weights, strict=True) if weight]
        self.shares = [weight / sum(weights) for weight in weights if weight]
        self._bounds = list(accumulate(self.shares))[:-1]

    def pick(self, chance: float) -> T:
        """For a number from 0 to 1."""
        return self.options[bisect(self._bounds, chance)]


class NamedRoute(bytes):
    name: str


class Kind(NamedTuple):
    """What many vehicles have in common."""

    vtype: str  # or a distribution
    rules: TripRules
    color: Color
    speed_factor: float  # 0 if it is drawn
    written: tuple[tuple[str, str], ...]  # the attributes that a vehroute output repeats


class Repetition(NamedTuple):
    """A flow's attributes. Those that it lacks are None."""

    end: int | None
    number: int | None
    period: int | None
    probability: float | None  # per second
    rate: float | None  # per second, of a Poisson process


# A route's edges, as 32-bit numbers; a choice of those; or the router's nodes that a trip passes.
Way = bytes | Choice[bytes] | tuple[int, ...]
# When it departs or begins, its id, and the rest. A flow without a begin has -1.
Entry = tuple[int, str, Kind, Way, Repetition | None]
