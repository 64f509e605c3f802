"""One HTML file that needs nothing else: no server, no network, no other file."""

from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path

from hybrid import __version__
from hybrid.files import write_text
from hybrid.outputs.report import comparison as wording
from hybrid.outputs.report.benchmark import LEGEND, benchmark_tables, machine_line
from hybrid.outputs.report.field import Field
from hybrid.outputs.report.markup import asset, card, columns, note, table_card, tiles
from hybrid.outputs.report.saved import Document
from hybrid.outputs.report.tables import Table, number
from hybrid.outputs.report.viewer import viewer

POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"
MOST_ROWS, MOST_NAMES = 500, 4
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
        parts.append(tiles(_key_figures(summary, comparison)))
    if field:
        parts.append(viewer(field, comparison))
    if comparison:
        parts.append(_comparison(comparison))
    if summary:
        parts.append(columns(_wall_time(summary), _switches(summary), _pinned(summary)))
        parts.append(_doubted(summary))
    if "bench" in by_kind:
        parts += _benchmark(by_kind["bench"])
    title = escape(field.title if field else ", ".join(by_kind).capitalize())
    write_text(
        path,
        f'<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">'
        f'<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title} · sumo-hybrid</title><style>{asset('page.css')}</style></head>\n"
        f"<body><header><h1>{title}</h1><span>sumo-hybrid {__version__}</span></header>\n"
        f"{''.join(parts)}</body></html>\n",
    )


def _key_figures(summary: Document, comparison: Document | None) -> dict[str, str]:
    seconds, vehicles = summary["vehicle_seconds"], summary["vehicles"]
    total = seconds["micro"] + seconds["macro"]
    figures = {
        "vehicles arrived": f"{vehicles['arrived']:,} of {vehicles['loaded']:,}",
        "vehicle-hours": f"{total / 3600:,.1f}",
        "of them in SUMO": number(seconds["micro"] / total if total else None, ".0%"),
        "wall time": f"{sum(summary['wall_seconds'].values()):.1f} s",
    }
    if comparison:
        figures["speed-up"] = f"{comparison['speed_up']:.1f}×"
        figures["trip-time error"] = number(comparison["errors"]["trip_time"], "+z.1f", "%")
    return figures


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
    return card("Where the time went", f'<div class="bars">{"".join(bars)}</div>')


def _names(names: list[str]) -> str:
    more = f" and {len(names) - MOST_NAMES} more" if len(names) > MOST_NAMES else ""
    return ", ".join(names[:MOST_NAMES]) + more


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
    return table_card(Table("In doubt", head, rows, 3), remark) if rows else ""


def _switches(summary: Document) -> str:
    rows = [
        [f"{s['time']:g}", s["to"], s["reason"], _names(s.get("junctions") or s["edges"])]
        for s in summary["switches"]
    ]
    if not rows:
        return card("Switches", note("No edge changed its level during the run."))
    return _long_table(
        Table("Switches", ["time (s)", "to", "reason", "edges or junctions"], rows, 4)
    )


def _pinned(summary: Document) -> str:
    rows = list(summary["pinned"].items())
    return _long_table(Table("Kept micro", ["edge", "reason"], rows, 2)) if rows else ""


def _long_table(table: Table) -> str:
    rest = len(table.rows) - MOST_ROWS
    remark = note(f"--hybrid-output lists {rest:,} more.") if rest > 0 else ""
    return table_card(table._replace(rows=table.rows[:MOST_ROWS]), remark)
