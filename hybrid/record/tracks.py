"""Follows the continuum's vehicles along chosen edges, step by step.

Passages say exactly when a vehicle is at the ends of a segment, and estimates fill in between. So
each vehicle covers each metre once, however short the lane.
"""

from collections.abc import Iterable

import numpy as np

from hybrid.jit import Floats, Records, bind, inner, kernel
from hybrid.macro.terms import CONTINUED, Indices
from hybrid.record.events import Leg, Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import MacroVehicle, Place

# A macro vehicle, and where it was seen in the step `seen`.
TRACK = np.dtype(
    [
        *((name, np.int64) for name in ("serial", "key", "seen", "edge")),
        *((name, np.float64) for name in ("speed_factor", "time", "pos", "speed")),
    ]
)


@inner
def _row_of(tracks: Records, serial: int) -> int:
    low, high = 0, len(tracks) - 1
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if tracks[middle].serial < serial else (low, middle)
    return low


@kernel
def _go_on(
    moves: Records,
    ended: int,
    tracks: Records,
    lane_edge: Indices,
    step: int,
    rows: Indices,
    mean_speeds: Floats,
) -> None:
    """Cut off what was seen in the last step. The moves from `ended` on are still under way."""
    for at in range(len(moves)):
        move = moves[at]
        rows[at] = _row_of(tracks, move.serial)
        track, edge, first_speed = tracks[rows[at]], lane_edge[move.lane], move.end_speed
        if track.seen == step - 1 and track.edge == edge:
            first_speed, move.opening = track.speed, CONTINUED
            move.begin, move.from_pos = max(move.begin, track.time), max(move.from_pos, track.pos)
        move.end, move.to_pos = max(move.end, move.begin), max(move.to_pos, move.from_pos)
        mean_speeds[at] = (first_speed + move.end_speed) / 2
        if at >= ended:
            track.seen, track.edge = step, edge
            track.time, track.pos, track.speed = move.end, move.to_pos, move.end_speed


class Tracks(Observer):
    """`moves` has the passages of the last macro step, cut to that step.

    By move, `mean_speeds` has the mean of the estimates at its two ends, and `rows` the vehicle's
    row in `tracks`. A vehicle's key stands for its id, on both levels.
    """

    def __init__(self, run: RunRecord) -> None:
        self._run, network = run, run.scenario.network
        self._lane_edge: Indices = network.lanes["edge"].astype(np.int64)
        self._is_watched = np.zeros(len(network.edges), bool)
        self._segments = self.rows = np.zeros(0, np.int64)
        self.moves = self._no_moves = run.macro.open_passages(self._segments)
        self.mean_speeds: Floats = np.zeros(0)
        self.tracks, self._count = np.zeros(1024, TRACK), 0  # sorted by serial
        self.by_serial: dict[int, MacroVehicle] = {}
        self._keys: dict[str, int] = {}
        self.names: dict[int, str] = {}  # by key
        self._passages: list[Records] = []
        self._gone: list[Leg] = []
        self._forgotten: tuple[list[Leg], list[str]] = [], []  # once the readers have had them
        self._steps = self._last_key = 0
        example = self.moves, 0, self.tracks, self.rows, 0, self.rows, self.mean_speeds
        self._go_on = bind(_go_on, *example)
        self._arrived: list[str] = []
        for macro_vehicle in sorted(run.registry.by_id.values(), key=lambda one: one.serial):
            self._add(macro_vehicle)

    def watch(self, lanes: Iterable[int]) -> None:
        """Report the moves on the edges of these lanes."""
        self._is_watched[self._lane_edge[list(lanes)]] = True
        self._segments = self._run.macro.segments_on(self._is_watched)

    def key_of(self, name: str) -> int:
        if name not in self._keys:
            self._keys[name] = self._last_key = self._last_key + 1
            self.names[self._last_key] = name
        return self._keys[name]

    def _add(self, one: MacroVehicle) -> None:
        if self._count == len(self.tracks):
            kept = self.tracks[np.isin(self.tracks["serial"], list(self.by_serial))]
            self.tracks, self._count = np.append(kept, np.zeros(len(kept) + 1024, TRACK)), len(kept)
        self.tracks[self._count] = (
            one.serial,
            self.key_of(one.id),
            -1,
            -1,
            one.speed_factor,
            0,
            0,
            0,
        )
        self.by_serial[one.serial], self._count = one, self._count + 1

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        self._add(macro_vehicle)

    def created(self, macro_vehicle: MacroVehicle) -> None:
        self._add(macro_vehicle)

    def leg_ended(self, leg: Leg) -> None:
        self._gone.append(leg)

    def passages(self, passages: Records) -> None:
        self._passages.append(passages[self._is_watched[self._lane_edge[passages["lane"]]]])

    def _forget(self) -> None:
        legs, names = self._forgotten
        for leg in legs:
            del self.by_serial[leg.macro_vehicle.serial]
        for name in names:
            if name not in self._run.registry.by_id:  # a script may have used the id again
                self.names.pop(self._keys.pop(name, 0), None)
        ended = [leg.macro_vehicle.id for leg in self._gone if leg.ending != "handed over"]
        self._forgotten, self._gone, self._arrived = (self._gone, self._arrived + ended), [], []

    def stepped(self) -> None:
        run, self.moves = self._run, self._no_moves
        self._arrived += run.arrived
        if not run.is_between_macro_steps:
            return
        self._forget()
        run.deliver_passages()
        parts, self._passages = [*self._passages, run.macro.open_passages(self._segments)], []
        # As bytes, since numpy would compare the parts field by field.
        moves = np.concatenate([part.view(np.uint8) for part in parts]).view(self.moves.dtype)
        self.moves, self._steps = moves, self._steps + 1
        self.rows, self.mean_speeds = np.empty(len(moves), np.int64), np.empty(len(moves))
        ended, tracks = len(moves) - len(parts[-1]), self.tracks[: self._count]
        self._go_on(moves, ended, tracks, self._lane_edge, self._steps, self.rows, self.mean_speeds)
