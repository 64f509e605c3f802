"""SUMO's vehicle types as the continuum's kinds."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from hybrid.macro.behaviour import Behaviour
from hybrid.macro.traffic import MacroTraffic
from hybrid.scenario.net import ALL_CLASSES, CLASS_BITS, ROAD_BITS

BehaviourOf = Callable[[str], Behaviour]


@dataclass(frozen=True, slots=True)
class VehicleType:
    index: int
    name: str
    vehicle_class: str
    length: float
    width: float
    min_gap: float
    tau: float
    decel: float
    on_road: bool


class VehicleTypes:
    """Looks a type up when its first vehicle reaches the continuum."""

    def __init__(self, api: Any, traffic: MacroTraffic, behaviour_of: BehaviourOf) -> None:
        self._types, self._traffic, self._behaviour_of = api.vehicletype, traffic, behaviour_of
        self._by_name: dict[str, VehicleType] = {}
        self.by_index: list[VehicleType] = []

    def __getitem__(self, name: str) -> VehicleType:
        return self._by_name.get(name) or self._add(name)

    def forget(self, name: str) -> None:
        """The type has changed; vehicles that enter from now on get its new values."""
        self._by_name.pop(name, None)

    def _add(self, name: str) -> VehicleType:
        types = self._types
        vehicle_class = types.getVehicleClass(name)
        permission = CLASS_BITS.get(vehicle_class, ALL_CLASSES)
        length, min_gap = types.getLength(name), types.getMinGap(name)
        tau, decel = types.getTau(name), types.getDecel(name)
        behaviour = self._behaviour_of(name)
        index = self._traffic.add_vtype(
            permission=permission,
            vehicle_class=permission.bit_length() - 1,
            length=length,
            spacing=length + min_gap,
            max_speed=types.getMaxSpeed(name),
            decel=decel,
            tau=tau,
            **behaviour._asdict(),
        )
        on_road = bool(permission & ROAD_BITS)
        vtype = VehicleType(
            index, name, vehicle_class, length, types.getWidth(name), min_gap, tau, decel, on_road
        )
        self._by_name[name] = vtype
        self.by_index.append(vtype)
        return vtype
