"""What is known of a vehicle while the continuum has it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from hybrid.macro.terms import Behaviour
from hybrid.scenario.scenario import TripRules

HALTING_SPEED = 0.1  # m/s, below which SUMO counts a vehicle as standing
# These devices hold nothing that a hand-over does not restore.
CARRIED = ("rerouting", "tripinfo", "vehroute", "fcd", "emissions")


class Place(NamedTuple):
    time: float
    lane: int
    pos: float
    speed: float

    @staticmethod
    def nowhere(time: float) -> "Place":
        """Of a vehicle that has yet to depart."""
        return Place(time, -1, 0.0, 0.0)


@dataclass(frozen=True, slots=True)
class VehicleType:
    index: int
    name: str
    vehicle_class: str
    on_road: bool
    length: float
    width: float
    min_gap: float
    max_speed: float
    tau: float
    decel: float
    behaviour: Behaviour

    @property
    def spacing(self) -> float:
        return self.length + self.min_gap


@dataclass(slots=True)
class MacroVehicle:
    id: str
    vtype: VehicleType
    route: Sequence[str]  # as SUMO had it; after a hand-over that is the rest of the trip only
    speed_factor: float
    rules: TripRules
    color: tuple[int, int, int, int]
    parameters: dict[str, str] = field(default_factory=dict)
    lacks: tuple[str, ...] = ()  # devices
    via: tuple[str, ...] = ()  # the edges that it had yet to pass on edge `first_leg`
    serial: int = -1
    slot: int = -1
    first_leg: int = 0  # the edge of `route` on which it was taken
    arrival_pos: float = 0.0
    due: float | None = None  # its intended departure, if the continuum is to insert it
    departure: Place | None = None  # once the continuum has done so
    reroutes: int = 0
    diverted_again_on: int = -1  # the edge on which a rerouter last acted a second time
    # If SUMO has never had it: the id of its route, and the attributes that a vehroute repeats.
    route_id: str = ""
    written: tuple[tuple[str, str], ...] | None = None
