"""`sumo-hybrid sweep`: one scenario over many seeds and option values."""

import sys
from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from tqdm import tqdm

from hybrid.errors import HybridError
from hybrid.run.request import Parser
from hybrid.studies.sweep.cluster import run_on_cluster
from hybrid.studies.sweep.local import run_locally
from hybrid.studies.sweep.measures import CONFIDENCE, mean_with_interval
from hybrid.studies.sweep.plan import Plan, make_plan, parse_seeds, parse_variations
from hybrid.studies.sweep.store import MEANS, RESULTS, Store

DESCRIPTION = """\
Repeats a run over seeds and option values, and tabulates the results:

  sumo-hybrid sweep -c my.sumocfg --focus area.txt --seeds 1-20 --vary scale=0.8,1,1.2 -o DIR

Running the command again resumes it."""
EPILOG = "Every other option is that of a single run: see sumo-hybrid --help."


def main(arguments: Sequence[str]) -> int:
    options, run_arguments = _parser().parse_known_args(arguments)
    if options.jobs is not None and options.jobs < 1:
        raise HybridError(f"--jobs {options.jobs}: expected 1 or more")
    plan = make_plan(run_arguments, parse_seeds(options.seeds), parse_variations(options.vary))
    store = Store(options.output)
    # Values such as two copies of one file give the same job, which runs once.
    jobs = list(dict.fromkeys(job for jobs in plan.jobs.values() for job in jobs))
    missing = [job for job in jobs if not (found := store.outcome_of(job)) or found.error]
    print(f"Runs: {len(jobs) - len(missing)} done earlier, {len(missing)} to do", flush=True)
    for job in missing:
        store.clear(job)
    if options.scheduler and missing:
        ended = run_on_cluster(missing, plan.files, store.folder_of, options.scheduler)
    else:
        ended = run_locally(missing, plan.files, store.folder_of, options.jobs)
    errors: Counter[str] = Counter()
    try:
        with closing(ended):
            for job, outcome in tqdm(ended, total=len(missing), leave=False, disable=None):
                store.record(job, outcome)
                errors.update([outcome.error] if outcome.error else [])
    finally:
        store.write_tables(plan)
    _print_durations(plan, store)
    print(f"Wrote {store.folder / RESULTS} and {store.folder / MEANS}")
    for error, count in errors.most_common(5):
        print(f"Error: {count} of {len(jobs)} runs failed: {error}", file=sys.stderr)
    return 1 if errors else 0


def _parser() -> Parser:
    parser = Parser("sumo-hybrid sweep", DESCRIPTION, EPILOG)
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, metavar="DIR", help="where the results go")
    add("--seeds", default="1-10", metavar="LIST", help="such as 1,5,8-10 (default: 1-10)")
    add(
        "--vary",
        action="append",
        default=[],
        metavar="OPTION=A,B",
        help="run with each of these values; repeat it to run every combination",
    )
    add = parser.add_mutually_exclusive_group().add_argument
    add("--jobs", type=int, metavar="N", help="runs at a time (default: one per core)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    return parser


def _print_durations(plan: Plan, store: Store) -> None:
    lines = []
    for values, jobs in plan.jobs.items():
        found = [
            outcome.measures.get("duration") for outcome in map(store.outcome_of, jobs) if outcome
        ]
        mean, low, high = mean_with_interval([value for value in found if value is not None])
        if mean is not None:
            label = " ".join(map("{}={}".format, plan.varied, values)) or "all runs"
            interval = "" if low is None else f" ({low:.1f} to {high:.1f})"
            lines.append(f"  {label}: {mean:.1f} s{interval}")
    if lines:
        print(f"Mean trip duration, with its {CONFIDENCE:.0%} interval:", *lines, sep="\n")
