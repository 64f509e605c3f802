"""Steps a hybrid simulation from Python. Units are SI: s, m, m/s, veh/m and veh/s."""

import copy
import math
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from types import TracebackType
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from hybrid.coupling.levels.decide import Level, Policy
from hybrid.errors import HybridError, suggest
from hybrid.jit import Floats
from hybrid.micro.api import SumoApi
from hybrid.record.vehicle_view import VehicleView
from hybrid.record.vehicles import HALTING_SPEED
from hybrid.run.incidents import Incidents
from hybrid.run.request import parse_request
from hybrid.run.run import Run
from hybrid.scenario.selection import EdgeMask, select


@dataclass(frozen=True)
class EdgeState:
    """The traffic on an edge at one moment, over all its lanes."""

    level: Level
    vehicles: int
    density: float  # veh/m
    speed: float  # m/s, the mean over its vehicles; the limit on an empty edge
    flow: float  # veh/s, density times speed


@dataclass(frozen=True)
class VehicleState:
    """Where a vehicle is. On the macro level this is an estimate from the field."""

    level: Level
    edge: str
    lane: int  # 0 is the rightmost
    position: float  # m from the start of the lane to the vehicle's front
    speed: float  # m/s
    x: float  # m, in the net's coordinates
    y: float


@dataclass(frozen=True)
class VehicleArrays:
    """All vehicles on the road, sorted by id. The fields are those of `VehicleState`."""

    id: NDArray[np.str_]
    level: NDArray[np.str_]
    edge: NDArray[np.str_]
    lane: NDArray[np.int64]
    position: Floats
    speed: Floats
    x: Floats
    y: Floats


@dataclass(frozen=True)
class LaneArrays:
    """The traffic on some lanes at one moment, in the order in which they were named."""

    vehicles: NDArray[np.int64]
    halting: NDArray[np.int64]  # slower than 0.1 m/s
    density: Floats  # veh/m
    speed: Floats  # m/s, the mean over its vehicles; the limit on an empty lane


class Simulation:
    """A running simulation. Leaving its `with` block without an error writes the outputs."""

    def __init__(
        self, arguments: Sequence[str | os.PathLike[str]], *, policy: Policy | None = None
    ) -> None:
        """`arguments` are the words of a `sumo-hybrid` command line, without the program.

        A `policy` takes the place of the one behind `--switch auto`.
        """
        if isinstance(arguments, str | os.PathLike):
            raise HybridError(f"give the arguments as a list, such as ['-c', {str(arguments)!r}]")
        request = parse_request([str(word) for word in arguments])
        self._run = Run(request, policy=policy, scripted=True)
        self._coordinator, self._network = self._run.coordinator, self._run.scenario.network
        self._view = VehicleView(self._coordinator)
        self._edge_names = np.array(self._network.edge_ids, str)
        self._incidents = Incidents(self._coordinator, self._run.switcher)

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        if self._run.sumo.is_open:
            self._run.__exit__(kind, error, traceback)

    def close(self) -> dict[str, Any]:
        """End the run, write its outputs and return its summary. It may be called again."""
        self.__exit__(None, None, None)
        return copy.deepcopy(dict(getattr(self._run, "summary", {})))

    @contextmanager
    def _sumo(self) -> Iterator[SumoApi]:
        if not self._run.sumo.is_open:
            raise HybridError("the simulation is closed")
        with self._run.sumo.reporting_errors():
            yield self._run.sumo.api

    @property
    def time(self) -> float:
        return self._coordinator.time

    @property
    def is_over(self) -> bool:
        """Whether `--end` is reached or, without one, everybody has arrived."""
        with self._sumo():
            return self._run.is_over

    def step(self, until: float | None = None) -> None:
        """Advance by one of SUMO's steps, or up to the time `until` unless the run ends first."""
        with self._sumo():
            while until is None or (self.time < until - 1e-6 and not self._run.is_over):
                self._run.step()
                self._incidents.update()
                self._view.look_again()
                if until is None:
                    break

    def edge_ids(self) -> tuple[str, ...]:
        """All edges but those inside junctions."""
        return self._network.edge_ids

    def vehicle_ids(self) -> tuple[str, ...]:
        """The vehicles on the road, on both levels."""
        with self._sumo():
            return self._view.vehicle_ids()

    def counts(self) -> dict[str, int]:
        """Where the vehicles are now, as under `vehicles` in the summary."""
        with self._sumo():
            return self._coordinator.counts()._asdict()

    def edge(self, name: str) -> EdgeState:
        index, network = self._edge_index(name), self._network
        lanes = self.lanes([network.lane_ids[lane] for lane in network.lanes_of(index)])
        count = int(lanes.vehicles.sum())
        speed = float(lanes.speed @ lanes.vehicles / count if count else lanes.speed.max())
        level: Level = "macro" if self._coordinator.sections.macro[index] else "micro"
        density = count / float(network.edges["length"][index])
        return EdgeState(level, count, density, speed, density * speed)

    def lane_ids(self) -> tuple[str, ...]:
        """All lanes but those inside junctions."""
        return self._network.lane_ids

    def lanes(self, names: Sequence[str] | None = None) -> LaneArrays:
        """These lanes, or all of `lane_ids`."""
        network = self._network
        names = network.lane_ids if names is None else [names] if isinstance(names, str) else names
        try:
            chosen = np.array([network.lane_index[name] for name in names], int)
        except KeyError as error:
            hint = suggest(str(error.args[0]), network.lane_ids)
            raise HybridError(f"the net has no lane {error.args[0]!r}.{hint}") from None
        with self._sumo() as api:
            count, halting, total, _ = (column[chosen] for column in self._view.frame.lanes)
            for at, name in enumerate(names if api.vehicle.getIDList() else ()):
                for speed in map(api.vehicle.getSpeed, api.lane.getLastStepVehicleIDs(name)):
                    count[at] += 1
                    halting[at] += speed < HALTING_SPEED
                    total[at] += speed
            for at in np.flatnonzero(count == 0).tolist():
                total[at] = api.lane.getMaxSpeed(names[at])
        length = network.edges["length"][network.lanes["edge"][chosen]]
        return LaneArrays(count, halting, count / length, total / np.maximum(count, 1))

    def vehicle(self, name: str) -> VehicleState | None:
        """None for a vehicle that is not on the road."""
        view = self._view
        with self._sumo() as api:
            if (macro_vehicle := self._coordinator.registry.by_id.get(name)) is None:
                is_there = name in api.vehicle.getIDList()
                return VehicleState(*self._in_sumo(name)) if is_there else None
            if (row := view.row_of(macro_vehicle)) is None:
                return None
            return VehicleState(*(column.item() for column in self._in_continuum([row])))

    def vehicles(self) -> VehicleArrays:
        with self._sumo() as api:
            sumos, ours = api.vehicle.getIDList(), self._view.frame.names
            columns = self._in_continuum(range(len(ours)))
            if sumos:
                theirs = zip(*map(self._in_sumo, sumos), strict=True)
                columns = [np.append(*pair) for pair in zip(columns, theirs, strict=True)]
        ids = np.array([*ours, *sumos], str)
        order = ids.argsort()
        return VehicleArrays(ids[order], *(column[order] for column in columns))

    def _in_sumo(self, name: str) -> tuple[Level, str, int, float, float, float, float]:
        vehicle = self._run.sumo.api.vehicle
        edge, number = vehicle.getRoadID(name), max(vehicle.getLaneIndex(name), 0)
        motion = vehicle.getLanePosition(name), vehicle.getSpeed(name)
        return "micro", edge, number, *motion, *vehicle.getPosition(name)

    def _in_continuum(self, rows: Sequence[int]) -> list[NDArray[Any]]:
        """The fields of `VehicleState`, for these rows of the frame."""
        frame, chosen = self._view.frame, np.array(rows, int)
        cars = frame.cars[chosen]
        edges = self._edge_names[self._network.lanes["edge"][cars["lane"]]]
        where = np.full(len(cars), "macro"), edges, self._view.lane_numbers(cars["lane"])
        return [*where, cars["pos"], cars["speed"], *frame.points[chosen, :2].T]

    def set_level(self, edges: str | Sequence[str], level: Level) -> None:
        """Convert a list of edges, or a selection as after `--focus`, with their traffic."""
        if level not in ("micro", "macro"):
            raise HybridError(f"the level is 'micro' or 'macro', not {level!r}")
        with self._sumo():
            self._run.switcher.set_level(self._select(edges), level, "script")
            self._view.look_again()

    def cut_capacity(self, edges: str | Sequence[str], *, to: float, duration: float) -> None:
        """Leave these edges the share `to` of their capacity for `duration` seconds from now."""
        if not 0 <= to < 1:
            raise HybridError(f"cut_capacity: 'to' is a share from 0 to below 1, not {to!r}")
        if not 0 < duration <= math.inf:
            raise HybridError(f"cut_capacity: the duration must be above 0 s, not {duration!r}")
        with self._sumo():
            self._incidents.add(self._select(edges), to, duration)
            self._view.look_again()

    def _edge_index(self, name: str) -> int:
        if name not in self._network.edge_index:
            hint = suggest(str(name), self._network.edge_ids)
            raise HybridError(f"the net has no edge {name!r}.{hint}")
        return self._network.edge_index[name]

    def _select(self, edges: str | Sequence[str]) -> EdgeMask:
        if isinstance(edges, str | os.PathLike):
            return select(self._network, str(edges))
        chosen = np.zeros(len(self._network.edges), bool)
        chosen[[self._edge_index(name) for name in edges]] = True
        return chosen
