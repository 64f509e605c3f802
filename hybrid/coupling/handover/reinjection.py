"""From the continuum back into SUMO at an exit, only ever into a safe gap."""

import math

from hybrid.coupling.handover.aggregation import Aggregation
from hybrid.coupling.handover.fitting import Fitting, behind
from hybrid.coupling.handover.registry import Registry
from hybrid.macro.terms import secure_gap
from hybrid.record.vehicles import MacroVehicle, Place


class Reinjection:
    def __init__(
        self, registry: Registry, fitting: Fitting, aggregation: Aggregation, step: float
    ) -> None:
        self._registry, self._fitting, self._aggregation = registry, fitting, aggregation
        self._traffic, self._network, self._step = registry.traffic, registry.scenario.network, step

    def offer(self, macro_vehicle: MacroVehicle, crossing: Place, now: float) -> None:
        """Hand over a vehicle that reached the exit at `crossing`, if SUMO has room for it."""
        vtype, (time, lane, stop, speed) = macro_vehicle.vtype, crossing
        edge, end = self._network.lane_edges[lane], self._network.lane_lengths[lane] - 1.0
        pos = max(min(stop + speed * (now - time), end - speed**2 / (2 * vtype.decel)), stop)
        speed = min(speed, math.sqrt(2 * vtype.decel * max(end - pos, 0.0)))
        leaders, followers = self._fitting.neighbours(
            lane, stop, lambda name: self._aggregation.is_leaving(name, edge)
        )
        # The lane is empty in SUMO before the exit, so a step's way of it is free to use.
        pace = min([speed, *(leader.speed for leader in leaders)])
        free = min(pace * self._step, 0.5 * (stop - self._traffic.roads.sections.start.item(edge)))
        for leader in leaders:
            pos, speed = behind(leader, vtype, pos, speed, keeps_pace=True)
        if pos < stop - free - 1e-6 or any(
            one.room_before(vtype, pos) < secure_gap(one.vtype, one.speed, vtype, speed)
            for one in followers
        ):
            return
        self._traffic.release(macro_vehicle.slot, time, crossing.speed, pos, speed)
        self._registry.add_to_sumo(macro_vehicle, place := Place(now, lane, pos, speed))
        if not leaders:
            self._fitting.look_across(macro_vehicle, place)
        self._registry.end_leg(macro_vehicle, "handed over", place)
        self._aggregation.released[macro_vehicle.id] = edge
