"""The phase portrait of two zones, and the diagrams of measured ones, as SVG."""

import io
from collections.abc import Sequence

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from hybrid.studies.zones.diagram import ZoneDiagram
from hybrid.studies.zones.dynamics import Region, Trajectory
from hybrid.studies.zones.model import TwoZones

MARKERS = {  # kind -> shape, fill
    "stable": ("o", "black"),
    "saddle": ("X", "black"),
    "unstable": ("o", "white"),
    "marginal": ("D", "grey"),
}
ADVICE_COLOURS = {"light": "#0072b2", "strict": "#d55e00"}


def phase_portrait(zones: TwoZones, region: Region, trajectories: Sequence[Trajectory]) -> str:
    figure = Figure(figsize=(7.5, 5.5), layout="constrained")
    axes = figure.subplots()
    n1, n2 = np.linspace(0, zones.outer.jam, 80), np.linspace(0, zones.centre.jam, 80)
    rates = np.array([[zones.rates(x, y) for x in n1] for y in n2])
    axes.streamplot(n1, n2, rates[..., 0], rates[..., 1], color="0.6", linewidth=0.6, density=0.9)
    if region.share:
        label = f"attracted ({region.share:.0%})"
        axes.fill_between(region.n1, region.n2, color="#cfe6f5", label=label, zorder=0)
    for kind, (shape, fill) in MARKERS.items():
        if states := [state for state, its_kind in zones.equilibria() if its_kind == kind]:
            x, y = zip(*states, strict=True)
            axes.scatter(x, y, s=60, c=fill, marker=shape, edgecolors="black", label=kind, zorder=4)
    for path in trajectories:
        colour, label = ADVICE_COLOURS[path.advice], f"{path.advice} control"
        axes.plot(path.n1, path.n2, "s-", color=colour, markevery=[0], label=label, zorder=3)
    axes.set(
        xlim=(0, zones.outer.jam),
        ylim=(0, zones.centre.jam),
        xlabel="vehicles in zone 1",
        ylabel="vehicles in zone 2",
        title=f"Gate {zones.gate:g}",
    )
    handles, labels = axes.get_legend_handles_labels()
    if legend := dict(zip(labels, handles, strict=True)):
        figure.legend(legend.values(), legend, loc="outside lower center", ncols=3, frameon=False)
    return _as_svg(figure)


def diagram_plots(diagrams: Sequence[ZoneDiagram]) -> str:
    columns = min(len(diagrams), 3)
    rows = -(-len(diagrams) // columns)
    figure = Figure(figsize=(4.5 * columns, 3.5 * rows), layout="constrained")
    for number, zone in enumerate(diagrams, 1):
        axes = figure.add_subplot(rows, columns, number)
        axes.plot(zone.accumulation, 3600 * zone.outflow, ".-", color="0.5", linewidth=0.5)
        corners = np.array([(0, 0), (zone.critical, 3600 * zone.capacity), (zone.jam, 0)])
        axes.plot(*corners[: 3 if zone.congests else 2].T, color=ADVICE_COLOURS["light"])
        axes.set(title=f"Zone {number}", xlabel="vehicles", ylabel="outflow (veh/h)")
    return _as_svg(figure)


def _as_svg(figure: Figure) -> str:
    svg = io.StringIO()
    # A fixed salt and no date: the same input gives the same file.
    with matplotlib.rc_context({"svg.hashsalt": "zones", "svg.fonttype": "none"}):
        figure.savefig(svg, format="svg", metadata={"Date": None})
    return svg.getvalue()
