"""Runs a copy of a scenario, in plain SUMO or as a hybrid, and measures its trips and edges.

The copy lives in a scratch folder, so the user's own outputs are never written.
"""

import html
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hybrid.errors import HybridError
from hybrid.outputs.edge_totals import read_rows
from hybrid.run.request import OUTPUTS, Request, own_arguments
from hybrid.scenario.net import Network
from hybrid.scenario.net_reader import read_network
from hybrid.scenario.options import (
    PLAIN_INPUTS,
    REFERRING_INPUTS,
    SumoOptions,
    input_files,
    read_options,
    sumo_binary,
)
from hybrid.scratch import scratch_folder
from hybrid.stopping import child, output_of
from hybrid.studies.sumo_files import tag, write_xml
from hybrid.studies.sweep.bundle import Bundle, unpack
from hybrid.studies.sweep.job import child_environment

PERIOD = 300.0  # s, of the edge data
WARM_UP_SECONDS = 60.0
TRIPS, EDGES, PROBE, SUMMARY = "our-trips.xml", "our-edges.xml", "our.add.xml", "our-summary.json"
FIELD = "our-field.nc"
# Options, by the start of their names, that only shape outputs or would undo the seed.
IGNORED = (
    *("save-state.", "output.", "tripinfo-output", "device.tripinfo.", "duration-log."),
    *("human-readable-time", "precision", "verbose"),
)
NOT_PASSED_ON = ("gui", *OUTPUTS)


@dataclass(frozen=True)
class Measurement:
    wall: float  # s, of the whole process
    trip_time: float  # s that all vehicles spent driving or waiting to depart
    arrived: int
    begins: NDArray[np.float64]  # s, of each interval
    end: float
    left: NDArray[np.float64]  # vehicles that left or arrived, by interval and edge
    seconds: NDArray[np.float64]  # vehicle-seconds, likewise
    summary: dict[str, Any]  # empty for plain SUMO


class Sandbox:
    """`options` name the copy's files relative to `folder`: a run must work in that folder."""

    def __init__(self, options: SumoOptions, folder: Path) -> None:
        if options.number("remote-port"):
            raise HybridError("--remote-port: a scenario that waits for a client cannot run alone")
        self.folder, self.inputs = folder, input_files(options)
        self.net_file = options.net_file()  # the user's own
        self.network: Network = read_network(
            options.net_files(), *options.paths("additional-files")
        )
        kept = {
            name: text
            for name, text in options.values.items()
            if name in (*REFERRING_INPUTS, *PLAIN_INPUTS)
            or not (options.declared[name].type == "FILE" or name.startswith(IGNORED))
        }
        kept.pop("random", None)
        bundle = Bundle((TRIPS, EDGES, PROBE, SUMMARY, FIELD))
        self.options = SumoOptions(bundle.relocate(SumoOptions(kept), set()))
        self._originals = {
            copy.name: str(original)
            for name in REFERRING_INPUTS
            for copy, original in zip(self.options.paths(name), options.paths(name), strict=True)
        }
        unpack(bundle.files, bundle.files, folder)
        probe = {"id": "measure", "file": EDGES, "period": PERIOD, "excludeEmpty": "true"}
        write_xml(folder / PROBE, "additional", [tag("edgeData", probe)])

    def command(self, request: Request | None, changes: Mapping[str, str]) -> list[str]:
        """Plain SUMO's command line, or with a request the hybrid's. Nothing is measured."""
        quiet = {"no-step-log": "true", "no-warnings": "true"}
        arguments = self.options.changed({**quiet, **changes}).arguments()
        if request is None:
            return [sumo_binary(), *arguments]
        edges = self.network.edge_index
        ours = [*own_arguments(request, lambda _, path: path.absolute(), NOT_PASSED_ON, edges)]
        ours.append(f"--hybrid-output={SUMMARY}")
        return [sys.executable, "-P", "-m", "hybrid", *ours, *arguments]

    def execute(self, command: Sequence[str]) -> tuple[float, str]:
        """Run a command in the folder. Returns its wall time and what it printed."""
        started = perf_counter()
        with child(
            command,
            cwd=self.folder,
            env=child_environment(),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as process:
            printed, errors = output_of(process)
        wall = perf_counter() - started
        if process.returncode:
            message = errors.partition("Error: ")[2].replace("Quitting (on error).", "")
            for copy, original in self._originals.items():
                message = message.replace(copy, original)
            raise HybridError(message.strip() or f"a run ended with code {process.returncode}")
        return wall, printed

    def warm_up(self, request: Request) -> None:
        """Fill the caches with a short run, so that a timed one compiles nothing."""
        end = self.options.number("begin") + WARM_UP_SECONDS
        if self.options.number("end") >= 0:
            end = min(end, self.options.number("end"))
        self.execute(self.command(request, {**self._outputs(), "end": str(end)}))

    def _outputs(self) -> dict[str, str]:
        additional = [*map(str, self.options.paths("additional-files")), PROBE]
        return {
            "additional-files": ",".join(additional),
            "tripinfo-output": TRIPS,
            "tripinfo-output.write-unfinished": "true",
            "tripinfo-output.write-undeparted": "true",
        }

    def measure(
        self, request: Request | None = None, changes: Mapping[str, str] | None = None
    ) -> Measurement:
        """Run plain SUMO, or the hybrid that a request describes, with some options changed."""
        wall, _ = self.execute(self.command(request, {**self._outputs(), **(changes or {})}))
        trip_time, arrived = _read_trips(self.folder / TRIPS)
        begins, end, left, seconds = _read_edges(self.folder / EDGES, self.network)
        summary = self.summary() if request else {}
        return Measurement(wall, trip_time, arrived, begins, end, left, seconds, summary)

    def summary(self) -> dict[str, Any]:
        """That of the latest hybrid run."""
        from hybrid.outputs.summary import read_summary  # loads the solver

        return dict(read_summary(self.folder / SUMMARY))


@contextmanager
def sandbox(sumo_arguments: Sequence[str]) -> Iterator[Sandbox]:
    options = read_options(sumo_arguments)
    with scratch_folder() as folder:
        yield Sandbox(options, folder)


def _read_trips(path: Path) -> tuple[float, int]:
    total, arrived = 0.0, 0
    for _, _, trip in read_rows(path, "tripinfo"):
        total += max(float(trip["duration"]), 0) + float(trip["departDelay"])
        arrived += float(trip["arrival"]) >= 0
    return total, arrived


def _read_edges(
    path: Path, network: Network
) -> tuple[NDArray[np.float64], float, NDArray[np.float64], NDArray[np.float64]]:
    begins, end, tables, index = [], 0.0, [], network.edge_index
    for kind, name, row in read_rows(path, "interval", "edge"):
        if kind == "interval":
            begins.append(float(row["begin"]))
            end = float(row["end"])
            tables.append(np.zeros((2, len(index))))
        elif (edge := index.get(name if name in index else html.unescape(name))) is not None:
            left = float(row.get("left", 0)) + float(row.get("arrived", 0))
            tables[-1][:, edge] = left, float(row.get("sampledSeconds", 0))
    table = np.reshape(tables, (len(begins), 2, len(index)))
    return np.array(begins), end, table[:, 0], table[:, 1]
