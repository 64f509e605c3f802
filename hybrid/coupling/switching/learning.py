"""Corrects the continuum's capacities by what SUMO does at the same place.

An edge with a lasting queue lets out as much as its junction can take. Counting that on both
levels gives the factor by which the continuum's time gaps are wrong.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hybrid.coupling.switching.doubt import Doubt
from hybrid.coupling.switching.survey import Survey
from hybrid.jit import Floats
from hybrid.macro.terms import Flags

MACRO, MICRO = 0, 1
SATURATED = 2.0  # vehicles per lane that always queue
ENOUGH = (25, 100)  # vehicles counted on each level
SETTLING = 30.0  # s after a switch, in which a queue's place on its edge changes
# As standard deviations of a capacity's logarithm:
COUNTING = 0.6  # for one vehicle counted
OWN_ERROR, COMMON_ERROR = 0.12, 0.03  # of one edge, and of all edges of a kind
NEWS = 1.3  # times its weight, at which a comparison takes the place of the last
GAP_SHARE = 0.7  # of a headway; the rest is the vehicle's own length
LARGEST_CORRECTION = 0.5  # of the logarithm


class Correction(NamedTuple):
    """See `record.levels.Learnt`."""

    time: float
    edge: int
    error: float
    weight: float


class Learning:
    def __init__(self, doubt: Doubt) -> None:
        self._doubt, places = doubt, doubt.places
        size = len(places.length)
        # Where streams merge or yield, each one's flow depends on the others', which change.
        is_only_way_in = places.at_end((~places.inner).astype(float))[places.after] == 1
        self._kind = np.select([places.is_signalled, places.merges & is_only_way_in], [1, 2], 0)
        self._has_own_capacity = ~places.inner & (places.is_signalled | is_only_way_in)
        self._vehicles, self._seconds = np.zeros((2, 2, size))  # by level and edge
        self._error, self._weight = np.zeros((2, size))  # of the uncorrected continuum
        self._level, self._switched = np.zeros(size, int), np.full(size, -np.inf)
        self.log: list[Correction] = []
        self._last: Survey | None = None
        self.factors: Floats = np.ones(size)  # by edge, on the time gaps at its end
        self.is_learnt: Flags = np.zeros(places.count, bool)  # what SUMO does there

    def count(self, survey: Survey, is_macro: Flags, has_exit: Flags) -> None:
        """`is_macro` edges have a macro section, and those with `has_exit` end in SUMO."""
        doubt, places, last = self._doubt, self._doubt.places, self._last
        level = np.where(is_macro, has_exit, -1)
        self._switched[level != self._level] = survey.time
        self._level, self._last = level, survey
        if last is not None:
            counts = np.minimum(last.queued, survey.queued) > SATURATED * places.lanes
            counts &= (doubt.lasting > SATURATED * places.lanes) & is_macro & self._has_own_capacity
            counts &= places.after[doubt.head] == places.after  # it does not spill back to here
            edges = np.flatnonzero(counts & (last.time >= self._switched + SETTLING))
            self._vehicles[level[edges], edges] += (survey.let_out - last.let_out)[edges]
            # The continuum's count is kept as it would be without the corrections so far.
            widened = np.where(level[edges] == MACRO, self.factors[edges] ** GAP_SHARE, 1)
            self._seconds[level[edges], edges] += (survey.time - last.time) / widened
            self.is_learnt[places.after[edges[self._vehicles[MICRO, edges] >= ENOUGH[MICRO]]]] = (
                True
            )

    def conclude(self, time: float) -> list[Correction]:
        """For the edges on which enough has been counted on both levels."""
        vehicles = self._vehicles
        ready = np.flatnonzero((vehicles[MACRO] >= ENOUGH[0]) & (vehicles[MICRO] >= ENOUGH[1]))
        rates = vehicles[:, ready] / self._seconds[:, ready]
        error = np.log(rates[MACRO] / rates[MICRO])
        weight = 1 / (COUNTING**2 * (1 / vehicles[:, ready]).sum(axis=0))
        rows = zip(ready.tolist(), error.round(4).tolist(), weight.round(1).tolist(), strict=True)
        return [Correction(time, *row) for row in rows if row[2] > NEWS * self._weight[row[0]]]

    def absorb(self, corrections: Sequence[Correction]) -> Floats:
        """Returns by how much each edge's factor has changed."""
        for _, edge, error, weight in corrections:
            self._error[edge], self._weight[edge] = error, weight
        self.log += corrections
        earlier, self.factors = self.factors, self._estimate()
        return self.factors / earlier

    def _estimate(self) -> Floats:
        """Each edge's own error as far as it is known, and else that of the edges like it."""
        error, weight, places = self._error, self._weight, self._doubt.places
        telling = weight / (1 + weight * OWN_ERROR**2) * (self._kind > 0)
        common = np.bincount(self._kind, telling * error)
        common = (common / (np.bincount(self._kind, telling) + COMMON_ERROR**-2))[self._kind]
        # Within a place, the bottleneck may lie beyond the edges on which it was measured.
        pooled = places.at_end(weight)
        inside = (places.at_end(weight * error) / np.maximum(pooled, 1e-9))[places.after]
        error = np.where(places.inner, inside, error)
        weight = np.where(places.inner, pooled[places.after], weight)
        estimate = common + (error - common) * weight / (weight + OWN_ERROR**-2)
        bounded = np.clip(estimate / GAP_SHARE, -LARGEST_CORRECTION, LARGEST_CORRECTION)
        return np.asarray(np.exp(bounded), np.float64)
