"""SUMO's vehicle counters, with the continuum's vehicles in and the hand-overs out."""

from typing import NamedTuple

from hybrid.record.events import Leg, Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import MacroVehicle, Place


class VehicleCounts(NamedTuple):
    loaded: int
    inserted: int
    running: int
    waiting: int


class Tally(Observer):
    def __init__(self, run: RunRecord) -> None:
        self._run = run
        self._extra_insertions = 0  # that SUMO has counted, less those in the continuum that ended
        self._inserting = 0  # vehicles in the continuum that it has inserted, or is to

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        if macro_vehicle.due is not None:
            self._extra_insertions += 1
            self._inserting += 1

    def created(self, macro_vehicle: MacroVehicle) -> None:
        self._inserting += 1

    def visited(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        self._extra_insertions += 1

    def proxy_visited(self, lane: int, time: float) -> None:
        self._extra_insertions += 1

    def leg_ended(self, leg: Leg) -> None:
        self._extra_insertions += leg.ending == "handed over" and leg.end.lane >= 0
        if leg.macro_vehicle.due is not None:
            self._inserting -= 1
            self._extra_insertions -= leg.macro_vehicle.departure is not None

    def counts(self) -> VehicleCounts:
        run = self._run
        ask, macro = run.api.simulation.getParameter, run.macro
        sumo = VehicleCounts._make(
            int(ask("", f"stats.vehicles.{name}")) for name in VehicleCounts._fields
        )
        waiting = macro.waiting
        return VehicleCounts(
            run.counting.loaded,
            sumo.inserted - self._extra_insertions + self._inserting - waiting,
            sumo.running + macro.driving + len(run.unplaced),
            sumo.waiting + waiting,
        )
