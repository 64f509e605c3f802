"""Every single vehicle of our part of the demand, in the order in which they are due.

Chance is asked in SUMO's order, so a seed gives the vehicles that it gives there: for a single
vehicle when its file is read that far, and for one of a flow in the step in which it is due.
"""

import heapq
import math
from bisect import bisect
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from hybrid.scenario.demand.chance import Stream, sumos_stream
from hybrid.scenario.demand.entries import Choice, Entry, Kind, Way
from hybrid.scenario.demand.fleet import Fleet
from hybrid.scenario.demand.flows import Frame, due_times, quota, scaled_number, span_of
from hybrid.scenario.options import SumoOptions


@dataclass(slots=True, order=True)
class Flow:
    serial: int
    entry: Entry = field(compare=False)
    times: Iterator[int]  # unless it has a chance in each step
    due: float  # infinite once it has made its last vehicle
    chance: float = 0.0
    end: float = math.inf
    left: float = math.inf
    made: int = 0
    ahead: deque[int] = field(default_factory=deque)  # when those are due who have yet to be sent


class Due(NamedTuple):
    time: int  # ms
    serial: int
    name: str  # empty if --scale drops it
    kind: Kind
    way: Way
    vtype: str
    speed_factor: float
    flow: Flow | None


@dataclass(slots=True)
class Load:
    """What SUMO would read ahead in one step."""

    time: int
    vehicles: list[Due] = field(default_factory=list)
    flows: list[Flow] = field(default_factory=list)
    dropped: int = 0  # by --scale


class Schedule:
    def __init__(
        self,
        files: Sequence[Iterator[Entry]],
        options: SumoOptions,
        fleet: Fleet,
        draw_factor: Callable[[Stream, str], float],
    ) -> None:
        begin, end, step, look_ahead = (
            round(1000 * options.number(name))
            for name in ("begin", "end", "step-length", "route-steps")
        )
        self.frame = Frame(begin, end if end >= 0 else None, step, options.number("scale"))
        self._fleet, self._draw_factor = fleet, draw_factor
        self._suffix, self._look_ahead = options.text("scale-suffix"), look_ahead
        self._parsing, self._timing, self._general = (sumos_stream(options) for _ in range(3))
        self._files = [(-math.inf, file) for file in files]  # with the last time read from each
        self._read_again: float = begin
        self._loads: deque[Load] = deque()
        self.ended: list[Flow] = []  # for the reader to empty
        self._is_paused = False
        self._timed: list[tuple[int, int, Flow]] = []  # a heap, by the step of their next vehicle
        self._by_chance: list[Flow] = []
        self._drawn: list[Due] = []  # a heap
        self._serials, self._singles, self._made = count(), 0, 0
        self._next_step, self._first_to_end = begin, math.inf

    def loaded_by(self, now: int) -> Iterator[Load]:
        """Those that have not been asked for yet."""
        if now >= self._next_step:
            self._advance(now)
        while self._loads and self._loads[0].time <= now:
            yield self._loads.popleft()

    def set_scale(self, scale: float) -> None:
        """For all that has not been drawn yet. At 0, the flows keep their time and make nobody."""
        self._is_paused, self.frame.scale = scale <= 0, max(scale, 0) or self.frame.scale

    @property
    def is_over(self) -> bool:
        return not (self._files or self._timed or self._by_chance or self._drawn)

    def until(self, end: int) -> list[Due]:
        """Those who are due by then, and have not been asked for yet."""
        self._advance(self.frame.step_of(end))
        due = []
        while self._drawn and self._drawn[0].time <= end:
            due.append(heapq.heappop(self._drawn))
        return due

    def _advance(self, end: int) -> None:
        while (now := self._next_step) <= end:
            if now >= self._read_again:
                self._read(now)
            if self._by_chance or (self._timed and self._timed[0][0] <= now):
                self._run_flows(now)
            self._next_step += self.frame.step

    def _read(self, now: int) -> None:
        is_first = not self._files or self._files[0][0] == -math.inf
        until = now if is_first else max(self._read_again + self._look_ahead, now)
        until = until if self._look_ahead > 0 else math.inf
        files, self._files, load = self._files, [], Load(now)
        for time, file in files:
            while time <= until and (entry := next(file, None)):
                time = entry[0]
                if entry[4]:
                    self._add_flow(entry, load)
                elif time >= self.frame.begin:
                    self._add_single(entry, load)
            if time > until:
                self._files.append((time, file))
        self._read_again = min((time for time, _ in self._files), default=math.inf)
        self._loads.append(load)

    def _pick(self, kind: Kind, way: Way, routes: Stream) -> tuple[str, Way]:
        vtype = kind.vtype
        if vtype not in self._fleet.drivers:
            vtype = self._fleet.choices[vtype].pick(next(self._parsing))
        return vtype, way.pick(next(routes)) if isinstance(way, Choice) else way

    def _make(self, time: int, names: Sequence[str], entry: Entry, flow: Flow | None) -> list[Due]:
        _, _, kind, way, _ = entry
        vtype, way = self._pick(kind, way, self._general if flow else self._parsing)
        made = []
        for name in names or [""]:
            factor = kind.speed_factor or self._draw_factor(self._parsing, vtype)
            if name or flow:
                made.append(Due(time, next(self._serials), name, kind, way, vtype, factor, flow))
                heapq.heappush(self._drawn, made[-1])
        return made

    def _add_single(self, entry: Entry, load: Load) -> None:
        name, scale, copies = entry[1], self.frame.scale * (not self._is_paused), 1
        if scale != 1:
            copies = quota(scale, int(self._singles / scale) if scale > 1 else self._singles)
            self._singles += max(copies, 1)
        more = (f"{name}{self._suffix}{number}" for number in range(1, copies))
        load.vehicles += self._make(entry[0], [name, *more][:copies], entry, None)
        load.dropped += not copies

    def _add_flow(self, entry: Entry, load: Load) -> None:
        begin, _, kind, way, repetition = entry
        assert repetition
        frame, serial = self.frame, next(self._serials)
        if repetition.probability:
            begin, end = span_of(begin, repetition, frame)
            chance, left = repetition.probability * frame.step / 1000, repetition.number
            flow = Flow(
                serial, entry, iter(()), begin, chance, end, scaled_number(left, frame.scale)
            )
        else:
            times = due_times(begin, repetition, frame, self._timing, self._parsing)
            flow = Flow(serial, entry, times, next(times, math.inf))
        self._pick(kind, way, self._parsing)  # SUMO draws both, to see that they exist
        if frame.scale and flow.due < math.inf:
            first = max(frame.step_of(int(flow.due)), load.time)
            heapq.heappush(self._timed, (first, serial, flow))
            load.flows.append(flow)

    def _run_flows(self, now: int) -> None:
        timed = []
        while self._timed and self._timed[0][0] <= now:
            if (flow := heapq.heappop(self._timed)[2]).chance:
                self._by_chance.insert(bisect(self._by_chance, flow), flow)
                self._first_to_end = -math.inf
            else:
                timed.append(flow)
        if now >= self._first_to_end:
            for flow in self._by_chance:
                if flow.end <= now or flow.left <= 0:
                    flow.due = math.inf
                    self.ended.append(flow)
            self._by_chance = [flow for flow in self._by_chance if flow.due < math.inf]
            self._first_to_end = min((flow.end for flow in self._by_chance), default=math.inf)
        first = 0
        for flow in timed:
            last = bisect(self._by_chance, flow)
            self._try_chances(self._by_chance[first:last], now)
            first = last
            while flow.due <= now:
                self._emit(flow, int(flow.due), 1)
                flow.due = next(flow.times, math.inf)
            if flow.due < math.inf:
                heapq.heappush(self._timed, (self.frame.step_of(int(flow.due)), flow.serial, flow))
            else:
                self.ended.append(flow)
        self._try_chances(self._by_chance[first:], now)

    def _try_chances(self, flows: list[Flow], now: int) -> None:
        for flow in [f for f, draw in zip(flows, self._timing, strict=False) if draw < f.chance]:
            copies, self._made = quota(self.frame.scale, self._made), self._made + 1
            self._emit(flow, now, copies)
            flow.left -= max(copies, 1)  # one that is dropped counts too
            if flow.left <= 0:
                self._first_to_end = now

    def _emit(self, flow: Flow, time: int, copies: int) -> None:
        if self._is_paused:
            return
        names = [f"{flow.entry[1]}.{flow.made + number}" for number in range(copies)]
        flow.made += copies
        flow.ahead += [time] * copies
        self._make(time, names, flow.entry, flow)
