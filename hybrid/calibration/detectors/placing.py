"""Which edge of a SUMO net each station lies on."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from sumolib.geomhelper import distancePointToPolygon

from hybrid.calibration.detectors.stations import DetectorData, Station
from hybrid.errors import HybridError, suggest
from hybrid.scenario.net import CLASS_BITS, Network
from hybrid.scenario.net_reader import read_network
from hybrid.scenario.options import read_options

SEARCH_RADIUS = 30.0  # m around a station's coordinates
TIE = 0.5  # m within which two edges are equally near
CARS = CLASS_BITS["passenger"]


def files_of_config(path: Path) -> tuple[list[Path], list[Path]]:
    """The net and the additional files that a SUMO configuration names."""
    options = read_options(["-c", str(path)])
    return options.paths("net-file"), options.paths("additional-files")


def place_stations(
    data: DetectorData, net_files: list[Path], mapping: Mapping[str, str]
) -> tuple[Sequence[Station], dict[str, int]]:
    """The stations with their edges, and the lanes for cars on each of those edges.

    The mapping comes first, then the file's own edge or the loops' lanes, then coordinates.
    """
    mapped = {data.station(name).name: edge for name, edge in mapping.items()}
    stations = [replace(s, edge=mapped.get(s.name, s.edge)) for s in data.stations]
    if not net_files:
        return stations, {}
    net, lanes = read_network(net_files), {}
    stations = [replace(s, edge=s.edge or nearest_edge(net, s)) for s in stations]
    for index, station in enumerate(stations):
        if station.edge and station.edge.startswith(":"):  # a loop inside a junction
            stations[index] = replace(station, edge=None)
        elif station.edge:
            if station.edge not in net.edge_index:
                hint = suggest(station.edge, net.edge_ids)
                raise HybridError(
                    f"{net_files[0]}: no edge {station.edge!r} for station {station.name!r}.{hint}"
                )
            every = net.lanes["permissions"][net.lanes_of(net.edge_index[station.edge])]
            lanes[station.edge] = int(np.count_nonzero(every & CARS)) or len(every)
    return stations, lanes


def nearest_edge(net: Network, station: Station) -> str | None:
    if station.point is None:
        return None
    roads = []
    for lane in net.lanes[net.lanes["permissions"] & CARS != 0]:
        shape = net.points[lane["first_point"] :][: lane["point_count"]].tolist()
        if (gap := distancePointToPolygon(station.point, shape)) < SEARCH_RADIUS:
            roads.append((gap, net.edge_ids[lane["edge"]]))
    nearest = sorted({edge for gap, edge in roads if gap <= min(roads)[0] + TIE})
    if len(nearest) > 1:
        raise HybridError(
            f"station {station.name!r} is as near to edge {nearest[0]!r} as to {nearest[1]!r}; "
            f"choose with --map {station.name}=EDGE"
        )
    return nearest[0] if nearest else None
