"""Counts every vehicle where it is, so that a lost or doubled one shows."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from hybrid.micro.api import SumoApi


class Counts(NamedTuple):
    loaded: int
    arrived: int
    micro: int
    macro: int
    waiting: int
    discarded: int


class Counting:
    def __init__(self, api: SumoApi) -> None:
        self._api = api
        self.arrived = 0
        self.discarded = 0
        self.reloaded = 0  # how often SUMO has counted a vehicle of ours as newly loaded
        # Of the vehicles that we read instead of SUMO.
        self.read_by_us = self.not_yet_due = self.scaled_away = 0
        self.teleports: Counter[str] = Counter()  # in the continuum, by cause
        self.micro_seconds = 0.0
        self.macro_seconds = 0.0
        loaded = {*api.simulation.getLoadedIDList(), *api.vehicle.getLoadedIDList()}
        self._before_state = self._loaded_by_sumo() - len(loaded)  # a saved state's past
        self._undeparted: set[str] = loaded - self._on_the_road()
        self._next_audit = 4096

    @property
    def in_sumo(self) -> int:
        return int(self._api.simulation.getParameter("", "stats.vehicles.running"))

    @property
    def all_teleports(self) -> int:
        in_sumo = self._api.simulation.getParameter("", "stats.teleports.total")
        return int(in_sumo) + self.teleports.total()

    def _loaded_by_sumo(self) -> int:
        return int(self._api.simulation.getParameter("", "stats.vehicles.loaded"))

    def _on_the_road(self) -> set[str]:
        return {*self._api.vehicle.getIDList(), *self._api.vehicle.getTeleportingIDList()}

    def expect(self, loaded: Sequence[str]) -> None:
        # A calibrator tries again under the same id when its vehicle found no room.
        self.discarded += len(self._undeparted) + len(loaded)
        self._undeparted.update(loaded)
        self.discarded -= len(self._undeparted)

    def note(self, departed: Sequence[str]) -> None:
        self._undeparted.difference_update(departed)
        if len(self._undeparted) > self._next_audit:
            self._audit()

    def _audit(self) -> None:
        """SUMO reports no discards, but it forgets the vehicles that it dropped."""
        gone = self._undeparted.difference(self._api.vehicle.getLoadedIDList())
        self.discarded += len(gone)
        self._undeparted -= gone
        self._next_audit = 4096 + 2 * len(self._undeparted)

    @property
    def loaded(self) -> int:
        """As SUMO's outputs count, with the past of a saved state."""
        return self._loaded_by_sumo() - self.reloaded + self.read_by_us

    def count(self, macro: int, macro_waiting: int) -> Counts:
        self._audit()
        return Counts(
            loaded=self.loaded - self._before_state,
            arrived=self.arrived,
            micro=len(self._on_the_road()),
            macro=macro,
            waiting=len(self._undeparted) + macro_waiting + self.not_yet_due,
            discarded=self.discarded + self.scaled_away,
        )
