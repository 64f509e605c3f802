"""--summary-output, whole across both levels."""

from collections.abc import Iterator
from time import perf_counter
from typing import NamedTuple

import numpy as np

from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.spool import Spool
from hybrid.outputs.sumo_format import Style, attributes_of, is_multiple, with_attributes
from hybrid.record.events import Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.snapshot import Positions, Snapshot
from hybrid.record.tally import Tally, VehicleCounts
from hybrid.record.trip_totals import TripTotals
from hybrid.record.vehicles import HALTING_SPEED, MacroVehicle, Place
from hybrid.scenario.options import parse_time


class _Step(NamedTuple):
    counts: VehicleCounts
    teleports: int  # in the continuum
    discarded: int  # likewise
    mean_delay: float
    travel_time: float  # of all who have arrived
    wall_milliseconds: int
    # What to add to SUMO's count of vehicles, and its sums over them.
    vehicles: int
    halting: int
    speed: float
    relative_speed: float


class StepSummary(Observer):
    def __init__(
        self, run: RunRecord, file: OutputFile, snapshot: Snapshot, tally: Tally, totals: TripTotals
    ) -> None:
        self._run, self._file = run, file
        self._snapshot, self._tally, self._totals = snapshot, tally, totals
        options = run.scenario.options
        self._style, self._period = Style(options), options.number("summary-output.period")
        self._begin = options.number("begin")
        self._spool: Spool[tuple[float, _Step]] = Spool(file.folder)
        self._has_duration = not options.flag("duration-log.disable")
        self._wall, self._milliseconds = perf_counter(), 0

    def stepped(self) -> None:
        now, wall = self._run.now, perf_counter()
        self._wall, self._milliseconds = wall, int(1000 * (wall - self._wall))
        if is_multiple(now - self._begin, self._period):
            self._record(now, self._snapshot.missing(), self._snapshot.premature)

    def closing(self) -> None:
        """With a period, SUMO adds a last line."""
        self._record(self._run.time, self._snapshot.macro(), [])

    def _record(
        self, time: float, missing: Positions, premature: list[tuple[MacroVehicle, Place]]
    ) -> None:
        run, totals, (_, lane, _, speed) = self._run, self._totals, missing
        lane = np.append(lane, [place.lane for _, place in premature]).astype(int)
        sign = np.append(np.ones(len(speed)), -np.ones(len(premature)))
        speed = np.append(speed, [place.speed for _, place in premature])
        limit = np.maximum(run.macro.limits()[lane], 1e-9)
        step = _Step(
            self._tally.counts(),
            run.counting.teleports.total(),
            totals.discarded + run.counting.scaled_away,
            totals.delay / totals.departed if totals.departed else -1.0,
            totals.travel_time,
            self._milliseconds,
            int(sign.sum()),
            int(sign[speed < HALTING_SPEED].sum()),
            float(sign @ speed),
            float(sign @ (speed / limit)),
        )
        self._spool.append((time, step))

    def finish(self, time: float) -> None:
        self._file.write(self._lines())

    def _lines(self) -> Iterator[str]:
        ours = iter(self._spool)
        upcoming = next(ours)
        for line in self._file.raw.lines():
            theirs = attributes_of(line)
            while upcoming[0] < parse_time(theirs["time"]) - 1e-4 and (later := next(ours, None)):
                upcoming = later
            yield with_attributes(line, self._whole(theirs, upcoming[1]))

    def _whole(self, theirs: dict[str, str], step: _Step) -> dict[str, object]:
        real, (_, inserted, running, _) = self._style.real, step.counts
        in_sumo = int(theirs["running"]) - int(theirs["stopped"])
        moving, arrived = in_sumo + step.vehicles, inserted - running
        discarded = int(theirs["discarded"]) + step.discarded
        ended = arrived + discarded

        def mean(name: str, ours: float) -> str:
            total = max(float(theirs[name]), 0.0) * in_sumo + ours
            return real(max(total, 0.0) / moving if moving > 0 else -1.0)

        return {
            **step.counts._asdict(),
            "ended": ended,
            "arrived": arrived,
            "teleports": int(theirs["teleports"]) + step.teleports,
            "halting": max(int(theirs["halting"]) + step.halting, 0),
            "meanWaitingTime": real(step.mean_delay),
            "meanTravelTime": real(step.travel_time / ended if ended else -1.0),
            "meanSpeed": mean("meanSpeed", step.speed),
            "meanSpeedRelative": mean("meanSpeedRelative", step.relative_speed),
            "discarded": discarded,
            **({"duration": step.wall_milliseconds} if self._has_duration else {}),
        }
