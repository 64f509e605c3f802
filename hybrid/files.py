"""Reading text as people save it, and writing results without endangering earlier ones."""

import codecs
import gzip
import os
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from hybrid.errors import HybridError

GZIP_MAGIC = b"\x1f\x8b"


def read_text(path: Path) -> str:
    """A user's text file: gzipped or not, in UTF-8, UTF-16 or Windows-1252, with any line ends."""
    try:
        data = path.read_bytes()
        if data.startswith(GZIP_MAGIC):
            data = gzip.decompress(data)
        text = _decode(data)
    except (OSError, EOFError, zlib.error, UnicodeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise HybridError(f"{path}: cannot read the file: {cause}") from error
    return text.replace("\r\n", "\n").replace("\r", "\n")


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
    if path.exists() and not path.is_file() and not path.is_dir():
        yield path  # a device or a pipe must be written to, never replaced
        return
    target = path.resolve()
    draft = target.with_name(f".{os.getpid()}.{target.name}")
    try:
        yield draft
        draft.replace(target)
    except OSError as error:
        raise HybridError(f"{path}: cannot write the file: {error.strerror or error}") from error
    finally:
        if draft.exists():
            draft.unlink()


def write_text(path: Path, text: str) -> None:
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8")


def check_writable(path: Path) -> None:
    """Fail before a long run rather than after it."""
    if path.is_dir():
        raise HybridError(f"{path}: cannot write the file: it is a folder")
    if not path.parent.is_dir():
        raise HybridError(f"{path}: cannot write the file: there is no folder {path.parent}")
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise HybridError(f"{path}: cannot write the file: permission denied")


def check_outputs(outputs: Iterable[Path | None], inputs: Iterable[Path | None] = ()) -> None:
    """Each output must be writable, and must destroy neither another one nor an input."""
    taken = {path.resolve(): "an input" for path in inputs if path}
    for path in filter(None, outputs):
        check_writable(path)
        if path.resolve() in taken and not path.is_char_device():
            raise HybridError(f"{path}: cannot write the file: it is also {taken[path.resolve()]}")
        taken[path.resolve()] = "another output"
