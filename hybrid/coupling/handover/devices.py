"""Keeps a vehicle's devices as they are. SUMO would draw them anew whenever it is added."""

from hybrid.micro.api import SumoApi
from hybrid.micro.own_ids import OWN_TYPE
from hybrid.record.vehicles import CARRIED, VehicleType
from hybrid.scenario.scenario import PERIOD_KEY, Scenario

STATEFUL = (
    *("battery", "elechybrid", "stationfinder", "btreceiver", "btsender", "ssm"),
    *("toc", "driverstate", "bluelight", "taxi", "glosa", "friction", "fcd-replay", "example"),
)


class Devices:
    def __init__(self, api: SumoApi, scenario: Scenario) -> None:
        self._vehicle, self._types = api.vehicle, api.vehicletype
        self._drawn = [device for device in CARRIED + STATEFUL if scenario.draws(device)]
        self._stateful = [device for device in STATEFUL if device in self._drawn]
        # A trip has a rerouting device without any draw.
        self._varying = [device for device in CARRIED if device in ("rerouting", *self._drawn)]
        self._copies: dict[tuple[int, tuple[str, ...], bool], str] = {}

    def has(self, name: str, device: str) -> bool:
        return bool(self._vehicle.getParameter(name, f"has.{device}.device") == "true")

    def stateful_one(self, name: str) -> str:
        return next((device for device in self._stateful if self.has(name, device)), "")

    def lacking(self, name: str) -> tuple[str, ...]:
        """Of the carried devices."""
        return tuple([device for device in self._varying if not self.has(name, device)])

    def copy_type(self, source: str, name: str, lacking: tuple[str, ...], given: list[str]) -> None:
        """A type that no closure stops, and whose vehicles have or lack the `given` devices."""
        self._types.copy(source, name)
        self._types.setVehicleClass(name, "ignoring")
        for device in given:
            has = device in CARRIED and device not in lacking
            self._types.setParameter(name, f"has.{device}.device", str(has).lower())

    def type_to_add(
        self,
        vtype: VehicleType,
        lacking: tuple[str, ...],
        closures: bool,
        departs: bool = False,
    ) -> str:
        """The type under which SUMO builds the right devices. The true one is set afterwards.

        Its rerouting device is quiet. Only before a departure may it find a way round a closure.
        """
        is_equipped = "rerouting" not in lacking
        if not (self._drawn or closures or is_equipped):
            return vtype.name
        if (key := (vtype.index, lacking, departs and closures)) not in self._copies:
            name = self._copies[key] = f"{OWN_TYPE}{len(self._copies)}"
            self.copy_type(vtype.name, name, lacking, [*self._drawn, "rerouting"])
            self._types.setParameter(name, PERIOD_KEY, "0")
            if not key[-1]:
                self._types.setParameter(name, "device.rerouting.pre-period", "0")
        return self._copies[key]
