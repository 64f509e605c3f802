"""edgeData and laneData of type emissions, whole across both levels."""

import xml.etree.ElementTree as ET
from pathlib import Path

import numpy as np

from hybrid.jit import Floats, Records
from hybrid.micro.emissions import POLLUTANTS
from hybrid.outputs.mean_data import MeanData
from hybrid.outputs.mean_data_text import MeanDataText, Sum
from hybrid.outputs.sumo_format import attributes_of
from hybrid.record.engines import Engines
from hybrid.record.run_record import RunRecord
from hybrid.scenario.options import parse_time
from hybrid.scenario.scenario import Scenario
from hybrid.scenario.selection import EdgeMask

EMITTED = slice(len(Sum), None)  # the pollutants follow the other sums


def _named(ending: str) -> list[str]:
    return [f"{name}_{ending}" for name in POLLUTANTS]


class EmissionText(MeanDataText):
    attributes = (
        "sampledSeconds",
        *_named("abs"),
        *_named("normed"),
        "traveltime",
        *_named("perVeh"),
    )
    sum_count = len(Sum) + len(POLLUTANTS)

    def __init__(self, scenario: Scenario, definition: ET.Element, listed: EdgeMask) -> None:
        super().__init__(scenario, definition, listed)
        self._amount = f"%.{int(scenario.options.number('emission-output.precision'))}f"

    def _format_of(self, attribute: str) -> str:
        return self._amount if "_" in attribute else self._real

    def _sums_in(self, line: str, row: int, period: float) -> list[float]:
        get, sums = attributes_of(line).get, [0.0] * len(Sum)
        sums[Sum.SECONDS] = seconds = float(get("sampledSeconds", 0))
        if 0 < (travel_time := parse_time(get("traveltime", "0"))) < self._longest:
            sums[Sum.METRES] = float(self._length[row]) * seconds / travel_time
        return sums + [float(get(name, 0)) for name in _named("abs")]

    def _columns(
        self, sums: Floats, geometry: tuple[Floats, Floats, Floats], period: float
    ) -> dict[str, Floats]:
        length, seconds, emitted = geometry[0], sums[Sum.SECONDS], sums[EMITTED]
        with np.errstate(divide="ignore", invalid="ignore"):
            travel_time = np.minimum(length * seconds / sums[Sum.METRES], self._longest)
            travel_time[seconds <= self._least_seconds] = np.nan
            normed, per_vehicle = (
                emitted * 3600 / (period * length),
                emitted * travel_time / seconds,
            )
        values = seconds, *emitted, *normed, travel_time, *per_vehicle
        columns = zip(self.attributes, values, strict=True)
        return {name: own for name, own in columns if name in self._wanted or not self._wanted}


class MeanEmissions(MeanData):
    text = EmissionText

    def __init__(
        self, run: RunRecord, definition: ET.Element, scratch: Path, engines: Engines
    ) -> None:
        self._run, self._engines, self._as_of = run, engines, run.now
        super().__init__(run.scenario, definition, run.vtypes, scratch)

    def _undo(self, type_name: str, lane: int, time: float, counts: int) -> None:
        """SUMO counts no vehicles here."""

    def stepped(self) -> None:
        run, engines = self._run, self._engines
        if self._as_of == run.now or not run.is_between_macro_steps:
            return
        engines.stepped()
        self._as_of, cars = run.now, engines.driving.cars
        counted = ~run.macro.are_in_junctions(cars.slot)
        if self._types:
            counted &= np.array([one.name in self._types for one in run.vtypes], bool)[cars.vtype]
        lanes, rates = cars.lane[counted], engines.rates[cars.slot[counted]]
        for sums, own in zip(self._sums[EMITTED], rates.T, strict=False):  # the noise is left over
            np.add.at(sums, lanes, run.timing.step * own)

    def sample(self, time: float, under_way: Records = ()) -> None:
        self.stepped()  # which has not been called yet for the interval's last step
        super().sample(time, under_way)
