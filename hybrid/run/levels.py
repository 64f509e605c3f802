"""From the options of a run to its levels: where they start, and what may change them."""

from pathlib import Path

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.pins import find_pins
from hybrid.coupling.switching.decide import AutoPolicy, Policy
from hybrid.coupling.switching.interest import Interest, parse_window
from hybrid.coupling.switching.switcher import Switch, Switcher
from hybrid.errors import HybridError
from hybrid.outputs.summary import LevelsSummary, read_summary
from hybrid.run.request import Request
from hybrid.scenario.scenario import Scenario
from hybrid.scenario.selection import EdgeMask, select


class Levels:
    """Checks all input when made, before SUMO starts."""

    def __init__(self, scenario: Scenario, request: Request, policy: Policy | None) -> None:
        self._network, self._request = scenario.network, request
        self._pins = find_pins(scenario)
        self._possible = self._network.edges["is_road"].copy()
        self._possible[list(self._pins)] = False
        self._windows = [parse_window(self._network, text) for text in request.focus_during]
        self._followed = [name for names in request.follow for name in names.split(",")]
        self._wanted = self._selected()
        self._policy, self._fewest = policy, 0.0
        if not policy and (request.switch or (request.focus is None and request.macro is None)):
            thresholds = request.switch_dwell, request.switch_margin, request.switch_spacing
            self._policy = AutoPolicy(*thresholds)
            self._fewest = 1 / request.switch_spacing
        self._start = self._wanted & (self._policy is None)
        if self._policy and scenario.state and scenario.state.net:
            self._start = self._wanted & np.isin(self._network.edge_ids, scenario.state.macro_edges)
        self._script = None if request.replay is None else self._read_replay(request.replay)

    def _selected(self) -> EdgeMask:
        """The edges that are, or with a policy may become, macro."""
        network, request = self._network, self._request
        focus = select(network, "none" if request.focus is None else request.focus)
        if request.macro is None:
            return ~focus
        macro = select(network, request.macro)
        if (focus & macro).any():
            name = network.edge_ids[int(np.argmax(focus & macro))]
            raise HybridError(f"the edge {name!r} is in both --focus and --macro")
        return macro

    def _read_replay(self, path: Path) -> list[Switch]:
        summary, index = read_summary(path), self._network.edge_index
        if summary.get("net") != self._network.fingerprint:
            raise HybridError(f"{path}: that run was on another net")
        try:
            start = summary["start"]
            self._start = np.full(len(index), start["others"] == "macro")
            self._start[[index[name] for name in start["edges"]]] = start["others"] != "macro"
            self._followed = [str(name) for name in summary["followed"]]
            script = [
                Switch(float(s["time"]), list(s["edges"]), s["to"], str(s["reason"]))
                for s in summary["switches"]
            ]
            for switch in script:
                if switch.to not in ("micro", "macro") or not index.keys() >= set(switch.edges):
                    raise ValueError(f"the switch at time {switch.time:g} fits no edge or level")
        except (KeyError, TypeError, ValueError) as error:
            cause = f"{error} is missing" if isinstance(error, KeyError) else error
            raise HybridError(f"{path}: cannot replay this summary: {cause}") from error
        return script

    @property
    def uses_continuum(self) -> bool:
        return bool((self._wanted | self._start)[self._possible].any() or self._script)

    def start(self, coordinator: Coordinator) -> Switcher:
        request = self._request
        interest = Interest(coordinator, self._windows, self._followed, request.follow_radius)
        self._coordinator = coordinator
        self._switcher = switcher = Switcher(coordinator, self._start, self._possible, interest)
        if self._script is not None:
            switcher.replay(self._script)
        elif self._policy:
            switcher.use_policy(self._policy, request.switch_interval, self._wanted, self._fewest)
        switcher.update()
        return switcher

    def summary(self) -> LevelsSummary:
        names, switcher = self._network.edge_ids, self._switcher
        pinned = {names[edge]: why for edge, why in self._pins.items() if self._wanted[edge]}
        for edge in np.flatnonzero(switcher.macro & ~self._coordinator.sections.macro).tolist():
            pinned[names[edge]] = "too short to hold a boundary"
        mostly_macro = 2 * self._start.sum() > len(names)
        return {
            "net": self._network.fingerprint,
            "start": {
                "edges": [names[edge] for edge in np.flatnonzero(self._start != mostly_macro)],
                "others": "macro" if mostly_macro else "micro",
            },
            "followed": self._followed,
            "switches": [switch._asdict() for switch in switcher.log],
            "pinned": pinned,
        }
