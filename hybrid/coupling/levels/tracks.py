"""Notes when each of SUMO's vehicles enters the edges that are being checked."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.macro import terms
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.scenario.selection import EdgeMask

LOOK_EVERY = 5  # steps between two looks for what spoils a check


@dataclass(slots=True)
class Track:
    """A vehicle's way over checked edges. Its last mark is beyond them, once it has left."""

    vehicle: MacroVehicle
    start: Place
    how: int  # it joins the others on its lane
    stops: Sequence[str]  # the edges on which it has any
    # The marks: an edge of its route, when it entered that, and how fast it wanted to go there.
    legs: list[int] = field(default_factory=list)
    times: list[float] = field(default_factory=list)
    wishes: list[float] = field(default_factory=list)
    is_closed: bool = False
    last_pos: float = math.nan  # on the edge of its last mark, when the recording ended


class Recording:
    """From now on. The edges must be wholly micro, and `step` follow each of the continuum's."""

    def __init__(self, coordinator: Coordinator, edges: EdgeMask) -> None:
        self._coordinator, self._api, self.edges = coordinator, coordinator.api, edges
        self._network = network = coordinator.scenario.network
        self._names = {network.edge_ids[edge] for edge in np.flatnonzero(edges).tolist()}
        links = network.connections
        own = links[edges[network.lanes["edge"][links["from_lane"]]]]
        signals, exits = np.unique(own["signal"]), network.lanes["edge"][own["to_lane"]]
        self._roads = {network.edge_ids[e]: e for e in np.union1d(np.flatnonzero(edges), exits)}
        self._on_roads: dict[str, tuple[str, ...]] = {}
        running = set(self._api.trafficlight.getIDList())
        self._states = {
            s: "" for s in signals.tolist() if s >= 0 and network.signal_ids[s] in running
        }
        self.tracks: list[Track] = []
        self.steps: list[float] = []
        self.lights: list[list[tuple[int, str]]] = []  # by step, those that changed
        self.spoiled = np.zeros(len(edges), bool)  # by something that a replay leaves out
        self._open: dict[str, Track] = {}
        self._departed: set[str] = set()
        self._walked_on: set[str] = set()
        self.step()

    def note_trips(self) -> None:
        """Call after each of SUMO's steps."""
        coordinator = self._coordinator
        self._departed.update(coordinator.departed)
        for name in filter(self._open.__contains__, coordinator.arrived):
            self._close(name, len(self._open[name].vehicle.route), coordinator.now)

    def _used(self) -> Iterable[str]:
        """The roads that may have vehicles. Where those are few, it is faster to ask them."""
        if self._coordinator.counting.in_sumo >= len(self._roads):
            return self._roads
        lanes = map(self._api.vehicle.getLaneID, self._api.vehicle.getIDList())
        used = self._roads.keys() & {lane.rpartition("_")[0] for lane in lanes}
        return sorted(used, key=self._roads.__getitem__)

    def step(self) -> None:
        now, earlier = self._coordinator.now, self._on_roads
        self._on_roads = {road: self._api.edge.getLastStepVehicleIDs(road) for road in self._used()}
        for road, names in self._on_roads.items():
            before = earlier.get(road, ())
            for name in sorted(set(names).difference(before)) if names != before else ():
                if name in self._open:
                    self._mark(name, road, now)
                elif road in self._names:
                    self._begin(name, now, bool(self.steps) and name not in self._departed)
        for name in self._open.keys() & self._coordinator.registry.by_id.keys():
            track = self._open[name]  # it has crossed the apron beyond within one step
            self._close(name, track.legs[-1] + 1, (self.steps[-1] + now) / 2)
        self._departed.clear()
        self._read_lights()
        if len(self.steps) % LOOK_EVERY == 0:
            self._look_at_people()
            for name in self._open.keys() - set(self._api.vehicle.getIDList()):
                self._lose(name)
        self.steps.append(now)

    def finish(self) -> None:
        """Call in place of `step`."""
        self.step()
        for road, names in self._on_roads.items():
            for name in filter(self._open.__contains__, names if road in self._names else ()):
                self._open[name].last_pos = self._api.vehicle.getLanePosition(name)

    def _read_lights(self) -> None:
        state_of, ids = self._api.trafficlight.getRedYellowGreenState, self._network.signal_ids
        changes = [(s, new) for s, old in self._states.items() if (new := state_of(ids[s])) != old]
        self._states.update(changes)
        self.lights.append(changes)

    def _look_at_people(self) -> None:
        person, network = self._api.person, self._network
        roads = set(map(person.getRoadID, person.getIDList())) - self._walked_on
        self._walked_on |= roads
        parts = (road[1:].rpartition("_") for road in roads if road[:1] == ":")
        if crossed := [junction for junction, _, part in parts if part[:1] == "c"]:
            is_crossed = np.isin(network.junction_ids, crossed)
            self.spoiled |= is_crossed[network.edges["to_junction"]]

    def _begin(self, name: str, now: float, has_entered: bool) -> None:
        vehicle, coordinator = self._api.vehicle, self._coordinator
        lane = self._network.lane_index.get(vehicle.getLaneID(name))
        if lane is None:  # it is parked
            return
        start = Place(now, lane, vehicle.getLanePosition(name), vehicle.getSpeed(name))
        driver = coordinator.registry.describe(name)
        if coordinator.ghosts.reason_of_type(driver.vtype):
            self.spoiled[self._network.lanes["edge"][lane]] = True
            return
        stops = [stop.lane.rpartition("_")[0] for stop in vehicle.getStops(name, 0)]
        how = terms.ARRIVING if has_entered else terms.IN_BETWEEN if self.steps else terms.LAST
        self._open[name] = track = Track(driver, start, how, stops)
        self.tracks.append(track)
        self._add_mark(track, driver.first_leg, now)

    def _add_mark(self, track: Track, leg: int, time: float) -> None:
        track.legs.append(leg)
        track.times.append(time)
        track.wishes.append(self._api.vehicle.getAllowedSpeed(track.vehicle.id))
        if (road := track.vehicle.route[leg]) in track.stops:
            self.spoiled[self._network.edge_index[road]] = True

    def _mark(self, name: str, road: str, now: float) -> None:
        vehicle, track = self._api.vehicle, self._open[name]
        leg, driver = vehicle.getRouteIndex(name), track.vehicle
        if leg >= len(driver.route) or driver.route[leg] != road:
            driver.route = vehicle.getRoute(name)
        if leg <= track.legs[-1]:
            self._lose(name)
            return
        since = vehicle.getLanePosition(name) / max(vehicle.getSpeed(name), 0.1)
        self._add_mark(track, leg, now - min(since, now - self.steps[-1]))
        skipped = driver.route[track.legs[-2] + 1 : leg]
        if road not in self._names or not self._names.issuperset(skipped):
            track.is_closed = True
            del self._open[name]

    def _close(self, name: str, leg: int, time: float) -> None:
        track = self._open.pop(name)
        track.is_closed = True
        track.legs.append(leg)
        track.times.append(time)
        track.wishes.append(1.0)

    def _lose(self, name: str) -> None:
        """It teleports, or a script has moved or removed it."""
        track = self._open[name]
        self.spoiled[self._network.edge_index[track.vehicle.route[track.legs[-1]]]] = True
        self._close(name, track.legs[-1] + 1, self._coordinator.now)
