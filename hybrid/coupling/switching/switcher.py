"""Brings interest, measurements and a policy together, and logs every switch."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.switching.convert import convert
from hybrid.coupling.switching.decide import Level, Policy
from hybrid.coupling.switching.interest import Interest
from hybrid.coupling.switching.learning import Correction
from hybrid.coupling.switching.measure import Meter
from hybrid.coupling.switching.refinement import Refinement
from hybrid.coupling.switching.survey import Survey
from hybrid.errors import HybridError
from hybrid.macro.terms import Flags
from hybrid.scenario.regions import place_boundaries
from hybrid.scenario.selection import EdgeMask

WATCH_EVERY = 29.0  # s between looks without a policy; prime, so as not to beat with signal cycles


class Switch(NamedTuple):
    time: float
    edges: list[str]
    to: Level
    reason: str
    junctions: Sequence[str] = ()  # these switch too, whatever their edges do

    def as_logged(self) -> dict[str, Any]:
        return {key: value for key, value in self._asdict().items() if value != ()}


class Automatic(NamedTuple):
    """How a run chooses its own levels."""

    policy: Policy
    free: EdgeMask  # the edges that may switch
    interval: float
    dwell: float
    margin: float
    micro_share: float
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
    ) -> None:
        self._coordinator, self._network = coordinator, coordinator.scenario.network
        self.macro, self._possible, self.interest = macro & possible, possible, interest
        self._chosen = self.macro.copy()  # what it would be without interest
        self._of_interest = np.zeros(len(macro), bool)
        self._switched = np.full(len(macro), -np.inf)
        self.log: list[Switch] = []
        self._script: list[Switch] | None = None
        self._automatic: Automatic | None = None
        self._junctions = np.zeros(len(self._network.junction_ids), bool)  # micro for doubt
        self._doubted = np.zeros(len(macro), bool)
        self._next_decision, self._next_refinement = coordinator.time + WATCH_EVERY, -np.inf
        self.meter: Meter | None = None
        self.refinement: Refinement | None = None  # a tiny run is over before it is needed
        coordinator.set_sections(place_boundaries(self._network, self.macro))

    def automate(self, automatic: Automatic) -> None:
        self._automatic, self._free = automatic, automatic.free & self._possible
        self.meter = Meter(self._coordinator, automatic.is_timed, automatic.micro_share)
        self._next_decision = self._coordinator.time + automatic.interval

    @property
    def has_policy(self) -> bool:
        return self._automatic is not None

    def replay(self, switches: Sequence[Switch], corrections: Sequence[Correction]) -> None:
        self._script, self._corrections = list(reversed(switches)), list(corrections)
        self.refinement = Refinement(self._coordinator, 0.0, 0.0)

    def set_level(self, edges: EdgeMask, level: Level, reason: str) -> None:
        """By hand. Neither a policy nor doubt changes these edges from now on."""
        if self._automatic:
            self._free = self._free & ~edges
        self._chosen[edges & self._possible] = level == "macro"
        self._switch(edges & ~(self._of_interest & (level == "macro")), level, reason)
        if self._automatic and self.refinement and level == "macro" and self._junctions.any():
            self._next_refinement = -np.inf
            self._refine(self.refinement, self.refinement.look(), self._automatic.dwell)

    def _note(self, edges: EdgeMask, level: Level, reason: str, junctions: Flags | None) -> bool:
        """Log a switch, which `_convert` then carries out. Returns whether anything changes."""
        network, changing = (
            self._network,
            edges & self._possible & (self.macro != (level == "macro")),
        )
        if junctions is None and not changing.any():
            return False
        self.macro = self.macro ^ changing
        names = [network.edge_ids[edge] for edge in np.flatnonzero(changing)]
        switch = Switch(self._coordinator.time, names, level, reason)
        if junctions is not None:
            self._junctions[junctions] = level == "micro"
            switch = switch._replace(
                junctions=[network.junction_ids[j] for j in np.flatnonzero(junctions)]
            )
        self.log.append(switch)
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
        if self._note(edges, level, reason, None):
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

    def _follow_script(self, script: list[Switch], time: float) -> None:
        if self.refinement and self._corrections and self._corrections[0].time <= time:
            self.refinement.correct([one for one in self._corrections if one.time <= time])
            self._corrections = [one for one in self._corrections if one.time > time]
        while script and script[-1].time <= time:
            switch = script.pop()
            junctions = (
                np.isin(self._network.junction_ids, switch.junctions) if switch.junctions else None
            )
            changes = self._note(self._mask(switch.edges), switch.to, switch.reason, junctions)
            # The places of one decision switch together.
            goes_on = (
                switch.junctions and script and script[-1].junctions and script[-1].time <= time
            )
            if changes and not goes_on:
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
                settings = (automatic.micro_share, automatic.margin) if automatic else (0.0, 0.0)
                self.refinement = Refinement(self._coordinator, *settings)
            survey = self.refinement.look()
        if automatic and self.meter:
            # Doubt chooses before a region turns macro, so that its places never leave SUMO.
            decisions = self._ask(automatic.policy, self.meter, survey)
            self._refine(self.refinement, survey, automatic.dwell)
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

    def _refine(self, refinement: Refinement, survey: Survey, dwell: float) -> None:
        if survey.time < self._next_refinement:
            return
        free = self._free & self._chosen & ~self._of_interest
        changes = refinement.reconsider(free, survey)
        self._doubted = refinement.edges
        for edges, junctions, level, reason in changes:
            self._note(edges & free, level, reason, junctions)
        if changes:
            self._next_refinement = survey.time + dwell - 1e-3
            self._convert()
