"""Puts the continuum's vehicles into SUMO wherever they are, when their road turns micro."""

import math

from hybrid.coupling.handover.registry import Registry
from hybrid.coupling.handover.reinjection import LONGEST_OVERHANG, Other, Reinjection
from hybrid.macro.terms import IN_BETWEEN, safe_speed, secure_gap
from hybrid.macro.traffic import MacroTraffic
from hybrid.micro.api import SumoApi
from hybrid.record.vehicles import MacroVehicle, Place, VehicleType
from hybrid.scenario.net import CLASS_BITS, Network
from hybrid.scenario.regions import Sections

LOOK_BACK = 250.0  # m, in which the fastest follower can stop
SLACK = 0.01  # m, so that rounding never reads as a collision
PATIENCE = 20.0  # s without a gap, after which a vehicle also looks one edge further on


class Disaggregation:
    """A vehicle for which SUMO has no room yet stays with the continuum and tries every step."""

    def __init__(
        self,
        api: SumoApi,
        network: Network,
        traffic: MacroTraffic,
        registry: Registry,
        reinjection: Reinjection,
    ) -> None:
        self._vehicle, self._network, self._traffic = api.vehicle, network, traffic
        self._lanes, self._registry, self._reinjection = api.lane, registry, reinjection
        self.unplaced: dict[str, tuple[MacroVehicle, Place]] = {}

    def _length(self, lane: int) -> float:
        return float(self._network.edges["length"][self._network.lanes["edge"][lane]])

    def approach_speed(self, macro_vehicle: MacroVehicle, place: Place) -> float:
        """Slow enough for whatever the junction ahead may ask."""
        decel = macro_vehicle.vtype.decel
        way = max(self._length(place.lane) - place.pos - 1.0, 0.0)
        if self._is_on_last_edge(macro_vehicle):
            return math.inf
        if (way_out := self._traffic.view.free_way_out(macro_vehicle.slot, place.lane)) is None:
            return math.sqrt(2 * decel * way)
        turning, beyond = way_out[0] * macro_vehicle.speed_factor, way_out[1]
        return math.sqrt(2 * decel * way + min(turning**2, 2 * decel * beyond))

    def _make_way(self, follower: Other, gap: float, vtype: VehicleType, speed: float) -> None:
        """Slow the follower to a safe speed, and its followers in turn."""
        while (safe := safe_speed(follower.vtype, gap, vtype, speed)) < follower.speed - SLACK:
            self._vehicle.setPreviousSpeed(follower.name, safe, 0.0)
            name, gap = self._vehicle.getFollower(follower.name, LOOK_BACK)
            if not name:
                return
            follower, vtype, speed = self._reinjection.other(name, 0.0), follower.vtype, safe

    def _inside_junction(self, lane: int, length: float) -> list[Other]:
        """Those who have left the lane by any link, but whose backs may still be on it."""
        vias = [link[4] for link in self._lanes.getLinks(self._network.lane_ids[lane])]
        names = [name for via in vias if via for name in self._lanes.getLastStepVehicleIDs(via)[:1]]
        return [
            self._reinjection.other(n, length + self._vehicle.getLanePosition(n)) for n in names
        ]

    def put(
        self, macro_vehicle: MacroVehicle, wish: Place, least_pos: float, behind: float = math.inf
    ) -> Place | None:
        """It gives up speed rather than position, so that a queue keeps its length."""
        vtype, length = macro_vehicle.vtype, self._length(wish.lane)
        pos = min(max(wish.pos, least_pos), length - SLACK, behind - SLACK)
        leaders, followers = self._reinjection.neighbours(wish.lane, pos)
        leaders = leaders or self._inside_junction(wish.lane, length)
        backs = [leader.pos - leader.vtype.length - vtype.min_gap - SLACK for leader in leaders]
        pos = min([pos, *backs])
        gaps = [pos - vtype.length - other.vtype.min_gap - other.pos for other in followers]
        if min([pos, *gaps]) < 0:
            return None
        speed = min(wish.speed, self.approach_speed(macro_vehicle, wish._replace(pos=pos)))
        for leader, back in zip(leaders, backs, strict=True):
            speed = min(speed, safe_speed(vtype, back - pos, leader.vtype, leader.speed))
        place = Place(wish.time, wish.lane, pos, speed)
        self._registry.add_to_sumo(macro_vehicle, place)
        # What is on other lanes, across the junctions, only SUMO can tell.
        reach = secure_gap(vtype, speed, vtype, 0.0) + LONGEST_OVERHANG
        name, gap = self._vehicle.getLeader(macro_vehicle.id, reach) or ("", 0.0)
        follower_id, room = (
            ("", 0.0) if followers else self._vehicle.getFollower(macro_vehicle.id, LOOK_BACK)
        )
        if (name and gap < 0) or (follower_id and room < 0):
            self._registry.end_visit(macro_vehicle, place)
            return None
        if name:
            leader = self._reinjection.other(name, 0.0)
            speed = min(speed, safe_speed(vtype, gap, leader.vtype, leader.speed))
            self._vehicle.setPreviousSpeed(macro_vehicle.id, speed, 0.0)
        if follower_id:
            followers, gaps = [self._reinjection.other(follower_id, 0.0)], [room]
        for follower, gap in zip(followers, gaps, strict=True):
            self._make_way(follower, gap, vtype, speed)
        self._traffic.add_distance(macro_vehicle.slot, pos - wish.pos)
        self._registry.end_leg(macro_vehicle, "handed over", place._replace(speed=speed))
        return place

    def retry(self, now: float, sections: Sections) -> None:
        for name, (macro_vehicle, wish) in list(self.unplaced.items()):
            edge = self._network.lanes["edge"][wish.lane]
            if sections.macro[edge] and sections.start[edge] <= wish.pos <= sections.stop[edge]:
                self._traffic.place(macro_vehicle.slot, wish.lane, wish.pos, wish.speed, IN_BETWEEN)
            elif not self._put_in_a_gap(macro_vehicle, wish._replace(time=now), sections):
                if now - wish.time > PATIENCE and not self._is_on_last_edge(macro_vehicle):
                    self.unplaced[name] = macro_vehicle, self._one_edge_on(macro_vehicle, wish, now)
                continue
            del self.unplaced[name]

    def _is_on_last_edge(self, macro_vehicle: MacroVehicle) -> bool:
        return self._registry.route_leg(macro_vehicle) == len(macro_vehicle.route) - 1

    def _open_lanes(self, macro_vehicle: MacroVehicle, edge: int) -> list[int]:
        permissions = self._traffic.roads.permissions
        own = CLASS_BITS.get(macro_vehicle.vtype.vehicle_class, -1)
        lanes = self._network.lanes_of(edge)
        return [lane for lane in lanes if permissions(lane) & own] or list(lanes)

    def _one_edge_on(self, macro_vehicle: MacroVehicle, wish: Place, now: float) -> Place:
        self._traffic.add_distance(macro_vehicle.slot, self._length(wish.lane) - wish.pos)
        self._traffic.skip_edge(macro_vehicle.slot)
        edge = self._network.edge_index[
            macro_vehicle.route[self._registry.route_leg(macro_vehicle)]
        ]
        return Place(now, self._open_lanes(macro_vehicle, edge)[0], 0.0, wish.speed)

    def _put_in_a_gap(self, macro_vehicle: MacroVehicle, wish: Place, sections: Sections) -> bool:
        edge, vtype = self._network.lanes["edge"][wish.lane], macro_vehicle.vtype
        # On an edge with a macro section it must stay on its own side of that.
        on_exit_apron = sections.macro[edge] and wish.pos > sections.stop[edge]
        first = sections.stop[edge] + SLACK if on_exit_apron else vtype.length
        for lane in self._open_lanes(macro_vehicle, edge):
            if self.put(macro_vehicle, wish._replace(lane=lane), first):
                return True
        return False
