"""SUMO runs every signal program. The continuum sees its lights and feeds its detectors.

It runs its own copy of a fixed-time program, until a script changes that signal.
"""

import heapq
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from hybrid.coupling.controls.signal_loops import Sensor, SignalLoops, horizon_of
from hybrid.macro.terms import Phase, Program
from hybrid.macro.traffic import MacroTraffic
from hybrid.micro.api import SumoApi
from hybrid.record.vehicles import VehicleType
from hybrid.scenario.scenario import Scenario

BEFORE_THE_LINE = 2.0  # m, where the first in a queue covers a loop
FIXED_TIME = 0  # the type of a static program


class Signals:
    def __init__(self, api: SumoApi, scenario: Scenario, traffic: MacroTraffic) -> None:
        self._api, self._scenario, self._traffic = api, scenario, traffic
        self._ids = scenario.network.signal_ids
        self._sumo_step = scenario.options.number("step-length")
        self._index = {name: index for index, name in enumerate(self._ids)}
        # A WAUT changes programs without announcing it as the next switch.
        self._unannounced = {e.get("junctionID") for e in scenario.elements("wautJunction")}
        self._states: dict[int, str] = {}
        self._copied: set[int] = set()  # the continuum runs their programs
        self._watched = {index for name, index in self._index.items() if name in self._unannounced}
        self._due: list[tuple[float, int]] = []
        self._loops = SignalLoops(api, traffic, {}, scenario.network)
        self._touched: set[int] = set()
        self._are_loops_stale = True  # finding them again at every switch of level would be slow

    @property
    def has_loops(self) -> bool:
        return bool(self._loops.signals)

    def rebuild(self) -> None:
        """Find the signals and detectors on macro sections."""
        network, roads = self._scenario.network, self._traffic.roads
        running, links = set(self._api.trafficlight.getIDList()), network.connections
        ends_macro = (roads.sections.macro & ~roads.have_exit)[network.lanes["edge"]]
        used = np.unique(links["signal"][ends_macro[links["from_lane"]]])
        needed = {s for s in used.tolist() if s >= 0 and self._ids[s] in running}
        self._copy_programs(needed - self._copied - self._watched)
        self._due = [(-np.inf, signal) for signal in needed & self._watched]
        if self._are_loops_stale and roads.sections.macro.any():
            self._loops.release()
            self._loops = SignalLoops(self._api, self._traffic, self._find_loops(running), network)
            self._are_loops_stale = False
            for signal in self._touched:
                self._loops.tell_everything(signal)
        self._loops.set_sections(roads.sections)
        self._loops.decisions[list(self._copied)] = np.inf
        waiting = {signal for _, signal in self._due} | self._copied
        self._due += [(-np.inf, signal) for signal in self._loops.signals if signal not in waiting]
        heapq.heapify(self._due)

    def _copy_programs(self, signals: set[int]) -> None:
        programs = {s: program for s in signals if (program := self._fixed_program(self._ids[s]))}
        if programs:
            self._traffic.roads.run_programs(programs)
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

    def _place_of(self, loop: str) -> tuple[int, float] | None:
        """Before a short lane, a loop may lie inside the junction. We move it to the line."""
        network, name = self._scenario.network, self._api.inductionloop.getLaneID(loop)
        if (lane := network.lane_index.get(name)) is not None:
            return lane, self._api.inductionloop.getPosition(loop)
        onto = [network.lane_index.get(link[0], -1) for link in self._api.lane.getLinks(name)]
        feeders = network.connections["from_lane"][np.isin(network.connections["to_lane"], onto)]
        if len(feeders) != 1:
            return None
        return int(feeders[0]), max(network.lane_lengths[feeders[0]] - BEFORE_THE_LINE, 0.0)

    def _find_loops(self, running: set[str]) -> dict[int, list[Sensor]]:
        api, scenario = self._api, self._scenario
        defined = {loop.get("id"): loop for loop in scenario.elements("inductionLoop")}
        ids = api.inductionloop.getIDList()
        places = {loop: place for loop in ids if (place := self._place_of(loop))}
        in_conditions: dict[str, set[str]] = defaultdict(set)
        for program in scenario.elements("tlLogic"):
            text = " ".join(value for child in program.iter() for value in child.attrib.values())
            in_conditions[program.attrib["id"]].update(re.findall(r"\b[za]:([^\s)]+)", text))
        by_prefix = defaultdict(list)
        for loop in places:
            by_prefix[loop.rpartition("_D")[0]].append(loop)
        found = {}
        for name in sorted(running & set(self._index)) if places else ():
            sensors: dict[str, Mapping[str, str]] = {}
            horizon = 0.0
            for logic in api.trafficlight.getAllProgramLogics(name):
                if logic.type == FIXED_TIME:
                    continue
                settings = dict(logic.subParameter)
                length = settings.get(
                    "detector-length", scenario.options.text("tls.actuated.detector-length")
                )
                own = {"vTypes": settings.get("vTypes", ""), "length": length}
                sensors |= dict.fromkeys(by_prefix[f"{name}_{logic.programID}"], own)
                named = sorted(places.keys() & {*settings.values(), *in_conditions[name]})
                sensors |= {loop: defined[loop].attrib for loop in named if loop in defined}
                # A loop of the user's may serve other signals too.
                horizon = max(horizon, np.inf if named else horizon_of(logic))
            types = [scenario.types_named(own.get("vTypes", "")) for own in sensors.values()]
            is_eager = bool(in_conditions[name]) or any(types)
            if sensors:
                found[self._index[name]] = [
                    Sensor(
                        loop, *places[loop], float(own.get("length", 0)), kinds, is_eager, horizon
                    )
                    for (loop, own), kinds in zip(sensors.items(), types, strict=True)
                ]
        return found

    def feed_detectors(self, until: float, vtypes: Sequence[VehicleType]) -> None:
        """Tell the actuated signals that decide by `until` what their loops have seen."""
        if self._loops.signals:
            self._loops.feed(until, vtypes)

    def touch(self, name: str) -> None:
        """A script has changed this signal, or a person may."""
        if (signal := self._index.get(name)) is None:
            return
        self._watched.add(signal)
        self._touched.add(signal)
        self._are_loops_stale = True
        self._loops.tell_everything(signal)
        if signal in self._copied:
            self._copied.remove(signal)
            self._due.append((-np.inf, signal))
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
                self._traffic.roads.show(signal, state)
            # SUMO switches at the start of the step in which the time falls.
            announced = lights.getNextSwitch(name) - self._sumo_step + 1e-6
            switch = now if name in self._unannounced else announced
            heapq.heapreplace(due, (max(switch, now + 1e-6), signal))
            self._loops.decisions[signal] = switch
