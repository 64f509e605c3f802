"""Puts the continuum's vehicles into SUMO wherever they are, when their road turns micro."""

import math
from typing import Any

from hybrid.coupling.events import Place
from hybrid.coupling.exits import LONGEST_OVERHANG, Exits, Other, safe_speed, secure_gap
from hybrid.coupling.kinds import Kind
from hybrid.coupling.roster import Roster, Traveller
from hybrid.macro.continuum import Continuum
from hybrid.macro.traffic.records import IN_BETWEEN, NONE
from hybrid.network.net import CLASS_BITS, Network
from hybrid.network.regions import Sections

LOOK_BACK = 250.0  # m, in which the fastest follower can stop
SLACK = 0.01  # m, so that rounding never reads as a collision
PATIENCE = 20.0  # s without a gap, after which a vehicle also looks one edge further on


class Placer:
    """A vehicle for which SUMO has no room yet stays with the continuum and tries every step."""

    def __init__(
        self, api: Any, network: Network, continuum: Continuum, roster: Roster, exits: Exits
    ) -> None:
        self._vehicle, self._network, self._continuum = api.vehicle, network, continuum
        self._lanes, self._roster, self._exits = api.lane, roster, exits
        self.unplaced: dict[str, tuple[Traveller, Place]] = {}

    def _length(self, lane: int) -> float:
        return float(self._network.edges["length"][self._network.lanes["edge"][lane]])

    def _approach_speed(self, traveller: Traveller, place: Place) -> float:
        """Slow enough for whatever the junction ahead may ask."""
        world, decel = self._continuum.world, traveller.kind.decel
        way = max(self._length(place.lane) - place.pos - 1.0, 0.0)
        number = world.vehicles["link"][traveller.slot]
        if self._roster.route_leg(traveller) == len(traveller.route) - 1:
            return math.inf
        if number == NONE:
            return math.sqrt(2 * decel * way)
        link = world.links[number]
        is_plain = world.lights[link["light"]] == ord("M") and link["from_lane"] == place.lane
        if not is_plain:
            return math.sqrt(2 * decel * way)
        beyond = link["length"] + world.edges["length"][link["to_edge"]]
        turning = link["speed"] * traveller.speed_factor
        return math.sqrt(2 * decel * way + min(turning**2, 2 * decel * beyond))

    def _make_way(self, follower: Other, gap: float, kind: Kind, speed: float) -> None:
        """Slow the follower to a safe speed, and its followers in turn."""
        while (safe := safe_speed(follower.kind, gap, kind, speed)) < follower.speed - SLACK:
            self._vehicle.setPreviousSpeed(follower.name, safe, 0.0)
            name, gap = self._vehicle.getFollower(follower.name, LOOK_BACK)
            if not name:
                return
            follower, kind, speed = self._exits.other(name, 0.0), follower.kind, safe

    def _inside_junction(self, lane: int, length: float) -> list[Other]:
        """Those who have left the lane by any link, but whose backs may still be on it."""
        vias = [link[4] for link in self._lanes.getLinks(self._network.lane_ids[lane])]
        names = [name for via in vias if via for name in self._lanes.getLastStepVehicleIDs(via)[:1]]
        return [self._exits.other(n, length + self._vehicle.getLanePosition(n)) for n in names]

    def put(
        self, traveller: Traveller, wish: Place, least_pos: float, behind: float = math.inf
    ) -> Place | None:
        """It gives up speed rather than position, so that a queue keeps its length."""
        kind, length = traveller.kind, self._length(wish.lane)
        pos = min(max(wish.pos, least_pos), length - SLACK, behind - SLACK)
        leaders, followers = self._exits.neighbours(wish.lane, pos)
        leaders = leaders or self._inside_junction(wish.lane, length)
        backs = [leader.pos - leader.kind.length - kind.min_gap - SLACK for leader in leaders]
        pos = min([pos, *backs])
        gaps = [pos - kind.length - other.kind.min_gap - other.pos for other in followers]
        if min([pos, *gaps]) < 0:
            return None
        speed = min(wish.speed, self._approach_speed(traveller, wish._replace(pos=pos)))
        for leader, back in zip(leaders, backs, strict=True):
            speed = min(speed, safe_speed(kind, back - pos, leader.kind, leader.speed))
        place = Place(wish.time, wish.lane, pos, speed)
        self._roster.add_to_sumo(traveller, place)
        # What is on other lanes, across the junctions, only SUMO can tell.
        reach = secure_gap(kind, speed, kind, 0.0) + LONGEST_OVERHANG
        name, gap = self._vehicle.getLeader(traveller.id, reach) or ("", 0.0)
        follower_id, room = (
            ("", 0.0) if followers else self._vehicle.getFollower(traveller.id, LOOK_BACK)
        )
        if (name and gap < 0) or (follower_id and room < 0):
            self._roster.end_visit(traveller, place)
            return None
        if name:
            leader = self._exits.other(name, 0.0)
            speed = min(speed, safe_speed(kind, gap, leader.kind, leader.speed))
            self._vehicle.setPreviousSpeed(traveller.id, speed, 0.0)
        if follower_id:
            followers, gaps = [self._exits.other(follower_id, 0.0)], [room]
        for follower, gap in zip(followers, gaps, strict=True):
            self._make_way(follower, gap, kind, speed)
        self._continuum.world.vehicles["distance"][traveller.slot] += pos - wish.pos
        self._roster.end_leg(traveller, "handed over", place._replace(speed=speed))
        return place

    def retry(self, now: float, sections: Sections) -> None:
        for name, (traveller, wish) in list(self.unplaced.items()):
            edge, car = self._network.lanes["edge"][wish.lane], self._car(traveller)
            if sections.macro[edge] and sections.start[edge] <= wish.pos <= sections.stop[edge]:
                self._continuum.place(traveller.slot, wish.lane, wish.pos, wish.speed, IN_BETWEEN)
            elif not self._put_in_a_gap(traveller, wish._replace(time=now), sections):
                if now - wish.time > PATIENCE and car["route_at"] < car["route_end"] - 1:
                    self.unplaced[name] = traveller, self._one_edge_on(traveller, wish, now)
                continue
            del self.unplaced[name]

    def _car(self, traveller: Traveller) -> Any:
        return self._continuum.world.vehicles[traveller.slot]

    def _open_lanes(self, traveller: Traveller, edge: int) -> list[int]:
        permissions = self._continuum.world.lanes["permissions"]
        own = CLASS_BITS.get(traveller.kind.vehicle_class, -1)
        lanes = self._network.lanes_of(edge)
        return [lane for lane in lanes if permissions[lane] & own] or list(lanes)

    def _one_edge_on(self, traveller: Traveller, wish: Place, now: float) -> Place:
        car = self._car(traveller)
        car["distance"] += self._length(wish.lane) - wish.pos
        car["route_at"] += 1
        car["link"] = NONE
        edge = self._continuum.world.routes[car["route_at"]]
        return Place(now, self._open_lanes(traveller, edge)[0], 0.0, wish.speed)

    def _put_in_a_gap(self, traveller: Traveller, wish: Place, sections: Sections) -> bool:
        edge, kind = self._network.lanes["edge"][wish.lane], traveller.kind
        # On an edge with a macro section it must stay on its own side of that.
        on_exit_apron = sections.macro[edge] and wish.pos > sections.stop[edge]
        first = sections.stop[edge] + SLACK if on_exit_apron else kind.length
        for lane in self._open_lanes(traveller, edge):
            if self.put(traveller, wish._replace(lane=lane), first):
                return True
        return False
