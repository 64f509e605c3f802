"""The continuum of a whole net, as Python sees it: owns the arrays and calls the kernels."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, cast

import numpy as np

from hybrid.continuum.diagrams import Diagram
from hybrid.continuum.segments import TRIANGULAR, new_field
from hybrid.continuum.settings import ModelSettings
from hybrid.errors import HybridError
from hybrid.jit import Floats, Records, bind
from hybrid.macro import boundary, ghosts, records, step
from hybrid.macro.drivers import DriverParameters
from hybrid.macro.layout import MOST_LANES, Layout
from hybrid.macro.nodes import signals
from hybrid.macro.nodes.programs import Program, load_programs
from hybrid.macro.records import CAR_SPACING, Flags, Indices, World
from hybrid.macro.reference import Reference
from hybrid.macro.route_store import compacted
from hybrid.macro.rows import dtype_of, new_rows, unpacker
from hybrid.macro.stepper import Stepper
from hybrid.scenario.net import CLASS_BITS, Network
from hybrid.scenario.regions import Sections
from hybrid.scenario.selection import EdgeMask

FIRST_CAPACITY = 4096  # vehicles; the arrays double when they fill
SPARE_PASSAGES = 16384
VEHICLE_SIZE = dtype_of(records.Vehicle).itemsize
TOTALS = unpacker(
    records.Vehicle, "route_start", "route_at", "halts", "distance", "time_loss", "waiting_time"
)
NOTICE = unpacker(records.Notice, "what", "vehicle", "lane", "time", "pos", "speed")

Notice = tuple[int, int, int, float, float, float]
Arrival = tuple[int, float, float]  # lane from the right or NONE, position, speed or NEVER


class Timing(NamedTuple):
    """In seconds. `records.NEVER` switches a limit off."""

    now: float
    step: float
    sumo_step: float
    impatient_after: float = records.NEVER
    max_depart_delay: float = records.NEVER
    inserts_eagerly: bool = False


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
        self.layout = layout = Layout(network, timing.step, internal_links)
        distinct = {diagram: diagram.for_segment().table for diagram in diagrams.values()}
        tables = {diagram: table for diagram, table in distinct.items() if table is not None}
        cell_count = int(layout.most_cells.sum())
        self.field = new_field(len(layout.segments), cell_count, list(tables.values()), settings)
        rows = {diagram: row for row, diagram in enumerate(tables)}
        cells = self.field.segments
        cells["first_cell"][: len(layout.first_cell)] = layout.first_cell
        cells["jam_density"], cells["free_speed"], cells["wave_speed"] = 1 / CAR_SPACING, 1.0, 1.0
        for edge, diagram in diagrams.items():
            self._impose(edge, diagram, rows.get(diagram, TRIANGULAR))
        clock = new_rows(records.Clock, 1)
        for name in set(Timing._fields) - {"step"}:
            clock[name] = getattr(timing, name)
        self.world = World(
            clock=clock,
            drivers=cast(Any, np.array([tuple(DriverParameters())], dtype_of(DriverParameters))),
            edges=layout.edges,
            lanes=layout.lanes,
            class_limits=np.zeros((0, len(CLASS_BITS))),
            links=layout.links,
            foes=network.foes.astype(np.int64),
            feeders=layout.feeders,
            lights=layout.lights,
            shown=np.zeros_like(layout.lights),
            letters=layout.lights.copy(),
            signals=layout.signals,
            phases=new_rows(records.Phase, 0),
            cells=cells,
            density=self.field.density,
            tables=self.field.tables,
            segments=layout.segments,
            wake=np.full(len(cells), records.NEVER),
            awaited=np.zeros(len(layout.edges), bool),
            turns=new_rows(records.Turn, len(cells)),
            reach=np.zeros((2, MOST_LANES)),
            vtypes=new_rows(records.VehicleType, 0),
            vehicles=new_rows(records.Vehicle, 0),
            routes=np.zeros(16 * FIRST_CAPACITY, np.int64),
            passages=new_rows(records.Passage, 0),
            notices=new_rows(records.Notice, 0),
        )
        self._reference = Reference(self.world)
        self._address = self._reference.address
        self._free_slots: list[int] = []
        self._routes_used = 0
        self._light_spans = layout.signals[["first_light", "light_count"]].tolist()
        names = "passage_count", "notice_count", "driving", "waiting"
        counters: list[memoryview] = [clock[name].data for name in names]
        self._passage_count, self._notice_count, self._driving, self._waiting = counters
        self._stepper = Stepper(model, self.field, timing.step, self._reference)
        self._grow(FIRST_CAPACITY)
        self._bind_kernels()

    def _bind_kernels(self) -> None:
        world, three = self._reference.type, (0, 0, 0)
        indices, reals = self.world.foes, self.world.wake
        self._depart = bind(step.depart, world)
        self._register = bind(boundary.register, world, 0, 0, 0, 0.0, three, (0, 0.0, 0.0), False)
        self._await = bind(boundary.await_departure, world, 0, three, 0, 0.0, 0.0, 0.0, 0.0)
        self._entry_speed = bind(boundary.entry_speed, world, 0)
        self._place = bind(boundary.place, world, 0, 0, 0.0, 0.0, 0)
        self._release = bind(boundary.release, world, 0, 0.0, 0.0, 0.0, 0.0)
        self._withdraw = bind(boundary.withdraw, world, 0)
        self._follow = bind(ghosts.follow, world, indices, reals)
        self._replan = bind(boundary.replan, world, 0)
        self._retype = bind(boundary.retype, world, 0, 0)
        self._survey = bind(boundary.survey, world, indices, False)
        self._show = bind(signals.hold_state, world, 0)
        self._detect = bind(
            boundary.detect, world, new_rows(records.Loop, 0), np.zeros((0, 0), bool)
        )
        self._open_passages = bind(boundary.open_passages, world, indices, self.world.passages)
        self._forget_pace = bind(boundary.forget_pace, world, 0)

    def _replace(self, **arrays: Records) -> None:
        self.wait()
        self.world = self.world._replace(**arrays)
        self._reference.point_to(self.world)

    def _impose(self, edge: int, diagram: Diagram, table: int) -> None:
        """A user's diagram takes the place of what the vehicle types imply."""
        fitted, edges = diagram.for_segment(), self.layout.edges
        own = (self.layout.segment_edge == edge) & ~self.layout.is_bay
        self.field.segments["table"][own] = table
        for name in ("free_speed", "wave_speed", "jam_density"):
            self.field.segments[name][own] = getattr(fitted, name)
        limit = self.layout.lanes["speed"][edges["first_lane"][edge]]
        critical, capacity = diagram.critical_density, diagram.capacity
        edges["speed_factor"][edge] = fitted.free_speed / limit
        edges["own_critical"][edge] = critical
        edges["own_packing"][edge] = fitted.jam_density * CAR_SPACING
        # A little short, so that the cells set the capacity even behind a slow driver.
        edges["own_gap"][edge] = max((0.9 - 1.25 * critical * CAR_SPACING) / capacity, 0.1)

    def _grow(self, capacity: int) -> None:
        def extended(array: Records, size: int) -> Records:
            longer = np.zeros(size, array.dtype)
            longer.view(np.uint8)[: array.nbytes] = array.view(np.uint8)
            return longer

        self.wait()
        world = self.world
        self._free_slots += range(capacity - 1, len(world.vehicles) - 1, -1)
        self._replace(
            vehicles=extended(world.vehicles, capacity),
            passages=extended(world.passages, 4 * capacity + 2 * SPARE_PASSAGES),
            notices=extended(world.notices, 4 * capacity),
        )
        self._vehicle_bytes = self.world.vehicles.view(np.uint8).data
        self._notice_bytes = self.world.notices.view(np.uint8).data
        self._states = self.world.vehicles["state"]

    def _store_route(self, route: Sequence[int]) -> int:
        if self._routes_used + len(route) > len(self.world.routes):
            self.wait()
            routes, self._routes_used = compacted(self.world, len(route))
            self._replace(routes=routes)
        start = self._routes_used
        self._routes_used += len(route)
        self.world.routes[start : self._routes_used] = route
        return start

    def set_sections(self, sections: Sections, changed: EdgeMask) -> None:
        """Move the boundaries on these edges, which must be empty."""
        edges, cells, segments = self.world.edges, self.world.cells, self.world.segments
        for name in ("macro", "start", "stop"):
            edges[name] = getattr(sections, name)
        edges["has_exit"] = sections.stop < edges["length"]
        own, counts = self.layout.stretch(changed)
        cells["cell_count"][own] = counts
        cells["cell_length"][own] = (segments["end"] - segments["start"])[own] / np.maximum(
            counts, 1
        )

    def add_vtype(self, **fields: Any) -> int:
        vtype = np.array(
            [tuple(fields[name] for name in dtype_of(records.VehicleType).names or ())],
            dtype_of(records.VehicleType),
        )
        self._replace(vtypes=np.concatenate([self.world.vtypes, vtype]))
        return len(self.world.vtypes) - 1

    def register(
        self,
        serial: int,
        vtype: int,
        speed_factor: float,
        route: Sequence[int],
        leg: int,
        arrival: Arrival,
        is_ghost: bool,
    ) -> int:
        """A slot for a vehicle that is on edge number `leg` of its route."""
        if not self._free_slots:
            self._grow(2 * len(self.world.vehicles))
        slot, start = self._free_slots.pop(), self._store_route(route)
        bounds = start, start + leg, start + len(route)
        self._register(self._address, slot, serial, vtype, speed_factor, bounds, arrival, is_ghost)
        return slot

    def totals(self, slot: int) -> tuple[int, int, int, float, float, float]:
        """See TOTALS."""
        return TOTALS.unpack_from(self._vehicle_bytes, slot * VEHICLE_SIZE)

    def forget(self, slot: int) -> None:
        self._states[slot] = records.UNUSED
        self._free_slots.append(slot)

    def run_programs(self, programs: Mapping[int, Program]) -> None:
        """From now on, these signals switch by themselves."""
        phases, letters = load_programs(self.world, programs)
        self._replace(phases=phases, letters=letters)

    def show(self, signal: int, state: str) -> None:
        """Set a signal's lights from the next step on. That ends its program, if it had one."""
        first, count = self._light_spans[signal]
        self.world.letters.data[first : first + count] = state.encode()[:count]
        self._show(self._address, signal)

    def set_route(self, slot: int, route: Sequence[int], leg: int, arrival_pos: float) -> None:
        start, car = self._store_route(route), self.world.vehicles[slot]
        car["route_start"], car["route_at"] = start, start + leg
        car["route_end"], car["arrival_pos"] = start + len(route), arrival_pos
        if car["state"] == records.DRIVING:
            self._replan(self._address, int(car["segment"]))

    def set_vtype(self, slot: int, vtype: int) -> None:
        self._retype(self._address, slot, vtype)

    def await_departure(
        self,
        slot: int,
        rules: tuple[int, int, int],
        lane: int,
        pos: float,
        speed: float,
        time: float,
        due: float,
    ) -> None:
        self._await(self._address, slot, rules, lane, pos, speed, time, due)

    def entry_speed(self, lane: int) -> float:
        return self._entry_speed(self._address, lane)

    def place(self, slot: int, lane: int, pos: float, speed: float, how: int) -> None:
        self._place(self._address, slot, lane, pos, speed, how)

    def release(self, slot: int, time: float, passing: float, pos: float, speed: float) -> None:
        self._release(self._address, slot, time, passing, pos, speed)

    def withdraw(self, slot: int) -> None:
        self._withdraw(self._address, slot)

    def follow_ghosts(self, places: Indices, motion: list[float]) -> list[float]:
        """The most that each one's speed may be. See `ghosts.follow`."""
        values = np.array(motion)
        self._follow(self._address, places, values)
        speeds: list[float] = values.tolist()
        return speeds[: len(speeds) // 2]

    def detect(self, loops: Records, counted: Flags) -> None:
        """Update these `records.Loop`. `counted` is by loop and kind."""
        self._detect(self._address, loops, counted)

    def limit_classes(self, edges: Sequence[int], limits: Mapping[str, float]) -> None:
        """Give these edges speed limits of their own for some vehicle classes."""
        world, row = self.world, [limits.get(name, 0.0) for name in CLASS_BITS]
        world.lanes["restriction"][np.isin(world.lanes["edge"], edges)] = len(world.class_limits)
        self._replace(class_limits=np.vstack([world.class_limits, row]))

    def change_lane(self, lane: int, **fields: float) -> None:
        """Set a lane's speed or permissions, for those on it too."""
        row = self.world.lanes[lane]
        own = self.layout.segments_of(row["edge"])
        own = own[self.world.segments["lane"][own] == lane]
        self.locate(own, book=True)  # time is lost against the limit that held
        for index in own.tolist() if fields.get("speed", 0.0) > row["speed"] else ():
            self._forget_pace(self._address, index)
        for name, value in fields.items():
            row[name] = value
        edges = {int(row["edge"])}
        if "permissions" in fields:  # those about to enter must choose another link
            feeders = self.world.feeders[row["first_feeder"] :][: row["feeder_count"]]
            edges |= set(self.world.lanes["edge"][self.world.links["from_lane"][feeders]].tolist())
        for edge in sorted(edges):
            for index in self.layout.segments_of(edge).tolist():
                self._replan(self._address, index)

    def slots_in(self, indices: Indices) -> Iterator[int]:
        """The vehicles of each segment in turn, from front to back."""
        behind = self.world.vehicles["behind"]
        for slot in self.world.segments["head"][indices].tolist():
            while slot != records.NONE:
                yield slot
                slot = behind.item(slot)

    def lane_loads(self) -> Floats:
        """By lane, the metres that its vehicles would take up in a standing queue."""
        loads = self.world.segments["load"] * ~self.layout.is_bay
        return np.asarray(np.add.reduceat(loads, self.world.lanes["first_segment"]), np.float64)

    def locate(self, indices: Indices | None = None, book: bool = False) -> None:
        """Update `pos` and `speed` of the vehicles in these segments, by default in all."""
        occupied = np.flatnonzero(self.world.segments["count"]) if indices is None else indices
        self._survey(self._address, occupied, book)

    def open_passages(self, indices: Indices | None = None) -> Records:
        """From each vehicle's last booking to where it is now, in these segments or in all."""
        counts = self.world.segments["count"]
        occupied = np.flatnonzero(counts) if indices is None else indices
        passages = np.empty(counts[occupied].sum(), dtype_of(records.Passage))
        return passages[: self._open_passages(self._address, occupied, passages)]

    @property
    def driving(self) -> int:
        """The vehicles on the road, without the ghosts."""
        return self._driving[0]

    @property
    def waiting(self) -> int:
        return self._waiting[0]

    def begin_step(self, now: float) -> None:
        """Until `end_step`, only register vehicles and have them await their departure."""
        self._stepper.begin(now, self._driving[0])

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
        if self._waiting[0]:
            self._depart(self._address)
        return self._take_notices()

    def _take_notices(self) -> Iterator[Notice]:
        count, self._notice_count[0] = self._notice_count[0], 0
        return NOTICE.iter_unpack(self._notice_bytes[: count * NOTICE.size].tobytes())

    @property
    def has_many_passages(self) -> bool:
        return self._passage_count[0] > SPARE_PASSAGES

    def take_passages(self) -> Records:
        """The passages since the last call. The next step overwrites them."""
        count, self._passage_count[0] = self._passage_count[0], 0
        return self.world.passages[:count]
