"""Lets SUMO's router see macro congestion, and reroutes macro vehicles as their device would."""

from collections import deque
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from hybrid.coupling.events import Observer, Place
from hybrid.coupling.roster import Roster, Traveller
from hybrid.macro.continuum import Continuum
from hybrid.macro.jit import Floats
from hybrid.macro.traffic.records import DRIVING, NONE
from hybrid.micro.sumo import ROUTING_MODE_AGGREGATED
from hybrid.network.scenario import Scenario

SAMPLE_EVERY = 7.0  # s; prime, so that it does not beat with signal cycles
NOTICEABLE = 0.03  # relative change of speed worth telling SUMO


class Routing(Observer):
    def __init__(self, api: Any, scenario: Scenario, continuum: Continuum, roster: Roster) -> None:
        self._api, self._continuum, self._roster = api, continuum, roster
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
        self._period_is_set = options.number("device.rerouting.period") > 0 or any(
            key == "device.rerouting.period"
            for key in (
                *scenario.parameter_keys,
                *(p.get("key") for t in scenario.elements("vType") for p in t.iterfind("param")),
            )
        )
        self._reroutes: dict[str, tuple[float, float]] = {}  # vehicle -> next time, period
        self._pending: Floats | None = None
        self._next_look = -np.inf

    def _has_device(self, name: str) -> bool:
        return bool(self._api.vehicle.getParameter(name, "has.rerouting.device") == "true")

    def departed(self, names: Sequence[str], now: float) -> None:
        """SUMO's shared travel times can only be set through some vehicle's device."""
        if self._pending is None and (self._in_use or now < self._next_look):
            return
        handle = next(filter(self._has_device, names), None)
        if handle is None:
            self._next_look = now + self._sample_every
            return
        self._in_use = self._adapts
        if self._pending is not None:
            speeds, self._pending = self._pending, None
            self._tell(handle, speeds)

    def _tell(self, handle: str, speeds: Floats) -> None:
        edges = self._continuum.world.edges
        # SUMO's own averaging wears ours away wherever it has vehicles of its own.
        wearing = edges["has_exit"] | (edges["start"] > 0)
        stale = edges["macro"] & (wearing | (abs(speeds - self._told) > NOTICEABLE * self._told))
        self._told = np.where(stale, speeds, self._told)
        times = (edges["length"] / np.maximum(speeds, 0.01)).tolist()
        for edge in np.flatnonzero(stale).tolist():
            key = f"device.rerouting.edge:{self._network.edge_ids[edge]}"
            self._api.vehicle.setParameter(handle, key, str(times[edge]))

    def _mean_speeds(self) -> Floats:
        """By SUMO's rule, an empty lane counts as one vehicle at the limit."""
        self._continuum.locate()
        world = self._continuum.world
        vehicles, lanes, edges = world.vehicles, world.lanes, world.edges
        driving = np.flatnonzero(vehicles["state"] == DRIVING)
        pipe = vehicles["pipe"][driving]
        on_lane = world.queues["bay_link"][pipe] == NONE
        lane, speed = world.queues["lane"][pipe[on_lane]], vehicles["speed"][driving[on_lane]]
        count = np.bincount(lane, minlength=len(lanes))
        total = np.bincount(lane, speed, len(lanes)).astype(float)
        with_aprons = edges["macro"] & (edges["has_exit"] | (edges["start"] > 0))
        for index in np.flatnonzero(with_aprons[lanes["edge"]]).tolist():
            name = self._network.lane_ids[index]
            if number := self._api.lane.getLastStepVehicleNumber(name):
                count[index] += number
                total[index] += number * self._api.lane.getLastStepMeanSpeed(name)
        total = np.where(count > 0, total, lanes["speed"])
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
            if (traveller := self._roster.by_id.get(name)) is None:
                del self._reroutes[name]
            elif due <= now:
                self._reroutes[name] = max(due + period, now), period
                self.reroute(traveller)

    def taken(self, traveller: Traveller, place: Place) -> None:
        name = traveller.id
        if self._period_is_set and self._has_device(name):
            text = self._api.vehicle.getParameter(name, "device.rerouting.period")
            traveller.parameters |= {
                "has.rerouting.device": "true",
                "device.rerouting.period": text,
            }
            if (period := float(text)) > 0:
                driven = place.time - self._api.vehicle.getDeparture(name)
                self._reroutes[name] = place.time + period - driven % period, period

    def reroute(self, traveller: Traveller) -> None:
        onward = traveller.route[self._roster.route_leg(traveller) :]
        via = [edge for edge in traveller.rules.via.split() if edge in onward[1:]]
        route = [onward[0]]
        for origin, goal in pairwise([onward[0], *via, onward[-1]]):
            found = self._api.simulation.findRoute(
                origin, goal, traveller.kind.name, -1.0, ROUTING_MODE_AGGREGATED
            ).edges
            if not found:
                return
            route += found[1:]
        self._roster.reroute(traveller, route)
