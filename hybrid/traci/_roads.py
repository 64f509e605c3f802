"""The edge and lane domains, with the vehicles of both levels."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from hybrid.micro.own_ids import TRACE
from hybrid.traci._domain import Domain
from hybrid.traci._foes import Foes
from hybrid.traci._session import EMISSION_GETTERS

CHANGING_THE_ROAD = ("setMaxSpeed", "setAllowed", "setDisallowed")
UNKNOWN_TO_THE_CONTINUUM = ("setFriction", "setLength", "setChangePermissions")


class Roads(Domain):
    """What edges and lanes have in common. An edge is treated as the list of its lanes."""

    def _lanes(self, name: str) -> Sequence[int]:
        """Empty for what lies inside a junction."""
        raise NotImplementedError

    def _travel_time(self, length: float, speed: float) -> float:
        raise NotImplementedError

    def _edges(self, name: str) -> list[int]:
        return [self._network.lane_edges[lane] for lane in self._lanes(name)[:1]]

    def _length(self, name: str) -> float:
        return float(self._network.edges["length"][self._edges(name)[0]])

    def _sum(self, column: np.ndarray, name: str) -> Any:
        return sum(map(column.item, self._lanes(name)))

    def _macro_count(self, name: str) -> int:
        count: int = self._sum(self._session.view.frame.lanes.vehicles, name)
        return count

    def getLastStepVehicleNumber(self, name: str) -> int:
        return int(self._sumo.getLastStepVehicleNumber(name) + self._macro_count(name))

    def getLastStepHaltingNumber(self, name: str) -> int:
        sumos = self._sumo.getLastStepHaltingNumber(name)
        return int(sumos + self._sum(self._session.view.frame.lanes.halting, name))

    def getLastStepVehicleIDs(self, name: str) -> tuple[str, ...]:
        if not self._macro_count(name):
            return tuple(self._sumo.getLastStepVehicleIDs(name))
        return tuple(one for lane in self._lanes(name) for one in self._occupants(lane))

    def _occupants(self, lane: int) -> list[str]:
        """From back to front."""
        api, frame = self._session.api, self._session.view.frame
        rows, names = frame.rows_on(lane), frame.names
        ours = [names[row] for row in rows.tolist()]
        if sumos := api.lane.getLastStepVehicleIDs(self._network.lane_ids[lane]):
            places = dict(zip(ours, frame.cars["pos"][rows].tolist(), strict=True))
            places |= {one: api.vehicle.getLanePosition(one) for one in sumos}
            return sorted(places, key=places.__getitem__)
        return ours

    def _total_length(self, name: str) -> float:
        sumos = map(self._session.api.vehicle.getLength, self._sumo.getLastStepVehicleIDs(name))
        return float(sum(sumos) + self._sum(self._session.view.frame.lanes.length, name))

    def getLastStepLength(self, name: str) -> float:
        if not self._macro_count(name):
            return float(self._sumo.getLastStepLength(name))
        return self._total_length(name) / self.getLastStepVehicleNumber(name)

    def getLastStepOccupancy(self, name: str) -> float:
        if self._macro_count(name):
            room = len(self._lanes(name)) * self._length(name)
            return min(self._total_length(name) / room, 1.0)
        occupancy: float = self._sumo.getLastStepOccupancy(name)
        # Occupancy proxies leave a trace on an empty lane.
        return 0.0 if self._session.has_been_hybrid and abs(occupancy) < 10 * TRACE else occupancy

    def getLastStepMeanSpeed(self, name: str) -> float:
        """By SUMO's rule, an empty lane counts as one vehicle at the limit."""
        if not self._macro_count(name):
            return float(self._sumo.getLastStepMeanSpeed(name))
        sums, sumo, total, count = self._session.view.frame.lanes, self._session.api.lane, 0.0, 0
        for lane in self._lanes(name):
            lane_id, ours = self._network.lane_ids[lane], sums.vehicles.item(lane)
            if sumos := sumo.getLastStepVehicleNumber(lane_id) or int(not ours):
                total += sumos * sumo.getLastStepMeanSpeed(lane_id)
            total, count = total + sums.speed.item(lane), count + ours + sumos
        return total / count

    def getTraveltime(self, name: str) -> float:
        if not self._macro_count(name):
            return float(self._sumo.getTraveltime(name))
        return self._travel_time(self._length(name), self.getLastStepMeanSpeed(name))

    def _forward(self, method: str, sumos: Callable[..., Any]) -> Callable[..., Any]:
        session = self._session

        def emitted(name: str) -> Any:
            rows = [row for lane in self._lanes(name) for row in session.view.frame.rows_on(lane)]
            return sumos(name) + float(session.emissions(session.view.frame, method)[rows].sum())

        def in_detail(name: str) -> Any:
            session.detail.need(self._edges(name))
            return sumos(name)

        def change(name: str, *arguments: Any) -> None:
            sumos(name, *arguments)
            if method in CHANGING_THE_ROAD:
                self._door.lanes_changed(self._lanes(name))
                session.view.look_again()
            else:
                session.detail.need(self._edges(name), np.inf)

        if method in EMISSION_GETTERS:
            return emitted
        if method == "getNoiseEmission":
            return in_detail
        return change if method in CHANGING_THE_ROAD + UNKNOWN_TO_THE_CONTINUUM else sumos

    def getWaitingTime(self, name: str) -> float:
        return float(sum(map(self._session.waiting.waiting_time, self.getLastStepVehicleIDs(name))))

    def getPendingVehicles(self, name: str) -> tuple[str, ...]:
        lanes, depart_lane = self._lanes(name), self._record.macro.depart_lane
        ours = [one.id for one in self._session.view.waiting() if depart_lane(one.slot) in lanes]
        pending = (*ours, *self._sumo.getPendingVehicles(name))
        # For a lane, SUMO lists only the vehicle that has tried it.
        return pending[:1] if ours and self._name == "lane" else pending


class Lanes(Roads):
    def _lanes(self, name: str) -> Sequence[int]:
        lane = self._network.lane_index.get(name)
        return () if lane is None else (lane,)

    def _travel_time(self, length: float, speed: float) -> float:
        return length / speed if speed else 1e6

    @cached_property
    def _foes(self) -> Foes:
        return Foes(self._record, self._session.view)

    def getLinks(self, name: str, extended: bool = True) -> Any:
        links = self._sumo.getLinks(name)
        for lane in self._lanes(name) if self._record.registry.by_id else ():
            links = tuple(self._foes.completed(lane, link) for link in links)
        return links if extended else [link[:4] for link in links]


class Edges(Roads):
    def _lanes(self, name: str) -> Sequence[int]:
        edge = self._network.edge_index.get(name)
        return () if edge is None else self._network.lanes_of(edge)

    def _travel_time(self, length: float, speed: float) -> float:
        return length / max(speed, 1e-3)

    def macro_travel_times(self, least_ratio: float) -> Iterator[tuple[str, float]]:
        """Of the edges whose macro vehicles take that much longer than at the limit."""
        cars, network = self._session.view.frame.cars, self._network
        edge, size = network.lanes["edge"][cars["lane"]], len(network.edges)
        at_the_limit = np.bincount(edge, minlength=size) * network.edges["speed"]
        is_slow = least_ratio * np.bincount(edge, cars["speed"], size) < at_the_limit
        for index in np.flatnonzero(is_slow).tolist():
            yield network.edge_ids[index], self.getTraveltime(network.edge_ids[index])
