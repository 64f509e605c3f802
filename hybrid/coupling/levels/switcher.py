"""Brings interest, measurements and a policy together, and logs every switch."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.levels.convert import convert
from hybrid.coupling.levels.corrections import Corrections
from hybrid.coupling.levels.decide import Level, Policy
from hybrid.coupling.levels.interest import Interest
from hybrid.coupling.levels.measure import Meter
from hybrid.coupling.levels.refinement import Checking, Given, Refinement
from hybrid.coupling.levels.survey import Survey
from hybrid.errors import HybridError
from hybrid.record.levels import Correction
from hybrid.scenario.regions import place_boundaries
from hybrid.scenario.selection import EdgeMask

WATCH_EVERY = 29.0  # s between looks without a policy; prime, so as not to beat with signal cycles


class Switch(NamedTuple):
    time: float
    edges: list[str]
    to: Level
    reason: str
    junctions: Sequence[str] = ()  # these switch too, whatever their edges do
    with_next: bool = False  # the boundaries move once for both

    def as_logged(self) -> dict[str, Any]:
        return {
            key: value
            for key, value in self._asdict().items()
            if value not in ((), False) or key == "time"
        }


class Automatic(NamedTuple):
    """How a run chooses its own levels."""

    policy: Policy | None  # without one, only the checks change them
    free: EdgeMask  # the edges that may switch
    interval: float
    checking: Checking | None
    is_timed: bool
    fewest: float  # while all is micro, the policy is not asked about fewer vehicles


class Switcher:
    """`macro` is the edges meant to be macro. Those too short for a boundary still are not."""

    def __init__(
        self,
        coordinator: Coordinator,
        macro: EdgeMask,
        possible: EdgeMask,
        interest: Interest,
        given: Given,
    ) -> None:
        self._given, self.corrections = given, Corrections(coordinator)
        self._coordinator, self._network = coordinator, coordinator.scenario.network
        self.macro, self._possible, self.interest = macro & possible, possible, interest
        self._chosen = self.macro.copy()  # what it would be without interest
        self._of_interest = np.zeros(len(macro), bool)
        self._switched = np.full(len(macro), -np.inf)
        self.log: list[Switch] = []
        self._script: list[Switch] | None = None
        self._automatic: Automatic | None = None
        self._junctions = np.zeros(len(self._network.junction_ids), bool)  # micro in a replay
        self._doubted = np.zeros(len(macro), bool)
        self._next_decision = coordinator.time + WATCH_EVERY
        self.meter: Meter | None = None
        self.refinement: Refinement | None = None  # a tiny run is over before it is needed
        coordinator.set_sections(place_boundaries(self._network, self.macro))

    def automate(self, automatic: Automatic) -> None:
        self._automatic, self._free = automatic, automatic.free & self._possible
        self.meter = Meter(self._coordinator, automatic.is_timed)
        self._next_decision = self._coordinator.time + automatic.interval

    @property
    def has_policy(self) -> bool:
        return bool(self._automatic and self._automatic.policy)

    def replay(self, switches: Sequence[Switch], corrections: Sequence[Correction]) -> None:
        self._script, self._corrections = list(reversed(switches)), list(reversed(corrections))

    def set_level(self, edges: EdgeMask, level: Level, reason: str) -> None:
        """By hand. Neither a policy nor a check changes these edges from now on."""
        if self._automatic:
            self._free = self._free & ~edges
        self._chosen[edges & self._possible] = level == "macro"
        self._switch(edges & ~(self._of_interest & (level == "macro")), level, reason)

    def _note(
        self, edges: EdgeMask, level: Level, reason: str, junctions: Sequence[str] = ()
    ) -> bool:
        """Log a switch, which `_convert` then carries out. Returns whether anything changes."""
        changing = edges & self._possible & (self.macro != (level == "macro"))
        if not (junctions or changing.any()):
            return False
        self.macro = self.macro ^ changing
        names = [self._network.edge_ids[edge] for edge in np.flatnonzero(changing)]
        if junctions:
            self._junctions[np.isin(self._network.junction_ids, junctions)] = level == "micro"
        self.log.append(Switch(self._coordinator.time, names, level, reason, junctions))
        return True

    @contextmanager
    def _on_the_side(self) -> Iterator[None]:
        """Book work that says nothing about the running costs of either level."""
        started = perf_counter()
        yield
        seconds = perf_counter() - started
        self._coordinator.wall.coupling += seconds
        if self.meter:
            self.meter.overlook(seconds)

    def _convert(self) -> None:
        with self._on_the_side():
            convert(self._coordinator, place_boundaries(self._network, self.macro, self._junctions))

    def _switch(self, edges: EdgeMask, level: Level, reason: str) -> None:
        if self._note(edges, level, reason):
            self._convert()

    def _mask(self, names: Sequence[str]) -> EdgeMask:
        mask = np.zeros(len(self.macro), bool)
        mask[[self._network.edge_index[name] for name in names]] = True
        return mask

    def update(self) -> None:
        """Call after each step."""
        time, automatic = self._coordinator.time + 1e-6, self._automatic
        if self._script is not None:
            self._follow_script(self._script, time)
        else:
            self.attend_to_interest()
        if self.meter:
            self.meter.count_departures()
        if self._next_decision <= time:
            self._next_decision = time + (automatic.interval if automatic else WATCH_EVERY) - 1e-3
            fewest = automatic.fewest if automatic else np.inf
            if self.macro.any() or self._coordinator.counting.in_sumo >= fewest:
                self._look(automatic)
        if self.refinement and self.refinement.is_recording:
            with self._on_the_side():
                self.refinement.record()

    def _follow_script(self, script: list[Switch], time: float) -> None:
        while self._corrections and self._corrections[-1]["time"] <= time:
            self.corrections.apply(self._corrections.pop())
        while script and script[-1].time <= time:
            switch = script.pop()
            if self._note(self._mask(switch.edges), switch.to, switch.reason, switch.junctions):
                self.log[-1] = self.log[-1]._replace(with_next=switch.with_next)
                is_followed = script and script[-1].time <= time
                if not (
                    is_followed
                    and (switch.with_next or (switch.junctions and script[-1].junctions))
                ):
                    self._convert()

    def attend_to_interest(self) -> None:
        if self.interest.update():
            earlier, self._of_interest = self._of_interest, np.zeros(len(self.macro), bool)
            for edges, reason in self.interest.claims():
                if len(edges):
                    self._of_interest |= edges
                    self._switch(edges, "micro", reason)
            ended = earlier & ~self._of_interest & self._chosen & ~self._doubted
            self._switch(ended, "macro", "interest ended")

    def _look(self, automatic: Automatic | None) -> None:
        with self._on_the_side():
            if self.refinement is None:
                checking = automatic and automatic.checking
                self.refinement = Refinement(
                    self._coordinator, self.corrections, self._given, checking
                )
            survey = self.refinement.look()
        if automatic and self.meter:
            # The checks choose before a region turns macro, so that their places never leave SUMO.
            decisions = self._ask(automatic.policy, self.meter, survey) if automatic.policy else []
            self._refine(self.refinement, survey.time)
            for edges, level, reason in decisions:
                self._switch(edges & ~(self._doubted & (level == "macro")), level, reason)

    def _ask(
        self, policy: Policy, meter: Meter, survey: Survey
    ) -> list[tuple[EdgeMask, Level, str]]:
        free, decisions = self._free & ~self._of_interest, []
        meant = self.macro | (self._doubted & self._chosen)
        for edges, region in meter.regions(survey, free, meant, self._switched):
            level, reason = policy(region) or (region.level, "joins its region")
            if level not in ("micro", "macro"):
                raise HybridError(f"the policy asks for the level {level!r}, not micro or macro")
            if level != region.level:
                self._switched[edges] = region.time
            self._chosen[edges] = level == "macro"
            mask = np.zeros(len(free), bool)
            mask[edges] = True
            decisions.append((mask, level, reason))
        return decisions

    def _refine(self, refinement: Refinement, time: float) -> None:
        with self._on_the_side():
            changes = refinement.reconsider(self._free & self._chosen & ~self._of_interest, time)
        self._doubted, first = refinement.edges, len(self.log)
        for change in changes:
            self._note(*change)
        if len(self.log) > first:
            self.log[first:-1] = [one._replace(with_next=True) for one in self.log[first:-1]]
            self._convert()
