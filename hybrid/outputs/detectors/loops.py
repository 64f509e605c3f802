"""What induction loops see of the continuum's vehicles.

The sums are to be added to SUMO's. They also cancel what SUMO makes of a vehicle that appears or
vanishes on a loop.
"""

from collections import defaultdict, deque
from dataclasses import dataclass, field

from hybrid.macro import terms
from hybrid.macro.terms import MOVING_OFF
from hybrid.outputs.detectors.moves import Move, Touches
from hybrid.record.events import Leg, Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.tracks import Tracks
from hybrid.record.vehicles import HALTING_SPEED, MacroVehicle, Place

BOUNDARY_REACH = 1.0  # m by which a vehicle may be moved forward as it is taken
EDGES_UNDER_ONE = 3  # very short edges that one vehicle may cover behind that of its front
REMEMBERED = 8  # vehicles past a loop, any of which a hand-over may put back before it


@dataclass(slots=True)
class LoopSums:
    entered: int = 0
    passed: int = 0  # wholly; the sums below are over these
    speed: float = 0.0
    slowness: float = 0.0  # s/m
    length: float = 0.0
    occupied: float = 0.0  # s, by anyone

    def add_passing(self, length: float, speed: float, times: int = 1) -> None:
        self.passed += times
        self.speed += times * speed
        self.slowness += times / speed
        self.length += times * length


@dataclass(slots=True)
class Passing:
    """A macro vehicle on a loop. Its times are on the clock of `RunRecord.now`."""

    macro_vehicle: MacroVehicle
    entered: float
    reached: float  # the position of its front
    seconds: float = 0.0  # for which it has covered the loop
    left: float = -1.0  # while it is still there


@dataclass(eq=False)
class Loop:
    id: str
    lane: int
    pos: float
    length: float = 0.0
    types: set[str] = field(default_factory=set)  # empty for all
    sums: LoopSums = field(default_factory=LoopSums)  # since its reader last replaced them
    on_it: dict[str, Passing] = field(default_factory=dict)
    just_left: list[Passing] = field(default_factory=list)  # in the last macro step

    def counts(self, macro_vehicle: MacroVehicle) -> bool:
        return not self.types or macro_vehicle.vtype.name in self.types

    def clear_at(self, macro_vehicle: MacroVehicle) -> float:
        """Where the vehicle's front is as its back leaves the loop."""
        return self.pos + self.length + macro_vehicle.vtype.length

    def occupy(self, name: str, seconds: float) -> None:
        self.on_it[name].seconds += seconds
        self.sums.occupied += seconds

    def lies_under(self, macro_vehicle: MacroVehicle, pos: float) -> bool:
        """By SUMO's rule for a vehicle that appears with its front at `pos`."""
        return pos - macro_vehicle.vtype.length < self.pos <= pos


@dataclass
class _Echo:
    """A vehicle that we have counted, and that SUMO is going to count again."""

    since: float
    has_entered: bool = False


class LoopMeter(Observer):
    def __init__(self, run: RunRecord, tracks: Tracks, loops: list[Loop]) -> None:
        self._run, self._in_order = run, sorted(loops, key=lambda loop: loop.lane)
        self._step = run.timing.sumo_step
        self._by_lane: dict[int, list[Loop]] = defaultdict(list)
        for loop in loops:
            self._by_lane[loop.lane].append(loop)
        spans = [(loop.lane, loop.pos, loop.pos + loop.length) for loop in self._in_order]
        self._touches = Touches(run, tracks, spans)
        self.stirred: set[Loop] = (
            set()
        )  # those that a vehicle has entered, until a reader drops them
        self._followed_until = run.now
        self._recent: set[Loop] = set()
        self._returned: list[tuple[MacroVehicle, Place, bool]] = []  # and whether it is in SUMO
        self._counted = {loop: deque[int](maxlen=REMEMBERED) for loop in loops}  # serials
        self._excess: deque[tuple[float, Loop, int]] = deque()  # when, where, and how many entries
        self._taken_on_loop: list[tuple[Loop, MacroVehicle, Place]] = []
        self._echoes: dict[tuple[Loop, str], _Echo] = {}

    def _loops(self, macro_vehicle: MacroVehicle, lane: int) -> list[Loop]:
        return [loop for loop in self._by_lane.get(lane, ()) if loop.counts(macro_vehicle)]

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        time, lane, pos, speed = place
        if macro_vehicle.due is None and pos < macro_vehicle.vtype.length:
            self._pass_those_behind(macro_vehicle, speed)
        for loop in self._loops(macro_vehicle, lane):
            beyond, sums = pos - loop.pos, loop.sums
            if macro_vehicle.due is not None:
                if loop.lies_under(macro_vehicle, pos):
                    sums.entered -= 1
                    sums.occupied -= self._step
                    self._excess.append((time, loop, 0))
            elif echo := self._echoes.get((loop, macro_vehicle.id)):
                if echo.since < time and self._followed_until < time:
                    self._cancel_echo(loop, macro_vehicle.id, echo)
                if self._echoes.pop((loop, macro_vehicle.id), None) and loop.lies_under(
                    macro_vehicle, pos
                ):
                    self._excess.append((time, loop, int(not echo.has_entered)))
            elif 0 <= beyond <= macro_vehicle.vtype.length + loop.length:
                # SUMO has counted it in, and keeps the loop occupied for one more step.
                self._excess.append((time, loop, 0))
                seconds = beyond / max(speed, MOVING_OFF)
                loop.on_it[macro_vehicle.id] = Passing(macro_vehicle, time - seconds, pos, seconds)
                self._counted[loop].append(macro_vehicle.serial)
                self.stirred.add(loop)
                self._taken_on_loop.append((loop, macro_vehicle, place))
            elif -BOUNDARY_REACH <= beyond < 0 and loop.pos <= self._section_start(lane):
                self._enter(loop, macro_vehicle, time)
                self._taken_on_loop.append((loop, macro_vehicle, place))

    def _pass_those_behind(self, macro_vehicle: MacroVehicle, speed: float) -> None:
        """Its back may cover a loop on an earlier edge, which SUMO will never see it leave."""
        network, data_of = self._run.scenario.network, self._run.api.inductionloop.getVehicleData
        for edge in macro_vehicle.route[: macro_vehicle.first_leg][-EDGES_UNDER_ONE:]:
            for lane in network.lanes_of(network.edge_index[edge]):
                for loop in self._loops(macro_vehicle, lane):
                    if any(row[0] == macro_vehicle.id and row[3] < 0 for row in data_of(loop.id)):
                        loop.sums.add_passing(macro_vehicle.vtype.length, max(speed, MOVING_OFF))

    def _section_start(self, lane: int) -> float:
        run = self._run
        return float(run.sections.start[run.scenario.network.lanes["edge"][lane]])

    def visited(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        for loop in self._loops(macro_vehicle, place.lane):
            if loop.lies_under(macro_vehicle, place.pos):
                self._excess.append((self._run.now, loop, 1))

    def leg_ended(self, leg: Leg) -> None:
        if leg.end.lane in self._by_lane and leg.ending in ("handed over", "removed"):
            self._returned.append((leg.macro_vehicle, leg.end, leg.ending == "handed over"))
            if self._followed_until == self._run.now:  # at a switch, between two steps
                self._end_legs()

    def _end_legs(self) -> None:
        for macro_vehicle, place, is_in_sumo in self._returned:
            for loop in self._loops(macro_vehicle, place.lane):
                if is_in_sumo:
                    self._hand_over(loop, macro_vehicle, place)
                loop.on_it.pop(macro_vehicle.id, None)
        self._returned.clear()

    def stepped(self) -> None:
        now, latest = self._run.now, dict[tuple[Loop, str], Move]()
        if self._run.is_between_macro_steps:
            for loop in self._recent:
                loop.just_left.clear()
            self._recent.clear()
        for number, move in self._touches:
            if (loop := self._in_order[number]).counts(move.macro_vehicle):
                self._follow(loop, move)
                latest[loop, move.macro_vehicle.id] = move
        self._followed_until = now
        self._end_legs()
        for (loop, name), move in latest.items():
            if name in loop.on_it and move.end < now - 1e-6:
                self._pull_clear(loop, move)  # it changed lanes at the end of a segment
        taken = self._taken_on_loop if self._run.is_between_macro_steps else []
        for loop, macro_vehicle, (time, _, pos, speed) in taken:
            if macro_vehicle.id in loop.on_it and (loop, macro_vehicle.id) not in latest:
                within = terms.CONTINUED  # it changed lanes as it was taken
                move = Move(
                    macro_vehicle, loop.lane, within, within, time, time, pos, pos, speed, speed
                )
                self._pull_clear(loop, move)
        taken.clear()
        # SUMO has already closed its books on this step.
        while self._excess and self._excess[0][0] < now:
            _, loop, entered = self._excess.popleft()
            loop.sums.entered -= entered
            loop.sums.occupied -= self._step
        for (loop, name), echo in list(self._echoes.items()):
            if echo.since < now:
                self._cancel_echo(loop, name, echo)

    def _enter(self, loop: Loop, macro_vehicle: MacroVehicle, time: float) -> None:
        loop.on_it[macro_vehicle.id] = Passing(macro_vehicle, time, loop.pos)
        loop.sums.entered += 1
        self.stirred.add(loop)
        self._counted[loop].append(macro_vehicle.serial)

    def _leave(self, loop: Loop, name: str, time: float, is_whole: bool = True) -> None:
        passing = loop.on_it.pop(name)
        passing.left = time
        loop.just_left.append(passing)
        self._recent.add(loop)
        if is_whole:
            length = passing.macro_vehicle.vtype.length
            loop.sums.add_passing(length, (length + loop.length) / max(passing.seconds, 1e-3))

    def _follow(self, loop: Loop, move: Move) -> None:
        macro_vehicle, name = move.macro_vehicle, move.macro_vehicle.id
        if name not in loop.on_it:
            appears = move.opening == terms.DEPARTED and loop.lies_under(
                macro_vehicle, move.from_pos
            )
            from_junction = move.opening == terms.ENTERED and loop.pos == move.from_pos
            if not (appears or from_junction or move.from_pos < loop.pos <= move.to_pos):
                return
            self._enter(loop, macro_vehicle, move.time_at(loop.pos))
        clear = loop.clear_at(macro_vehicle)
        covered = max(min(move.to_pos, clear) - max(move.from_pos, loop.pos), 0.0)
        # Estimated positions advance in jerks, so the estimated speed is the better guide.
        seconds = move.time_at(clear) - move.time_at(loop.pos)
        if move.end_speed > HALTING_SPEED:
            seconds = min(covered / move.mean_speed, max(seconds, covered / MOVING_OFF))
        loop.occupy(name, seconds)
        loop.on_it[name].reached = move.to_pos
        if move.to_pos > clear:
            self._leave(loop, name, move.time_at(clear))
        elif move.closing == terms.LEFT:
            self._pull_clear(loop, move)
        elif move.closing != terms.CONTINUED:
            self._leave(loop, name, move.end, is_whole=False)

    def _pull_clear(self, loop: Loop, move: Move) -> None:
        """The front has left the lane, and the back follows at its speed."""
        seconds = (loop.clear_at(move.macro_vehicle) - move.to_pos) / max(
            move.end_speed, MOVING_OFF
        )
        loop.occupy(move.macro_vehicle.id, seconds)
        self._leave(loop, move.macro_vehicle.id, move.end + seconds)

    def _hand_over(self, loop: Loop, macro_vehicle: MacroVehicle, place: Place) -> None:
        """The continuum completes each passing that it has begun."""
        name, rest = macro_vehicle.id, loop.clear_at(macro_vehicle) - place.pos
        if passing := loop.on_it.get(name):
            seconds = max(loop.clear_at(macro_vehicle) - passing.reached, 0) / max(
                place.speed, MOVING_OFF
            )
            loop.occupy(name, seconds)
            self._leave(loop, name, place.time + seconds)
        if rest > loop.length and macro_vehicle.serial in self._counted[loop]:
            self._echoes[loop, name] = _Echo(place.time)

    def _cancel_echo(self, loop: Loop, name: str, echo: _Echo) -> None:
        run = self._run
        api, lane = run.api, run.scenario.network.lane_ids[loop.lane]
        data = [row for row in api.inductionloop.getVehicleData(loop.id) if row[0] == name]
        if not data:
            if name not in api.lane.getLastStepVehicleIDs(lane):
                del self._echoes[loop, name]
            return
        _, length, entered, left, _ = data[0]
        loop.sums.entered -= not echo.has_entered
        echo.has_entered = True
        until = run.time if left < 0 else left
        loop.sums.occupied -= until - max(entered, run.now)
        if left >= 0:
            del self._echoes[loop, name]
            if left < run.time - 1e-9:  # else it changed lanes, which SUMO does not count
                speed = (length + loop.length) / max(left - entered, 1e-3)
                loop.sums.add_passing(length, speed, times=-1)
