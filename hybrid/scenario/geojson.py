"""Reads the polygons of a GeoJSON file, as longitude and latitude."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from hybrid.errors import HybridError
from hybrid.scenario.areas import Area, polygon
from hybrid.scenario.projection import Points, check_on_globe

MEMBERS = {"FeatureCollection": "features", "GeometryCollection": "geometries"}
WITHOUT_AREA = ("Point", "MultiPoint", "LineString", "MultiLineString")
IN_DEGREES = re.compile(r"CRS:?8[34]|\b(4326|4258|4269)\b")  # WGS 84 and those within metres of it
ADVICE = "; export the file in WGS 84 (EPSG:4326)"


def read_areas(path: Path, text: str) -> list[Area]:
    try:
        document = json.loads(text)
        _check_system(path, document.get("crs"))
        found = list(_polygons(document, str(path)))
    except json.JSONDecodeError as error:
        raise HybridError(f"{path}, line {error.lineno}: not valid JSON: {error.msg}") from None
    except (RecursionError, ValueError) as error:
        raise HybridError(f"{path}: cannot read the JSON: {error}") from None
    if not found:
        raise HybridError(f"{path}: the file holds no Polygon; points and lines enclose no edges")
    areas = []
    for place, rings in found:
        outline, *holes = (_ring(ring, place) for ring in rings)
        areas.append(polygon(outline, holes))
    return areas


def _check_system(path: Path, crs: Any) -> None:
    """Today's GeoJSON is always in degrees, but GIS programs still name other systems."""
    if crs is not None and not IN_DEGREES.search(json.dumps(crs)):
        raise HybridError(f'{path}: the "crs" is not longitude and latitude{ADVICE}')


def _polygons(item: Any, place: str) -> Iterator[tuple[str, list[Any]]]:
    """Each polygon's place in the file, and its rings."""
    kind = str(item.get("type")) if isinstance(item, dict) else None
    if kind in MEMBERS:
        for number, member in enumerate(_listed(item.get(MEMBERS[kind]), place), start=1):
            noun = "feature" if kind == "FeatureCollection" else "geometry"
            yield from _polygons(member, f"{place}, {noun} {number}")
    elif kind == "Feature":
        if item.get("geometry") is not None:
            yield from _polygons(item["geometry"], place)
    elif kind in ("Polygon", "MultiPolygon"):
        coordinates = _listed(item.get("coordinates"), place)
        for rings in [coordinates] if kind == "Polygon" else coordinates:
            if _listed(rings, place):
                yield place, rings
    elif kind not in WITHOUT_AREA:
        raise HybridError(f'{place}: not GeoJSON: expected a "type" such as Feature or Polygon')


def _listed(value: Any, place: str) -> list[Any]:
    if not isinstance(value, list):
        raise HybridError(f"{place}: not GeoJSON: a list of members or coordinates is missing")
    return value


def _ring(positions: Any, place: str) -> Points:
    try:
        points = np.array([_listed(position, place)[:2] for position in positions], float)
    except (TypeError, ValueError, OverflowError):
        points = np.empty((0, 2))
    if len(points) < 3 or points.shape[1:] != (2,) or not np.isfinite(points).all():
        raise HybridError(f"{place}: a polygon needs three or more [longitude, latitude] points")
    check_on_globe(points, place, ADVICE)
    return points
