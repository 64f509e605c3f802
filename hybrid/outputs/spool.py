"""A list on disk, so that memory does not grow with the length of a run."""

import os
import pickle
import tempfile
from collections.abc import Callable, Iterator
from io import BufferedReader
from pathlib import Path
from typing import Any, Generic, TypeVar

from hybrid.errors import HybridError

T = TypeVar("T")


def read_spool(file: BufferedReader) -> Iterator[Any]:
    with file:
        while file.peek(1):
            yield from pickle.load(file)


class Spool(Generic[T]):
    """Append during the run, then read. Its file goes when the scratch folder does."""

    def __init__(self, folder: Path, batch: int = 2048) -> None:
        descriptor, name = tempfile.mkstemp(".spool", dir=folder)
        os.close(descriptor)
        self.path, self._batch_size = Path(name), batch
        self._batch: list[T] = []
        self.on_growth: Callable[[], None] | None = None  # called after each full batch

    def append(self, item: T) -> None:
        self._batch.append(item)
        if len(self._batch) >= self._batch_size:
            self.flush()
            if self.on_growth:
                self.on_growth()

    def flush(self) -> None:
        try:
            with self.path.open("r+b") as file:
                file.seek(0, os.SEEK_END)
                pickle.dump(self._batch, file, pickle.HIGHEST_PROTOCOL)
        except OSError as error:
            raise HybridError(f"{self.path.parent}: cannot write: {error.strerror}") from error
        self._batch = []

    def __iter__(self) -> Iterator[T]:
        yield from read_spool(self.path.open("rb"))
        yield from self._batch
