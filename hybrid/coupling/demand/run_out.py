"""How fast a vehicle may start, for the junctions within its braking distance."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hybrid.macro.terms import Edges
from hybrid.macro.traffic import MacroTraffic
from hybrid.record.vehicles import MacroVehicle
from hybrid.scenario.scenario import Scenario

NOT_YET = -1.0


class _Turn(NamedTuple):
    state: str  # SUMO's letter; empty at a signal
    link: int
    length: float  # across the junction
    speed: float  # the limit there
    next_speed: float
    next_length: float


class RunOut:
    def __init__(self, scenario: Scenario, traffic: MacroTraffic) -> None:
        self._traffic = traffic
        self._network, self._step = scenario.network, scenario.options.number("step-length")
        self._lengths = scenario.network.edges["length"]
        self._has_insides = not scenario.options.flag("no-internal-links")
        self._known: dict[tuple[int, int], tuple[_Turn, frozenset[int]] | None] = {}

    @cached_property
    def _first_links(self) -> list[int]:
        """By edge, and one more."""
        network = self._network
        origins = network.lanes["edge"][network.connections["from_lane"]]
        first: list[int] = origins.searchsorted(range(len(network.edges) + 1)).tolist()
        return first

    def _turn(self, origin: int, goal: int) -> tuple[_Turn, frozenset[int]] | None:
        """With the lanes that it can be taken from. None unless it is the same from each."""
        if (origin, goal) not in self._known:
            network, first = self._network, self._first_links
            links, lanes = network.connections[first[origin] : first[origin + 1]], network.lanes
            own = np.flatnonzero(lanes["edge"][links["to_lane"]] == goal)
            links = links[own]
            states = {"" if k["signal"] >= 0 else chr(k["state"]) for k in links}
            self._known[origin, goal] = None
            if len(states) == 1:
                length = float(links["length"][0]) * self._has_insides
                beyond = float(lanes["speed"][links["to_lane"][0]]), network.edges["length"][goal]
                link = first[origin] + int(own[0])
                turn = _Turn(states.pop(), link, length, float(links["speed"][0]), *beyond)
                self._known[origin, goal] = turn, frozenset(links["from_lane"].tolist())
        return self._known[origin, goal]

    def first_lane_on(self, route: Edges, otherwise: int) -> int:
        """The rightmost that leads on along the route."""
        found = self._turn(int(route[0]), int(route[1])) if len(route) > 1 else None
        return min(found[1]) if found else otherwise

    def braking_distance(self, speed: float, decel: float) -> float:
        return speed * (speed / (2 * decel) + self._step)

    def speed(
        self,
        vehicle: MacroVehicle,
        route: Edges,
        lanes: frozenset[int],
        way: float,
        wish: float,
        sees_lights: bool,
    ) -> float | None:
        """The most that it may be, `way` before the end of any of the `lanes`, or of the best.

        None if that depends on the lane that it will get, or on a light that only SUMO has.
        NOT_YET if it depends on one of the continuum's, which cannot be read while that moves.
        """
        decel, factor = vehicle.vtype.decel, vehicle.speed_factor
        lag = decel * self._step / 2

        def smoothly_to(speed: float) -> float:
            return math.sqrt((speed + lag) ** 2 + 2 * decel * way) - lag

        def slowing_to(speed: float) -> float:
            """In whole steps, of which the one of its insertion is the first."""
            if way < speed * self._step:
                return speed
            steps = max((smoothly_to(speed) - speed) // (2 * lag), 0.0) + 1
            spare = way / self._step - steps * (speed + (steps - 1) * lag)
            return speed + 2 * lag * steps + max(spare, 0.0) / steps

        for leg in range(1, len(route)):
            if way >= self.braking_distance(wish, decel):
                break
            turn, from_lanes = self._turn(int(route[leg - 1]), int(route[leg])) or (None, lanes)
            if turn is None or (lanes & from_lanes and not lanes <= from_lanes):
                return None
            if not (state := turn.state):
                sections, edge = self._traffic.roads.sections, route[leg - 1]
                if not sections.macro[edge] or sections.stop[edge] < self._lengths[edge]:
                    return None
                if not sees_lights:
                    return NOT_YET
                state = self._traffic.view.light(turn.link)
            if not state.isupper() or (lanes and not lanes <= from_lanes):
                return min(wish, smoothly_to(0.0))
            if turn.length:
                wish = min(wish, slowing_to(turn.speed * factor))
            way, lanes = way + turn.length, frozenset()
            wish = min(wish, slowing_to(turn.next_speed * factor))
            way += turn.next_length
        return wish
