"""Vehicles that removal would damage stay in SUMO, even on macro edges.

A stand-in takes up their room in the continuum, and they are slowed to stay behind the
continuum's queues.
"""

from typing import Any

from hybrid.coupling.roster import Roster, Traveller
from hybrid.macro.continuum import Continuum
from hybrid.macro.traffic.records import NEVER, NONE
from hybrid.network.scenario import Scenario

# The other devices (tripinfo, vehroute, fcd, rerouting) carry nothing that we do not restore.
STATEFUL_DEVICES = (
    *("emissions", "battery", "elechybrid", "stationfinder", "btreceiver", "btsender", "ssm"),
    *("toc", "driverstate", "bluelight", "taxi", "glosa", "friction", "fcd-replay", "example"),
)
OFF_THE_ROAD = int(NONE), 0.0, 0.0, ""


def devices_in_use(scenario: Scenario) -> list[str]:
    options, keys = scenario.options, set(scenario.parameter_keys)
    keys |= {p.get("key", "") for t in scenario.elements("vType") for p in t.iterfind("param")}
    return [
        device
        for device in STATEFUL_DEVICES
        if any(word in keys for word in (f"has.{device}.device", f"device.{device}.probability"))
        or any(f"device.{device}.{way}" in options for way in ("probability", "explicit"))
    ]


class Escorts:
    def __init__(self, api: Any, scenario: Scenario, continuum: Continuum, roster: Roster) -> None:
        self._api, self._continuum, self._roster = api, continuum, roster
        self._scenario = scenario
        self._device_keys = [f"has.{device}.device" for device in devices_in_use(scenario)]
        # With sublanes, cars pass these within a lane, which a pipe cannot show.
        has_sublanes = scenario.options.number("lateral-resolution") > 0
        self._passable = ("bicycle", "scooter") if has_sublanes else ()
        self._legs: dict[str, tuple[str, int]] = {}  # the edge that each is on, and its number
        self._macro_lanes: dict[str, tuple[int, float, float, str]] = {}
        self._slowed: set[str] = set()
        self.by_id: dict[str, Traveller] = {}
        self.requested: set[str] = set()  # by a script that works on them in detail

    def set_macro_lanes(self, lanes: dict[str, tuple[int, float, float, str]]) -> None:
        """By lane id: its index, where its macro section starts and stops, and its edge."""
        self._macro_lanes = lanes

    def is_needed(self, name: str) -> bool:
        vehicle = self._api.vehicle
        type_name = vehicle.getTypeID(name)
        return bool(
            name in self.requested
            or "@" in type_name  # a type of its own
            or vehicle.getStops(name, 1)
            or vehicle.getPersonNumber(name)
            or vehicle.getLine(name)
            or self._scenario.rules_of(name).arrival_edge
            or not (kind := self._roster.kinds[type_name]).on_road
            or kind.vehicle_class in self._passable
            or (self._device_keys and self._has_stateful_device(name))
        )

    def _has_stateful_device(self, name: str) -> bool:
        return any(self._api.vehicle.getParameter(name, k) == "true" for k in self._device_keys)

    def add(self, name: str) -> None:
        traveller = self.by_id[name] = self._roster.describe(name)
        self._roster.register(traveller, escorted=True)

    def lift(self, name: str) -> None:
        """Take the stand-in off the road until the next step."""
        self._continuum.withdraw(self.by_id[name].slot)

    def drop(self, name: str, in_sumo: bool = True) -> None:
        slot = self.by_id.pop(name).slot
        self._continuum.withdraw(slot)
        self._continuum.forget(slot)
        self._legs.pop(name, None)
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

    def follow(self) -> None:
        vehicle, escort = self._api.vehicle, self._continuum.escort
        for name in list(self.by_id):
            lane_id = vehicle.getLaneID(name)
            section = self._macro_lanes.get(lane_id)
            if section is None and lane_id and lane_id[0] != ":":
                self.drop(name)
                continue
            lane, start, stop, edge = section or OFF_THE_ROAD
            last_edge, leg = self._legs.get(name, ("", 0))
            if section and edge != last_edge:
                leg = self._locate_on_route(name, edge)
                self._legs[name] = edge, leg
            traveller, pos = self.by_id[name], vehicle.getLanePosition(name)
            if not start <= pos <= stop or traveller.kind.vehicle_class in self._passable:
                lane = OFF_THE_ROAD[0]
            allowed = escort(traveller.slot, leg, lane, pos, vehicle.getSpeed(name))
            if allowed < NEVER and allowed < vehicle.getAllowedSpeed(name):
                self._slowed.add(name)
                vehicle.setSpeed(name, allowed)
            elif name in self._slowed:
                self._slowed.remove(name)
                vehicle.setSpeed(name, -1)
