"""The emissions of macro vehicles, from SUMO's models and the way they drive."""

import math
import xml.etree.ElementTree as ET

import numpy as np

from hybrid.jit import Floats, bind, kernel
from hybrid.macro.terms import Indices
from hybrid.micro.emissions import (
    ACCELERATIONS,
    POLLUTANTS,
    SPEEDS,
    Table,
    emission_table,
    noise_table,
    with_dawdling,
)
from hybrid.record.driving import ACCELERATION, SPEED, Driving, grown
from hybrid.record.events import Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import MacroVehicle, Place

SLOPE_STEP = 0.5  # degrees
SCATTER = (
    2.6  # times the mean dawdling: 2 of a driver's own, and the rest in answer to the leader's
)
SPEED_STEP, LEAST_ACCELERATION = float(SPEEDS[1]), float(ACCELERATIONS[0])
ACCELERATION_STEP = float(ACCELERATIONS[1] - ACCELERATIONS[0])
OF_THE_BODY = ("mass", "width", "height", "guiShape")  # the attributes that a model may read


@kernel
def _look_up(tables: Table, numbers: Indices, state: Floats, slots: Indices, rates: Floats) -> None:
    """`tables` is by number, speed, acceleration and quantity. The others go by vehicle."""
    for at in range(len(slots)):
        own, table = state[slots[at]], tables[numbers[at]]
        row = 0.0 if math.isnan(own[SPEED]) else max(own[SPEED], 0.0) / SPEED_STEP
        low = min(int(row), len(table) - 2)
        share = min(row - low, 1.0)
        column = int((own[ACCELERATION] - LEAST_ACCELERATION) / ACCELERATION_STEP + 0.5)
        column = min(max(column, 0), table.shape[1] - 1)
        for quantity in range(table.shape[2]):
            slower, faster = table[low, column, quantity], table[low + 1, column, quantity]
            rates[at, quantity] = slower + share * (faster - slower)


class EmissionModels:
    """Tabulates a model when a type first drives on a slope."""

    def __init__(self, run: RunRecord, driving: Driving, with_noise: bool = False) -> None:
        self._run, self._driving, self._with_noise = run, driving, with_noise
        network = run.scenario.network
        self._definitions = {vtype.get("id"): vtype for vtype in run.scenario.elements("vType")}
        first = network.lanes["first_point"]
        rise = network.heights[first + network.lanes["point_count"] - 1] - network.heights[first]
        slope = np.degrees(np.arctan2(rise, network.edges["length"][network.lanes["edge"]]))
        self._slopes, self._slope_of_lane = np.unique(
            np.rint(slope / SLOPE_STEP), return_inverse=True
        )
        self._numbers = np.zeros((0, len(self._slopes)), np.int64)  # by type and slope; -1 for none
        self._known: dict[tuple[bytes, int, float], int] = {}
        self._tables = np.zeros((1, len(SPEEDS), len(ACCELERATIONS), len(POLLUTANTS) + with_noise))
        indices, state = driving.cars.slot, driving.state
        self._look_up = bind(_look_up, self._tables, indices, state, indices, state)

    def _tabulate(self, index: int, slope: int) -> int:
        run, vtype = self._run, self._run.vtypes[index]
        emission_class = run.api.vehicletype.getEmissionClass(vtype.name)
        definition = ET.Element("vType", vClass=vtype.vehicle_class, emissionClass=emission_class)
        if (written := self._definitions.get(vtype.name)) is not None:
            definition.attrib |= {k: v for k, v in written.items() if k in OF_THE_BODY}
            definition.extend(written.iterfind("param"))
        spread = round(SCATTER * vtype.behaviour.dawdling[1] / run.timing.sumo_step, 1)
        if (key := (ET.tostring(definition), slope, spread)) not in self._known:
            table = emission_table(
                definition, SLOPE_STEP * self._slopes[slope], run.scenario.options
            )
            if self._with_noise:
                table = np.dstack([table, noise_table(emission_class)])
            if len(self._known) == len(self._tables):
                self._tables = np.concatenate([self._tables] * 2)
            self._tables[len(self._known)] = with_dawdling(table, spread)
            self._known[key] = len(self._known)
        return self._known[key]

    def rates(self, slots: Indices, vtypes: Indices, lanes: Indices) -> Floats:
        """Per second, by vehicle and pollutant. The noise follows them if it was asked for."""
        if missing := len(self._run.vtypes) - len(self._numbers):
            self._numbers = np.vstack([self._numbers, np.full((missing, len(self._slopes)), -1)])
        slopes = self._slope_of_lane[lanes]
        if (numbers := self._numbers[vtypes, slopes]).min(initial=0) < 0:
            for pair in sorted(
                {*zip(vtypes[numbers < 0].tolist(), slopes[numbers < 0].tolist(), strict=True)}
            ):
                self._numbers[pair] = self._tabulate(*pair)
            numbers = self._numbers[vtypes, slopes]
        rates = np.empty((len(slots), self._tables.shape[-1]))
        self._look_up(
            self._tables, numbers, self._driving.state, np.ascontiguousarray(slots), rates
        )
        return rates


class Engines(Observer):
    """Meters every macro step. `rates` and `totals` are by slot, the latter of the present leg."""

    def __init__(self, run: RunRecord, driving: Driving) -> None:
        self._run, self.driving, self._as_of = run, driving, run.now
        with_noise = "emission-output" in run.scenario.options
        self._models = EmissionModels(run, driving, with_noise)
        self.rates: Floats = np.zeros((run.macro.slot_count, len(POLLUTANTS) + with_noise))
        self.totals: Floats = np.zeros((run.macro.slot_count, len(POLLUTANTS)))

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        self.created(macro_vehicle)

    def created(self, macro_vehicle: MacroVehicle) -> None:
        if macro_vehicle.slot >= len(self.totals):
            self.rates, self.totals = grown(self.rates, self._run), grown(self.totals, self._run)
        self.rates[macro_vehicle.slot] = self.totals[macro_vehicle.slot] = 0.0

    def stepped(self) -> None:
        """A reader that comes before this observer may call it too."""
        run = self._run
        if self._as_of == run.now or not run.is_between_macro_steps:
            return
        self.driving.stepped()
        self._as_of, cars = run.now, self.driving.cars
        if len(cars.slot):
            self.rates[cars.slot] = rates = self._models.rates(*cars[:3])
            self.totals[cars.slot] += run.timing.step * rates[:, : len(POLLUTANTS)]
