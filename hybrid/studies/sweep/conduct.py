"""The order of a sweep's runs: pilots, the seeds, further seeds, and plain SUMO."""

import math
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from itertools import count, islice
from pathlib import Path

from tqdm import tqdm

from hybrid.outputs.report.effects import HEADLINE, Estimate
from hybrid.outputs.report.saved import Document
from hybrid.studies.sweep.effects import effects_of
from hybrid.studies.sweep.job import Job, Outcome
from hybrid.studies.sweep.levels import has_adapted, is_automatic
from hybrid.studies.sweep.measures import mean_with_interval
from hybrid.studies.sweep.plan import Case, Plan
from hybrid.studies.sweep.store import Store

Runner = Callable[
    [Sequence[Job], Mapping[str, bytes], Callable[[Job], Path]],
    Generator[tuple[Job, Outcome], None, None],
]


class Sweep:
    def __init__(self, plan: Plan, store: Store, runner: Runner) -> None:
        self.plan, self.store, self._runner = plan, store, runner
        self.errors: Counter[str] = Counter()
        self.asked: set[Job] = set()
        self.pilots: dict[Case, Document] = {}  # the summary of each case's first seed

    def conduct(self, within: float | None, most_seeds: int) -> None:
        """`within` is the half-width to reach, as a share of the base's total time."""
        plan = self.plan
        if plan.variants and not self._share_levels():
            return
        self._run("Runs", (job for case in plan.setups for job in plan.jobs(case)))
        while within and not self.errors and len(plan.seeds) < most_seeds:
            if (width := self.widest_interval()) <= within:
                break
            # An interval from few seeds is itself uncertain, so their number at most doubles.
            wanted = math.ceil(len(plan.seeds) * min((width / within) ** 2, 2))
            unused = (seed for seed in count(1) if seed not in plan.seeds)
            plan.seeds += islice(unused, min(wanted, most_seeds) - len(plan.seeds))
            jobs = (job for case in plan.setups for job in plan.jobs(case))
            self._run(f"Runs for {len(plan.seeds)} seeds", jobs)
        if plan.confirmed:
            self._run("Runs of plain SUMO", (j for c in plan.setups for j in plan.plain_jobs(c)))

    def _run(self, stage: str, jobs: Iterable[Job]) -> None:
        # Values such as two copies of one file give the same job, which runs once.
        store, distinct = self.store, list(dict.fromkeys(jobs))
        missing = [job for job in distinct if not store.measures_of(job)]
        self.asked.update(distinct)
        print(
            f"{stage}: {len(distinct) - len(missing)} done earlier, {len(missing)} to do",
            flush=True,
        )
        if not missing:
            return
        for job in missing:
            store.clear(job)
        with closing(self._runner(missing, self.plan.bundle.files, store.folder_of)) as ended:
            for job, outcome in tqdm(ended, total=len(missing), leave=False, disable=None):
                store.record(job, outcome)
                self.errors.update([outcome.error] if outcome.error else [])

    def _share_levels(self) -> bool:
        """Where nothing adapts, the pilots are simply the runs of the first seed."""
        plan, store = self.plan, self.store
        pilots = {c: plan.jobs(c)[0] for c, own in plan.setups.items() if not own.script}
        if pilots:
            self._run("Pilot runs", pilots.values())
        if self.errors:
            return False
        self.pilots = {case: store.summary_of(job) for case, job in pilots.items()}
        for base in plan.bases:
            setup = plan.setups[base]
            summaries = (
                [setup.script] if setup.script else [self.pilots[c] for c in plan.sides(base)]
            )
            if setup.script or is_automatic(setup.request) or any(map(has_adapted, summaries)):
                plan.replay(base, summaries)
        return True

    def mean_of(self, case: Case, measure: str) -> Estimate:
        values = (self.store.measures_of(job).get(measure) for job in self.plan.jobs(case))
        return mean_with_interval([value for value in values if value is not None])

    def widest_interval(self) -> float:
        """Half its width, over the base's total time. Without variants, it is that of a mean."""
        return max(
            math.inf if low is None or high is None else (high - low) / 2 / (size or 1)
            for size, (_, low, high) in self._headlines()
        )

    def _headlines(self) -> Iterator[tuple[float | None, Estimate]]:
        for effect in effects_of(self.plan, self.store):
            _, base, change = effect.ours.get(HEADLINE) or (0, None, Estimate(None, None, None))
            yield base, change
        for case in () if self.plan.variants else self.plan.setups:
            total = self.mean_of(case, HEADLINE)
            yield total.mean, total
