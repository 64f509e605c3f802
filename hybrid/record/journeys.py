"""What SUMO forgets of a trip when its vehicle is taken out and put back."""

from dataclasses import dataclass, replace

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

    def add(
        self, distance: float, lost: float, waited: float, halts: int, stopped: float = 0.0
    ) -> None:
        """One more leg, of either level."""
        self.distance, self.time_loss = self.distance + distance, self.time_loss + lost
        self.waiting_time, self.halts = self.waiting_time + waited, self.halts + halts
        self.stop_time += stopped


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
        waited = halts = stopped = 0.0
        if vehicle.getParameter(name, "has.tripinfo.device") == "true":
            keys = (f"device.tripinfo.{key}" for key in ("waitingTime", "waitingCount", "stopTime"))
            waited, halts, stopped = (float(vehicle.getParameter(name, key)) for key in keys)
        journey.add(
            vehicle.getDistance(name), vehicle.getTimeLoss(name), waited, int(halts), stopped
        )

    def up_to_now(self, macro_vehicle: MacroVehicle) -> Journey:
        """A copy, with the leg that it is on."""
        journey = replace(self.by_id.get(macro_vehicle.id) or Journey(0.0, None))
        journey.add(*self._run.macro.leg_so_far(macro_vehicle.slot))
        return journey

    def odometer(self, name: str) -> tuple[float, float]:
        """The distance and time loss of the whole trip, for one that is on the road."""
        if macro_vehicle := self._run.registry.by_id.get(name):
            whole = self.up_to_now(macro_vehicle)
            return whole.distance, whole.time_loss
        distance, loss = self._vehicle.getDistance(name), self._vehicle.getTimeLoss(name)
        before = self.by_id.get(name)
        return (distance + before.distance, loss + before.time_loss) if before else (distance, loss)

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
        on_sumos_odometer = self._vehicle.getDistance(name) if leg.end.lane >= 0 else leg.distance
        journey.add(leg.distance - on_sumos_odometer, leg.time_loss, leg.waiting_time, leg.halts)
        if (place := leg.macro_vehicle.departure) and journey.departure is None:
            journey.departure = place.time
            self._note_start(name, place)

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
