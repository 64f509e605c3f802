"""The vehicle domain: commands, and the getters that need SUMO to have the vehicle."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np

from hybrid.micro.protocol import TEMPLATES, TraCIException, constants
from hybrid.scenario.scenario import MODEL_KEYS, TripRules
from hybrid.traci._context import Context
from hybrid.traci._detail import LEASE, LOOK_AHEAD, nothing
from hybrid.traci._domain import UNSET
from hybrid.traci._session import Session
from hybrid.traci._vehicle_readings import VehicleReadings

ABOUT_NEIGHBOURS = frozenset(
    {
        *("getJunctionFoes", "getNextLinks"),
        *("getLaneChangeState", "getLaneChangeStatePretty", "getBestLanes"),
        *("couldChangeLane", "wantsAndCouldChangeLane"),
    }
)
# With the place of the duration among the arguments after the id, if there is one.
MANOEUVRES: dict[str, int | None] = {
    **dict.fromkeys(("slowDown", "setAcceleration", "changeLane", "changeLaneRelative"), 1),
    **dict.fromkeys(("changeSublane", "moveTo", "moveToXY", "setPreviousSpeed"), None),
    "setLateralLanePosition": None,
    "openGap": 2,
}
ROUTINGS = ("setRoute", "setRouteID", "changeTarget", "rerouteTraveltime", "rerouteEffort")
KEPT_BY_HAND_OVERS = ("setSpeedFactor", "setType", "updateBestLanes")
CONGESTED = 1.05  # a travel time over the free one that the router should know of


class Vehicles(VehicleReadings):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name)
        self._filtered: set[Context] = set()

    def _forward(self, method: str, sumos: Callable[..., Any]) -> Callable[..., Any]:
        if method.startswith("addSubscriptionFilter"):
            return lambda *arguments: self._add_filter(sumos, arguments)
        if method in ("getTeleportingIDList", "getTaxiFleet", "domainID"):
            return sumos
        if method in ROUTINGS:
            return lambda name, *arguments: self._reroute(sumos, name, arguments)
        if method in MANOEUVRES:
            return lambda name, *arguments: self._manoeuvre(method, name, arguments)
        macro_getter, detail = self._macro_getter(method), self._detail
        is_reading = method.startswith(("get", "is")) or method in ABOUT_NEIGHBOURS

        def call(name: str, *arguments: Any) -> Any:
            if macro_getter and name in self._macro and name not in detail.owed:
                return macro_getter(self._macro[name])
            if method in ABOUT_NEIGHBOURS:
                detail.surround(
                    name, arguments[0] if arguments and method == "getJunctionFoes" else 0
                )
            if is_reading:
                return detail.ask(name, partial(sumos, name, *arguments))
            sequel = (
                nothing if method in KEPT_BY_HAND_OVERS else partial(self._door.keep_in_sumo, name)
            )
            return detail.command(name, partial(sumos, name, *arguments), sequel)

        return call

    def _manoeuvre(self, method: str, name: str, arguments: Sequence[Any]) -> None:
        detail, at = self._detail, MANOEUVRES[method]

        def follow_up() -> None:
            if method in ("slowDown", "setAcceleration"):
                detail.speeds.pop(name, None)
            self._door.keep_in_sumo(name)
            duration = -1.0 if at is None else arguments[at]
            detail.accompany(name, duration if duration >= 0 else LEASE)

        detail.surround(name)
        if method == "moveTo" and arguments[0] in self._network.lane_index:
            detail.need([self._network.lane_edges[self._network.lane_index[arguments[0]]]])
        elif method == "moveToXY":
            near = self._session.proximity.edges_near(np.array(arguments[2:4]), LOOK_AHEAD)
            detail.need(np.flatnonzero(near).tolist())
        if method in ("moveTo", "moveToXY"):
            detail.force(name)
        waits = name not in self._macro and self._sumo.getDeparture(name) == UNSET
        detail.command(name, partial(getattr(self._sumo, method), name, *arguments), follow_up)
        if waits and method == "moveToXY":
            detail.adrift.add(name)
        elif waits and self._sumo.getDeparture(name) != UNSET:
            self._door.departed(name)
            self._session.domains["simulation"].events["Departed"].append(name)
            detail.adrift.discard(name)

    def setSpeed(self, name: str, speed: float) -> None:
        detail = self._detail

        def follow_up() -> None:
            detail.speeds.pop(name, None)
            if speed >= 0:
                self._door.keep_in_sumo(name)
                detail.speeds[name] = speed

        if speed >= 0:
            detail.surround(name)
        if speed >= 0 or name not in self._macro or name in detail.owed:
            detail.command(name, partial(self._sumo.setSpeed, name, speed), follow_up)

    def setColor(self, name: str, color: Sequence[int]) -> None:
        if macro_vehicle := self._macro.get(name):
            red, green, blue, alpha, *_ = *map(int, color), 255
            macro_vehicle.color = red, green, blue, alpha
        else:
            self._sumo.setColor(name, color)

    def setParameter(self, name: str, key: str, value: str) -> None:
        if key.startswith(MODEL_KEYS):

            def set_in_sumo() -> None:
                if name not in self._macro:  # first, as that resets the rerouting period
                    self._door.keep_in_sumo(name)
                self._sumo.setParameter(name, key, value)

            self._detail.command(name, set_in_sumo)
            return
        if macro_vehicle := self._macro.get(name):
            macro_vehicle.parameters[key] = str(value)
        else:
            self._sumo.setParameter(name, key, str(value))
        scenario = self._record.scenario
        rules = scenario.rules_of(name)
        if key not in rules.parameters:  # hand-overs carry the keys that are listed there
            scenario.set_rules(name, rules._replace(parameters=(*rules.parameters, key)))

    def _reroute(self, sumos: Callable[..., Any], name: str, arguments: Sequence[Any]) -> None:
        """SUMO works the route out, for a macro vehicle during a visit."""

        def command() -> None:
            with self._knowing_congestion(name, sumos == self._sumo.rerouteTraveltime):
                sumos(name, *arguments)

        self._door.wake_router()
        if sumos == self._sumo.setRouteID:
            self._session.domains["route"].provide(*arguments)
        if not (name in self._macro and self._door.reroute(self._macro[name], command)):
            if self._detail.fetch(name):
                command()
            else:
                self._door.reroute(self._macro[name], command)
        self._view.look_again()

    @contextmanager
    def _knowing_congestion(self, name: str, is_wanted: bool) -> Iterator[None]:
        """Tell a vehicle the travel times of the macro edges, which SUMO finds empty."""
        told, time, edges = [], self._record.time, self._session.domains["edge"]
        for edge, seconds in edges.macro_travel_times(CONGESTED) if is_wanted else ():
            is_given = edges.getAdaptedTraveltime(edge, time) >= 0
            if not is_given and self._sumo.getAdaptedTraveltime(name, time, edge) < 0:
                self._sumo.setAdaptedTraveltime(name, edge, seconds)
                told.append(edge)
        try:
            yield
        finally:
            for edge in told:
                self._sumo.setAdaptedTraveltime(name, edge)

    def add(self, name: str, route: str, *arguments: Any) -> None:
        if name in self._macro:
            raise TraCIException(f"The vehicle '{name}' to add already exists.")
        self._session.domains["route"].provide(route)
        self._door.wake_router()
        # The socket client takes numbers where libsumo wants text.
        words = [str(one) for one in arguments[:11]]
        self._sumo.add(name, route, *words, *arguments[11:])
        rules = TripRules(*words[2:10])  # type: ignore[arg-type]
        self._record.scenario.set_rules(name, rules)
        self._door.added(name)
        self._session.domains["simulation"].events["Loaded"].append(name)

    addFull = add

    def addLegacy(self, *arguments: Any) -> None:
        type(TEMPLATES["vehicle"]).addLegacy(self._session.domains["vehicle"], *arguments)

    def remove(self, name: str, reason: int = constants.REMOVE_VAPORIZED) -> None:
        macro_vehicle = self._macro.get(name)
        place = self._view.find(macro_vehicle) if macro_vehicle else None
        has_departed = bool(place if macro_vehicle else self._sumo.getDeparture(name) != UNSET)
        self._drop_filtered(name)
        arrived = self._door.remove(name, reason, place, has_departed)
        self._session.domains["simulation"].events["Arrived"] += arrived
        for one in {name, *arrived}:
            self._session.forget(one)
        self._view.look_again()

    def _add_filter(self, sumos: Callable[..., Any], arguments: Sequence[Any]) -> None:
        """Filters look at lanes and junctions, so SUMO applies them, on micro roads."""
        if not self._contexts:
            raise TraCIException("No previous vehicle context subscription exists to filter.")
        context = next(reversed(self._contexts))
        if self._detail.fetch(context.centre):
            self._filter(context, sumos, arguments)
        else:
            apply = partial(self._filter, context, sumos, arguments)
            self._detail.command(context.centre, nothing, apply)

    def _filter(self, context: Context, add: Callable[..., Any], arguments: Sequence[Any]) -> None:
        self._prepare_filtered(context)
        if context not in self._filtered:
            self._door.keep_in_sumo(context.centre)
            self._filtered.add(context)
            wanted = TEMPLATES[context.of].DOMAIN_ID
            self._sumo.subscribeContext(context.centre, wanted, context.reach, [constants.VAR_TYPE])
        add(*arguments)

    def _prepare_filtered(self, context: Context) -> None:
        self._detail.surround(context.centre, context.reach)
        point = np.array(self._sumo.getPosition(context.centre))
        near = self._session.proximity.edges_near(point, context.reach + LOOK_AHEAD)
        self._detail.need(np.flatnonzero(near).tolist())

    def _members(self, context: Context) -> Sequence[str]:
        if context not in self._filtered:
            return super()._members(context)
        self._prepare_filtered(context)
        return tuple(self._sumo.getContextSubscriptionResults(context.centre))

    def _drop_filtered(self, name: str) -> None:
        for context in [context for context in self._filtered if context.centre == name]:
            self._sumo.unsubscribeContext(name, TEMPLATES[context.of].DOMAIN_ID, context.reach)
            self._filtered.remove(context)

    def unsubscribeContext(self, name: str, domain: int, reach: float) -> None:
        super().unsubscribeContext(name, domain, reach)
        if domain == constants.CMD_GET_VEHICLE_VARIABLE:
            self._drop_filtered(name)

    def drop_subscriptions(self, name: str) -> None:
        super().drop_subscriptions(name)
        if self._filtered:
            self._filtered = {context for context in self._filtered if context.centre != name}
