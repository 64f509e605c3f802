"""A per-user cache for whatever can be rebuilt: compiled kernels, parsed nets, probe results."""

import atexit
import hashlib
import os
import pickle
import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import platformdirs

from hybrid.errors import HybridError
from hybrid.files import replacing

T = TypeVar("T")
PACKAGE = Path(__file__).parent


@cache
def cache_folder() -> Path:
    folder = Path(os.environ.get("SUMO_HYBRID_CACHE") or platformdirs.user_cache_dir("sumo-hybrid"))
    with suppress(OSError):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if folder.is_dir() and os.access(folder, os.W_OK):
        return folder
    # Never a fixed name in the shared temporary folder: the cache holds code.
    folder = Path(tempfile.mkdtemp(prefix="sumo-hybrid-cache-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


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
        raise HybridError(f"{path}: cannot read the file: {error.strerror}") from error


def load(name: str) -> Any:
    """The stored value, or None if it is missing or damaged."""
    with suppress(Exception):
        data = (cache_folder() / name).read_bytes()
        if hashlib.sha256(data[32:]).digest() == data[:32]:
            return pickle.loads(data[32:])
    return None


def store(name: str, value: object) -> None:
    data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
    # A cache that cannot be written only costs time.
    with suppress(HybridError), replacing(cache_folder() / name) as draft:
        draft.write_bytes(hashlib.sha256(data).digest() + data)


def cached(name: str, build: Callable[[], T]) -> T:
    value: T | None = load(name)
    if value is None:
        value = build()
        store(name, value)
    return value
