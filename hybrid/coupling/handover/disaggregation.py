"""Those whose road has turned micro, and for whom SUMO has had no room. They try every step."""

from hybrid.coupling.handover.fitting import SLACK, Fitting
from hybrid.coupling.handover.registry import Registry
from hybrid.macro.terms import IN_BETWEEN
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.scenario.net import CLASS_BITS
from hybrid.scenario.regions import Sections

PATIENCE = 20.0  # s without a gap, after which a vehicle also looks one edge further on


class Disaggregation:
    def __init__(self, registry: Registry, fitting: Fitting) -> None:
        self._registry, self._fitting = registry, fitting
        self._network, self._traffic = registry.scenario.network, registry.traffic
        self.unplaced: dict[str, tuple[MacroVehicle, Place]] = {}

    def retry(self, now: float, sections: Sections) -> None:
        for name, (macro_vehicle, wish) in list(self.unplaced.items()):
            if sections.holds(self._network.lane_edges[wish.lane], wish.pos):
                self._traffic.place(macro_vehicle.slot, wish.lane, wish.pos, wish.speed, IN_BETWEEN)
            elif not self._put_in_a_gap(macro_vehicle, wish._replace(time=now), sections):
                if now - wish.time > PATIENCE and not self._registry.is_on_last_edge(macro_vehicle):
                    self.unplaced[name] = macro_vehicle, self._one_edge_on(macro_vehicle, wish, now)
                continue
            del self.unplaced[name]

    def _open_lanes(self, macro_vehicle: MacroVehicle, edge: int) -> list[int]:
        permissions = self._traffic.roads.permissions
        own = CLASS_BITS.get(macro_vehicle.vtype.vehicle_class, -1)
        lanes = self._network.lanes_of(edge)
        return [lane for lane in lanes if permissions(lane) & own] or list(lanes)

    def _one_edge_on(self, macro_vehicle: MacroVehicle, wish: Place, now: float) -> Place:
        network, slot = self._network, macro_vehicle.slot
        self._traffic.add_distance(slot, network.lane_lengths[wish.lane] - wish.pos)
        self._traffic.skip_edge(slot)
        edge = network.edge_index[macro_vehicle.route[self._registry.route_leg(macro_vehicle)]]
        return Place(now, self._open_lanes(macro_vehicle, edge)[0], 0.0, wish.speed)

    def _put_in_a_gap(self, macro_vehicle: MacroVehicle, wish: Place, sections: Sections) -> bool:
        edge = self._network.lane_edges[wish.lane]
        # On an edge with a macro section it must stay on its own side of that.
        on_exit_apron = sections.macro[edge] and wish.pos > sections.stop[edge]
        first = sections.stop[edge] + SLACK if on_exit_apron else macro_vehicle.vtype.length
        return any(
            self._fitting.squeeze_in(macro_vehicle, wish._replace(lane=lane), first)
            for lane in self._open_lanes(macro_vehicle, edge)
        )
