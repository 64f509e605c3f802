"""What it costs when a device fails and cuts a road's capacity for a while."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from hybrid.continuum.diagrams import Diagram
from hybrid.continuum.settings import ModelSettings
from hybrid.continuum.standalone.roads import Road
from hybrid.continuum.standalone.solver import solve
from hybrid.errors import HybridError

CELLS = 400  # over twice the queue's expected reach
RECORDS = 600


class Impact(NamedTuple):
    reach: float  # m from the device to the furthest point of the queue
    recovery: float  # s from the repair until the queue has gone
    vehicles: float  # that had not passed by the repair, and otherwise would have
    delay: float  # veh·s in all


@dataclass(frozen=True)
class Failure:
    diagram: Diagram
    lanes: int
    demand: float  # veh/s, steady
    remaining: float  # share of the capacity while the device is down
    duration: float  # s until it is repaired

    def __post_init__(self) -> None:
        if not 0 <= self.remaining <= 1:
            raise HybridError("the remaining share of capacity must lie between 0 and 1")
        if self.demand >= self.capacity * (1 - 1e-9):
            raise HybridError(
                f"the demand must be below the capacity of {self.capacity * 3600:.0f} veh/h, "
                f"or the queue never clears"
            )

    @property
    def capacity(self) -> float:
        return self.lanes * self.diagram.capacity

    def densities(self) -> tuple[float, float]:
        """At which the road carries the demand: flowing freely, and in a queue."""

        def excess(density: float) -> float:
            return self.lanes * float(self.diagram.flow(density)) - self.demand

        critical, jam = self.diagram.critical_density, self.diagram.jam_density
        return self.lanes * brentq(excess, 0, critical), self.lanes * brentq(excess, critical, jam)


def by_waves(failure: Failure) -> Impact:
    """Exact for `lwr` with a concave diagram.

    The queue's tail turns round when the repair's wave that carries the demand catches up with
    it. The vehicles held back then fill the road up to there at that wave's density.
    """
    held = max(0.0, failure.demand - failure.remaining * failure.capacity) * failure.duration
    free, queued = failure.densities()
    recovery = held / (failure.capacity - failure.demand)
    return Impact(held / (queued - free), recovery, held, held * (failure.duration + recovery) / 2)


def by_model(failure: Failure, model: str, settings: ModelSettings | None = None) -> Impact:
    """The same quantities measured in a run. The recovery is NaN if the run is over first."""
    expected, (free, queued) = by_waves(failure), failure.densities()
    if not expected.vehicles:
        return expected
    span = 2 * (failure.duration + expected.recovery)
    # Cells no finer than a hundred thousand steps can afford.
    length = max(2 * expected.reach, CELLS * failure.diagram.free_speed * span / 100_000)
    road = Road(
        length,
        failure.diagram,
        lanes=failure.lanes,
        inflow=failure.demand,
        outflow={0: failure.remaining * failure.capacity, failure.duration: math.inf},
        density=free,
    )
    interval = failure.duration / math.ceil(RECORDS * failure.duration / span)
    span = interval * math.ceil(span / interval)
    traffic = solve(
        road, span, model=model, cell_length=length / CELLS, interval=interval, settings=settings
    )
    behind = np.maximum(0.0, failure.demand * traffic.time - traffic.left)
    congested = (traffic.density > (free + queued) / 2).any(axis=0)
    # The backlog falls in a straight line, whose end a smeared wave would hide.
    peak = int(behind.argmax())
    lowest = np.minimum.accumulate(behind[peak:])
    tenth = np.interp(-0.1 * behind[peak], -lowest, traffic.time[peak:], right=math.nan)
    return Impact(
        reach=float(length * (1 - congested.argmax() / CELLS)) if congested.any() else 0.0,
        recovery=float(tenth - failure.duration) / 0.9,
        vehicles=float(behind[peak]),
        delay=float(np.trapezoid(behind, traffic.time)),
    )


def downtime(failure: Failure, rate: float) -> float:
    """The share of time that a device is down if, while working, it fails `rate` times a second."""
    return rate * failure.duration / (1 + rate * failure.duration)


def reserve(failure: Failure, rate: float) -> float:
    """The extra share of capacity that brings the mean capacity back to the nominal one."""
    return 1 / (1 - downtime(failure, rate) * (1 - failure.remaining)) - 1
