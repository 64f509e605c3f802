"""The page of a run, a comparison or a benchmark."""

from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path

from hybrid.outputs.report import bottlenecks, comparison as wording
from hybrid.outputs.report.benchmark import LEGEND, benchmark_tables, machine_line
from hybrid.outputs.report.counts import CountedSite, counts_line, counts_table
from hybrid.outputs.report.field import Field
from hybrid.outputs.report.markup import (
    card,
    columns,
    note,
    sentence,
    table_card,
    tiles,
    write_page,
)
from hybrid.outputs.report.saved import Document
from hybrid.outputs.report.tables import Table, number
from hybrid.outputs.report.trips import Trips
from hybrid.outputs.report.viewer import viewer

MOST_ROWS, MOST_NAMES, LONGEST_NAME = 500, 4, 40
WALL_PARTS = {
    "startup": "start-up",
    "micro": "SUMO",
    "macro": "continuum",
    "coupling": "coupling",
    "output": "output",
}


def write_report(path: Path, field: Field | None, documents: Sequence[Document]) -> None:
    by_kind = {document["kind"]: document for document in documents}
    comparison, summary = by_kind.get("compare"), by_kind.get("summary")
    summary = field.summary if field else summary or (comparison or {}).get("summary")
    parts = []
    if summary:
        parts.append(tiles(_key_figures(summary, field.trips if field else None, comparison)))
    if field:
        parts.append(viewer(field, comparison, _bottlenecks(field)))
    if summary and summary.get("counts"):
        parts.append(counts_cards(summary["counts"], "Observed counts"))
    if comparison:
        parts.append(_comparison(comparison))
    if summary:
        parts.append(_error_sources(summary))
        parts.append(columns(_wall_time(summary), _pinned(summary)))
        parts += _doubted(summary), _switches(summary)
    if "bench" in by_kind:
        parts += _benchmark(by_kind["bench"])
    write_page(path, field.title if field else ", ".join(by_kind).capitalize(), parts)


def _key_figures(
    summary: Document, trips: Trips | None, comparison: Document | None
) -> dict[str, str]:
    due = trips["count"] if trips else summary["vehicles"]["loaded"]
    figures = {"trips finished": f"{summary['vehicles']['arrived']:,} of {due:,}"}
    if trips and due:
        figures["mean trip time"] = f"{trips['seconds'] / due:,.0f} s"
        figures[f"delay a trip; {trips['delay'] / 3600:,.1f} h in all"] = (
            f"{trips['delay'] / due:,.0f} s"
        )
    else:
        figures["vehicle-hours"] = f"{sum(summary['vehicle_seconds'].values()) / 3600:,.1f}"
    figures["stated error of trip time"] = stated_error(summary)
    if comparison:
        figures["error against SUMO"] = number(comparison["errors"]["trip_time"], "+z.1f", "%")
        figures["speed-up"] = f"{comparison['speed_up']:.1f}×"
    return figures


def stated_error(summary: Document) -> str:
    error = summary.get("trip_time_error")
    return f"{error['low']:+z.1f}% to {error['high']:+z.1f}%" if error else "unchecked"


def _error_sources(summary: Document) -> str:
    sources = (summary.get("trip_time_error") or {}).get("sources", ())
    rows = [[one["what"], one["action"], f"±{one['percent']:.1f}%"] for one in sources]
    header = ["place or vehicle type", "what the run did", "of the total trip time"]
    return table_card(Table("Behind the stated error", header, rows, 2)) if rows else ""


def _bottlenecks(field: Field) -> str:
    if "edge_delay" not in field.arrays:
        return ""
    table = bottlenecks.bottleneck_table(field)
    remark = note(f"{bottlenecks.LEGEND} Click a row of any table to see its place.")
    return table_card(table, remark) if table.rows else ""


def counts_cards(sites: Sequence[CountedSite], title: str) -> str:
    from hybrid.outputs.report.plots import counts_plot

    return columns(
        card(title, counts_plot(sites), sentence(f"{counts_line(sites)}.")),
        table_card(counts_table(sites)),
    )


def _comparison(comparison: Document) -> str:
    from hybrid.outputs.report.plots import comparison_plot  # matplotlib is slow to load

    errors = table_card(wording.error_table(comparison), note(wording.speed_line(comparison)))
    plot = comparison_plot(comparison), note(wording.divergence_line(comparison))
    edges = map(table_card, wording.divergence_tables(comparison))
    return columns(errors, card("Hybrid and plain SUMO", *plot)) + columns(*edges)


def _benchmark(benchmark: Document) -> Iterator[str]:
    from hybrid.outputs.report.plots import growth_plot, reference_plot

    notes = note(LEGEND), note(machine_line(benchmark))
    if benchmark["reference"]:
        yield card("The reference experiment", reference_plot(benchmark["reference"]), *notes)
    if benchmark["growth"]:
        yield card("Growth with size and demand", growth_plot(benchmark["growth"]), *notes)
    yield from map(table_card, benchmark_tables(benchmark))


def _wall_time(summary: Document) -> str:
    wall = summary["wall_seconds"]
    total = sum(wall.values()) or 1.0
    bars = (
        f"<span>{escape(WALL_PARTS.get(name, name))}</span>"
        f'<i class="{escape(name)}" style="width:{seconds / total:.1%}"></i>'
        f"<span>{seconds:.2f} s</span><span>{seconds / total:.0%}</span>"
        for name, seconds in wall.items()
    )
    seconds = summary["vehicle_seconds"]
    share = number(
        seconds["micro"] / sum(seconds.values()) if any(seconds.values()) else None, ".0%"
    )
    remark = note(f"{sum(wall.values()):.1f} s in all. Share of the traffic in SUMO: {share}.")
    return card("Where the wall time went", f'<div class="bars">{"".join(bars)}</div>', remark)


def _names(names: list[str]) -> str:
    more = f" and {len(names) - MOST_NAMES} more" if len(names) > MOST_NAMES else ""
    cut = (name[:LONGEST_NAME] + "…" * (len(name) > LONGEST_NAME) for name in names[:MOST_NAMES])
    return ", ".join(cut) + more


def _doubted(summary: Document) -> str:
    rows = [
        [
            _names(p["junctions"]),
            _names(p["edges"]),
            p["reason"],
            f"{p['vehicle_seconds'] / 3600:.1f}",
        ]
        for p in summary.get("doubted", ())
    ]
    head = ["junctions", "edges", "reason", "delay in doubt (veh h)"]
    remark = note("The run would rather have had these in SUMO. --focus-output selects them.")
    places = [place["edges"] for place in summary.get("doubted", ())]
    return table_card(Table("In doubt", head, rows, 3, places), remark) if rows else ""


def _switches(summary: Document) -> str:
    rows = [
        [f"{s['time']:g}", s["to"], s["reason"], _names(s.get("junctions") or s["edges"])]
        for s in summary["switches"]
    ]
    if not rows:
        return card("Switches", note("No edge changed its level during the run."))
    header = ["time (s)", "to", "reason", "edges or junctions"]
    places = [switch["edges"] for switch in summary["switches"]]
    return _long_table(Table("Switches", header, rows, 4, places))


def _pinned(summary: Document) -> str:
    rows = list(summary["pinned"].items())
    places = [[edge] for edge, _ in rows]
    return _long_table(Table("Kept micro", ["edge", "reason"], rows, 2, places)) if rows else ""


def _long_table(table: Table) -> str:
    rest = len(table.rows) - MOST_ROWS
    remark = note(f"--hybrid-output lists {rest:,} more.") if rest > 0 else ""
    return table_card(
        table._replace(rows=table.rows[:MOST_ROWS], places=table.places[:MOST_ROWS]), remark
    )
