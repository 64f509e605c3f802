"""Fits a vehicle in among SUMO's: at an exit, after a switch, and in a saved state."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from hybrid.coupling.handover.registry import Registry
from hybrid.macro.terms import safe_speed, secure_gap
from hybrid.record.vehicles import MacroVehicle, Place, VehicleType

LONGEST_OVERHANG = 25.0  # m that a vehicle beyond the lane's end may reach back into it
LOOK_BACK = 250.0  # m, in which the fastest follower can stop
SLACK = 0.02  # m, so that rounding never reads as a collision
STRADDLING = 0.3  # m off the middle of its lane


@dataclass(slots=True)
class Occupant:
    name: str
    vtype: VehicleType
    pos: float
    speed: float

    def room_before(self, vtype: VehicleType, pos: float) -> float:
        """Its net gap to a vehicle ahead of it."""
        return pos - vtype.length - self.vtype.min_gap - self.pos


def behind(
    leader: Occupant, vtype: VehicleType, pos: float, speed: float, keeps_pace: bool = False
) -> tuple[float, float]:
    """The nearest position and speed that are safe.

    It gives up speed first, so that a queue keeps its length. One that `keeps_pace` goes no slower
    than its leader, and falls back instead.
    """
    back = leader.pos - leader.vtype.length - vtype.min_gap - SLACK * (not keeps_pace)
    safe = safe_speed(vtype, max(back - pos, 0.0), leader.vtype, leader.speed)
    speed = min(speed, max(safe, leader.speed * keeps_pace))
    return min(pos, back - secure_gap(vtype, speed, leader.vtype, leader.speed)), speed


class Fitting:
    def __init__(self, registry: Registry) -> None:
        self._registry, self._network = registry, registry.scenario.network
        self._vehicle, self._lanes = registry.api.vehicle, registry.api.lane
        self._may_straddle = any(
            registry.scenario.options.number(name) > 0
            for name in ("lateral-resolution", "lanechange.duration")
        )

    def occupant(self, name: str, pos: float) -> Occupant:
        vtype = self._registry.vtypes[self._vehicle.getTypeID(name)]
        return Occupant(name, vtype, pos, self._vehicle.getSpeed(name))

    def _straddles(self, name: str) -> bool:
        is_aside = abs(self._vehicle.getLateralLanePosition(name)) > STRADDLING
        return is_aside or self._vehicle.getLateralSpeed(name) != 0

    def _reaching_into(self, lane: int) -> Iterator[Sequence[str]]:
        """Lists of vehicles, each from back to front."""
        network, on_lane = self._network, self._lanes.getLastStepVehicleIDs
        yield on_lane(network.lane_ids[lane])
        for other in (lane - 1, lane + 1) if self._may_straddle else ():
            if other in network.lanes_of(network.lane_edges[lane]):
                yield [*filter(self._straddles, on_lane(network.lane_ids[other]))]

    def neighbours(
        self, lane: int, pos: float, leads: Callable[[str], bool] = lambda _: False
    ) -> tuple[list[Occupant], list[Occupant]]:
        """The nearest leaders and followers. One that `leads` does so wherever it is."""
        leaders, followers = [], []
        for names in self._reaching_into(lane):
            last = None
            for name in names:
                if (own := self._vehicle.getLanePosition(name)) >= pos or leads(name):
                    leaders.append(self.occupant(name, own))
                    break
                last = name, own
            if last:
                followers.append(self.occupant(*last))
        return leaders, followers

    def _inside_junction(self, lane: int) -> list[Occupant]:
        """Those who have left the lane by any link, but whose backs may still be on it."""
        vias = [link[4] for link in self._lanes.getLinks(self._network.lane_ids[lane])]
        names = [name for via in vias if via for name in self._lanes.getLastStepVehicleIDs(via)[:1]]
        length = self._network.lane_lengths[lane]
        return [self.occupant(name, length + self._vehicle.getLanePosition(name)) for name in names]

    def look_across(self, macro_vehicle: MacroVehicle, place: Place) -> tuple[float, float]:
        """Slow one that SUMO has just got for its leader beyond the lane. Returns gap and speed."""
        vtype, speed = macro_vehicle.vtype, place.speed
        reach = secure_gap(vtype, speed, vtype, 0.0) + LONGEST_OVERHANG
        if self._network.lane_lengths[place.lane] - place.pos >= reach:
            return math.inf, speed
        name, gap = self._vehicle.getLeader(macro_vehicle.id, reach) or ("", 0.0)
        if not name:
            return math.inf, speed
        leader = self.occupant(name, 0.0)
        speed = min(speed, safe_speed(vtype, gap, leader.vtype, leader.speed))
        self._vehicle.setPreviousSpeed(macro_vehicle.id, speed, 0.0)
        return gap, speed

    def approach_speed(self, macro_vehicle: MacroVehicle, lane: int, pos: float) -> float:
        """Slow enough for whatever the junction ahead may ask."""
        if self._registry.is_on_last_edge(macro_vehicle):
            return math.inf
        braking = 2 * macro_vehicle.vtype.decel
        way = max(self._network.lane_lengths[lane] - pos - 1.0, 0.0)
        turning, beyond = self._registry.traffic.view.free_way_out(macro_vehicle.slot, lane)
        turning *= macro_vehicle.speed_factor
        return math.sqrt(braking * way + min(turning**2, braking * beyond))

    def _make_way(self, follower: Occupant, gap: float, vtype: VehicleType, speed: float) -> None:
        """Slow the follower to a safe speed, and its followers in turn."""
        while (safe := safe_speed(follower.vtype, gap, vtype, speed)) < follower.speed - SLACK:
            self._vehicle.setPreviousSpeed(follower.name, safe, 0.0)
            name, gap = self._vehicle.getFollower(follower.name, LOOK_BACK)
            if not name:
                return
            follower, vtype, speed = self.occupant(name, 0.0), follower.vtype, safe

    def squeeze_in(
        self, macro_vehicle: MacroVehicle, wish: Place, least: float, most: float = math.inf
    ) -> Place | None:
        """Hand it over wherever it has room between these positions, and slow those behind it."""
        registry, vtype, lane = self._registry, macro_vehicle.vtype, wish.lane
        pos = min(max(wish.pos, least), min(self._network.lane_lengths[lane], most) - SLACK)
        (leaders, followers), speed = self.neighbours(lane, pos), wish.speed
        for leader in leaders or self._inside_junction(lane):
            pos, speed = behind(leader, vtype, pos, speed)
        gaps = [follower.room_before(vtype, pos) for follower in followers]
        if min([pos, *gaps]) < 0:
            return None
        speed = min(speed, self.approach_speed(macro_vehicle, lane, pos))
        registry.add_to_sumo(macro_vehicle, place := Place(wish.time, lane, pos, speed))
        # What is on other lanes, across the junctions, only SUMO can tell.
        ahead, speed = self.look_across(macro_vehicle, place)
        if not followers and (found := self._vehicle.getFollower(macro_vehicle.id, LOOK_BACK))[0]:
            followers, gaps = [self.occupant(found[0], 0.0)], [found[1]]
        if min([ahead, *gaps]) < 0:
            registry.end_visit(macro_vehicle, place)
            return None
        for follower, gap in zip(followers, gaps, strict=True):
            self._make_way(follower, gap, vtype, speed)
        registry.traffic.add_distance(macro_vehicle.slot, pos - wish.pos)
        registry.end_leg(macro_vehicle, "handed over", place._replace(speed=speed))
        return place
