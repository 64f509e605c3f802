"""Follows the continuum's vehicles along chosen edges, step by step.

Passages say exactly when a vehicle is at the ends of a segment, and estimates fill in between. So
each vehicle covers each metre once, however short the lane.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from hybrid.jit import Floats, Records
from hybrid.macro import terms
from hybrid.record.events import Leg, Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import MacroVehicle, Place

SEEN = np.dtype([("serial", int), ("edge", int), ("time", float), ("pos", float), ("speed", float)])
FIELDS = ["serial", "lane", "opening", "closing", "begin", "end", "from_pos", "to_pos", "end_speed"]


class Move(NamedTuple):
    """Of a vehicle's front, at an even pace."""

    macro_vehicle: MacroVehicle
    lane: int
    opening: int  # as in a passage
    closing: int
    begin: float
    end: float
    from_pos: float
    to_pos: float
    end_speed: float
    mean_speed: float  # of the estimates at its two ends

    def time_at(self, pos: float) -> float:
        if pos <= self.from_pos or pos >= self.to_pos:
            return self.begin if pos <= self.from_pos else self.end
        share = (pos - self.from_pos) / (self.to_pos - self.from_pos)
        return self.begin + share * (self.end - self.begin)


class Tracks(Observer):
    """`moves` holds those of the last macro step. Must observe before those who read them."""

    def __init__(self, run: RunRecord) -> None:
        self._run, network = run, run.scenario.network
        self._lane_edge = network.lanes["edge"]
        self._is_watched = np.zeros(len(network.edges), bool)
        self._segments = np.zeros(0, np.int64)
        # By lane, the stretch of interest.
        self._from, self._to = (np.full(len(network.lanes), x) for x in (np.inf, -np.inf))
        self._macro_vehicles = {t.serial: t for t in run.registry.by_id.values()}
        self._gone: list[int] = []
        self._passages: list[Records] = []
        self._seen = np.zeros(0, SEEN)  # sorted by serial
        self.moves: list[Move] = []

    def watch(self, stretches: Iterable[tuple[int, float, float]]) -> None:
        """Report the moves in which any part of a vehicle is on a lane between two positions."""
        for lane, start, end in stretches:
            self._from[lane], self._to[lane] = (
                min(self._from[lane], start),
                max(self._to[lane], end),
            )
            self._is_watched[self._lane_edge[lane]] = True
        self._segments = self._run.macro.segments_on(self._is_watched)

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        self._macro_vehicles[macro_vehicle.serial] = macro_vehicle

    def leg_ended(self, leg: Leg) -> None:
        self._gone.append(leg.macro_vehicle.serial)

    def passages(self, passages: Records) -> None:
        self._passages.append(passages[self._is_watched[self._lane_edge[passages["lane"]]]])

    def stepped(self) -> None:
        self.moves = []
        if not self._run.is_between_macro_steps:
            return
        self._run.deliver_passages()
        unfinished = self._run.macro.open_passages(self._segments)
        moves = np.concatenate([*self._passages, unfinished])
        mean_speed = (self._skip_what_was_seen(moves) + moves["end_speed"]) / 2
        latest = moves[len(moves) - len(unfinished) :]
        latest = latest[np.argsort(latest["serial"])]
        self._seen = np.zeros(len(latest), SEEN)
        self._seen["serial"], self._seen["edge"] = latest["serial"], self._lane_edge[latest["lane"]]
        self._seen["time"], self._seen["pos"] = latest["end"], latest["to_pos"]
        self._seen["speed"] = latest["end_speed"]
        length = np.array([vtype.length for vtype in self._run.vtypes])[moves["vtype"]]
        reaches = moves["to_pos"] >= self._from[moves["lane"]]
        near = reaches & (moves["from_pos"] - length <= self._to[moves["lane"]])
        rows = zip(moves[near][FIELDS].tolist(), mean_speed[near].tolist(), strict=True)
        self.moves = [
            Move._make((self._macro_vehicles[row[0]], *row[1:], mean)) for row, mean in rows
        ]
        for serial in self._gone:
            del self._macro_vehicles[serial]
        self._passages, self._gone = [], []

    def _skip_what_was_seen(self, moves: Records) -> Floats:
        """Returns the speeds at which the moves then begin."""
        speed: Floats = moves["end_speed"].copy()
        if len(self._seen):
            at = np.searchsorted(self._seen["serial"], moves["serial"])
            seen = self._seen[np.minimum(at, len(self._seen) - 1)]
            same = seen["serial"] == moves["serial"]
            same &= seen["edge"] == self._lane_edge[moves["lane"]]
            speed[same] = seen["speed"][same]
            moves["opening"][same] = terms.CONTINUED
            for name, earlier in (("begin", "time"), ("from_pos", "pos")):
                moves[name][same] = np.maximum(moves[name], seen[earlier])[same]
        moves["end"] = np.maximum(moves["end"], moves["begin"])
        moves["to_pos"] = np.maximum(moves["to_pos"], moves["from_pos"])
        return speed
