"""Vehicles that removal would damage stay in SUMO, even on macro edges.

A ghost takes up their room in the continuum, and they are slowed to stay behind the
continuum's queues.
"""

from collections import Counter
from collections.abc import Container
from functools import cache
from typing import NamedTuple

import numpy as np

from hybrid.coupling.handover.registry import Registry
from hybrid.macro.terms import NEVER, NONE
from hybrid.record.vehicles import MacroVehicle, VehicleType
from hybrid.scenario.vehicle_types import why_in_sumo

TWO_WHEELER_WIDTH = 1.2  # m, at most


class _Whereabouts(NamedTuple):
    lane_id: str
    lane: int  # NONE off the macro edges
    edge: str  # the last macro edge,
    leg: int  # and its number in the route


NOT_SEEN = _Whereabouts("|", int(NONE), "", 0)  # no lane has this id


class Ghosts:
    def __init__(self, registry: Registry) -> None:
        self._api, self._traffic, self._registry = registry.api, registry.traffic, registry
        self._scenario = scenario = registry.scenario
        types = scenario.vehicle_types  # a script may add copies
        self._by_type = cache(lambda name: name in types and why_in_sumo(types[name]))
        self._has_containers = scenario.has_containers
        self.reasons: Counter[str] = Counter()  # for which vehicles have stayed in SUMO
        self._counted: set[str] = set()
        # With sublanes, cars pass these within a lane, which a segment cannot show.
        self._has_sublanes = scenario.options.number("lateral-resolution") > 0
        self._passable = ("bicycle", "scooter") if self._has_sublanes else ()
        self._places: dict[str, _Whereabouts] = {}
        # The same in the order of `by_id`, as SUMO and the continuum have it.
        self._lane_ids: list[str] = []
        self._table = np.zeros(0, np.int64)
        self._macro_lanes: dict[str, tuple[int, float, float, str]] = {}
        self._slowed: set[str] = set()
        self.by_id: dict[str, MacroVehicle] = {}
        self.distrusted: set[str] = set()  # types that a check has found too far off
        self.requested: set[str] = set()  # by a script that works on them in detail

    def set_macro_lanes(self, lanes: dict[str, tuple[int, float, float, str]]) -> None:
        """By lane id: its index, where its macro section starts and stops, and its edge."""
        self._macro_lanes, self._places, self._lane_ids = lanes, {}, []

    def _reason(self, name: str) -> str:
        vehicle, devices = self._api.vehicle, self._registry.devices
        type_name = vehicle.getTypeID(name)
        if name in self.requested:
            return "it is followed, or a script has changed it"
        if "@" in type_name:
            return "it has a type of its own"
        if vehicle.getStops(name, 1):
            return "it has stops ahead"
        if vehicle.getPersonNumber(name) or (
            self._has_containers and devices.has(name, "container")
        ):
            return "it carries persons or containers"
        if why := self._scenario.rules_of(name).stays_in_sumo or self._by_type(type_name):
            return why
        if vehicle.getLine(name):
            return "it has a line"
        if device := devices.stateful_one(name):
            return f"it has a device with a state ({device})"
        return self.reason_of_type(self._registry.vtypes[type_name])

    def reason_of_type(self, vtype: VehicleType) -> str:
        """Why its size, class or way of driving keeps a type's vehicles in SUMO, if it does."""
        if self._has_sublanes and vtype.width <= TWO_WHEELER_WIDTH:
            return "it is a two-wheeler under sublanes"
        if vtype.name in self.distrusted:
            return "its type drives otherwise in the continuum"
        return vtype.behaviour.why_unknown if vtype.on_road else "it is no road vehicle"

    def is_needed(self, name: str) -> bool:
        reason = self._reason(name)
        if reason and name not in self._counted:
            self._counted.add(name)
            self.reasons[reason] += 1
        return bool(reason)

    def forget(self, name: str) -> None:
        """The vehicle has left SUMO for good."""
        self.requested.discard(name)
        self._counted.discard(name)
        if name in self.by_id:
            self.drop(name, in_sumo=False)

    def add(self, name: str) -> None:
        macro_vehicle = self.by_id[name] = self._registry.describe(name)
        self._registry.register(
            macro_vehicle, self._registry.routes.indices(macro_vehicle.route), True
        )

    def lift(self, edges: Container[int]) -> None:
        """Take the ghosts off these edges until the next step."""
        edge_of = self._scenario.network.lanes["edge"]
        for ghost in self.by_id.values():
            place = self._traffic.view.place_on_lane(ghost.slot)
            if place and int(edge_of[place[0]]) in edges:
                self._traffic.withdraw(ghost.slot)

    def drop(self, name: str, in_sumo: bool = True) -> None:
        slot = self.by_id.pop(name).slot
        self._traffic.withdraw(slot)
        self._traffic.forget(slot)
        self._places.pop(name, None)
        self._lane_ids = []
        if name in self._slowed:
            self._slowed.remove(name)
            if in_sumo:
                self._api.vehicle.setSpeed(name, -1)

    def _locate_on_route(self, name: str, edge: str) -> int:
        leg: int = self._api.vehicle.getRouteIndex(name)
        route = self.by_id[name].route
        if leg >= len(route) or route[leg] != edge:  # it was rerouted
            self.drop(name)
            self.add(name)
        return leg

    def _note_lane(self, name: str, lane_id: str) -> None:
        section = self._macro_lanes.get(lane_id)
        if section is None and lane_id and lane_id[0] != ":":
            self.drop(name)
            return
        last = self._places.get(name, NOT_SEEN)
        lane, edge = (section[0], section[3]) if section else (NOT_SEEN.lane, last.edge)
        leg = last.leg
        if edge != last.edge:
            leg = self._locate_on_route(name, edge)
        if self.by_id[name].vtype.vehicle_class in self._passable:
            lane = NOT_SEEN.lane
        self._places[name] = _Whereabouts(lane_id, lane, edge, leg)

    def _note_changes(self, lane_ids: list[str]) -> None:
        for name, lane_id in zip(list(self.by_id), lane_ids, strict=True):
            if lane_id != self._places.get(name, NOT_SEEN).lane_id:
                self._note_lane(name, lane_id)
        self._lane_ids, table = [], list[int]()
        for name, macro_vehicle in self.by_id.items():
            place = self._places[name]
            self._lane_ids.append(place.lane_id)
            table += macro_vehicle.slot, place.leg, place.lane
        self._table = np.array(table, np.int64)

    def follow(self) -> None:
        vehicle, names = self._api.vehicle, self.by_id
        lane_ids = list(map(vehicle.getLaneID, names))
        if lane_ids != self._lane_ids:
            self._note_changes(lane_ids)
        if not names:
            return
        motion = [*map(vehicle.getLanePosition, names), *map(vehicle.getSpeed, names)]
        for name, allowed in zip(
            names, self._traffic.follow_ghosts(self._table, motion), strict=True
        ):
            if allowed < NEVER and allowed < vehicle.getAllowedSpeed(name):
                self._slowed.add(name)
                vehicle.setSpeed(name, allowed)
            elif name in self._slowed:
                self._slowed.remove(name)
                vehicle.setSpeed(name, -1)
