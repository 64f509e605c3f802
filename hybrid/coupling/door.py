"""All that a script may change in a run, beyond what it tells SUMO itself.

What it may read is in the `RunRecord`.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial

from hybrid.coupling.coordinator import Coordinator
from hybrid.record.events import Ending
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.scenario.demand.entries import Choice, NamedRoute
from hybrid.scenario.demand.schedule import Due


class Door:
    def __init__(self, coordinator: Coordinator) -> None:
        self._run, self._registry = coordinator, coordinator.registry
        self._demand, self._counting = coordinator.demand, coordinator.counting
        self._changed_types: set[str] = set()
        self.reads_demand = self._demand is not None
        # The vehicles that we have loaded in the place of SUMO, and that are not due yet.
        self.upcoming: Mapping[str, Due] = self._demand.upcoming if self._demand else {}

    def signal_changed(self, name: str, has_new_loops: bool = False) -> None:
        self._run.signals.touch(name)
        if has_new_loops:
            self._run.signals.rebuild()

    def lanes_changed(self, lanes: Iterable[int]) -> None:
        self._run.triggers.read_lanes(lanes)

    def type_changed(self, name: str) -> None:
        self._registry.vtypes.forget(name)
        self._changed_types.add(name)

    def apply_changed_types(self) -> None:
        """Once per step, as a changed type is measured anew."""
        for one in self._registry.by_id.values() if self._changed_types else ():
            if one.vtype.name in self._changed_types:
                self._registry.retype(one, one.vtype.name)
        if self._changed_types and self._demand:
            self._demand.retype()
        self._changed_types.clear()

    def set_scale(self, scale: float) -> None:
        if self._demand:
            self._demand.set_scale(scale)

    def unread_routes(self) -> dict[str, Callable[[], Sequence[str]]]:
        """By the id that SUMO would give them, those of the vehicles and flows we have read."""
        if not (demand := self._demand):
            return {}
        ways = {name: due.way for name, due in demand.upcoming.items()}
        ways |= {name: flow.entry[3] for name, flow in demand.flows.items()}
        return {
            f"!{name}": partial(demand.edges_of, way)
            for name, way in ways.items()
            if not isinstance(way, Choice | NamedRoute)
        }

    def send_early(self, name: str) -> None:
        """One of the `upcoming` goes to SUMO, which has it until it departs."""
        if self._demand:
            self._demand.send_early(name, self._run.now)

    def wake_router(self) -> None:
        """Call before using SUMO's router."""
        self._run.routing.wake_sumo()

    def rerouting_period(self, name: str) -> float | None:
        """None if SUMO's own device tells."""
        return self._run.routing.period_of(name)

    def keep_in_sumo(self, name: str) -> None:
        """What a script has set on a vehicle would be lost in the continuum."""
        self._run.ghosts.requested.add(name)
        self._run.routing.hand_back(name)

    @contextmanager
    def visiting(self, macro_vehicle: MacroVehicle, place: Place) -> Iterator[None]:
        """Meanwhile SUMO has the vehicle too."""
        self._registry.add_to_sumo(macro_vehicle, place, is_visit=True)
        try:
            yield
        finally:
            self._registry.end_visit(macro_vehicle, place._replace(time=self._run.now))

    def reroute(self, macro_vehicle: MacroVehicle, command: Callable[[], object]) -> bool:
        """Let SUMO's `command` act on its route. False if it is on no lane."""
        run = self._run
        place = self._registry.place_on_lane(macro_vehicle, run.now)
        if unplaced := run.unplaced.get(macro_vehicle.id):
            place = unplaced[1]._replace(time=run.now)
        if place:
            self._registry.visit(macro_vehicle, place, command)
        return place is not None

    def force_into_sumo(self, name: str) -> None:
        """One of the unplaced, although it has no gap."""
        macro_vehicle, place = self._run.unplaced.pop(name)
        self._registry.hand_over(macro_vehicle, place._replace(time=self._run.now))

    def added(self, name: str) -> None:
        self._counting.expect([name])

    def departed(self, name: str) -> None:
        self._counting.note([name])

    def remove(self, name: str, reason: int, place: Place | None, has_departed: bool) -> list[str]:
        """`place` is that of a macro vehicle on the road. Returns all who count as arrived."""
        run, known = self._run, len(self._run.arrived)
        if macro_vehicle := self._registry.by_id.get(name):
            run.unplaced.pop(name, None)
            run.traffic.withdraw(macro_vehicle.slot)
            ending: Ending = "removed" if place else "discarded"
            self._registry.end_leg(macro_vehicle, ending, place or Place.nowhere(run.time))
        else:
            self._registry.remove(name, reason)
            run.forget(name)
            self._counting.note([name])
        self._counting.arrived += has_departed
        self._counting.discarded += not has_departed
        for observer in self._registry.observers:
            observer.removed(name)
        return run.arrived[known:] + [name] * has_departed
