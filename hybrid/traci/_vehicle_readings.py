"""The vehicle getters that answer for both levels without changing either."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from hybrid.coupling.devices import CARRIED
from hybrid.micro.own_ids import OWN_ROUTE
from hybrid.micro.protocol import TEMPLATES, constants, no_leader
from hybrid.outputs.sumo_format import Style
from hybrid.record.driving import ACCELERATION
from hybrid.record.vehicle_view import Sighting
from hybrid.record.vehicles import MacroVehicle
from hybrid.scenario.scenario import MODEL_KEYS, PERIOD_KEY
from hybrid.traci._domain import UNSET, Domain
from hybrid.traci._session import EMISSION_GETTERS, Session
from hybrid.traci._surroundings import BLOCKERS, LEADERS, RIGHT, Neighbour, Surroundings

NO_INDEX: int = constants.INVALID_INT_VALUE
# A vehicle with stops, passengers or a line never enters the continuum.
ALIKE_FOR_ALL: dict[str, Any] = {
    **dict.fromkeys(("getStops", "getNextStops", "getPersonIDList"), ()),
    **dict.fromkeys(("isStopped", "isStoppedParking", "isStoppedTriggered"), False),
    **dict.fromkeys(("isAtBusStop", "isAtContainerStop"), False),
    **dict.fromkeys(("getStopState", "getPersonNumber"), 0),
    **dict.fromkeys(("getLateralLanePosition", "getLateralSpeed"), 0.0),
    **dict.fromkeys(("getLine", "getShadowLaneID"), ""),
    "getStopDelay": -1.0,
    "getStopArrivalDelay": UNSET,
    "getSignals": 0,
    "getSpeedMode": 31,
    "getLaneChangeMode": 1621,
}
OF_MACRO_VEHICLE: dict[str, Callable[[MacroVehicle], Any]] = {
    "getTypeID": lambda macro_vehicle: macro_vehicle.vtype.name,
    "getSpeedFactor": lambda macro_vehicle: macro_vehicle.speed_factor,
    "getColor": lambda macro_vehicle: macro_vehicle.color,
}


class VehicleReadings(Domain):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name)
        self._macro, self._journeys = session.coordinator.registry.by_id, session.journeys.by_id
        self._view, self._detail = session.view, session.detail
        view, network = self._view, self._network
        # With what SUMO says of a vehicle that has not departed.
        self._of_sighting: dict[str, tuple[Callable[[Sighting], Any], Any]] = {
            "getSpeed": (lambda seen: seen.speed, UNSET),
            "getSpeedWithoutTraCI": (lambda seen: seen.speed, UNSET),
            "getAcceleration": (self._acceleration, UNSET),
            "getAllowedSpeed": (self._allowed_speed, UNSET),
            "getLanePosition": (lambda seen: seen.pos, UNSET),
            "getLaneID": (lambda seen: network.lane_ids[seen.lane], ""),
            "getLaneIndex": (lambda seen: view.lane_number(seen.lane), NO_INDEX),
            "getRoadID": (lambda seen: network.edge_ids[view.lane_edge[seen.lane]], ""),
            "getPosition": (lambda seen: view.point(seen.lane, seen.pos)[:2], (UNSET,) * 2),
            "getPosition3D": (lambda seen: view.point(seen.lane, seen.pos), (UNSET,) * 3),
            "getAngle": (self._angle, UNSET),
            "getSlope": (self._slope, UNSET),
            **{name: (partial(self._emission, name), UNSET) for name in EMISSION_GETTERS},
        }
        self._around = Surroundings(session)

    def _macro_getter(self, method: str) -> Callable[[MacroVehicle], Any] | None:
        if method in self._of_sighting:
            read, undeparted = self._of_sighting[method]
            return lambda one: read(seen) if (seen := self._view.find(one)) else undeparted
        if method in ALIKE_FOR_ALL:
            return lambda _: ALIKE_FOR_ALL[method]
        if method in OF_MACRO_VEHICLE:
            return OF_MACRO_VEHICLE[method]
        is_of_type = method[:3] == "get" and hasattr(TEMPLATES["vehicletype"], method)
        if is_of_type and method != "getImpatience":  # that grows as a driver waits
            of_type = getattr(self._session.api.vehicletype, method)
            return lambda macro_vehicle: of_type(macro_vehicle.vtype.name)
        return None

    def _allowed_speed(self, seen: Sighting) -> float:
        vtype, factor = seen.macro_vehicle.vtype, seen.macro_vehicle.speed_factor
        limit = min(self._coordinator.macro.limits()[seen.lane], vtype.behaviour.desired_speed)
        return float(min(limit * factor, vtype.max_speed))

    def _acceleration(self, seen: Sighting) -> float:
        return float(self._session.driving.state[seen.macro_vehicle.slot, ACCELERATION])

    def _angle(self, seen: Sighting) -> float:
        return float(self._session.api.lane.getAngle(self._network.lane_ids[seen.lane], seen.pos))

    def _slope(self, seen: Sighting) -> float:
        back = max(seen.pos - seen.macro_vehicle.vtype.length, 0.0)
        front, rear = (
            self._view.point(seen.lane, pos) for pos in (max(seen.pos, back + 0.1), back)
        )
        return math.degrees(math.atan2(front[2] - rear[2], math.dist(front[:2], rear[:2])))

    def _emission(self, method: str, seen: Sighting) -> float:
        return self._session.emission([seen], method)

    def _neighbour(
        self, name: str, find: Callable[[str], Neighbour | None]
    ) -> tuple[bool, Neighbour | None]:
        """Whether a macro vehicle is involved, and who was found from the vehicle's lane."""
        lane = self.getLaneID(name) if self._macro else ""
        found = find(lane) if lane else None
        return name in self._macro or (found is not None and found[0] in self._macro), found

    def getLeader(self, name: str, reach: float = 100.0) -> Any:
        is_ours, found = self._neighbour(name, lambda lane: self._around.leader(name, lane, reach))
        return found or no_leader() if is_ours else self._sumo.getLeader(name, reach)

    def getFollower(self, name: str, reach: float = 0.0) -> Any:
        is_ours, found = self._neighbour(
            name, lambda lane: self._around.follower(name, lane, reach)
        )
        return found or ("", -1.0) if is_ours else self._sumo.getFollower(name, reach)

    def getNeighbors(self, name: str, mode: int) -> Any:
        is_ours, found = self._neighbour(name, lambda _: self._around.beside(name, mode))
        return ((found,) if found else ()) if is_ours else self._sumo.getNeighbors(name, mode)

    def getLeftFollowers(self, name: str, blocking_only: bool = False) -> Any:
        return self.getNeighbors(name, BLOCKERS * blocking_only)

    def getRightFollowers(self, name: str, blocking_only: bool = False) -> Any:
        return self.getNeighbors(name, RIGHT + BLOCKERS * blocking_only)

    def getLeftLeaders(self, name: str, blocking_only: bool = False) -> Any:
        return self.getNeighbors(name, LEADERS + BLOCKERS * blocking_only)

    def getRightLeaders(self, name: str, blocking_only: bool = False) -> Any:
        return self.getNeighbors(name, RIGHT + LEADERS + BLOCKERS * blocking_only)

    def getNextTLS(self, name: str) -> Any:
        return (
            tuple(self._around.signals_ahead(name))
            if name in self._macro
            else self._sumo.getNextTLS(name)
        )

    def getDrivingDistance(self, name: str, edge: str, pos: float, lane: int = 0) -> float:
        if name not in self._macro:
            return float(self._sumo.getDrivingDistance(name, edge, pos, lane))
        return self._around.distance_to(name, edge, pos)

    def getVia(self, name: str) -> tuple[str, ...]:
        if macro_vehicle := self._macro.get(name):
            return tuple(self._coordinator.registry.via_ahead(macro_vehicle))
        return tuple(self._sumo.getVia(name))

    def getIDList(self) -> tuple[str, ...]:
        return self._view.vehicle_ids()

    def getIDCount(self) -> int:
        return len(self.getIDList())

    def getLoadedIDList(self) -> tuple[str, ...]:
        return tuple(sorted([*self._sumo.getLoadedIDList(), *self._macro]))

    def getWaitingTime(self, name: str) -> float:
        return self._session.waiting.waiting_time(name)

    def getAccumulatedWaitingTime(self, name: str) -> float:
        return self._session.waiting.accumulated_waiting_time(name)

    def getDeparture(self, name: str) -> float:
        if (journey := self._journeys.get(name)) is None:
            return float(self._sumo.getDeparture(name))
        return UNSET if journey.departure is None else journey.departure

    def getDepartDelay(self, name: str) -> float:
        if (journey := self._journeys.get(name)) is None:
            return float(self._sumo.getDepartDelay(name))
        departure = self._coordinator.time if journey.departure is None else journey.departure
        return departure - journey.due

    def getDistance(self, name: str) -> float:
        if (journey := self._journeys.get(name)) is None:
            return float(self._sumo.getDistance(name))
        distance = self._session.journeys.odometer(name)[0]
        if journey.departure is None or distance < UNSET / 2:  # the latter while it teleports
            return UNSET
        # A new estimate may lie behind the last one, but no odometer runs backwards.
        journey.farthest = max(journey.farthest, distance)
        return journey.farthest

    def getTimeLoss(self, name: str) -> float:
        return self._session.journeys.odometer(name)[1]

    def getRoute(self, name: str) -> tuple[str, ...]:
        journey, macro_vehicle = self._journeys.get(name), self._macro.get(name)
        own = tuple(macro_vehicle.route if macro_vehicle else self._sumo.getRoute(name))
        return journey.driven + own if journey else own

    def getRouteIndex(self, name: str) -> int:
        journey, macro_vehicle = self._journeys.get(name), self._macro.get(name)
        if journey and journey.departure is None:
            return NO_INDEX
        registry = self._coordinator.registry
        own: int = (
            registry.route_leg(macro_vehicle) if macro_vehicle else self._sumo.getRouteIndex(name)
        )
        return len(journey.driven) + own if journey else own

    def getRouteID(self, name: str) -> str:
        own: str = OWN_ROUTE if name in self._macro else self._sumo.getRouteID(name)
        return self._journeys[name].route_id if own.startswith(OWN_ROUTE) else own

    def getParameter(self, name: str, key: str) -> str:
        if (
            (macro_vehicle := self._macro.get(name))
            and key.startswith("has.")
            and key.endswith(".device")
        ):
            device = key.split(".")[1]
            is_on = device == "rerouting" or self._coordinator.scenario.may_equip(device)
            return str(device in CARRIED and is_on and device not in macro_vehicle.lacks).lower()
        if key == PERIOD_KEY and (period := self._coordinator.routing.period_of(name)) is not None:
            return Style(self._coordinator.scenario.options).time(period)
        if key.startswith(MODEL_KEYS):
            self._detail.fetch(name)
        if macro_vehicle := self._macro.get(name):
            return macro_vehicle.parameters.get(key, "")
        return str(self._sumo.getParameter(name, key))

    def getParameterWithKey(self, name: str, key: str) -> tuple[str, str]:
        return key, self.getParameter(name, key)

    def subscribeLeader(
        self, name: str, reach: float = 0.0, begin: float = UNSET, end: float = UNSET
    ) -> None:
        self.subscribe(name, [constants.VAR_LEADER], begin, end, {constants.VAR_LEADER: reach})
