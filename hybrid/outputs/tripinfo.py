"""The tripinfo output: notes the continuum's legs, and has them stitched to SUMO's."""

import math
from collections.abc import Callable, Iterator

from hybrid.coupling.events import Leg, Observer, Place
from hybrid.coupling.roster import Traveller
from hybrid.macro.worker import has_second_core
from hybrid.network.options import SumoOptions
from hybrid.network.scenario import Scenario
from hybrid.outputs.background import Background
from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.spool import Spool
from hybrid.outputs.stitching import Event, Stitcher


class Tripinfo(Observer):
    def __init__(self, scenario: Scenario, file: OutputFile, options: SumoOptions) -> None:
        """`options` are those that SUMO runs with."""
        self._file = file
        # Each may read the finished records, or leave some out.
        self.filters: list[Callable[[Iterator[str]], Iterator[str]]] = []
        self._events: Spool[Event] = Spool(file.folder)
        stitcher = Stitcher(file.draft, self._events.path, scenario.network.lane_ids, options)
        self._stitching = Background(stitcher.records, file.folder)
        if has_second_core():
            self._events.on_growth = self._stitching.catch_up

    def taken(self, traveller: Traveller, place: Place) -> None:
        if "tripinfo" not in traveller.lacks:
            self._events.append((place.time, traveller.id, traveller.due is None))

    def visited(self, traveller: Traveller, place: Place) -> None:
        if "tripinfo" not in traveller.lacks:
            self._events.append((place.time, traveller.id, False))

    def leg_ended(self, leg: Leg) -> None:
        traveller, ending, end, route_leg, distance, time_loss, waiting_time, halts = leg
        if "tripinfo" in traveller.lacks:
            return
        sums = distance, waiting_time, halts, 0.0, time_loss, traveller.reroutes
        departure = traveller.departure and tuple(traveller.departure)
        start = None if traveller.due is None else (traveller.due, departure, end.time)
        finish = None
        if ending != "handed over":
            finish = ending, tuple(end), traveller.kind.name, route_leg == len(traveller.route) - 1
        self._events.append((end.time, traveller.id, False, sums, start, finish))

    def closed(self, time: float) -> None:
        self._events.append((math.inf, time))
        self._events.flush()
        self._stitching.end_input()

    def finish(self, time: float) -> None:
        records = self._stitching.results()
        for keep in self.filters:
            records = keep(records)
        self._file.write(records)

    def release(self) -> None:
        self._stitching.stop()
