"""SUMO runs every signal program. The continuum sees its lights and feeds its detectors.

It runs its own copy of a fixed-time program, until a script changes that signal.
"""

import heapq
from typing import Any

import numpy as np

from hybrid.macro.continuum import Continuum
from hybrid.macro.jit import Floats
from hybrid.macro.programs import Phase, Program
from hybrid.macro.traffic.records import Indices
from hybrid.network.scenario import Scenario

LONG_AGO = 3600.0  # s, what SUMO's loops report before their first vehicle
FIXED_TIME = 0  # the type of a static program


class Signals:
    def __init__(self, api: Any, scenario: Scenario, continuum: Continuum) -> None:
        self._api, self._scenario, self._continuum = api, scenario, continuum
        self._ids = scenario.network.signal_ids
        self._sumo_step = scenario.options.number("step-length")
        self._index = {name: index for index, name in enumerate(self._ids)}
        # A WAUT changes programs without announcing it as the next switch.
        self._unannounced = {e.get("junctionID") for e in scenario.elements("wautJunction")}
        self._states: dict[int, str] = {}
        self._copied: set[int] = set()  # the continuum runs their programs
        self._watched = {index for name, index in self._index.items() if name in self._unannounced}
        self._deciding: dict[int, float] = {}  # when each signal with such loops next decides
        self._due: list[tuple[float, int]] = []
        self._loops: dict[int, tuple[list[str], Indices, Floats, Floats]] = {}

    def rebuild(self) -> None:
        """Find the signals and detectors on macro sections."""
        world, running = self._continuum.world, set(self._api.trafficlight.getIDList())
        from_edge = world.edges[world.lanes["edge"][world.links["from_lane"]]]
        used = np.unique(world.links["signal"][from_edge["macro"] & ~from_edge["has_exit"]])
        needed = {s for s in used.tolist() if s >= 0 and self._ids[s] in running}
        self._copy_programs(needed - self._copied - self._watched)
        self._due = [(-np.inf, signal) for signal in needed & self._watched]
        for loops, *_ in self._loops.values():
            for loop in loops:
                self._api.inductionloop.overrideTimeSinceDetection(loop, -1)
        self._loops = self._find_loops(running)
        self._deciding = dict.fromkeys(self._loops.keys() - self._copied, -np.inf)
        waiting = {signal for _, signal in self._due}
        self._due += [(-np.inf, signal) for signal in self._deciding if signal not in waiting]
        heapq.heapify(self._due)

    def _copy_programs(self, signals: set[int]) -> None:
        programs = {s: program for s in signals if (program := self._fixed_program(self._ids[s]))}
        if programs:
            self._continuum.run_programs(programs)
        self._copied.update(programs)
        self._watched |= signals - self._copied

    def _fixed_program(self, name: str) -> Program | None:
        lights = self._api.trafficlight
        running = lights.getProgram(name)
        logic = next((p for p in lights.getAllProgramLogics(name) if p.programID == running), None)
        if logic is None or logic.type != FIXED_TIME:
            return None
        given, phases = logic.phases, []
        for number, phase in enumerate(given):
            jumps = phase.next and phase.next[0] >= 0
            following = phase.next[0] if jumps else (number + 1) % len(given)
            phases.append(Phase(phase.state, phase.duration, following))
        if not all(phase.duration > 0 for phase in phases):
            return None
        return Program(phases, lights.getPhase(name), lights.getNextSwitch(name))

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
            programs = [
                p for p in api.trafficlight.getAllProgramLogics(name) if p.type != FIXED_TIME
            ]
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
        """A script has changed this signal, or a person may."""
        if (signal := self._index.get(name)) is None:
            return
        self._watched.add(signal)
        if signal in self._copied:
            self._copied.remove(signal)
            self._due.append((-np.inf, signal))
            if signal in self._loops:
                self._deciding[signal] = -np.inf
        self._due = [(-np.inf if s == signal else due, s) for due, s in self._due]
        heapq.heapify(self._due)

    def are_known(self, now: float) -> bool:
        """Whether the lights at `now` need no word from SUMO."""
        return not self._due or self._due[0][0] > now

    def read(self, now: float) -> None:
        """Copy the lights that may have changed."""
        lights, due = self._api.trafficlight, self._due
        while not self.are_known(now):
            signal = due[0][1]
            name = self._ids[signal]
            if (state := lights.getRedYellowGreenState(name)) != self._states.get(signal):
                self._states[signal] = state
                self._continuum.show(signal, state)
            # SUMO switches at the start of the step in which the time falls.
            announced = lights.getNextSwitch(name) - self._sumo_step + 1e-6
            switch = now if name in self._unannounced else announced
            heapq.heapreplace(due, (max(switch, now + 1e-6), signal))
            if signal in self._deciding:
                self._deciding[signal] = switch
