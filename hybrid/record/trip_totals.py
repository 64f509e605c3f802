"""The sums over whole trips that SUMO keeps for its summary and its saved states."""

import math

from hybrid.record.events import Leg, Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import MacroVehicle, Place


class TripTotals(Observer):
    def __init__(self, run: RunRecord) -> None:
        self._run, self._step = run, run.timing.sumo_step
        vehicle, state = run.api.vehicle, run.scenario.state
        on_the_road = (*vehicle.getIDList(), *vehicle.getTeleportingIDList())
        self._departures = {name: vehicle.getDeparture(name) for name in on_the_road}
        self._earlier_delay: dict[str, float] = {}  # spent on the continuum's waiting list
        self.departed = int(run.api.simulation.getParameter("", "stats.vehicles.inserted"))
        self.delay = state.depart_delay if state else 0.0
        self.travel_time = state.travel_time if state else 0.0  # of all who have arrived
        self.discarded = 0  # by the continuum

    def _depart(self, name: str, time: float, delay: float) -> None:
        if name not in self._departures:
            self._departures[name] = time
            self.departed += 1
            steps = (delay + self._earlier_delay.pop(name, 0.0)) / self._step
            self.delay += math.ceil(steps - 1e-6) * self._step  # as SUMO rounds it here

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        name = macro_vehicle.id
        if macro_vehicle.due is None and name not in self._departures:  # in its first step
            vehicle = self._run.api.vehicle
            self._depart(name, vehicle.getDeparture(name), vehicle.getDepartDelay(name))

    def leg_ended(self, leg: Leg) -> None:
        macro_vehicle = leg.macro_vehicle
        if macro_vehicle.due is not None and macro_vehicle.departure:
            time = macro_vehicle.departure.time
            self._depart(macro_vehicle.id, time, time - macro_vehicle.due)
        elif macro_vehicle.due is not None and leg.ending == "handed over":
            waited = self._run.time - macro_vehicle.due
            self._earlier_delay[macro_vehicle.id] = (
                self._earlier_delay.get(macro_vehicle.id, 0) + waited
            )
        self.discarded += leg.ending == "discarded"
        if leg.ending in ("arrived", "removed"):
            self.travel_time += leg.end.time - self._departures.pop(macro_vehicle.id, leg.end.time)

    def stepped(self) -> None:
        run = self._run
        now, by_id = run.now, run.registry.by_id
        for name in run.departed:
            macro_vehicle = by_id.get(name)
            if macro_vehicle and macro_vehicle.departure and macro_vehicle.due is not None:
                time = macro_vehicle.departure.time
                self._depart(name, time, time - macro_vehicle.due)
            elif name not in run.arrived and name not in self._departures:
                self._depart(name, now, run.api.vehicle.getDepartDelay(name))
        for name in run.arrived:
            self.travel_time += now - self._departures.pop(name, now)
