"""Notes when each of SUMO's vehicles enters the edges that are being checked."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.macro import terms
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.scenario.selection import EdgeMask

PEOPLE_EVERY = 5  # steps between two looks at them


@dataclass(slots=True)
class Track:
    """A vehicle's way over checked edges. Its last mark is beyond them, unless it is still there."""

    vehicle: MacroVehicle
    start: Place
    how: int  # it joins the others on its lane
    stops: Sequence[str]  # the edges on which it has any
    # The marks: an edge of its route, when it entered that, and how fast it wanted to go there.
    legs: list[int] = field(default_factory=list)
    times: list[float] = field(default_factory=list)
    wishes: list[float] = field(default_factory=list)
    is_closed: bool = False


class Recording:
    """From now on. The edges must be wholly micro, and `step` follow each of the continuum's."""

    def __init__(self, coordinator: Coordinator, edges: EdgeMask) -> None:
        self._coordinator, self._api, self.edges = coordinator, coordinator.api, edges
        self._network = network = coordinator.scenario.network
        self._names = {network.edge_ids[edge] for edge in np.flatnonzero(edges).tolist()}
        links = network.connections
        signals = np.unique(links["signal"][edges[network.lanes["edge"][links["from_lane"]]]])
        running = set(self._api.trafficlight.getIDList())
        self._states = {
            s: "" for s in signals.tolist() if s >= 0 and network.signal_ids[s] in running
        }
        self.tracks: list[Track] = []
        self.steps: list[float] = []
        self.lights: list[list[tuple[int, str]]] = []  # by step, those that changed
        self.spoiled = np.zeros(len(edges), bool)  # by something that a replay leaves out
        self._open: dict[str, Track] = {}
        self._roads: dict[str, str] = {}
        self._arrivals: dict[str, float] = {}
        self._walked_on: set[str] = set()
        self.step()

    def note_arrivals(self) -> None:
        """Call after each of SUMO's steps."""
        for name in self._coordinator.arrived:
            self._arrivals[name] = self._coordinator.now

    def step(self) -> None:
        vehicle, now, earlier = self._api.vehicle, self._coordinator.now, self._roads
        names = vehicle.getIDList()
        self._roads = roads = dict(zip(names, map(vehicle.getRoadID, names), strict=True))
        for name in [name for name, road in roads.items() if earlier.get(name) != road]:
            if (road := roads[name]) and road[0] != ":":
                if name in self._open:
                    self._mark(name, road, now)
                elif road in self._names:
                    self._begin(name, now, has_entered=name in earlier)
        for name in [name for name in self._open if name not in roads]:
            self._end(name)
        self._arrivals.clear()
        self._read_lights()
        if len(self.steps) % PEOPLE_EVERY == 0:
            self._look_at_people()
        self.steps.append(now)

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
        stops = [stop.lane.rpartition("_")[0] for stop in vehicle.getStops(name)]
        if coordinator.ghosts.reason_of_type(driver.vtype):
            stops = list(driver.route)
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
        if leg <= track.legs[-1] or road not in self._network.edge_index:  # a script has moved it
            self._end(name)
            return
        since = vehicle.getLanePosition(name) / max(vehicle.getSpeed(name), 0.1)
        self._add_mark(track, leg, now - min(since, now - self.steps[-1]))
        skipped = driver.route[track.legs[-2] + 1 : leg]
        if road not in self._names or not self._names.issuperset(skipped):
            track.is_closed = True
            del self._open[name]

    def _end(self, name: str) -> None:
        track = self._open.pop(name)
        track.is_closed, route = True, track.vehicle.route
        if name not in self._arrivals:  # it teleports, or is removed
            self.spoiled[self._network.edge_index[route[track.legs[-1]]]] = True
        track.legs.append(len(route))
        track.times.append(self._arrivals.get(name, self._coordinator.now))
        track.wishes.append(1.0)
