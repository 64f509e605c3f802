"""Lets SUMO's router see macro congestion, and has it reroute macro vehicles when they are due."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from hybrid.coupling.registry import Registry
from hybrid.coupling.travel_times import TravelTimes
from hybrid.macro.traffic import MacroTraffic
from hybrid.micro.api import SumoApi
from hybrid.micro.sumo import ROUTING_MODE_AGGREGATED
from hybrid.record.events import Leg, Observer
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.scenario.scenario import PERIOD_KEY, Scenario


class Routing(Observer):
    def __init__(
        self, api: SumoApi, scenario: Scenario, traffic: MacroTraffic, registry: Registry
    ) -> None:
        self._api, self._registry = api, registry
        self._network, options = scenario.network, scenario.options
        self._times = TravelTimes(api, scenario, traffic)
        self._next_sample = self._next_look = -math.inf
        self._in_use = False
        self._period_is_set = options.number(PERIOD_KEY) > 0 or PERIOD_KEY in scenario.device_keys
        self._with_taz = options.flag("device.rerouting.with-taz")
        # SUMO draws these weights for each vehicle, so the router has to meet the vehicle itself.
        self._is_personal = options.number("weights.random-factor") > 1
        self._reroutes: dict[str, tuple[float, float]] = {}  # vehicle -> next time, period
        self.on_new_route: Callable[[MacroVehicle], None] | None = None

    def departed(self, names: Sequence[str], now: float) -> None:
        """Use the device of one of them to tell SUMO the travel times."""
        if not self._times.has_news and (self._in_use or now < self._next_look):
            return
        handle = next(
            (name for name in names if self._registry.devices.has(name, "rerouting")), None
        )
        if handle is None:
            self._next_look = now + self._times.sample_every
            return
        self._in_use = self._times.adapts
        if self._times.has_news:
            self._times.tell(handle)

    def update(self, now: float) -> None:
        if now < self._next_sample:
            return
        self._next_sample = now + self._times.sample_every
        if self._in_use:
            self._times.sample_macro_edges()
        for name, (due, period) in list(self._reroutes.items()):
            if due <= now:
                self._reroutes[name] = max(due + period, now), period
                self._reroute(name, period, now)

    def lane_changed(self, lane: int, speed: float, permissions: int) -> None:
        """SUMO's router knows."""

    def forget(self, name: str) -> None:
        self._reroutes.pop(name, None)

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        name, vehicle = macro_vehicle.id, self._api.vehicle
        if self._period_is_set and "rerouting" not in macro_vehicle.lacks:
            macro_vehicle.rerouting_period = vehicle.getParameter(name, PERIOD_KEY)
            if (period := float(macro_vehicle.rerouting_period)) > 0 and name not in self._reroutes:
                driven = place.time - vehicle.getDeparture(name)
                self._reroutes[name] = place.time + period - driven % period, period

    def leg_ended(self, leg: Leg) -> None:
        if leg.ending != "handed over" or leg.end.lane < 0:
            self.forget(leg.macro_vehicle.id)

    def _reroute(self, name: str, period: float, now: float) -> None:
        vehicle, macro_vehicle = self._api.vehicle, self._registry.by_id.get(name)
        if macro_vehicle is None:
            # A hand-over has restarted the device's timer. From here on it keeps time again.
            self.forget(name)
            if vehicle.getRoadID(name):
                vehicle.rerouteTraveltime(name)
            vehicle.setParameter(name, PERIOD_KEY, str(period))
        elif self._is_personal and (place := self._registry.place_on_lane(macro_vehicle, now)):
            self._registry.visit(macro_vehicle, place, lambda: vehicle.rerouteTraveltime(name))
        else:
            self._find_route(macro_vehicle)

    def _find_route(self, macro_vehicle: MacroVehicle) -> None:
        onward, taz = (
            macro_vehicle.route[self._registry.route_leg(macro_vehicle) :],
            macro_vehicle.rules.to_taz,
        )
        route = list(onward[: self._registry.settled_edges(macro_vehicle)])
        via = [edge for edge in macro_vehicle.rules.via.split() if edge in onward[len(route) :]]
        last = f"{taz}-sink" if taz and self._with_taz else onward[-1]
        for origin, goal in pairwise([route[-1], *via, last]):
            found = self._api.simulation.findRoute(
                origin, goal, macro_vehicle.vtype.name, -1.0, ROUTING_MODE_AGGREGATED
            ).edges
            if not found:
                return
            route += [edge for edge in found[1:] if edge in self._network.edge_index]
        self._give_route(macro_vehicle, route)

    def _give_route(self, macro_vehicle: MacroVehicle, onward: Sequence[str]) -> None:
        self._registry.reroute(macro_vehicle, onward)
        if self.on_new_route:
            self.on_new_route(macro_vehicle)
