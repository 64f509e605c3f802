"""From the options of a run to its levels: where they start, and what may change them."""

from pathlib import Path

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.levels import verdict
from hybrid.coupling.levels.corrections import FACTORS, IN_SUMO, from_learnt
from hybrid.coupling.levels.decide import AutoPolicy, Policy
from hybrid.coupling.levels.interest import Interest, parse_window
from hybrid.coupling.levels.pins import find_pins
from hybrid.coupling.levels.places import Places
from hybrid.coupling.levels.refinement import Checking, Given
from hybrid.coupling.levels.switcher import Automatic, Switch, Switcher
from hybrid.errors import HybridError
from hybrid.outputs.summary import read_summary
from hybrid.record.levels import Correction, LevelsSummary
from hybrid.run.request import TOLERANCE, Request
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
        self._automatic = self._automatic_for(policy)
        self._start = self._wanted & (not (self._automatic and self._automatic.policy))
        if self._automatic and self._automatic.policy and scenario.state and scenario.state.net:
            self._start = self._wanted & np.isin(self._network.edge_ids, scenario.state.macro_edges)
        self._corrections: list[Correction] = []
        self._script = None if request.replay is None else self._read_replay(request.replay)

    def _automatic_for(self, policy: Policy | None) -> Automatic | None:
        request, cap = self._request, self._request.micro_share
        has_selection = request.focus is not None or request.macro is not None
        is_own = policy is None and bool(request.switch or not has_selection)
        if is_own:
            policy = AutoPolicy(request.switch_dwell, request.switch_margin, request.switch_spacing)
        checking = None
        if (is_own or request.tolerance or cap) and cap != 0:
            dwell, margin = request.switch_dwell, request.switch_margin
            checking = Checking(request.tolerance or TOLERANCE, cap or 1.0, dwell, margin)
        if policy is None and request.tolerance is None:
            if cap is not None:
                raise HybridError(
                    "--micro-share: beside a selection, it needs --switch auto or --tolerance"
                )
            return None
        is_timed, fewest = request.switch == "timed", is_own / request.switch_spacing
        return Automatic(policy, self._wanted, request.switch_interval, checking, is_timed, fewest)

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
                Switch(
                    float(s["time"]),
                    list(s["edges"]),
                    s["to"],
                    str(s["reason"]),
                    s.get("junctions", ()),
                    bool(s.get("with_next")),
                )
                for s in summary["switches"]
            ]
            self._corrections = [*map(self._checked, summary.get("corrections", ()))]
            if learnt := summary.get("learnt"):
                self._corrections = from_learnt(learnt, Places(self._network), list(index))
            junctions = set(self._network.junction_ids)
            for switch in script:
                fits = index.keys() >= set(switch.edges) and junctions >= set(switch.junctions)
                if switch.to not in ("micro", "macro") or not fits:
                    raise ValueError(f"the switch at time {switch.time:g} fits no edge or level")
        except (AttributeError, KeyError, TypeError, ValueError) as error:
            cause = f"{error} is missing" if isinstance(error, KeyError) else error
            raise HybridError(f"{path}: cannot replay this summary: {cause}") from error
        return script

    def _checked(self, entry: Correction) -> Correction:
        time, edges = float(entry["time"]), entry.get("edges", ())
        names = FACTORS if edges else (FACTORS[0], IN_SUMO)
        fits = self._network.edge_index.keys() >= set(edges) and entry["factor"] in names
        if not (
            fits and 0 < entry["value"] < np.inf and {*map(type, entry.get("types", ()))} <= {str}
        ):
            raise ValueError(f"the correction at time {time:g} fits no edge or factor")
        return entry | {"time": time}

    @property
    def uses_continuum(self) -> bool:
        return bool((self._wanted | self._start)[self._possible].any() or self._script)

    def start(self, coordinator: Coordinator, given: Given) -> Switcher:
        request = self._request
        interest = Interest(coordinator, self._windows, self._followed, request.follow_radius)
        self._coordinator = coordinator
        self._switcher = switcher = Switcher(
            coordinator, self._start, self._possible, interest, given
        )
        if self._script is not None:
            switcher.replay(self._script, self._corrections)
        elif self._automatic:
            switcher.automate(self._automatic)
        switcher.update()
        return switcher

    def summary(self) -> LevelsSummary:
        names, switcher = self._network.edge_ids, self._switcher
        refinement = switcher.refinement
        pinned = {names[edge]: why for edge, why in self._pins.items() if self._wanted[edge]}
        for edge in np.flatnonzero(switcher.macro & ~self._coordinator.sections.macro).tolist():
            pinned[names[edge]] = "too short to hold a boundary"
        error, counting = None, self._coordinator.counting
        if self._script is None and self._automatic and self._automatic.checking:
            driven = counting.arrived + counting.in_sumo + self._coordinator.macro.driving
            error = verdict.trip_time_error(refinement, switcher.corrections, self._network, driven)
        mostly_macro = 2 * self._start.sum() > len(names)
        return {
            "net": self._network.fingerprint,
            "start": {
                "edges": [names[edge] for edge in np.flatnonzero(self._start != mostly_macro)],
                "others": "macro" if mostly_macro else "micro",
            },
            "followed": self._followed,
            "switches": [switch.as_logged() for switch in switcher.log],
            "pinned": pinned,
            "doubted": verdict.doubted(refinement, self._network) if refinement else [],
            "learnt": [],
            "corrections": switcher.corrections.log,
            "trip_time_error": error,
            "prices": switcher.meter.prices() if switcher.meter else {},
        }

    def shortfall(self, summary: LevelsSummary) -> str:
        """A warning, if the cap has kept the run from its tolerance."""
        refinement, error = self._switcher.refinement, summary.get("trip_time_error")
        if not (error and refinement and refinement.checking and refinement.was_capped):
            return ""
        tolerance, cap = refinement.checking[:2]
        if max(-error["low"], error["high"]) <= 100 * tolerance:
            return ""
        return f"--micro-share {cap:g} has kept the run from its tolerance of {tolerance:.0%}"
