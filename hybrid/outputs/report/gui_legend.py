"""The legend of the cells in sumo-gui. Its letters are polygons, as text needs a view setting."""

from collections.abc import Iterator, Sequence

import numpy as np

from hybrid.jit import Floats

Colour = tuple[int, int, int]
TITLE = "Continuum: speed as a share of the limit"
INK, PAPER = (29, 39, 51), (255, 255, 255)
SHARE_OF_VIEW = 0.4  # that its width takes when the whole net shows
COLUMN, HEIGHT, MARGIN = 5.0, 4.2, 0.6  # in sizes of the font


def legend_shapes(
    points: Floats, entries: Sequence[tuple[str, Colour]]
) -> Iterator[tuple[list[tuple[float, float]], Colour]]:
    """From back to front. It lies in the lower left corner of the net, or below a flat one."""
    low, high = points.min(axis=0), points.max(axis=0)
    width, view = COLUMN * len(entries), (high - low).max()
    size = SHARE_OF_VIEW * view / width
    corner = np.array([low[0], min(low[1], (low[1] + high[1]) / 2 - 2 * HEIGHT * size)])
    shapes = [(_box(0, 0, width + 2 * MARGIN, HEIGHT + MARGIN), PAPER)]
    shapes.append((_letters(TITLE, MARGIN, 3.3), INK))
    for number, (label, colour) in enumerate(entries):
        left = MARGIN + number * COLUMN
        shapes += [(_box(left, 1.8, COLUMN, 1), colour), (_letters(label, left, MARGIN), INK)]
    for shape, colour in shapes:
        yield [(x, y) for x, y in (corner + size * shape).tolist()], colour


def _box(x: float, y: float, width: float, height: float) -> Floats:
    return np.array([(x, y), (x + width, y), (x + width, y + height), (x, y + height)])


def _letters(text: str, x: float, y: float) -> Floats:
    """One outline. It goes to each ring and back the same way, which encloses nothing."""
    from matplotlib.textpath import TextPath  # slow to load

    fineness = 40  # curves are flattened to within one unit
    rings = [np.asarray(ring) for ring in TextPath((0, 0), text, fineness).to_polygons()]
    outline = np.vstack([part for ring in rings for part in (ring, rings[0][:1])])
    return np.asarray(outline / fineness + np.array([x, y]))
