"""A list on disk, so that memory does not grow with the length of a run."""

import pickle
import tempfile
import weakref
from collections.abc import Iterator
from pathlib import Path
from typing import Generic, TypeVar

from hybrid.errors import HybridError

T = TypeVar("T")


class Spool(Generic[T]):
    """Append during the run, then read."""

    def __init__(self, folder: Path, batch: int = 2048) -> None:
        self._folder, self._batch_size = folder, batch
        self._file = tempfile.TemporaryFile(dir=folder)  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._batch: list[T] = []
        self._batches = 0

    def append(self, item: T) -> None:
        self._batch.append(item)
        if len(self._batch) >= self._batch_size:
            try:
                pickle.dump(self._batch, self._file, pickle.HIGHEST_PROTOCOL)
                self._file.flush()
            except OSError as error:
                raise HybridError(f"{self._folder}: cannot write: {error.strerror}") from error
            self._batch, self._batches = [], self._batches + 1

    def __iter__(self) -> Iterator[T]:
        self._file.seek(0)
        for _ in range(self._batches):
            yield from pickle.load(self._file)
        yield from self._batch
