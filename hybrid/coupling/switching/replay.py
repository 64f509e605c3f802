"""Sends the vehicles that SUMO carried through a second continuum, under the same lights."""

from collections import deque
from itertools import pairwise

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.switching.tracks import Recording, Track
from hybrid.jit import Floats
from hybrid.macro import terms
from hybrid.macro.terms import FULL, Flags
from hybrid.macro.traffic import MacroTraffic

ARRIVED, ENTERS = int(terms.ARRIVED), int(terms.ON_WATCHED_EDGE)


class Replay:
    """The arrays are by stay, which is a vehicle's time from one mark of its track to the next."""

    def __init__(
        self, coordinator: Coordinator, twin: MacroTraffic, recording: Recording, inner: Flags
    ) -> None:
        self._traffic, self._twin, self._recording = coordinator.traffic, twin, recording
        network, registry = coordinator.scenario.network, coordinator.registry
        self._is_checked: list[bool] = recording.edges[network.lanes["edge"]].tolist()
        self._starts: dict[
            float, list[tuple[Track, tuple[int, ...], terms.Edges, terms.Arrival]]
        ] = {}
        lengths, is_inner = network.edges["length"].tolist(), inner.tolist()
        rows: list[tuple[float, ...]] = []
        times: list[float] = []
        for track in sorted(recording.tracks, key=lambda t: (t.start.time, -t.start.pos)):
            route, vtype = registry.routes.indices(track.vehicle.route), track.vehicle.vtype.index
            legs = track.legs + [track.legs[-1] + 1] * (not track.is_closed)
            owner, first = route[legs[0]], len(times)
            for number, (leg, following) in enumerate(pairwise(legs)):
                edge = route[leg]
                owner = owner if is_inner[edge] else edge
                way = sum(lengths[own] for own in route[leg:following])
                way -= 0.0 if number else track.start.pos
                is_whole = following < len(route) and (number or track.how != terms.LAST)
                free = way / max(track.wishes[number], 0.1) if is_whole else 0.0
                rows.append((first + number, edge, owner, vtype, free))
            times += track.times + [np.inf] * (not track.is_closed)
            marks = [-1] * (legs[-1] - legs[0] + 1)  # by edge of its route, from its first
            for number, leg in enumerate(legs):
                marks[leg - legs[0]] = first + number
            start = track, tuple(marks), route, registry.arrival_of(track.vehicle, route)
            self._starts.setdefault(track.start.time, []).append(start)
        table = np.array(rows).reshape(-1, 5)
        self._mark, self.edge, self.approach, self.vtype = table[:, :4].T.astype(int)
        self.free_time: Floats = table[:, 4]  # 0 if the stay began on its way, or ends the trip
        self._times, self._end = np.array(times), recording.steps[-1]

    def in_sumo(self) -> tuple[Floats, Floats]:
        """When each stay began and ended; infinite if it did not."""
        return self._times[self._mark], self._times[self._mark + 1]

    def in_continuum(self, headway: float = 1.0) -> tuple[Floats, Floats]:
        """The same, with the time gaps multiplied by `headway`."""
        twin, steps = self._twin, self._recording.steps
        twin.restart_like(self._traffic, steps[0])
        twin.roads.scale("headway_factor", slice(None), headway)
        times = [np.inf] * len(self._times)
        ahead: dict[int, list[int]] = {}  # by slot, the marks still to come, from the last
        waiting: dict[int, deque[tuple[int, Track]]] = {}  # by lane, for room on it
        for number, (now, lights) in enumerate(zip(steps, self._recording.lights, strict=True)):
            for signal, state in lights:
                twin.roads.show(signal, state)
            for what, slot, lane, time, _, _ in twin.advance(now) if number else ():
                if (marks := ahead.get(slot)) is None or what not in (ENTERS, ARRIVED):
                    continue
                if marks and (mark := marks.pop()) >= 0:
                    times[mark] = time
                if what == ARRIVED or not self._is_checked[lane]:
                    twin.withdraw(slot)
                    twin.forget(slot)
                    del ahead[slot]
            for track, own, route, arrival in self._starts.get(now, ()):
                driver, times[own[0]] = track.vehicle, now
                kind = driver.vtype.index, driver.speed_factor
                slot = twin.register(own[0], *kind, route, driver.first_leg, arrival, False)
                ahead[slot] = list(own[:0:-1])
                if track.how == terms.ARRIVING:
                    waiting.setdefault(track.start.lane, deque()).append((slot, track))
                else:
                    twin.place(slot, *track.start[1:], track.how)
            waiting = {lane: queue for lane, queue in waiting.items() if self._admit(queue, now)}
        marked = np.array(times)
        return marked[self._mark], marked[self._mark + 1]

    def _admit(self, queue: deque[tuple[int, Track]], now: float) -> bool:
        """Returns whether any are left waiting."""
        while queue:
            slot, (time, lane, pos, speed) = queue[0][0], queue[0][1].start
            if (most := self._twin.entry_speed(lane)) == FULL:
                return True
            speed = speed if time == now else min(speed, most)
            self._twin.place(slot, lane, pos, speed, terms.ARRIVING)
            queue.popleft()
        return False

    def excess(self, continuum: tuple[Floats, Floats]) -> Floats:
        """By how much each stay was longer there. Both levels get the same time to finish it."""
        (begin, end), (own_begin, own_end) = self.in_sumo(), continuum
        own_begin = np.minimum(own_begin, self._end)
        horizon = np.maximum(self._end - np.maximum(begin, own_begin), 0)
        own = np.clip(own_end - own_begin, 0, horizon)
        return np.asarray(own - np.minimum(end - begin, horizon), np.float64)

    @property
    def seconds(self) -> Floats:
        """In SUMO."""
        begin, end = self.in_sumo()
        return np.asarray(np.maximum(np.minimum(end, self._end) - begin, 0), np.float64)
