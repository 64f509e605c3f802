"""An output that SUMO drafts in the scratch folder and we complete."""

import gzip
import io
import shutil
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from hybrid.coupling.events import Observer
from hybrid.errors import HybridError
from hybrid.files import check_writable, replacing
from hybrid.network.options import SumoOptions
from hybrid.outputs.redirect import Scratch
from hybrid.outputs.sumo_format import Style
from hybrid.outputs.tables import Columns, Table, check_parquet

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n\n'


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
        self.sumo_name, self._draft = scratch.output()
        if target and format_of(target, options) == "parquet":
            check_parquet(target, options)

    @contextmanager
    def _reading(self) -> Iterator[tuple[str, str, TextIO]]:
        """The draft's root tag, what we copy of its head, and the file at the first record."""
        options = self._options
        try:
            with self._draft.open(encoding="utf-8") as file:
                head = ""
                for line in file:
                    head += line
                    if line.count("<!--") == 0 and head.count("<!--") > head.count("-->"):
                        continue
                    if line[0] == "<" and line[1].isalpha():
                        break
                else:
                    raise self._unfinished()
                root = line[1:].split()[0].rstrip("/>")
                if options.flag("write-metadata"):
                    for line in file:
                        head += line
                        if "</metadata>" in line:
                            break
                elif not options.flag("write-license"):
                    head = DECLARATION + line  # SUMO's comment would name our scratch files
                yield root, head, file
        except OSError as error:
            cause = error.strerror
            raise HybridError(f"{self._draft}: cannot read SUMO's output: {cause}") from error

    def _unfinished(self) -> HybridError:
        name = self._target or self._draft
        return HybridError(f"{name}: SUMO did not finish this output; is the disk full?")

    def read(self) -> Iterator[str]:
        """The lines inside the draft's root."""
        with self._reading() as (root, head, file):
            if head.endswith("/>\n"):
                return
            closing = f"</{root}>"
            for line in file:
                if line.startswith(closing):
                    return
                if line[-1] != "\n":
                    break
                yield line
        raise self._unfinished()

    def write(self, lines: Iterable[str], columns: Columns | None = None) -> None:
        """Replaces any earlier file only once it is complete. `lines` go inside the root."""
        target = self._target
        if target is None:
            deque(lines, maxlen=0)
            return
        with self._reading() as (root, head, _):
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
        self.sumo_name, self._draft = scratch.output(
            "csv.gz" if kind == "csv" and target.suffix == ".gz" else kind
        )

    def finish(self, time: float) -> None:
        if self._draft.exists():
            with replacing(self._target) as draft:
                shutil.copyfile(self._draft, draft)
