"""Writes what the meters have measured into SUMO's detector files."""

import math
from collections import defaultdict
from collections.abc import Iterator

from hybrid.outputs.detectors.areas import Area, AreaSums
from hybrid.outputs.detectors.loops import Loop, LoopSums
from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.spool import Spool
from hybrid.outputs.sumo_format import Style, attributes_of, unescape, with_attributes
from hybrid.record.events import Observer
from hybrid.record.run_record import RunRecord
from hybrid.scenario.options import parse_time

Key = tuple[bool, str]  # whether it is a loop, and its id


class DetectorFile(Observer):
    """Must observe after the meters. Detectors that are not among `periods` stay as they are."""

    def __init__(self, run: RunRecord, file: OutputFile, periods: dict[Loop | Area, float]) -> None:
        self._run, self._file = run, file
        self._real = Style(run.scenario.options).real
        self._by_period: dict[float, list[Loop | Area]] = defaultdict(list)
        for detector, period in periods.items():
            self._by_period[period if period > 0 else math.inf].append(detector)
        self._ends = {period: run.time + period for period in self._by_period}
        self._spool: Spool[tuple[float, Key, LoopSums | AreaSums]] = Spool(file.folder)

    def stepped(self) -> None:
        for period, end in self._ends.items():
            if self._run.time > end - 1e-6:
                self._ends[period] += period
                self._end_interval(self._by_period[period])

    def _end_interval(self, detectors: list[Loop | Area]) -> None:
        time = self._run.time
        for detector in detectors:
            if isinstance(detector, Loop):
                if detector.sums != LoopSums():
                    self._spool.append((time, (True, detector.id), detector.sums))
                    detector.sums = LoopSums()
            elif (sums := detector.take_sums()).has_macro:
                self._spool.append((time, (False, detector.id), sums))

    def finish(self, time: float) -> None:
        for detectors in self._by_period.values():
            self._end_interval(detectors)
        self._file.write(self._lines())

    def _lines(self) -> Iterator[str]:
        ours, ended = iter(self._spool), dict[Key, LoopSums | AreaSums]()
        upcoming = next(ours, None)
        for line in self._file.raw.lines():
            theirs = attributes_of(line)
            begin, end = (parse_time(theirs.get(key, "0")) for key in ("begin", "end"))
            while upcoming and upcoming[0] < end + 1e-4:
                ended[upcoming[1]], upcoming = upcoming[2], next(ours, None)
            is_loop = "nVehContrib" in theirs
            is_ours = is_loop or "maxJamLengthInMeters" in theirs
            sums = ended.pop((is_loop, unescape(theirs["id"])), None) if is_ours else None
            if isinstance(sums, LoopSums):
                line = with_attributes(line, self._loop(theirs, sums, end - begin))
            elif sums:
                line = with_attributes(line, self._area(sums))
            yield line

    def _loop(self, theirs: dict[str, str], ours: LoopSums, seconds: float) -> dict[str, object]:
        in_sumo = int(theirs["nVehContrib"])
        passed = max(in_sumo + ours.passed, 0)
        speed, length = (in_sumo * float(theirs[key]) for key in ("speed", "length"))
        slowness = ours.slowness + in_sumo / max(float(theirs["harmonicMeanSpeed"]), 1e-3)
        reals = {
            "flow": 3600 * passed / seconds,
            "occupancy": min(
                max(float(theirs["occupancy"]) + 100 * ours.occupied / seconds, 0), 100
            ),
            "speed": (speed + ours.speed) / passed if passed else -1,
            "harmonicMeanSpeed": passed / max(slowness, 1e-3) if passed else -1,
            "length": (length + ours.length) / passed if passed else -1,
        }
        counts = {"nVehContrib": passed}
        counts["nVehEntered"] = max(int(theirs["nVehEntered"]) + ours.entered, 0)
        return {**counts, **{name: self._real(value) for name, value in reals.items()}}

    def _area(self, sums: AreaSums) -> dict[str, object]:
        counts = {
            "nVehEntered": sums.entered,
            "nVehLeft": sums.left,
            "nVehSeen": sums.seen,
            "maxJamLengthInVehicles": int(sums.longest_jam_vehicles.most),
            "jamLengthInVehiclesSum": int(sums.jammed_vehicles),
            "startedHalts": sums.started_halts,
            "maxVehicleNumber": int(sums.vehicles.most),
        }
        reals = {
            "sampledSeconds": sums.seconds,
            "meanSpeed": max(sums.metres, 0) / sums.seconds if sums.seconds else -1,
            "meanTimeLoss": max(sums.time_loss, 0) / sums.seen if sums.seen else -1,
            "meanOccupancy": sums.occupancy.mean,
            "maxOccupancy": sums.occupancy.most,
            "meanMaxJamLengthInVehicles": sums.longest_jam_vehicles.mean,
            "meanMaxJamLengthInMeters": sums.longest_jam_metres.mean,
            "maxJamLengthInMeters": sums.longest_jam_metres.most,
            "jamLengthInMetersSum": sums.jammed_metres,
            "meanHaltingDuration": sums.halts.mean,
            "maxHaltingDuration": sums.halts.most,
            "haltingDurationSum": sums.halts.total,
            "meanIntervalHaltingDuration": sums.halts_in_interval.mean,
            "maxIntervalHaltingDuration": sums.halts_in_interval.most,
            "intervalHaltingDurationSum": sums.halts_in_interval.total,
            "meanVehicleNumber": sums.vehicles.mean,
        }
        return {**counts, **{name: self._real(value) for name, value in reals.items()}}
