"""An output that SUMO writes to the scratch folder and we complete."""

import gzip
import io
import shutil
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from hybrid.files import check_writable, replacing
from hybrid.outputs.raw_output import RawOutput
from hybrid.outputs.redirect import Scratch
from hybrid.outputs.sumo_format import Style
from hybrid.outputs.tables import Columns, Table, check_parquet
from hybrid.record.events import Observer
from hybrid.scenario.options import SumoOptions


def format_of(path: Path, options: SumoOptions) -> str:
    """As in SUMO, --output.format overrules every name but those of the other table format."""
    if path.suffix == ".parquet":
        return "parquet"
    return "csv" if path.name.endswith((".csv", ".csv.gz")) else options.text("output.format")


def target_of(name: str | Path, options: SumoOptions) -> Path:
    target = Style(options).path(Path(name))
    check_writable(target)
    return target


@contextmanager
def _opened(path: Path, zipped: bool) -> Iterator[TextIO]:
    with path.open("wb") as raw:
        stream = gzip.GzipFile("", "wb", 6, raw, mtime=0) if zipped else raw
        with io.TextIOWrapper(stream, "utf-8", newline="") as file:
            yield file


class OutputFile:
    """SUMO is to write XML to `sumo_name`. Without a target, the result is not kept."""

    def __init__(self, target: Path | None, options: SumoOptions, scratch: Scratch) -> None:
        self._target, self._options, self.folder = target, options, scratch.folder
        self.sumo_name, path = scratch.output()
        self.raw = RawOutput(path, target or path, options)
        if target and format_of(target, options) == "parquet":
            check_parquet(target, options)

    @property
    def plain_target(self) -> Path | None:
        """The target, if it is an ordinary file of uncompressed XML."""
        target = self._target
        if not target or target.suffix == ".gz" or format_of(target, self._options) != "xml":
            return None
        return target.resolve() if target.is_file() or not target.exists() else None

    def write(self, lines: Iterable[str], columns: Columns | None = None) -> None:
        """Replaces any earlier file only once it is complete. `lines` go inside the root."""
        target = self._target
        if target is None:
            deque(lines, maxlen=0)
            return
        with self.raw.opened() as (root, head, _):
            kind = format_of(target, self._options)
        table = None if kind == "xml" else Table(root, lines, columns or {}, self.folder)
        with replacing(target) as draft:
            if table and kind == "parquet":
                table.write_parquet(draft, self._options)
                return
            with _opened(draft, target.suffix == ".gz") as file:
                if table:
                    table.write_csv(file, self._options)
                else:
                    file.write(f"{head[:-3]}>\n" if head.endswith("/>\n") else head)
                    file.writelines(lines)
                    file.write(f"</{root}>\n")


class Forwarded(Observer):
    """A table that is SUMO's alone.

    We need XML from SUMO and so cannot pass --output.format on. A name can ask for it instead.
    """

    def __init__(self, target: Path, options: SumoOptions, scratch: Scratch) -> None:
        kind = format_of(target, options)
        self._target = target
        self.sumo_name, self._raw = scratch.output(
            "csv.gz" if kind == "csv" and target.suffix == ".gz" else kind
        )

    def finish(self, time: float) -> None:
        if self._raw.exists():
            with replacing(self._target) as draft:
                shutil.copyfile(self._raw, draft)
