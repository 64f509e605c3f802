"""`sumo-hybrid sweep`: one scenario over many seeds, option values and variants."""

import argparse
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from hybrid.errors import Failures, HybridError
from hybrid.outputs.report.counts import counts_line
from hybrid.outputs.report.effects import CONFIDENCE, HEADLINE, amount, effect_table, findings, span
from hybrid.outputs.report.tables import as_text
from hybrid.run.request import Parser, positive
from hybrid.studies.sweep.cluster import run_on_cluster
from hybrid.studies.sweep.conduct import Runner, Sweep
from hybrid.studies.sweep.effects import effects_of, mean_counts
from hybrid.studies.sweep.local import run_locally
from hybrid.studies.sweep.plan import Case, make_plan, parse_seeds, parse_variations
from hybrid.studies.sweep.publish import publish
from hybrid.studies.sweep.store import Store
from hybrid.studies.sweep.variants import parse_variants

DESCRIPTION = """\
Repeats a run over seeds and option values, and shows what variants change:

  sumo-hybrid sweep -c my.sumocfg --seeds 1-20 --vary scale=0.8,1,1.2 -o DIR
  sumo-hybrid sweep -c my.sumocfg --variant works=closure.add.xml --confirm 3 -o DIR

Running the command again resumes it."""
EPILOG = "Every other option is that of a single run: see sumo-hybrid --help."


def main(arguments: Sequence[str]) -> int:
    options, run_arguments = _parser().parse_known_args(arguments)
    seeds = parse_seeds(options.seeds)
    _check(options)
    variations, variants = parse_variations(options.vary), parse_variants(options.variant)
    plan = make_plan(run_arguments, seeds, variations, variants, options.confirm or 0)
    runner: Runner = partial(run_locally, at_once=options.jobs)
    if options.scheduler:
        runner = partial(run_on_cluster, address=options.scheduler)
    sweep = Sweep(plan, Store(options.output), runner)
    failures = Failures()
    try:
        with failures.noted():
            _conduct(sweep, options, failures)
    finally:
        failures.report()
    return 1 if sweep.errors else 0


def _conduct(sweep: Sweep, options: argparse.Namespace, failures: Failures) -> None:
    plan = sweep.plan
    try:
        sweep.conduct(options.within, options.max_seeds)
    finally:
        written = sweep.store.write_tables(plan, failures)
    if written := written + _present(sweep, failures):
        print(f"\nWrote to {sweep.store.folder}: {', '.join(written)}")
    if options.within and not sweep.errors and (width := sweep.widest_interval()) > options.within:
        print(
            f"Warning: after {len(plan.seeds)} seeds, an interval still reaches {width:.1%} of the"
            " total time to either side; raise --max-seeds",
            file=sys.stderr,
        )
    for error, count in sweep.errors.most_common(5):
        print(f"Error: {count} of {len(sweep.asked)} runs failed: {error}", file=sys.stderr)


def _parser() -> Parser:
    parser = Parser("sumo-hybrid sweep", DESCRIPTION, EPILOG)
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, metavar="DIR", help="where the results go")
    add("--seeds", default="1-10", metavar="LIST", help="such as 1,5,8-10 (default: 1-10)")
    purpose = "run with each of these values; repeat it to run every combination"
    add("--vary", action="append", default=[], metavar="OPTION=A,B", help=purpose)
    purpose = "compare with the base: another config or net, or further files; repeatable"
    add("--variant", action="append", default=[], metavar="NAME=FILE,...", help=purpose)
    add("--confirm", type=int, metavar="N", help="repeat the first N seeds in plain SUMO")
    purpose = "add seeds until each interval reaches at most this share of the total time each way"
    add("--within", type=positive, metavar="SHARE", help=purpose)
    add("--max-seeds", type=int, default=100, metavar="N", help="for --within (default: 100)")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--jobs", type=int, metavar="N", help="runs at a time (default: one per core)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    return parser


def _check(options: argparse.Namespace) -> None:
    for name in ("jobs", "confirm", "max-seeds"):
        if (value := getattr(options, name.replace("-", "_"))) is not None and value < 1:
            raise HybridError(f"--{name} {value}: expected 1 or more")
    if options.confirm and not options.variant:
        raise HybridError(
            "--confirm repeats the effect of a --variant; for one scenario, use compare"
        )
    if options.within and options.within >= 1:
        raise HybridError(f"--within {options.within:g}: expected a share, such as 0.02 for 2%")


def _present(sweep: Sweep, failures: Failures) -> list[str]:
    """Returns the names of the files that it has written."""
    plan, store = sweep.plan, sweep.store
    if lines := [line for case in plan.setups if (line := _total_line(sweep, case))]:
        heading = "Total time of all vehicles, on the road or waiting to depart"
        print(f"{heading}, with its {CONFIDENCE:.0%} interval:", *lines, sep="\n")
    effects = [effect for effect in effects_of(plan, store, with_edges=True) if effect.ours]
    for effect in effects:
        print(f"\n{as_text(effect_table(effect))}", *findings(effect), sep="\n  ")
    counts = {base: sites for base in plan.bases if (sites := mean_counts(plan, store, base))}
    for base, sites in counts.items():
        print(f"\n{counts_line(sites)} ({plan.label(base)})")
    return publish(sweep, effects, counts, failures)


def _total_line(sweep: Sweep, case: Case) -> str:
    total, trips, arrived = (sweep.mean_of(case, name) for name in (HEADLINE, "trips", "arrived"))
    if arrived.mean is None:
        return ""
    start = f"  {sweep.plan.label(case)}:"
    if total.mean is None or trips.mean is None:
        return (
            f"{start} unknown, as the runs are an earlier release's or some vehicles have no"
            f" tripinfo device; {arrived.mean:,.0f} arrived"
        )
    interval = f" ({span(total, HEADLINE)})" * (total.low is not None)
    return (
        f"{start} {amount(total.mean, HEADLINE)} h{interval}, or"
        f" {total.mean / (trips.mean or 1):.1f} s a trip;"
        f" {arrived.mean:,.0f} of {trips.mean:,.0f} arrived"
    )
