"""The JSON that `compare` and `bench` save."""

import json
from pathlib import Path
from typing import Any

from hybrid import __version__
from hybrid.errors import HybridError
from hybrid.files import read_text

FORMAT = 1
Document = dict[str, Any]


def new_document(kind: str, **content: Any) -> Document:
    return {"format": FORMAT, "kind": kind, "version": __version__, **content}


def as_json(document: Document) -> str:
    return json.dumps(document, indent=1, ensure_ascii=False, allow_nan=False) + "\n"


def check_format(path: Path, found: object, known: int) -> None:
    if found != known:
        raise HybridError(
            f"{path}: its format is {found!r} and this release reads {known}; upgrade sumo-hybrid"
        )


def read_document(path: Path) -> Document:
    """What `--json` wrote. A run's summary is accepted too, and gets the kind "summary"."""
    try:
        document = json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise HybridError(f"{path}, line {error.lineno}: not valid JSON: {error.msg}") from error
    if isinstance(document, dict) and "switches" in document:
        from hybrid.outputs.summary import read_summary  # loads the solver

        return {**read_summary(path), "kind": "summary"}
    if not isinstance(document, dict) or document.get("kind") not in ("compare", "bench"):
        raise HybridError(f"{path}: not a result of a run, of compare or of bench")
    check_format(path, document.get("format"), FORMAT)
    return document
