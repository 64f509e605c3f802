"""The files of a study: its effects and counts as tables, as edge data and as a page."""

from collections.abc import Callable, Sequence
from pathlib import Path

from hybrid.errors import Failures
from hybrid.outputs.csv_text import sumo_cell, write_csv
from hybrid.outputs.report.counts import CountedSite
from hybrid.outputs.report.effects import Difference, Effect
from hybrid.studies.sumo_files import make_folder, tag, write_xml
from hybrid.studies.sweep.conduct import Sweep
from hybrid.studies.sweep.plan import Case, Plan

EFFECTS, EDGE_TABLE, EDGE_DATA = "effects.csv", "edges.csv", "edgedata"
GEH, PAGE = "geh.csv", "study.html"
DIFFERENCE = ("seeds", "base", "change", "low", "high", "verdict")


def publish(
    sweep: Sweep,
    effects: Sequence[Effect],
    counts: dict[Case, list[CountedSite]],
    failures: Failures,
) -> list[str]:
    """Returns the names of the files and folders that it has written."""
    plan, written = sweep.plan, []
    writers: list[tuple[str, object, Callable[[Path], None]]] = [
        (EFFECTS, effects, lambda path: _write_effects(path, plan, effects)),
        (EDGE_TABLE, effects, lambda path: _write_edge_table(path, plan, effects)),
        (EDGE_DATA, effects, lambda path: _write_edge_data(path, sweep, effects, failures)),
        (GEH, counts, lambda path: _write_counts(path, plan, counts)),
        (PAGE, effects or counts, lambda path: _write_page(path, sweep, effects, counts)),
    ]
    for name, content, write in writers:
        if content:
            with failures.noted():
                write(sweep.store.folder / name)
                written.append(name)
    return written


def _write_counts(path: Path, plan: Plan, counts: dict[Case, list[CountedSite]]) -> None:
    rows = ([*case.values, *site.values()] for case, sites in counts.items() for site in sites)
    write_csv(path, [*plan.varied, *CountedSite.__annotations__], rows, sumo_cell)


def _cells(difference: Difference | None) -> list[object]:
    if difference is None:
        return [None] * len(DIFFERENCE)
    return [difference.seeds, difference.base, *difference.change, difference.change.verdict]


def _write_effects(path: Path, plan: Plan, effects: Sequence[Effect]) -> None:
    header = [*plan.key_header, "measure", *DIFFERENCE, *(f"sumo_{name}" for name in DIFFERENCE)]
    rows = (
        [*effect.values, effect.variant, name, *_cells(ours), *_cells(effect.sumos.get(name))]
        for effect in effects
        for name, ours in effect.ours.items()
    )
    write_csv(path, header, rows)


def _write_edge_table(path: Path, plan: Plan, effects: Sequence[Effect]) -> None:
    columns = (f"{what}_{name}" for what in ("flow", "delay") for name in DIFFERENCE[1:])
    rows = (
        [*effect.values, effect.variant, edge, *_cells(flow)[1:], *_cells(delay)[1:]]
        for effect in effects
        for edge, flow, delay in effect.edges
    )
    write_csv(path, [*plan.key_header, "edge", *columns], rows, sumo_cell)


def _write_edge_data(
    folder: Path, sweep: Sweep, effects: Sequence[Effect], failures: Failures
) -> None:
    """A file for each effect, as sumo-gui tells intervals apart only by their time."""
    plan, store = sweep.plan, sweep.store
    make_folder(folder)
    for effect in effects:
        case, edges = Case(effect.values, effect.variant), []
        for edge, *differences in effect.edges:
            attributes: dict[str, object] = {"id": edge}
            for what, (_, base, change) in zip(("flow", "delay"), differences, strict=True):
                attributes[f"{what}_base"], attributes[f"{what}_change"] = base, change.mean
                attributes[f"{what}_beyond_chance"] = change.beyond_chance
            edges.append(tag("edge", attributes))
        begin = plan.setups[case].options.number("begin")
        ends = (store.summary_of(job)["end"] for job in plan.jobs(case) if store.measures_of(job))
        interval = {"id": effect.label, "begin": begin, "end": max(ends, default=begin)}
        combination = [base.values for base in plan.bases].index(effect.values) + 1
        name = f"{effect.variant}-{combination}" if plan.varied else effect.variant
        with failures.noted():
            write_xml(folder / f"{name}.xml", "meandata", [tag("interval", interval, *edges)])


def _write_page(
    path: Path, sweep: Sweep, effects: Sequence[Effect], counts: dict[Case, list[CountedSite]]
) -> None:
    from hybrid.outputs.report.study import Study, write_study  # loads the solver and matplotlib

    plan = sweep.plan
    setups = list(plan.setups.values())
    study = Study(
        title=(setups[0].options.config or setups[0].options.net_file()).name,
        seeds=len(plan.seeds),
        effects=effects,
        networks=list({net.fingerprint: net for net in plan.networks.values()}.values()),
        changed={edge for setup in setups for edge in setup.changed},
        counts={plan.label(case): sites for case, sites in counts.items()},
        pilots={plan.label(case): summary for case, summary in sweep.pilots.items()},
    )
    write_study(path, study)
