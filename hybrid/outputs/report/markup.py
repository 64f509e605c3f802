"""The page's building blocks. Arguments named `html` are markup; all others are escaped."""

import json
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from importlib.resources import files
from itertools import zip_longest
from pathlib import Path

from hybrid import __version__
from hybrid.files import write_text
from hybrid.outputs.report.tables import Table

POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"


def write_page(path: Path, title: str, html: Iterable[str]) -> None:
    """One file that needs nothing else: no server, no network, no other file."""
    title = escape(title)
    write_text(
        path,
        f'<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">'
        f'<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title} · sumo-hybrid</title><style>{asset('page.css')}</style></head>\n"
        f"<body><header><h1>{title}</h1><span>sumo-hybrid {__version__}</span></header>\n"
        f"{''.join(html)}</body></html>\n",
    )


def scripts(content: Mapping[str, object], names: Iterable[str]) -> str:
    # Without "<", no edge id can end the script element.
    data = json.dumps(content, separators=(",", ":")).replace("<", "\\u003c")
    return (
        "<noscript><p>The map needs JavaScript.</p></noscript>"
        f'<script type="application/json" id="field">{data}</script>\n'
        f'<script type="module">{"".join(map(asset, names))}</script>\n'
    )


def asset(name: str) -> str:
    return files(__package__).joinpath("assets", name).read_text(encoding="utf-8")


def card(title: str, *html: str) -> str:
    return f"<section><h2>{escape(title)}</h2>{''.join(html)}</section>"


def sentence(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def note(text: str) -> str:
    return f'<p class="note">{escape(text)}</p>'


def tiles(figures: Mapping[str, str]) -> str:
    items = (f"<div><dd>{escape(v)}</dd><dt>{escape(k)}</dt></div>" for k, v in figures.items())
    return f'<dl class="tiles">{"".join(items)}</dl>'


def table_card(table: Table, *html: str) -> str:
    def row(tag: str, cells: Sequence[str], edges: Sequence[str] = ()) -> str:
        styles = ("text" if at < table.text_columns else "number" for at in range(len(cells)))
        pairs = zip(styles, map(escape, cells), strict=True)
        place = f' data-edges="{escape(json.dumps(edges))}"' if edges else ""
        inside = "".join(f"<{tag} class={style}>{cell}</{tag}>" for style, cell in pairs)
        return f"<tr{place}>{inside}</tr>"

    body = "".join(row("td", *pair) for pair in zip_longest(table.rows, table.places, fillvalue=()))
    grid = f"<table><thead>{row('th', table.header)}</thead><tbody>{body}</tbody></table>"
    return card(table.title, f'<div class="scroll">{grid}</div>', *html)


def columns(*html: str) -> str:
    return f'<div class="columns">{"".join(html)}</div>'
