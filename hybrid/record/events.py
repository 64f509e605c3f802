"""What a run tells its observers. Outputs are built from these alone.

SUMO stamps the state after a step with the time at which that step began, and so do we.
"""

import math
from typing import Literal, NamedTuple

from hybrid.jit import Records
from hybrid.record.vehicles import MacroVehicle, Place

Ending = Literal["handed over", "arrived", "discarded", "removed", "unfinished", "undeparted"]


class Leg(NamedTuple):
    """A vehicle's stay in the continuum."""

    macro_vehicle: MacroVehicle
    ending: Ending
    end: Place
    route_leg: int  # the number of the edge of `vehicle.route` on which it ended
    distance: float
    time_loss: float
    waiting_time: float
    halts: int


class Observer:
    """Override what you need."""

    due = math.inf  # the simulation time at which to call `sample`

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        """A vehicle left SUMO for the continuum. SUMO counts it as vaporized."""

    def created(self, macro_vehicle: MacroVehicle) -> None:
        """A vehicle that SUMO has not read is due. It may be handed over before it departs."""

    def visited(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        """A macro vehicle was put into SUMO and taken out again at once."""

    def proxy_visited(self, lane: int, time: float) -> None:
        """The same for an occupancy proxy, which has no device and passes no detector."""

    def leg_ended(self, leg: Leg) -> None:
        """A vehicle left the continuum. If it was handed over, SUMO counts it as departed."""

    def rerouted(self, macro_vehicle: MacroVehicle, route_leg: int) -> None:
        """The route of a macro vehicle is about to be replaced from this edge on."""

    def removed(self, name: str) -> None:
        """A script has removed this vehicle, on either level."""

    def teleported(self, macro_vehicle: MacroVehicle, place: Place, cause: str) -> None:
        """A macro vehicle has waited too long. The cause is jam, yield or wrongLane."""

    def warn(self, message: str) -> None:
        """The results hold less far than the user may think."""

    def stepped(self) -> None:
        """A step of SUMO is complete, with all its hand-overs."""

    def meanwhile(self) -> None:
        """A time for work that has been put off. The continuum is moving, and must not be read."""

    def closing(self) -> None:
        """The last step is done, and everybody is still on the road."""

    def passages(self, passages: Records) -> None:
        """A batch of `records.Passage`, valid during this call only."""

    def sample(self, time: float, under_way: Records) -> None:
        """All passages that ended by `time` have been delivered. The others will be, whole."""

    def closed(self, time: float) -> None:
        """The run is over and SUMO has closed its files."""

    def finish(self, time: float) -> None:
        """Every observer has heard so. Write the output."""

    def release(self) -> None:
        """The last call, made after an error too."""
