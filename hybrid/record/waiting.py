"""Waiting times across both levels, from the estimated speeds of every step."""

import math

from hybrid.record.driving import Driving
from hybrid.record.events import Leg, Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import HALTING_SPEED, MacroVehicle, Place

EXACTLY = 1e-6  # s


class Waiting(Observer):
    def __init__(self, run: RunRecord, driving: Driving) -> None:
        self._run, self._vehicle, self._driving = run, run.api.vehicle, driving
        self._memory = run.scenario.options.number("waiting-time-memory")
        # By vehicle, the begin and end of the halts that SUMO does not know. The last may be open.
        self._halts: dict[str, list[list[float]]] = {}
        self._halting: set[int] = set()  # slots

    def forget(self, name: str) -> None:
        self._halts.pop(name, None)

    def _add_halt(self, name: str, begin: float, end: float) -> None:
        halts = self._halts.setdefault(name, [])
        if halts and halts[-1][1] >= begin - EXACTLY:
            halts[-1][1] = max(end, halts[-1][1])
        else:
            halts[:] = [halt for halt in halts if halt[1] > begin - self._memory] + [[begin, end]]

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        name, time = macro_vehicle.id, self._run.time
        if macro_vehicle.due is None and (whole := self._vehicle.getAccumulatedWaitingTime(name)):
            waiting = self._vehicle.getWaitingTime(name)
            if whole > waiting:  # SUMO does not say when that was, so let it be recent
                moved = self._run.timing.sumo_step
                self._add_halt(name, time - whole - moved, time - waiting - moved)
            if waiting:
                self._add_halt(name, time - waiting, math.inf)
                self._halting.add(macro_vehicle.slot)

    def leg_ended(self, leg: Leg) -> None:
        if leg.macro_vehicle.slot in self._halting:
            self._halting.remove(leg.macro_vehicle.slot)
            self._halts[leg.macro_vehicle.id][-1][1] = self._run.time
        if leg.ending != "handed over":
            self.forget(leg.macro_vehicle.id)

    def stepped(self) -> None:
        run, by_slot = self._run, self._run.registry.by_slot
        for name in run.arrived:
            self.forget(name)
        if not (by_slot and run.is_between_macro_steps):
            return
        cars, step = self._driving.cars, run.timing.step
        halting = set(cars.slot[cars.speed < HALTING_SPEED].tolist())
        for slot in halting - self._halting:
            self._add_halt(by_slot[slot].id, run.time - step, math.inf)
        for slot in self._halting - halting:
            self._halts[by_slot[slot].id][-1][1] = run.time - step
        self._halting = halting

    def _in_sumo(self, name: str) -> bool:
        return name not in self._run.registry.by_id

    def waiting_time(self, name: str) -> float:
        """Since it last moved, on either level."""
        waiting: float = self._vehicle.getWaitingTime(name) if self._in_sumo(name) else 0.0
        halts, time = self._halts.get(name), self._run.time
        return time - halts[-1][0] if halts and halts[-1][1] > time - waiting - EXACTLY else waiting

    def accumulated_waiting_time(self, name: str) -> float:
        time = self._run.time
        total = self._vehicle.getAccumulatedWaitingTime(name) if self._in_sumo(name) else 0.0
        for begin, end in self._halts.get(name, ()):
            total += max(min(end, time) - max(begin, time - self._memory), 0.0)
        return float(total)
