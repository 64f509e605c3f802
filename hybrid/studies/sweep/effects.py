"""Each variant's difference from its base, paired by seed."""

import statistics
from collections.abc import Iterator, Sequence

from hybrid.outputs.edge_totals import EdgeTotal
from hybrid.outputs.report.counts import CountedSite, counted_site
from hybrid.outputs.report.effects import COMPARED, Difference, EdgeChange, Effect
from hybrid.studies.sweep.job import Job
from hybrid.studies.sweep.measures import difference
from hybrid.studies.sweep.plan import Case, Plan
from hybrid.studies.sweep.store import Store


def effects_of(plan: Plan, store: Store, with_edges: bool = False) -> Iterator[Effect]:
    for base in plan.bases:
        for case in plan.sides(base)[1:]:
            ours = _differences(store, plan.jobs(base), plan.jobs(case))
            sumos = _differences(store, plan.plain_jobs(base), plan.plain_jobs(case))
            edges = _edge_changes(store, plan.jobs(base), plan.jobs(case)) if with_edges else []
            yield Effect(case.values, case.variant, plan.label(case), ours, sumos, edges)


def _differences(
    store: Store, base: Sequence[Job], variant: Sequence[Job]
) -> dict[str, Difference]:
    pairs = list(zip(map(store.measures_of, base), map(store.measures_of, variant), strict=True))
    found = {}
    for name in COMPARED:
        values = [(first.get(name), second.get(name)) for first, second in pairs]
        if (name != "discarded" or any(map(any, values))) and (change := difference(values)):
            found[name] = change
    return found


def _edge_changes(store: Store, base: Sequence[Job], variant: Sequence[Job]) -> list[EdgeChange]:
    """Of the edges with traffic. An edge that one net lacks has none there."""
    pairs = [
        (store.edges_of(first), store.edges_of(second))
        for first, second in zip(base, variant, strict=True)
        if store.measures_of(first) and store.measures_of(second)
    ]
    changes, nothing = [], EdgeTotal()
    for edge in sorted({edge for pair in pairs for side in pair for edge in side}):
        totals = [(first.get(edge, nothing), second.get(edge, nothing)) for first, second in pairs]
        flow = difference((first.vehicles, second.vehicles) for first, second in totals)
        delay = difference((first.delay, second.delay) for first, second in totals)
        if flow and delay:
            changes.append(EdgeChange(edge, flow, delay))
    return changes


def mean_counts(plan: Plan, store: Store, base: Case) -> list[CountedSite]:
    """The observed counts against the mean of the seeds."""
    if plan.setups[base].request.counts is None:
        return []
    runs = [store.summary_of(job)["counts"] for job in plan.jobs(base) if store.measures_of(job)]
    sites = []
    for seeds in zip(*runs, strict=True):
        site, simulated = seeds[0], statistics.fmean(one["simulated"] for one in seeds)
        sites.append(counted_site(site["site"], site["edge"], site["observed"], simulated))
    return sites
