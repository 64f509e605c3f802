"""Fits diagrams and capacities so that the continuum does what SUMO did in a pilot run.

Each round compares one run of the continuum with the pilot. Where traffic flows, the difference
corrects the edge's free branch. Where it queues, the difference is passed downstream to the head
of the queue and corrects the capacity of the movements there.
"""

from collections import Counter
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hybrid.calibration.parameters import EdgeParameters, MovementParameters
from hybrid.jit import Floats
from hybrid.macro.terms import CROWDED, MOST_CROWDING
from hybrid.scenario.net import Network

Movement = tuple[int, int]  # from edge, to edge

FEWEST_VEHICLES = 20  # on an edge or movement; with fewer it keeps the defaults
FLOWING = 0.45  # share of the limit above which an edge holds no queue
FULL_FROM, FULL = 0.025, 0.05  # veh/m per lane between which a queue comes to fill an edge
PRIOR_VEHICLES = 60.0  # the defaults weigh as much as this many observed vehicles
PRIOR_DELAY = 2.0  # s per vehicle of delay that says nothing about capacity
NOISE = 0.06  # relative difference in delay that chance explains
FIRST_STEP, LARGEST_STEP = 0.06, 0.15  # of a capacity's logarithm
SPEED_RANGE, CROWDED_RANGE, HEADWAY_RANGE = np.log([(0.7, 1.15), (0.45, 1.25), (0.7, 1.7)])
LONGEST_QUEUE = 12  # edges


@dataclass(frozen=True)
class Observation:
    """What one run did."""

    trip_time: float
    periods: Floats  # s, by interval
    left: Floats  # vehicles, by interval and edge
    seconds: Floats  # vehicle-seconds, likewise
    turns: Counter[Movement]  # vehicles
    turn_seconds: Counter[Movement]  # that they spent on the movement's first edge

    def padded(self, intervals: int) -> tuple[Floats, Floats]:
        """Runs without --end differ in length."""
        missing = ((0, max(intervals - len(self.left), 0)), (0, 0))
        return np.pad(self.left, missing)[:intervals], np.pad(self.seconds, missing)[:intervals]


def errors(run: Observation, pilot: Observation) -> tuple[float, float]:
    """In total trip time, signed, and in the time spent per edge and interval."""
    intervals = max(len(run.left), len(pilot.left))
    difference = run.padded(intervals)[1] - pilot.padded(intervals)[1]
    return run.trip_time / pilot.trip_time - 1, float(abs(difference).sum() / pilot.seconds.sum())


class Fit:
    def __init__(self, network: Network, pilot: Observation) -> None:
        self._network, self._pilot = network, pilot
        edges = network.edges
        self._free_time = edges["length"] / edges["speed"]
        self._lane_metres = edges["length"] * edges["lane_count"]
        self._movements = sorted(pilot.turns)
        pairs = np.array(self._movements, int).reshape(-1, 2)
        self._origin, self._target = pairs[:, 0], pairs[:, 1]
        self._count = np.array([pilot.turns[movement] for movement in self._movements], float)
        through = np.bincount(self._origin, self._count, len(edges))
        self._share = self._count / through[self._origin]
        links = network.connections
        controlled = links["from_lane"][links["signal"] >= 0]
        self._signalled = np.isin(np.arange(len(edges)), network.lanes["edge"][controlled])
        # All as logarithms of the factors.
        self._speed, self._crowded = np.zeros(len(edges)), np.zeros(len(edges))
        self._headway = np.zeros(len(self._movements))
        self._step = np.full(len(self._movements), FIRST_STEP)
        self._last_push = np.zeros(len(self._movements))

    def improve(self, run: Observation, boldness: float) -> None:
        """Correct the parameters, given a run that used them. `boldness` is at most 1."""
        pilot = self._pilot
        left, seconds = run.padded(len(pilot.left))
        pace, pilot_pace = seconds / np.maximum(left, 1), pilot.seconds / np.maximum(pilot.left, 1)
        # Time on an edge includes that for the vehicle's own length.
        free_time = self._free_time + 5.0 / self._network.edges["speed"]
        flowing = (np.maximum(pace, pilot_pace) * FLOWING < free_time) & ~self._signalled
        flowing &= np.minimum(left, pilot.left) > 0
        with np.errstate(divide="ignore", invalid="ignore"):
            too_slow = np.where(flowing, np.log(pace / pilot_pace), 0.0)
        self._improve_speeds(too_slow, pilot.left * flowing, boldness)
        delay = np.maximum(seconds - left * free_time, 0) * ~flowing
        pilot_delay = np.maximum(pilot.seconds - pilot.left * free_time, 0) * ~flowing
        density = self._density(np.maximum(seconds, pilot.seconds))
        push = self._push(run, self._at_heads(delay, density), self._at_heads(pilot_delay, density))
        self._improve_capacities(push, boldness)

    def _density(self, seconds: Floats) -> Floats:
        return np.asarray(seconds / (self._pilot.periods[:, None] * self._lane_metres), np.float64)

    def _improve_speeds(self, too_slow: Floats, weight: Floats, boldness: float) -> None:
        """A ridge regression per edge of the error on the crowding."""
        crowding = np.minimum((self._density(self._pilot.seconds) / CROWDED) ** 2, MOST_CROWDING)
        # The error as it would be with the defaults, so that the prior pulls towards those.
        error = too_slow + self._speed + self._crowded * crowding
        total = weight.sum(axis=0)
        # A wrong free speed is the less likely cause, as the probes have measured that.
        a, d = (
            total * 1.3 + PRIOR_VEHICLES,
            (weight * crowding**2).sum(axis=0) + 0.2 * PRIOR_VEHICLES,
        )
        b = (weight * crowding).sum(axis=0)
        level, slope = (weight * error).sum(axis=0), (weight * error * crowding).sum(axis=0)
        known = (
            (total >= FEWEST_VEHICLES) * 0.7 * boldness
        )  # a full step would overshoot near capacity
        speed, crowded = (
            (d * level - b * slope) / (a * d - b * b),
            (a * slope - b * level) / (a * d - b * b),
        )
        self._speed = np.clip(self._speed + known * (speed - self._speed), *SPEED_RANGE)
        self._crowded = np.clip(self._crowded + known * (crowded - self._crowded), *CROWDED_RANGE)

    def _at_heads(self, delay: Floats, density: Floats) -> Floats:
        """By movement, the delay that arises there rather than spilling back from further on."""
        blocked = np.clip((density[:, self._target] - FULL_FROM) / (FULL - FULL_FROM), 0, 1) * 0.9
        caused = np.zeros(len(self._movements))
        for _ in range(LONGEST_QUEUE):
            own = delay[:, self._origin] * self._share
            caused += (own * (1 - blocked)).sum(axis=0)
            delay = np.zeros_like(delay)
            np.add.at(delay.T, self._target, (own * blocked).T)
        return caused

    def _mean_times(self, run: Observation) -> Floats:
        return np.array([run.turn_seconds[m] / max(run.turns[m], 1) for m in self._movements])

    def _push(self, run: Observation, delay: Floats, pilot_delay: Floats) -> Floats:
        """By movement, from -1 where the continuum delays far too much to 1 for far too little."""
        missing = (pilot_delay - delay) / (pilot_delay + delay + 2 * PRIOR_DELAY * self._count)
        # An edge's movements share its queue. Their own times say which of them differs most.
        ours, theirs = self._mean_times(run), self._mean_times(self._pilot)
        own = (theirs - ours) / (theirs + ours + 1e-9)
        shared = np.bincount(self._origin, own * self._share, len(self._speed))[self._origin]
        missing += (own - shared) * np.minimum(self._count / (self._count + PRIOR_VEHICLES), 1)
        # An edge that is full in both runs shows its capacity only in how many it lets out.
        passed = np.array([run.turns[movement] for movement in self._movements], float)
        is_full = np.minimum(delay, pilot_delay) > self._count * self._free_time[self._origin]
        missing += is_full * (passed - self._count) / self._count
        push = np.sign(missing) * np.clip((abs(missing) - NOISE / 2) / 0.15, 0, 1)
        return np.where(self._count >= FEWEST_VEHICLES, push, 0.0)

    def _improve_capacities(self, push: Floats, boldness: float) -> None:
        # Near saturation a percent of capacity doubles a queue, and elsewhere it does nothing, so
        # each movement finds its own step: it grows until the error changes sign.
        agrees: NDArray[np.bool_] = push * self._last_push > 0
        growth = np.where(agrees, 1.2, np.where(push * self._last_push < 0, 0.45, 1.0))
        self._step = np.minimum(self._step * growth, LARGEST_STEP)
        self._headway = np.clip(self._headway + boldness * self._step * push, *HEADWAY_RANGE)
        self._last_push = np.where(push != 0, push, self._last_push)

    def parameters(
        self,
    ) -> tuple[dict[str, EdgeParameters], dict[tuple[str, str], MovementParameters]]:
        names = self._network.edge_ids
        # An edge must carry at least what its movements let out.
        edge_headway = np.minimum(
            np.bincount(self._origin, self._headway * self._share, len(names)), 0
        )
        factors = np.exp([self._speed, self._crowded, edge_headway]).T.round(3).tolist()
        edges = {
            name: EdgeParameters(None, *own)
            for name, own in zip(names, factors, strict=True)
            if own != [1, 1, 1]
        }
        headways = np.exp([self._headway - edge_headway[self._origin], self._headway]).T.round(3)
        movements = {
            (names[origin], names[target]): MovementParameters(*own)
            for (origin, target), own in zip(self._movements, headways.tolist(), strict=True)
            if own != [1, 1]
        }
        return edges, movements
