"""Keeps a vehicle's devices as they are. SUMO would draw them anew whenever it is added."""

from hybrid.micro.api import SumoApi
from hybrid.micro.own_ids import OWN_TYPE
from hybrid.record.vehicles import VehicleType
from hybrid.scenario.scenario import PERIOD_KEY, Scenario

# These hold nothing that a hand-over does not restore.
CARRIED = ("rerouting", "tripinfo", "vehroute", "fcd", "emissions")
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
        self._copies: dict[tuple[int, tuple[str, ...]], str] = {}
        self._quieting: dict[str, str] = {}

    def keep_quiet(self, routes_before_departure: bool) -> None:
        """From now on, the rerouting devices of the vehicles that we add do not reroute."""
        self._quieting = {PERIOD_KEY: "0", "has.rerouting.device": "true"}
        if not routes_before_departure:
            self._quieting["device.rerouting.pre-period"] = "0"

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

    def type_to_add(self, vtype: VehicleType, lacking: tuple[str, ...], has_closures: bool) -> str:
        """The type under which SUMO builds the right devices. The true one is set afterwards."""
        quieting = {} if "rerouting" in lacking else self._quieting
        if not (self._drawn or has_closures or quieting):
            return vtype.name
        if (key := (vtype.index, lacking)) not in self._copies:
            self._copies[key] = f"{OWN_TYPE}{len(self._copies)}"
            self.copy_type(vtype.name, self._copies[key], lacking, self._drawn)
            for setting in quieting.items():
                self._types.setParameter(self._copies[key], *setting)
        return self._copies[key]
