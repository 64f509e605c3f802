"""A benchmark in words and tables."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from hybrid.outputs.report.saved import Document
from hybrid.outputs.report.tables import Table, number

TIME_HEADER = ("solver (s)", "solver speed-up", "process (s)", "process speed-up")
CITIES = {
    "growth": "Generated cities, with trips",
    "routing": "A generated city, with routed and rerouted trips",
}
LEGEND = (
    "Solver time leaves out starting and loading; process time runs from start to exit.\n"
    "Neither includes compiling. Speed-ups and errors are against plain SUMO."
)


def machine_line(benchmark: Document) -> str:
    return (
        "Machine: {system}, {cores} cores, load {load_at_start} at the start; Python {python},"
        " SUMO {sumo}"
    ).format_map(benchmark["machine"])


def beside_sumo(rows: list[Document], *case: str) -> Iterator[tuple[Document, Document | None]]:
    """Each row, and plain SUMO's row of the same case if it has one."""
    for _, group in groupby(rows, itemgetter(*case)):
        solvers = {row["solver"]: row for row in group}
        yield from ((row, solvers.get("sumo")) for row in solvers.values())


def _times(row: Document, sumo: Document | None) -> Iterator[str]:
    for key, form in (("solver_seconds", ".4f"), ("process_seconds", ".2f")):
        yield f"{row[key]:{form}}"
        yield number(sumo[key] / row[key] if sumo else None, ",.1f")


def _traffic(row: Document, sumo: Document | None) -> Iterator[str]:
    for key, form in (("throughput", ".0f"), ("travel_time", ".1f")):
        yield f"{row[key]:{form}}"
        yield number(row[key] / sumo[key] - 1 if sumo and sumo is not row else None, "+z.1%")


def benchmark_tables(benchmark: Document) -> Iterator[Table]:
    durations = benchmark["durations"]
    for element, rows in groupby(benchmark["reference"], itemgetter("element")):
        yield Table(
            f"{element}, {durations['reference']:,.0f} s with a new vehicle every so many steps",
            ["steps", "solver", *TIME_HEADER, "veh/h", "error", "travel (s)", "error"],
            [
                [str(row["steps"]), row["solver"], *_times(row, sumo), *_traffic(row, sumo)]
                for row, sumo in beside_sumo(list(rows), "steps")
            ],
            text_columns=2,
        )
    for part, title in CITIES.items():
        if not benchmark.get(part):
            continue
        yield Table(
            f"{title} that depart over {durations['growth']:,.0f} s",
            ["crossings", "trips", "solver", *TIME_HEADER, "peak (MB)"],
            [
                [
                    *(f"{row['crossings']:,}", f"{row['trips']:,}", row["solver"]),
                    *(*_times(row, sumo), f"{row['peak_megabytes']:.0f}"),
                ]
                for row, sumo in beside_sumo(benchmark[part], "crossings", "trips")
            ],
            text_columns=3,
        )
    if scripts := benchmark.get("scripts"):
        yield Table(
            f"Scripts on a city of {scripts[0]['crossings']:,} crossings,"
            f" for {durations['growth']:,.0f} s",
            ["loop", "solver", *TIME_HEADER[2:]],
            [
                [
                    *(row["loop"], row["solver"], f"{row['process_seconds']:.2f}"),
                    number(
                        sumo["process_seconds"] / row["process_seconds"] if sumo else None, ",.1f"
                    ),
                ]
                for row, sumo in beside_sumo(scripts, "loop")
            ],
            text_columns=2,
        )
