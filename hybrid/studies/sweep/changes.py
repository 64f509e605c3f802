"""Finds the edges on which a variant's net and additional files differ from the base's."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from hybrid.cache import digest, file_digest
from hybrid.outputs.redirect import Use, references
from hybrid.scenario.net import Network
from hybrid.scenario.net_reader import read_network
from hybrid.scenario.options import SumoOptions
from hybrid.scenario.xml_stream import Attributes, walk

# The elements that act on traffic at a place -> their attribute that names it, and its kind.
PLACES = {
    "edge": ("id", "road"),
    "connection": ("from", "road"),
    "junction": ("incLanes", "road"),
    "roundabout": ("edges", "road"),
    "tlLogic": ("id", "signal"),
    "wautJunction": ("junctionID", "signal"),
    "variableSpeedSign": ("lanes", "road"),
    "closingReroute": ("id", "road"),
    "closingLaneReroute": ("id", "road"),
    "vaporizer": ("id", "road"),
    **dict.fromkeys(("busStop", "trainStop", "containerStop"), ("lane", "road")),
    **dict.fromkeys(("parkingArea", "chargingStation"), ("lane", "road")),
    "calibrator": ("edge", "road"),
}
# netconvert moves all coordinates when the net grows, and numbers the lanes in a junction anew.
COSMETIC = frozenset(("shape", "x", "y", "z", "name", "color", "via", "intLanes", "file", "href"))
Place = tuple[str, str]  # its kind, and the id of an edge, a lane or a signal


def network_of(options: SumoOptions) -> Network:
    return read_network(options.net_files(), *options.paths("additional-files"))


def changed_edges(base: SumoOptions, variant: SumoOptions) -> set[str]:
    """Of either net. With them come the edges that lead onto them, where drivers react."""
    has_other_net = [*map(file_digest, base.net_files())] != [
        *map(file_digest, variant.net_files())
    ]
    before, after = (
        _elements([*side.net_files() * has_other_net, *side.paths("additional-files")])
        for side in (base, variant)
    )
    both = before | after
    places = {place for key in before.keys() ^ after.keys() for place in both[key]}
    return {edge for side in (base, variant) for edge in _edges_at(network_of(side), places)}


def _elements(paths: list[Path]) -> dict[str, set[Place]]:
    """By the digest of each child of a root, the places on which it acts."""
    found: dict[str, set[Place]] = {}
    content: list[object] = []
    places: set[Place] = set()
    depth = 0

    def read(path: Path, parents: tuple[Path, ...]) -> None:
        has_root = False

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal depth, has_root
            if not has_root:
                has_root = True
                return
            own_tags.append(tag)
            if tag != "include":
                depth += 1
                content.append((tag, sorted(i for i in attributes.items() if i[0] not in COSMETIC)))
            if tag in PLACES:
                key, kind = PLACES[tag]
                names = attributes.get(key) or attributes.get("lane", "")
                places.update((kind, name) for name in names.split())
            for key, use in references(tag, attributes):
                named = (path.parent / attributes[key]).resolve()
                if use is Use.XML_INPUT and named not in parents:
                    read(named, (*parents, named))

        def end(_: str) -> None:
            nonlocal depth
            if own_tags and own_tags.pop() != "include":
                depth -= 1
                if not depth:
                    found[digest(content)] = set(places)
                    content.clear()
                    places.clear()

        own_tags: list[str] = []
        walk(path, start, end)

    for path in paths:
        read(path, (path.resolve(),))
    return found


def _edges_at(network: Network, places: set[Place]) -> Iterator[str]:
    links, edge_of_lane = network.connections, network.lanes["edge"]
    roads = {name for kind, name in places if kind == "road"}
    edges = {network.edge_index[name] for name in roads & network.edge_index.keys()}
    edges |= {edge_of_lane[network.lane_index[name]] for name in roads & network.lane_index.keys()}
    signals = [at for at, name in enumerate(network.signal_ids) if ("signal", name) in places]
    leads_on = np.isin(edge_of_lane[links["to_lane"]], list(edges))
    edges.update(edge_of_lane[links["from_lane"][leads_on | np.isin(links["signal"], signals)]])
    return (network.edge_ids[edge] for edge in edges)
