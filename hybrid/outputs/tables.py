"""CSV and Parquet: a row per innermost element, with the attributes of those around it."""

import csv
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from importlib.util import find_spec
from itertools import islice
from pathlib import Path
from typing import TextIO
from xml.parsers import expat

from hybrid.errors import HybridError
from hybrid.outputs.csv_text import sumo_cell
from hybrid.outputs.spool import Spool
from hybrid.scenario.options import SumoOptions

Columns = Mapping[str, Sequence[str]]  # tag -> attributes
Column = tuple[str, str]

ROWS_PER_GROUP = 20_000
CODECS = ("uncompressed", "snappy", "gzip", "brotli", "zstd", "lz4")
# Text in SUMO's Parquet files, however much it looks like a number: names, most times,
# and attributes of a vehicle that may also be words.
NAMES = frozenset(
    {"id", "type", "vType", "lane", "edge", "edges", "departLane", "arrivalLane", "devices"}
    | {"exitTimes", "replacedOnEdge", "line", "key", "value", "color", "via"}
)
TIMES = {
    "tripinfo": {"depart", "departDelay", "arrival", "duration", "waitingTime", "stopTime"}
    | {"timeLoss", "vaporized"},
    **{
        f"{kind}TripStatistics": {"totalTravelTime", "totalDepartDelay"}
        for kind in ("vehicle", "bike")
    },
    "step": {"time", "duration"},
    "data": {"timestep"},
    "interval": {"begin", "end"},
    "vehicle": {"depart", "arrival", "departPos", "departSpeed", "arrivalPos", "arrivalSpeed"},
    "performance": {"clockBegin", "clockEnd", "clockDuration", "traciDuration", "begin", "end"}
    | {"duration"},
}
PRECISE = {  # in double precision
    "timestep": {"time"},
    "interval": {"begin", "end"},
    "vehicle": {"x", "y", "z", "speedFactor"},
}
WHOLE, REAL, TEXT = range(3)
_IS_WHOLE = re.compile(r"-?\d{1,9}", re.ASCII).fullmatch
_IS_REAL = re.compile(r"-?\d+(\.\d*)?", re.ASCII).fullmatch


def check_parquet(target: Path, options: SumoOptions) -> None:
    if find_spec("pyarrow") is None:
        raise HybridError(
            f"{target}: Parquet output needs pyarrow: pip install 'sumo-hybrid[parquet]'"
        )
    if (codec := options.text("output.compression")) and codec not in CODECS:
        raise HybridError(f"--output.compression: {codec!r} is not one of {', '.join(CODECS)}")


class Table:
    """The rows wait on disk until all columns are known."""

    def __init__(self, root: str, lines: Iterable[str], known: Columns, folder: Path) -> None:
        self._root = root
        self._attributes = {tag: list(names) for tag, names in known.items()}
        self._layouts: set[tuple[str, ...]] = set()
        self._rows: Spool[list[tuple[str, dict[str, str]]]] = Spool(folder)
        self._open: list[tuple[str, dict[str, str]]] = []
        self._is_innermost = False
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.Parse("<root>")
        for line in lines:
            parser.Parse(line)
        self._columns = [(tag, name) for tag, own in self._attributes.items() for name in own]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._open.append((tag, attributes))
        self._is_innermost = True
        if (layout := (tag, *attributes)) not in self._layouts:
            self._layouts.add(layout)
            known, at = self._attributes.setdefault(tag, []), 0
            for name in attributes:
                if name not in known:
                    known.insert(at, name)
                at = known.index(name) + 1

    def _end(self, tag: str) -> None:
        if self._is_innermost:
            self._rows.append(self._open[1:])
        self._open.pop()
        self._is_innermost = False

    def _cells(self) -> Iterator[list[str | None]]:
        for row in self._rows:
            elements = dict(row)
            yield [
                elements[tag].get(name) if tag in elements else None for tag, name in self._columns
            ]

    def _header(self, options: SumoOptions) -> list[str]:
        plain = options.text("output.column-header") == "plain"
        return [name if plain else f"{tag}_{name}" for tag, name in self._columns]

    def write_csv(self, file: TextIO, options: SumoOptions) -> None:
        separator = options.text("output.column-separator")[:1] or ";"
        writer = csv.writer(file, delimiter=separator, lineterminator="\n")
        if self._columns and options.text("output.column-header") != "none":
            writer.writerow(map(sumo_cell, self._header(options)))
        writer.writerows(map(sumo_cell, row) for row in self._cells())

    def _is_text(self, column: Column) -> bool:
        tag, name = column
        return name in NAMES or (name in TIMES.get(tag, ()) and self._root != "detector")

    def _kinds(self) -> list[int]:
        """By column, the narrowest of WHOLE, REAL and TEXT that holds all its values."""
        kinds = [TEXT if self._is_text(column) else WHOLE for column in self._columns]
        filled = set()
        for row in self._cells():
            for at, value in enumerate(row):
                if value is not None and kinds[at] != TEXT:
                    filled.add(at)
                    if kinds[at] == REAL or not _IS_WHOLE(value):
                        kinds[at] = REAL if _IS_REAL(value) else TEXT
        for at, (_, name) in enumerate(self._columns):
            if kinds[at] == WHOLE and at not in filled and name not in ("vaporized", "teleported"):
                kinds[at] = REAL
        return kinds

    def write_parquet(self, path: Path, options: SumoOptions) -> None:
        import pyarrow as pa
        from pyarrow.parquet import ParquetWriter

        types = []
        for (tag, name), kind in zip(self._columns, self._kinds(), strict=True):
            real = pa.float64() if name in PRECISE.get(tag, ()) else pa.float32()
            types.append((pa.int32(), real, pa.string())[kind])
        schema = pa.schema(zip(self._header(options), types, strict=True))
        codec = options.text("output.compression").replace("uncompressed", "") or "none"
        rows = self._cells()
        with ParquetWriter(path, schema, compression=codec) as writer:
            while group := list(islice(rows, ROWS_PER_GROUP)):
                texts = (pa.array(cells, pa.string()) for cells in zip(*group, strict=True))
                arrays = [text.cast(kind) for text, kind in zip(texts, types, strict=True)]
                writer.write_table(pa.Table.from_arrays(arrays, schema=schema))
