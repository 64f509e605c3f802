"""Temporary folders that do not outlive their process for long, however it ends."""

import platform
import shutil
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from hybrid import system

PREFIX = "sumo-hybrid-"
# Machines may share a temporary folder without sharing its locks.
MARKER = f".held-on-{zlib.crc32(ascii(platform.node()).encode()):08x}"


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """Before and after, it removes those that killed processes have left, such as our children."""
    _clear_abandoned()
    temporary = tempfile.TemporaryDirectory(prefix=PREFIX, ignore_cleanup_errors=True)
    folder = Path(system.path_for_sumo(temporary.name))
    try:
        with system.hold(folder / MARKER):
            yield folder
    finally:
        temporary.cleanup()
        _leave_to_a_later_run(folder)
        _clear_abandoned()


def _clear_abandoned() -> None:
    with suppress(OSError):
        for folder in Path(tempfile.gettempdir()).glob(f"{PREFIX}*"):
            if not folder.is_symlink() and system.is_abandoned(folder / MARKER):
                shutil.rmtree(folder, ignore_errors=True)
                _leave_to_a_later_run(folder)


def _leave_to_a_later_run(folder: Path) -> None:
    """If it is still there, as on Windows while one of its files is open."""
    with suppress(OSError):
        (folder / MARKER).touch()
