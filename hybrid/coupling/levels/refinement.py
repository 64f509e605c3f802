"""Checks a changing sample of places, and keeps those in SUMO that the tolerance calls for."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.levels.corrections import Corrections
from hybrid.coupling.levels.decide import Level
from hybrid.coupling.levels.estimate import CONFIDENCE, MISFIT, REASONS, Estimate, Risk
from hybrid.coupling.levels.knowledge import Findings, Knowledge, Window
from hybrid.coupling.levels.measure import HANDOVER
from hybrid.coupling.levels.places import Places
from hybrid.coupling.levels.replay import Replay
from hybrid.coupling.levels.stakes import Stakes
from hybrid.coupling.levels.survey import Survey, Surveyor
from hybrid.coupling.levels.tracks import Recording
from hybrid.jit import Floats
from hybrid.macro.terms import Flags
from hybrid.macro.traffic import MacroTraffic
from hybrid.record.levels import Evidence
from hybrid.scenario.selection import EdgeMask

ROUND = 90.0  # s that a check lasts, at least
SAMPLE = 0.01  # share of the traffic that is in SUMO only to be checked
MORE = 0.03  # of it at most, where places are so large that hardly any would be
RECORDED = 0.15  # share of it that is replayed at most, once the first rounds are over
STAYING = 2.0  # times its worth, for a place that is micro already
NO_GAIN = 0.9  # of SUMO's cost alone, from which it gets all of the net
GROSSLY_WRONG = 0.5, 10.0  # share of a place's own time, and vehicles
LONG_WAIT = 80.0  # s, more than at most signals
CHECK, RELEASE = "check", "within the tolerance"


class Checking(NamedTuple):
    tolerance: float
    cap: float  # on the share of the traffic that is in SUMO for its sake
    dwell: float
    margin: float


class Given(NamedTuple):
    """What the parameter file says, by edge, and what an earlier episode has found."""

    factors: Mapping[str, Floats]
    has_diagram: Flags
    evidence: Mapping[int, Evidence]
    inherited: Findings | None = None


class Change(NamedTuple):
    edges: EdgeMask
    to: Level
    reason: str


class Refinement:
    """Without `checking` it only watches, so that the run can name the places in doubt."""

    def __init__(
        self,
        coordinator: Coordinator,
        corrections: Corrections,
        given: Given,
        checking: Checking | None,
    ) -> None:
        self._coordinator, self.checking = coordinator, checking
        self.places = places = Places(coordinator.scenario.network)
        self._surveyor, self.stakes = Surveyor(coordinator), Stakes(places, coordinator.time)
        self.knowledge = Knowledge(places, corrections, given.has_diagram, given.inherited)
        if checking and given.evidence and not given.inherited:
            self.knowledge.recall(given.evidence, given.factors)
        self.estimate = Estimate(self.stakes, self.knowledge)
        self._kept, self._sampled = np.zeros((2, places.count), bool)
        self.edges: EdgeMask = np.zeros(len(places.length), bool)  # that it has in SUMO
        self._held = self.edges  # see `_with_long_waits`
        self.kept_for = np.zeros((len(REASONS), places.count))  # vehicle-seconds of risk
        self.was_capped = False
        self._tries = np.zeros(places.count)
        self._credit, self._round_ends = 0.0, -np.inf  # vehicle-seconds for the sample
        self._wanted: EdgeMask | None = None  # to be recorded, once they have switched
        self._recording: Recording | None = None
        self._twin: MacroTraffic | None = None
        self._looks: list[tuple[Flags, Floats, Floats]] = []

    def look(self) -> Survey:
        survey, stakes = self._surveyor.look(), self.stakes
        seconds = survey.time - stakes.time
        stakes.update(survey)
        self.estimate.count(seconds, survey.total, self._coordinator.sections.macro)
        self._credit += SAMPLE * seconds * stakes.total
        if self._recording:
            self._looks.append((stakes.is_full, stakes.crowding, stakes.load))
        return survey

    @property
    def is_recording(self) -> bool:
        return self._recording is not None or self._wanted is not None

    def record(self) -> None:
        """Call after each step, once the levels are set."""
        coordinator, recording = self._coordinator, self._recording
        if recording:
            recording.note_trips()
        if coordinator.is_between_macro_steps:
            if self._wanted is not None:
                edges = self._wanted & ~coordinator.sections.macro
                self._recording, self._looks, self._wanted = Recording(coordinator, edges), [], None
            elif recording:
                recording.step()

    def _conclude(self, recording: Recording) -> None:
        coordinator, places = self._coordinator, self.places
        if not (recording.tracks and self._looks):
            return
        is_full, crowding, load = (np.mean(part, axis=0) for part in zip(*self._looks, strict=True))
        # A replay knows nothing of a queue from further on, nor of a stop or a pedestrian.
        origins, goals = places.movements
        unfit = recording.spoiled | self.knowledge.fixed | coordinator.sections.macro
        unfit |= ~recording.edges & (self.stakes.vehicles > 0)
        unfit[origins[(is_full[goals] > 0.25) & ~places.inner[goals]]] = True
        is_valid = recording.edges & (places.at_end(unfit.astype(float)) == 0)[places.after]
        self._twin = self._twin or coordinator.traffic.twin()
        replay = Replay(coordinator, self._twin, recording, places.inner)
        names = [vtype.name for vtype in coordinator.vtypes]
        self.knowledge.learn(replay, Window(is_valid, crowding, load), names)

    def _costs(self) -> Floats:
        """By place, in vehicles that SUMO would have to move for it."""
        places, stakes = self.places, self.stakes
        aprons = places.aprons(stakes.vehicles, stakes.queued, stakes.flow)
        entering = ~places.inner * aprons[places.before]
        handovers = 2 * HANDOVER * self._coordinator.timing.sumo_step * stakes.flow * ~places.inner
        return places.at_end(stakes.vehicles + entering + handovers) + 1

    def _cost_of(self, chosen: Flags) -> float:
        """Of having these places in SUMO, over that of having all there."""
        places, stakes = self.places, self.stakes
        whole, touched = chosen[places.after], chosen.copy()
        touched[places.before[whole]] = True
        ends, begins = touched[places.after], touched[places.before]
        part = np.minimum(whole + ends * places.approach + begins * places.departure, 1)
        handovers = stakes.flow @ ((1.0 * ends + begins) * (part < 1))
        cost = stakes.vehicles @ part + HANDOVER * self._coordinator.timing.sumo_step * handovers
        return float(cost / max(stakes.vehicles.sum(), 1))

    def _needed(self, risk: Risk, costs: Floats, allowed: float, already: Flags) -> Flags:
        """The cheapest places with which, besides those `already`, the risk is as `allowed`."""
        assert self.checking
        places, own = self.places, self.estimate.by_place(risk) * ~already
        shared = np.array([places.at_end(source) for source in risk.shared]) * ~already
        gain = own + shared.sum(axis=1) @ shared
        order = np.argsort(-gain / costs * np.where(self._kept, STAYING, 1), kind="stable")
        still_shared = shared.sum(axis=1)[:, None] - np.cumsum(shared[:, order], axis=1)
        left = own.sum() - np.cumsum(own[order]) + (still_shared**2).sum(axis=0)
        before = own.sum() + (shared.sum(axis=1) ** 2).sum()
        count = np.count_nonzero(np.append(before, left[:-1]) > (allowed / CONFIDENCE) ** 2)
        chosen, room = already.copy(), self.checking.cap * self.stakes.total - costs @ already
        for place in order[:count].tolist():
            fits = self.checking.cap >= 1 or costs[place] <= room
            chosen[place], room = fits, room - fits * costs[place]
            self.was_capped |= not fits
        return chosen

    def _choose_checks(self, risk: Risk, costs: Floats, seconds: float) -> Flags:
        """Those first that carry the most time and have the least evidence."""
        assert self.checking
        own, shared = self.estimate.by_place(risk), self.places.at_end(risk.shared.sum(axis=0))
        worth = (np.sqrt(own) + shared) / (np.sqrt(costs) * (1 + self._tries))
        checked, self._sampled = np.zeros((2, self.places.count), bool)
        room = max(RECORDED, 1 / (1 + self.knowledge.findings.rounds) ** 2) * costs.sum()
        spare = self.checking.cap * self.stakes.total - float(costs @ self._kept)
        spare = np.inf if self.checking.cap >= 1 else spare
        for place in np.argsort(-worth, kind="stable")[: np.count_nonzero(worth)].tolist():
            if self._kept[place]:
                checked[place] = room > 0
            elif costs[place] <= min(self._credit / seconds, spare):
                checked[place] = self._sampled[place] = True
                self._credit -= seconds * costs[place]
                spare -= costs[place]
            elif costs[place] <= spare:
                spare = 0.0  # the credit is saved up for this one
                if not self._sampled.any():
                    self._credit += seconds * min(costs[place] / 3, MORE * self.stakes.total)
            room -= costs[place] * checked[place]
        self._tries += checked
        self.knowledge.findings.rounds += 1
        return checked

    def reconsider(self, free: EdgeMask, time: float) -> list[Change]:
        """`free` are the edges that would be macro without checks."""
        if not self.checking or not (free.any() or self.edges.any()):
            return []
        if time >= self._round_ends and self._coordinator.is_between_macro_steps:
            return self._changes(self._begin_round(self.checking, free, time), free)
        # What is wrong everywhere is for the next check to find.
        risk = self.estimate.now().on(free)
        risk = risk._replace(shared=0 * risk.shared)
        left = self.estimate.spread(risk.on(~(self._kept | self._sampled)[self.places.after]))
        allowed = self.checking.tolerance * self.stakes.total
        if CONFIDENCE * left > allowed * (1 + self.checking.margin):
            self._keep(self._needed(risk, self._costs(), allowed, self._kept))
        return self._changes(risk, free)

    def _keep(self, chosen: Flags) -> None:
        assert self.checking
        self._kept = chosen | (self.checking.cap >= 1 and self._cost_of(chosen) > NO_GAIN)

    def _begin_round(self, checking: Checking, free: EdgeMask, time: float) -> Risk:
        """Learn from the last round, and choose afresh what to keep and what to check."""
        recording, self._recording, places = self._recording, None, self.places
        if recording:
            recording.note_trips()
            recording.finish()
            self._conclude(recording)
        risk, costs = self.estimate.now().on(free), self._costs()
        allowed, own = checking.tolerance * self.stakes.total, risk.by_reason[MISFIT]
        is_gross = (self.knowledge.misfit > GROSSLY_WRONG[0]) & (own > GROSSLY_WRONG[1])
        already = (places.at_end(is_gross.astype(float)) > 0) & (checking.cap >= 1)
        already |= self._kept & self._needed(risk, costs, allowed / (1 + checking.margin), already)
        self._keep(self._needed(risk, costs, allowed, already))
        self._held, seconds = self._with_long_waits(), max(ROUND, checking.dwell)
        self._round_ends = time + seconds - 1e-3
        if (checked := self._choose_checks(risk, costs, seconds)).any():
            self._wanted = checked[places.after] & places.is_road
        return risk

    def _with_long_waits(self) -> EdgeMask:
        """A switch there would put off a teleport, as it starts the driver's wait anew."""
        vehicle, network = self._coordinator.api.vehicle, self._coordinator.scenario.network
        stuck = [name for name in vehicle.getIDList() if vehicle.getWaitingTime(name) > LONG_WAIT]
        edges = [*map(network.edge_of, map(vehicle.getLaneID, stuck))]
        return np.isin(np.arange(len(self.edges)), edges) & self.edges

    def _changes(self, risk: Risk, free: EdgeMask) -> list[Change]:
        places, earlier = self.places, self.edges
        self.edges = ((self._kept | self._sampled)[places.after] | self._held) & free
        by_reason = np.array([places.at_end(part**2) for part in risk.by_reason]) * self._kept
        self.kept_for += np.sqrt(by_reason)
        is_known = places.at_end(self.knowledge.own_checks) > 0
        is_known |= by_reason.argmax(axis=0) > 0
        why = np.where(self._kept & is_known, by_reason.argmax(axis=0), len(REASONS))[places.after]
        changes = [Change(earlier & ~self.edges & free, "macro", RELEASE)]
        for number, reason in enumerate([*(f"doubt: {reason}" for reason in REASONS), CHECK]):
            changes.append(Change(self.edges & ~earlier & (why == number), "micro", reason))
        return [change for change in changes if change.edges.any()]
