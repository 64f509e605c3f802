"""Shows a script the finished trips in the tripinfo file, as SUMO does, until the run ends."""

import os
import re
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import BinaryIO

from hybrid.outputs.raw_output import DECLARATION
from hybrid.outputs.stitching import Event, Stitcher

FIRST_RECORD = re.compile(rb"^    <\w+info ", re.MULTILINE)
WHOLE_RECORDS = re.compile(rb".*^    (<[^\n]*/>|</\w+>)\r?\n", re.MULTILINE | re.DOTALL)


class LiveTrips:
    """An earlier file steps aside meanwhile. Only the complete output replaces it for good."""

    def __init__(self, target: Path, sumos: Path, stitcher: Stitcher) -> None:
        self._target, self._sumos, self._stitcher = target, sumos, stitcher
        self.events: list[Event] = []
        self._undo = ExitStack()
        self._files: tuple[BinaryIO, BinaryIO] | None = None  # SUMO's and ours
        self._unread, self._is_in_head, self._is_over = b"", True, False

    def _open(self) -> tuple[BinaryIO, BinaryIO]:
        target, undo = self._target, self._undo
        sumos = undo.enter_context(self._sumos.open("rb", 0))
        if target.exists():
            aside = target.with_name(f"{target.name}.before-{os.getpid()}")
            target.rename(aside)
            undo.callback(aside.replace, target)
        ours = target.open("xb", 0)
        undo.callback(target.unlink, missing_ok=True)
        undo.enter_context(ours).write(f"{DECLARATION}<tripinfos>\n".encode())
        return sumos, ours

    def _new_lines(self, sumos: BinaryIO) -> list[str]:
        self._unread += sumos.read()
        if self._is_in_head and (first := FIRST_RECORD.search(self._unread)):
            self._unread, self._is_in_head = self._unread[first.start() :], False
        if self._is_in_head or not (whole := WHOLE_RECORDS.match(self._unread)):
            return []
        self._unread = self._unread[whole.end() :]
        return [f"{line.decode()}\n" for line in whole[0].splitlines()]

    def catch_up(self) -> None:
        events, self.events = self.events, []
        if self._is_over:
            return
        try:
            sumos, ours = self._files = self._files or self._open()
            lines = iter(self._new_lines(sumos))
            if text := "".join(self._stitcher.records_of_step(events, lines)):
                ours.write(text.encode())
        except OSError:  # the complete output will meet the same fault, and report it
            self.withdraw()

    def withdraw(self) -> None:
        self._is_over = True
        with suppress(OSError):
            self._undo.close()
