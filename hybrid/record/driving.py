"""How each macro vehicle speeds up and brakes.

Estimated speeds jump. So a driver follows them here: at the full rates of its type to and from a
standstill, and more gently the faster it goes, as SUMO's drivers do.
"""

import math

import numpy as np

from hybrid.jit import Floats, bind, kernel
from hybrid.macro.terms import Indices
from hybrid.record.events import Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import HALTING_SPEED, MacroVehicle, Place

SPEED, ACCELERATION, WAITED = range(3)  # m/s, m/s² and s since it last moved
EVENING_OUT = 0.15  # s per m/s, over which a driver closes the gap to the estimate


@kernel
def _follow(
    state: Floats, slots: Indices, vtypes: Indices, estimates: Floats, bounds: Floats, step: float
) -> None:
    for at in range(len(slots)):
        own, vtype = state[slots[at]], vtypes[at]
        if math.isnan(own[SPEED]):
            own[SPEED] = estimates[at]
        relaxation = max(EVENING_OUT * min(own[SPEED], estimates[at]), step)
        wanted = (estimates[at] - own[SPEED]) / relaxation
        own[ACCELERATION] = min(max(wanted, bounds[vtype, 0]), bounds[vtype, 1])
        own[SPEED] += own[ACCELERATION] * step
        own[WAITED] = own[WAITED] + step if estimates[at] < HALTING_SPEED else 0.0


def grown(by_slot: np.ndarray, run: RunRecord) -> np.ndarray:
    """With a row for each slot that the continuum has now."""
    missing = run.macro.slot_count - len(by_slot)
    more = np.zeros((missing, *by_slot.shape[1:]), by_slot.dtype)
    return np.concatenate([by_slot, more])


class Driving(Observer):
    """`cars` are those on the road at the end of the last macro step. `state` is by slot."""

    def __init__(self, run: RunRecord) -> None:
        self._run, self._as_of = run, run.now
        self.cars = cars = run.macro.locate()
        self.state: Floats = np.zeros((run.macro.slot_count, 3))
        self.state[:, SPEED] = math.nan
        self.state[cars.slot, SPEED] = cars.speed
        self._bounds = np.zeros((0, 2))  # of the acceleration, by type
        self._follow = bind(_follow, self.state, *cars[:2], cars.speed, self._bounds, 0.0)

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        self.created(macro_vehicle)
        if macro_vehicle.due is None:
            waited = self._run.api.vehicle.getWaitingTime(macro_vehicle.id)
            self.state[macro_vehicle.slot] = place.speed, 0.0, waited

    def created(self, macro_vehicle: MacroVehicle) -> None:
        if macro_vehicle.slot >= len(self.state):
            self.state = grown(self.state, self._run)
        self.state[macro_vehicle.slot] = math.nan, 0.0, -self._run.timing.step  # not its first

    def stepped(self) -> None:
        """A reader that comes before this observer may call it too."""
        run = self._run
        if self._as_of == run.now or not run.is_between_macro_steps:
            return
        if len(self._bounds) < len(run.vtypes):
            self._bounds = np.array([(-one.decel, one.behaviour.accel) for one in run.vtypes])
        self._as_of = run.now
        if run.registry.by_slot or len(self.cars.slot):
            self.cars = cars = run.macro.locate()
            for slot in cars.slot[np.isnan(self.state[cars.slot, SPEED])].tolist():
                if departure := run.registry.by_slot[slot].departure:
                    self.state[slot, SPEED] = departure.speed
            self._follow(self.state, *cars[:2], cars.speed, self._bounds, run.timing.step)
