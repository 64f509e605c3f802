"""Traffic assignment zones, as places that routes start and end in."""

from typing import NamedTuple

from hybrid.scenario.scenario import Scenario


class Zone(NamedTuple):
    source: int  # its two nodes for the router, which are numbered on from the edges
    sink: int
    sources: list[int]  # edges
    sinks: list[int]


def zones_of(scenario: Scenario) -> dict[str, Zone]:
    index, zones = scenario.network.edge_index, dict[str, Zone]()
    for taz in scenario.elements("taz"):
        both, ends = taz.get("edges", "").split(), []
        for tag in ("tazSource", "tazSink"):
            names = [*both, *(child.get("id", "") for child in taz.iterfind(tag))]
            ends.append(sorted({index[name] for name in names if name in index}))
        node = len(index) + 2 * len(zones)
        zones.setdefault(taz.get("id", ""), Zone(node, node + 1, *ends))
    return zones
