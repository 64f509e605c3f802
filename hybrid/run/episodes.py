"""Lets a script's later episodes start from what the checks found in its first.

They all start from the same, so the order of the later ones changes nothing. An episode that
repeats the first starts from nothing, as that did, and so gives the same results.
"""

from dataclasses import replace
from pathlib import Path

from hybrid.cache import digest, file_digest
from hybrid.coupling.levels.knowledge import Findings
from hybrid.run.request import Request
from hybrid.scenario.scenario import Scenario

OF_ONE_EPISODE = ("seed", "random", "begin", "end", "load-state", "route-files", "scale")

_first: dict[str, tuple[str, Findings]] = {}  # of the last scenario alone, as they may be large


class Episode:
    def __init__(self, scenario: Scenario, request: Request) -> None:
        values = {k: v for k, v in scenario.options.values.items() if "output" not in k}
        self._own = digest([values.pop(name, None) for name in OF_ONE_EPISODE])
        ours = replace(request.with_outputs_at(lambda _: Path()), sumo_arguments=())
        parameters = request.params and file_digest(request.params)
        self._key = digest(scenario.network.fingerprint, sorted(values.items()), ours, parameters)
        first, findings = _first.get(self._key, ("", None))
        is_repeat = first == self._own and not scenario.options.flag("random")
        self.inherited = None if is_repeat else findings

    def bequeath(self, findings: Findings) -> None:
        if self._key not in _first and findings.checks.any():
            _first.clear()
            _first[self._key] = self._own, findings
