"""One simulation, as `traci.getConnection` returns it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hybrid.micro.protocol import TEMPLATES, FatalTraCIError, StepManager, TraCIException
from hybrid.micro.sumo import Sumo
from hybrid.run.request import Request, parse_request
from hybrid.run.run import Run
from hybrid.scenario.options import value_in
from hybrid.scratch import scratch_folder
from hybrid.traci._controls import Calibrators, MeanData, Routes, TrafficLights, Types
from hybrid.traci._detectors import EntryExits, InductionLoops, LaneAreas
from hybrid.traci._domain import Domain
from hybrid.traci._facade import Facade, guarded
from hybrid.traci._resuming import Resumption
from hybrid.traci._roads import Edges, Lanes
from hybrid.traci._session import Session
from hybrid.traci._simulation import Simulation
from hybrid.traci._vehicle_commands import Vehicles

# Nothing in the other domains depends on where the vehicles are.
SPECIAL: dict[str, type[Domain]] = {
    "calibrator": Calibrators,
    "edge": Edges,
    "inductionloop": InductionLoops,
    "lane": Lanes,
    "lanearea": LaneAreas,
    "meandata": MeanData,
    "multientryexit": EntryExits,
    "route": Routes,
    "simulation": Simulation,
    "trafficlight": TrafficLights,
    "vehicle": Vehicles,
    "vehicletype": Types,
}
AFFIXES = "output-prefix", "output-suffix"
SOCKET_OPTIONS = {"--remote-port": 0, "--num-clients": 1}  # with SUMO's defaults


def _without_socket(words: Sequence[str]) -> list[str]:
    kept = [
        word
        for before, word in zip(["", *words], words, strict=False)
        if before not in SOCKET_OPTIONS and word.partition("=")[0] not in SOCKET_OPTIONS
    ]
    # The config may set them too.
    return [*kept, *(f"{option}={default}" for option, default in SOCKET_OPTIONS.items())]


class Connection:
    """Has the domains as attributes: `connection.vehicle`, `connection.lane` and so on."""

    def __init__(
        self,
        arguments: Sequence[str] | Request,
        gui: bool,
        label: str,
        on_close: Callable[[], object],
        is_served: bool = False,
    ) -> None:
        """If it `is_served`, the options about the socket are the server's, and are passed over."""
        self._is_served = is_served
        self._gui, self._label, self._on_close = gui, label, on_close
        self._listeners = StepManager()
        self._session: Session | None = guarded(self._start, arguments)
        for name in TEMPLATES:
            setattr(self, name, Facade(name, lambda: self.session))

    if TYPE_CHECKING:

        def __getattr__(self, domain: str) -> Any: ...

    def _start(self, arguments: Sequence[str] | Request) -> Session:
        request = arguments if isinstance(arguments, Request) else parse_request(arguments)
        if self._is_served:
            request = replace(request, sumo_arguments=_without_socket(request.sumo_arguments))
        else:
            for option in SOCKET_OPTIONS:
                if value_in(request.sumo_arguments, [option]) is not None:
                    raise TraCIException(f"hybrid.traci is SUMO's only client: leave out {option}.")
        self._request, self._episodes = replace(request, gui=request.gui or self._gui), 1
        session = self._new_session({})
        self._affixes = {name: session.run.scenario.options.text(name) for name in AFFIXES}
        return session

    def _new_session(self, changes: dict[str, str]) -> Session:
        request = replace(self._request, backend="traci") if Sumo.libsumo_in_use else self._request
        run = Run(request, scripted=True, changes=changes, is_episode=True)
        session = Session(run, self.simulationStep, self._load_state)
        for name in TEMPLATES:
            session.domains[name] = SPECIAL.get(name, Domain)(session, name)
        return session

    @property
    def is_open(self) -> bool:
        return self._session is not None

    @property
    def session(self) -> Session:
        if self._session is None:
            raise FatalTraCIError("Connection already closed.")
        return self._session

    def _detach(self) -> Session:
        session, self._session = self.session, None
        session.view.look_again()
        return session

    def simulationStep(self, step: float = 0.0) -> None:
        """One step, or all steps up to the time `step`."""
        guarded(self.session.advance, step)
        self._listeners.manageStepListeners(step)

    def load(self, args: Sequence[str]) -> None:
        """End this run, writing its outputs, and start another."""
        session = self._detach()
        try:
            guarded(session.run.close)
            self._session = guarded(self._start, [str(word) for word in args])
        finally:
            if self._session is None:
                self._on_close()

    def _load_state(self, file: str) -> None:
        """Time may go back, so the outputs of what follows are files of their own."""
        earlier = self.session
        with scratch_folder() as folder:
            resumption = Resumption(earlier, Path(file), folder)
            self._detach()
            try:
                if earlier.record.time > earlier.run.scenario.options.number("begin") + 1e-6:
                    self._episodes += 1
                    guarded(earlier.run.close)
                else:
                    earlier.run.__exit__(FatalTraCIError, None, None)
                affixes = dict(self._affixes)
                affixes["output-suffix"] += f"-{self._episodes}" * (self._episodes > 1)
                changes = resumption.options | {k: text for k, text in affixes.items() if text}
                self._session = guarded(self._new_session, changes)
            finally:
                if self._session is None:
                    self._on_close()
        resumption.repeat_changes(self.session)

    def close(self, wait: bool = True) -> None:
        if self._session is None:
            return
        try:
            for listener in list(self._listeners._stepListeners):
                self.removeStepListener(listener)
        finally:
            session = self._detach()
            self._on_close()
            guarded(session.run.close)

    def abandon(self) -> None:
        """End a run that has failed, and leave earlier outputs as they are."""
        if self._session:
            session = self._detach()
            self._on_close()
            session.run.__exit__(FatalTraCIError, None, None)

    def addStepListener(self, listener: Any) -> int | None:
        number: int | None = self._listeners.addStepListener(listener)
        return number

    def removeStepListener(self, listenerID: int) -> bool:
        return bool(self._listeners.removeStepListener(listenerID))

    def getLabel(self) -> str:
        return self._label

    def getVersion(self) -> tuple[int, str]:
        number, name = guarded(self.session.api.getVersion)
        return number, name

    def hasGUI(self) -> bool:
        return self.session.run.request.gui

    def setOrder(self, order: int) -> None:
        """There is only one client, so its order changes nothing."""
