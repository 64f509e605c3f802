"""The parts of a selection that can be told without a net."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

SHAPE_TAGS = ("poly", "taz")


class NamedShapes(NamedTuple):
    """`poly:ID,ID` or `taz:ID,ID`, with or without `@FILE`."""

    tag: str
    ids: str
    file: str


def named_shapes(selection: str) -> NamedShapes | None:
    tag, colon, rest = selection.partition(":")
    ids, _, file = rest.partition("@")
    return NamedShapes(tag, ids, file) if colon and tag in SHAPE_TAGS else None


def with_file_moved(selection: str, move: Callable[[Path], object], folder: Path = Path()) -> str:
    """The selection, with another name for its file. Only `folder` tells a file from an edge."""
    if (shapes := named_shapes(selection)) and shapes.file:
        return f"{shapes.tag}:{shapes.ids}@{move(Path(shapes.file))}"
    if selection in ("", "all", "none"):
        return selection
    places = (folder / selection, selection)
    is_file = any(os.path.exists(place) and not os.path.isdir(place) for place in places)
    return str(move(Path(selection))) if is_file else selection
