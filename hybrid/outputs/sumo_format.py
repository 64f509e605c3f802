"""Names, numbers and files as SUMO writes them."""

import gzip
import html
import io
import math
import re
import xml.etree.ElementTree as ET
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from hybrid.errors import HybridError
from hybrid.files import replacing
from hybrid.network.options import SumoOptions
from hybrid.network.xml_stream import open_input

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


def read_records(path: Path) -> Iterator[ET.Element]:
    """The children of an XML file's root, one at a time."""
    depth, root = 0, None
    try:
        with open_input(path) as file:
            for event, element in ET.iterparse(file, ("start", "end")):
                depth += 1 if event == "start" else -1
                if root is None:
                    root = element
                elif event == "end" and depth == 1:
                    yield element
                    root.clear()
    except (OSError, EOFError, ET.ParseError) as error:
        raise HybridError(f"{path}: SUMO did not finish this output ({error})") from error


def read_lines(path: Path, root: str) -> Iterator[str]:
    """The lines inside an output's root. SUMO puts each tag on its own, so no parser is needed."""
    try:
        with path.open(encoding="utf-8") as file:
            for line in file:
                if line.startswith(f"<{root} "):
                    if line.rstrip().endswith("/>"):
                        return
                    break
            for line in file:
                if line.startswith(f"</{root}>"):
                    return
                yield line
    except OSError as error:
        raise HybridError(f"{path}: cannot read SUMO's output: {error.strerror}") from error
    raise HybridError(f"{path}: SUMO did not finish this output; is the disk full?")


def attributes_of(line: str) -> dict[str, str]:
    """Of a line that holds one tag. The values stay escaped."""
    parts = line.split('"')
    return {
        key[key.rfind(" ") + 1 : -1]: v for key, v in zip(parts[::2], parts[1::2], strict=False)
    }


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

    def path(self, path: Path) -> Path:
        """Where SUMO puts an output that is named `path`."""
        stem, dot, extension = path.name.partition(".")
        return path.parent / f"{self._prefix}{stem}{self._suffix}{dot}{extension}"


def write_output(path: Path, root: str, schema: str, lines: Iterable[str]) -> None:
    """Write an output, which replaces any earlier one only once it is complete."""
    with replacing(path) as draft, draft.open("wb") as raw:
        stream = gzip.GzipFile("", "wb", 6, raw, mtime=0) if path.suffix == ".gz" else raw
        with io.TextIOWrapper(stream, "utf-8") as file:
            file.write(
                '<?xml version="1.0" encoding="UTF-8"?>\n\n'
                f'<{root} xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
                f' xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/{schema}.xsd">\n'
            )
            file.writelines(lines)
            file.write(f"</{root}>\n")
