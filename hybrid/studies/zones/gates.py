"""Perimeter control: the ways into a zone are closed while it holds more than its set point."""

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.jit import Floats
from hybrid.scenario.net import Network
from hybrid.scenario.selection import EdgeMask

YELLOW = 4.0  # s
CRAWL = 0.5  # m/s, the limit on a closed approach that has no signal


def entrances(network: Network, zone: EdgeMask) -> tuple[dict[str, set[int]], list[int]]:
    """The links into a zone by signal, and the lanes that lead into it without one."""
    links, edge = network.connections, network.lanes["edge"]
    origin = edge[links["from_lane"]]
    entering = links[
        ~zone[origin] & zone[edge[links["to_lane"]]] & network.edges["is_road"][origin]
    ]
    by_signal: dict[str, set[int]] = {}
    for signal, index in entering[entering["signal"] >= 0][["signal", "signal_index"]].tolist():
        by_signal.setdefault(network.signal_ids[signal], set()).add(index)
    return by_signal, np.unique(entering["from_lane"][entering["signal"] < 0]).tolist()


class Perimeter:
    def __init__(self, coordinator: Coordinator, set_points: list[tuple[EdgeMask, float]]) -> None:
        self._coordinator, self._network = coordinator, coordinator.scenario.network
        self._zones = [(zone, n, *entrances(self._network, zone)) for zone, n in set_points]
        self._lights = coordinator.api.trafficlight
        self._closed: dict[str, dict[int, float]] = {}  # signal -> link -> red from when
        self._programs: dict[str, str] = {}  # that the signals with closed links had
        self._shown: dict[str, str] = {}
        self._limits: dict[int, float] = {}  # that the closed lanes had

    def decide(self, vehicles: Floats) -> None:
        """`vehicles` is by edge."""
        links: dict[str, set[int]] = {}
        lanes: set[int] = set()
        for zone, set_point, by_signal, without_signal in self._zones:
            if vehicles[zone].sum() > set_point:
                lanes.update(without_signal)
                for name, own in by_signal.items():
                    links.setdefault(name, set()).update(own)
        self._close_links(links)
        self._close_lanes(lanes)

    def _close_links(self, links: dict[str, set[int]]) -> None:
        time, before, self._closed = self._coordinator.time, self._closed, {}
        for name in before.keys() - links.keys():
            self._lights.setProgram(name, self._programs.pop(name))
            self._shown.pop(name, None)
            self._coordinator.signals.touch(name)
        for name, own in links.items():
            if name not in before:
                self._programs[name] = self._lights.getProgram(name)
            state = self._lights.getRedYellowGreenState(name)
            red_from = {link: time + YELLOW * (state[link] != "r") for link in own}
            self._closed[name] = {n: before.get(name, {}).get(n, red_from[n]) for n in own}

    def _close_lanes(self, lanes: set[int]) -> None:
        api, ids = self._coordinator.api, self._network.lane_ids
        changing = sorted(lanes.symmetric_difference(self._limits))
        for lane in changing:
            if lane in lanes:
                self._limits[lane] = api.lane.getMaxSpeed(ids[lane])
            api.lane.setMaxSpeed(ids[lane], CRAWL if lane in lanes else self._limits.pop(lane))
        self._coordinator.triggers.read_lanes(changing)

    def show_lights(self) -> None:
        """Call before each step. A signal's program runs on unseen, and rules its other links."""
        time = self._coordinator.time
        for name, red_from in self._closed.items():
            programs = self._lights.getAllProgramLogics(name)
            program = next(one for one in programs if one.programID == self._programs[name])
            letters = list(program.phases[program.currentPhaseIndex].state)
            for link, since in red_from.items():
                letters[link] = "y" if time < since and letters[link] != "r" else "r"
            if (state := "".join(letters)) != self._shown.get(name):
                self._shown[name] = state
                self._lights.setRedYellowGreenState(name, state)
                self._coordinator.signals.touch(name)
