"""The time and the delay of all trips, finished or not."""

from typing import TypedDict

from hybrid.record.events import Leg, Observer
from hybrid.record.run_record import RunRecord


class Trips(TypedDict):
    count: int  # of those that were due to depart
    seconds: float  # on the road and waiting to depart
    delay: float  # s: SUMO's time loss, and the wait to depart


class TripClock(Observer):
    """SUMO forgets a vehicle's time loss when it arrives, so its part is sampled."""

    def __init__(self, run: RunRecord) -> None:
        self._run, self._looked = run, run.time
        self._waited = self._lost = 0.0
        self.trips = Trips(count=0, seconds=0.0, delay=0.0)

    def _waiting(self) -> int:
        in_sumo = self._run.api.simulation.getParameter("", "stats.vehicles.waiting")
        return int(in_sumo) + self._run.macro.waiting

    def look(self) -> None:
        vehicle = self._run.api.vehicle
        seconds, self._looked = self._run.time - self._looked, self._run.time
        self._waited += seconds * self._waiting()
        for name in vehicle.getIDList():
            speed, desired = vehicle.getSpeed(name), vehicle.getAllowedSpeed(name)
            if speed < desired and (speed > 0 or not vehicle.isStopped(name)):
                self._lost += seconds * (1 - speed / desired)

    def leg_ended(self, leg: Leg) -> None:
        self._lost += leg.time_loss
        self.trips["delay"] = self._lost + self._waited

    def closing(self) -> None:
        counts, counting = self._run.counts(), self._run.counting
        self.trips = Trips(
            count=counts.arrived + counts.micro + counts.macro + self._waiting(),
            seconds=counting.micro_seconds + counting.macro_seconds + self._waited,
            delay=self._lost + self._waited,
        )
