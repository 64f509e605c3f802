"""Gives SUMO's share of the traffic to the places with the most doubt for their cost."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.switching.decide import Level
from hybrid.coupling.switching.doubt import ENTRY, MEMORY, REASONS, Doubt
from hybrid.coupling.switching.learning import Correction, Learning
from hybrid.coupling.switching.measure import HANDOVER
from hybrid.coupling.switching.places import Places
from hybrid.coupling.switching.survey import Survey, take_survey
from hybrid.jit import Floats
from hybrid.macro.terms import Flags
from hybrid.record.levels import Doubted
from hybrid.scenario.selection import EdgeMask

LEAST_DOUBT, LEAST_SHARE = 2.0, 0.002  # vehicles, and their share of all
LEAST_WORTH = 0.08  # doubt per vehicle's cost
STAYING = 4.0  # times the margin, by which a place that is micro already is favoured
BESIDE = 1.2  # the same for one next to it, with which it shares boundaries
TRUST = 0.3  # share of its doubt that is left once a place's capacity is learnt
BACKLOG = 3.0  # vehicles, from which SUMO gets the whole of an entry's edge
MOST_LISTED = 20


class Change(NamedTuple):
    edges: EdgeMask
    junctions: Flags
    to: Level
    reason: str


class Refinement:
    """It watches even with a `share` of 0, so that the run can state its doubt."""

    def __init__(self, coordinator: Coordinator, share: float, margin: float) -> None:
        self._coordinator, self._share, self._margin = coordinator, share, margin
        self._places = places = Places(coordinator.scenario.network)
        self._doubt = Doubt(places, coordinator.time)
        self.learning = Learning(self._doubt)
        self._is_micro = np.zeros(places.count, bool)
        self._entries = np.zeros(len(places.length), bool)
        self._unmet = np.zeros_like(self._doubt.by_reason)  # vehicle-seconds
        self._delays = np.zeros(len(places.length))

    @property
    def edges(self) -> EdgeMask:
        """Those that doubt keeps micro."""
        places = self._places
        return np.asarray((places.inner & self._is_micro[places.after]) | self._entries, bool)

    def look(self) -> Survey:
        coordinator, doubt = self._coordinator, self._doubt
        survey = take_survey(coordinator, np.flatnonzero(self._entries).tolist())
        seconds = survey.time - doubt.time
        doubt.update(survey)
        sections, has_exit = coordinator.sections, coordinator.traffic.roads.have_exit
        if self._share:
            self.learning.count(survey, sections.macro, has_exit)
            self.correct(self.learning.conclude(survey.time))
        is_macro = self._places.at_end((sections.macro & ~has_exit).astype(float)) > 0
        self._unmet += doubt.by_reason * (seconds * is_macro * (self._worth(1.0) > 0))
        self._delays += seconds * (doubt.queued + doubt.flow)
        return survey

    def correct(self, corrections: Sequence[Correction]) -> None:
        if corrections:
            self._coordinator.traffic.roads.widen_gaps(self.learning.absorb(corrections))

    def _worth(self, favour: Floats | float) -> Floats:
        """By place, its rank by doubt and cost, or 0 if it is not worth having there."""
        doubt, step = self._doubt, self._coordinator.timing.sumo_step
        amount = doubt.by_reason.sum(axis=0) * np.where(self.learning.is_learnt, TRUST, 1) * favour
        worth = amount / (doubt.loads + 2 * HANDOVER * step * doubt.inflows + 1)
        matters = amount > max(LEAST_DOUBT, LEAST_SHARE * doubt.total)
        # Many small places cost more than their vehicles, and their errors cancel.
        return np.asarray(np.sqrt(worth * amount) * (matters & (worth > LEAST_WORTH)), np.float64)

    def _choose(self, free: EdgeMask, entries: EdgeMask, total: float) -> Flags:
        places, doubt = self._places, self._doubt
        is_near = places.at_end(self._is_micro[places.before].astype(float)) > 0
        is_near |= places.at_start(self._is_micro[places.after].astype(float)) > 0
        staying = 1 + STAYING * self._margin
        worth = self._worth(np.select([self._is_micro, is_near], [staying, BESIDE], 1.0))
        touches = places.at_end(free.astype(float)) + places.at_start(free.astype(float))
        worth *= touches > 0
        # What is micro anyway takes nothing from the share.
        loads = doubt.loads + places.at_start(doubt.vehicles * entries)
        loads -= places.at_end(doubt.vehicles * places.approach * ~free)
        chosen, room = np.zeros(places.count, bool), self._share * total
        for place in np.argsort(-worth, kind="stable")[: np.count_nonzero(worth)].tolist():
            if loads[place] <= room + self._margin * self._share * total * self._is_micro[place]:
                chosen[place], room = True, room - loads[place]
        return chosen

    def reconsider(self, free: EdgeMask, survey: Survey) -> list[Change]:
        """`free` are the edges that would be macro without doubt."""
        places, doubt = self._places, self._doubt
        if not self._share:
            return []
        is_entry = doubt.by_reason.argmax(axis=0) == ENTRY
        entries = (is_entry[places.before] & (doubt.backlog > BACKLOG)) | self._entries
        earlier, earlier_edges = self._is_micro, self.edges
        self._is_micro = self._choose(free, entries, min(doubt.total, survey.total))
        self._entries = (
            entries & self._is_micro[places.before] & (~earlier[places.before] | self._entries)
        )
        changes, switching = [], earlier_edges ^ self.edges
        for place in np.flatnonzero(earlier != self._is_micro).tolist():
            edges = switching & (places.before == place)
            if self._is_micro[place]:
                how: tuple[Level, str] = "micro", f"doubt: {doubt.reason(place)}"
            else:
                how = "macro", "capacity learnt" if self.learning.is_learnt[place] else "less doubt"
            changes.append(Change(edges, places.of_junction == place, *how))
        return changes

    def doubted(self) -> list[Doubted]:
        """The places that it would rather have had in SUMO, from the worst."""
        network, places, seconds = (
            self._coordinator.scenario.network,
            self._places,
            self._unmet.sum(axis=0),
        )
        listed = []
        for place in np.argsort(-seconds, kind="stable")[:MOST_LISTED].tolist():
            if seconds[place] < MEMORY * LEAST_DOUBT:
                break
            reason = int(self._unmet[:, place].argmax())
            own = (places.before if reason == ENTRY else places.after) == place
            edges = own & places.inner
            edges[np.argmax(own * (self._delays + 1))] = True
            junctions = np.flatnonzero(places.of_junction == place)
            listed.append(
                Doubted(
                    junctions=[network.junction_ids[junction] for junction in junctions],
                    edges=[network.edge_ids[edge] for edge in np.flatnonzero(edges)],
                    reason=REASONS[reason],
                    vehicle_seconds=round(float(seconds[place])),
                )
            )
        return listed
