"""What SUMO's record of a step lacks, and what it has too much.

SUMO writes before that step's hand-overs. So it still shows those who then cross into the
continuum, but also those whose departure the continuum takes over, and not yet those who come back.
"""

from typing import NamedTuple

import numpy as np

from hybrid.jit import Floats
from hybrid.macro.terms import Indices
from hybrid.record.events import Leg, Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import MacroVehicle, Place


class Positions(NamedTuple):
    """By vehicle."""

    slot: Indices  # -1 for one that is back in SUMO
    lane: Indices
    pos: Floats
    speed: Floats

    def extended(self, rows: list[tuple[int, int, float, float]]) -> "Positions":
        return Positions._make(map(np.append, self, zip(*rows, strict=True))) if rows else self


class Snapshot(Observer):
    """Must observe before those who read it in `stepped`."""

    def __init__(self, run: RunRecord) -> None:
        self._run = run
        self._taken: list[tuple[MacroVehicle, Place]] = []
        self._returned: list[tuple[MacroVehicle, Place]] = []
        self._crossed: list[int] = []
        self._macro: Positions | None = None
        # Departures that SUMO shows too early.
        self.premature: list[tuple[MacroVehicle, Place]] = []
        self.returned: list[tuple[MacroVehicle, Place]] = []

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        self._taken.append((macro_vehicle, place))

    def leg_ended(self, leg: Leg) -> None:
        if leg.ending == "handed over" and leg.end.lane >= 0:
            self._returned.append((leg.macro_vehicle, leg.end))

    def stepped(self) -> None:
        # What changed level between two steps is already as it should be in SUMO's record.
        since = self._run.now - 1e-6
        taken = [event for event in self._taken if event[1].time > since]
        self.premature = [event for event in taken if event[0].due is not None]
        self._crossed = [
            macro_vehicle.slot for macro_vehicle, _ in taken if macro_vehicle.due is None
        ]
        self.returned = [event for event in self._returned if event[1].time > since]
        self._taken, self._returned, self._macro = [], [], None

    def macro(self) -> Positions:
        """Everybody in the continuum. Between its steps, they keep their speed."""
        if self._macro is None:
            run = self._run
            seen = run.macro.sight(max(run.now - run.macro.now, 0.0))
            slot, lane, pos, speed = (seen[name].copy() for name in Positions._fields)
            unplaced = [(t.slot, *p[1:3], 0.0) for t, p in run.unplaced.values()]
            self._macro = Positions(slot, lane, pos, speed).extended(unplaced)
        return self._macro

    def missing(self) -> Positions:
        """Those whom SUMO's record lacks. The last of them are those in `returned`."""
        macro = self.macro()
        if self._crossed:
            kept = ~np.isin(macro.slot, self._crossed)
            macro = Positions._make(column[kept] for column in macro)
        return macro.extended([(-1, *place[1:]) for _, place in self.returned])
