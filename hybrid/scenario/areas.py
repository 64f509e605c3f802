"""Finds the edges that touch an area, in the net's coordinates or on the globe.

Only selections that need it import this module, and with it shapely.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from hybrid.errors import HybridError
from hybrid.scenario.net import Network
from hybrid.scenario.projection import Points, Projection

Area = Any  # one of shapely's geometries

EQUATOR_RADIUS, ECCENTRICITY_SQUARED = 6_378_137.0, 0.00669438  # m and 1, of WGS 84
CIRCLE_CORNERS = 360
LONGEST_SIDE = 0.01  # degrees; a projection bends a longer one noticeably
NEAR_THE_NET = 2.0  # degrees; far from the net, its projection may not be defined


def box(corners: Points) -> Area:
    return shapely.multipoints(corners).envelope


def circle(longitude: float, latitude: float, radius: float) -> Area:
    """`radius` is in metres on the ground, which the net's projection may distort."""
    flattening = 1 - ECCENTRICITY_SQUARED * np.sin(np.radians(latitude)) ** 2
    of_parallel = EQUATOR_RADIUS * np.cos(np.radians(latitude)) / flattening**0.5
    of_meridian = EQUATOR_RADIUS * (1 - ECCENTRICITY_SQUARED) / flattening**1.5
    bearings = np.linspace(0, 2 * np.pi, CIRCLE_CORNERS, endpoint=False)
    rim = np.column_stack([np.sin(bearings) / of_parallel, np.cos(bearings) / of_meridian])
    outline = np.degrees(radius * rim) + np.array([longitude, latitude])
    return polygon(np.clip(outline, (-180, -90), (180, 90)))


def polygon(outline: Points, holes: Sequence[Points] = ()) -> Area:
    return shapely.make_valid(shapely.Polygon(outline, holes))  # drawn outlines may cross


class Map:
    """The lanes of a net, as lines."""

    def __init__(self, network: Network, place: str) -> None:
        """`place` names the selection in messages."""
        self._network, self._place = network, place

    def touching(self, areas: Sequence[Area], on_globe: bool) -> NDArray[np.bool_]:
        network, points = self._network, self._network.points
        chosen = np.zeros(len(network.edges), bool)
        if areas:
            lane = np.repeat(np.arange(len(network.lanes)), network.lanes["point_count"])
            inside = lane[:-1] == lane[1:]
            pieces = shapely.linestrings(np.stack([points[:-1], points[1:]], axis=1)[inside])
            areas = self._projected(areas) if on_globe else areas
            _, touched = shapely.STRtree(pieces).query(areas, predicate="intersects")
            chosen[network.lanes["edge"][lane[:-1][inside][touched]]] = True
        return chosen

    def at_least_one(self, chosen: NDArray[np.bool_], on_globe: bool) -> NDArray[np.bool_]:
        if chosen.any():
            return chosen
        points = self._network.points
        extent = ",".join(f"{value:.0f}" for value in (*points.min(0), *points.max(0)))
        hint = f"the net spans box:{extent}"
        if on_globe and (corners := self._projection.source_corners()) is not None:
            extent = ",".join(f"{value:.5f}" for value in corners.flat)
            hint = f"the net lies within geobox:{extent}, longitude first"
        raise HybridError(f"{self._place} holds no edge; {hint}")

    @cached_property
    def _projection(self) -> Projection:
        return Projection(self._network.files[0], self._place)

    def _projected(self, areas: Sequence[Area]) -> Any:
        if (corners := self._projection.source_corners()) is not None:
            near = box(corners + np.array([[-NEAR_THE_NET], [NEAR_THE_NET]]))
            areas = shapely.intersection(areas, near)
        return shapely.transform(shapely.segmentize(areas, LONGEST_SIDE), self._projection.to_net)
