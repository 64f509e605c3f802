"""A comparison in words and tables."""

from hybrid.outputs.report.saved import Document
from hybrid.outputs.report.tables import Table, number

MEASURES = {  # key -> label, number format, unit
    "trip_time": ("total trip time", "+z.1f", "%"),
    "arrived": ("arrivals", "+z.1f", "%"),
    "edge_flow": ("flow per edge and 5 min", ".1f", "%"),
    "edge_time": ("time spent per edge and 5 min", ".1f", "%"),
    "focus_flow": ("flow, in the focus", ".1f", "%"),
    "focus_time": ("time spent, in the focus", ".1f", "%"),
    "geh_below_5": ("hourly flows with GEH < 5", ".1f", "%"),
    "geh_mean": ("mean GEH", ".2f", ""),
}


def speed_line(comparison: Document) -> str:
    wall = comparison["wall_seconds"]
    return (
        f"Speed-up: {comparison['speed_up']:.1f} (plain SUMO {wall['sumo']:.1f} s, hybrid"
        f" {wall['hybrid']:.1f} s; whole processes, compile time not counted)"
    )


def error_table(comparison: Document) -> Table:
    first, *others = comparison["seeds"]
    columns = {"hybrid": comparison["errors"]}
    title = "Errors against plain SUMO"
    if others:
        columns["SUMO's own noise"] = comparison["noise"]
        title = f"Errors of seed {first} against the mean of SUMO's other seeds"
    rows = [
        [label, *(number(errors[key], form, unit) for errors in columns.values())]
        for key, (label, form, unit) in MEASURES.items()
    ]
    return Table(title, ["", *columns], rows)


def divergence_tables(comparison: Document) -> list[Table]:
    edges = {edge["id"]: edge for edge in comparison["edges"]}
    header = ["edge", "in focus", "from (s)", "SUMO (veh h)", "hybrid", "error", "noise", "GEH"]

    def row(edge: Document) -> list[str]:
        seconds = [edge[k] for k in ("sumo_seconds", "hybrid_seconds", "time_error", "time_noise")]
        return [
            *(edge["id"], "yes" if edge["in_focus"] else "no", f"{edge['diverges_at']:.0f}"),
            *(number(value and value / 3600, ".2f") for value in seconds),
            f"{edge['geh']:.1f}",
        ]

    return [
        Table(
            f"Edges that diverge {key}",
            header,
            [row(edges[e]) for e in comparison[key]],
            2,
            [[e] for e in comparison[key]],
        )
        for key in ("first", "most")
        if comparison[key]
    ]


def divergence_line(comparison: Document) -> str:
    count = sum(edge["diverges_at"] is not None for edge in comparison["edges"])
    return f"Diverging edges: {count} of the {len(comparison['edges'])} with traffic"
