"""What a run shows of itself to those who read it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from hybrid.macro.terms import Timing
from hybrid.macro.view import TrafficView
from hybrid.micro.api import SumoApi
from hybrid.record.counting import Counting, Counts
from hybrid.record.events import Observer
from hybrid.record.vehicles import MacroVehicle, Place, VehicleType
from hybrid.scenario.regions import Sections
from hybrid.scenario.scenario import Scenario


@dataclass
class WallSeconds:
    startup: float = 0.0
    micro: float = 0.0
    macro: float = 0.0
    coupling: float = 0.0
    output: float = 0.0


class MacroVehicles(Protocol):
    by_id: dict[str, MacroVehicle]
    by_slot: dict[int, MacroVehicle]

    @property
    def handovers(self) -> int: ...

    def route_leg(self, macro_vehicle: MacroVehicle) -> int:
        """The number of the edge of its route on which it is."""

    def via_ahead(self, macro_vehicle: MacroVehicle) -> Sequence[str]: ...


class RunRecord(Protocol):
    """`time` is what TraCI calls the time; `now`, one SUMO step earlier, stamps the outputs."""

    scenario: Scenario
    api: SumoApi  # the micro level
    macro: TrafficView
    sections: Sections
    timing: Timing
    time: float
    now: float
    wall: WallSeconds
    counting: Counting
    # Of the last SUMO step, on both levels and without hand-overs.
    departed: list[str]
    arrived: list[str]
    loaded: list[str]
    teleported: list[str]  # in the continuum only

    @property
    def registry(self) -> MacroVehicles: ...

    @property
    def vtypes(self) -> Sequence[VehicleType]:
        """By index, those that the continuum has met. The list grows."""

    @property
    def unplaced(self) -> Mapping[str, tuple[MacroVehicle, Place]]:
        """Those whose road has turned micro, and for whom SUMO has had no gap yet."""

    @property
    def is_between_macro_steps(self) -> bool: ...

    @property
    def expected(self) -> int: ...

    def counts(self) -> Counts: ...

    def observe(self, observer: Observer) -> None: ...

    def deliver_passages(self) -> None:
        """Hand the observers the passages that have ended, without waiting for a full batch."""
