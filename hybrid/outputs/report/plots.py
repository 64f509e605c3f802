"""The static plots of comparisons and benchmarks, as SVG inside the page."""

import io

import matplotlib
from matplotlib.figure import Figure

from hybrid.outputs.report.saved import Document

SUMO_COLOUR, HYBRID_COLOUR, OFF_COLOUR = "#e08a1e", "#2f6fb3", "#b2182b"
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
