"""The vehicles on the road that SUMO does not have, as scripts see them at one moment."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from hybrid.jit import Floats, Records
from hybrid.macro.terms import Indices
from hybrid.record.lane_shapes import LaneShapes, Poses
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import HALTING_SPEED, MacroVehicle, Place

FEW = 8  # readings of one quantity, after which it is worth a table of all vehicles
Column = Callable[["Frame"], np.ndarray]  # one value or point for each row


class LaneSums(NamedTuple):
    """By lane."""

    vehicles: Indices
    halting: Indices
    speed: Floats
    length: Floats


class Frame:
    """`cars` are rows of `sightings.Sighting`. All else is worked out when first asked for."""

    def __init__(self, run: RunRecord, shapes: LaneShapes) -> None:
        self._run, self._network, self._shapes = run, run.scenario.network, shapes
        self.cars: Records = run.macro.sight(max(run.now - run.macro.now, 0.0))
        if unplaced := [
            (one.slot, one.vtype.index, place.lane, -1, place.pos, 0, 0, 0, one.vtype.length)
            for one, place in run.unplaced.values()
        ]:
            self.cars = np.append(self.cars, np.array(unplaced, self.cars.dtype))

    @cached_property
    def rows(self) -> Indices:
        """By slot; -1 for one that is not on the road."""
        rows = np.full(self._run.macro.slot_count, -1)
        rows[self.cars["slot"]] = np.arange(len(self.cars))
        return rows

    @cached_property
    def names(self) -> list[str]:
        by_slot = self._run.registry.by_slot
        return [by_slot[slot].id for slot in self.cars["slot"].tolist()]

    @cached_property
    def poses(self) -> Poses:
        return self._shapes.poses(self.cars["lane"], self.cars["pos"], self.cars["length"])

    @cached_property
    def points(self) -> Floats:
        """x, y and z. A junction is crossed in a straight line."""
        cars, links = self.cars, self._network.connections
        points = self._shapes.points(cars["lane"], cars["pos"])
        if len(crossing := cars["outside"].nonzero()[0]):
            outside, link = cars["outside"][crossing], cars["link"][crossing]
            start, end = self._shapes.link_ends[:, :, link]
            length = np.maximum(links["length"][link], 1e-3)
            share = np.clip(outside / length + (outside < 0), 0.0, 1.0)
            points[:, crossing] = start + share * (end - start)
        return points.T

    @cached_property
    def lanes(self) -> LaneSums:
        cars, size = self.cars, len(self._network.lanes)
        lane, speed = cars["lane"], cars["speed"]
        return LaneSums(
            np.bincount(lane, minlength=size),
            np.bincount(lane[speed < HALTING_SPEED], minlength=size),
            np.bincount(lane, speed, size).astype(float, copy=False),
            np.bincount(lane, cars["length"], size).astype(float, copy=False),
        )

    @cached_property
    def _by_lane(self) -> tuple[Indices, Indices]:
        order = np.lexsort((self.cars["pos"] + self.cars["outside"], self.cars["lane"]))
        return order, self.cars["lane"][order]

    def rows_on(self, lane: int) -> Indices:
        """From back to front."""
        order, lanes = self._by_lane
        return order[lanes.searchsorted(lane) : lanes.searchsorted(lane + 1)]


def _plain(column: np.ndarray) -> Sequence[Any]:
    return column.tolist() if column.ndim == 1 else [*zip(*column.T.tolist(), strict=True)]


class Reading:
    """One quantity. Once it is much in demand, a new `table` has it by id until the next change."""

    def __init__(self, view: "VehicleView", column: Column) -> None:
        self._view, self._column = view, column
        self.table: dict[str, Any] = {}
        self._values: np.ndarray | None = None
        self._asked = 0

    def of(self, macro_vehicle: MacroVehicle) -> Any:
        """None while it waits to depart."""
        frame = self._view.frame
        if (row := frame.rows.item(macro_vehicle.slot)) < 0:
            return None
        if self._values is None:
            self._values = self._column(frame)
            self._view.in_use.append(self)
        self._asked += 1
        if self._asked == FEW:
            self.table = dict(zip(frame.names, _plain(self._values), strict=True))
        return self._values.item(row) if self._values.ndim == 1 else (*self._values[row].tolist(),)

    def forget(self) -> None:
        self._values, self._asked = None, 0
        self.table.clear()


class VehicleView:
    """Whoever steps the run, or changes its traffic between steps, must call `look_again`."""

    def __init__(self, run: RunRecord) -> None:
        self._run, self._network = run, run.scenario.network
        self.in_use: list[Reading] = []
        self._shapes = LaneShapes(self._network)

    @cached_property
    def frame(self) -> Frame:
        return Frame(self._run, self._shapes)

    def look_again(self) -> None:
        self.__dict__.pop("frame", None)
        while self.in_use:
            self.in_use.pop().forget()

    def row_of(self, macro_vehicle: MacroVehicle) -> int | None:
        """In the frame. None while it waits to depart."""
        row: int = self.frame.rows.item(macro_vehicle.slot)
        return None if row < 0 else row

    def find(self, macro_vehicle: MacroVehicle) -> Place | None:
        """As of the continuum's last step. None while it waits to depart."""
        if (row := self.row_of(macro_vehicle)) is None:
            return None
        lane, pos, gained, speed = (
            self.frame.cars[name].item(row) for name in ("lane", "pos", "gained", "speed")
        )
        return Place(self._run.time, lane, pos - gained, speed)

    def waiting(self) -> list[MacroVehicle]:
        """Those who are due, and for whom the continuum has had no room yet."""
        by_slot = self._run.registry.by_slot
        waits = self._run.macro.are_waiting(list(by_slot)) if self._run.macro.waiting else ()
        return [one for one, is_waiting in zip(by_slot.values(), waits, strict=False) if is_waiting]

    def vehicle_ids(self) -> tuple[str, ...]:
        """Everyone on the road, sorted as SUMO sorts them."""
        return tuple(sorted([*self._run.api.vehicle.getIDList(), *self.frame.names]))

    def lane_numbers(self, lanes: Indices) -> Indices:
        """Counted from the right of their edges."""
        network = self._network
        return np.asarray(lanes - network.edges["first_lane"][network.lanes["edge"][lanes]])
