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

from hybrid.coupling.switching.decide import Level, Policy
from hybrid.errors import HybridError, suggest
from hybrid.micro.api import SumoApi
from hybrid.record.vehicle_view import VehicleView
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
        with self._sumo() as api:
            speeds = [one.speed for one in self._view.on_edge(index).values()]
            speeds += map(api.vehicle.getSpeed, api.edge.getLastStepVehicleIDs(name))
            limits = (api.lane.getMaxSpeed(network.lane_ids[i]) for i in network.lanes_of(index))
            speed = sum(speeds) / len(speeds) if speeds else max(limits)
        level: Level = "macro" if self._coordinator.sections.macro[index] else "micro"
        density = len(speeds) / float(network.edges["length"][index])
        return EdgeState(level, len(speeds), density, speed, density * speed)

    def vehicle(self, name: str) -> VehicleState | None:
        """None for a vehicle that is not on the road."""
        view = self._view
        with self._sumo() as api:
            if macro_vehicle := self._coordinator.registry.by_id.get(name):
                if (seen := view.find(macro_vehicle)) is None:
                    return None
                edge = self._network.edge_ids[view.lane_edge[seen.lane]]
                x, y, _ = view.point(seen.lane, seen.pos)
                number = view.lane_number(seen.lane)
                return VehicleState("macro", edge, number, seen.pos, seen.speed, x, y)
            vehicle = api.vehicle
            if name not in vehicle.getIDList():
                return None
            x, y = vehicle.getPosition(name)
            edge, number = vehicle.getRoadID(name), max(vehicle.getLaneIndex(name), 0)
            pos, speed = vehicle.getLanePosition(name), vehicle.getSpeed(name)
            return VehicleState("micro", edge, number, pos, speed, x, y)

    def set_level(self, edges: str | Sequence[str], level: Level) -> None:
        """Convert a list of edges, or a selection as after `--focus`, with their traffic."""
        if level not in ("micro", "macro"):
            raise HybridError(f"the level is 'micro' or 'macro', not {level!r}")
        with self._sumo():
            self._run.switcher.set_level(self._select(edges), level, "script")

    def cut_capacity(self, edges: str | Sequence[str], *, to: float, duration: float) -> None:
        """Leave these edges the share `to` of their capacity for `duration` seconds from now."""
        if not 0 <= to < 1:
            raise HybridError(f"cut_capacity: 'to' is a share from 0 to below 1, not {to!r}")
        if not 0 < duration <= math.inf:
            raise HybridError(f"cut_capacity: the duration must be above 0 s, not {duration!r}")
        with self._sumo():
            self._incidents.add(self._select(edges), to, duration)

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
