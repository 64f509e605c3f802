"""SUMO's vehicle counters, with the continuum's vehicles in and the hand-overs out."""

from typing import NamedTuple

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.events import Leg, Observer, Place
from hybrid.coupling.registry import MacroVehicle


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

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        if macro_vehicle.due is not None:
            self._extra_insertions += 1
            self._inserting += 1

    def visited(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        self._extra_insertions += 1

    def filled(self, lane: int, time: float) -> None:
        self._extra_insertions += 1

    def leg_ended(self, leg: Leg) -> None:
        self._extra_insertions += leg.ending == "handed over" and leg.end.lane >= 0
        if leg.macro_vehicle.due is not None:
            self._inserting -= 1
            self._extra_insertions -= leg.macro_vehicle.departure is not None

    def counts(self) -> VehicleCounts:
        coordinator = self._coordinator
        ask, traffic = coordinator.api.simulation.getParameter, coordinator.traffic
        sumo = VehicleCounts._make(
            int(ask("", f"stats.vehicles.{name}")) for name in VehicleCounts._fields
        )
        waiting = traffic.waiting
        return VehicleCounts(
            sumo.loaded - coordinator.registry.reloaded,
            sumo.inserted - self._extra_insertions + self._inserting - waiting,
            sumo.running + traffic.driving + len(coordinator.disaggregation.unplaced),
            sumo.waiting + waiting,
        )
