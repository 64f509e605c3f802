"""--summary-output, whole across both levels."""

import math
from collections.abc import Iterator
from time import perf_counter
from typing import NamedTuple

import numpy as np

from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.spool import Spool
from hybrid.outputs.sumo_format import Style, attributes_of, is_multiple, with_attributes
from hybrid.record.events import Leg, Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.snapshot import Positions, Snapshot
from hybrid.record.tally import Tally, VehicleCounts
from hybrid.record.vehicles import HALTING_SPEED, MacroVehicle, Place
from hybrid.scenario.options import parse_time
from hybrid.scenario.xml_stream import Attributes, walk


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
    def __init__(self, run: RunRecord, file: OutputFile, snapshot: Snapshot, tally: Tally) -> None:
        self._run, self._file = run, file
        self._snapshot, self._tally = snapshot, tally
        options, vehicle = run.scenario.options, run.api.vehicle
        self._style, self._period = Style(options), options.number("summary-output.period")
        self._begin, self._step = options.number("begin"), options.number("step-length")
        self._spool: Spool[tuple[float, _Step]] = Spool(file.folder)
        self._departures = {name: vehicle.getDeparture(name) for name in vehicle.getIDList()}
        self._earlier_delay: dict[str, float] = {}  # spent on the continuum's waiting list
        self._departed, self._delay, self._travel_time = tally.counts().inserted, 0.0, 0.0
        for state in options.paths("load-state"):
            walk(state, self._resume)
        self._discarded = 0
        self._has_duration = not options.flag("duration-log.disable")
        self._wall, self._milliseconds = perf_counter(), 0

    def _resume(self, tag: str, attributes: Attributes) -> None:
        if tag == "delay":  # a saved state's totals
            self._delay, self._travel_time = float(attributes["depart"]), float(attributes["time"])

    def _depart(self, name: str, time: float, delay: float) -> None:
        if name not in self._departures:
            self._departures[name] = time
            self._departed += 1
            steps = (delay + self._earlier_delay.pop(name, 0.0)) / self._step
            self._delay += math.ceil(steps - 1e-6) * self._step  # as SUMO rounds it here

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        name = macro_vehicle.id
        if (
            macro_vehicle.due is None and name not in self._departures
        ):  # it crosses in its first step
            vehicle = self._run.api.vehicle
            self._depart(name, vehicle.getDeparture(name), vehicle.getDepartDelay(name))

    def leg_ended(self, leg: Leg) -> None:
        macro_vehicle = leg.macro_vehicle
        if macro_vehicle.due is not None and macro_vehicle.departure:
            time = macro_vehicle.departure.time
            self._depart(macro_vehicle.id, time, time - macro_vehicle.due)
        elif macro_vehicle.due is not None and leg.ending == "handed over":
            waited = self._run.time - macro_vehicle.due
            self._earlier_delay[macro_vehicle.id] = (
                self._earlier_delay.get(macro_vehicle.id, 0) + waited
            )
        self._discarded += leg.ending == "discarded"
        if leg.ending in ("arrived", "removed"):
            self._travel_time += leg.end.time - self._departures.pop(macro_vehicle.id, leg.end.time)

    def stepped(self) -> None:
        run, wall = self._run, perf_counter()
        self._wall, self._milliseconds = wall, int(1000 * (wall - self._wall))
        now, by_id = run.now, run.registry.by_id
        for name in run.departed:
            macro_vehicle = by_id.get(name)
            if macro_vehicle and macro_vehicle.departure and macro_vehicle.due is not None:
                time = macro_vehicle.departure.time
                self._depart(name, time, time - macro_vehicle.due)
            elif name not in run.arrived and name not in self._departures:
                self._depart(name, now, run.api.vehicle.getDepartDelay(name))
        for name in run.arrived:
            self._travel_time += now - self._departures.pop(name, now)
        if is_multiple(now - self._begin, self._period):
            self._record(now, self._snapshot.missing(), self._snapshot.premature)

    def closing(self) -> None:
        """With a period, SUMO adds a last line."""
        self._record(self._run.time, self._snapshot.macro(), [])

    def _record(
        self, time: float, missing: Positions, premature: list[tuple[MacroVehicle, Place]]
    ) -> None:
        run, (_, lane, _, speed) = self._run, missing
        lane = np.append(lane, [place.lane for _, place in premature]).astype(int)
        sign = np.append(np.ones(len(speed)), -np.ones(len(premature)))
        speed = np.append(speed, [place.speed for _, place in premature])
        limit = np.maximum(run.macro.limits()[lane], 1e-9)
        step = _Step(
            self._tally.counts(),
            run.counting.teleports.total(),
            self._discarded,
            self._delay / self._departed if self._departed else -1.0,
            self._travel_time,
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
