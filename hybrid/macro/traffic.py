"""The continuum of a whole net: how much it can take, take these, release those, advance."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from hybrid.continuum.diagrams import Diagram
from hybrid.continuum.settings import ModelSettings
from hybrid.errors import HybridError
from hybrid.jit import Records
from hybrid.macro import step
from hybrid.macro.roads import Roads
from hybrid.macro.state import records
from hybrid.macro.state.records import Indices
from hybrid.macro.state.rows import dtype_of, unpacker
from hybrid.macro.storage import SPARE_PASSAGES, Storage
from hybrid.macro.terms import Arrival, DepartureRules, Edges, Notice, Timing
from hybrid.macro.transfer import boundary, ghosts
from hybrid.macro.view import TrafficView
from hybrid.scenario.net import Network
from hybrid.scenario.regions import Sections

NOTICE = unpacker(records.Notice, "what", "vehicle", "lane", "time", "pos", "speed")


class MacroTraffic:
    def __init__(
        self,
        network: Network,
        timing: Timing,
        model: str,
        settings: ModelSettings,
        diagrams: dict[int, Diagram],
        internal_links: bool,
    ) -> None:
        self._model = model
        self._arguments = network, timing, model, settings, diagrams, internal_links
        self._storage = storage = Storage(
            network, timing, model, settings, diagrams, internal_links
        )
        self.view = TrafficView(storage)
        self.roads = Roads(storage, self.view)
        self._stepper, world, three = storage.stepper, storage.world, (0, 0, 0)
        self._passage_count: memoryview = world.clock["passage_count"].data
        self._notice_count: memoryview = world.clock["notice_count"].data
        self._register = storage.bind(boundary.register, 0, 0, 0, 0.0, three, (0, 0.0, 0.0), False)
        self._depart = storage.bind(step.depart)
        self._follow = storage.bind(ghosts.follow, world.foes, world.wake)
        self._replan = storage.bind(boundary.replan, 0)
        # These kernels are operations as they stand. See `boundary` for their arguments.
        self.entry_speed = storage.bind(boundary.entry_speed, 0)
        self.place = storage.bind(boundary.place, 0, 0, 0.0, 0.0, 0)
        self.await_departure = storage.bind(boundary.await_departure, 0, three, 0, *[0.0] * 4)
        self.release = storage.bind(boundary.release, 0, 0.0, 0.0, 0.0, 0.0)
        self.withdraw = storage.bind(boundary.withdraw, 0)
        self.retype = storage.bind(boundary.retype, 0, 0, 0.0)

    def twin(self) -> "MacroTraffic":
        """Another one, which has all the roads and gives notice of everyone who enters any."""
        twin = MacroTraffic(*self._arguments)
        edges = self._arguments[0].edges
        twin.roads.set_sections(Sections(edges["is_road"], np.zeros(len(edges)), edges["length"]))
        twin.roads.watch(range(len(edges)))
        twin._storage.remember_as_empty()
        return twin

    def restart_like(self, other: "MacroTraffic", now: float) -> None:
        """Empty a twin, and give it the types, limits and factors that the `other` has now."""
        self._storage.restart_like(other._storage.world, now)

    def advance(self, now: float) -> Iterator[Notice]:
        """A whole step on this core, of which only the notices are wanted."""
        self._stepper.begin(now, 0)
        self._passage_count[0] = 0
        return self.end_step()

    def scale_pace(self, vtype: int, factor: float) -> None:
        self._storage.world.vtypes["pace"][vtype] *= factor

    def add_vtype(self, **fields: Any) -> int:
        layout, known = dtype_of(records.VehicleType), self._storage.world.vtypes
        vtype = np.array([tuple(fields[name] for name in layout.names or ())], layout)
        self._storage.replace(vtypes=np.concatenate([known, vtype]))
        return len(known)

    def register(
        self,
        serial: int,
        vtype: int,
        speed_factor: float,
        route: Edges,
        leg: int,
        arrival: Arrival,
        is_ghost: bool,
    ) -> int:
        """A slot for a vehicle that is on edge number `leg` of its route."""
        storage = self._storage
        if not storage.free_slots:
            storage.grow(2 * len(storage.world.vehicles))
        slot, start = storage.free_slots.pop(), storage.store_route(route)
        bounds = start, start + leg, start + len(route)
        self._register(slot, serial, vtype, speed_factor, bounds, arrival, is_ghost)
        return slot

    def forget(self, slot: int) -> None:
        self._storage.states[slot] = records.UNUSED
        self._storage.free_slots.append(slot)

    def set_route(self, slot: int, route: Sequence[int], leg: int, arrival_pos: float) -> None:
        start, car = self._storage.store_route(route), self._storage.world.vehicles[slot]
        car["route_start"], car["route_at"] = start, start + leg
        car["route_end"], car["arrival_pos"] = start + len(route), arrival_pos
        if car["state"] == records.DRIVING:
            self._replan(int(car["segment"]))

    def add_distance(self, slot: int, metres: float) -> None:
        """A vehicle that is off the road has been moved."""
        self._storage.world.vehicles["distance"][slot] += metres

    def skip_edge(self, slot: int) -> None:
        """A vehicle that is off the road goes on to the next edge of its route."""
        car = self._storage.world.vehicles[slot]
        car["route_at"] += 1
        car["link"] = records.NONE

    def lift(self, edge: int) -> list[tuple[int, int, float, float]]:
        """Take everyone off an edge: slot, lane, position and speed, from front to back."""
        world, lifted = self._storage.world, []
        segments = self._storage.layout.segments_of(edge)
        self.view.estimate(segments)
        for slot in list(self.view.slots_in(segments[::-1])):
            car = world.vehicles[slot]
            segment, pos = world.segments[car["segment"]], float(car["pos"])
            if segment["bay_link"] != records.NONE:
                pos = float(world.edges["length"][edge])
                car["distance"] -= car["pos"]
            lifted.append((slot, int(segment["lane"]), pos, float(car["speed"])))
            self.withdraw(slot)
            car["distance"] -= car["mark_pos"] - car["pos"]  # an estimate may have been further on
        return lifted

    def lift_waiting(self, edge: int) -> list[tuple[int, DepartureRules, int, float, float]]:
        """Empty an edge's waiting list. Returns the first arguments of `await_departure`."""
        world, lifted = self._storage.world, []
        while (slot := int(world.edges["first_waiting"][edge])) != records.NONE:
            car = world.vehicles[slot]
            rules = int(car["lane_rule"]), int(car["pos_rule"]), int(car["speed_rule"])
            start = int(car["depart_lane"]), float(car["entry_pos"]), float(car["entry_speed"])
            lifted.append((slot, rules, *start))
            self.withdraw(slot)
        return lifted

    def follow_ghosts(self, places: Indices, motion: list[float]) -> list[float]:
        """The most that each one's speed may be. See `ghosts.follow`."""
        values = np.array(motion)
        self._follow(places, values)
        speeds: list[float] = values.tolist()
        return speeds[: len(speeds) // 2]

    def book(self) -> None:
        """Bring everybody's totals and passages up to now."""
        self.view.estimate(book=True)

    def stand_by(self, now: float) -> None:
        """In place of a step, while no road is macro."""
        self._storage.world.clock["now"] = now

    def begin_step(self, now: float) -> None:
        """Until `end_step`, only register vehicles and have them await their departure."""
        self._stepper.begin(now, self.view.driving)

    def wait(self) -> None:
        """Until the other thread, if there is one, has let go of the arrays."""
        self._stepper.wait()

    def end_step(self) -> Iterator[Notice]:
        """The step's notices."""
        self.wait()
        if failed := self._stepper.failed:
            raise HybridError(
                f"the model {self._model} did not converge on {failed} stretches at time"
                f" {self._stepper.now:g}; raise max_iterations or tolerance in the parameter file"
            )
        return self._take_notices()

    def depart(self) -> Iterator[Notice]:
        """Insert those for whom the step has made room, once the exits have been served."""
        if self.view.waiting:
            self._depart()
        return self._take_notices()

    def _take_notices(self) -> Iterator[Notice]:
        count, self._notice_count[0] = self._notice_count[0], 0
        return NOTICE.iter_unpack(self._storage.notice_bytes[: count * NOTICE.size].tobytes())

    @property
    def has_many_passages(self) -> bool:
        return self._passage_count[0] > SPARE_PASSAGES

    def take_passages(self) -> Records:
        """The passages since the last call. The next step overwrites them."""
        count, self._passage_count[0] = self._passage_count[0], 0
        return self._storage.world.passages[:count]
