"""The error that users are meant to read."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager


class HybridError(Exception):
    """Bad input or a failed run. The message names the file, the place and the cause."""


class WriteError(HybridError):
    """One file could not be written. The run is sound, and so are its other outputs."""

    def __init__(self, path: object, cause: object) -> None:
        super().__init__(path, getattr(cause, "strerror", None) or cause)

    def __str__(self) -> str:
        return "{}: cannot write the file: {}".format(*self.args)


class Failures:
    """Collects errors, so that one output that fails costs no other."""

    def __init__(self) -> None:
        self._messages: list[str] = []

    @contextmanager
    def noted(self, kind: type[HybridError] = HybridError) -> Iterator[None]:
        try:
            yield
        except kind as error:
            self._messages.append(str(error))

    def report(self) -> None:
        if self._messages:
            raise HybridError("\nError: ".join(dict.fromkeys(self._messages)))


def unreadable(path: object, error: BaseException) -> HybridError:
    cause = getattr(error, "strerror", None) or error
    if isinstance(error, MemoryError):
        cause = "it does not fit into memory"
    return HybridError(f"{path}: cannot read the file: {cause}")


def suggest(word: str, known: Iterable[str]) -> str:
    """A sentence to append to an "unknown name" message; empty when nothing is close."""
    by_lower_case = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word.lower(), by_lower_case, n=3)
    return f" Did you mean {', '.join(repr(by_lower_case[c]) for c in close)}?" if close else ""
