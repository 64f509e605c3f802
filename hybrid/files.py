"""Reading text as people save it, and writing results without endangering earlier ones."""

import codecs
import gzip
import os
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path

from hybrid import system
from hybrid.errors import WriteError, unreadable

GZIP_MAGIC = b"\x1f\x8b"
DRAFT = re.compile(r"\.(\d{1,9})\.draft\.(.+)")  # the process, and the file that it writes


def read_text(path: Path) -> str:
    """A user's text file: gzipped or not, in UTF-8, UTF-16 or Windows-1252, with any line ends."""
    try:
        data = path.read_bytes()
        if data.startswith(GZIP_MAGIC):
            data = gzip.decompress(data)
        return _decode(data).replace("\r\n", "\n").replace("\r", "\n")
    except (OSError, EOFError, zlib.error, UnicodeError, MemoryError) as error:
        raise unreadable(path, error) from error


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    if b"\0" in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a draft's path. The draft takes the place of `path` only if the block succeeds."""
    try:
        if path.exists() and not path.is_file() and not path.is_dir():
            yield path  # a device or a pipe must be written to, never replaced
            return
        target = path.resolve()
        _clear_drafts(target)
        draft = _draft_of(target)
        try:
            yield draft
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()
    except OSError as error:
        raise WriteError(path, error) from error


def _draft_of(target: Path) -> Path:
    return target.with_name(f".{os.getpid()}.draft.{target.name}")


@lru_cache(maxsize=64)
def _drafts_in(folder: Path) -> list[re.Match[str]]:
    """Listed once, as a run may write thousands of files there."""
    return [found for name in os.listdir(folder) if (found := DRAFT.fullmatch(name))]


def _clear_drafts(target: Path) -> None:
    """Those of processes that were killed while they wrote this file."""
    with suppress(OSError):
        for found in _drafts_in(target.parent):
            if found[2] == target.name and not system.is_running(int(found[1])):
                target.with_name(found[0]).unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="")


def takes_new_files(folder: Path) -> bool:
    """By trying it, as Windows calls every folder writable."""
    trial = _draft_of(folder / "trial")
    try:
        trial.touch()
    except OSError:
        return False
    with suppress(OSError):
        trial.unlink()
    return True


def check_writable(path: Path) -> None:
    """Fail before a long run rather than after it."""
    if path.is_dir():
        raise WriteError(path, "it is a folder")
    if not path.parent.is_dir():
        raise WriteError(path, f"there is no folder {path.parent}")
    if not (os.access(path, os.W_OK) if path.exists() else takes_new_files(path.parent)):
        raise WriteError(path, "permission denied")


def check_outputs(outputs: Iterable[Path | None], inputs: Iterable[Path | None] = ()) -> None:
    """Each output must be writable, and must destroy neither another one nor an input."""
    taken = {path.resolve(): "an input" for path in inputs if path}
    for path in filter(None, outputs):
        check_writable(path)
        if path.resolve() in taken and not path.is_char_device():
            raise WriteError(path, f"it is also {taken[path.resolve()]}")
        taken[path.resolve()] = "another output"
