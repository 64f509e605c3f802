"""The emissions of macro vehicles, from SUMO's models and the way they drive."""

import math
import xml.etree.ElementTree as ET
from itertools import pairwise

import numpy as np

from hybrid.jit import Floats, bind, inner, kernel
from hybrid.macro.terms import Indices
from hybrid.micro.emissions import (
    ACCELERATIONS,
    POLLUTANTS,
    SPEEDS,
    Table,
    emission_table,
    for_step,
    is_drive_train,
    noise_table,
    with_dawdling,
)
from hybrid.record.driving import ACCELERATION, SPEED, WAITED, Driving, grown
from hybrid.record.events import Leg, Observer
from hybrid.record.lane_shapes import LaneShapes
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import MacroVehicle, Place

SLOPE_STEP = 0.5  # degrees
LEVEL = round(90 / SLOPE_STEP)  # the number of a level road among the slopes
SCATTER = (
    2.6  # times the mean dawdling: 2 of a driver's own, and the rest in answer to the leader's
)
SPEED_STEP, LEAST_ACCELERATION = float(SPEEDS[1]), float(ACCELERATIONS[0])
ACCELERATION_STEP = float(ACCELERATIONS[1] - ACCELERATIONS[0])
OF_THE_BODY = ("mass", "width", "height", "guiShape")  # the attributes that a model may read


@inner
def _between(place: float, count: int) -> tuple[int, float]:
    """The grid point below, and the share of the way to the next. Beyond the grid it runs on."""
    low = min(max(int(place), 0), count - 2)
    return low, place - low


@kernel
def _add_rates(
    tables: Table, numbers: Indices, weights: Floats, state: Floats, slots: Indices, rates: Floats
) -> None:
    """`tables` is by number, speed, acceleration and quantity. The others go by vehicle."""
    for at in range(len(slots)):
        own, table = state[slots[at]], tables[numbers[at]]
        speed = 0.0 if math.isnan(own[SPEED]) else max(own[SPEED], 0.0)
        row, faster = _between(min(speed / SPEED_STEP, len(table) - 1.0), len(table))
        column, harder = _between(
            (own[ACCELERATION] - LEAST_ACCELERATION) / ACCELERATION_STEP, table.shape[1]
        )
        for quantity in range(table.shape[2]):
            low, high = table[row, column, quantity], table[row + 1, column, quantity]
            low += harder * (table[row, column + 1, quantity] - low)
            high += harder * (table[row + 1, column + 1, quantity] - high)
            rates[at, quantity] += weights[at] * (low + faster * (high - low))


class EmissionModels:
    """Tabulates a model when a type first drives on a slope."""

    def __init__(self, run: RunRecord, driving: Driving, with_noise: bool = False) -> None:
        self._run, self._driving, self._with_noise = run, driving, with_noise
        network = run.scenario.network
        self._shapes = LaneShapes(network) if np.ptp(network.heights) else None
        # By type. A table's number is -1 until it is needed.
        self._numbers = np.zeros((0, 2 * LEVEL + 2), np.int64)
        self._lengths, self._idles_for = np.zeros(0), np.zeros(0)
        self._drive_trains: set[int] = set()
        self._known: dict[tuple[bytes, int, float], int] = {}
        self._tables = np.zeros((1, len(SPEEDS), len(ACCELERATIONS), len(POLLUTANTS) + with_noise))
        cars, state = driving.cars, driving.state
        self._add_rates = bind(
            _add_rates, self._tables, cars.slot, cars.pos, state, cars.slot, state
        )

    def _tabulate(self, index: int, slope: int) -> int:
        run, vtype = self._run, self._run.vtypes[index]
        emission_class, options = (
            run.api.vehicletype.getEmissionClass(vtype.name),
            run.scenario.options,
        )
        definition = ET.Element("vType", vClass=vtype.vehicle_class, emissionClass=emission_class)
        if (written := run.scenario.vehicle_types.get(vtype.name)) is not None:
            definition.attrib |= {k: v for k, v in written.items() if k in OF_THE_BODY}
            definition.extend(written.iterfind("param"))
        spread = round(SCATTER * max(vtype.behaviour.dawdling[1], 0.0) / run.timing.sumo_step, 1)
        if (key := (ET.tostring(definition), slope, spread)) not in self._known:
            table = emission_table(definition, SLOPE_STEP * (slope - LEVEL), options)
            if keeps_energy := is_drive_train(emission_class):
                table = for_step(table, run.timing.step)
            if self._with_noise:
                table = np.dstack([table, noise_table(emission_class, options)])
            if len(self._known) == len(self._tables):
                self._tables = np.concatenate([self._tables] * 2)
            smoothed = with_dawdling(table, spread, keeps_energy)
            self._tables[len(self._known)], self._known[key] = smoothed, len(self._known)
        return self._known[key]

    def _note_new_types(self) -> None:
        types = self._run.api.vehicletype
        for vtype in self._run.vtypes[len(self._numbers) :]:
            idles_for = float(types.getParameter(vtype.name, "shutOffAutoDuration") or math.inf)
            if is_drive_train(types.getEmissionClass(vtype.name)):
                self._drive_trains.add(vtype.index)
                idles_for = math.inf
            self._numbers = np.pad(self._numbers, ((0, 1), (0, 0)), constant_values=-1)
            self._lengths = np.append(self._lengths, vtype.length)
            self._idles_for = np.append(self._idles_for, idles_for)

    def _add(
        self, slots: Indices, vtypes: Indices, slopes: Indices, weights: Floats, rates: Floats
    ) -> None:
        if (numbers := self._numbers[vtypes, slopes]).min(initial=0) < 0:
            for pair in sorted(
                {*zip(vtypes[numbers < 0].tolist(), slopes[numbers < 0].tolist(), strict=True)}
            ):
                self._numbers[pair] = self._tabulate(*pair)
            numbers = self._numbers[vtypes, slopes]
        self._add_rates(self._tables, numbers, weights, self._driving.state, slots, rates)

    def rates(self, slots: Indices, vtypes: Indices, lanes: Indices, positions: Floats) -> Floats:
        """Per second, by vehicle and pollutant. The noise follows them if it was asked for."""
        self._note_new_types()
        slots, rates = np.ascontiguousarray(slots), np.zeros((len(slots), self._tables.shape[-1]))
        if self._shapes is None:
            self._add(slots, vtypes, np.full(len(slots), LEVEL), np.ones(len(slots)), rates)
        else:
            slopes = self._shapes.poses(lanes, positions, self._lengths[vtypes]).slope
            below, steeper = np.divmod(slopes / SLOPE_STEP + LEVEL, 1.0)
            self._add(slots, vtypes, below.astype(int), 1.0 - steeper, rates)
            self._add(slots, vtypes, below.astype(int) + (steeper > 0), steeper, rates)
        rates[self._driving.state[slots, WAITED] > self._idles_for[vtypes], : len(POLLUTANTS)] = 0.0
        return rates

    def to_reach(self, macro_vehicle: MacroVehicle, end: Place) -> Floats | float:
        """What a drive train needs to get from its estimated speed to the true one at the end.

        It recovers its kinetic energy, so any difference would stay in the trip's total.
        """
        slot, vtype, step = macro_vehicle.slot, macro_vehicle.vtype.index, self._run.timing.step
        own = self._driving.state[slot]
        if vtype not in self._drive_trains or math.isnan(own[SPEED]) or end.lane < 0:
            return 0.0
        where = np.array([slot]), np.array([vtype]), np.array([end.lane]), np.array([end.pos])
        count = math.ceil(abs(end.speed - own[SPEED]) / (step * ACCELERATIONS[-1]))
        speeds, needed = np.linspace(own[SPEED], end.speed, count + 1), np.zeros(len(POLLUTANTS))
        for before, after in pairwise(speeds):
            for sign, acceleration in ((1, (after - before) / step), (-1, 0.0)):
                own[SPEED], own[ACCELERATION] = after, acceleration
                needed += sign * step * self.rates(*where)[0, : len(POLLUTANTS)]
        return needed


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

    def leg_ended(self, leg: Leg) -> None:
        if leg.ending in ("arrived", "handed over"):
            self.totals[leg.macro_vehicle.slot] += self._models.to_reach(leg.macro_vehicle, leg.end)

    def stepped(self) -> None:
        """A reader that comes before this observer may call it too."""
        run = self._run
        if self._as_of == run.now or not run.is_between_macro_steps:
            return
        self.driving.stepped()
        self._as_of, cars = run.now, self.driving.cars
        if len(cars.slot):
            self.rates[cars.slot] = rates = self._models.rates(*cars[:4])
            self.totals[cars.slot] += run.timing.step * rates[:, : len(POLLUTANTS)]
