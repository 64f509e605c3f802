"""Which edge of a SUMO net each station lies on."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import sumolib

from hybrid.calibration.detectors.stations import DetectorData, Station
from hybrid.errors import HybridError, suggest
from hybrid.network.options import read_options

SEARCH_RADIUS = 30.0  # m around a station's coordinates
TIE = 0.5  # m within which two edges are equally near


def files_of_config(path: Path) -> tuple[Path | None, list[Path]]:
    """The net and the additional files that a SUMO configuration names."""
    options = read_options(["-c", str(path)])
    return next(iter(options.paths("net-file")), None), options.paths("additional-files")


def place_stations(
    data: DetectorData, net_path: Path | None, mapping: Mapping[str, str]
) -> tuple[Sequence[Station], dict[str, int]]:
    """The stations with their edges, and the lanes for cars on each of those edges.

    The mapping comes first, then the file's own edge or the loops' lanes, then coordinates.
    """
    mapped = {data.station(name).name: edge for name, edge in mapping.items()}
    stations = [replace(s, edge=mapped.get(s.name, s.edge)) for s in data.stations]
    if net_path is None:
        return stations, {}
    net, lanes = _read_net(net_path), {}
    stations = [replace(s, edge=s.edge or _nearest_edge(net, s)) for s in stations]
    for index, station in enumerate(stations):
        if station.edge and station.edge.startswith(":"):  # a loop inside a junction
            stations[index] = replace(station, edge=None)
        elif station.edge:
            if not net.hasEdge(station.edge):
                hint = suggest(station.edge, (edge.getID() for edge in net.getEdges()))
                raise HybridError(
                    f"{net_path}: no edge {station.edge!r} for station {station.name!r}.{hint}"
                )
            every = net.getEdge(station.edge).getLanes()
            lanes[station.edge] = sum(lane.allows("passenger") for lane in every) or len(every)
    return stations, lanes


def _read_net(path: Path) -> Any:
    if not path.is_file():  # sumolib would take the name for a URL
        raise HybridError(f"{path}: cannot read the net: there is no such file")
    try:
        net = sumolib.net.readNet(str(path), withConnections=False, withFoes=False)
    except Exception as error:  # sumolib passes on whatever its parser meets
        raise HybridError(f"{path}: not a SUMO net: {error}") from error
    if not net.getEdges():
        raise HybridError(f"{path}: not a SUMO net: it has no edges")
    return net


def _nearest_edge(net: Any, station: Station) -> str | None:
    if station.point is None:
        return None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # that a search without rtree is slower
        nearby = net.getNeighboringLanes(*station.point, SEARCH_RADIUS, includeJunctions=False)
    roads = [(gap, lane.getEdge().getID()) for lane, gap in nearby if lane.allows("passenger")]
    nearest = sorted({edge for gap, edge in roads if gap <= min(roads)[0] + TIE})
    if len(nearest) > 1:
        raise HybridError(
            f"station {station.name!r} is as near to edge {nearest[0]!r} as to {nearest[1]!r}; "
            f"choose with --map {station.name}=EDGE"
        )
    return nearest[0] if nearest else None
