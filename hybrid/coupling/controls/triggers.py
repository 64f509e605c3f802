"""Speed signs, closures, rerouters and type calibrators on macro edges."""

import math
import xml.etree.ElementTree as ET
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from hybrid.coupling.controls.crossings import Crossings
from hybrid.coupling.controls.retyping import speed_factor_as
from hybrid.coupling.demand.routing import Routing
from hybrid.coupling.handover.registry import Registry
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.scenario.net import ALL_CLASSES, class_mask, class_name
from hybrid.scenario.options import parse_time
from hybrid.scenario.triggers import changes_type_only, edges_of

CLOSINGS = ("closingReroute", "closingLaneReroute")


class Rerouting(NamedTuple):
    begin: float
    end: float
    only_if_using: frozenset[str] | None  # the closed edges, if closing is all that it does


class Retyping(NamedTuple):
    begin: float
    end: float
    to_type: str


def _span(interval: ET.Element) -> tuple[float, float]:
    end = parse_time(interval.get("end", "-1"))
    return parse_time(interval.get("begin", "0")), math.inf if end < 0 else end


class Triggers:
    def __init__(self, registry: Registry, routing: Routing) -> None:
        api, scenario, traffic = registry.api, registry.scenario, registry.traffic
        self._routing, self._scenario = routing, scenario
        self.restricted_edges: set[int] = set()  # whose permissions have changed at some time
        self._api, self._traffic, self._registry = api, traffic, registry
        self._network = network = scenario.network
        self._signed = {
            lane: float(network.lanes["speed"][network.lane_index[lane]])
            for sign in scenario.elements("variableSpeedSign")
            for lane in sign.get("lanes", "").split()
            if lane in network.lane_index
        }
        self._reroutings: dict[int, list[Rerouting]] = defaultdict(list)
        self._closures: list[tuple[float, list[int]]] = []
        for rerouter in scenario.elements("rerouter"):
            self._add_rerouter(rerouter)
        self._closures.sort(reverse=True)
        if self._closures:
            routing.on_new_route, registry.has_closures = self._meet_closures, True
        starts = {
            (own.begin, edge) for edge, all_own in self._reroutings.items() for own in all_own
        }
        self._starts = sorted(starts, reverse=True)
        for vtype in scenario.elements("type"):
            if limits := {
                class_name(r.attrib["vClass"]): float(r.attrib["speed"])
                for r in vtype.iterfind("restriction")
            }:
                traffic.roads.limit_classes(network.edge_types.get(vtype.get("id", ""), []), limits)
        # lane -> type, or "" for any -> what becomes of it
        self._retypings: dict[int, dict[str, list[Retyping]]] = defaultdict(dict)
        for calibrator in scenario.elements("calibrator"):
            for edge in edges_of(network, calibrator) * changes_type_only(scenario, calibrator):
                flows = [f for f in calibrator.iterfind("flow") if "type" in f.attrib]
                retypings = [Retyping(*_span(flow), flow.attrib["type"]) for flow in flows]
                own_lane = network.lane_index.get(calibrator.get("lane", ""))
                for lane in network.lanes_of(edge) if own_lane is None else [own_lane]:
                    for name in scenario.types_named(calibrator.get("vTypes", "")) or {""}:
                        self._retypings[lane].setdefault(name, []).extend(retypings)
        watched = [*self._reroutings, *(self._network.lane_edges[lane] for lane in self._retypings)]
        traffic.roads.watch(watched)
        registry.rerouting_edges = {network.edge_ids[edge] for edge in self._reroutings}
        self.crossings = Crossings(api, network, traffic)

    def _add_rerouter(self, rerouter: ET.Element) -> None:
        network = self._network
        for interval in rerouter.iterfind("interval"):
            actions = [action for action in interval if action.tag != "parkingAreaReroute"]
            closed = set()
            for action in (action for action in actions if action.tag in CLOSINGS):
                name = action.attrib["id"]
                edge = name if action.tag == "closingReroute" else name.rpartition("_")[0]
                closed.add(edge)
                if edge in network.edge_index:
                    lanes = list(network.lanes_of(network.edge_index[edge]))
                    self._closures += [(time, lanes) for time in _span(interval)]
            only_closes = all(action.tag in CLOSINGS for action in actions)
            rerouting = Rerouting(*_span(interval), frozenset(closed) if only_closes else None)
            for trigger in edges_of(network, rerouter) if actions else ():
                self._reroutings[trigger].append(rerouting)

    def read_lanes(self, lanes: Iterable[int]) -> None:
        """Copy these lanes' limits and permissions from SUMO."""
        roads, limits = self._traffic.roads, self._traffic.view.limits()
        for lane in lanes:
            name = self._network.lane_ids[lane]
            permissions = ALL_CLASSES & ~class_mask(self._api.lane.getDisallowed(name))
            current = {"speed": self._api.lane.getMaxSpeed(name), "permissions": permissions}
            known = {"speed": limits[lane], "permissions": roads.permissions(lane)}
            if changes := {k: value for k, value in current.items() if known[k] != value}:
                roads.change_lane(lane, **changes)
                self._registry.has_closures |= "permissions" in changes
                self._routing.lane_changed(lane, current["speed"], permissions)
                if "permissions" in changes:
                    self.restricted_edges.add(self._network.lane_edges[lane])

    def are_known(self, now: float) -> bool:
        """Whether the roads at `now` need no word from SUMO."""
        closes = self._closures and self._closures[-1][0] <= now
        return not (self._signed or closes or self.crossings.exist)

    def read(self, now: float) -> None:
        self.read_roads(now)
        self.crossings.read(now)

    def read_roads(self, now: float) -> None:
        for name, speed in self._signed.items():
            if (shown := self._api.lane.getMaxSpeed(name)) != speed:
                self._signed[name] = shown
                lane, roads = self._network.lane_index[name], self._traffic.roads
                roads.change_lane(lane, speed=shown)
                self._routing.lane_changed(lane, shown, roads.permissions(lane))
        while self._closures and self._closures[-1][0] <= now:
            self.read_lanes(self._closures.pop()[1])

    def entered(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        """A macro vehicle has entered a watched edge, or departed."""
        if by_type := self._retypings.get(place.lane):
            for retyping in by_type.get(macro_vehicle.vtype.name) or by_type.get("") or []:
                if retyping.begin <= place.time < retyping.end:
                    name = retyping.to_type
                    factor = speed_factor_as(self._api, self._scenario, macro_vehicle, name)
                    macro_vehicle.speed_factor = factor
                    self._registry.retype(macro_vehicle, name)
                    break
        self._meet(
            self._reroutings.get(self._network.lane_edges[place.lane], ()), macro_vehicle, place
        )

    def start_intervals(self, now: float) -> None:
        """A rerouter also acts on those who are on its edge as an interval begins."""
        while self._starts and self._starts[-1][0] <= now:
            begin, edge = self._starts.pop()
            cars = self._traffic.view.locate(edge)
            for slot, _, lane, pos, speed in zip(*(a.tolist() for a in cars), strict=True):
                if self._traffic.view.was_on_lane_before(slot, begin):
                    starting = [own for own in self._reroutings[edge] if own.begin == begin]
                    place = Place(now, lane, pos, speed)
                    self._meet(starting, self._registry.by_slot[slot], place)

    def _meet_closures(self, macro_vehicle: MacroVehicle) -> None:
        """A rerouter acts once more when a device sends a vehicle on its edge into a closure."""
        place = self._registry.place_on_lane(macro_vehicle, self._traffic.view.now)
        if (
            place
            and (edge := self._network.lane_edges[place.lane]) != macro_vehicle.diverted_again_on
        ):
            closings = (own for own in self._reroutings.get(edge, ()) if own.only_if_using)
            if self._meet(closings, macro_vehicle, place):
                macro_vehicle.diverted_again_on = edge

    def _meet(
        self, reroutings: Iterable[Rerouting], macro_vehicle: MacroVehicle, place: Place
    ) -> bool:
        """Returns whether one of them concerns the vehicle."""
        for begin, end, closed in reroutings:
            onward = macro_vehicle.route[self._registry.route_leg(macro_vehicle) :]
            affected = closed is None or not closed.isdisjoint(onward)
            if begin <= place.time < end and affected:
                # It may have passed a short edge within the step; SUMO then has no say.
                is_there = onward[0] == self._network.edge_ids[self._network.lane_edges[place.lane]]
                if is_there and self._registry.settled_edges(macro_vehicle) == 1:
                    self._registry.visit(macro_vehicle, place)
                return True
        return False
