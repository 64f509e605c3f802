"""Reroutes the vehicles of both levels with our router, when their devices would."""

import math
from collections.abc import Callable, Container, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hybrid.coupling.registry import Registry
from hybrid.coupling.routing import Routing
from hybrid.macro.traffic import MacroTraffic
from hybrid.micro.api import SumoApi
from hybrid.record.events import Leg
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.routing.router import Query, Route, Router
from hybrid.scenario.scenario import Scenario
from hybrid.scenario.zones import zones_of

THINKING = 3.0  # s from asking for routes until they are given out; the router works meanwhile


class _Question(NamedTuple):
    name: str
    passed: tuple[str, ...]  # the edges from the vehicle's own up to the query's origin
    query: Query


class OwnRouting(Routing):
    """The devices of the vehicles that we put into SUMO have no period, as we keep their time."""

    def __init__(
        self,
        api: SumoApi,
        scenario: Scenario,
        traffic: MacroTraffic,
        registry: Registry,
        ghosts: Container[str],
        sumo_routes_too: bool,
    ) -> None:
        super().__init__(api, scenario, traffic, registry)
        self._scenario, self._ghosts, self._sumo_routes_too = scenario, ghosts, sumo_routes_too
        self._zones, self._lengths = zones_of(scenario), self._network.edges["length"]
        self._names = np.array(self._network.edge_ids, object)
        self._is_synchronous = scenario.options.flag("device.rerouting.synchronize")
        self._drivers: dict[str, MacroVehicle] = {}  # of those in `_reroutes`, as last seen
        self._asked: tuple[list[_Question], Callable[[], list[Route]], int] | None = None
        self._next_answer = self._first_device = math.inf
        self._changed_lanes: dict[int, tuple[float, int]] = {}
        self.road_changes = 0
        registry.devices.keep_quiet(routes_before_departure=scenario.may_close_lanes)
        if sumo_routes_too:
            registry.on_add = self._brief_sumo

    @cached_property
    def _router(self) -> Router:
        """Made on first use, as most scenarios never need it."""
        self._in_use = self._times.adapts
        return Router(self._scenario, self._times.speeds)

    def start(self, queries: Sequence[Query], may_wait: bool = True) -> Callable[[], list[Route]]:
        """See `Router.start`."""
        while self._changed_lanes:
            lane, now = self._changed_lanes.popitem()
            self._router.change_lane(lane, *now)
        self._router.set_speeds(self._times.speeds)
        return self._router.start(queries, may_wait)

    def query(self, macro_vehicle: MacroVehicle, stops: Sequence[int]) -> Query:
        vtype, factor = macro_vehicle.vtype, macro_vehicle.speed_factor
        top_speed = min(vtype.max_speed, vtype.behaviour.desired_speed * factor)
        return Query(stops, vtype.vehicle_class, top_speed, factor)

    def lane_changed(self, lane: int, speed: float, permissions: int) -> None:
        self._changed_lanes[lane] = speed, permissions
        self.road_changes += 1

    def departed(self, names: Sequence[str], now: float) -> None:
        if self._sumo_routes_too:
            super().departed(names, now)

    def _brief_sumo(self, macro_vehicle: MacroVehicle) -> None:
        if self._times.has_news and "rerouting" not in macro_vehicle.lacks:
            # SUMO makes its table at the end of its first device's first step, and crashes without.
            time = self._api.simulation.getTime()
            if time > self._first_device:
                self._times.tell(macro_vehicle.id)
            self._first_device = min(time, self._first_device)

    def equip(self, macro_vehicle: MacroVehicle, period: float, departure: float) -> None:
        if self._is_synchronous:
            departure -= departure % period
        self._reroutes[macro_vehicle.id] = departure + period, period
        self._drivers[macro_vehicle.id], self._in_use = macro_vehicle, self._times.adapts

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        if macro_vehicle.id not in self._reroutes:
            super().taken(macro_vehicle, place)
            macro_vehicle.rerouting_period = ""
        if macro_vehicle.id in self._reroutes:
            self._drivers[macro_vehicle.id] = macro_vehicle

    def leg_ended(self, leg: Leg) -> None:
        if leg.ending != "handed over":
            self.forget(leg.macro_vehicle.id)

    def forget(self, name: str) -> None:
        if self._reroutes.pop(name, None):
            del self._drivers[name]

    def update(self, now: float) -> None:
        if now >= self._next_answer:
            self._give_out()
        if now < self._next_sample or not (self._in_use or self._reroutes):
            return
        self._next_sample, in_sumo = now + self._times.sample_every, self._api.vehicle.getIDList()
        if not self._in_use:
            return  # with travel times that never change, SUMO's device does nothing either
        self._times.sample_all(in_sumo, self._ghosts)
        due = [(name, *timer) for name, timer in self._reroutes.items() if timer[0] <= now]
        on_road, by_id = set(in_sumo if due else ()), self._registry.by_id
        if elsewhere := {name for name, *_ in due if name not in by_id and name not in on_road}:
            for name in elsewhere.difference(self._api.vehicle.getLoadedIDList()):
                self.forget(name)  # SUMO has discarded it
        questions = []
        for name, time, period in due:
            if name in self._reroutes:
                self._reroutes[name] = max(time + period, now), period
            if name not in elsewhere and (question := self._question(name)):
                questions.append(question)
        if questions:
            answers = self.start([question.query for question in questions])
            self._asked, self._next_answer = (questions, answers, self.road_changes), now + THINKING

    def _onward(self, name: str) -> tuple[Sequence[str], int]:
        """A vehicle's route from its edge on, and how many edges of it are settled."""
        if macro_vehicle := self._registry.by_id.get(name):
            leg = self._registry.route_leg(macro_vehicle)
            return macro_vehicle.route[leg:], self._registry.settled_edges(macro_vehicle)
        vehicle = self._api.vehicle
        if not (lane := vehicle.getLaneID(name)):
            return (), 1  # it teleports
        onward = vehicle.getRoute(name)[vehicle.getRouteIndex(name) :]
        braking = vehicle.getSpeed(name) ** 2 / (2 * self._drivers[name].vtype.decel)
        left = self._lengths[self._network.edge_index[onward[0]]] - vehicle.getLanePosition(name)
        return onward, 2 if lane[0] == ":" or braking > left else 1

    def _question(self, name: str) -> _Question | None:
        driver, index = self._drivers[name], self._network.edge_index
        (onward, settled), rules = self._onward(name), driver.rules
        if len(onward) <= settled:
            return None
        via = [index[edge] for edge in rules.via.split() if edge in onward[settled:]]
        zone = self._zones.get(rules.to_taz) if self._with_taz else None
        stops = index[onward[settled - 1]], *via, zone.sink if zone else index[onward[-1]]
        return _Question(name, tuple(onward[: settled - 1]), self.query(driver, stops))

    def _give_out(self) -> None:
        assert self._asked
        questions, answers, road_changes = self._asked
        self._asked, self._next_answer = None, math.inf
        for question, route in zip(questions, answers(), strict=True):
            is_valid = road_changes == self.road_changes
            if question.name in self._reroutes and not (is_valid and self._follow(question, route)):
                self._ask_again(question.name)

    def _ask_again(self, name: str) -> None:
        if question := self._question(name):
            self._follow(question, self.start([question.query], may_wait=False)()[0], is_fresh=True)

    def _follow(self, question: _Question, route: Route, is_fresh: bool = False) -> bool:
        """False if the vehicle has left that route since it asked."""
        onward, settled = self._onward(question.name)
        if not (route.edges and onward):
            return True
        found = (*question.passed, *self._names[route.edges].tolist())
        if onward[0] not in found:
            return False
        # By way of a via edge, it may pass its own edge twice.
        places = [at for at, edge in enumerate(found) if edge == onward[0]]
        if len(places) > 1 and not is_fresh:
            return False
        found = found[places[0] :]
        if found == tuple(onward):
            return True
        if found[:settled] != tuple(onward[:settled]):
            return False
        if macro_vehicle := self._registry.by_id.get(question.name):
            self._give_route(macro_vehicle, found)
        else:
            self._api.vehicle.setRoute(question.name, found)
        return True

    def release(self) -> None:
        if "_router" in self.__dict__:
            self._router.close()
