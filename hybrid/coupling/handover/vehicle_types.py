"""SUMO's vehicle types as the continuum knows them."""

from collections.abc import Callable

from hybrid.macro.terms import Behaviour
from hybrid.macro.traffic import MacroTraffic
from hybrid.micro.api import SumoApi
from hybrid.record.vehicles import VehicleType
from hybrid.scenario.net import ALL_CLASSES, CLASS_BITS, ROAD_BITS

BehaviourOf = Callable[[str], Behaviour]


class VehicleTypes:
    """Looks a type up when its first vehicle reaches the continuum."""

    def __init__(self, api: SumoApi, traffic: MacroTraffic, behaviour_of: BehaviourOf) -> None:
        self._types, self._traffic, self._behaviour_of = api.vehicletype, traffic, behaviour_of
        self._by_name: dict[str, VehicleType] = {}
        self.by_index: list[VehicleType] = []
        self._paces: dict[str, float] = {}

    def __getitem__(self, name: str) -> VehicleType:
        return self._by_name.get(name) or self._add(name)

    def forget(self, name: str) -> None:
        """The type has changed; vehicles that enter from now on get its new values."""
        self._by_name.pop(name, None)

    def scale(self, name: str, factor: float) -> None:
        """Multiply the speeds at which the type cruises."""
        self._paces[name] = self._paces.get(name, 1.0) * factor
        if vtype := self._by_name.get(name):
            self._traffic.scale_pace(vtype.index, factor)

    def _add(self, name: str) -> VehicleType:
        types = self._types
        vehicle_class = types.getVehicleClass(name)
        permission = CLASS_BITS.get(vehicle_class, ALL_CLASSES)
        length, width = types.getLength(name), types.getWidth(name)
        min_gap, max_speed = types.getMinGap(name), types.getMaxSpeed(name)
        tau, decel = types.getTau(name), types.getDecel(name)
        behaviour = self._behaviour_of(name)
        index = self._traffic.add_vtype(
            permission=permission,
            vehicle_class=permission.bit_length() - 1,
            length=length,
            spacing=length + min_gap,
            max_speed=max_speed,
            decel=decel,
            tau=tau,
            pace=self._paces.get(name, 1.0),
            **behaviour._asdict(),
        )
        on_road = bool(permission & ROAD_BITS)
        vtype = VehicleType(
            index,
            name,
            vehicle_class,
            on_road,
            length,
            width,
            min_gap,
            max_speed,
            tau,
            decel,
            behaviour,
        )
        self._by_name[name] = vtype
        self.by_index.append(vtype)
        return vtype
