"""A sweep's folder: a record and the outputs of each run, and the two tables made from them."""

import json
import shutil
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from hybrid.errors import Failures, HybridError
from hybrid.files import read_text, write_text
from hybrid.outputs.csv_text import write_csv
from hybrid.outputs.edge_totals import EdgeTotal, read_edge_totals
from hybrid.outputs.report.saved import Document, check_format, read_document
from hybrid.studies.sumo_files import make_folder
from hybrid.studies.sweep.job import EDGES, RECORD, SUMMARY, Job, Outcome
from hybrid.studies.sweep.measures import MEASURES, TOTALS, Measures, mean_with_interval
from hybrid.studies.sweep.plan import Plan

FORMAT = 1  # of the whole folder
MARKER, RESULTS, MEANS = "sweep.json", "results.csv", "means.csv"


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        make_folder(folder)
        if (folder / MARKER).exists():
            _check_format(folder / MARKER)
        elif any(folder.iterdir()):
            raise HybridError(f"{folder}: the folder is not empty and holds no sweep; name another")
        else:
            write_text(folder / MARKER, json.dumps({"format": FORMAT}) + "\n")
        make_folder(folder / "runs")

    def folder_of(self, job: Job) -> Path:
        return self.folder / "runs" / job.name

    def outcome_of(self, job: Job) -> Outcome | None:
        """None if the run has not ended, or if its record is damaged."""
        with suppress(HybridError, ValueError, KeyError, TypeError):
            record = json.loads(read_text(self.folder_of(job) / RECORD))
            if record["error"]:
                return Outcome(error=record["error"])
            outputs = (SUMMARY, EDGES) if job.has_edge_data else ()
            if all((self.folder_of(job) / name).exists() for name in outputs):
                stored = dict.fromkeys(TOTALS) | record["measures"]  # the first releases had none
                return Outcome({name: stored[name] for name in (*MEASURES, *TOTALS)})
        return None

    def measures_of(self, job: Job) -> Measures:
        """Empty unless the run has succeeded."""
        return (self.outcome_of(job) or Outcome()).measures

    def summary_of(self, job: Job) -> Document:
        return read_document(self.folder_of(job) / SUMMARY)

    def edges_of(self, job: Job) -> dict[str, EdgeTotal]:
        return next(iter(read_edge_totals(self.folder_of(job) / EDGES)), {})

    def clear(self, job: Job) -> None:
        """Remove what a failed or interrupted attempt left."""
        shutil.rmtree(self.folder_of(job), ignore_errors=True)

    def record(self, job: Job, outcome: Outcome) -> None:
        """The last thing written for a run, so a run with a record is whole."""
        make_folder(self.folder_of(job))
        record = {"format": FORMAT, "version": job.version, "arguments": job.arguments}
        write_text(self.folder_of(job) / RECORD, json.dumps(record | asdict(outcome), indent=1))

    def write_tables(self, plan: Plan, failures: Failures) -> list[str]:
        """Returns the names of those that it has written."""
        results, means = [], []
        for case in plan.setups:
            key, jobs = plan.key(case), plan.jobs(case)
            outcomes = [self.outcome_of(job) for job in jobs]
            for job, outcome in zip(jobs, outcomes, strict=True):
                status = "pending" if outcome is None else "failed" if outcome.error else "ok"
                outcome = outcome or Outcome()
                row = [*key, job.seed, status, *map(outcome.measures.get, MEASURES), job.name]
                results.append([*row, outcome.error, *map(outcome.measures.get, TOTALS)])
            for name in (*MEASURES, *TOTALS):
                sample = [x for o in outcomes if o and (x := o.measures.get(name)) is not None]
                means.append([*key, name, len(sample), *mean_with_interval(sample)])
        written = []
        for name, header, rows in (
            (RESULTS, ["seed", "status", *MEASURES, "run", "error", *TOTALS], results),
            (MEANS, ["measure", "runs", "mean", "low", "high"], means),
        ):
            with failures.noted():
                write_csv(self.folder / name, [*plan.key_header, *header], rows)
                written.append(name)
        return written


def _check_format(marker: Path) -> None:
    try:
        found = json.loads(read_text(marker))["format"]
    except (ValueError, KeyError, TypeError) as error:
        raise HybridError(f"{marker}: not a file written by sumo-hybrid sweep") from error
    check_format(marker, found, FORMAT)
