"""Who is in the continuum, and all that must come back with them."""

import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from hybrid.coupling.events import Ending, Leg, Observer, Place
from hybrid.coupling.kinds import Kind, Kinds
from hybrid.coupling.routes import Routes
from hybrid.macro.continuum import Continuum
from hybrid.micro.sumo import MOVE_NORMAL, REMOVE_VAPORIZED
from hybrid.network.scenario import Scenario, TripRules


@dataclass(slots=True)
class Traveller:
    id: str
    kind: Kind
    route: Sequence[str]  # as SUMO had it; after a hand-over that is the rest of the trip only
    speed_factor: float
    rules: TripRules
    color: tuple[int, int, int, int]
    parameters: dict[str, str] = field(default_factory=dict)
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
        self.routes = Routes(api, scenario.network)

    def describe(self, name: str) -> Traveller:
        vehicle, rules = self._api.vehicle, self._scenario.rules_of(name)
        traveller = Traveller(
            name,
            self.kinds[vehicle.getTypeID(name)],
            self.routes.of(name),
            vehicle.getSpeedFactor(name),
            rules,
            vehicle.getColor(name),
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

    def register(self, traveller: Traveller, escorted: bool = False) -> None:
        route = self._prepare_route(traveller)
        traveller.serial = self._serials = self._serials + 1
        traveller.slot = self._continuum.register(
            traveller.serial,
            traveller.kind.index,
            traveller.speed_factor,
            route,
            traveller.first_leg,
            traveller.arrival_pos,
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

    def add_to_sumo(self, traveller: Traveller, place: Place | None) -> None:
        """Without a place, SUMO inserts the vehicle by its own rules."""
        vehicle, name, rules = self._api.vehicle, traveller.id, traveller.rules
        self.reloaded += 1
        route = self.routes.lend(traveller.route[self.route_leg(traveller) :])
        start = ("first", "base", "0")
        if place is None:
            start = (
                rules.depart_lane or "first",
                rules.depart_pos or "base",
                rules.depart_speed or "0",
            )
        end = rules.arrival_lane or "current", str(traveller.arrival_pos), rules.arrival_speed
        vehicle.add(name, route, traveller.kind.name, "now", *start, *end[:2], end[2] or "current")
        vehicle.setSpeedFactor(name, traveller.speed_factor)
        if traveller.color != vehicle.getColor(name):
            vehicle.setColor(name, traveller.color)
        for key, value in traveller.parameters.items():
            if not key.startswith(("has.", "device.")) or value == "true":
                vehicle.setParameter(name, key, value)
        if rules.via:
            onward = set(traveller.route[self.route_leg(traveller) + 1 :])
            vehicle.setVia(name, [edge for edge in rules.via.split() if edge in onward])
        if place is not None:
            vehicle.moveTo(name, self._lane_ids[place.lane], place.pos, MOVE_NORMAL)
            vehicle.setPreviousSpeed(name, place.speed)
            if traveller.arrival_pos < self._lengths[self._edge_index[traveller.route[-1]]] - 1.5:
                # moveTo forgets the arrival position; setting the route again restores it.
                vehicle.setRouteID(name, route)
                traveller.reroutes -= 1
        self.routes.take_back(route)

    def visit(self, traveller: Traveller, place: Place) -> None:
        """Let whatever acts on vehicles that enter this lane act on the traveller's route."""
        self.add_to_sumo(traveller, place)
        onward = self._api.vehicle.getRoute(traveller.id)
        self.end_visit(traveller, place)
        self.reroute(traveller, onward)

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
