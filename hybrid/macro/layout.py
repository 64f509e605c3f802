"""Cuts a net into segments and cells."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hybrid.errors import HybridError
from hybrid.jit import Records
from hybrid.macro.parameters import (
    CAR_SPACING,
    FAST_DRIVER,
    LONG_EDGE,
    LONGEST_SEGMENT,
    SEGMENT_LENGTH,
)
from hybrid.macro.state import records
from hybrid.macro.state.records import NONE, Indices
from hybrid.macro.state.rows import dtype_of, new_rows
from hybrid.scenario.net import Network

LONG_AGO = -1e9  # s
MOST_CELLS = 50_000_000
MOST_LANES = 62  # per edge, as sets of lanes are bits
FIXED_LIGHTS = 128  # an unsignalled link's light is the entry whose index is its own letter


def _starts(counts: NDArray[Any]) -> Indices:
    return np.asarray(np.cumsum(counts) - counts, np.int64)


class Layout:
    """The arrays that describe the roads. Every lane has its segments, used or not."""

    def __init__(self, network: Network, step: float, internal_links: bool = True) -> None:
        self._network, self._step = network, step
        self.edges = self._edges()
        self.lanes = self._lanes()
        self._lane_segments = int(self.edges["segment_count"][self.lanes["edge"]].sum())
        self.links = self._links(internal_links)
        self.crossed = self._cross_links()
        self.feeders: Indices = np.argsort(self.links["to_lane"], kind="stable")
        self.segments = self._segments()
        self.segment_edge: Indices = self.lanes["edge"][self.segments["lane"]]
        self.is_bay = self.segments["bay_link"] != NONE
        self._by_edge: Indices = np.argsort(self.segment_edge, kind="stable")
        self._edge_bounds = np.cumsum([0, *np.bincount(self.segment_edge)]).tolist()
        everything = np.ones(len(self.edges), bool)
        self.most_cells = self.stretch(everything)[1]
        self.first_cell = _starts(self.most_cells)
        if self.most_cells.sum() > MOST_CELLS or self.edges["lane_count"].max() > MOST_LANES:
            raise HybridError(
                f"the net is too large: the limits are {MOST_CELLS:,} cells"
                f" and {MOST_LANES} lanes on an edge"
            )

    def _edges(self) -> Records:
        source = self._network.edges
        edges = new_rows(records.Edge, len(source))
        for name in ("first_lane", "lane_count", "length", "in_roundabout"):
            edges[name] = source[name]
        wanted = np.where(source["lane_count"] > 1, SEGMENT_LENGTH, LONGEST_SEGMENT)
        wanted = np.maximum(wanted, np.minimum(source["length"] / LONG_EDGE, LONGEST_SEGMENT))
        if (source["length"] * source["lane_count"] / wanted).sum() > MOST_CELLS / 10:
            raise HybridError(f"the net is too large: the limit is {MOST_CELLS:,} cells")
        edges["segment_count"] = np.maximum(np.rint(source["length"] / wanted), 1)
        edges["stop"] = source["length"]
        edges["first_waiting"] = edges["last_waiting"] = NONE
        edges["speed_factor"] = edges["headway_factor"] = edges["own_packing"] = 1.0
        edges["crowded_speed_factor"] = 1.0
        return edges

    def _lanes(self) -> Records:
        source, connections = self._network.lanes, self._network.connections
        lanes = new_rows(records.Lane, len(source))
        for name in ("edge", "speed", "permissions", "may_go_left", "may_go_right"):
            lanes[name] = source[name]
        lanes["posted_speed"], lanes["restriction"] = source["speed"], NONE
        self.edges["has_solid_lines"] = self._network.has_solid_lines
        lanes["first_segment"] = _starts(self.edges["segment_count"][lanes["edge"]])
        for name, end in (("link", "from_lane"), ("feeder", "to_lane")):
            lanes[f"{name}_count"] = np.bincount(connections[end], minlength=len(lanes))
            lanes[f"first_{name}"] = _starts(lanes[f"{name}_count"])
        return lanes

    def _links(self, internal_links: bool) -> Records:
        source = self._network.connections
        links = new_rows(records.Link, len(source))
        for name in set(dtype_of(records.Link).names or ()) & set(source.dtype.names or ()):
            links[name] = source[name]
        links["length"] *= internal_links
        links["to_edge"] = self.lanes["edge"][links["to_lane"]]
        origin = self.lanes[links["from_lane"]]
        links["from_segment"] = (
            origin["first_segment"] + self.edges["segment_count"][origin["edge"]] - 1
        )
        has_bay = (source["bay_length"] > 0) & internal_links
        links["bay"] = np.where(has_bay, self._lane_segments + _starts(has_bay), NONE)
        links["minor"] = (source["signal"] == NONE) & np.isin(source["state"], list(b"msw="))
        links["headway_factor"] = links["gap_factor"] = 1.0
        for name in ("busy_since", "busy_until", "ghost_until", "closed_until"):
            links[name] = -records.NEVER
        signalled = source[source["signal"] != NONE]
        self.signals = new_rows(records.Signal, len(self._network.signal_ids))
        counts = self.signals["light_count"]
        np.maximum.at(counts, signalled["signal"], signalled["signal_index"] + 1)
        self.signals["first_light"] = FIXED_LIGHTS + _starts(counts)
        self.signals["next_switch"] = records.NEVER
        links["light"] = source["state"]
        own_light = self.signals["first_light"][signalled["signal"]] + signalled["signal_index"]
        links["light"][source["signal"] != NONE] = own_light
        self.lights = np.arange(FIXED_LIGHTS + counts.sum()).astype(np.uint8)
        self.lights[links["light"]] = source["state"]
        return links

    def _cross_links(self) -> Indices:
        """A link crosses those that it yields to or that yield to it, unless they merge."""
        links = self.links
        own = np.repeat(np.arange(len(links)), links["foe_count"])
        places = np.arange(len(own)) + (links["first_foe"] - _starts(links["foe_count"]))[own]
        foe = self._network.foes[places].astype(np.int64)
        pairs = np.sort(np.concatenate([own * len(links) + foe, foe * len(links) + own]))
        pairs = pairs[np.diff(pairs, prepend=-1) > 0]  # np.unique hashes, which takes far longer
        own, foe = np.divmod(pairs, max(len(links), 1))
        crosses = links["to_edge"][own] != links["to_edge"][foe]
        links["crossed_count"] = np.bincount(own[crosses], minlength=len(links))
        links["first_crossed"], links["blocked_by"] = _starts(links["crossed_count"]), NONE
        return np.asarray(foe[crosses], np.int64)

    def _segments(self) -> Records:
        per_lane = self.edges["segment_count"][self.lanes["edge"]]
        bay_links = np.flatnonzero(self.links["bay"] != NONE)
        segments = new_rows(records.Segment, self._lane_segments + len(bay_links))
        for name in ("head", "tail", "bay_link", "red_light", "yielding_to"):
            segments[name] = NONE
        segments["red_since"] = segments["next_insertion"] = segments["tail_moves_off"] = LONG_AGO
        for cross_section in ("entry", "exit"):
            segments[cross_section]["clear"] = segments[cross_section]["crossed"] = LONG_AGO
            segments[cross_section]["accel"], segments[cross_section]["source"] = 1.0, NONE
        on_lanes, bays = segments[: self._lane_segments], segments[self._lane_segments :]
        on_lanes["lane"] = np.repeat(np.arange(len(self.lanes)), per_lane)
        on_lanes["number"] = (
            np.arange(len(on_lanes)) - self.lanes["first_segment"][on_lanes["lane"]]
        )
        on_lanes["is_last"] = on_lanes["number"] == per_lane[on_lanes["lane"]] - 1
        bays["bay_link"], bays["is_last"] = bay_links, True
        bays["lane"] = self.links["from_lane"][bay_links]
        bays["end"] = self._network.connections["bay_length"][bay_links]
        return segments

    def segments_of(self, edge: int) -> Indices:
        """Along its lanes, and then the waiting places inside the junction at its end."""
        return self._by_edge[self._edge_bounds[edge] : self._edge_bounds[edge + 1]]

    def stretch(self, changed: NDArray[np.bool_]) -> tuple[Indices, Indices]:
        """Spread these edges' segments from `start` to `stop`. Returns them, with cell counts."""
        indices = np.flatnonzero(changed[self.segment_edge] & ~self.is_bay)
        edge, number = self.edges[self.segment_edge[indices]], self.segments["number"][indices]
        length = (edge["stop"] - edge["start"]) / edge["segment_count"]
        self.segments["start"][indices] = edge["start"] + number * length
        self.segments["end"][indices] = edge["start"] + (number + 1) * length
        limit = self._network.edges["speed"][self.segment_edge[indices]]
        shortest = np.maximum(FAST_DRIVER * limit * self._step, 2 * CAR_SPACING)
        return indices, (length // shortest).astype(np.int64)
