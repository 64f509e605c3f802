"""Reads an XML output that SUMO wrote to the scratch folder."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from hybrid.errors import HybridError
from hybrid.scenario.options import SumoOptions

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n\n'
Opener = Callable[[Path], io.BufferedReader]


def open_whole(path: Path) -> io.BufferedReader:
    return path.open("rb")


class RawOutput:
    def __init__(self, path: Path, name: Path, options: SumoOptions) -> None:
        """Messages call it by `name`."""
        self.path, self._name, self._options = path, name, options

    @contextmanager
    def opened(self, opener: Opener = open_whole) -> Iterator[tuple[str, str, TextIO]]:
        """The root tag, what we copy of the head, and the file at the first record."""
        options = self._options
        try:
            with io.TextIOWrapper(opener(self.path), "utf-8") as file:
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
            raise HybridError(f"{self.path}: cannot read SUMO's output: {cause}") from error

    def _unfinished(self) -> HybridError:
        return HybridError(f"{self._name}: SUMO did not finish this output; is the disk full?")

    def lines(self, opener: Opener = open_whole) -> Iterator[str]:
        """Those inside the root."""
        with self.opened(opener) as (root, head, file):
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
