"""The error in total trip time that the macro edges may cause, now and over the whole run."""

from typing import NamedTuple

import numpy as np

from hybrid.coupling.levels.corrections import CROWDED, HEADWAY, SPEED
from hybrid.coupling.levels.knowledge import Knowledge
from hybrid.coupling.levels.stakes import Amounts, Stakes
from hybrid.jit import Floats
from hybrid.macro.terms import Flags

REASONS = (
    *("unchecked speeds", "head of a lasting queue", "delay at the junction", "overloaded entry"),
    *("near saturation", "differs from SUMO"),
)
MISFIT = len(REASONS) - 1
CONFIDENCE = 2.0  # standard deviations, for about 95%
# What no check sees, as the spread that it gives to the amount concerned.
OWN_DELAY, OWN_BACKLOG, OWN_THREAT = 0.15, 1.0, 0.7
ALL_RUNNING, ALL_DELAY = 0.008, 0.025
OF_A_CORRECTION = 0.05  # a factor mends the mean speed, but not how much the drivers' differ
# How much SUMO's own seeds differ: in one vehicle's trip time, and in the delay at one edge.
CHANCE_OF_A_TRIP, CHANCE_OF_A_QUEUE = 0.2, 0.07


class Risk(NamedTuple):
    """Standard deviations by edge, in the unit of the amounts."""

    by_reason: Floats  # these are independent from place to place
    shared: Floats  # by source; each of these errs the same way everywhere

    def on(self, edges: Flags) -> "Risk":
        return Risk(self.by_reason * edges, self.shared * edges)


def risk_of(amounts: Amounts, threat: Floats, misfit: Floats, knowledge: Knowledge) -> Risk:
    speed, crowded, headway = (knowledge.pools[name] for name in (SPEED, CROWDED, HEADWAY))
    by_reason = (
        np.hypot(amounts.running * speed.own, amounts.crowded * crowded.own),
        amounts.leverage * headway.own,
        amounts.delay * OWN_DELAY / np.sqrt(1 + knowledge.own_checks / 2),
        amounts.backlog * OWN_BACKLOG,
        threat,
        misfit,
    )
    shared = (
        amounts.running
        * np.hypot(speed.shared, np.hypot(ALL_RUNNING, OF_A_CORRECTION * speed.mean)),
        amounts.crowded * crowded.shared,
        amounts.leverage * headway.shared,
        amounts.delay * ALL_DELAY,
    )
    return Risk(np.array(by_reason), np.array(shared)).on(~knowledge.fixed)


class Estimate:
    def __init__(self, stakes: Stakes, knowledge: Knowledge) -> None:
        self._stakes, self._knowledge, size = stakes, knowledge, len(stakes.head)
        self.seconds = 0.0  # of all vehicles so far
        self._in_continuum = np.zeros((len(Amounts._fields) + 2, size))
        self._applied = np.zeros((3, size))  # the corrections, weighted by what they act on
        self._leverage = np.zeros(size)  # on either level

    def _doubts(self) -> tuple[Floats, Floats]:
        """A threat counts the less, the more often that load has been checked."""
        amounts, knowledge = self._stakes.amounts, self._knowledge
        threat = OWN_THREAT * amounts.threat / (1 + knowledge.checks_at(self._stakes.load))
        return threat, knowledge.misfit_at(self._stakes.load) * (amounts.running + amounts.delay)

    def now(self) -> Risk:
        return risk_of(self._stakes.amounts, *self._doubts(), self._knowledge)

    def count(self, seconds: float, total: float, is_macro: Flags) -> None:
        amounts = self._stakes.amounts
        self.seconds += seconds * total
        self._leverage += seconds * amounts.leverage
        if is_macro.any():
            spent = np.array([*amounts, *self._doubts()]) * (seconds * is_macro)
            self._in_continuum += spent
            self._applied += spent[:3] * [*map(self._knowledge.applied, (SPEED, CROWDED, HEADWAY))]

    def whole_run(self) -> Risk:
        *amounts, threat, misfit = self._in_continuum
        return risk_of(Amounts(*amounts), threat, misfit, self._knowledge)

    def bias(self) -> Floats:
        """By edge, the vehicle-seconds too many that it took before it was corrected."""
        wanted = np.array([self._knowledge.pools[name].mean for name in (SPEED, CROWDED, HEADWAY)])
        speed, crowded, headway = self._in_continuum[:3] * wanted - self._applied
        return np.asarray((speed + crowded - headway) * ~self._knowledge.fixed, np.float64)

    def by_place(self, risk: Risk) -> Floats:
        """The variance of each place's own error."""
        return self._stakes.places.at_end((risk.by_reason**2).sum(axis=0))

    def spread(self, risk: Risk) -> float:
        return float(np.sqrt(self.by_place(risk).sum() + (risk.shared.sum(axis=1) ** 2).sum()))

    def chance(self, vehicles: int) -> float:
        """The spread of SUMO's seeds, in vehicle-seconds."""
        queues = CHANCE_OF_A_QUEUE**2 * (self._leverage**2).sum()
        return float(np.sqrt(queues + (CHANCE_OF_A_TRIP * self.seconds) ** 2 / max(vehicles, 1)))
