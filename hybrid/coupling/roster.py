"""Who is in the continuum, and all that must come back with them."""

import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from hybrid.coupling.devices import Devices
from hybrid.coupling.events import Ending, Leg, Observer, Place
from hybrid.coupling.kinds import Kind, Kinds
from hybrid.coupling.routes import Routes
from hybrid.macro.continuum import Arrival, Continuum
from hybrid.macro.traffic.records import NEVER
from hybrid.micro.sumo import MOVE_NORMAL, REMOVE_VAPORIZED
from hybrid.network.scenario import PERIOD_KEY, Scenario, TripRules


@dataclass(slots=True)
class Traveller:
    id: str
    kind: Kind
    route: Sequence[str]  # as SUMO had it; after a hand-over that is the rest of the trip only
    speed_factor: float
    rules: TripRules
    color: tuple[int, int, int, int]
    parameters: dict[str, str] = field(default_factory=dict)
    lacks: tuple[str, ...] = ()  # devices
    rerouting_period: str = ""
    serial: int = -1
    slot: int = -1
    first_leg: int = 0  # the edge of `route` on which it was taken
    arrival_pos: float = 0.0
    due: float | None = None  # its intended departure, if the continuum is to insert it
    departure: Place | None = None  # once the continuum has done so
    reroutes: int = 0


def chance(*words: object) -> float:
    """A number in [0, 1) that is the same in every run."""
    return zlib.crc32(repr(words).encode()) * 2654435761 % 2**32 / 2**32


class Roster:
    """Moves vehicles out of SUMO and back, and tells the observers."""

    def __init__(self, api: Any, scenario: Scenario, continuum: Continuum, kinds: Kinds) -> None:
        self._api, self._scenario, self._continuum, self.kinds = api, scenario, continuum, kinds
        self._edge_index = scenario.network.edge_index
        self._lane_ids = scenario.network.lane_ids
        self._lengths: list[float] = scenario.network.edges["length"].tolist()
        self.by_slot: dict[int, Traveller] = {}
        self.by_id: dict[str, Traveller] = {}
        self.observers: list[Observer] = []
        self.reloaded = 0  # how often SUMO has counted a vehicle of ours as newly loaded
        self.on_next_removal: Callable[[str], None] | None = None
        self._serials = 0
        self.routes, self.devices = Routes(api, scenario.network), Devices(api, scenario)
        self.rerouting_edges: set[str] = set()
        self.has_closures = False  # since the start, so that a route may have become invalid

    def describe(self, name: str) -> Traveller:
        vehicle, rules = self._api.vehicle, self._scenario.rules_of(name)
        traveller = Traveller(
            name,
            self.kinds[vehicle.getTypeID(name)],
            self.routes.of(name),
            vehicle.getSpeedFactor(name),
            rules,
            vehicle.getColor(name),
            lacks=self.devices.lacking(name),
            first_leg=vehicle.getRouteIndex(name),
        )
        for key in rules.parameters:
            traveller.parameters[key] = vehicle.getParameter(name, key)
        return traveller

    def _prepare_route(self, traveller: Traveller) -> Sequence[int]:
        route = self.routes.indices(traveller.route)
        length, wanted = self._lengths[route[-1]], traveller.rules.arrival_pos
        if wanted in ("", "max"):
            traveller.arrival_pos = length
        elif wanted in ("center", "random"):
            traveller.arrival_pos = length * (0.5 if wanted == "center" else chance(traveller.id))
        else:
            pos = float(wanted)
            traveller.arrival_pos = min(max(pos + length if pos < 0 else pos, 0.0), length)
        return route

    def _arrival(self, traveller: Traveller) -> Arrival:
        lane, speed = traveller.rules.arrival_lane, traveller.rules.arrival_speed
        if not (lane or speed):
            return -1, traveller.arrival_pos, NEVER
        lanes = self._scenario.network.lanes_of(self._edge_index[traveller.route[-1]])
        words = {"first": 0, "random": int(chance(traveller.id, "lane") * len(lanes))}
        number = int(lane) if lane.isdigit() else words.get(lane, -1)
        return number, traveller.arrival_pos, NEVER if speed in ("", "current") else float(speed)

    def register(self, traveller: Traveller, escorted: bool = False) -> None:
        route = self._prepare_route(traveller)
        traveller.serial = self._serials = self._serials + 1
        traveller.slot = self._continuum.register(
            traveller.serial,
            traveller.kind.index,
            traveller.speed_factor,
            route,
            traveller.first_leg,
            self._arrival(traveller),
            escorted,
        )

    def take(self, name: str, place: Place, due: float | None = None) -> Traveller:
        """Remove a vehicle from SUMO. The caller puts it on a road or on a waiting list."""
        traveller = self.describe(name)
        traveller.due = due
        self.register(traveller)
        self.by_slot[traveller.slot] = self.by_id[name] = traveller
        for observer in self.observers:
            observer.taken(traveller, place)
        self.remove(name)
        return traveller

    def remove(self, name: str, reason: int = REMOVE_VAPORIZED) -> None:
        self._api.vehicle.remove(name, reason)
        if notify := self.on_next_removal:
            self.on_next_removal = None
            notify(name)

    @property
    def handovers(self) -> int:
        return self._serials + self.reloaded

    def route_leg(self, traveller: Traveller) -> int:
        totals = self._continuum.totals(traveller.slot)
        return totals[1] - totals[0]

    def reroute(self, traveller: Traveller, onward: Sequence[str]) -> None:
        """Replace the route from the current edge on."""
        leg = self.route_leg(traveller)
        if tuple(onward) != tuple(traveller.route[leg:]):
            for observer in self.observers:
                observer.rerouted(traveller, leg)
            traveller.route = (*traveller.route[:leg], *onward)
            traveller.reroutes += 1
            route = self._prepare_route(traveller)
            self._continuum.set_route(traveller.slot, route, leg, traveller.arrival_pos)

    def add_to_sumo(
        self, traveller: Traveller, place: Place | None, is_visit: bool = False
    ) -> None:
        """Without a place, SUMO inserts the vehicle by its own rules."""
        vehicle, name, rules = self._api.vehicle, traveller.id, traveller.rules
        self.reloaded += 1
        onward = traveller.route[self.route_leg(traveller) :]
        route, true_type = self.routes.lend(onward), traveller.kind.name
        start = ("first", "base", "0")
        if place is None:
            start = (
                rules.depart_lane or "first",
                rules.depart_pos or "base",
                rules.depart_speed or "0",
            )
        end = (
            rules.arrival_lane or "current",
            str(traveller.arrival_pos),
            rules.arrival_speed or "current",
        )
        first_type = self.devices.type_to_add(traveller.kind, traveller.lacks, self.has_closures)
        vehicle.add(name, route, first_type, "now", *start, *end, rules.from_taz, rules.to_taz)
        if rules.via:
            vehicle.setVia(name, [edge for edge in rules.via.split() if edge in onward[1:]])
        if first_type != true_type:
            vehicle.setType(name, true_type)
        self._restore(traveller)
        if place is not None:
            vehicle.moveTo(name, self._lane_ids[place.lane], place.pos, MOVE_NORMAL)
            vehicle.setPreviousSpeed(name, place.speed, 0.0)
            # moveTo forgets the arrival position, and has a rerouter act a second time.
            ends_early = traveller.arrival_pos < self._lengths[self._edge_index[onward[-1]]] - 1.5
            is_diverted = onward[0] in self.rerouting_edges and vehicle.getRouteID(name) != route
            if not is_visit and (ends_early or is_diverted):
                self._set_route_again(traveller, route, is_diverted)
        self.routes.take_back(route)

    def _restore(self, traveller: Traveller) -> None:
        vehicle, name = self._api.vehicle, traveller.id
        vehicle.setSpeedFactor(name, traveller.speed_factor)
        if traveller.color != vehicle.getColor(name):
            vehicle.setColor(name, traveller.color)
        for key, value in traveller.parameters.items():
            vehicle.setParameter(name, key, value)
        if "rerouting" not in traveller.lacks:
            vehicle.setParameter(name, "has.rerouting.device", "true")
        if traveller.rerouting_period:
            vehicle.setParameter(name, PERIOD_KEY, traveller.rerouting_period)

    def _set_route_again(self, traveller: Traveller, route: str, is_diverted: bool) -> None:
        vehicle, name = self._api.vehicle, traveller.id
        if self.has_closures:  # SUMO would refuse a closed route
            vehicle.setType(name, self.devices.type_to_add(traveller.kind, traveller.lacks, True))
        vehicle.setRouteID(name, route)
        traveller.reroutes -= 1 + is_diverted
        if self.has_closures:
            vehicle.setType(name, traveller.kind.name)
            vehicle.setSpeedFactor(name, traveller.speed_factor)

    def visit(
        self, traveller: Traveller, place: Place, command: Callable[[], object] | None = None
    ) -> None:
        """Let SUMO's rerouters, and then a `command`, act on the traveller's route."""
        vehicle, name = self._api.vehicle, traveller.id
        self.add_to_sumo(traveller, place, is_visit=command is None)
        try:
            if command:
                command()
            onward = vehicle.getRoute(name)[vehicle.getRouteIndex(name) :]
        finally:
            self.end_visit(traveller, place)
        reroutes = traveller.reroutes
        self.reroute(traveller, onward)
        traveller.reroutes = reroutes  # SUMO has counted it

    def end_visit(self, traveller: Traveller, place: Place) -> None:
        """Undo `add_to_sumo`."""
        for observer in self.observers:
            observer.visited(traveller, place)
        self.remove(traveller.id)

    def end_leg(self, traveller: Traveller, ending: Ending, place: Place) -> None:
        """Close the books of a vehicle that is no longer on a macro road."""
        if self.observers:
            first, last, halts, distance, lost, waited = self._continuum.totals(traveller.slot)
            leg = Leg(traveller, ending, place, last - first, distance, lost, waited, halts)
            for observer in self.observers:
                observer.leg_ended(leg)
        del self.by_slot[traveller.slot], self.by_id[traveller.id]
        self._continuum.forget(traveller.slot)
