"""The recent mean speeds that routes are chosen by, over both levels."""

import math
from collections.abc import Sequence

import numpy as np

from hybrid.jit import Floats
from hybrid.macro.traffic import MacroTraffic
from hybrid.micro.api import SumoApi
from hybrid.scenario.scenario import Scenario

SAMPLE_EVERY = 7.0  # s; prime, so that it does not beat with signal cycles
NOTICEABLE = 0.03  # relative change of speed worth telling SUMO


class TravelTimes:
    """`speeds` is by edge and then by internal edge, smoothed as SUMO's device would."""

    def __init__(self, api: SumoApi, scenario: Scenario, traffic: MacroTraffic) -> None:
        self._api, self._traffic = api, traffic
        self._network, options = scenario.network, scenario.options
        self._saved = scenario.state.speeds if scenario.state else {}
        interval = options.number("device.rerouting.adaptation-interval")
        self.adapts, self.in_use = interval > 0, False
        self.sample_every = max(interval, SAMPLE_EVERY)
        self._kept = 0.0  # weight of the old average, if it is an exponential one
        window = options.number("device.rerouting.adaptation-steps") * interval
        self._memory = window + self.sample_every
        if self.adapts and not options.has_default("device.rerouting.adaptation-weight"):
            weight, window = options.number("device.rerouting.adaptation-weight"), 0.0
            self._kept, self._memory = weight ** (self.sample_every / interval), math.inf
        self._window = max(round(window / self.sample_every), 1)
        lanes, size = self._network.lanes, len(self._network.edges)
        self._start_from(self._by_edge(np.zeros(len(lanes)), lanes["speed"]))
        self._internal_index: dict[str, int] = {}
        self._told, self.told_at, self._has_news = self.speeds[:size], -math.inf, False
        self._was_macro = np.zeros(size, bool)
        # When SUMO's own average last took in a vehicle, which wears away what we told it.
        self._disturbed = np.full(size, api.simulation.getTime() if self._saved else -math.inf)

    def _start_from(self, speeds: Floats) -> None:
        self.speeds, self._samples = speeds, [speeds] * self._window
        self._total, self._sampled = speeds * self._window, 0

    def begin(self) -> None:
        """Like SUMO, start from a loaded state's speeds, or else from those of the moment."""
        if self.in_use or not self.adapts:
            return
        self._traffic.wait()
        speeds, index = self._sample(self._api.vehicle.getIDList()), self._network.edge_index
        for name in self._saved.keys() & index.keys():
            speeds[index[name]] = self._saved[name]
        self._start_from(speeds)
        self.in_use = self._has_news = True

    def _by_edge(self, count: np.ndarray, total: Floats) -> Floats:
        """From the vehicles on each lane. By SUMO's rule, an empty one counts as one vehicle."""
        edge = self._network.lanes["edge"]
        means = np.bincount(edge, total) / np.bincount(edge, np.maximum(count, 1))
        return np.concatenate([means, self._network.internal_edges["mean_speed"]])

    def _sample(self, in_sumo: Sequence[str]) -> Floats:
        (count, total), vehicle = self._traffic.view.lane_speeds(), self._api.vehicle
        network, inside = self._network, dict[str, list[float]]()
        edge_of, lane_counts = network.lanes["edge"], network.edges["lane_count"]
        lanes, speeds = [], []
        for name in in_sumo:
            lane_id, speed = vehicle.getLaneID(name), vehicle.getSpeed(name)
            if (lane := network.lane_index.get(lane_id)) is None:
                inside.setdefault(lane_id.rpartition("_")[0], []).append(speed)
            # One who stands at its stop is no queue where others can pass.
            elif speed or lane_counts[edge_of[lane]] == 1 or not vehicle.isStopped(name):
                lanes.append(lane)
                speeds.append(speed)
        np.add.at(count, lanes, 1)
        np.add.at(total, lanes, speeds)
        self._disturbed[edge_of[lanes]] = self._traffic.view.now
        self._was_macro |= self._traffic.roads.sections.macro
        sample = self._by_edge(count, np.where(count > 0, total, self._traffic.view.limits()))
        if inside and not self._internal_index:
            numbers = enumerate(network.internal_ids, len(network.edges))
            self._internal_index = {name: number for number, name in numbers}
        for name, own in inside.items():
            if name in self._internal_index:
                sample[self._internal_index[name]] = sum(own) / len(own)
        return sample

    def sample(self, in_sumo: Sequence[str]) -> None:
        sample, oldest = self._sample(in_sumo), self._sampled % self._window
        self._total = self._total + sample - self._samples[oldest]
        self._samples[oldest], self._sampled = sample, self._sampled + 1
        recent = self._total / self._window
        self.speeds, self._has_news = self._kept * self.speeds + (1 - self._kept) * recent, True

    def disturbed_on(self, lane: int) -> None:
        """SUMO has had a vehicle there, if only for the step of its insertion."""
        if self.in_use:
            self._disturbed[self._network.lanes["edge"].item(lane)] = self._traffic.view.now

    def tell(self, handle: str) -> bool:
        """SUMO's shared travel times can only be set through some vehicle's device.

        Returns whether any of them has changed noticeably.
        """
        if not self._has_news:
            return False
        edges, self.told_at, self._has_news = self._network.edges, self._traffic.view.now, False
        speeds = self.speeds[: len(edges)]
        changed = self._was_macro & (abs(speeds - self._told) > NOTICEABLE * self._told)
        stale = changed | (self._was_macro & (self.told_at - self._disturbed < self._memory))
        self._told = np.where(stale, speeds, self._told)
        times = (edges["length"] / np.maximum(speeds, 0.01)).tolist()
        for edge in np.flatnonzero(stale).tolist():
            key = f"device.rerouting.edge:{self._network.edge_ids[edge]}"
            self._api.vehicle.setParameter(handle, key, str(times[edge]))
        return bool(changed.any())
