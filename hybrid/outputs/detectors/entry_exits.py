"""Entry-exit detectors. A vehicle may enter on one level and leave on the other.

SUMO forgets a vehicle that is taken out. So each entry and exit gets a loop of our own, which sees
the vehicles of both levels, and the ways between them are measured here.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from hybrid.jit import Floats
from hybrid.outputs.detectors.loops import Loop
from hybrid.record.books import Books
from hybrid.record.events import Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import MacroVehicle, Place

Odometer = tuple[float, float]  # distance and time loss


@dataclass(slots=True)
class Stay:
    """Of one vehicle. Its times are on the clock of `RunRecord.now`."""

    entered: float
    at_entry: Odometer
    at_interval: Odometer  # when the running interval began, or at its entry
    speed: float = 0.0
    slow_for: float = 0.0
    halts: int = 0
    halts_in_interval: int = 0


def _means(rows: Sequence[Sequence[float]], names: str) -> dict[str, float]:
    """By name, of each column. A NaN is left out, and -1 stands for no value at all."""
    columns = [
        [row[at] for row in rows if not math.isnan(row[at])] for at in range(len(names.split()))
    ]
    means = [sum(values) / len(values) if values else -1.0 for values in columns]
    return {f"mean{name}": mean for name, mean in zip(names.split(), means, strict=True)}


@dataclass(eq=False)
class EntryExit:
    id: str
    entries: list[Loop]
    exits: list[Loop]
    halting_speed: float
    halting_time: float
    inside: dict[str, Stay] = field(default_factory=dict)
    left: list[tuple[float, ...]] = field(default_factory=list)  # in this interval
    at_entries: set[str] = field(default_factory=set)  # in the last step
    has_macro: bool = False  # in this interval; if not, SUMO's own figures are whole
    were_macro: set[str] = field(default_factory=set)  # of those inside, whom SUMO has lost


class EntryExitMeter(Observer):
    """Must observe after the meter of its loops."""

    def __init__(self, run: RunRecord, books: Books, detectors: Sequence[EntryExit]) -> None:
        self._run, self.detectors = run, detectors
        self._journeys, self._driving = books.journeys, books.driving

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        for detector in self.detectors:
            if macro_vehicle.id in detector.inside:
                detector.were_macro.add(macro_vehicle.id)
                detector.has_macro = True

    def removed(self, name: str) -> None:
        for detector in self.detectors:
            detector.inside.pop(name, None)
            detector.were_macro.discard(name)

    def _on(self, loops: Sequence[Loop]) -> Iterator[tuple[str, float, float, bool]]:
        """Who covers these loops, from when until when or -1, and whether in the continuum."""
        run = self._run
        lag = run.time - run.now
        for loop in loops:
            passings = [
                *(loop.just_left if run.is_between_macro_steps else ()),
                *loop.on_it.values(),
            ]
            for passing in passings:
                yield passing.macro_vehicle.id, passing.entered, passing.left, True
            for name, _, entered, left, _ in run.api.inductionloop.getVehicleData(loop.id):
                if name not in run.registry.by_id:
                    yield name, entered - lag, max(left - lag, 0.0) if left >= 0 else -1.0, False

    def stepped(self) -> None:
        run = self._run
        departed, arrived = set(run.departed), set(run.arrived)
        speeds = np.zeros(run.macro.slot_count)
        speeds[self._driving.cars.slot] = self._driving.cars.speed
        for detector in self.detectors:
            earlier, detector.at_entries = detector.at_entries, set()
            for name, entered, _, is_macro in self._on(detector.entries):
                detector.at_entries.add(name)
                is_new = not (name in earlier or name in detector.inside)
                if is_new and name not in departed and name not in arrived:
                    at_entry = self._odometer(name, entered, self._speed(name, speeds))
                    detector.inside[name] = Stay(entered, at_entry, at_entry)
                    if is_macro:
                        detector.were_macro.add(name)
                        detector.has_macro = True
            for name, stay in detector.inside.items():
                if name not in arrived:
                    self._note_speed(detector, stay, self._speed(name, speeds))
            for name, front, back, _ in self._on(detector.exits):
                if back >= 0 and name in detector.inside and front >= detector.inside[name].entered:
                    self._leave(detector, name, front, back, name in arrived)
        for name in arrived:
            self.removed(name)

    def _speed(self, name: str, macro_speeds: Floats) -> float:
        if macro_vehicle := self._run.registry.by_id.get(name):
            return float(macro_speeds.item(macro_vehicle.slot))
        return max(self._run.api.vehicle.getSpeed(name), 0.0)

    def _odometer(self, name: str, time: float, speed: float) -> Odometer:
        distance, time_loss = self._journeys.odometer(name)
        return distance - speed * (self._run.now - time), time_loss

    def _note_speed(self, detector: EntryExit, stay: Stay, speed: float) -> None:
        before, stay.speed = stay.slow_for, speed
        stay.slow_for = (
            before + self._run.timing.sumo_step if speed < detector.halting_speed else 0.0
        )
        if before <= detector.halting_time + 1e-6 < stay.slow_for:
            stay.halts += 1
            stay.halts_in_interval += 1

    def _leave(
        self, detector: EntryExit, name: str, front: float, back: float, is_gone: bool
    ) -> None:
        stay = detector.inside.pop(name)
        detector.were_macro.discard(name)
        distance, time_loss = (math.nan,) * 2 if is_gone else self._odometer(name, back, stay.speed)
        overlap = max(back - stay.entered, 1e-3)
        speed, time_loss = (distance - stay.at_entry[0]) / overlap, time_loss - stay.at_entry[1]
        detector.left.append((front - stay.entered, overlap, speed, stay.halts, time_loss))

    def take_interval(self, detector: EntryExit, begin: float) -> dict[str, float] | None:
        """End it. Returns the attributes of SUMO's output, or None if SUMO's own are whole."""
        end, within = self._run.time, []
        for name, stay in detector.inside.items():
            distance, time_loss = now = self._odometer(name, end, stay.speed)
            seconds = end - stay.entered
            recent = min(seconds, end - begin)
            whole = (distance - stay.at_entry[0]) / seconds, stay.halts, seconds
            part = (distance - stay.at_interval[0]) / recent, stay.halts_in_interval, recent
            within.append((*whole, *part, max(time_loss - stay.at_interval[1], 0.0)))
            stay.at_interval, stay.halts_in_interval = now, 0
        values = {
            **_means(detector.left, "TravelTime OverlapTravelTime Speed HaltsPerVehicle TimeLoss"),
            **_means(
                within,
                "SpeedWithin HaltsPerVehicleWithin DurationWithin IntervalSpeedWithin"
                " IntervalHaltsPerVehicleWithin IntervalDurationWithin TimeLossWithin",
            ),
            "vehicleSum": len(detector.left),
            "vehicleSumWithin": len(within),
        }
        has_macro, detector.has_macro = detector.has_macro, bool(detector.were_macro)
        detector.left = []
        return values if has_macro else None
