"""The static plots of comparisons, studies and benchmarks, as SVG inside the page."""

import io
from collections.abc import Sequence
from itertools import product

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogFormatter, MaxNLocator

from hybrid.outputs.report.counts import GOOD_GEH, CountedSite
from hybrid.outputs.report.effects import COMPARED, CONFIDENCE, Effect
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


@matplotlib.rc_context(STYLE)
def counts_plot(sites: Sequence[CountedSite]) -> str:
    figure = Figure(figsize=(6, 3.6), layout="constrained")
    axes = figure.subplots()
    observed, simulated = [s["observed"] for s in sites], [s["simulated"] for s in sites]
    most = 1.1 * max(*observed, *simulated, 1)
    # The roots of 2 (m − c)² = GEH² (m + c).
    flows, squared = np.linspace(0, most, 100), GOOD_GEH**2
    middle, half = flows + squared / 4, np.sqrt(squared * flows + squared**2 / 16)
    band = f"GEH below {GOOD_GEH:g}"
    axes.fill_between(flows, middle - half, middle + half, color="#e6eaef", label=band)
    axes.axline((0, 0), slope=1, color="#8793a1", linewidth=0.8)
    colours = [HYBRID_COLOUR if site["geh"] < GOOD_GEH else OFF_COLOUR for site in sites]
    axes.scatter(observed, simulated, 18, colours, alpha=0.8, linewidths=0)
    axes.set(xlabel="observed (veh/h)", ylabel="simulated (veh/h)", xlim=(0, most), ylim=(0, most))
    axes.legend(loc="upper left")
    return _svg(figure)


@matplotlib.rc_context(STYLE)
def effect_plot(effects: Sequence[Effect]) -> str:
    """A panel for each measure, and in it a row for each variant."""
    measures = [name for name in COMPARED if any(name in effect.ours for effect in effects)]
    figure = Figure(figsize=(12, 1.2 + 0.4 * len(effects)), layout="constrained")
    panels = figure.subplots(1, len(measures), sharey=True, squeeze=False)[0]
    for axes, name in zip(panels, measures, strict=True):
        label, unit, size, decimals = COMPARED[name]
        digit = 10.0**-decimals  # a change that the tables round away must not fill the panel
        axes.update_datalim([(-digit, 0), (digit, 0)])
        axes.axvline(0, color="#8793a1", linewidth=0.8, label="no change")
        for row, effect in enumerate(effects):
            for who, colour, differences, place in (
                ("hybrid", HYBRID_COLOUR, effect.ours, row - 0.15 * bool(effect.sumos)),
                ("plain SUMO", SUMO_COLOUR, effect.sumos, row + 0.15),
            ):
                if name in differences:
                    mean, *ends = np.array(differences[name].change, float) / size
                    legend = f"{who}, with its {CONFIDENCE:.0%} interval"
                    line = [ends[0], mean, ends[1]], [place] * 3, "o-"
                    axes.plot(*line, color=colour, markevery=[1], markersize=4, label=legend)
        axes.set_title(f"{label} ({unit})" if unit else label, fontsize=9)
        axes.xaxis.set_major_locator(MaxNLocator(4))
    panels[0].set_yticks(range(len(effects)), [e.label for e in effects], parse_math=False)
    panels[0].set_ylim(len(effects) - 0.5, -0.5)
    return _with_legend(figure)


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
