"""The tripinfo output: notes the continuum's legs, and has them stitched to SUMO's."""

import math
from collections import deque
from collections.abc import Callable, Iterator
from functools import partial

from hybrid.cores import has_second_core
from hybrid.errors import WriteError
from hybrid.outputs.background import Background
from hybrid.outputs.live_trips import LiveTrips
from hybrid.outputs.new_records import TripinfoLines
from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.spool import Spool
from hybrid.outputs.stitching import Event, Stitcher
from hybrid.record.engines import Engines
from hybrid.record.events import Leg, Observer
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.scenario.options import SumoOptions
from hybrid.scenario.scenario import Scenario

WORTH_A_PROCESS = 2000  # events that need stitching


class Tripinfo(Observer):
    def __init__(
        self, scenario: Scenario, file: OutputFile, options: SumoOptions, engines: Engines | None
    ) -> None:
        """`options` are those that SUMO runs with."""
        self._file, self._engines = file, engines
        # Each may read the finished records, or leave some out.
        self.filters: list[Callable[[Iterator[str]], Iterator[str]]] = []
        self._new_lines = TripinfoLines(scenario, options)
        self._events: Spool[Event] = Spool(file.folder)
        lanes = scenario.network.lane_ids
        self._new_stitcher = partial(Stitcher, file.raw, self._events.path, lanes, options)
        self._stitching = Background(self._new_stitcher().records, file.folder)
        self._live: LiveTrips | None = None
        self._waiting: list[Event] = []  # in the place of a whole record, they hold its parts
        self._cuts = 0
        if has_second_core():
            self._events.on_growth = self._stitch_ahead

    def show_while_running(self) -> None:
        if target := self._file.plain_target:
            self._live = LiveTrips(target, self._file.raw.path, self._new_stitcher())

    def stepped(self) -> None:
        if self._live:
            self.meanwhile()
            self._live.catch_up()

    def _stitch_ahead(self) -> None:
        if self._cuts > WORTH_A_PROCESS:
            self._stitching.catch_up()

    def meanwhile(self) -> None:
        for event in self._waiting:
            is_whole = len(event) == 2
            self._cuts += not is_whole
            event = (event[0], self._new_lines.line(*event[1])) if is_whole else event
            self._events.append(event)
            if self._live:
                self._live.events.append(event)
        self._waiting.clear()

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        if "tripinfo" not in macro_vehicle.lacks:
            self._waiting.append((place.time, macro_vehicle.id, macro_vehicle.due is None))

    def visited(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        if "tripinfo" not in macro_vehicle.lacks:
            self._waiting.append((place.time, macro_vehicle.id, False))

    def leg_ended(self, leg: Leg) -> None:
        macro_vehicle, ending, end, route_leg, distance, time_loss, waiting_time, halts = leg
        if "tripinfo" in macro_vehicle.lacks:
            return
        emitted = self._engines.totals[macro_vehicle.slot].tolist() if self._engines else ()
        if macro_vehicle.written is not None and ending != "handed over":
            self._waiting.append((end.time, (leg, emitted)))
            return
        sums = distance, waiting_time, halts, 0.0, time_loss, macro_vehicle.reroutes
        departure = macro_vehicle.departure and tuple(macro_vehicle.departure)
        start = None if macro_vehicle.due is None else (macro_vehicle.due, departure, end.time)
        finish = None
        if ending != "handed over":
            finish = (
                ending,
                tuple(end),
                macro_vehicle.vtype.name,
                macro_vehicle.speed_factor,
                route_leg == len(macro_vehicle.route) - 1,
            )
        self._waiting.append((end.time, macro_vehicle.id, False, sums, start, finish, emitted))

    def closed(self, time: float) -> None:
        self.meanwhile()
        self._events.append((math.inf, time))
        self._events.flush()
        self._stitching.end_input()

    def finish(self, time: float) -> None:
        records = self._stitching.results()
        for keep in self.filters:
            records = keep(records)
        if self._live:
            self._live.withdraw()
        try:
            self._file.write(records)
        except WriteError:
            deque(records, maxlen=0)  # the filters still need them all
            raise

    def release(self) -> None:
        self._stitching.stop()
        if self._live:
            self._live.withdraw()
