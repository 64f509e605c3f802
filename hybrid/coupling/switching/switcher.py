"""Brings interest, measurements and a policy together, and logs every switch."""

from collections.abc import Sequence
from time import perf_counter
from typing import NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.switching.convert import convert
from hybrid.coupling.switching.decide import Level, Policy
from hybrid.coupling.switching.interest import Interest
from hybrid.coupling.switching.measure import Meter
from hybrid.errors import HybridError
from hybrid.scenario.regions import place_boundaries
from hybrid.scenario.selection import EdgeMask


class Switch(NamedTuple):
    time: float
    edges: list[str]
    to: Level
    reason: str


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
        self._policy: Policy | None = None
        coordinator.set_sections(place_boundaries(self._network, self.macro))

    def use_policy(
        self, policy: Policy, interval: float, free: EdgeMask, fewest: float = 0
    ) -> None:
        """While all is micro, the policy is not asked about fewer vehicles than `fewest`."""
        self._fewest = fewest
        self._policy, self._interval, self._free = policy, interval, free & self._possible
        self._meter, self._next_decision = (
            Meter(self._coordinator),
            self._coordinator.time + interval,
        )

    @property
    def has_policy(self) -> bool:
        return self._policy is not None

    def replay(self, switches: Sequence[Switch]) -> None:
        self._script = list(reversed(switches))

    def set_level(self, edges: EdgeMask, level: Level, reason: str) -> None:
        """By hand. A policy leaves these edges alone from now on."""
        if self._policy:
            self._free = self._free & ~edges
        self._chosen[edges & self._possible] = level == "macro"
        self._switch(edges & ~(self._of_interest & (level == "macro")), level, reason)

    def _switch(self, edges: EdgeMask, level: Level, reason: str) -> None:
        changing = edges & self._possible & (self.macro != (level == "macro"))
        if changing.any():
            coordinator, started = self._coordinator, perf_counter()
            self.macro = self.macro ^ changing
            convert(coordinator, place_boundaries(self._network, self.macro))
            names = [self._network.edge_ids[edge] for edge in np.flatnonzero(changing)]
            self.log.append(Switch(coordinator.time, names, level, reason))
            coordinator.wall.coupling += perf_counter() - started
            if self._policy:
                self._meter.overlook(perf_counter() - started)

    def _mask(self, names: Sequence[str]) -> EdgeMask:
        mask = np.zeros(len(self.macro), bool)
        mask[[self._network.edge_index[name] for name in names]] = True
        return mask

    def update(self) -> None:
        """Call after each step."""
        time = self._coordinator.time + 1e-6
        if self._script is not None:
            while self._script and self._script[-1].time <= time:
                _, names, level, reason = self._script.pop()
                self._switch(self._mask(names), level, reason)
            return
        self.attend_to_interest()
        if self._policy:
            self._meter.count_departures()
            if self._next_decision <= time:
                self._next_decision = time + self._interval - 1e-3
                self._decide(self._policy)

    def attend_to_interest(self) -> None:
        if self.interest.update():
            earlier, self._of_interest = self._of_interest, np.zeros(len(self.macro), bool)
            for edges, reason in self.interest.claims():
                if len(edges):
                    self._of_interest |= edges
                    self._switch(edges, "micro", reason)
            self._switch(earlier & ~self._of_interest & self._chosen, "macro", "interest ended")

    def _decide(self, policy: Policy) -> None:
        if self._coordinator.counting.in_sumo < self._fewest and not self.macro.any():
            return  # a tiny run is over before the regions would have been found
        free = self._free & ~self._of_interest
        for region in self._meter.regions(free, self.macro, self._switched):
            level, reason = policy(region) or (region.level, "joins its region")
            if level not in ("micro", "macro"):
                raise HybridError(f"the policy asks for the level {level!r}, not micro or macro")
            edges = self._mask(region.edges)
            if level != region.level:
                self._switched[edges] = region.time
            self._chosen[edges] = level == "macro"
            self._switch(edges, level, reason)
