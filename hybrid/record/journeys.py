"""What SUMO forgets of a trip when its vehicle is taken out and put back."""

from dataclasses import dataclass

from hybrid.micro.own_ids import OWN_ROUTE
from hybrid.record.events import Leg, Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.scenario.saved_state import Start


@dataclass(slots=True)
class Journey:
    """A trip up to the leg that its vehicle is on now."""

    due: float
    departure: float | None
    route_id: str = ""
    driven: tuple[str, ...] = ()  # the edges that its present route no longer has
    distance: float = 0.0
    time_loss: float = 0.0
    waiting_time: float = 0.0  # these three lack SUMO's legs unless it has a tripinfo device
    halts: int = 0
    stop_time: float = 0.0
    reroutes: int = 0
    farthest: float = 0.0  # the most distance that a script has been told


class Journeys(Observer):
    """`by_id` has those who have been in the continuum, and `starts` all who have departed."""

    def __init__(self, run: RunRecord) -> None:
        self._run, self._vehicle = run, run.api.vehicle
        self.by_id: dict[str, Journey] = {}
        self.starts = dict(run.scenario.state.starts) if run.scenario.state else {}

    def forget(self, name: str) -> None:
        self.by_id.pop(name, None)
        self.starts.pop(name, None)

    def _note_start(self, name: str, place: Place) -> None:
        lane = self._run.scenario.network.lane_ids[place.lane]
        self.starts.setdefault(name, Start(lane, place.pos, place.speed))

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        name, vehicle = macro_vehicle.id, self._vehicle
        if name not in self.by_id:
            self.by_id[name] = Journey(
                vehicle.getDeparture(name) - vehicle.getDepartDelay(name), None
            )
        journey = self.by_id[name]
        if not (route := vehicle.getRouteID(name)).startswith(OWN_ROUTE):
            journey.route_id = route
        if macro_vehicle.due is not None:
            return
        if journey.departure is None:
            journey.departure = vehicle.getDeparture(name)
            self._note_start(name, place)
        journey.distance += vehicle.getDistance(name)
        journey.time_loss += vehicle.getTimeLoss(name)
        if vehicle.getParameter(name, "has.tripinfo.device") == "true":
            journey.waiting_time += float(vehicle.getParameter(name, "device.tripinfo.waitingTime"))
            journey.halts += int(vehicle.getParameter(name, "device.tripinfo.waitingCount"))
            journey.stop_time += float(vehicle.getParameter(name, "device.tripinfo.stopTime"))

    def odometer(self, name: str) -> tuple[float, float]:
        """The distance and time loss of the whole trip, for one that is on the road."""
        run, journey = self._run, self.by_id.get(name)
        if macro_vehicle := run.registry.by_id.get(name):
            distance, loss = run.macro.totals(macro_vehicle.slot)[3:5]
            if run.macro.last_place(macro_vehicle.slot):
                way, lost, _ = run.macro.unbooked(macro_vehicle.slot)
                distance, loss = distance + way, loss + lost
        else:
            distance, loss = self._vehicle.getDistance(name), self._vehicle.getTimeLoss(name)
        return (
            (distance + journey.distance, loss + journey.time_loss) if journey else (distance, loss)
        )

    def created(self, macro_vehicle: MacroVehicle) -> None:
        self.by_id[macro_vehicle.id] = Journey(
            macro_vehicle.due or 0.0, None, macro_vehicle.route_id
        )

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
        journey.waiting_time += leg.waiting_time
        journey.halts += leg.halts
        if (place := leg.macro_vehicle.departure) and journey.departure is None:
            journey.departure = place.time
            self._note_start(name, place)
        if leg.end.lane >= 0:  # SUMO's odometer need not start at 0
            journey.distance += leg.distance - self._vehicle.getDistance(name)

    def stepped(self) -> None:
        run, vehicle, arrived = self._run, self._vehicle, set(self._run.arrived)
        for name in run.departed:
            if name in self.starts or name in arrived:
                continue
            macro_vehicle = run.registry.by_id.get(name)
            if place := macro_vehicle and macro_vehicle.departure:
                self._note_start(name, place)
            else:
                pos, speed = vehicle.getLanePosition(name), vehicle.getSpeed(name)
                self.starts[name] = Start(vehicle.getLaneID(name), pos, speed)
            if journey := self.by_id.get(name):
                journey.departure = place.time if place else run.now
        for name in arrived:
            self.forget(name)
