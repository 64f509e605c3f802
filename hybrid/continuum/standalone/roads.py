"""What a user describes, and what comes back. SI units; flows and densities are of all lanes."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from hybrid.continuum.diagrams import Diagram
from hybrid.continuum.diagrams.base import Floats
from hybrid.errors import HybridError

# A constant, or {time in s: the value from then on}, which must begin at time 0.
Schedule: TypeAlias = float | Mapping[float, float]
Limit: TypeAlias = float | Literal["transparent"]


@dataclass(frozen=True)
class SideRoad:
    """A point at which vehicles join a road, or leave it if `flow` is negative."""

    position: float  # m from the start of the road
    flow: Schedule  # veh/s


@dataclass(frozen=True)
class Road:
    """One direction of a road."""

    length: float  # m
    diagram: Diagram  # of one lane
    _: KW_ONLY
    lanes: int = 1
    inflow: Schedule = 0.0  # veh/s that want to enter
    inflow_speed: Schedule | None = None  # m/s; by default the equilibrium speed
    inflow_waits: bool = True  # whether what cannot enter queues, or is turned away
    outflow: Limit | Mapping[float, Limit] = math.inf  # veh/s that may leave
    turns: Mapping[str, float] = field(default_factory=dict)  # next road -> share of the outflow
    side_roads: Sequence[SideRoad] = ()
    # The initial state: one value, or values for equal parts of the road.
    density: ArrayLike = 0.0  # veh/m
    speed: ArrayLike | None = None  # m/s; by default the equilibrium speed

    def __post_init__(self) -> None:
        require_positive(length=self.length, lanes=self.lanes)
        if not isinstance(self.diagram, Diagram):
            raise HybridError(f"diagram must be a diagram such as Triangular, not {self.diagram!r}")
        _check_schedule("inflow", self.inflow, 0.0)
        if self.inflow_speed is not None:
            _check_schedule("inflow_speed", self.inflow_speed, 0.0, SPEED_LIMIT)
        limits = self.outflow if isinstance(self.outflow, Mapping) else {0.0: self.outflow}
        numeric = {time: 0 if limit == "transparent" else limit for time, limit in limits.items()}
        _check_schedule("outflow", numeric, 0.0, math.inf)
        if self.turns and "transparent" in limits.values():
            raise HybridError("a road with turns cannot have a transparent outflow")
        if self.turns:
            _check_values("turns", list(self.turns.values()), 0.0, 1.0)
            if abs((total := sum(self.turns.values())) - 1) > 1e-6:
                raise HybridError(f"the shares in turns must add up to 1, not {total:g}")
        for side_road in self.side_roads:
            _check_values("a side road's position", side_road.position, 0.0, self.length)
            _check_schedule("a side road's flow", side_road.flow, -FLOW_LIMIT)
        _check_values("density", self.density, 0.0, self.lanes * self.diagram.jam_density)
        if self.speed is not None:
            _check_values("speed", self.speed, 0.0, SPEED_LIMIT)


@dataclass(frozen=True)
class Traffic:
    """What happened on one road."""

    time: Floats  # s, of each record
    position: Floats  # m, of each cell's centre
    density: Floats  # veh/m, by record and cell
    speed: Floats  # m/s, likewise
    flow: Floats  # veh/s, likewise
    entered: Floats  # veh that have passed the start of the road, by record
    left: Floats  # veh that have passed its end, by record
    waiting: Floats  # veh that queue to enter, at its start and on its side roads, by record
    vehicle_seconds: float
    vehicle_metres: float
    throughput: float  # veh/s that left, over the whole run
    travel_time: float  # s for the road's length at the run's mean speed; NaN if nothing moved


SPEED_LIMIT = 1000.0  # m/s and veh/s beyond which a value can only be a mistake
FLOW_LIMIT = 1e6


def changes(schedule: Schedule) -> list[tuple[float, float]]:
    """(time, value) in order."""
    return sorted(schedule.items()) if isinstance(schedule, Mapping) else [(0.0, schedule)]


def require_positive(**values: float) -> None:
    for name, value in values.items():
        if not (isinstance(value, int | float | np.number) and 0 < value < math.inf):
            raise HybridError(f"{name} must be a number above 0, not {value!r}")


def _check_schedule(name: str, schedule: object, low: float, high: float = FLOW_LIMIT) -> None:
    if isinstance(schedule, Mapping):
        if 0 not in schedule:
            raise HybridError(f"{name} must have a value for time 0")
        _check_values(f"the times of {name}", list(schedule), 0.0, math.inf)
        _check_values(name, list(schedule.values()), low, high)
    elif isinstance(schedule, int | float | np.number):
        _check_values(name, schedule, low, high)
    else:
        raise HybridError(f"{name} must be a number or {{time: value}}, not {schedule!r}")


def _check_values(name: str, values: ArrayLike, low: float, high: float) -> None:
    numbers = np.atleast_1d(values)
    if numbers.dtype.kind not in "fiu" or numbers.ndim != 1 or not numbers.size:
        raise HybridError(f"{name} must be a number or a flat list of numbers")
    wrong = numbers[~((numbers >= low) & (numbers <= high))]
    if wrong.size:
        raise HybridError(f"{name} must lie between {low:g} and {high:g}, not {wrong[0]:g}")
