"""A per-user cache for whatever can be rebuilt: compiled kernels, parsed nets, probe results."""

import atexit
import hashlib
import os
import pickle
from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import platformdirs

from hybrid.errors import HybridError, unreadable
from hybrid.files import replacing, takes_new_files
from hybrid.scratch import scratch_folder

T = TypeVar("T")
PACKAGE = Path(__file__).parent
NAMED, STAND_IN = "SUMO_HYBRID_CACHE", "_SUMO_HYBRID_CACHE_STAND_IN"
_stand_ins = ExitStack()
atexit.register(_stand_ins.close)


@cache
def _named_folder() -> Path:
    usual = platformdirs.user_cache_dir("sumo-hybrid", appauthor=False)
    return Path(os.environ.get(NAMED) or usual).absolute()


@cache
def cache_folder() -> Path:
    """Where new entries go. For a cache that is read-only, a temporary folder stands in."""
    with suppress(OSError):
        _named_folder().mkdir(mode=0o700, parents=True, exist_ok=True)
    if takes_new_files(_named_folder()):
        return _named_folder()
    # Never a fixed name in the shared temporary folder: the cache holds code.
    return Path(os.environ.get(STAND_IN) or _stand_ins.enter_context(scratch_folder()))


def cache_environment() -> dict[str, str]:
    """With it, a child process shares our cache."""
    return {NAMED: str(_named_folder()), STAND_IN: str(cache_folder())}


def places_of(name: str) -> list[Path]:
    """Where an entry may be."""
    return [folder / name for folder in dict.fromkeys((cache_folder(), _named_folder()))]


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:24]


@cache
def source_digest(*patterns: str) -> str:
    """Changes whenever the package's files that match these glob patterns do."""
    files = sorted(file for pattern in patterns for file in PACKAGE.glob(pattern))
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:16]


def file_digest(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise unreadable(path, error) from error


def load(name: str) -> Any:
    """The stored value, or None if it is missing or damaged."""
    for path in places_of(name):
        with suppress(Exception):
            data = path.read_bytes()
            if hashlib.sha256(data[32:]).digest() == data[:32]:
                return pickle.loads(data[32:])
    return None


def store(name: str, value: object) -> None:
    data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
    # A cache that cannot be written only costs time.
    with suppress(HybridError, OSError), replacing(cache_folder() / name) as draft:
        draft.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(hashlib.sha256(data).digest() + data)


def cached(name: str, build: Callable[[], T]) -> T:
    value: T | None = load(name)
    if value is None:
        value = build()
        store(name, value)
    return value
