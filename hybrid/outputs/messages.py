"""Our warnings and statistics, on the console and in the log files that SUMO was asked for."""

import gzip
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from hybrid.errors import Failures, WriteError
from hybrid.outputs.redirect import names_a_file
from hybrid.outputs.spool import Spool
from hybrid.outputs.sumo_format import Style
from hybrid.record.events import Observer
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.scenario.scenario import Scenario
from hybrid.stopping import say

CAUSES = {"jam": "jam", "yield": "yield", "wrongLane": "wrong lane"}


class Messages(Observer):
    """SUMO holds the log files while it runs, so our lines are appended afterwards."""

    def __init__(self, scenario: Scenario, folder: Path) -> None:
        self._scenario, self._options = scenario, scenario.options
        self._lines: Spool[tuple[bool, str]] = Spool(
            folder
        )  # whether it is a warning, and its text
        self._said: set[str] = set()
        self._teleports: Counter[str] = Counter()

    def warn(self, message: str) -> None:
        """Once, and even with --no-warnings, as it is about how far the results hold."""
        if message not in self._said:
            self._said.add(message)
            self._warn(message)

    def _warn(self, message: str) -> None:
        say(f"Warning: {message}", sys.stderr)
        self._lines.append((True, f"Warning: {message}"))

    def tell(self, lines: Iterable[str], on_console: bool) -> None:
        for line in lines:
            self._lines.append((False, line))
            if on_console:
                say(line, sys.stdout)

    def warn_of_findings(self) -> None:
        names = defaultdict(list)
        for treatment, what, name in sorted(self._scenario.findings):
            if treatment == "warned":
                names[what].append(name)
        for what, own in names.items():
            self.warn(f"{what[0].lower()}{what[1:]}: {', '.join(own)}")

    def teleported(self, macro_vehicle: MacroVehicle, place: Place, cause: str) -> None:
        self._teleports[cause] += 1
        most = self._options.number("aggregate-warnings")
        if not self._options.flag("no-warnings") and not 0 <= most < self._teleports.total():
            lane, time = (
                self._scenario.network.lane_ids[place.lane],
                Style(self._options).time(place.time),
            )
            self._warn(
                f"Teleporting vehicle '{macro_vehicle.id}'; waited too long ({CAUSES[cause]}),"
                f" lane='{lane}', time={time}."
            )

    def write_logs(self, failures: Failures) -> None:
        wanted = {"log": (False, True), "message-log": (False,), "error-log": (True,)}
        by_name: dict[str, set[bool]] = defaultdict(set)
        for option, kinds in wanted.items():
            by_name[self._options.text(option)].update(kinds)
        for name in filter(names_a_file, by_name):
            lines = (
                f"{text}\n".encode()
                for is_warning, text in self._lines
                if is_warning in by_name[name]
            )
            with failures.noted():
                _append(name, lines)


def _append(name: str, lines: Iterable[bytes]) -> None:
    try:
        with gzip.open(name, "ab") if name.endswith(".gz") else open(name, "ab") as file:
            file.writelines(lines)
    except OSError as error:
        raise WriteError(name, error) from error
