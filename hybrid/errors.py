"""The error that users are meant to read."""

import difflib
from collections.abc import Iterable


class HybridError(Exception):
    """Bad input or a failed run. The message names the file, the place and the cause."""


def suggest(word: str, known: Iterable[str]) -> str:
    """A sentence to append to an "unknown name" message; empty when nothing is close."""
    by_lower_case = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word.lower(), by_lower_case, n=3)
    return f" Did you mean {', '.join(repr(by_lower_case[c]) for c in close)}?" if close else ""
