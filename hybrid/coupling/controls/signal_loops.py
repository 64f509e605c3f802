"""Tells SUMO's actuated signals what their loops on macro sections have seen."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hybrid.macro.terms import Flags
from hybrid.macro.traffic import MacroTraffic
from hybrid.micro.api import Logic, SumoApi
from hybrid.record.vehicles import VehicleType
from hybrid.scenario.net import Network
from hybrid.scenario.regions import Sections

LONG_AGO = 3600.0  # s, what SUMO's loops report before their first vehicle
USUAL_GAP = 3.1  # s, at least SUMO's default for max-gap


class Sensor(NamedTuple):
    id: str
    lane: int
    pos: float
    length: float
    types: set[str]  # that it counts; empty for all
    is_eager: bool  # it must be fed in every step, not only before a decision
    horizon: float  # s; the signal cannot tell apart any times since a detection beyond this


def horizon_of(logic: Logic) -> float:
    """A program that chooses between phases also weighs how long ago a vehicle came."""
    if any(len(phase.next) > 1 for phase in logic.phases):
        return math.inf
    settings = dict(logic.subParameter).items()
    return max([USUAL_GAP, *(float(gap) for key, gap in settings if key.startswith("max-gap"))])


class SignalLoops:
    """All signals are served by one compiled call, and SUMO hears only of what matters to it."""

    def __init__(
        self,
        api: SumoApi,
        traffic: MacroTraffic,
        sensors: Mapping[int, list[Sensor]],
        network: Network,
    ) -> None:
        """`sensors` is by signal, on either level."""
        self._api, self._traffic = api, traffic
        self.signals: list[int] = []  # that have loops on macro sections
        self._sensors = flat = [sensor for own in sensors.values() for sensor in own]
        self._ids = [sensor.id for sensor in flat]
        self._signal = np.array([signal for signal, own in sensors.items() for _ in own], int)
        never = traffic.view.now - LONG_AGO
        self._records = traffic.roads.new_loops([(*sensor[1:4], never) for sensor in flat])
        self._edges = network.lanes["edge"][[sensor.lane for sensor in flat]]
        self._is_macro = np.zeros(len(flat), bool)
        self._is_eager = np.array([sensor.is_eager for sensor in flat], bool)
        self._horizon = np.array([math.inf if one.is_eager else one.horizon for one in flat])
        self._told = np.zeros(len(flat))
        self._counted = np.zeros((len(flat), 0), bool)  # by loop and type
        self.decisions = np.full(
            len(network.signal_ids), -math.inf
        )  # by signal, when it next decides

    def set_sections(self, sections: Sections) -> None:
        edges, pos = self._edges, self._records["pos"]
        is_macro = sections.macro[edges] & (sections.start[edges] <= pos)
        is_macro &= pos <= sections.stop[edges]
        self.release(is_macro)
        new = is_macro & ~self._is_macro
        self._records["detected"][new], self._told[new] = self._traffic.view.now - LONG_AGO, 0.0
        self._is_macro, self.signals = is_macro, sorted(set(self._signal[is_macro].tolist()))
        self.decisions[:] = -math.inf

    def tell_everything(self, signal: int) -> None:
        """A script may have changed what matters to this signal."""
        self._horizon[self._signal == signal], self.decisions[signal] = math.inf, -math.inf

    def feed(self, until: float, vtypes: Sequence[VehicleType]) -> None:
        """Serve the signals that decide by `until`."""
        due = np.flatnonzero(
            self._is_macro & ((self.decisions[self._signal] <= until) | self._is_eager)
        )
        if not len(due):
            return
        if self._counted.shape[1] != len(vtypes):
            self._counted = np.ones((len(self._ids), len(vtypes)), bool)
            for row, sensor in enumerate(self._sensors):
                if sensor.types:
                    self._counted[row] = [vtype.name in sensor.types for vtype in vtypes]
        detected = self._traffic.roads.detect(self._records, due, self._counted)
        since = np.minimum(self._traffic.view.now - detected, LONG_AGO)
        matters = np.minimum(since, self._told[due]) <= self._horizon[due]
        due, since = due[matters], since[matters]
        self._told[due], override = since, self._api.inductionloop.overrideTimeSinceDetection
        for loop, seconds in zip(due.tolist(), since.tolist(), strict=True):
            override(self._ids[loop], seconds)

    def release(self, kept: Flags | bool = False) -> None:
        """SUMO's loops count for themselves again."""
        for loop in np.flatnonzero(self._is_macro & np.logical_not(kept)).tolist():
            self._api.inductionloop.overrideTimeSinceDetection(self._ids[loop], -1)
