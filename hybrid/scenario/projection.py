"""Takes longitude and latitude to a net's coordinates, with SUMO's own `polyconvert`.

With pyproj installed, sumolib would import it at the start of every run.
"""

import xml.etree.ElementTree as ET
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from hybrid.errors import HybridError
from hybrid.scenario.options import run_tool
from hybrid.scenario.xml_stream import open_input
from hybrid.scratch import scratch_folder

Points = NDArray[np.float64]  # a row for each point


def is_on_globe(points: Points) -> NDArray[np.bool_]:
    return np.asarray((np.abs(points) <= (180, 90)).all(axis=1))


def check_on_globe(points: Points, place: str, advice: str = "") -> None:
    if len(beyond := points[~is_on_globe(points)]):
        x, y = beyond[0]
        raise HybridError(f"{place}: {x:.10g},{y:.10g} is not a longitude and a latitude{advice}")


class Projection:
    def __init__(self, net_file: Path, place: str) -> None:
        """`place` names the selection in messages."""
        self._net_file, self._place = net_file, place
        with open_input(net_file) as file:
            starts = (element for _, element in ET.iterparse(file, ["start"]))
            # SUMO writes the location before the edges.
            first = next(element for element in starts if element.tag in ("location", "edge"))
        self._location = dict(first.attrib)
        if self._location.get("projParameter", "!") == "!":
            raise HybridError(
                f"{place} is in longitude and latitude, but {net_file} has no geo-projection;"
                " use the net's coordinates, as in box:X1,Y1,X2,Y2"
            )

    def source_corners(self) -> Points | None:
        """Of the map that the net was imported from, if that was in degrees."""
        try:
            corners = np.array(self._location["origBoundary"].split(","), float).reshape(2, 2)
        except (KeyError, ValueError):
            return None
        return corners if is_on_globe(corners).all() else None

    def to_net(self, points: Points) -> Points:
        if not len(points):
            return points
        shape = " ".join(f"{x:.9f},{y:.9f}" for x, y in points.tolist())
        with scratch_folder() as folder:
            net, given, result = (Path(folder, f"{name}.xml") for name in ("net", "in", "out"))
            net.write_bytes(b"<net>%b</net>" % ET.tostring(ET.Element("location", self._location)))
            given.write_text(f'<additional><poly id="all" shape="{shape}"/></additional>', "utf-8")
            try:
                run_tool("polyconvert", [f"-n={net}", f"--xml-files={given}", f"-o={result}"])
            except HybridError as error:
                raise HybridError(f"{self._net_file}: cannot use its projection: {error}") from None
            shapes = [poly.attrib["shape"] for poly in ET.parse(result).iter("poly")]
        projected = np.array([point.split(",")[:2] for point in "".join(shapes).split()], float)
        if len(projected) < len(points) or not np.isfinite(projected).all():
            raise HybridError(f"{self._place} reaches beyond the projection of {self._net_file}")
        return projected[: len(points)]
