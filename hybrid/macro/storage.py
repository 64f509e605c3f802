"""Owns the continuum's arrays, lets them grow, and hands them to the kernels."""

from collections.abc import Callable
from functools import partial
from typing import Any, Concatenate, ParamSpec, TypeVar

import numpy as np

from hybrid.continuum.diagrams import Diagram
from hybrid.continuum.models import FIRST_ORDER
from hybrid.continuum.segments import TRIANGULAR, Field, new_field
from hybrid.continuum.settings import ModelSettings
from hybrid.jit import Records, bind
from hybrid.macro.kinematics import gap_under
from hybrid.macro.layout import MOST_LANES, Layout
from hybrid.macro.parameters import CAR_SPACING
from hybrid.macro.route_store import compacted
from hybrid.macro.state import records
from hybrid.macro.state.records import World
from hybrid.macro.state.reference import Reference
from hybrid.macro.state.rows import new_rows
from hybrid.macro.stepper import Stepper
from hybrid.macro.terms import Edges, Timing
from hybrid.scenario.net import CLASS_BITS, Network

FIRST_CAPACITY = 4096  # vehicles; the arrays double when they fill
SPARE_PASSAGES = 16384
IN_MOTION = (
    *("clock", "links", "lights", "shown", "letters", "signals"),
    *("cells", "density", "speeds", "segments", "wake"),
)
SETTINGS = {
    "edges": ("speed_factor", "crowded_speed_factor", "headway_factor"),
    "lanes": ("speed", "permissions", "restriction"),
    "links": ("headway_factor", "gap_factor"),
}
P = ParamSpec("P")
T = TypeVar("T")


def _bytes(array: Records) -> Records:
    """Far faster to copy than records are."""
    return array.view(np.uint8)


def _impose(layout: Layout, field: Field, edge: int, diagram: Diagram, table: int) -> None:
    """A user's diagram takes the place of what the vehicle types imply."""
    fitted, edges = diagram.for_segment(), layout.edges
    own = (layout.segment_edge == edge) & ~layout.is_bay
    field.segments["table"][own] = table
    for name in ("free_speed", "wave_speed", "jam_density"):
        field.segments[name][own] = getattr(fitted, name)
    limit = layout.lanes["speed"][edges["first_lane"][edge]]
    critical, capacity = diagram.critical_density, diagram.capacity
    edges["speed_factor"][edge] = fitted.free_speed / limit
    edges["own_critical"][edge] = critical
    edges["own_packing"][edge] = fitted.jam_density * CAR_SPACING
    edges["own_gap"][edge] = gap_under(critical, capacity)


class Storage:
    def __init__(
        self,
        network: Network,
        timing: Timing,
        model: str,
        settings: ModelSettings,
        diagrams: dict[int, Diagram],
        internal_links: bool,
    ) -> None:
        self.layout = layout = Layout(network, timing.step, internal_links)
        distinct = {diagram: diagram.for_segment().table for diagram in diagrams.values()}
        tables = {diagram: table for diagram, table in distinct.items() if table is not None}
        cell_count = int(layout.most_cells.sum())
        field = new_field(len(layout.segments), cell_count, list(tables.values()), settings)
        rows = {diagram: row for row, diagram in enumerate(tables)}
        cells = field.segments
        cells["first_cell"][: len(layout.first_cell)] = layout.first_cell
        cells["jam_density"], cells["free_speed"], cells["wave_speed"] = 1 / CAR_SPACING, 1.0, 1.0
        for edge, diagram in diagrams.items():
            _impose(layout, field, edge, diagram, rows.get(diagram, TRIANGULAR))
        clock = new_rows(records.Clock, 1)
        for name in set(Timing._fields) - {"step"}:
            clock[name] = getattr(timing, name)
        self.world = World(
            clock=clock,
            edges=layout.edges,
            lanes=layout.lanes,
            class_limits=np.zeros((0, len(CLASS_BITS))),
            links=layout.links,
            foes=network.foes.astype(np.int64),
            crossed=layout.crossed,
            feeders=layout.feeders,
            lights=layout.lights,
            shown=np.zeros_like(layout.lights),
            letters=layout.lights.copy(),
            signals=layout.signals,
            phases=new_rows(records.Phase, 0),
            cells=cells,
            density=field.density,
            speeds=field.speed[: 0 if model in FIRST_ORDER else None],
            tables=field.tables,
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
        self.free_slots: list[int] = []
        self._routes_used = 0
        self.stepper = Stepper(model, field, timing.step, self._reference)
        self.grow(FIRST_CAPACITY)

    def bind(self, kernel: Callable[Concatenate[World, P], T], *example: Any) -> Callable[P, T]:
        """A kernel with the world as its first argument, for others typed like `example`."""
        bound: Any = bind(kernel, self._reference.type, *example)
        return partial(bound, self._reference.address)

    def replace(self, **arrays: Records) -> None:
        self.stepper.wait()
        self.world = self.world._replace(**arrays)
        self._reference.point_to(self.world)

    def remember_as_empty(self) -> None:
        self._empty = {name: _bytes(getattr(self.world, name)).copy() for name in IN_MOTION}

    def restart_like(self, other: World, now: float) -> None:
        self.replace(vtypes=other.vtypes, class_limits=other.class_limits)
        world = self.world
        for name, empty in self._empty.items():
            _bytes(getattr(world, name))[:] = empty
        for name, columns in SETTINGS.items():
            for column in columns:
                getattr(world, name)[column] = getattr(other, name)[column]
        world.clock["now"], self._routes_used = now, 0
        self.states[:] = records.UNUSED
        self.free_slots = list(range(len(world.vehicles) - 1, -1, -1))

    def grow(self, capacity: int) -> None:
        def extended(array: Records, size: int) -> Records:
            longer = np.zeros(size, array.dtype)
            longer.view(np.uint8)[: array.nbytes] = array.view(np.uint8)
            return longer

        self.stepper.wait()
        world = self.world
        self.free_slots += range(capacity - 1, len(world.vehicles) - 1, -1)
        self.replace(
            vehicles=extended(world.vehicles, capacity),
            passages=extended(world.passages, 4 * capacity + 2 * SPARE_PASSAGES),
            notices=extended(world.notices, 4 * capacity),
        )
        self.vehicle_bytes = self.world.vehicles.view(np.uint8).data
        self.notice_bytes = self.world.notices.view(np.uint8).data
        self.states = self.world.vehicles["state"]

    def store_route(self, route: Edges) -> int:
        if self._routes_used + len(route) > len(self.world.routes):
            self.stepper.wait()
            routes, self._routes_used = compacted(self.world, len(route))
            self.replace(routes=routes)
        start = self._routes_used
        self._routes_used += len(route)
        self.world.routes[start : self._routes_used] = route
        return start
