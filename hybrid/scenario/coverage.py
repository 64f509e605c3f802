"""Looks up what a hybrid run does with an element, attribute or option. See coverage.toml."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from fnmatch import translate
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

from hybrid.cache import cached, source_digest
from hybrid.scenario.options import SumoOptions, is_same

Treatment = Literal["modelled", "no_effect", "edge", "vehicle", "warned", "refused"]
# What the result of reading any of a scenario's files depends on.
SOURCES = ("scenario/*.py", "scenario/coverage.toml")
UNKNOWN = "This release does not know these, so they act in the micro part only"


class Row(NamedTuple):
    treatment: Treatment
    what: str
    when: str = ""
    elements: tuple[str, ...] = ()
    attributes: tuple[str, ...] = ()
    options: tuple[str, ...] = ()
    tests: tuple[str, ...] = ()


class Finding(NamedTuple):
    """Something in a scenario that the continuum does not simply carry out."""

    treatment: Treatment
    what: str
    name: str

    @property
    def reason(self) -> str:
        return f"{self.what[0].lower()}{self.what[1:]} ({self.name})"


@cache
def rows() -> list[Row]:
    """In the order of the file."""

    def read() -> list[Row]:
        text = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
        tables = {name: iter(own) for name, own in tomllib.loads(text).items()}
        found = []
        for treatment in re.findall(r"^\[\[(\w+)]]", text, re.MULTILINE):
            row = next(tables[treatment])
            names = (tuple(row.get(key, "").split()) for key in Row._fields[3:-1])
            tests = tuple(row.get("tests", ()))
            found.append(Row._make([treatment, row["what"], row.get("when", ""), *names, tests]))
        return found

    return cached(f"coverage-{source_digest(*SOURCES)}", read)


def _match(patterns: tuple[str, ...], name: str) -> str | None:
    """The value without effect, which may be empty; None if no pattern fits."""
    for pattern in patterns:
        own, _, neutral = pattern.partition("=")
        if own == name:
            return neutral
        if "*" in own or "?" in own:  # compiling all patterns would slow every start
            literals = own.replace("?", "*").split("*")
            if all(text in name for text in literals) and re.match(translate(own), name):
                return neutral
    return None


@cache
def _rows_of(tag: str) -> list[Row]:
    return [row for row in rows() if _match(row.elements, tag) is not None]


@cache
def row_of_attribute(tag: str, attribute: str) -> tuple[Row, str] | None:
    """With the attribute's value that has no effect."""
    for row in _rows_of(tag):
        if (neutral := _match(row.attributes or ("*",), attribute)) is not None:
            return row, neutral
    return None


def row_of_option(name: str) -> Row | None:
    return next((row for row in rows() if _match(row.options, name) is not None), None)


def _is_plain(row: Row) -> bool:
    return bool(row.when) or row.treatment in ("modelled", "no_effect")


@cache
def _suspects(tag: str, attributes: tuple[str, ...]) -> list[tuple[str, str, Finding]]:
    """Attribute, value without effect and finding. Most elements of a file share their keys."""
    if is_unknown(tag):
        return [("", "", Finding("warned", UNKNOWN, f"<{tag}>"))]
    whole = _rows_of(tag)[0]
    if not (whole.attributes or _is_plain(whole)):
        return [("", "", Finding(whole.treatment, whole.what, f"<{tag}>"))]
    suspects = []
    for name in attributes:
        row, neutral = row_of_attribute(tag, name) or (Row("warned", UNKNOWN), "")
        if not _is_plain(row) and not name.startswith(("xmlns", "xsi:")):
            suspects.append((name, neutral, Finding(row.treatment, row.what, name)))
    return suspects


def is_unknown(tag: str) -> bool:
    return not _rows_of(tag)


def findings_in(tag: str, attributes: Mapping[str, str]) -> list[Finding]:
    return [
        finding
        for name, neutral, finding in _suspects(tag, tuple(attributes))
        if not name or not is_same(attributes[name], neutral)
    ]


def findings_in_options(options: SumoOptions) -> Iterator[Finding]:
    for name in options.values:
        if not options.has_default(name):
            row = row_of_option(name) or Row("warned", UNKNOWN)
            if not _is_plain(row):
                yield Finding(row.treatment, row.what, f"--{name}")
