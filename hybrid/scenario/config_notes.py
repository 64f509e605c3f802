"""Our options in a SUMO config: `<?sumo-hybrid focus="area.txt"?>`.

SUMO complains about any element or attribute that it does not know, but skips XML's processing
instructions. A comment would not do, as it cannot hold `--`.
"""

import os
import re
import xml.etree.ElementTree as ET
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple
from xml.parsers import expat
from xml.sax.saxutils import quoteattr

from hybrid.errors import HybridError
from hybrid.scenario.xml_stream import open_input

TARGET = "sumo-hybrid"
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Note(NamedTuple):
    name: str
    value: str
    place: str  # the file and line, for messages


def read_notes(config: Path) -> list[Note]:
    # A segment can be read only once, and SUMO itself reports a config that is missing.
    if not os.path.isfile(config) or not _holds_notes(config):
        return []
    notes: list[Note] = []

    def take(target: str, attributes: str) -> None:
        if target != TARGET:
            return
        place = f"{config}, line {parser.CurrentLineNumber}"
        try:
            options = ET.fromstring(f"<options {attributes}/>").attrib
        except ET.ParseError:
            raise HybridError(f'{place}: expected <?{TARGET} OPTION="VALUE"?>') from None
        notes.extend(Note(name, value, place) for name, value in options.items())

    parser = expat.ParserCreate()
    parser.ProcessingInstructionHandler = take
    try:
        with open_input(config) as file:
            parser.ParseFile(file)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise HybridError(f"{config}, line {error.lineno}: not valid XML: {cause}") from error
    return notes


def _holds_notes(config: Path) -> bool:
    """SUMO itself reports a config that cannot be read."""
    try:
        with open_input(config) as file:
            return f"<?{TARGET}".encode() in file.read()
    except (OSError, EOFError, zlib.error):
        return False


def format_notes(options: Iterable[tuple[str, str]]) -> str:
    lines = []
    for name, value in options:
        if NOT_IN_XML.search(value):
            raise HybridError(f"--{name} {value!r}: a config cannot hold such characters")
        lines.append(f"    <?{TARGET} {name}={quoteattr(value)}?>\n")
    return "".join(lines)


def with_notes(config_text: str, notes: str) -> str:
    """A config that SUMO has written, with our lines as its last section."""
    head, closing, tail = config_text.rpartition("</sumoConfiguration>")
    return f"{head}{notes}\n{closing}{tail}" if closing and notes else config_text
