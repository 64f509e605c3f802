"""The vehicle getters that answer for both levels without changing either."""

from collections.abc import Callable
from typing import Any

from hybrid.coupling.lookout import Sighting
from hybrid.coupling.roster import Traveller
from hybrid.coupling.routes import OWN_ROUTE
from hybrid.micro.protocol import TEMPLATES, constants
from hybrid.traci._domain import UNSET, Domain
from hybrid.traci._session import Session

NO_INDEX: int = constants.INVALID_INT_VALUE
# A vehicle with stops, passengers or a line never enters the continuum.
ALIKE_FOR_ALL: dict[str, Any] = {
    **dict.fromkeys(("getStops", "getNextStops", "getPersonIDList"), ()),
    **dict.fromkeys(("isStopped", "isStoppedParking", "isStoppedTriggered"), False),
    **dict.fromkeys(("isAtBusStop", "isAtContainerStop"), False),
    **dict.fromkeys(("getStopState", "getPersonNumber"), 0),
    **dict.fromkeys(("getLateralLanePosition", "getLateralSpeed"), 0.0),
    "getLine": "",
}
OF_TRAVELLER: dict[str, Callable[[Traveller], Any]] = {
    "getTypeID": lambda traveller: traveller.kind.name,
    "getSpeedFactor": lambda traveller: traveller.speed_factor,
    "getColor": lambda traveller: traveller.color,
}
# Parameters with such keys are not text that a vehicle carries, but the state of its models.
MODEL_KEYS = (
    "device.",
    "has.",
    "laneChangeModel.",
    "carFollowModel.",
    "junctionModel.",
    "parking.",
)


class VehicleReadings(Domain):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name)
        self._macro, self._journeys = session.coordinator.roster.by_id, session.journeys.by_id
        self._lookout, self._detail = session.lookout, session.detail
        lookout, network = self._lookout, self._network
        # With what SUMO says of a vehicle that has not departed.
        self._of_sighting: dict[str, tuple[Callable[[Sighting], Any], Any]] = {
            "getSpeed": (lambda seen: seen.speed, UNSET),
            "getSpeedWithoutTraCI": (lambda seen: seen.speed, UNSET),
            "getAcceleration": (lambda seen: session.motion.acceleration(seen.traveller), UNSET),
            "getAllowedSpeed": (self._allowed_speed, UNSET),
            "getLanePosition": (lambda seen: seen.pos, UNSET),
            "getLaneID": (lambda seen: network.lane_ids[seen.lane], ""),
            "getLaneIndex": (lambda seen: lookout.lane_number(seen.lane), NO_INDEX),
            "getRoadID": (lambda seen: network.edge_ids[lookout.lane_edge[seen.lane]], ""),
            "getPosition": (lambda seen: lookout.point(seen.lane, seen.pos)[:2], (UNSET,) * 2),
            "getPosition3D": (lambda seen: lookout.point(seen.lane, seen.pos), (UNSET,) * 3),
            "getAngle": (self._angle, UNSET),
        }

    def _macro_getter(self, method: str) -> Callable[[Traveller], Any] | None:
        if method in self._of_sighting:
            read, undeparted = self._of_sighting[method]
            return lambda one: read(seen) if (seen := self._lookout.find(one)) else undeparted
        if method in ALIKE_FOR_ALL:
            return lambda _: ALIKE_FOR_ALL[method]
        if method in OF_TRAVELLER:
            return OF_TRAVELLER[method]
        is_of_type = method[:3] == "get" and hasattr(TEMPLATES["vehicletype"], method)
        if is_of_type and method != "getImpatience":  # that grows as a driver waits
            of_type = getattr(self._session.api.vehicletype, method)
            return lambda traveller: of_type(traveller.kind.name)
        return None

    def _allowed_speed(self, seen: Sighting) -> float:
        world, traveller = self._coordinator.continuum.world, seen.traveller
        kind = world.kinds[traveller.kind.index]
        limit = min(world.lanes["speed"][seen.lane], kind["desired_speed"])
        return float(min(limit * traveller.speed_factor, kind["max_speed"]))

    def _angle(self, seen: Sighting) -> float:
        return float(self._session.api.lane.getAngle(self._network.lane_ids[seen.lane], seen.pos))

    def getIDList(self) -> tuple[str, ...]:
        return self._lookout.vehicle_ids()

    def getIDCount(self) -> int:
        return len(self.getIDList())

    def getLoadedIDList(self) -> tuple[str, ...]:
        return tuple(sorted([*self._sumo.getLoadedIDList(), *self._macro]))

    def getWaitingTime(self, name: str) -> float:
        return self._session.motion.waiting_time(name)

    def getAccumulatedWaitingTime(self, name: str) -> float:
        return self._session.motion.accumulated_waiting_time(name)

    def getDeparture(self, name: str) -> float:
        if (journey := self._journeys.get(name)) is None:
            return float(self._sumo.getDeparture(name))
        return UNSET if journey.departure is None else journey.departure

    def getDepartDelay(self, name: str) -> float:
        if (journey := self._journeys.get(name)) is None:
            return float(self._sumo.getDepartDelay(name))
        departure = self._coordinator.time if journey.departure is None else journey.departure
        return departure - journey.due

    def _leg(self, traveller: Traveller) -> tuple[float, float]:
        """The distance and time loss since the continuum took it, booked or not."""
        seen, world = self._lookout.find(traveller), self._coordinator.continuum.world
        car = world.vehicles[traveller.slot]
        distance, loss = float(car["distance"]), float(car["time_loss"])
        if seen and traveller.id not in self._coordinator.placer.unplaced:
            way = max(float(car["pos"] - car["mark_pos"]), 0.0)
            time = float(world.clock["now"][0] - car["mark_time"])
            distance += way
            loss += max(time - way / max(self._allowed_speed(seen), 0.01), 0.0)
        return distance, loss

    def getDistance(self, name: str) -> float:
        journey, traveller = self._journeys.get(name), self._macro.get(name)
        if journey and journey.departure is None:
            return UNSET
        own: float = self._leg(traveller)[0] if traveller else self._sumo.getDistance(name)
        if journey is None or own == UNSET:
            return own
        # A new estimate may lie behind the last one, but no odometer runs backwards.
        journey.farthest = max(journey.farthest, journey.distance + own)
        return journey.farthest

    def getTimeLoss(self, name: str) -> float:
        journey, traveller = self._journeys.get(name), self._macro.get(name)
        own: float = self._leg(traveller)[1] if traveller else self._sumo.getTimeLoss(name)
        return journey.time_loss + own if journey else own

    def getRoute(self, name: str) -> tuple[str, ...]:
        journey, traveller = self._journeys.get(name), self._macro.get(name)
        own = tuple(traveller.route if traveller else self._sumo.getRoute(name))
        return journey.driven + own if journey else own

    def getRouteIndex(self, name: str) -> int:
        journey, traveller = self._journeys.get(name), self._macro.get(name)
        if journey and journey.departure is None:
            return NO_INDEX
        roster = self._coordinator.roster
        own: int = roster.route_leg(traveller) if traveller else self._sumo.getRouteIndex(name)
        return len(journey.driven) + own if journey else own

    def getRouteID(self, name: str) -> str:
        own: str = OWN_ROUTE if name in self._macro else self._sumo.getRouteID(name)
        return self._journeys[name].route_id if own.startswith(OWN_ROUTE) else own

    def getParameter(self, name: str, key: str) -> str:
        if key.startswith(MODEL_KEYS):
            self._detail.fetch(name)
        if traveller := self._macro.get(name):
            return traveller.parameters.get(key, "")
        return str(self._sumo.getParameter(name, key))

    def getParameterWithKey(self, name: str, key: str) -> tuple[str, str]:
        return key, self.getParameter(name, key)

    def subscribeLeader(
        self, name: str, reach: float = 0.0, begin: float = UNSET, end: float = UNSET
    ) -> None:
        self.subscribe(name, [constants.VAR_LEADER], begin, end, {constants.VAR_LEADER: reach})
