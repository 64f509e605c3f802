"""The edge and lane domains, with the vehicles of both levels."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from hybrid.coupling.occupation import TRACE
from hybrid.record.vehicles import HALTING_SPEED
from hybrid.traci._domain import Domain
from hybrid.traci._session import EMISSION_GETTERS

CHANGING_THE_ROAD = ("setMaxSpeed", "setAllowed", "setDisallowed")
UNKNOWN_TO_THE_CONTINUUM = ("setFriction", "setLength", "setChangePermissions")


class Occupant(NamedTuple):
    pos: float
    name: str
    speed: float
    length: float


def _mean(values: Sequence[float], otherwise: float) -> float:
    return sum(values) / len(values) if values else otherwise


class Roads(Domain):
    """What edges and lanes have in common. An edge is treated as the list of its lanes."""

    def _lanes(self, name: str) -> Sequence[int]:
        """Empty for what lies inside a junction."""
        raise NotImplementedError

    def _travel_time(self, length: float, speed: float) -> float:
        raise NotImplementedError

    def _edges(self, name: str) -> list[int]:
        return [self._session.view.lane_edge[lane] for lane in self._lanes(name)[:1]]

    def _length(self, lane: int) -> float:
        return float(self._network.edges["length"][self._session.view.lane_edge[lane]])

    def _occupants(self, lane: int) -> list[Occupant]:
        """From back to front."""
        api, vehicle = self._session.api, self._session.api.vehicle
        found = [
            Occupant(seen.pos, seen.macro_vehicle.id, seen.speed, seen.macro_vehicle.vtype.length)
            for seen in reversed(self._session.view.on_lane(lane))
        ]
        for name in api.lane.getLastStepVehicleIDs(self._network.lane_ids[lane]):
            speed, length = vehicle.getSpeed(name), vehicle.getLength(name)
            found.append(Occupant(vehicle.getLanePosition(name), name, speed, length))
        return sorted(found, key=lambda one: one.pos)

    def _mean_speed(self, lanes: Sequence[int]) -> float:
        """By SUMO's rule, an empty lane counts as one vehicle at the limit."""
        limit, speeds = self._session.api.lane.getMaxSpeed, []
        for lane in lanes:
            own = [one.speed for one in self._occupants(lane)]
            speeds += own or [limit(self._network.lane_ids[lane])]
        return _mean(speeds, 0.0)

    def _reading(self, method: str) -> Callable[[Sequence[int]], Any] | None:
        def everyone(lanes: Sequence[int]) -> list[Occupant]:
            return [one for lane in lanes for one in self._occupants(lane)]

        def occupancy(lanes: Sequence[int]) -> float:
            covered = sum(one.length for one in everyone(lanes))
            return min(covered / (len(lanes) * self._length(lanes[0])), 1.0)

        readings: dict[str, Callable[[Sequence[int]], Any]] = {
            "getLastStepVehicleIDs": lambda lanes: tuple(one.name for one in everyone(lanes)),
            "getLastStepVehicleNumber": lambda lanes: len(everyone(lanes)),
            "getLastStepHaltingNumber": lambda lanes: sum(
                one.speed < HALTING_SPEED for one in everyone(lanes)
            ),
            "getLastStepLength": lambda lanes: _mean([one.length for one in everyone(lanes)], 0.0),
            "getLastStepMeanSpeed": self._mean_speed,
            "getLastStepOccupancy": occupancy,
            "getTraveltime": lambda lanes: self._travel_time(
                self._length(lanes[0]), self._mean_speed(lanes)
            ),
        }
        return readings.get(method)

    def _forward(self, method: str, sumos: Callable[..., Any]) -> Callable[..., Any]:
        session, reading = self._session, self._reading(method)

        def read(name: str) -> Any:
            if reading and any(session.view.on_edge(edge) for edge in self._edges(name)):
                return reading(self._lanes(name))
            return sumos(name)

        def emitted(name: str) -> Any:
            seen = [one for lane in self._lanes(name) for one in session.view.on_lane(lane)]
            return sumos(name) + session.emission(seen, method)

        def in_detail(name: str) -> Any:
            session.detail.need(self._edges(name))
            return sumos(name)

        def change(name: str, *arguments: Any) -> None:
            sumos(name, *arguments)
            if method in CHANGING_THE_ROAD:
                self._coordinator.triggers.read_lanes(self._lanes(name))
                session.view.look_again()
            else:
                session.detail.need(self._edges(name), np.inf)

        if reading:
            return read
        if method in EMISSION_GETTERS:
            return emitted
        if method == "getNoiseEmission":
            return in_detail
        return change if method in CHANGING_THE_ROAD + UNKNOWN_TO_THE_CONTINUUM else sumos

    def getWaitingTime(self, name: str) -> float:
        return float(sum(map(self._session.waiting.waiting_time, self.getLastStepVehicleIDs(name))))

    def getPendingVehicles(self, name: str) -> tuple[str, ...]:
        lanes, depart_lane = self._lanes(name), self._coordinator.macro.depart_lane
        ours = [one.id for one in self._session.view.waiting() if depart_lane(one.slot) in lanes]
        pending = (*ours, *self._sumo.getPendingVehicles(name))
        # For a lane, SUMO lists only the vehicle that has tried it.
        return pending[:1] if ours and self._name == "lane" else pending


class Lanes(Roads):
    def _lanes(self, name: str) -> Sequence[int]:
        return [self._network.lane_index[name]] if name in self._network.lane_index else []

    def _travel_time(self, length: float, speed: float) -> float:
        return length / speed if speed else 1e6

    def _forward(self, method: str, sumos: Callable[..., Any]) -> Callable[..., Any]:
        def without_trace(name: str) -> float:
            """Occupancy proxies leave one on an empty lane."""
            occupancy: float = sumos(name)
            is_trace = self._session.has_been_hybrid and abs(occupancy) < 10 * TRACE
            return 0.0 if is_trace else occupancy

        return super()._forward(method, without_trace if method.endswith("Occupancy") else sumos)

    def getLinks(self, name: str, extended: bool = True) -> Any:
        links = self._sumo.getLinks(name)
        return links if extended else [link[:4] for link in links]


class Edges(Roads):
    def _lanes(self, name: str) -> Sequence[int]:
        edge = self._network.edge_index.get(name)
        return [] if edge is None else self._network.lanes_of(edge)

    def _travel_time(self, length: float, speed: float) -> float:
        return length / max(speed, 1e-3)

    def macro_travel_times(self, least_ratio: float) -> Iterator[tuple[str, float]]:
        """Of the edges whose macro vehicles take that much longer than at the limit."""
        cars, network = self._coordinator.macro.locate(), self._network
        edge, size = network.lanes["edge"][cars.lane], len(network.edges)
        at_the_limit = np.bincount(edge, minlength=size) * network.edges["speed"]
        is_slow = least_ratio * np.bincount(edge, cars.speed, size) < at_the_limit
        for index in np.flatnonzero(is_slow).tolist():
            yield network.edge_ids[index], self.getTraveltime(network.edge_ids[index])
