"""How much trip time depends on each edge and the junction at its end."""

import math
from typing import NamedTuple

import numpy as np

from hybrid.coupling.levels.places import Places
from hybrid.coupling.levels.survey import Survey
from hybrid.jit import Floats
from hybrid.macro.terms import CAR_SPACING, CROWDED, MOST_CROWDING, Flags, Indices

MEMORY = 60.0  # s, about a signal's cycle
ALWAYS_SLOW = 1.5, 0.15  # vehicles per lane, and their share, that are slow without any queue
FULL = 0.6, 0.2  # share of an edge that a queue fills to block it: in town, and else
LONGEST_QUEUE = 5  # doublings of the number of edges
GAP_SHARE = 0.7  # of a headway; the rest is the vehicle's own length
MOST_LEVERAGE = 2.5  # times a lasting queue, by which it grows per unit of capacity lost
MERGING = 0.8  # share of its lanes' capacity that a merge has
BUSY = 0.6  # share of its capacity from which a merge may break down
BREAKDOWN = 30.0  # s of a saturated merge's flow
SLOWING = 0.3  # share of the time on a saturated fast road
CRITICAL_GAP, FOLLOW_UP = 4.0, 3.0  # s, for Siegloch's capacity of a minor road
MOST_SATURATED = 0.9


class Amounts(NamedTuple):
    """By edge, in vehicles, or in vehicle-seconds once they are summed over time."""

    running: Floats  # grows in proportion to the edge's pace
    crowded: Floats  # the same for its pace in dense traffic
    leverage: Floats  # and for the time gaps there
    delay: Floats  # in the queues that begin at its end, however far back they reach
    backlog: Floats  # of those, the ones that wait because the entry itself is too narrow
    threat: Floats  # of a queue that has not formed, but might at this load


class Stakes:
    """The attributes are means over the last minute, by edge."""

    def __init__(self, places: Places, time: float) -> None:
        self.places, self.time, size = places, time, len(places.length)
        self.total = 0.0
        self.vehicles, self.flow, self.queued, self.backlog, self.lasting = np.zeros((5, size))
        self.load, self.crowding, self._served = np.zeros((3, size))
        self.head: Indices = np.arange(size)  # the edge at whose end each edge's queue begins
        self.is_full: Flags = np.zeros(size, bool)  # at the last look
        self.amounts = Amounts(*np.zeros((len(Amounts._fields), size)))

    def update(self, survey: Survey) -> None:
        places, seconds, self.time = self.places, survey.time - self.time, survey.time
        weight = 1 - math.exp(-seconds / MEMORY) if self.total else 1.0
        self.total += weight * (survey.total - self.total)
        for name in ("vehicles", "flow", "queued", "backlog"):
            mean = getattr(self, name)
            mean += weight * (getattr(survey, name) - mean)
        self.is_full, self.head = self._are_full(survey.queued), self._heads()
        # It falls at once and rises slowly, so a queue that every green clears counts for little.
        stragglers = ALWAYS_SLOW[0] * places.lanes + ALWAYS_SLOW[1] * survey.vehicles
        queue = self._at_heads(np.maximum(survey.queued - stragglers, 0) + survey.backlog)
        self.lasting = np.minimum(self.lasting + weight * (queue - self.lasting), queue)
        # Each vehicle of a queue waits for all who were served since it formed.
        self._served = np.minimum(self._served + seconds * self.flow, MOST_LEVERAGE * self.lasting)
        self.load = self._loads(survey)
        running, delay = self.vehicles - self.queued, self._at_heads(self.queued + self.backlog)
        density = self.vehicles / (places.lanes * np.maximum(places.length, 4 * CAR_SPACING))
        self.crowding = np.minimum((density / CROWDED) ** 2, MOST_CROWDING) * places.is_fast
        # After Webster, the delay at a signal that always clears depends little on its capacity.
        elasticity = np.where(
            places.is_signalled, self.load / np.maximum(1 - self.load, self.load), 1
        )
        is_own = self.head == np.arange(len(self.head))
        self.amounts = Amounts(
            running,
            running * self.crowding,
            GAP_SHARE * (delay * elasticity + self.lasting * (1 - elasticity) + self._served),
            delay,
            np.minimum(self.backlog, self.lasting) * (is_own & ~self._are_full(self.queued)),
            self._threats(),
        )

    def _at_heads(self, values: Floats) -> Floats:
        return np.asarray(np.bincount(self.head, values, len(values)), np.float64)

    def _are_full(self, queued: Floats) -> Flags:
        places = self.places
        room = np.maximum(places.length, 2 * CAR_SPACING) * places.lanes / CAR_SPACING
        return np.asarray(queued > room * np.where(places.is_fast | places.inner, *FULL[::-1]))

    def _heads(self) -> Indices:
        origins, goals = self.places.movements
        blocked = np.flatnonzero(self._are_full(self.queued)[goals])
        blocked = blocked[np.argsort(self.queued[goals[blocked]], kind="stable")]
        head = np.arange(len(self.queued))
        head[origins[blocked]] = goals[blocked]  # the longest queue comes last and stands
        for _ in range(LONGEST_QUEUE if len(blocked) else 0):
            head = head[head]
        return head

    def _loads(self, survey: Survey) -> Floats:
        """Flow over a textbook capacity, which for a minor road depends on the major one's flow."""
        places = self.places
        speed = np.maximum(np.minimum(places.speed, places.exit_speed), 1.0)
        headway = (survey.time_gap + survey.spacing / speed) / (MERGING * places.through_lanes)
        minor, major = places.conflicts
        foes = np.minimum(np.bincount(minor, self.flow[major], len(self.flow)), 1)
        yielding = FOLLOW_UP * np.exp(CRITICAL_GAP * foes) * (foes > 0) / places.lanes
        return np.asarray(self.flow * np.where(places.yields, yielding, headway), np.float64)

    def _threats(self) -> Floats:
        """The breakdown of a merge or a busy motorway, and an M/M/1 queue on a minor road."""
        places = self.places
        risk = np.clip((self.load - BUSY) / (1 - BUSY), 0, 1) ** 2
        slowing = places.is_fast * SLOWING * self.vehicles
        breakdown = np.maximum(places.merges * BREAKDOWN * self.flow, slowing)
        load = np.minimum(self.load, MOST_SATURATED) * places.yields
        return np.asarray(breakdown * risk + load**2 / (1 - load), np.float64)
