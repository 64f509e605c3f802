"""Where the continuum is least to be trusted.

Doubt is counted in vehicles: roughly, by how many a queue there could be wrong.
"""

import math

import numpy as np

from hybrid.coupling.switching.places import Places
from hybrid.coupling.switching.survey import Survey
from hybrid.jit import Floats
from hybrid.macro.terms import CAR_SPACING, Indices

REASONS = (
    *("head of a lasting queue", "near saturation", "heavy yielding", "weaving"),
    *("overloaded entry", "cluster of tiny edges"),
)
LASTING, SATURATED, YIELDING, WEAVING, ENTRY, TINY = range(len(REASONS))
MEMORY = 120.0  # s, more than most signal cycles
ALWAYS_SLOW = 1.5, 0.15  # vehicles per lane, and their share, that are slow without any queue
FULL = 0.2  # share of an edge that its queue fills, from which it holds up the edges before
LONGEST_QUEUE = 5  # doublings of the number of edges
# How uncertain each vehicle in a queue is.
AT_SIGNAL, AT_MINOR_ROAD, AT_ENTRY, AMONG_TINY_EDGES = 0.05, 0.5, 0.5, 0.3
IF_LASTING = 3.0  # a few percent of capacity double a queue that never clears
# These find the queues that SUMO may form and the continuum does not.
MERGING = 0.8  # share of its lanes' capacity that a merge has
BUSY = 0.6  # share of its capacity from which a merge may break down
BREAKDOWN = 30.0  # s of a saturated merge's flow
CRITICAL_GAP, FOLLOW_UP = 4.0, 3.0  # s, for Siegloch's capacity of a minor road
MOST_SATURATED = 0.9
TINY_EDGE, MOST_TINY_EDGES = 0.7, 8  # s of a cluster's flow for each but the first
CROSSING = 2.0  # s on a junction


class Doubt:
    """The means are by edge, `inflows` and `loads` by place, `by_reason` by reason and place."""

    def __init__(self, places: Places, time: float) -> None:
        self.places, self.time, size = places, time, len(places.length)
        self.total = 0.0
        self.vehicles, self.flow, self.queued, self.backlog, self.lasting = np.zeros((5, size))
        self.head: Indices = np.arange(size)  # the edge at whose end each edge's queue begins
        self._lately = np.zeros(size)  # the lasting queue, forgotten only slowly
        self.inflows, self.loads = np.zeros((2, places.count))  # veh/s, and vehicles
        self.by_reason = np.zeros((len(REASONS), places.count))

    def update(self, survey: Survey) -> None:
        weight, self.time = 1 - math.exp((self.time - survey.time) / MEMORY), survey.time
        self.total += weight * (survey.total - self.total)
        for name in ("vehicles", "flow", "queued", "backlog"):
            mean = getattr(self, name)
            mean += weight * (getattr(survey, name) - mean)
        # It falls at once and rises slowly, so a queue that every green clears counts for little.
        stragglers = ALWAYS_SLOW[0] * self.places.lanes + ALWAYS_SLOW[1] * survey.vehicles
        queue = np.maximum(survey.queued - stragglers, 0)
        self.lasting = np.minimum(self.lasting + weight * (queue - self.lasting), queue)
        self._lately = np.maximum((1 - weight) * self._lately, self.lasting)
        self.head = self._heads()
        self.inflows, self.loads = self.places.at_end(self.flow * ~self.places.inner), self._loads()
        self._weigh(survey)

    def _heads(self) -> Indices:
        places, (origins, goals) = self.places, self.places.movements
        room = np.maximum(places.length, 2 * CAR_SPACING) * places.lanes
        filled = self.queued * CAR_SPACING / room
        blocked = np.flatnonzero(filled[goals] > FULL)
        blocked = blocked[np.argsort(filled[goals[blocked]], kind="stable")]
        head = np.arange(len(filled))
        head[origins[blocked]] = goals[blocked]  # the fullest comes last and stands
        for _ in range(LONGEST_QUEUE if len(blocked) else 0):
            head = head[head]
        return head

    def _breakdowns(self, survey: Survey) -> Floats:
        places = self.places
        speed = np.maximum(np.minimum(places.speed, places.exit_speed), 1.0)
        load = (
            self.flow
            * (survey.time_gap + survey.spacing / speed)
            / (MERGING * places.through_lanes)
        )
        risk = np.clip((load - BUSY) / (1 - BUSY), 0, 1) ** 2
        return np.asarray(places.merges * BREAKDOWN * self.flow * risk, np.float64)

    def _expected_queues(self) -> Floats:
        """Of an M/M/1 queue on each minor road."""
        minor, major = self.places.conflicts
        foes = np.bincount(minor, self.flow[major], len(self.flow))
        load = (
            self.flow / self.places.lanes * FOLLOW_UP * np.exp(CRITICAL_GAP * np.minimum(foes, 1))
        )
        load = np.minimum(load, MOST_SATURATED) * self.places.yields * (foes > 0)
        return np.asarray(load**2 / (1 - load), np.float64)

    def _weigh(self, survey: Survey) -> None:
        places, doubt = self.places, self.by_reason
        is_head = self.head == np.arange(len(self.head))
        spilled = IF_LASTING * self._lately + self.backlog * ~is_head
        doubt[LASTING] = places.at_end(np.bincount(self.head, spilled, len(spilled)).astype(float))
        breakdowns, queued = self._breakdowns(survey), self.queued * is_head
        doubt[SATURATED] = places.at_end(
            breakdowns * ~places.weaves + AT_SIGNAL * queued * places.is_signalled
        )
        doubt[WEAVING] = places.at_end(breakdowns * places.weaves)
        waiting = np.maximum(queued * places.yields, self._expected_queues())
        doubt[YIELDING] = AT_MINOR_ROAD * places.at_end(waiting)
        doubt[ENTRY] = AT_ENTRY * places.at_start(self.backlog * is_head)
        tiny = np.clip(places.tiny_edges - 1, 0, MOST_TINY_EDGES)
        doubt[TINY] = TINY_EDGE * tiny * self.inflows
        doubt[TINY] += AMONG_TINY_EDGES * (tiny > 0) * places.at_end(queued)

    def _loads(self) -> Floats:
        """By place, the vehicles that SUMO would have there."""
        places = self.places
        storage = places.approach * places.length * places.lanes / CAR_SPACING
        moving = self.vehicles - self.queued
        before = moving * places.approach + np.minimum(self.queued, storage + places.inner * 1e9)
        return places.at_end(before + CROSSING * self.flow) + places.at_start(
            self.vehicles * places.departure
        )

    def reason(self, place: int) -> str:
        return REASONS[int(self.by_reason[:, place].argmax())]
