"""Who is in the continuum, and all that must come back with them."""

import zlib
from collections.abc import Callable, Sequence

from hybrid.coupling.handover.devices import Devices
from hybrid.coupling.handover.routes import Routes
from hybrid.coupling.handover.vehicle_types import VehicleTypes
from hybrid.macro.terms import NEVER, Arrival, Edges
from hybrid.macro.traffic import MacroTraffic
from hybrid.micro.api import SumoApi
from hybrid.micro.sumo import MOVE_NORMAL, REMOVE_VAPORIZED
from hybrid.record.counting import Counting
from hybrid.record.events import Ending, Leg, Observer
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.scenario.scenario import Scenario


def chance(*words: object) -> float:
    """A number in [0, 1) that is the same in every run."""
    return zlib.crc32(repr(words).encode()) * 2654435761 % 2**32 / 2**32


class Registry:
    """Moves vehicles out of SUMO and back, and tells the observers.

    The other parts of the coupling reach both levels through it.
    """

    def __init__(
        self, api: SumoApi, scenario: Scenario, traffic: MacroTraffic, vtypes: VehicleTypes
    ) -> None:
        self.counting = Counting(api)
        self.api, self.scenario, self.traffic, self.vtypes = api, scenario, traffic, vtypes
        self._edge_index = scenario.network.edge_index
        self._lane_ids = scenario.network.lane_ids
        self._lengths: list[float] = scenario.network.edges["length"].tolist()
        self.by_slot: dict[int, MacroVehicle] = {}
        self.by_id: dict[str, MacroVehicle] = {}
        self.observers: list[Observer] = []
        self.on_next_removal: Callable[[str], None] | None = None
        self.before_add: Callable[[], None] | None = None
        self.on_add: Callable[[MacroVehicle], None] | None = None  # before it is on the road
        self._serials = 0
        self.routes, self.devices = Routes(api, scenario.network), Devices(api, scenario)
        self.rerouting_edges: set[str] = set()
        self.has_closures = False  # at some time, so that a route may become invalid

    def describe(self, name: str) -> MacroVehicle:
        vehicle, rules = self.api.vehicle, self.scenario.rules_of(name)
        macro_vehicle = MacroVehicle(
            name,
            self.vtypes[vehicle.getTypeID(name)],
            self.routes.of(name),
            vehicle.getSpeedFactor(name),
            rules,
            vehicle.getColor(name),
            lacks=self.devices.lacking(name),
            via=vehicle.getVia(name) if rules.via else (),
            first_leg=vehicle.getRouteIndex(name),
        )
        for key in rules.parameters:
            macro_vehicle.parameters[key] = vehicle.getParameter(name, key)
        return macro_vehicle

    def arrival_of(self, macro_vehicle: MacroVehicle, route: Edges) -> Arrival:
        """It also notes the position in the vehicle."""
        name, rules, length = macro_vehicle.id, macro_vehicle.rules, self._lengths[route[-1]]
        wanted, lane, speed = rules.arrival_pos, rules.arrival_lane, rules.arrival_speed
        if wanted in ("", "max"):
            pos = length
        elif wanted in ("center", "random"):
            pos = length * (0.5 if wanted == "center" else chance(name))
        else:
            pos = min(max(float(wanted) + length * (float(wanted) < 0), 0.0), length)
        macro_vehicle.arrival_pos, number = pos, 0 if lane == "first" else -1
        if lane == "random":
            number = int(chance(name, "lane") * len(self.scenario.network.lanes_of(route[-1])))
        top = NEVER if speed in ("", "current") else float(speed)
        return int(lane) if lane.isdigit() else number, pos, top

    def register(self, macro_vehicle: MacroVehicle, route: Edges, is_ghost: bool = False) -> None:
        serial = macro_vehicle.serial = self._serials = self._serials + 1
        driver = serial, macro_vehicle.vtype.index, macro_vehicle.speed_factor
        way = route, macro_vehicle.first_leg, self.arrival_of(macro_vehicle, route)
        macro_vehicle.slot = self.traffic.register(*driver, *way, is_ghost)
        if not is_ghost:
            self.by_slot[macro_vehicle.slot] = self.by_id[macro_vehicle.id] = macro_vehicle

    def take(self, name: str, place: Place, due: float | None = None) -> MacroVehicle:
        """Remove a vehicle from SUMO. The caller puts it on a road or on a waiting list."""
        macro_vehicle = self.describe(name)
        macro_vehicle.due = due
        self.register(macro_vehicle, self.routes.indices(macro_vehicle.route))
        for observer in self.observers:
            observer.taken(macro_vehicle, place)
        self.remove(name)
        return macro_vehicle

    def create(self, macro_vehicle: MacroVehicle, route: Edges) -> None:
        """A vehicle that SUMO has not read. The caller puts it on a waiting list."""
        self.register(macro_vehicle, route)
        for observer in self.observers:
            observer.created(macro_vehicle)

    def remove(self, name: str, reason: int = REMOVE_VAPORIZED) -> None:
        self.api.vehicle.remove(name, reason)
        if notify := self.on_next_removal:
            self.on_next_removal = None
            notify(name)

    @property
    def handovers(self) -> int:
        return self._serials + self.counting.reloaded

    def route_leg(self, macro_vehicle: MacroVehicle) -> int:
        totals = self.traffic.view.totals(macro_vehicle.slot)
        return totals[1] - totals[0]

    def is_on_last_edge(self, macro_vehicle: MacroVehicle) -> bool:
        return self.route_leg(macro_vehicle) == len(macro_vehicle.route) - 1

    def retype(self, macro_vehicle: MacroVehicle, name: str) -> None:
        macro_vehicle.vtype = self.vtypes[name]
        self.traffic.retype(
            macro_vehicle.slot, macro_vehicle.vtype.index, macro_vehicle.speed_factor
        )

    def via_ahead(self, macro_vehicle: MacroVehicle) -> Sequence[str]:
        via, first = macro_vehicle.via, macro_vehicle.first_leg + 1
        for edge in macro_vehicle.route[first : self.route_leg(macro_vehicle) + 1] if via else ():
            via = via[via[:1] == (edge,) :]
        return via

    def settled_edges(self, macro_vehicle: MacroVehicle) -> int:
        """How many edges no new route may change. Inside a junction, the turn is taken."""
        return 1 + self.traffic.view.is_in_junction(macro_vehicle.slot)

    def place_on_lane(self, macro_vehicle: MacroVehicle, time: float) -> Place | None:
        """None while the vehicle waits to depart, or inside a junction."""
        found = self.traffic.view.place_on_lane(macro_vehicle.slot)
        return found and Place(time, *found, 0.0)

    def reroute(self, macro_vehicle: MacroVehicle, onward: Sequence[str]) -> None:
        """Replace the route from the current edge on."""
        leg = self.route_leg(macro_vehicle)
        if tuple(onward) != tuple(macro_vehicle.route[leg:]):
            for observer in self.observers:
                observer.rerouted(macro_vehicle, leg)
            macro_vehicle.route = (*macro_vehicle.route[:leg], *onward)
            macro_vehicle.reroutes += 1
            route = self.routes.indices(macro_vehicle.route)
            _, pos, _ = self.arrival_of(macro_vehicle, route)
            self.traffic.set_route(macro_vehicle.slot, route, leg, pos)

    def add_to_sumo(
        self,
        macro_vehicle: MacroVehicle,
        place: Place,
        is_visit: bool = False,
        due: float | None = None,
    ) -> None:
        vehicle, name, rules = self.api.vehicle, macro_vehicle.id, macro_vehicle.rules
        if self.before_add:
            self.before_add()
        self.counting.reloaded += 1
        onward = macro_vehicle.route[self.route_leg(macro_vehicle) :]
        route, true_type = self.routes.lend(onward), macro_vehicle.vtype.name
        start = ["first", "base", "0"]
        if departs := place.lane < 0:
            given = rules.depart_lane, rules.depart_pos, rules.depart_speed
            start = [own or usual for own, usual in zip(given, start, strict=True)]
        pos = str(macro_vehicle.arrival_pos)
        end = rules.arrival_lane or "current", pos, rules.arrival_speed or "current"
        first_type = self.devices.type_to_add(
            macro_vehicle.vtype, macro_vehicle.lacks, self.has_closures, departs
        )
        when = "now" if due is None else f"{due:.3f}"
        vehicle.add(name, route, first_type, when, *start, *end, rules.from_taz, rules.to_taz)
        if macro_vehicle.via:
            vehicle.setVia(name, self.via_ahead(macro_vehicle))
        if first_type != true_type:
            vehicle.setType(name, true_type)
        self._restore(macro_vehicle)
        if self.on_add:
            self.on_add(macro_vehicle)
        if not departs:
            vehicle.moveTo(name, self._lane_ids[place.lane], place.pos, MOVE_NORMAL)
            vehicle.setPreviousSpeed(name, place.speed, 0.0)
            # moveTo forgets the arrival position, and has a rerouter act a second time.
            length = self._lengths[self._edge_index[onward[-1]]]
            ends_early = macro_vehicle.arrival_pos < length - 1.5
            is_diverted = onward[0] in self.rerouting_edges and vehicle.getRouteID(name) != route
            if not is_visit and (ends_early or is_diverted):
                self._set_route_again(macro_vehicle, route, is_diverted)
        self.routes.take_back(route)

    def hand_over(
        self, macro_vehicle: MacroVehicle, place: Place, due: float | None = None
    ) -> None:
        """Without any check. From nowhere, SUMO inserts it by its own rules, now or when `due`."""
        self.add_to_sumo(macro_vehicle, place, due=due)
        if place.lane < 0:
            self.counting.expect([macro_vehicle.id])
        self.end_leg(macro_vehicle, "handed over", place)

    def _restore(self, macro_vehicle: MacroVehicle) -> None:
        vehicle, name = self.api.vehicle, macro_vehicle.id
        vehicle.setSpeedFactor(name, macro_vehicle.speed_factor)
        if macro_vehicle.color != vehicle.getColor(name):
            vehicle.setColor(name, macro_vehicle.color)
        for key, value in macro_vehicle.parameters.items():
            vehicle.setParameter(name, key, value)

    def _set_route_again(self, macro_vehicle: MacroVehicle, route: str, is_diverted: bool) -> None:
        vehicle, name = self.api.vehicle, macro_vehicle.id
        if self.has_closures:  # SUMO would refuse a closed route
            vehicle.setType(
                name, self.devices.type_to_add(macro_vehicle.vtype, macro_vehicle.lacks, True)
            )
        vehicle.setRouteID(name, route)
        macro_vehicle.reroutes -= 1 + is_diverted
        if self.has_closures:
            vehicle.setType(name, macro_vehicle.vtype.name)
            vehicle.setSpeedFactor(name, macro_vehicle.speed_factor)

    def visit(
        self, macro_vehicle: MacroVehicle, place: Place, command: Callable[[], object] | None = None
    ) -> None:
        """Let SUMO's rerouters, and then a `command`, act on the vehicle's route."""
        vehicle, name = self.api.vehicle, macro_vehicle.id
        self.add_to_sumo(macro_vehicle, place, is_visit=command is None)
        try:
            if command:
                command()
            onward = vehicle.getRoute(name)[vehicle.getRouteIndex(name) :]
        finally:
            self.end_visit(macro_vehicle, place)
        reroutes = macro_vehicle.reroutes
        self.reroute(macro_vehicle, onward)
        macro_vehicle.reroutes = reroutes  # SUMO has counted it

    def end_visit(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        """Undo `add_to_sumo`."""
        for observer in self.observers:
            observer.visited(macro_vehicle, place)
        self.remove(macro_vehicle.id)

    def end_leg(self, macro_vehicle: MacroVehicle, ending: Ending, place: Place) -> None:
        """Close the books of a vehicle that is no longer on a macro road."""
        first, last, halts, distance, lost, waited = self.traffic.view.totals(macro_vehicle.slot)
        leg = Leg(macro_vehicle, ending, place, last - first, distance, lost, waited, halts)
        for observer in self.observers:
            observer.leg_ended(leg)
        del self.by_slot[macro_vehicle.slot], self.by_id[macro_vehicle.id]
        self.traffic.forget(macro_vehicle.slot)
