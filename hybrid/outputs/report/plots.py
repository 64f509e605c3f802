"""The static plots of comparisons and benchmarks, as SVG inside the page."""

import io
from itertools import product

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogFormatter

from hybrid.outputs.report.saved import Document

SUMO_COLOUR, HYBRID_COLOUR, OFF_COLOUR = "#e08a1e", "#2f6fb3", "#b2182b"
CONTINUUM_COLOUR = "#1b9e77"
SOLVER_COLOURS = {
    "sumo": SUMO_COLOUR,
    "meso": "#5d6b7b",
    "meso-ltm": "#aab4bf",
    "navier-stokes": "#8e5bb5",
    "hybrid": HYBRID_COLOUR,
}
STYLE = matplotlib.RcParams(
    {
        "font.size": 9,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.edgecolor": "#8793a1",
        "legend.frameon": False,
        "svg.fonttype": "none",
        "svg.hashsalt": "report",  # the same results give the same page
    }
)


def _svg(figure: Figure) -> str:
    text = io.StringIO()
    figure.savefig(
        text, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
    )
    return "<svg" + text.getvalue().partition("<svg")[2]


@matplotlib.rc_context(STYLE)
def comparison_plot(comparison: Document) -> str:
    figure = Figure(figsize=(7, 2.9), layout="constrained")
    course, scatter = figure.subplots(1, 2, width_ratios=(3, 2))
    intervals = comparison["intervals"]
    for number, vehicles in enumerate(intervals["sumo"]):
        label = None if number else "SUMO, each seed"
        course.plot(intervals["begin"], vehicles, color=SUMO_COLOUR, linewidth=1, label=label)
    course.plot(intervals["begin"], intervals["hybrid"], ".-", color=HYBRID_COLOUR, label="hybrid")
    course.set(xlabel="time (s)", ylabel="vehicles on the edges", ylim=(0, None))
    course.legend()
    edges = comparison["edges"]
    hours = [[edge[key] / 3600 for edge in edges] for key in ("sumo_seconds", "hybrid_seconds")]
    colours = [HYBRID_COLOUR if edge["diverges_at"] is None else OFF_COLOUR for edge in edges]
    scatter.axline((0, 0), slope=1, color="#8793a1", linewidth=0.8)
    scatter.scatter(hours[0], hours[1], 9, colours, alpha=0.7, linewidths=0, rasterized=True)
    scatter.set(xlabel="SUMO (veh h)", ylabel="hybrid (veh h)")
    scatter.set_title("each edge; red ones diverge", fontsize=9)
    figure.set_dpi(200)
    return _svg(figure)


def _solver_lines(axes: Axes, rows: list[Document], x: str, y: str) -> None:
    for solver in dict.fromkeys(row["solver"] for row in rows):
        points = sorted((row[x], row[y]) for row in rows if row["solver"] == solver)
        colour = SOLVER_COLOURS.get(solver, CONTINUUM_COLOUR)
        axes.loglog(*zip(*points, strict=True), "o-", color=colour, markersize=3, label=solver)
    places = sorted({row[x] for row in rows})
    axes.set_xticks(places, [f"{place:,}" for place in places])
    axes.set_xticks([], minor=True)
    axes.yaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_minor_formatter(LogFormatter(minor_thresholds=(1, 0.4)))
    axes.grid(axis="y", color="#e6eaef")


def _with_legend(figure: Figure) -> str:
    lines = {line.get_label(): line for axes in figure.axes for line in axes.lines}
    figure.legend(lines.values(), map(str, lines), loc="outside lower center", ncols=len(lines))
    return _svg(figure)


@matplotlib.rc_context(STYLE)
def reference_plot(rows: list[Document]) -> str:
    elements = list(dict.fromkeys(row["element"] for row in rows))
    figure = Figure(figsize=(12, 5.2), layout="constrained")
    grid = figure.subplots(2, len(elements), sharex=True, sharey="row", squeeze=False)
    for (solver, process), element in zip(grid.T, elements, strict=True):
        own = [row for row in rows if row["element"] == element]
        _solver_lines(solver, own, "steps", "solver_seconds")
        _solver_lines(process, own, "steps", "process_seconds")
        solver.set_title(element, parse_math=False)
        process.set_xlabel("steps between vehicles")
    grid[0, 0].invert_xaxis()
    grid[0, 0].set_ylabel("solver time (s)")
    grid[1, 0].set_ylabel("whole-process time (s)")
    return _with_legend(figure)


@matplotlib.rc_context(STYLE)
def growth_plot(rows: list[Document]) -> str:
    varied = {row["crossings"] for row in rows if row["demand"] != 1}
    series = {
        "crossings": [row for row in rows if row["demand"] == 1],
        "trips": [row for row in rows if row["crossings"] in varied],
    }
    measures = {"process_seconds": "whole-process time (s)", "peak_megabytes": "peak memory (MB)"}
    figure = Figure(figsize=(12, 3.2), layout="constrained")
    for axes, (x, y) in zip(figure.subplots(1, 4), product(series, measures), strict=True):
        _solver_lines(axes, series[x], x, y)
        axes.set(xlabel=x if x == "crossings" else "trips in one city", ylabel=measures[y])
    return _with_legend(figure)
