"""SUMO's vehicle counters, with the continuum's vehicles in and the hand-overs out."""

from typing import NamedTuple

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.events import Leg, Observer, Place
from hybrid.coupling.roster import Traveller


class VehicleCounts(NamedTuple):
    loaded: int
    inserted: int
    running: int
    waiting: int


class Tally(Observer):
    def __init__(self, coordinator: Coordinator) -> None:
        self._coordinator = coordinator
        self._extra_insertions = 0  # that SUMO has counted, less those in the continuum that ended
        self._inserting = 0  # vehicles in the continuum that it has inserted, or is to

    def taken(self, traveller: Traveller, place: Place) -> None:
        if traveller.due is not None:
            self._extra_insertions += 1
            self._inserting += 1

    def visited(self, traveller: Traveller, place: Place) -> None:
        self._extra_insertions += 1

    def filled(self, lane: int, time: float) -> None:
        self._extra_insertions += 1

    def leg_ended(self, leg: Leg) -> None:
        self._extra_insertions += leg.ending == "handed over" and leg.end.lane >= 0
        if leg.traveller.due is not None:
            self._inserting -= 1
            self._extra_insertions -= leg.traveller.departure is not None

    def counts(self) -> VehicleCounts:
        coordinator = self._coordinator
        ask, continuum = coordinator.api.simulation.getParameter, coordinator.continuum
        sumo = VehicleCounts._make(
            int(ask("", f"stats.vehicles.{name}")) for name in VehicleCounts._fields
        )
        waiting = continuum.waiting
        return VehicleCounts(
            sumo.loaded - coordinator.roster.reloaded,
            sumo.inserted - self._extra_insertions + self._inserting - waiting,
            sumo.running + continuum.driving + len(coordinator.placer.unplaced),
            sumo.waiting + waiting,
        )
