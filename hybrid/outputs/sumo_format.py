"""Names, numbers and tags as SUMO writes them."""

import html
import math
import re
import xml.etree.ElementTree as ET
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from hybrid.scenario.options import SumoOptions

NOWHERE = ("NUL", "nul", "/dev/null")
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n": "&#10;", "\t": "&#9;"}
)
_NEEDS_ESCAPE = re.compile('[&<>"\n\t]').search


def escape(text: str) -> str:
    return text.translate(_ESCAPES) if _NEEDS_ESCAPE(text) else text


def start_tag(tag: str, attributes: Mapping[str, str], depth: int, closed: bool = True) -> str:
    fields = "".join([f' {key}="{escape(value)}"' for key, value in attributes.items()])
    return f"{'    ' * depth}<{tag}{fields}{'/' if closed else ''}>\n"


def element_text(element: ET.Element, depth: int = 1) -> str:
    if not len(element):
        return start_tag(element.tag, element.attrib, depth)
    inside = "".join(element_text(child, depth + 1) for child in element)
    opening = start_tag(element.tag, element.attrib, depth, closed=False)
    return f"{opening}{inside}{'    ' * depth}</{element.tag}>\n"


def grouped(lines: Iterable[str]) -> Iterator[list[str]]:
    """The lines of each child of the root. SUMO puts each tag on a line of its own."""
    group: list[str] = []
    for line in lines:
        if line.isspace():
            continue
        group.append(line)
        if line.startswith("    </") or (len(group) == 1 and line.endswith("/>\n")):
            yield group
            group = []


def attributes_of(line: str) -> dict[str, str]:
    """Of a line that holds one tag. The values stay escaped."""
    parts = line.split('"')
    return {
        key[key.rfind(" ") + 1 : -1]: v for key, v in zip(parts[::2], parts[1::2], strict=False)
    }


def with_attributes(line: str, changes: Mapping[str, object]) -> str:
    """A tag with these values changed or appended. They must need no escaping."""
    fields = "".join([f' {k}="{v}"' for k, v in (attributes_of(line) | dict(changes)).items()])
    return line[: line.index(" ", line.index("<"))] + fields + line[line.rindex('"') + 1 :]


def enclosed(opening: str, inside: Sequence[str]) -> list[str]:
    """An element's lines, from its start tag in either form and its contents."""
    start = opening.rstrip("/>\n")
    if not inside:
        return [f"{start}/>\n"]
    indent, _, rest = start.partition("<")
    return [f"{start}>\n", *inside, f"{indent}</{rest.partition(' ')[0]}>\n"]


def is_multiple(seconds: float, period: float) -> bool:
    """Always, without a period. SUMO counts in milliseconds."""
    return period <= 0 or round(seconds * 1000) % max(round(period * 1000), 1) == 0


def unescape(text: str) -> str:
    return html.unescape(text) if "&" in text else text


class Style:
    """The options that shape every output."""

    def __init__(self, options: SumoOptions) -> None:
        self._digits = f".{int(options.number('precision'))}f"
        self.real_format = f"%{self._digits}"
        self._clock_times = options.flag("human-readable-time")
        self._sub_second = options.number("step-length") < 1
        self._prefix, self._suffix = options.text("output-prefix"), options.text("output-suffix")

    def real(self, value: float) -> str:
        return format(value, self._digits)

    def time(self, seconds: float) -> str:
        if not self._clock_times:
            return format(seconds, self._digits)
        whole, fraction = divmod(round(abs(seconds), 2), 1)
        days, rest = divmod(int(whole), 86400)
        text = f"{rest // 3600:02}:{rest // 60 % 60:02}:{rest % 60:02}"
        decimals = f"{fraction:.2f}"[1:] if fraction or self._sub_second else ""
        return f"{'-' * (math.copysign(1, seconds) < 0)}{f'{days}:' * (days > 0)}{text}{decimals}"

    def own_path(self, path: Path) -> Path:
        """Where we put an output of our own."""
        stem, dot, extension = path.name.partition(".")
        return path.parent / f"{self._prefix}{stem}{self._suffix}{dot}{extension}"

    def path(self, path: Path) -> Path:
        """Where SUMO puts an output that is named `path`."""
        path = path.parent / f"{self._prefix}{path.name}"
        stem, dot, extension = path.name.partition(".")  # even at a dot of the prefix
        return path.parent / f"{stem}{self._suffix}{dot}{extension}"
