"""What the domains of one connection share, and the step that keeps it current."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from hybrid.jit import Floats
from hybrid.micro.emissions import POLLUTANTS
from hybrid.record.engines import EmissionModels
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicle_view import Frame, VehicleView
from hybrid.run.run import Run
from hybrid.scenario.selection import Proximity
from hybrid.traci._detail import Detail

EMISSION_GETTERS = (
    *(f"get{name}Emission" for name in POLLUTANTS[:-2]),
    *("getFuelConsumption", "getElectricityConsumption"),
)
READING = ("get", "is", "could", "wants", "subscribe")


class Session:
    def __init__(
        self,
        run: Run,
        step_with_listeners: Callable[[float], None],
        load_state: Callable[[str], None],
    ) -> None:
        self.run, self.step_with_listeners, self.load_state = run, step_with_listeners, load_state
        self.record: RunRecord = run.coordinator
        self.api, self.network, self.door = self.record.api, run.scenario.network, run.door
        self.view = VehicleView(self.record)
        self.journeys, self.waiting = run.books.journeys, run.books.waiting
        self.driving = run.books.driving
        self.detail = Detail(run, self.view)
        # The script's changes to the net, which outlast the loading of a state, by what they set.
        self.changes: dict[str, tuple[str, str, tuple[Any, ...]]] = {}
        self.domains: dict[str, Any] = {}
        self._positions: dict[str, tuple[float, float]] = {}
        self._positions_as_of: object = None
        self._rates: tuple[Frame, Floats] | None = None
        # What the domains want called before and after each of SUMO's steps.
        self.before_step: list[Callable[[], None]] = [run.door.apply_changed_types]
        self.after_step: list[Callable[[], None]] = []

    def advance(self, until: float) -> None:
        record = self.record
        until = until or record.time + record.timing.sumo_step
        self.domains["simulation"].begin_steps()
        while record.time < until - 1e-6:
            for prepare in self.before_step:
                prepare()
            self.run.step()
            self.view.look_again()
            for name in record.arrived:
                self.forget(name)
            for conclude in self.after_step:
                conclude()
            self.detail.update()
        for domain in self.domains.values():
            domain.refresh_subscriptions()

    def call(self, domain: str, method: str, *arguments: Any) -> Any:
        """Any call of the script's."""
        log = self.run.switcher.log
        switches = len(log)
        if domain == "vehicle" and arguments and str(arguments[0]) in self.door.upcoming:
            self.door.send_early(arguments[0])
            self.view.look_again()
        answer = getattr(self.domains[domain], method)(*arguments)
        if len(log) > switches and method.startswith(READING):
            self.run.messages.warn(
                f"{domain}.{method.removesuffix('_by_id')} needs SUMO's own vehicles, so it turns"
                " places micro and changes the run"
            )
        return answer

    def remember(self, domain: str, method: str, arguments: tuple[Any, ...]) -> None:
        """A later call takes the place of one that differs only in the value that it sets."""
        has_key = method in ("setParameter", "copy")
        key = repr((domain, method, arguments[:2] if has_key else arguments[:1] + arguments[2:]))
        if method == "setProgramLogic":
            key += arguments[1].programID
        self.changes.pop(key, None)
        self.changes[key] = domain, method, arguments

    def forget(self, name: str) -> None:
        """A vehicle has left for good."""
        for book in (self.journeys, self.waiting, self.detail):
            book.forget(name)
        self.domains["vehicle"].drop_subscriptions(name)

    @property
    def has_been_hybrid(self) -> bool:
        return self.record.registry.handovers + self.record.counting.read_by_us > 0

    @cached_property
    def _models(self) -> EmissionModels:
        return EmissionModels(self.record, self.driving)

    def emissions(self, frame: Frame, method: str) -> Floats:
        """By row, what the getter of this name gives."""
        if not self._rates or self._rates[0] is not frame:
            columns = (frame.cars[name].copy() for name in ("slot", "vtype", "lane", "pos"))
            self._rates = frame, self._models.rates(*columns)
        return self._rates[1][:, EMISSION_GETTERS.index(method)]

    @cached_property
    def proximity(self) -> Proximity:
        return Proximity(self.network)

    def sumo_positions(self) -> dict[str, tuple[float, float]]:
        """Of the vehicles that SUMO has. Many context subscriptions share one look."""
        state = self.record.time, self.record.registry.handovers
        names = self.api.vehicle.getIDList()
        if self._positions_as_of != (state, names):
            self._positions = {name: self.api.vehicle.getPosition(name) for name in names}
            self._positions_as_of = state, names
        return self._positions
