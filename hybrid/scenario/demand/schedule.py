"""Every single vehicle of our part of the demand, in the order in which they are due."""

import heapq
import math
from collections.abc import Iterator, Sequence
from itertools import count, tee
from operator import itemgetter
from random import Random

from hybrid.scenario.demand.entries import Entry, Kind, Way
from hybrid.scenario.demand.flows import Frame, due_times, quota, scaled_number

# When it is due in ms, its id, the rest, and whether a flow makes it. Without an id it is dropped.
Due = tuple[int, str, Kind, Way, bool]


class Schedule:
    def __init__(
        self,
        files: Sequence[Iterator[Entry]],
        frame: Frame,
        suffix: str,
        look_ahead: int,
        random: Random,
    ) -> None:
        """`suffix` joins the id and number of a copy. A `look_ahead` of 0 loads all at once."""
        self._frame, self._suffix, self._random = frame, suffix, random
        merged = files[0] if len(files) == 1 else heapq.merge(*files, key=itemgetter(0))
        self._entries, self._to_load = tee(self._scaled(merged))
        self._upcoming = next(self._entries, None)
        self._flows: list[tuple[int, int, Due, Iterator[Due]]] = []  # a heap
        self._serials, self._made = count(), 0
        self._look_ahead = look_ahead if look_ahead > 0 else math.inf
        self.next_load: float = -math.inf

    def _scaled(self, entries: Iterator[Entry]) -> Iterator[Entry]:
        begin, scale, loaded = self._frame.begin, self._frame.scale, 0
        for entry in entries:
            time, name, kind, way, flow = entry
            if flow or (scale == 1 and time >= begin):
                yield entry
            elif time >= begin:
                copies = quota(scale, int(loaded / scale) if scale > 1 else loaded)
                loaded += 1
                yield entry if copies else (time, "", kind, way, None)
                for number in range(1, copies):
                    loaded += 1
                    yield time, f"{name}{self._suffix}{number}", kind, way, None

    def load(self, now: int) -> tuple[int, int]:
        """How many vehicles SUMO would read ahead now, and how many of them --scale drops."""
        until = max(self.next_load + self._look_ahead, now) if self.next_load > -math.inf else now
        until = math.inf if self._look_ahead == math.inf else until
        loaded, dropped, self.next_load = 0, 0, math.inf
        for time, name, _, _, flow in self._to_load:
            loaded += flow is None
            dropped += not name
            if time > until:
                self.next_load = time
                break
        return loaded, dropped

    @property
    def is_over(self) -> bool:
        return self._upcoming is None and not self._flows

    @property
    def running_flows(self) -> int:
        return len(self._flows)

    def until(self, end: int) -> list[Due]:
        """Those who are due by then, and have not been asked for yet."""
        due: list[Due] = []
        flows, entry = self._flows, self._upcoming
        while entry and entry[0] <= end:
            time, name, kind, way, repetition = entry
            if repetition:
                vehicles = self._of_flow(entry)
                if first := next(vehicles, None):
                    heapq.heappush(flows, (first[0], next(self._serials), first, vehicles))
            elif name:
                due.append((time, name, kind, way, False))
            entry = self._upcoming = next(self._entries, None)
        while flows and flows[0][0] <= end:
            _, serial, vehicle, vehicles = flows[0]
            due.append(vehicle)
            if following := next(vehicles, None):
                heapq.heapreplace(flows, (following[0], serial, following, vehicles))
            else:
                heapq.heappop(flows)
        due.sort(key=itemgetter(0))
        return due

    def _of_flow(self, entry: Entry) -> Iterator[Due]:
        begin, name, kind, way, repetition = entry
        assert repetition
        numbers, scale = count(), self._frame.scale
        left = scaled_number(repetition.number, scale)
        for time in due_times(begin, repetition, self._frame, self._random):
            if left <= 0:
                return
            copies = 1
            if repetition.probability and scale != 1:
                copies = quota(scale, self._made)
                self._made += 1
            left -= max(copies, 1)  # one that is dropped counts too
            if not copies:
                yield time, "", kind, way, True
            for _ in range(copies):
                yield time, f"{name}.{next(numbers)}", kind, way, True
