"""Decides when a vehicle is routed, on either level and whoever read it.

From the moment that the continuum has a vehicle, we keep the time of its rerouting device. The
device that SUMO builds at a hand-over is quiet, so no hand-over changes a route.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hybrid.coupling.demand.travel_times import TravelTimes
from hybrid.coupling.handover.registry import Registry
from hybrid.record.events import Leg, Observer
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.routing.router import Query, Route, Router
from hybrid.routing.support import routing_obstacle
from hybrid.scenario.options import parse_time
from hybrid.scenario.scenario import PERIOD_KEY
from hybrid.scenario.zones import zones_of

THINKING = 3.0  # s from asking for routes until they are given out; the router works meanwhile


@dataclass(slots=True)
class _Device:
    driver: MacroVehicle  # as the continuum last had it
    period: float  # s, or 0
    routed: float  # when it got the route that it waits to depart with
    due: float = math.inf


class _Onward(NamedTuple):
    edges: Sequence[str]  # from the vehicle's own on
    settled: int  # how many of them no new route may change
    via: Sequence[str]


class _Question(NamedTuple):
    name: str
    passed: tuple[str, ...]  # the edges from the vehicle's own up to the query's origin
    goal: str  # the last edge of its route, which a rerouter may change meanwhile
    query: Query


class Routing(Observer):
    def __init__(self, registry: Registry, sumo_routes_too: bool, is_scripted: bool) -> None:
        api, scenario, traffic = registry.api, registry.scenario, registry.traffic
        self._api, self._scenario, self._registry = api, scenario, registry
        self._network, options = scenario.network, scenario.options
        self.times = TravelTimes(api, scenario, traffic)
        self._sumo_routes_too, self._only_sumo_can = sumo_routes_too, routing_obstacle(scenario)
        self._period_is_set = options.number(PERIOD_KEY) > 0 or PERIOD_KEY in scenario.device_keys
        self._pre_period = options.number("device.rerouting.pre-period") or math.inf
        self._is_synchronous = options.flag("device.rerouting.synchronize")
        self._zones = zones_of(scenario) if options.flag("device.rerouting.with-taz") else {}
        self._names = np.array(self._network.edge_ids, object)
        self._devices: dict[str, _Device] = {}
        self._asked: tuple[list[_Question], Callable[[], list[Route]], int] | None = None
        self._next_sample = self._next_look = -math.inf
        self._next_answer = self._first_device = math.inf
        self._changed_lanes: dict[int, tuple[float, int]] = {}
        self.road_changes = 0
        self.on_new_route: Callable[[MacroVehicle], None] | None = None
        if sumo_routes_too or is_scripted:
            registry.on_add = self._brief_sumo

    @cached_property
    def _router(self) -> Router:
        """Made on first use, as most scenarios never need it."""
        self.times.begin()
        return Router(self._scenario, self.times.speeds)

    def start(self, queries: Sequence[Query], may_wait: bool = True) -> Callable[[], list[Route]]:
        """See `Router.start`."""
        router = self._router
        while self._changed_lanes:
            lane, now = self._changed_lanes.popitem()
            router.change_lane(lane, *now)
        router.set_speeds(self.times.speeds)
        return router.start(queries, may_wait)

    def query(self, macro_vehicle: MacroVehicle, stops: Sequence[int]) -> Query:
        vtype, factor = macro_vehicle.vtype, macro_vehicle.speed_factor
        top_speed = min(vtype.max_speed, vtype.behaviour.desired_speed * factor)
        return Query(stops, vtype.vehicle_class, top_speed, factor)

    def lane_changed(self, lane: int, speed: float, permissions: int) -> None:
        self._changed_lanes[lane] = speed, permissions
        self.road_changes += 1

    def inserted_by_sumo(self, names: Sequence[str], now: float) -> None:
        """Call before any of them is taken. SUMO has routed them on what it knew."""
        if not self._sumo_routes_too or now < self._next_look:
            return
        has, vehicle = self._registry.devices.has, self._api.vehicle
        routed = (name for name in names if name not in self._devices and has(name, "rerouting"))
        if (first := next(routed, None)) is None:
            return
        self.times.begin()
        self._first_device, self._next_look = -math.inf, now + self.times.sample_every
        was_blind = now - self.times.told_at > 2 * self.times.sample_every
        if self.times.tell(first) and was_blind and self._pre_period < math.inf:
            for name in (first, *routed):
                vehicle.rerouteTraveltime(name)

    def _brief_sumo(self, macro_vehicle: MacroVehicle) -> None:
        if "rerouting" not in macro_vehicle.lacks:
            # SUMO makes its table at the end of its first device's first step, and crashes without.
            time = self._api.simulation.getTime()
            if self._sumo_routes_too and time > self._first_device:
                self.times.tell(macro_vehicle.id)
            self._first_device = min(time, self._first_device)

    def wake_sumo(self) -> None:
        """A script is about to use SUMO's router, which must know the travel times from now on."""
        if not self._sumo_routes_too:
            self._sumo_routes_too = True
            if self._api.simulation.getTime() > self._first_device:
                self._tell_sumo(self._api.vehicle.getIDList())

    def _tell_sumo(self, in_sumo: Sequence[str]) -> None:
        has = self._registry.devices.has
        if handle := next((name for name in in_sumo if has(name, "rerouting")), None):
            self.times.tell(handle)

    def equip(self, macro_vehicle: MacroVehicle, period: float, now: float) -> None:
        """It has a route and a device, and has yet to depart."""
        self._devices[macro_vehicle.id] = _Device(macro_vehicle, period, now)

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        name, vehicle = macro_vehicle.id, self._api.vehicle
        if macro_vehicle.due is not None:
            self.times.disturbed_on(place.lane)
        if device := self._devices.get(name):
            device.driver = macro_vehicle
        elif "rerouting" not in macro_vehicle.lacks:
            text = vehicle.getParameter(name, PERIOD_KEY) if self._period_is_set else "0"
            if (period := parse_time(text)) or macro_vehicle.due is not None:
                self.equip(macro_vehicle, period, macro_vehicle.due or 0.0)
                if macro_vehicle.due is None:
                    self._set_clock(name, vehicle.getDeparture(name), place.time)

    def _set_clock(self, name: str, departure: float, now: float) -> None:
        device = self._devices[name]
        if not device.period:
            del self._devices[name]
            return
        self.times.begin()
        since = 0.0 if self._is_synchronous else departure
        device.due = now + device.period - (now - since) % device.period

    def departed(self, names: Iterable[str], now: float) -> None:
        """On either level. One who has waited long looks for its route again."""
        for name in filter(self._devices.__contains__, names):
            if now - self._devices[name].routed > self._pre_period:
                self._route_now(name, now)
            self._set_clock(name, now, now)

    def period_of(self, name: str) -> float | None:
        """None if SUMO's own device tells."""
        device = self._devices.get(name)
        return device.period if device else None

    def hand_back(self, name: str) -> None:
        """The vehicle stays in SUMO from now on, and its own device keeps the time again."""
        if device := self._devices.pop(name, None):
            self.wake_sumo()
            self._api.vehicle.setParameter(name, PERIOD_KEY, str(device.period))

    def leg_ended(self, leg: Leg) -> None:
        if leg.ending != "handed over":
            self.forget(leg.macro_vehicle.id)

    def forget(self, name: str) -> None:
        self._devices.pop(name, None)

    def update(self, now: float) -> None:
        if now >= self._next_answer:
            self._give_out()
        if now < self._next_sample or not self.times.in_use:
            return  # with travel times that never change, SUMO's device does nothing either
        self._next_sample, in_sumo = now + self.times.sample_every, self._api.vehicle.getIDList()
        self.times.sample(in_sumo)
        if self._sumo_routes_too and now > self._first_device:
            self._tell_sumo(in_sumo)
        names = self._due(in_sumo, now)
        if self._only_sumo_can:
            for name in names:
                self._route_now(name, now)
        elif questions := [question for name in names if (question := self._question(name))]:
            answers = self.start([question.query for question in questions])
            self._asked, self._next_answer = (questions, answers, self.road_changes), now + THINKING

    def _due(self, in_sumo: Sequence[str], now: float) -> list[str]:
        """Those on the road whose period is over. Their next one begins."""
        due = [name for name, device in self._devices.items() if device.due <= now]
        for device in map(self._devices.__getitem__, due):
            device.due = max(device.due + device.period, now)
        on_road, by_id = set(in_sumo if due else ()), self._registry.by_id
        return [name for name in due if name in by_id or name in on_road]

    def _route_now(self, name: str, now: float) -> None:
        if self._only_sumo_can:
            self._let_sumo_route(name, now)
        elif self.times.adapts and (question := self._question(name)):
            self._follow(question, self.start([question.query], may_wait=False)()[0], is_fresh=True)

    def _let_sumo_route(self, name: str, now: float) -> None:
        """Its router must meet the vehicle itself, whose weights may be its own."""
        vehicle, macro_vehicle = self._api.vehicle, self._registry.by_id.get(name)
        if macro_vehicle is None:
            if vehicle.getLaneID(name):
                vehicle.rerouteTraveltime(name)
        elif place := self._registry.place_on_lane(macro_vehicle, now):
            self._registry.visit(macro_vehicle, place, lambda: vehicle.rerouteTraveltime(name))

    def _onward(self, name: str) -> _Onward:
        registry, vehicle, driver = self._registry, self._api.vehicle, self._devices[name].driver
        if name in registry.by_id:
            edges = driver.route[registry.route_leg(driver) :]
            return _Onward(edges, registry.settled_edges(driver), registry.via_ahead(driver))
        if not (lane := vehicle.getLaneID(name)):
            return _Onward((), 1, ())  # it teleports
        edges = vehicle.getRoute(name)[vehicle.getRouteIndex(name) :]
        braking = vehicle.getSpeed(name) ** 2 / (2 * driver.vtype.decel)
        length = self._network.edges["length"][self._network.edge_index[edges[0]]]
        is_turning = lane[0] == ":" or braking > length - vehicle.getLanePosition(name)
        return _Onward(edges, 1 + is_turning, vehicle.getVia(name) if driver.via else ())

    def _has_passed_its_goal(self, driver: MacroVehicle) -> bool:
        """On the edge to which its trip leads back."""
        if driver.id not in self._registry.by_id:
            return self._api.vehicle.getLanePosition(driver.id) > driver.arrival_pos
        place = self._registry.place_on_lane(driver, 0.0)
        return place is None or place.pos > driver.arrival_pos

    def _question(self, name: str) -> _Question | None:
        driver, index = self._devices[name].driver, self._network.edge_index
        edges, settled, via = self._onward(name)
        if len(edges) <= settled:
            return None
        if settled == 1 and edges[0] == edges[-1] and not via and self._has_passed_its_goal(driver):
            return None
        zone = self._zones.get(driver.rules.to_taz)
        goal = zone.sink if zone else index[edges[-1]]
        stops = index[edges[settled - 1]], *(index[edge] for edge in via if edge in index), goal
        return _Question(name, tuple(edges[: settled - 1]), edges[-1], self.query(driver, stops))

    def _give_out(self) -> None:
        assert self._asked
        questions, answers, road_changes = self._asked
        self._asked, self._next_answer = None, math.inf
        for question, route in zip(questions, answers(), strict=True):
            is_valid = road_changes == self.road_changes
            if question.name in self._devices and not (is_valid and self._follow(question, route)):
                self._route_now(question.name, 0.0)

    def _follow(self, question: _Question, route: Route, is_fresh: bool = False) -> bool:
        """False if the vehicle has left that route since it asked."""
        edges, settled, via = self._onward(question.name)
        if not (route.edges and edges):
            return True
        found = (*question.passed, *self._names[route.edges].tolist())
        if not is_fresh:
            # By way of a via edge, it may pass its own edge twice, or after that one.
            if found.count(edges[0]) != 1 or edges[-1] != question.goal:
                return False
            found = found[found.index(edges[0]) :]
        if found == tuple(edges):
            return True
        if found[:settled] != tuple(edges[:settled]) or not (is_fresh or set(via) <= set(found)):
            return False
        if macro_vehicle := self._registry.by_id.get(question.name):
            self._registry.reroute(macro_vehicle, found)
            if self.on_new_route:
                self.on_new_route(macro_vehicle)
        else:
            self._api.vehicle.setRoute(question.name, found)
        return True

    def release(self) -> None:
        if "_router" in self.__dict__:
            self._router.close()
