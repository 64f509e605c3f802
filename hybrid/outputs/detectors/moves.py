"""Picks the moves in which a vehicle touches a loop."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from hybrid.jit import Floats, Records, bind, kernel
from hybrid.macro.terms import Indices
from hybrid.record.run_record import RunRecord
from hybrid.record.tracks import Tracks
from hybrid.record.vehicles import MacroVehicle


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


@kernel
def _pick(moves: Records, first: Indices, spans: Floats, lengths: Floats, pairs: Indices) -> int:
    """`spans` is sorted by lane, and `first` says where those of each lane begin."""
    count = 0
    for at in range(len(moves)):
        move = moves[at]
        for span in range(first[move.lane], first[move.lane + 1]):
            back = move.from_pos - lengths[move.vtype]
            if move.to_pos >= spans[span, 0] and back <= spans[span, 1]:
                pairs[count, 0], pairs[count, 1], count = at, span, count + 1
    return count


class Touches:
    def __init__(
        self, run: RunRecord, tracks: Tracks, spans: Sequence[tuple[int, float, float]]
    ) -> None:
        """A span is a lane and two positions. They must be sorted by lane."""
        self._vtypes, self._tracks = run.vtypes, tracks
        tracks.watch(lanes := [span[0] for span in spans])
        self._first = np.searchsorted(lanes, range(len(run.scenario.network.lanes) + 1))
        self._most = int(np.diff(self._first).max())
        self._spans, self._lengths = np.reshape([span[1:] for span in spans], (-1, 2)), np.zeros(0)
        pairs = np.zeros((0, 2), np.int64)
        self._pick = bind(_pick, tracks.moves, self._first, self._spans, self._lengths, pairs)

    def __iter__(self) -> Iterator[tuple[int, Move]]:
        """Those of the last step, each with the number of its span."""
        tracks, moves = self._tracks, self._tracks.moves
        if len(self._lengths) < len(self._vtypes):
            self._lengths = np.array([vtype.length for vtype in self._vtypes])
        pairs = np.empty((len(moves) * self._most, 2), np.int64)
        count = self._pick(moves, self._first, self._spans, self._lengths, pairs)
        for at, span in pairs[:count].tolist():
            serial, _, *course = moves.item(at)[:10]
            yield span, Move._make((tracks.by_serial[serial], *course, tracks.mean_speeds.item(at)))
