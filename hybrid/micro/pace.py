"""Lets SUMO fall behind while it has nobody to move, and then take many steps in one call."""

from hybrid.micro.api import SumoApi

MOST_STEPS = 600  # in one call


class Pace:
    """`time` is where SUMO is, or would be."""

    def __init__(self, api: SumoApi, step: float) -> None:
        self._api, self._step = api, step
        self.time: float = api.simulation.getTime()
        self.may_lag = False  # if nobody can get into SUMO but through `catch_up`
        self._is_idle, self._behind = False, 0

    def skip(self) -> bool:
        """Count a step as done, if SUMO has nothing to do in it."""
        if not self._is_idle or self._behind >= MOST_STEPS:
            return False
        self.time, self._behind = round(self.time + self._step, 3), self._behind + 1
        return True

    def step(self) -> None:
        if self._behind:
            self.catch_up()
        self._api.simulationStep()
        self.time = self._api.simulation.getTime()
        self._is_idle = self.may_lag and not self._api.simulation.getMinExpectedNumber()

    def catch_up(self) -> None:
        """Call before giving SUMO a vehicle, or asking it for anything that depends on the time."""
        if self._behind:
            self._api.simulationStep(self.time)
        self._is_idle, self._behind = False, 0
