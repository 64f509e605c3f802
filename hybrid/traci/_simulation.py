"""The simulation domain: lists of events without hand-overs, and totals over both levels."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NoReturn

from hybrid.errors import HybridError
from hybrid.files import check_outputs
from hybrid.micro.protocol import TraCIException, constants
from hybrid.record.tally import VehicleCounts
from hybrid.scenario.options import input_files
from hybrid.traci._domain import UNSET, Domain, Values
from hybrid.traci._session import Session

# For each there is a getXIDList and a getXNumber.
OUR_EVENTS = ("Loaded", "Departed", "Arrived")
SUMOS_EVENTS = (
    *("StartingTeleport", "EndingTeleport", "DepartedPerson", "ArrivedPerson"),
    *("CollidingVehicles", "EmergencyStoppingVehicles", "StopStartingVehicles"),
    *("StopEndingVehicles", "ParkingStartingVehicles", "ParkingEndingVehicles"),
)


class Simulation(Domain):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name)
        # Since the script last called for a step. Those of SUMO's last step are still with it.
        self.events: dict[str, list[str]] = defaultdict(list)
        self.events["Loaded"] += [*self._sumo.getLoadedIDList(), *session.door.upcoming]
        self._has_stepped = False
        session.before_step.append(self._keep_sumos_events)
        session.after_step.append(self._note_our_events)

    def begin_steps(self) -> None:
        self.events.clear()
        self._has_stepped = False

    def _keep_sumos_events(self) -> None:
        for event in SUMOS_EVENTS if self._has_stepped else ():
            self.events[event] += getattr(self._sumo, f"get{event}IDList")()
        self._has_stepped = True

    def _note_our_events(self) -> None:
        record, events = self._record, self.events
        events["Loaded"] += record.loaded
        events["Departed"] += record.departed
        events["Arrived"] += record.arrived
        # A teleport in the continuum takes no time.
        events["StartingTeleport"] += record.teleported
        events["EndingTeleport"] += record.teleported

    def _listed(self, event: str) -> tuple[str, ...]:
        is_news = self._has_stepped and event in SUMOS_EVENTS
        latest = getattr(self._sumo, f"get{event}IDList")() if is_news else ()
        return (*self.events[event], *latest)

    def _forward(self, method: str, sumos: Callable[..., Any]) -> Callable[..., Any]:
        event = method.removeprefix("get").removesuffix("IDList").removesuffix("Number")
        if event not in OUR_EVENTS + SUMOS_EVENTS:
            return sumos
        if method.endswith("Number"):
            return lambda: len(self._listed(event))
        return lambda: self._listed(event)

    def step(self, time: float = 0.0) -> None:
        self._session.step_with_listeners(time)

    def getMinExpectedNumber(self) -> int:
        return self._record.expected

    def setScale(self, scale: float) -> None:
        self._sumo.setScale(scale)
        self._door.set_scale(scale)

    def findRoute(self, *arguments: Any) -> Any:
        self._door.wake_router()
        return self._sumo.findRoute(*arguments)

    def getPendingVehicles(self) -> tuple[str, ...]:
        ours = [macro_vehicle.id for macro_vehicle in self._session.view.waiting()]
        return (*ours, *self._sumo.getPendingVehicles())

    def clearPending(self, route: str = "") -> None:
        vehicles = self._session.domains["vehicle"]
        for name in self.getPendingVehicles():
            if not route or vehicles.getRouteID(name) == route:
                vehicles.remove(name)

    def getParameter(self, name: str, key: str) -> str:
        if name or not self._session.has_been_hybrid:
            return str(self._sumo.getParameter(name, key))
        if key.startswith("device.tripinfo."):
            raise TraCIException(
                f"SUMO's '{key}' counts each stay in the focus as a trip: read --tripinfo-output"
                " after the run."
            )
        if key.startswith("stats.teleports."):
            teleports, cause = self._record.counting.teleports, key.rpartition(".")[2]
            ours = teleports.total() if cause == "total" else teleports[cause]
            return str(int(self._sumo.getParameter("", key)) + ours)
        if (count := key.removeprefix("stats.vehicles.")) in VehicleCounts._fields and count != key:
            return str(getattr(self._session.run.books.tally.counts(), count))
        return str(self._sumo.getParameter(name, key))

    def getParameterWithKey(self, name: str, key: str) -> tuple[str, str]:
        return key, self.getParameter(name, key)

    def saveState(self, file: str) -> None:
        try:
            check_outputs(
                [Path(file)],
                input_files(self._record.scenario.options.changed({"load-state": ""})),
            )
            self._session.run.states.save(Path(file))
        except HybridError as error:
            raise TraCIException(str(error)) from None

    def loadState(self, file: str) -> None:
        self._session.load_state(file)

    def executeMove(self) -> NoReturn:
        raise TraCIException("The continuum has no half steps: call simulationStep alone.")

    def subscribe(  # type: ignore[override]
        self,
        variables: Sequence[int] = (constants.VAR_DEPARTED_VEHICLES_IDS,),
        begin: float = UNSET,
        end: float = UNSET,
        parameters: Values | None = None,
    ) -> None:
        super().subscribe("", variables, begin, end, parameters)
