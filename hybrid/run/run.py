"""One hybrid run, from its request to its files."""

from collections.abc import Mapping
from contextlib import ExitStack, suppress
from time import perf_counter, strftime
from types import TracebackType
from typing import Self

from hybrid.calibration.apply import build_traffic, given_by, parameters_for, with_learnt
from hybrid.calibration.parameters import write_parameters
from hybrid.calibration.vehicle_types import TypeProber
from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.door import Door
from hybrid.coupling.levels.convert import take_loaded
from hybrid.coupling.levels.decide import Policy
from hybrid.errors import Failures, HybridError, WriteError
from hybrid.files import check_outputs
from hybrid.micro.sumo import Sumo
from hybrid.outputs.messages import Messages
from hybrid.outputs.plan import OutputPlan
from hybrid.outputs.summary import Summary, summarise, write_doubted, write_summary
from hybrid.outputs.sumo_format import Style
from hybrid.record.books import Books
from hybrid.run.displays import Displays
from hybrid.run.episodes import Episode
from hybrid.run.gauges import Gauges
from hybrid.run.levels import Levels
from hybrid.run.request import Request
from hybrid.run.states.saving import Schedule, StateWriter
from hybrid.run.takeover import ALL_MICRO, Division, divide
from hybrid.scenario.coverage import findings_in_options
from hybrid.scenario.options import SumoOptions, input_files, read_options
from hybrid.scenario.scenario import Scenario
from hybrid.scratch import scratch_folder


def refuse_conflicts(options: SumoOptions) -> None:
    for treatment, what, name in findings_in_options(options):
        if treatment == "refused":
            raise HybridError(f"{name}: {what[0].lower()}{what[1:]}; leave it out")
    if options.number("remote-port"):
        raise HybridError(
            "--remote-port: only the sumo-hybrid command takes clients over a socket; add"
            " --remote-port 0 to overrule a config"
        )


def _stamped(options: SumoOptions) -> SumoOptions:
    """SUMO and we must put the same time into the names of the outputs."""
    stamp = strftime("%Y-%m-%d-%H-%M-%S")
    affixes = [name for name in ("output-prefix", "output-suffix") if name in options]
    return options.changed({name: options.text(name).replace("TIME", stamp) for name in affixes})


class Run:
    """A context manager. Leaving it without an error writes the outputs up to that time."""

    def __init__(
        self,
        request: Request,
        started: float | None = None,
        policy: Policy | None = None,
        scripted: bool = False,
        changes: Mapping[str, str] | None = None,
        is_episode: bool = False,
    ) -> None:
        """A `scripted` run may get macro edges even if its options name none.

        The `changes` overrule SUMO's options.
        """
        started = started or perf_counter()
        options = _stamped(read_options(request.sumo_arguments)).changed(changes or {})
        self.request = request = request.with_outputs_at(Style(options).own_path)
        refuse_conflicts(options)
        own_inputs = request.params, request.replay, request.counts
        check_outputs(request.outputs, [*input_files(options), *own_inputs])
        self.scenario = scenario = Scenario(options)
        network, options = scenario.network, scenario.options
        self._parameters = parameters = parameters_for(network, request.params)
        self._levels = Levels(scenario, request, policy)
        self._episode = Episode(scenario, request) if is_episode else None
        self.end = options.number("end")
        self._most_teleports = options.number("max-num-teleports")
        self._failures = Failures()
        self.summary: Summary  # once it is closed
        with ExitStack() as stack:
            folder = stack.enter_context(scratch_folder())
            self._gauges = Gauges(scenario, request, folder)
            options = scenario.options
            is_hybrid = scripted or self._levels.uses_continuum
            plan = OutputPlan(scenario, folder, scripted) if is_hybrid else None
            self._schedule = Schedule(options) if plan else None
            self.messages = Messages(scenario, folder)
            if is_hybrid:
                self.messages.warn_of_findings()
            if plan and plan.partial:
                self.messages.warn(
                    f"these outputs cover only the micro part: {', '.join(plan.partial)}"
                )
            self._division = Division(ALL_MICRO)
            if is_hybrid:
                has_macro = self._levels.uses_continuum
                self._division = divide(scenario, request, scripted, has_macro, folder, stack)
            takeover = self._division.takeover
            # Over a socket, SUMO would log its steps beside ours.
            quiet = {"no-step-log": "true"} if request.backend == "traci" else {}
            ours = {**self._division.changes, **quiet}
            arguments = (plan.options if plan else options).changed(ours).arguments()
            self.sumo = Sumo(arguments, request.backend, request.gui)
            stack.callback(self.sumo.close)
            api = self.sumo.api
            with self.sumo.reporting_errors():
                time = api.simulation.getTime()
                traffic = build_traffic(scenario, time, request.model, parameters)
                behaviour_of = TypeProber(api, scenario).behaviour_of
                self.coordinator = Coordinator(api, scenario, traffic, behaviour_of, takeover)
                stack.callback(self.coordinator.routing.release)
                self.door = Door(self.coordinator)
                self.books = books = Books(self.coordinator)
                self._writers = plan.attach(self.coordinator, books, self.messages) if plan else []
                if plan and self._schedule and (scripted or not self._schedule.is_empty):
                    self.states = StateWriter(self.coordinator, books, plan)
                for writer in self._writers:
                    stack.callback(writer.release)
                for name, vtype in parameters.types.items():
                    self.coordinator.registry.vtypes.scale(name, vtype.speed_factor)
                    if vtype.in_sumo:
                        self.coordinator.ghosts.distrusted.add(name)
                inherited = self._episode.inherited if self._episode else None
                given = given_by(network, parameters)._replace(inherited=inherited)
                self.switcher = self._levels.start(self.coordinator, given)
                if scenario.state:
                    take_loaded(self.coordinator)
                self._displays = Displays(self.coordinator, request)
            self._cleanup = stack.pop_all()
        self.coordinator.wall.startup = perf_counter() - started

    @property
    def is_over(self) -> bool:
        if (
            self._most_teleports >= 0
            and self.coordinator.counting.all_teleports > self._most_teleports
        ):
            self.messages.warn(
                "the run ends early, as it has more teleports than --max-num-teleports"
            )
            return True
        if self.end >= 0:
            return self.coordinator.time >= self.end - 1e-6
        return self.coordinator.expected == 0

    def step(self) -> None:
        try:
            if self._schedule and not self._schedule.is_empty:
                for file in self._schedule.due(self.coordinator.time):
                    with self._failures.noted(WriteError):
                        self.states.save(file)
                self._schedule.drop_old()
            self.coordinator.step()
            self._displays.look()
            self.switcher.update()
        except self.sumo.errors as error:
            raise self.sumo.explain(error) from error

    def close(self) -> None:
        coordinator, started = self.coordinator, perf_counter()
        with self._cleanup:
            with self.sumo.reporting_errors():
                self.summary = summarise(
                    coordinator, coordinator.ghosts.reasons, self._levels.summary()
                )
                self.summary["demand_left_to_sumo"] = self._division.reason
                coordinator.close_books()
            self.sumo.close()
            for writer in self._writers:
                writer.closed(coordinator.time)
            for writer in self._writers:
                with self._failures.noted():
                    writer.finish(coordinator.time)
            if unseen := self.switcher.interest.unseen if self.request.replay is None else ():
                self.messages.warn(
                    f"--follow: no vehicle {', '.join(map(repr, sorted(unseen)))} departed"
                )
            if missed := self._schedule and self._schedule.missed:
                self.messages.warn(
                    f"--save-state.times: nothing saved, as no step began at {', '.join(missed)}"
                )
            if shortfall := self._levels.shortfall(self.summary):
                self.messages.warn(shortfall)
            self.messages.write_logs(self._failures)
            with self._failures.noted():
                self._gauges.read()
        if self._episode and self.switcher.refinement:
            self._episode.bequeath(self.switcher.refinement.knowledge.findings)
        self.summary["counts"] = self._gauges.counts
        self.summary["wall_seconds"]["output"] += perf_counter() - started
        if self.request.hybrid_output:
            with self._failures.noted():
                write_summary(self.request.hybrid_output, self.summary)
        if self.request.focus_output:
            with self._failures.noted():
                write_doubted(self.request.focus_output, self.summary)
        if self.request.params_output:
            learnt = with_learnt(self.scenario.network, self._parameters, self.switcher)
            with self._failures.noted():
                write_parameters(self.request.params_output, learnt)
        self._displays.finish(self.summary, self._gauges.totals, self._failures)
        self._failures.report()

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        if kind is None:
            self.close()
        else:
            with suppress(HybridError):  # the first error is the cause
                self._cleanup.close()
