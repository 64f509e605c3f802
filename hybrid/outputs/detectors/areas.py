"""Lane-area detectors. A jam may reach across a boundary, so both levels are measured here.

Positions count from the detector's start, along its lanes and the junctions between them.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from hybrid.macro import terms
from hybrid.record.events import Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.tracks import Move, Tracks
from hybrid.record.vehicles import MacroVehicle


class Sighting(NamedTuple):
    front: float
    speed: float
    length: float
    desired_speed: float
    lane_end: float


class AreaReading(NamedTuple):
    """One step, with the vehicles of both levels."""

    vehicles: tuple[str, ...] = ()  # from front to back
    mean_speed: float = -1.0
    occupancy: float = 0.0  # %
    halting: int = 0
    jams: tuple[tuple[int, float], ...] = ()  # vehicles and metres of each


@dataclass(slots=True)
class Series:
    count: int = 0
    total: float = 0.0
    most: float = 0.0

    def add(self, value: float) -> None:
        self.count += 1
        self.total += value
        if value > self.most:
            self.most = value

    @property
    def mean(self) -> float:
        return self.total / self.count if self.count else 0.0


@dataclass(slots=True)
class AreaSums:
    seen: int = 0
    entered: int = 0
    left: int = 0
    started_halts: int = 0
    seconds: float = 0.0
    metres: float = 0.0
    time_loss: float = 0.0
    jammed_vehicles: float = 0.0  # summed over SUMO's steps
    jammed_metres: float = 0.0
    has_macro: bool = False  # if not, SUMO's own figures are whole
    occupancy: Series = field(default_factory=Series)
    vehicles: Series = field(default_factory=Series)
    longest_jam_vehicles: Series = field(default_factory=Series)
    longest_jam_metres: Series = field(default_factory=Series)
    halts: Series = field(default_factory=Series)  # their durations
    halts_in_interval: Series = field(default_factory=Series)


@dataclass(eq=False)
class Area:
    id: str
    lane_starts: dict[int, float]  # of its lanes; the first is not above 0
    length: float
    types: set[str] = field(default_factory=set)  # empty for all
    halting_speed: float = 5 / 3.6
    halting_time: float = 1.0  # after which a slow vehicle is jammed
    jam_gap: float = 10.0
    reading: AreaReading = field(default_factory=AreaReading)
    sums: AreaSums = field(default_factory=AreaSums)
    on_it: dict[str, Sighting] = field(default_factory=dict)
    passed: set[str] = field(default_factory=set)  # but still on its lanes
    halted: dict[str, tuple[float, float]] = field(default_factory=dict)  # in all, in the interval

    def take_sums(self) -> AreaSums:
        """End an interval."""
        sums, self.sums = self.sums, AreaSums(seen=len(self.on_it))
        for name, (whole, in_interval) in self.halted.items():
            sums.halts.add(whole)
            sums.halts_in_interval.add(in_interval)
            self.halted[name] = whole, 0.0
        return sums

    def update(self, sightings: dict[str, Sighting], seconds: float, sumo_steps: int) -> None:
        sums, before, self.on_it = self.sums, self.on_it, {}
        for name, last in before.items():
            if name not in sightings:
                front = last.front + last.speed * seconds
                if front < last.lane_end:  # it has changed lanes or arrived
                    sums.left += 1
                else:
                    sightings[name] = last._replace(front=max(front, self.length + last.length))
        self.passed &= sightings.keys()
        for name, now in sightings.items():
            if now.front <= 0 or name in self.passed:
                continue
            start = before[name].front if name in before else now.front - now.speed * seconds
            clear = self.length + now.length
            if name not in before:
                if start >= clear:
                    continue
                sums.entered += 1
                sums.seen += 1
            # Unlike estimated speeds, the ways add up to the detector's length.
            way, covered = now.front - start, min(now.front, clear) - max(start, 0.0)
            spent = seconds * (covered / way if way > 0 else 1.0)
            sums.seconds += spent
            sums.metres += covered
            sums.time_loss += spent - covered / now.desired_speed
            if now.front < clear:
                self.on_it[name] = now
            else:
                sums.left += 1
                self.passed.add(name)
        self._update_halts(seconds)
        self._take_reading(sumo_steps)

    def _update_halts(self, seconds: float) -> None:
        before, self.halted = self.halted, {}
        for name, vehicle in self.on_it.items():
            if vehicle.speed < self.halting_speed:
                self.sums.started_halts += name not in before
                whole, in_interval = before.pop(name, (0.0, 0.0))
                self.halted[name] = whole + seconds, in_interval + seconds
        for whole, in_interval in before.values():
            self.sums.halts.add(whole)
            self.sums.halts_in_interval.add(in_interval)

    def _take_reading(self, sumo_steps: int) -> None:
        names = sorted(self.on_it, key=self.on_it.__getitem__, reverse=True)
        jams: list[tuple[int, float]] = []
        covered, speeds, head, tail = 0.0, 0.0, 0.0, None
        for name in names:
            front, speed, length, *_ = self.on_it[name]
            front, back = min(front, self.length), max(front - length, 0.0)
            covered, speeds = covered + front - back, speeds + speed
            if self.halted.get(name, (0.0,))[0] <= self.halting_time:
                tail = None
                continue
            if tail is None or tail - front > self.jam_gap:
                jams.append((0, 0.0))
                head = front
            jams[-1], tail = (jams[-1][0] + 1, head - back), back
        occupancy, sums = min(100 * covered / self.length, 100.0), self.sums
        mean_speed = speeds / len(names) if names else -1.0
        self.reading = AreaReading(tuple(names), mean_speed, occupancy, len(self.halted), (*jams,))
        sums.occupancy.add(occupancy)
        sums.vehicles.add(len(names))
        sums.longest_jam_vehicles.add(max((count for count, _ in jams), default=0))
        sums.longest_jam_metres.add(max((metres for _, metres in jams), default=0.0))
        for count, metres in jams:
            sums.jammed_vehicles += sumo_steps * count
            sums.jammed_metres += sumo_steps * metres


class AreaMeter(Observer):
    def __init__(self, run: RunRecord, tracks: Tracks, areas: list[Area]) -> None:
        self._run, self._tracks, self._areas = run, tracks, areas
        network = run.scenario.network
        self._lane_ids, self._limits = network.lane_ids, run.macro.limits()
        self._lane_edge: list[int] = network.lanes["edge"].tolist()
        self._lengths: list[float] = network.edges["length"][network.lanes["edge"]].tolist()
        tracks.watch(
            (lane, -start, area.length - start)
            for area in areas
            for lane, start in area.lane_starts.items()
        )

    def stepped(self) -> None:
        run = self._run
        if not run.is_between_macro_steps:
            return
        by_lane: dict[int, list[Move]] = defaultdict(list)
        for move in self._tracks.moves:
            by_lane[move.lane].append(move)
        step, is_macro = run.timing.step, run.sections.macro
        for area in self._areas:
            sightings = {}
            for lane, start in area.lane_starts.items():
                area.sums.has_macro |= bool(is_macro[self._lane_edge[lane]] or lane in by_lane)
                for move in by_lane.get(lane, ()):
                    if not area.types or move.macro_vehicle.vtype.name in area.types:
                        sightings[move.macro_vehicle.id] = self._in_continuum(move, start)
            self._add_sumos(area, sightings)
            area.update(sightings, step, round(step / run.timing.sumo_step))

    def _in_continuum(self, move: Move, start: float) -> Sighting:
        macro_vehicle = move.macro_vehicle
        front, lane_end = start + move.to_pos, start + self._lengths[move.lane]
        if move.closing == terms.LEFT:
            front += move.end_speed * (self._run.now - move.end)
        desired = min(
            self._limits.item(move.lane) * macro_vehicle.speed_factor, macro_vehicle.vtype.max_speed
        )
        return Sighting(
            front, move.end_speed, macro_vehicle.vtype.length, max(desired, 1e-3), lane_end
        )

    def _add_sumos(self, area: Area, sightings: dict[str, Sighting]) -> None:
        api, step = self._run.api, self._run.timing.step
        vehicle = api.vehicle
        for lane, start in area.lane_starts.items():
            for name in api.lane.getLastStepVehicleIDs(self._lane_ids[lane]):
                front = start + vehicle.getLanePosition(name)
                if front > 0 and (not area.types or vehicle.getTypeID(name) in area.types):
                    desired = max(vehicle.getAllowedSpeed(name), 1e-3)
                    own = front, vehicle.getSpeed(name), vehicle.getLength(name), desired
                    sightings[name] = Sighting(*own, start + self._lengths[lane])
        if unseen := area.on_it.keys() - sightings.keys():  # perhaps inside a junction
            in_sumo = api.lanearea.getLastStepVehicleIDs(area.id)
            for name in unseen:
                last, macro_vehicle = area.on_it[name], self._run.registry.by_id.get(name)
                if macro_vehicle and self._is_between_lanes(area, macro_vehicle, last):
                    sightings[name] = last
                elif not macro_vehicle and name in in_sumo:
                    speed = vehicle.getSpeed(name)
                    sightings[name] = last._replace(front=last.front + speed * step, speed=speed)

    def _is_between_lanes(self, area: Area, macro_vehicle: MacroVehicle, last: Sighting) -> bool:
        """The continuum has it on no lane, but it has not left the detector."""
        run = self._run
        if macro_vehicle.id in run.unplaced:
            return True
        name = macro_vehicle.route[run.registry.route_leg(macro_vehicle)]
        edge = run.scenario.network.edge_index[name]
        is_on_course = any(self._lane_edge[lane] == edge for lane in area.lane_starts)
        return is_on_course and last.lane_end <= last.front and last.lane_end < area.length
