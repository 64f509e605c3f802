"""What SUMO forgets of a trip when its vehicle is taken out and put back."""

from dataclasses import dataclass

from hybrid.micro.own_ids import OWN_ROUTE
from hybrid.record.events import Leg, Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import MacroVehicle, Place


@dataclass(slots=True)
class Journey:
    """A trip up to the leg that its vehicle is on now."""

    due: float
    departure: float | None
    route_id: str = ""
    driven: tuple[str, ...] = ()  # the edges that its present route no longer has
    distance: float = 0.0
    time_loss: float = 0.0
    reroutes: int = 0
    farthest: float = 0.0  # the most distance that a script has been told


class Journeys(Observer):
    def __init__(self, run: RunRecord) -> None:
        self._run, self._vehicle = run, run.api.vehicle
        self.by_id: dict[str, Journey] = {}

    def forget(self, name: str) -> None:
        self.by_id.pop(name, None)

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        name, vehicle = macro_vehicle.id, self._vehicle
        has_departed = macro_vehicle.due is None
        if name not in self.by_id:
            departure = vehicle.getDeparture(name)
            due = departure - vehicle.getDepartDelay(name)
            self.by_id[name] = Journey(due, departure if has_departed else None)
        journey = self.by_id[name]
        if not (route := vehicle.getRouteID(name)).startswith(OWN_ROUTE):
            journey.route_id = route
        if has_departed:
            journey.distance += vehicle.getDistance(name)
            journey.time_loss += vehicle.getTimeLoss(name)

    def rerouted(self, macro_vehicle: MacroVehicle, route_leg: int) -> None:
        journey = self.by_id[macro_vehicle.id]
        journey.reroutes += 1
        journey.route_id = f"!{macro_vehicle.id}!macro#{journey.reroutes}"

    def leg_ended(self, leg: Leg) -> None:
        name = leg.macro_vehicle.id
        if leg.ending != "handed over":
            self.forget(name)
            return
        journey = self.by_id[name]
        journey.driven += tuple(leg.macro_vehicle.route[: leg.route_leg])
        journey.time_loss += leg.time_loss
        if leg.end.lane >= 0:  # SUMO's odometer need not start at 0
            journey.distance += leg.distance - self._vehicle.getDistance(name)

    def note_departures(self) -> None:
        run = self._run
        for name in run.departed:
            if (journey := self.by_id.get(name)) and journey.departure is None:
                macro_vehicle = run.registry.by_id.get(name)
                place = macro_vehicle.departure if macro_vehicle else None
                journey.departure = place.time if place else run.now
