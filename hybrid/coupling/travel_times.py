"""The recent mean speeds that routes are chosen by, over both levels."""

from collections.abc import Container

import numpy as np

from hybrid.jit import Floats
from hybrid.macro.traffic import MacroTraffic
from hybrid.micro.api import SumoApi
from hybrid.scenario.scenario import Scenario
from hybrid.scenario.selection import EdgeMask

SAMPLE_EVERY = 7.0  # s; prime, so that it does not beat with signal cycles
NOTICEABLE = 0.03  # relative change of speed worth telling SUMO


class TravelTimes:
    """`speeds` is by edge and then by internal edge, smoothed as SUMO's device would."""

    def __init__(self, api: SumoApi, scenario: Scenario, traffic: MacroTraffic) -> None:
        self._api, self._traffic = api, traffic
        self._network, options = scenario.network, scenario.options
        interval = options.number("device.rerouting.adaptation-interval")
        self.adapts = interval > 0
        self.sample_every = max(interval, SAMPLE_EVERY)
        self._kept = 0.0  # weight of the old average, if it is an exponential one
        window = options.number("device.rerouting.adaptation-steps") * interval
        if self.adapts and not options.has_default("device.rerouting.adaptation-weight"):
            weight, window = options.number("device.rerouting.adaptation-weight"), 0.0
            self._kept = weight ** (self.sample_every / interval)
        lanes = self._network.lanes
        self.speeds = self._by_edge(np.zeros(len(lanes)), lanes["speed"])
        self._told = self.speeds[: len(self._network.edges)]
        self._samples = [self.speeds] * max(round(window / self.sample_every), 1)
        self._total, self._sampled = self.speeds * len(self._samples), 0
        self._internal_index: dict[str, int] = {}
        self.has_news = False  # for SUMO

    def _by_edge(self, count: np.ndarray, total: Floats) -> Floats:
        """From the vehicles on each lane. By SUMO's rule, an empty one counts as one vehicle."""
        edge = self._network.lanes["edge"]
        means = np.bincount(edge, total) / np.bincount(edge, np.maximum(count, 1))
        return np.concatenate([means, self._network.internal_edges["mean_speed"]])

    def _with_aprons(self) -> EdgeMask:
        roads = self._traffic.roads
        return roads.sections.macro & (roads.have_exit | (roads.sections.start > 0))

    def sample_macro_edges(self) -> None:
        """For SUMO's router, which watches the others itself."""
        lanes, (count, total) = self._network.lanes, self._traffic.view.lane_speeds()
        for index in np.flatnonzero(self._with_aprons()[lanes["edge"]]).tolist():
            name = self._network.lane_ids[index]
            if number := self._api.lane.getLastStepVehicleNumber(name):
                count[index] += number
                total[index] += number * self._api.lane.getLastStepMeanSpeed(name)
        self._add(self._by_edge(count, np.where(count > 0, total, self._traffic.view.limits())))

    def sample_all(self, in_sumo: tuple[str, ...], ghosts: Container[str]) -> None:
        """The continuum counts the ghosts."""
        (count, total), vehicle = self._traffic.view.lane_speeds(), self._api.vehicle
        lane_index, inside = self._network.lane_index, dict[str, list[float]]()
        lanes, speeds = [], []
        for name in in_sumo:
            lane = vehicle.getLaneID(name)
            if lane[:1] == ":":
                inside.setdefault(lane.rpartition("_")[0], []).append(vehicle.getSpeed(name))
            elif lane and name not in ghosts:
                lanes.append(lane_index[lane])
                speeds.append(vehicle.getSpeed(name))
        np.add.at(count, lanes, 1)
        np.add.at(total, lanes, speeds)
        sample = self._by_edge(count, np.where(count > 0, total, self._traffic.view.limits()))
        if inside and not self._internal_index:
            numbers = enumerate(self._network.internal_ids, len(self._network.edges))
            self._internal_index = {name: number for number, name in numbers}
        for name, own in inside.items():
            if name in self._internal_index:
                sample[self._internal_index[name]] = sum(own) / len(own)
        self._add(sample)

    def _add(self, sample: Floats) -> None:
        oldest = self._sampled % len(self._samples)
        self._total = self._total + sample - self._samples[oldest]
        self._samples[oldest], self._sampled = sample, self._sampled + 1
        recent = self._total / len(self._samples)
        self.speeds, self.has_news = self._kept * self.speeds + (1 - self._kept) * recent, True

    def tell(self, handle: str) -> None:
        """SUMO's shared travel times can only be set through some vehicle's device."""
        edges, macro = self._network.edges, self._traffic.roads.sections.macro
        speeds, self.has_news = self.speeds[: len(edges)], False
        # SUMO's own averaging wears ours away wherever it has vehicles of its own.
        stale = self._with_aprons() | (macro & (abs(speeds - self._told) > NOTICEABLE * self._told))
        self._told = np.where(stale, speeds, self._told)
        times = (edges["length"] / np.maximum(speeds, 0.01)).tolist()
        for edge in np.flatnonzero(stale).tolist():
            key = f"device.rerouting.edge:{self._network.edge_ids[edge]}"
            self._api.vehicle.setParameter(handle, key, str(times[edge]))
