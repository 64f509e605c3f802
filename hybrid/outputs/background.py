"""Works through files in a second process, while the run is still writing them."""

import io
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from hybrid.cache import PACKAGE
from hybrid.outputs.raw_output import Opener, open_whole
from hybrid.outputs.spool import Spool
from hybrid.system import SHIELDED, end

Job = Callable[[Opener], Iterator[str]]  # it must pickle, and open its inputs with the opener
START = f"import sys; sys.path.append(sys.argv[1]); import {__name__} as m; m.serve(sys.argv[2])"


class Background:
    """If the process never starts, or fails, `results` does the job itself."""

    def __init__(self, job: Job, folder: Path) -> None:
        self._job, self._results = job, Spool[str](folder)
        self._order = self._results.path.with_suffix(".job")  # the process removes it when done
        self._process: subprocess.Popen[bytes] | None = None

    def catch_up(self) -> None:
        """The inputs have grown."""
        with suppress(OSError):
            self._process = self._process or self._start()
            if self._process.stdin:
                self._process.stdin.write(b".")

    def _start(self) -> "subprocess.Popen[bytes]":
        self._order.write_bytes(pickle.dumps((self._job, self._results)))
        return subprocess.Popen(
            [sys.executable, "-P", "-c", START, PACKAGE.parent, self._order],
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            **SHIELDED,  # after Ctrl-C the outputs are still completed
        )

    def end_input(self) -> None:
        if self._process and self._process.stdin:
            self._process.stdin.close()

    def results(self) -> Iterator[str]:
        self.end_input()
        if self._process and self._process.wait() == 0 and not self._order.exists():
            return iter(self._results)
        return self._job(open_whole)

    def stop(self) -> None:
        if self._process:
            self.end_input()
            end(self._process)


class _Growing(io.FileIO):
    """It ends only once the run has closed our standard input, as it also does by dying."""

    def readinto(self, buffer: Any) -> int:
        while not (count := super().readinto(buffer)):
            if not os.read(sys.stdin.fileno(), 4096):
                return super().readinto(buffer) or 0
        return count


def serve(order: str) -> None:
    job, results = pickle.loads(Path(order).read_bytes())
    for text in job(lambda path: io.BufferedReader(_Growing(path), 1 << 16)):
        results.append(text)
    results.flush()
    Path(order).unlink()
