"""One run of a sweep, as a process in a folder of its own. This is all that a worker executes."""

import os
import shutil
import subprocess
import sys
import threading
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from hybrid import __version__
from hybrid.cache import PACKAGE, cache_environment, digest
from hybrid.errors import HybridError
from hybrid.scenario.options import sumo_binary
from hybrid.scratch import scratch_folder
from hybrid.studies.sweep.bundle import unpack
from hybrid.studies.sweep.measures import Measures, measure
from hybrid.studies.sweep.tripinfo import keep_as_asked, with_all_trips
from hybrid.system import end

SUMMARY, LOG, RECORD, OWN_TRIPINFO = "hybrid.json", "log.txt", "run.json", "sweep-tripinfo.xml"
EDGES = "sweep-edges.xml"
RESERVED_NAMES = (SUMMARY, LOG, RECORD, OWN_TRIPINFO, EDGES)
LONGEST_ERROR = 500  # characters; the log has the rest


@dataclass(frozen=True)
class Job:
    arguments: tuple[str, ...]  # of sumo-hybrid, with paths inside the run's folder
    inputs: tuple[str, ...]
    tripinfo: str
    is_plain: bool = False  # `sumo` runs it
    has_edge_data: bool = False
    seed: int = 0
    version: str = __version__

    def seeded(self, seed: int) -> "Job":
        return replace(self, arguments=(*self.arguments, f"--seed={seed}"), seed=seed)

    @property
    def name(self) -> str:
        return (
            f"{'sumo-' * self.is_plain}seed{self.seed}-{digest(self.arguments, self.version)[:12]}"
        )


@dataclass(frozen=True)
class Outcome:
    measures: Measures = field(default_factory=dict)
    error: str = ""  # empty if the run succeeded


def execute(
    job: Job, files: Mapping[str, bytes], outputs: Path, stop: threading.Event | None = None
) -> Outcome:
    """Run the job in a scratch folder, then move what it wrote to the new folder `outputs`."""
    if job.version != __version__:
        return Outcome(error=f"the worker has sumo-hybrid {__version__}, not {job.version}")
    try:
        with scratch_folder() as scratch:
            folder = Path(scratch, "run")
            unpack(files, job.inputs, folder)
            outcome = _outcome(job, folder, _run_process(job, folder, stop))
            for name in {OWN_TRIPINFO, *(name.partition("/")[0] for name in job.inputs)}:
                shutil.rmtree(folder / name, ignore_errors=True)
                (folder / name).unlink(missing_ok=True)
            shutil.move(folder, outputs)
    except OSError as error:
        return Outcome(error=str(error))
    return outcome


def child_environment() -> dict[str, str]:
    """In it, a process in any folder finds this package and its cache."""
    environment = os.environ | cache_environment()
    if (PACKAGE.parent / "run_hybrid.py").exists():  # a checkout, which may not be installed
        paths = [str(PACKAGE.parent), environment.get("PYTHONPATH")]
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    return environment


def _run_process(job: Job, folder: Path, stop: threading.Event | None) -> int:
    program = [sumo_binary()] if job.is_plain else [sys.executable, "-m", "hybrid"]
    with (
        (folder / LOG).open("wb") as log,
        subprocess.Popen(
            [*program, *with_all_trips(job.arguments)],
            cwd=folder,
            env=child_environment(),
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        ) as process,
    ):
        while process.returncode is None:
            if stop and stop.is_set():
                end(process)
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.2)
        return process.returncode


def _outcome(job: Job, folder: Path, code: int) -> Outcome:
    if code < 0:
        return Outcome(error=f"the process was ended by signal {-code}")
    if code > 0:
        message = (folder / LOG).read_text("utf-8", "replace").partition("Error: ")[2]
        message = " ".join(message.split())[:LONGEST_ERROR]
        return Outcome(error=message or f"the process ended with code {code}")
    try:
        measures = measure(None if job.is_plain else folder / SUMMARY, folder / job.tripinfo)
        if job.tripinfo != OWN_TRIPINFO:
            keep_as_asked(folder / job.tripinfo, job.arguments)
        return Outcome(measures)
    except HybridError as error:
        return Outcome(error=str(error))
