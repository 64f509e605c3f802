"""Lets SUMO's router see macro congestion, and reroutes macro vehicles as their device would."""

from collections import deque
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from hybrid.coupling.registry import Registry
from hybrid.jit import Floats
from hybrid.macro.traffic import MacroTraffic
from hybrid.micro.api import SumoApi
from hybrid.micro.sumo import ROUTING_MODE_AGGREGATED
from hybrid.record.events import Leg, Observer
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.scenario.scenario import PERIOD_KEY, Scenario
from hybrid.scenario.selection import EdgeMask

SAMPLE_EVERY = 7.0  # s; prime, so that it does not beat with signal cycles
NOTICEABLE = 0.03  # relative change of speed worth telling SUMO


class Routing(Observer):
    def __init__(
        self, api: SumoApi, scenario: Scenario, traffic: MacroTraffic, registry: Registry
    ) -> None:
        self._api, self._traffic, self._registry = api, traffic, registry
        self._network, options = scenario.network, scenario.options
        interval = options.number("device.rerouting.adaptation-interval")
        self._adapts = interval > 0
        self._sample_every = max(interval, SAMPLE_EVERY)
        self._kept = 0.0  # weight of the old average, if it is an exponential one
        window = options.number("device.rerouting.adaptation-steps") * interval
        if self._adapts and "device.rerouting.adaptation-weight" in options:
            weight, window = options.number("device.rerouting.adaptation-weight"), 0.0
            self._kept = weight ** (self._sample_every / interval)
        self._told = self._average = self._network.edges["speed"].copy()
        samples = max(round(window / self._sample_every), 1)
        self._samples = deque([self._average] * samples, samples)
        self._next_sample = -np.inf
        self._in_use = False
        self._period_is_set = options.number(PERIOD_KEY) > 0 or PERIOD_KEY in scenario.device_keys
        self._with_taz = options.flag("device.rerouting.with-taz")
        # SUMO draws these weights for each vehicle, so the router has to meet the vehicle itself.
        self._is_personal = options.number("weights.random-factor") > 1
        self._reroutes: dict[str, tuple[float, float]] = {}  # vehicle -> next time, period
        self._pending: Floats | None = None
        self._next_look = -np.inf

    def departed(self, names: Sequence[str], now: float) -> None:
        """SUMO's shared travel times can only be set through some vehicle's device."""
        if self._pending is None and (self._in_use or now < self._next_look):
            return
        handle = next(
            (name for name in names if self._registry.devices.has(name, "rerouting")), None
        )
        if handle is None:
            self._next_look = now + self._sample_every
            return
        self._in_use = self._adapts
        if self._pending is not None:
            speeds, self._pending = self._pending, None
            self._tell(handle, speeds)

    def _tell(self, handle: str, speeds: Floats) -> None:
        edges, macro = self._network.edges, self._traffic.roads.sections.macro
        # SUMO's own averaging wears ours away wherever it has vehicles of its own.
        stale = self._with_aprons() | (macro & (abs(speeds - self._told) > NOTICEABLE * self._told))
        self._told = np.where(stale, speeds, self._told)
        times = (edges["length"] / np.maximum(speeds, 0.01)).tolist()
        for edge in np.flatnonzero(stale).tolist():
            key = f"device.rerouting.edge:{self._network.edge_ids[edge]}"
            self._api.vehicle.setParameter(handle, key, str(times[edge]))

    def _with_aprons(self) -> EdgeMask:
        roads = self._traffic.roads
        return roads.sections.macro & (roads.have_exit | (roads.sections.start > 0))

    def _mean_speeds(self) -> Floats:
        """By SUMO's rule, an empty lane counts as one vehicle at the limit."""
        lanes, (count, total) = self._network.lanes, self._traffic.view.lane_speeds()
        for index in np.flatnonzero(self._with_aprons()[lanes["edge"]]).tolist():
            name = self._network.lane_ids[index]
            if number := self._api.lane.getLastStepVehicleNumber(name):
                count[index] += number
                total[index] += number * self._api.lane.getLastStepMeanSpeed(name)
        total = np.where(count > 0, total, self._traffic.view.limits())
        weight = np.bincount(lanes["edge"], np.maximum(count, 1))
        return np.asarray(np.bincount(lanes["edge"], total) / weight, np.float64)

    def update(self, now: float) -> None:
        if now < self._next_sample:
            return
        self._next_sample = now + self._sample_every
        if self._in_use:
            self._samples.append(self._mean_speeds())
            recent = sum(self._samples) / len(self._samples)
            self._pending = self._average = self._kept * self._average + (1 - self._kept) * recent
        for name, (due, period) in list(self._reroutes.items()):
            if due <= now:
                self._reroutes[name] = max(due + period, now), period
                self._reroute(name, period, now)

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
        via = [edge for edge in macro_vehicle.rules.via.split() if edge in onward[1:]]
        route, last = [onward[0]], f"{taz}-sink" if taz and self._with_taz else onward[-1]
        for origin, goal in pairwise([onward[0], *via, last]):
            found = self._api.simulation.findRoute(
                origin, goal, macro_vehicle.vtype.name, -1.0, ROUTING_MODE_AGGREGATED
            ).edges
            if not found:
                return
            route += [edge for edge in found[1:] if edge in self._network.edge_index]
        self._registry.reroute(macro_vehicle, route)
