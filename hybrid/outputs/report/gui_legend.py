"""The legend of the cells in sumo-gui. Its letters are polygons, as text needs a view setting."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from hybrid.jit import Floats

Colour = tuple[int, int, int]
TITLE = "Continuum: speed as a share of the limit"
INK, PAPER = (29, 39, 51), (255, 255, 255)
SHARE_OF_VIEW = 0.4  # that its width takes when the whole net shows
COLUMN, HEIGHT, MARGIN = 5.0, 4.8, 0.6  # in sizes of the font


class Shape(NamedTuple):
    outline: Floats
    colour: Colour
    layer: int


def legend_shapes(roads: Floats, entries: Sequence[tuple[str, Colour]]) -> Iterator[Shape]:
    """It lies in the corner that has the fewest of these points, and beside a flat net."""
    low, high = roads.min(axis=0), roads.max(axis=0)
    width = COLUMN * len(entries) + 2 * MARGIN
    size = SHARE_OF_VIEW * (high - low).max() / width
    extent, middle = size * np.array([width, HEIGHT]), (low + high) / 2
    ends = np.minimum(low, middle - 1.2 * extent), np.maximum(high, middle + 1.2 * extent) - extent
    corner = min(
        map(np.array, product(*np.transpose(ends))),
        key=lambda at: int(((at <= roads) & (roads <= at + extent)).all(axis=1).sum()),
    )
    shapes = [Shape(_box(0, 0, width, HEIGHT), PAPER, 0), *_letters(TITLE, MARGIN, 3.3)]
    for number, (label, colour) in enumerate(entries):
        left = MARGIN + number * COLUMN
        shapes += [Shape(_box(left, 1.8, COLUMN, 1), colour, 1), *_letters(label, left, MARGIN)]
    return (shape._replace(outline=corner + size * shape.outline) for shape in shapes)


def _box(x: float, y: float, width: float, height: float) -> Floats:
    return np.array([(x, y), (x + width, y), (x + width, y + height), (x, y + height)])


def _letters(text: str, x: float, y: float) -> Iterator[Shape]:
    from matplotlib.textpath import TextPath  # slow to load
    from shapely import LinearRing

    fineness = 40  # curves are flattened to within one unit
    for ring in TextPath((x * fineness, y * fineness), text, fineness).to_polygons():
        outline = np.asarray(ring) / fineness
        is_hole = LinearRing(outline).is_ccw  # as in every TrueType font
        yield Shape(outline, PAPER, 2) if is_hole else Shape(outline, INK, 1)
