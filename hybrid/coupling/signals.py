"""SUMO runs every signal program. The continuum sees its lights and feeds its detectors."""

import heapq
from functools import lru_cache
from typing import Any

import numpy as np

from hybrid.macro.continuum import Continuum
from hybrid.macro.jit import Floats
from hybrid.macro.traffic.records import Indices
from hybrid.network.scenario import Scenario

LONG_AGO = 3600.0  # s, what SUMO's loops report before their first vehicle


@lru_cache(maxsize=4096)
def _as_obeyed(earlier: bytes, state: bytes) -> bytes:
    """A red that comes without yellow is passed, like yellow, by those too close to stop."""
    pairs = zip(earlier.ljust(len(state)), state, strict=False)
    return bytes(ord("y") if new == ord("r") and old in b"Gg" else new for old, new in pairs)


class Signals:
    def __init__(self, api: Any, scenario: Scenario, continuum: Continuum) -> None:
        self._api, self._scenario, self._continuum = api, scenario, continuum
        self._ids = scenario.network.signal_ids
        self._lights = continuum.world.lights.data
        self._changed = continuum.world.signal_changed
        self._first: list[int] = continuum.layout.first_light.tolist()
        self._count: list[int] = continuum.layout.light_count.tolist()
        self._index = {name: index for index, name in enumerate(self._ids)}
        # A WAUT changes programs without announcing it as the next switch.
        self._unannounced = {e.get("junctionID") for e in scenario.elements("wautJunction")}
        self._states: dict[int, bytes] = {}
        self._deciding: dict[int, float] = {}  # when each signal with such loops next decides
        self._due: list[tuple[float, int]] = []
        self._loops: dict[int, tuple[list[str], Indices, Floats, Floats]] = {}

    def rebuild(self) -> None:
        """Find the signals and detectors on macro sections."""
        world, running = self._continuum.world, set(self._api.trafficlight.getIDList())
        from_edge = world.edges[world.lanes["edge"][world.links["from_lane"]]]
        used = np.unique(world.links["signal"][from_edge["macro"] & ~from_edge["has_exit"]])
        self._due = [(-np.inf, s) for s in used.tolist() if s >= 0 and self._ids[s] in running]
        for loops, *_ in self._loops.values():
            for loop in loops:
                self._api.inductionloop.overrideTimeSinceDetection(loop, -1)
        self._loops = self._find_loops(running)
        self._deciding = dict.fromkeys(self._loops, -np.inf)
        waiting = {signal for _, signal in self._due}
        self._due += [(-np.inf, signal) for signal in self._loops if signal not in waiting]
        heapq.heapify(self._due)

    def _find_loops(
        self, running: set[str]
    ) -> dict[int, tuple[list[str], Indices, Floats, Floats]]:
        api, world, network = self._api, self._continuum.world, self._scenario.network
        on_macro = {}
        for loop in api.inductionloop.getIDList():
            lane = network.lane_index.get(api.inductionloop.getLaneID(loop))
            if lane is not None:
                edge, pos = (
                    world.edges[world.lanes["edge"][lane]],
                    api.inductionloop.getPosition(loop),
                )
                if edge["macro"] and edge["start"] <= pos <= edge["stop"]:
                    on_macro[loop] = lane, pos
        found = {}
        for name in sorted(running & set(self._index)) if on_macro else ():
            programs = [p for p in api.trafficlight.getAllProgramLogics(name) if p.type != 0]
            own = tuple(f"{name}_{program.programID}_D" for program in programs)
            named = {value for program in programs for value in program.subParameter.values()}
            loops = (
                [loop for loop in on_macro if loop.startswith(own) or loop in named] if own else []
            )
            if loops:
                lanes, positions = zip(*(on_macro[loop] for loop in loops), strict=True)
                arrays = np.array(lanes, np.int64), np.array(positions), np.zeros(len(loops))
                found[self._index[name]] = loops, *arrays
        return found

    def feed_detectors(self, until: float) -> None:
        """Tell the actuated signals that decide by `until` what their loops have seen."""
        override = self._api.inductionloop.overrideTimeSinceDetection
        for signal, decision in self._deciding.items():
            if decision <= until:
                loops, lanes, positions, seconds = self._loops[signal]
                self._continuum.detect(lanes, positions, seconds)
                for loop, since in zip(loops, seconds.tolist(), strict=True):
                    override(loop, min(since, LONG_AGO))

    def touch(self, name: str) -> None:
        """A script has changed this signal."""
        signal = self._index.get(name)
        self._due = [(-np.inf if s == signal else due, s) for due, s in self._due]
        heapq.heapify(self._due)

    def read(self, before: float, now: float) -> None:
        """Copy the lights that have changed. They have held since `before`."""
        lights, due = self._api.trafficlight, self._due
        while due and due[0][0] <= now:
            signal = due[0][1]
            name, first, count = self._ids[signal], self._first[signal], self._count[signal]
            state = lights.getRedYellowGreenState(name).encode()[:count]
            if (earlier := self._states.get(signal, b"")) != state:
                self._lights[first : first + len(state)] = _as_obeyed(earlier, state)
                self._states[signal], self._changed[signal] = state, before
            switch = now if name in self._unannounced else lights.getNextSwitch(name) - 1e-6
            heapq.heapreplace(due, (max(switch, now + 1e-6), signal))
            if signal in self._deciding:
                self._deciding[signal] = switch
