"""Streams through SUMO's XML files, gzipped or not, and names the place of any fault."""

import gzip
import xml.etree.ElementTree as ET
import zlib
from collections.abc import Callable
from contextlib import suppress
from io import BufferedIOBase
from pathlib import Path
from xml.parsers import expat

from hybrid.errors import HybridError, unreadable
from hybrid.files import GZIP_MAGIC
from hybrid.scenario.encodings import in_utf8

Attributes = dict[str, str]


def open_input(path: Path) -> BufferedIOBase:
    """The file's XML, unzipped and in UTF-8."""
    with path.open("rb") as file:
        zipped = file.read(2) == GZIP_MAGIC
    return in_utf8(gzip.open(path) if zipped else path.open("rb"))


def is_xml(path: Path) -> bool:
    with suppress(OSError, EOFError, zlib.error):
        if path.is_file():  # a pipe can be read only once
            with open_input(path) as file:
                return file.read(1 << 12).lstrip().startswith(b"<")
    return False


def walk(
    path: Path,
    start: Callable[[str, Attributes], object],
    end: Callable[[str], object] | None = None,
    comment: Callable[[str], object] | None = None,
) -> None:
    """Call `start` and `end` for each element. expat refuses runaway entity expansion itself."""
    parser, seen = expat.ParserCreate(), 0

    def skip_metadata(tag: str, attributes: Attributes) -> None:
        """It holds the options of the program that wrote the file, and comes first in the root."""
        nonlocal seen
        seen += 1
        if tag == "metadata":
            parser.StartElementHandler, parser.EndElementHandler = None, resume
            return
        if seen > 1:
            parser.StartElementHandler = start
        start(tag, attributes)

    def resume(tag: str) -> None:
        if tag == "metadata":
            parser.StartElementHandler, parser.EndElementHandler = start, end

    parser.StartElementHandler = skip_metadata
    parser.EndElementHandler, parser.CommentHandler = end, comment
    try:
        with open_input(path) as file:
            while chunk := file.read(1 << 20):
                parser.Parse(chunk)
            parser.Parse(b"", True)
    except (OSError, EOFError, zlib.error, MemoryError) as error:
        raise unreadable(path, error) from error
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise HybridError(f"{path}, line {error.lineno}: not valid XML: {cause}") from error
    except KeyError as error:
        raise HybridError(f"{path}, line {parser.CurrentLineNumber}: missing {error}") from error
    except ValueError as error:
        raise HybridError(f"{path}, line {parser.CurrentLineNumber}: {error}") from error


def read_tree(path: Path) -> ET.Element:
    """The elements of a whole file. SUMO's formats have no text between them."""
    builder = ET.TreeBuilder()
    walk(path, builder.start, builder.end)
    return builder.close()
