"""Averages the traffic of a run over intervals. It only reads, so the run stays the same."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hybrid.jit import Floats
from hybrid.outputs.edge_totals import EdgeTotal
from hybrid.outputs.report.cells import Cells
from hybrid.outputs.report.field import VARIABLES, Field
from hybrid.outputs.report.trips import TripClock
from hybrid.record.run_record import RunRecord
from hybrid.scenario.net import Network
from hybrid.scenario.regions import Sections

FEWEST_SAMPLES, MOST_SAMPLES, MOST_VALUES = 60, 720, 4_000_000
LARGE_NET = 2000  # cells
# Seconds between counts, and of a sample. The latter doubles whenever samples outgrow their room.
SMALL_NET_PACE, LARGE_NET_PACE = (0.0, 10.0), (5.0, 30.0)


@dataclass
class Sample:
    begin: float
    sums: Floats  # of `Cells.count`
    counts: int
    sections: Sections  # at the latest count


class Recorder:
    def __init__(self, run: RunRecord) -> None:
        self._run = run
        self._cells = Cells(run.scenario.network)
        size = len(self._cells.edge)
        self._room = 2 * (min(max(MOST_VALUES // size, FEWEST_SAMPLES), MOST_SAMPLES) // 2)
        self._pause, self._interval = LARGE_NET_PACE if size > LARGE_NET else SMALL_NET_PACE
        self._begin = self._due = run.time
        self._samples: list[Sample] = []
        self._open_sample()
        self._clock = TripClock(run)
        run.observe(self._clock)

    def _open_sample(self) -> None:
        if len(self._samples) == self._room:
            self._interval *= 2
            self._samples = [
                Sample(a.begin, a.sums + b.sums, a.counts + b.counts, b.sections)
                for a, b in zip(self._samples[::2], self._samples[1::2], strict=True)
            ]
        begin = self._begin + len(self._samples) * self._interval
        sums = np.zeros((2, len(self._cells.edge)))
        self._samples.append(Sample(begin, sums, 0, self._run.sections))

    def look(self) -> None:
        """Call after each step of the continuum."""
        now = self._run.now + 1e-6
        if now < self._due:
            return
        self._due += self._pause
        while now >= self._samples[-1].begin + self._interval:
            self._open_sample()
        sample = self._samples[-1]
        sample.sums += self._cells.count(self._run)
        sample.counts += 1
        self._clock.look()
        sample.sections = self._run.sections

    def field(self, summary: dict[str, Any], totals: Mapping[str, EdgeTotal] | None) -> Field:
        scenario, cells, samples = self._run.scenario, self._cells, self._samples
        network, shapes = scenario.network, cells.shapes()
        vehicles, speeds = np.stack([s.sums / max(s.counts, 1) for s in samples], axis=1)
        begins = np.array([sample.begin for sample in samples])
        arrays = {
            "time": begins,
            "duration": np.diff(begins, append=self._run.time),
            "density": vehicles / cells.length,
            "speed": speeds / np.where(vehicles > 0, vehicles, np.nan),
            "flow": speeds / cells.length,
            "macro": np.array([cells.in_continuum(sample.sections) for sample in samples]),
            "edge_macro": np.array([sample.sections.macro for sample in samples]),
            "cell_edge": cells.edge,
            "cell_start": cells.start,
            "cell_length": cells.length,
            "x": shapes[..., 0],
            "y": shapes[..., 1],
            "edge_lanes": network.edges["lane_count"],
            "edge_limit": network.edges["speed"],
            "edge_next": _successors(network),
        }
        if totals is not None:
            by_edge = np.array([totals.get(name, EdgeTotal()) for name in network.edge_ids])
            arrays["edge_vehicles"], arrays["edge_delay"] = by_edge.T
        arrays = {name: values.astype(VARIABLES[name][1]) for name, values in arrays.items()}
        source = scenario.options.config or scenario.options.net_file()
        return Field(
            source.name, network.edge_ids, arrays, summary, network.street_names, self._clock.trips
        )


def _successors(network: Network) -> NDArray[np.int32]:
    ends = [network.lanes["edge"][network.connections[end]] for end in ("from_lane", "to_lane")]
    origin, target = np.unique(ends, axis=1)
    turn = np.arange(len(origin)) - np.searchsorted(origin, origin)
    successors = np.full((len(network.edges), turn.max(initial=0) + 1), -1, np.int32)
    successors[origin, turn] = target
    return successors
