"""Sends the vehicles that SUMO carried through a second continuum, under the same lights."""

from collections import deque
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.levels.tracks import Recording, Track
from hybrid.jit import Floats
from hybrid.macro import terms
from hybrid.macro.terms import FULL, Flags, Indices
from hybrid.macro.traffic import MacroTraffic

UNHINDERED = 1.6  # times its free time that a stay in SUMO may take
SHORTEST_STAY = 4.0  # s, from which its time says something of a speed
ARRIVED, ENTERS = int(terms.ARRIVED), int(terms.ON_WATCHED_EDGE)


class Stays(NamedTuple):
    """A stay is a vehicle's time from one mark of its track to the next."""

    begin: Floats
    end: Floats  # infinite, like `begin`, if it did not happen
    metres: Floats  # that an unfinished one had covered in the end; else NaN


class Replay:
    """The arrays are by stay."""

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
                start = 0.0 if number else track.start.pos
                way = sum(lengths[own] for own in route[leg:following]) - start
                is_last = not track.is_closed and following == legs[-1]
                way = way if following < len(route) else np.nan
                covered = track.last_pos - start if is_last else np.nan
                rows.append(
                    (first + number, edge, owner, vtype, start, way, covered, track.wishes[number])
                )
            times += track.times + [np.inf] * (not track.is_closed)
            marks = [-1] * (legs[-1] - legs[0] + 1)  # by edge of its route, from its first
            for number, leg in enumerate(legs):
                marks[leg - legs[0]] = first + number
            arrival = registry.arrival_of(track.vehicle, route)
            self._starts.setdefault(track.start.time, []).append(
                (track, tuple(marks), route, arrival)
            )
        table = np.array(rows).reshape(-1, 8).T
        self._mark, self.edge, self.approach, self.vtype = table[:4].astype(int)
        self._start, self._way, covered, self._wish = table[4:]
        self._mark_count, self._end = len(times), recording.steps[-1]
        begin, end = np.array(times)[[self._mark, self._mark + 1]]
        self.in_sumo = Stays(begin, end, covered)

    def in_continuum(self, headway: float = 1.0, speed: float = 1.0) -> Stays:
        """With the time gaps and speeds multiplied by these."""
        twin, steps = self._twin, self._recording.steps
        twin.restart_like(self._traffic, steps[0])
        twin.roads.scale("headway_factor", slice(None), headway)
        twin.roads.scale("speed_factor", slice(None), speed)
        times = [np.inf] * self._mark_count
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
        cars, last_pos = twin.view.locate(), np.full(self._mark_count + 1, np.nan)
        for slot, pos in zip(cars.slot.tolist(), cars.pos.tolist(), strict=True):
            last_pos[ahead[slot][-1] if ahead[slot] else -1] = pos
        begin, end = np.array(times)[[self._mark, self._mark + 1]]
        return Stays(begin, end, last_pos[self._mark + 1] - self._start)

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

    def excess(self, continuum: Stays) -> Floats:
        """By how much each stay was longer there. Both levels get the same time to finish it."""
        (begin, end, _), (own_begin, own_end, _) = self.in_sumo, continuum
        own_begin = np.minimum(own_begin, self._end)
        horizon = np.maximum(self._end - np.maximum(begin, own_begin), 0)
        own = np.clip(own_end - own_begin, 0, horizon)
        return np.asarray(own - np.minimum(end - begin, horizon), np.float64)

    def paces(self, continuum: Stays) -> tuple[Indices, Floats]:
        """The stays that nothing held up, and the logarithm of how much longer they took there."""
        is_done = np.isfinite(self.in_sumo.end + continuum.end)
        with np.errstate(all="ignore"):
            theirs, ours = (
                np.where(is_done, (end - begin) / self._way, (self._end - begin) / metres)
                for begin, end, metres in (self.in_sumo, continuum)
            )
            free = 1 / self._wish
            is_free = (theirs < UNHINDERED * free) & (ours < UNHINDERED * np.maximum(free, theirs))
            is_free &= np.where(is_done, self._way, self.in_sumo.metres / 4) * free > SHORTEST_STAY
        stays = np.flatnonzero(is_free & (theirs > 0) & (ours > 0))
        return stays, np.log(ours[stays] / theirs[stays])

    @property
    def seconds(self) -> Floats:
        """In SUMO."""
        begin, end, _ = self.in_sumo
        return np.asarray(np.maximum(np.minimum(end, self._end) - begin, 0), np.float64)
