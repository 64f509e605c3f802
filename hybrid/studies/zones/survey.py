"""Records where a run's traffic is and how it moves, edge by edge, so that zones can come later."""

from collections import Counter

import numpy as np

from hybrid.jit import Floats
from hybrid.macro.terms import Indices
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import HALTING_SPEED

SAMPLE = 7.0  # s; prime, so that it does not beat with signal cycles
SAMPLES_PER_POINT = 13  # about one cycle
OFF_THE_NET = -1


class Survey:
    def __init__(self, run: RunRecord) -> None:
        self._run, self._network = run, run.scenario.network
        self._edge_of: dict[str, int] = {}
        self._sums: list[Floats] = []  # by point: vehicles and their speeds, by edge
        self._samples: list[int] = []  # in each point
        self._begin = self._time = self.last_motion = self._last_departure = run.time
        self.vehicles = np.zeros(len(self._network.edges))  # by edge, at the last sample
        self.moves: Counter[tuple[int, int]] = Counter()  # from one sample's edge to the next's
        self.seconds = 0.0  # spent by all, on the road or waiting to depart

    @property
    def is_due(self) -> bool:
        return self._run.time > self._time + SAMPLE - 1e-6

    @property
    def demand_duration(self) -> float:
        return max(self._last_departure - self._begin, SAMPLE)

    def _look(self) -> tuple[dict[str, int], list[float]]:
        run, network = self._run, self._network
        cars, vehicle = run.macro.locate(), run.api.vehicle
        names = [run.registry.by_slot[slot].id for slot in cars.slot.tolist()]
        edge_of = dict(zip(names, network.lanes["edge"][cars.lane].tolist(), strict=True))
        speeds: list[float] = cars.speed.tolist()
        for name in vehicle.getIDList():
            # Inside a junction it counts on the edge where it was last seen.
            edge = network.edge_index.get(vehicle.getRoadID(name), self._edge_of.get(name))
            if edge is not None:
                edge_of[name] = edge
                speeds.append(vehicle.getSpeed(name))
        for name, (_, place) in run.unplaced.items():
            edge_of[name] = int(network.lanes["edge"][place.lane])
            speeds.append(0.0)
        return edge_of, speeds

    def sample(self) -> None:
        run, before, size = self._run, self._edge_of, len(self.vehicles)
        self._edge_of, speeds = self._look()
        self.moves.update((before.get(name, OFF_THE_NET), e) for name, e in self._edge_of.items())
        self.moves.update(
            (e, OFF_THE_NET) for name, e in before.items() if name not in self._edge_of
        )
        edges = np.fromiter(self._edge_of.values(), np.int64)
        self.vehicles = np.bincount(edges, minlength=size).astype(float)
        if not self._samples or self._samples[-1] == SAMPLES_PER_POINT:
            self._sums.append(np.zeros((2, size)))
            self._samples.append(0)
        self._sums[-1] += self.vehicles, np.bincount(edges, speeds, size)
        self._samples[-1] += 1
        waiting = len(run.api.simulation.getPendingVehicles())
        waiting += run.macro.waiting
        self.seconds += (run.time - self._time) * (len(edges) + waiting)
        self._time = run.time
        if max(speeds, default=np.inf) >= HALTING_SPEED:
            self.last_motion = self._time
        if not self._edge_of.keys() <= before.keys():
            self._last_departure = self._time

    def means(self) -> tuple[Floats, Floats]:
        """By point in time and edge, the vehicles and their production in veh·m/s."""
        sums = np.reshape(self._sums, (len(self._sums), 2, len(self.vehicles)))
        means = sums / np.reshape(self._samples, (-1, 1, 1))
        return means[:, 0], means[:, 1]

    def metres(self) -> Floats:
        """Driven on each edge."""
        return np.asarray(SAMPLE * np.sum(self._sums, axis=0)[1])

    def transfers(self, zone_of: Indices) -> Counter[tuple[int, int]]:
        """How many went from one zone into another, or on or off the net."""
        zones, counts = [*zone_of.tolist(), OFF_THE_NET], Counter[tuple[int, int]]()
        for (before, after), count in self.moves.items():
            if zones[before] != zones[after]:
                counts[zones[before], zones[after]] += count
        return counts
