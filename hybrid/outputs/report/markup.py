"""The page's building blocks. Arguments named `html` are markup; all others are escaped."""

from collections.abc import Mapping
from html import escape
from importlib.resources import files

from hybrid.outputs.report.tables import Table


def asset(name: str) -> str:
    return files(__package__).joinpath("assets", name).read_text(encoding="utf-8")


def card(title: str, *html: str) -> str:
    return f"<section><h2>{escape(title)}</h2>{''.join(html)}</section>"


def note(text: str) -> str:
    return f'<p class="note">{escape(text)}</p>'


def tiles(figures: Mapping[str, str]) -> str:
    items = (f"<div><dd>{escape(v)}</dd><dt>{escape(k)}</dt></div>" for k, v in figures.items())
    return f'<dl class="tiles">{"".join(items)}</dl>'


def table_card(table: Table, *html: str) -> str:
    def row(tag: str, cells: tuple[str, ...]) -> str:
        styles = ("text" if at < table.text_columns else "number" for at in range(len(cells)))
        pairs = zip(styles, map(escape, cells), strict=True)
        return (
            f"<tr>{''.join(f'<{tag} class={style}>{cell}</{tag}>' for style, cell in pairs)}</tr>"
        )

    body = "".join(row("td", (*cells,)) for cells in table.rows)
    grid = f"<table><thead>{row('th', (*table.header,))}</thead><tbody>{body}</tbody></table>"
    return card(table.title, f'<div class="scroll">{grid}</div>', *html)


def columns(*html: str) -> str:
    return f'<div class="columns">{"".join(html)}</div>'
