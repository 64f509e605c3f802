"""What shows a run to people: the recorded field, the report, and sumo-gui's colours."""

from collections.abc import Mapping
from time import perf_counter

from hybrid.coupling.coordinator import Coordinator
from hybrid.errors import Failures
from hybrid.outputs.edge_totals import EdgeTotal
from hybrid.outputs.report.field import write_field
from hybrid.outputs.report.gui import Painter
from hybrid.outputs.report.recorder import Recorder
from hybrid.outputs.summary import Summary
from hybrid.run.request import Request


class Displays:
    """These are no observers: sampling one makes the continuum book its vehicles' passages."""

    def __init__(self, coordinator: Coordinator, request: Request) -> None:
        self._coordinator, self._request = coordinator, request
        self._recorder = Recorder(coordinator) if request.report or request.field_output else None
        painter = Painter(coordinator) if request.gui else None
        for name in coordinator.scenario.network.signal_ids if request.gui else ():
            coordinator.signals.touch(name)  # a click can change its program
        self._watchers = [watcher for watcher in (self._recorder, painter) if watcher]

    def look(self) -> None:
        if self._watchers and self._coordinator.is_between_macro_steps:
            started = perf_counter()
            for watcher in self._watchers:
                watcher.look()
            self._coordinator.wall.output += perf_counter() - started

    def finish(
        self, summary: Summary, totals: Mapping[str, EdgeTotal] | None, failures: Failures
    ) -> None:
        if self._recorder is None:
            return
        field = self._recorder.field(dict(summary), totals)
        if self._request.field_output:
            with failures.noted():
                write_field(self._request.field_output, field)
        if self._request.report:
            from hybrid.outputs.report.page import write_report

            with failures.noted():
                write_report(self._request.report, field, [])
