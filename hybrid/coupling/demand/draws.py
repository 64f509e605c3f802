"""Gathers what it takes to let a vehicle that we read depart, and draws its devices."""

from itertools import dropwhile
from random import Random

import numpy as np
from numpy.typing import NDArray

from hybrid.coupling.handover.vehicle_types import VehicleTypes
from hybrid.micro.api import SumoApi
from hybrid.record.vehicles import MacroVehicle
from hybrid.scenario.demand.chance import Stream
from hybrid.scenario.demand.entries import NamedRoute
from hybrid.scenario.demand.fleet import Fleet, draw_factor
from hybrid.scenario.demand.schedule import Due, Flow
from hybrid.scenario.options import SumoOptions
from hybrid.scenario.scenario import PERIOD_KEY, Scenario

RECORDING_DEVICES = ("tripinfo", "vehroute", "fcd", "emissions")
MOST_ROUTES = 5000  # to remember by name


def random_for(options: SumoOptions, purpose: str) -> Random:
    """One stream for each purpose, so that asking for an output changes no other draw."""
    return Random() if options.flag("random") else Random(f"{options.text('seed')} {purpose}")


class Newcomer:
    """A vehicle between its draw and the step in which it is due."""

    __slots__ = ("desired_speed", "due", "edges", "flow", "period", "stops", "vehicle")

    vehicle: MacroVehicle
    due: int  # ms
    flow: Flow | None
    desired_speed: float
    edges: NDArray[np.int32] | None  # its route, unless it is a trip
    stops: tuple[int, ...]  # for the router, if it is to be routed before it departs
    period: float  # s between reroutings, or 0


class Draws:
    def __init__(
        self, api: SumoApi, scenario: Scenario, fleet: Fleet, vtypes: VehicleTypes
    ) -> None:
        self._api, self._fleet, self._vtypes, options = api, fleet, vtypes, scenario.options
        self._spreads: dict[str, tuple[float, float]] = {}
        self._names = np.array(scenario.network.edge_ids, object)
        self._routes: dict[bytes, tuple[NDArray[np.int32], tuple[str, ...]]] = {}
        shares = {name: options.number(f"device.{name}.probability") for name in RECORDING_DEVICES}
        self._recorders = [
            (name, share, random_for(options, name)) for name, share in shares.items() if share >= 0
        ]
        # Those that only some other type or vehicle asks for. Statistics need tripinfo unasked.
        self._lacking = tuple(
            name
            for name, share in shares.items()
            if share < 0 and name != "tripinfo" and scenario.draws(name)
            if f"{name.removesuffix('s')}-output" not in options
        )
        self._rerouted_share = options.number("device.rerouting.probability")
        self._equipment = random_for(options, "rerouting")
        self._period = options.number(PERIOD_KEY)
        self._routes_early = options.number("device.rerouting.pre-period") > 0

    def speed_factor(self, stream: Stream, name: str) -> float:
        if name not in self._spreads:
            types = self._api.vehicletype
            self._spreads[name] = types.getSpeedFactor(name), types.getSpeedDeviation(name)
        return draw_factor(stream, *self._spreads[name], self._fleet.drivers[name])

    def forget_types(self) -> None:
        self._spreads.clear()

    def names(self, edges: NDArray[np.int32] | list[int]) -> tuple[str, ...]:
        return tuple(self._names[edges].tolist())

    def _route(self, way: bytes) -> tuple[NDArray[np.int32], tuple[str, ...]]:
        if len(self._routes) >= MOST_ROUTES:
            self._routes.clear()
        edges = np.frombuffer(way, np.int32)
        known = self._routes[way] = edges, self.names(edges)
        return known

    def draw(self, due: Due) -> Newcomer:
        new = Newcomer()
        new.due, _, name, kind, way, type_name, factor, new.flow = due
        vtype, driver = self._vtypes[type_name], self._fleet.drivers[type_name]
        share, new.desired_speed = self._rerouted_share, driver.desired_speed
        is_equipped = share > 0 and self._equipment.random() < share
        lacks: tuple[str, ...] = ()
        route: tuple[str, ...] = ()
        via: tuple[str, ...] = ()
        if isinstance(way, tuple):  # every trip has the device, but not every one its period
            new.edges, new.stops, is_equipped = None, way, is_equipped or share < 0
            via = tuple(self._names[node] for node in dropwhile(way[0].__eq__, way[1:-1]))
        else:
            assert isinstance(way, bytes)
            new.edges, route = self._routes.get(way) or self._route(way)
            new.stops, lacks = (), () if is_equipped else ("rerouting",)
            may_circle = route[0] == route[-1] and kind.rules.arrival_pos
            if is_equipped and self._routes_early and not may_circle:
                new.stops = new.edges.item(0), new.edges.item(-1)
        new.period = self._period if is_equipped else 0.0
        lacks += self._lacking
        for device, share, own in self._recorders:
            lacks += () if own.random() < share else (device,)
        new.vehicle = MacroVehicle(name, vtype, route, factor, kind.rules, kind.color, {}, lacks)
        new.vehicle.due, new.vehicle.written, new.vehicle.via = new.due / 1000, kind.written, via
        if isinstance(way, NamedRoute):
            new.vehicle.route_id = way.name
        elif route:
            new.vehicle.route_id = f"!{name.rpartition('.')[0] if new.flow else name}"
        else:
            new.vehicle.route_id = f"!{name}!var#1"
        return new
