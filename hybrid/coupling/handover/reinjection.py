"""From the continuum back into SUMO, only ever into a safe gap."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from hybrid.coupling.handover.aggregation import Aggregation
from hybrid.coupling.handover.registry import Registry
from hybrid.macro.terms import safe_speed, secure_gap
from hybrid.macro.traffic import MacroTraffic
from hybrid.micro.api import SumoApi
from hybrid.record.vehicles import MacroVehicle, Place, VehicleType
from hybrid.scenario.scenario import Scenario

LONGEST_OVERHANG = 25.0  # m that a vehicle beyond the lane's end may reach back into it


class Other(NamedTuple):
    """A vehicle in SUMO that a newcomer must keep clear of."""

    name: str
    pos: float
    speed: float
    vtype: VehicleType


class Reinjection:
    def __init__(
        self,
        api: SumoApi,
        scenario: Scenario,
        traffic: MacroTraffic,
        registry: Registry,
        aggregation: Aggregation,
        step: float,
    ) -> None:
        self._api, self._traffic = api, traffic
        self._registry, self._aggregation = registry, aggregation
        self._network, self._step = scenario.network, step
        self._lane_edge: list[int] = scenario.network.lanes["edge"].tolist()
        self._lengths: list[float] = scenario.network.edges["length"].tolist()
        options = scenario.options
        self._straddling = any(
            options.number(name) > 0 for name in ("lateral-resolution", "lanechange.duration")
        )

    def other(self, name: str, pos: float) -> Other:
        vehicle = self._api.vehicle
        return Other(
            name, pos, vehicle.getSpeed(name), self._registry.vtypes[vehicle.getTypeID(name)]
        )

    def _occupants(self, lane: int) -> Iterator[tuple[str, ...]]:
        """Lists of the vehicles that reach into a lane, each from back to front."""
        on_lane, ids = self._api.lane.getLastStepVehicleIDs, self._network.lane_ids
        yield on_lane(ids[lane])
        for side in (-1, 1) if self._straddling else ():
            if lane + side in self._network.lanes_of(self._lane_edge[lane]):
                vehicle = self._api.vehicle
                yield tuple(
                    name
                    for name in on_lane(ids[lane + side])
                    if abs(vehicle.getLateralLanePosition(name)) > 0.3
                    or vehicle.getLateralSpeed(name)
                )

    def neighbours(self, lane: int, pos: float, edge: str = "") -> tuple[list[Other], list[Other]]:
        """The nearest leaders and followers. Whoever just left the `edge`'s section leads."""
        leaders, followers = [], []
        for names in self._occupants(lane):
            behind = None
            for name in names:
                own = self._api.vehicle.getLanePosition(name)
                if own >= pos or self._aggregation.is_leaving(name, edge):
                    leaders.append(self.other(name, own))
                    break
                behind = name, own
            if behind:
                followers.append(self.other(*behind))
        return leaders, followers

    def fit(
        self,
        vtype: VehicleType,
        wish: Place,
        least_pos: float,
        others: tuple[list[Other], list[Other]],
    ) -> Place | None:
        """The safe place nearest to the wish, between `least_pos` and its position."""
        pos, speed = wish.pos, wish.speed
        leaders, followers = others
        for leader in leaders:
            back = leader.pos - leader.vtype.length - vtype.min_gap
            speed = min(
                speed, max(leader.speed, safe_speed(vtype, back - pos, leader.vtype, leader.speed))
            )
            pos = min(pos, back - secure_gap(vtype, speed, leader.vtype, leader.speed))
        for follower in followers:
            gap = pos - vtype.length - follower.vtype.min_gap - follower.pos
            if gap < secure_gap(follower.vtype, follower.speed, vtype, speed):
                return None
        return Place(wish.time, wish.lane, pos, speed) if pos >= least_pos - 1e-6 else None

    def offer(self, macro_vehicle: MacroVehicle, crossing: Place, now: float) -> None:
        """Hand over a vehicle that reached the exit at `crossing`, if SUMO has room for it."""
        vtype, (time, lane, stop, speed) = macro_vehicle.vtype, crossing
        edge = self._lane_edge[lane]
        length, edge_id = self._lengths[edge], self._network.edge_ids[edge]
        can_stop_from = length - speed**2 / (2 * vtype.decel) - 1.0
        pos = max(min(stop + speed * (now - time), can_stop_from), stop)
        speed = min(speed, math.sqrt(2 * vtype.decel * max(length - pos - 1.0, 0.0)))
        others = self.neighbours(lane, stop, edge_id)
        # The lane is empty in SUMO before the exit, so a step's way of it is free to use.
        pace = min([speed, *(leader.speed for leader in others[0])])
        start = self._traffic.roads.sections.start.item(edge)
        least_pos = stop - min(pace * self._step, 0.5 * (stop - start))
        place = self.fit(vtype, Place(now, lane, pos, speed), least_pos, others)
        if place is not None:
            self._traffic.release(macro_vehicle.slot, time, crossing.speed, place.pos, place.speed)
            self.hand_over(macro_vehicle, place, bool(others[0]), length)
            self._aggregation.released[macro_vehicle.id] = edge_id

    def hand_over(
        self, macro_vehicle: MacroVehicle, place: Place, has_leader: bool, length: float
    ) -> None:
        self._registry.add_to_sumo(macro_vehicle, place)
        vtype, vehicle = macro_vehicle.vtype, self._api.vehicle
        reach = secure_gap(vtype, place.speed, vtype, 0.0) + LONGEST_OVERHANG
        if not has_leader and length - place.pos < reach:
            name, gap = vehicle.getLeader(macro_vehicle.id, reach) or ("", 0.0)
            if name:
                leader = self.other(name, 0.0)
                speed = min(place.speed, safe_speed(vtype, gap, leader.vtype, leader.speed))
                vehicle.setPreviousSpeed(macro_vehicle.id, speed, 0.0)
        self._registry.end_leg(macro_vehicle, "handed over", place)
