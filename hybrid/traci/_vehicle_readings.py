"""The vehicle getters that answer for both levels without changing either."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from hybrid.jit import Floats
from hybrid.micro.own_ids import OWN_ROUTE
from hybrid.micro.protocol import TEMPLATES, constants, no_leader
from hybrid.outputs.sumo_format import Style
from hybrid.record.driving import ACCELERATION
from hybrid.record.vehicle_view import Column, Frame, Reading
from hybrid.record.vehicles import CARRIED, HALTING_SPEED, MacroVehicle
from hybrid.scenario.scenario import MODEL_KEYS, PERIOD_KEY
from hybrid.traci._domain import UNSET, Domain
from hybrid.traci._session import EMISSION_GETTERS, Session
from hybrid.traci._surroundings import BLOCKERS, LEADERS, RIGHT, Neighbour, Surroundings

NO_INDEX: int = constants.INVALID_INT_VALUE
BRAKE_LIGHT = 8
BLINKERS = {**dict.fromkeys("rR", 1), **dict.fromkeys("lLt", 2)}  # by the link's direction
BLINKS_FOR = 7.0  # s at the allowed speed before a turn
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
        self._macro, self._journeys = session.record.registry.by_id, session.journeys.by_id
        self._view, self._detail = session.view, session.detail
        view, network, state = self._view, self._network, session.driving
        lane_ids = np.array(network.lane_ids, object)
        edge_ids = np.array(network.edge_ids, object)[network.lanes["edge"]]
        # With what SUMO says of a vehicle that has not departed.
        columns: dict[str, tuple[Column, Any]] = {
            "getSpeed": (lambda at: at.cars["speed"], UNSET),
            "getSpeedWithoutTraCI": (lambda at: at.cars["speed"], UNSET),
            "getAcceleration": (lambda at: state.state[at.cars["slot"], ACCELERATION], UNSET),
            "getAllowedSpeed": (self._allowed_speeds, UNSET),
            "getLanePosition": (lambda at: at.cars["pos"], UNSET),
            "getLaneID": (lambda at: lane_ids[at.cars["lane"]], ""),
            "getLaneIndex": (lambda at: view.lane_numbers(at.cars["lane"]), NO_INDEX),
            "getRoadID": (lambda at: edge_ids[at.cars["lane"]], ""),
            "getPosition": (lambda at: at.points[:, :2], (UNSET,) * 2),
            "getPosition3D": (lambda at: at.points, (UNSET,) * 3),
            "getAngle": (lambda at: at.poses.angle, UNSET),
            "getSlope": (lambda at: at.poses.slope, UNSET),
            **{name: (partial(session.emissions, method=name), UNSET) for name in EMISSION_GETTERS},
        }
        self.readings = {method: Reading(view, column) for method, (column, _) in columns.items()}
        for method, (_, undeparted) in columns.items():
            setattr(self, method, self._look_up(method, undeparted))
        self._around = Surroundings(session)

    def _look_up(self, method: str, undeparted: Any) -> Callable[[str], Any]:
        reading, sumos, macro = self.readings[method], getattr(self._sumo, method), self._macro
        if method == "getRoadID":
            sumos = self._road_in_sumo

        def get(name: str) -> Any:
            if name in reading.table:
                return reading.table[name]
            if (macro_vehicle := macro.get(name)) is None:
                return sumos(name)
            return undeparted if (value := reading.of(macro_vehicle)) is None else value

        return get

    def _road_in_sumo(self, name: str) -> str:
        return "" if name in self._detail.adrift else str(self._sumo.getRoadID(name))

    def getReferenceDistance(self, name: str) -> float:
        if name in self._detail.adrift:
            return UNSET
        return float(self._detail.ask(name, partial(self._sumo.getReferenceDistance, name)))

    def _macro_getter(self, method: str) -> Callable[[MacroVehicle], Any] | None:
        if method in ALIKE_FOR_ALL:
            return lambda _: ALIKE_FOR_ALL[method]
        if method in OF_MACRO_VEHICLE:
            return OF_MACRO_VEHICLE[method]
        is_of_type = method[:3] == "get" and hasattr(TEMPLATES["vehicletype"], method)
        if is_of_type and method != "getImpatience":  # that grows as a driver waits
            of_type = getattr(self._session.api.vehicletype, method)
            return lambda macro_vehicle: of_type(macro_vehicle.vtype.name)
        return None

    def _allowed_speeds(self, frame: Frame) -> Floats:
        cars, vtypes = frame.cars, self._record.vtypes
        desired, most = np.array([(t.behaviour.desired_speed, t.max_speed) for t in vtypes]).T
        factors = [self._macro[name].speed_factor for name in frame.names]
        limits = np.minimum(self._record.macro.limits()[cars["lane"]], desired[cars["vtype"]])
        return np.asarray(np.minimum(limits * factors, most[cars["vtype"]]))

    def getSignals(self, name: str) -> int:
        if name not in self._macro or name in self._detail.owed:
            return int(self._detail.ask(name, lambda: self._sumo.getSignals(name)))
        if not (lane := self.getLaneID(name)):
            return 0
        speed, way = self.getSpeed(name), self._session.api.lane.getLength(lane)
        # By SUMO's rule, a driver who slows by less than the drag needs no brakes.
        brakes = speed < HALTING_SPEED or -self.getAcceleration(name) > (0.05 + speed / 200) * speed
        is_near = way - self.getLanePosition(name) < BLINKS_FOR * self.getAllowedSpeed(name)
        turn = self._around.next_turn(name, lane) if is_near else ""
        return BRAKE_LIGHT * bool(brakes) + BLINKERS.get(turn, 0)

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
        if not self.getLaneID(name):  # SUMO would crash
            return ()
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
            return tuple(self._record.registry.via_ahead(macro_vehicle))
        return tuple(self._sumo.getVia(name))

    def getIDList(self) -> tuple[str, ...]:
        return self._view.vehicle_ids()

    def getIDCount(self) -> int:
        return int(self._sumo.getIDCount()) + len(self._view.frame.cars)

    def getLoadedIDList(self) -> tuple[str, ...]:
        return tuple(sorted([*self._sumo.getLoadedIDList(), *self._macro, *self._door.upcoming]))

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
        departure = self._record.time if journey.departure is None else journey.departure
        return departure - journey.due

    def getDistance(self, name: str) -> float:
        if (journey := self._journeys.get(name)) is None:
            return float(self._sumo.getDistance(name))
        distance = self._session.journeys.odometer(name)[0]
        if journey.departure is None or distance < UNSET / 2:  # the latter while it teleports
            return UNSET
        if name in self._macro and (row := self._view.row_of(self._macro[name])) is not None:
            distance += self._view.frame.cars["gained"].item(row)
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
        registry = self._record.registry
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
            is_on = device == "rerouting" or self._record.scenario.may_equip(device)
            return str(device in CARRIED and is_on and device not in macro_vehicle.lacks).lower()
        if key == PERIOD_KEY and (period := self._door.rerouting_period(name)) is not None:
            return Style(self._record.scenario.options).time(period)
        if key.startswith(MODEL_KEYS):
            return str(self._detail.ask(name, lambda: self._sumo.getParameter(name, key)))
        if macro_vehicle := self._macro.get(name):
            return macro_vehicle.parameters.get(key, "")
        return str(self._sumo.getParameter(name, key))

    def getParameterWithKey(self, name: str, key: str) -> tuple[str, str]:
        return key, self.getParameter(name, key)

    def subscribeLeader(
        self, name: str, reach: float = 0.0, begin: float = UNSET, end: float = UNSET
    ) -> None:
        self.subscribe(name, [constants.VAR_LEADER], begin, end, {constants.VAR_LEADER: reach})
