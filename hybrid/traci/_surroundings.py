"""What lies ahead of a vehicle and behind it, on both levels."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

from hybrid.traci._domain import UNSET
from hybrid.traci._session import Session

RIGHT, LEADERS, BLOCKERS = 1, 2, 4  # the bits of getNeighbors' mode
Neighbour = tuple[str, float]  # id and net gap


class Step(NamedTuple):
    """A lane on a vehicle's way."""

    lane: str
    start: float  # m from the vehicle's front to the lane's start


class Surroundings:
    """Reads through the domains, which know both levels. So it moves nobody between them."""

    def __init__(self, session: Session) -> None:
        self._session, self._lanes = session, session.api.lane

    @property
    def _vehicles(self) -> Any:
        return self._session.domains["vehicle"]

    def _on(self, lane: str) -> list[tuple[str, float]]:
        """Ids and positions, from back to front."""
        names = self._session.domains["lane"].getLastStepVehicleIDs(lane)
        return [(name, self._vehicles.getLanePosition(name)) for name in names]

    def _link(self, lane: str, edge: str, or_beside: bool) -> tuple[str, Any] | None:
        """The link towards an edge, and the lane that it leaves."""
        lanes, (own_edge, _, number) = [lane], lane.rpartition("_")
        if or_beside:
            numbers = range(self._session.api.edge.getLaneNumber(own_edge))
            lanes = [f"{own_edge}_{n}" for n in sorted(numbers, key=lambda n: abs(n - int(number)))]
        links = ((own, link) for own in lanes for link in self._lanes.getLinks(own))
        return next((found for found in links if found[1][0].rpartition("_")[0] == edge), None)

    def _way(
        self, name: str, lane: str, or_beside: bool = False
    ) -> Iterator[tuple[Step, tuple[str, Any] | None]]:
        """The lanes along its route from `lane` on, each with the link that leaves it."""
        vehicles = self._vehicles
        onward = list(vehicles.getRoute(name)[vehicles.getRouteIndex(name) + 1 :])
        start = -vehicles.getLanePosition(name)
        while lane:
            found = self._link(lane, onward[0], or_beside) if onward else None
            yield Step(lane, start), found
            start += self._lanes.getLength(lane)
            lane = found[1][4] or found[1][0] if found else ""
            del onward[: lane[:1] != ":"]

    def next_turn(self, name: str, lane: str) -> str:
        """SUMO's letter for the direction of the link ahead, if there is one."""
        _, found = next(self._way(name, lane))
        return found[1][6] if found else ""

    def leader(self, name: str, lane: str, reach: float) -> Neighbour | None:
        vehicles = self._vehicles
        reach = reach if reach > 0 else self._braking_distance(name)
        for (own, start), _ in self._way(name, lane):
            if start > reach:
                break
            for other, pos in self._on(own):
                if other != name and start + pos >= 0:
                    return other, start + pos - vehicles.getLength(other) - vehicles.getMinGap(name)
        return None

    @cached_property
    def _feeders(self) -> dict[str, list[str]]:
        feeders: dict[str, list[str]] = {}
        for lane in self._lanes.getIDList():
            for link in self._lanes.getLinks(lane):
                feeders.setdefault(link[4] or link[0], []).append(lane)
        return feeders

    def follower(self, name: str, lane: str, reach: float) -> Neighbour | None:
        vehicles, found = self._vehicles, []
        reach = reach if reach > 0 else 2 * self._braking_distance(name)
        steps, seen = [Step(lane, -vehicles.getLanePosition(name))], {lane}
        for own, start in steps:
            behind = [one for one in self._on(own) if one[0] != name and start + one[1] < 0]
            if behind:
                other, pos = behind[-1]
                found.append(
                    (other, -start - pos - vehicles.getLength(name) - vehicles.getMinGap(other))
                )
            elif -start < reach:
                feeders = [one for one in self._feeders.get(own, ()) if one not in seen]
                seen.update(feeders)
                steps += [Step(one, start - self._lanes.getLength(one)) for one in feeders]
        return min(found, key=lambda one: one[1], default=None)

    def _braking_distance(self, name: str, leader_speed: float = 0.0) -> float:
        vehicles = self._vehicles
        speed = vehicles.getSpeed(name)
        return float(
            speed * vehicles.getTau(name)
            + (speed**2 - leader_speed**2) / (2 * vehicles.getDecel(name))
        )

    def beside(self, name: str, mode: int) -> Neighbour | None:
        edge, _, number = self._vehicles.getLaneID(name).rpartition("_")
        side = int(number) + (-1 if mode & RIGHT else 1)
        if not 0 <= side < self._session.api.edge.getLaneNumber(edge):
            return None
        found = (self.leader if mode & LEADERS else self.follower)(name, f"{edge}_{side}", 0.0)
        if found and mode & BLOCKERS:
            back, front = (name, found[0]) if mode & LEADERS else (found[0], name)
            needed = self._braking_distance(back, self._vehicles.getSpeed(front))
            return found if found[1] < max(needed, 0.0) else None
        return found

    def distance_to(self, name: str, edge: str, pos: float) -> float:
        way = self._way(name, self._vehicles.getLaneID(name), or_beside=True)
        ahead = (start + pos for (lane, start), _ in way if lane.rpartition("_")[0] == edge)
        return next((metres for metres in ahead if metres >= 0), UNSET)

    @cached_property
    def _lights(self) -> dict[tuple[str, str], tuple[str, int]]:
        """By the lanes before and after a link, its signal and index."""
        signals = self._session.api.trafficlight
        return {
            (link[0], link[1]): (name, index)
            for name in signals.getIDList()
            for index, links in enumerate(signals.getControlledLinks(name))
            for link in links
        }

    def signals_ahead(self, name: str) -> Iterator[tuple[str, int, float, str]]:
        for (lane, start), found in self._way(name, self._vehicles.getLaneID(name), or_beside=True):
            if found and (light := self._lights.get((found[0], found[1][0]))):
                yield *light, start + self._lanes.getLength(lane), found[1][5]
