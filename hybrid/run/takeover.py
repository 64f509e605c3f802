"""Decides whether we read the demand and find the routes, or SUMO does."""

import re
from contextlib import ExitStack
from pathlib import Path

from hybrid.coupling.demand.departures import Takeover
from hybrid.coupling.demand.draws import RECORDING_DEVICES
from hybrid.routing.support import routing_obstacle
from hybrid.run.request import Request
from hybrid.scenario.demand.fleet import Fleet
from hybrid.scenario.demand.store import SplitDemand
from hybrid.scenario.scenario import Scenario

# With these, who departs when and with what is for SUMO to decide.
DEPARTURES = re.compile(
    r"load-state\.offset|save-state\.rng|random-depart-offset|extrapolate-departpos|max-num-vehicles"
    r"|insertion-checks|emergency-insert|device\.[^.]+\.(probability|explicit|deterministic)"
)
ALL_MICRO = "all of the net is micro"
DRAWN_BY_US = {f"device.{name}.probability" for name in (*RECORDING_DEVICES, "rerouting")}
# SUMO's router is left without work, so it need not follow the traffic.
IDLE_ROUTER = {f"device.rerouting.{name}": "0" for name in ("adaptation-interval", "period")}


class Division:
    """`changes` are for SUMO's options. `reason` says why SUMO reads all the demand, if it does."""

    def __init__(self, reason: str) -> None:
        self.takeover, self.changes, self.reason = Takeover(), dict[str, str](), reason


def divide(
    scenario: Scenario,
    request: Request,
    scripted: bool,
    has_macro: bool,
    scratch: Path,
    cleanup: ExitStack,
) -> Division:
    options, unroutable = scenario.options, routing_obstacle(scenario)
    division = Division(_why_sumo_reads(scenario, request, unroutable) if has_macro else ALL_MICRO)
    if not division.reason:
        fleet = Fleet(scenario)
        split = SplitDemand(scenario, fleet, not unroutable, scratch)
        cleanup.callback(split.close)
        index = split.index
        if index.obstacle or not index.vehicles:
            cause = f"SUMO must find the routes, as {unroutable}" * bool(unroutable)
            division.reason = index.obstacle or cause or "it has no ordinary vehicles"
        else:
            division.changes["route-files"] = ",".join(map(str, split.files_for_sumo(scratch)))
            others = index.travellers or split.has_other_travellers or scenario.state
            triggers = scenario.elements("rerouter") or scenario.elements("calibrator")
            too = bool(unroutable or others or triggers or "device.rerouting.output" in options)
            division.changes |= {} if too or scripted else IDLE_ROUTER
            division.takeover = Takeover((split, fleet), too, not others, scripted)
    scales = options.number("scale"), *(t.get("scale", 1) for t in scenario.elements("vType"))
    if any(float(scale) % 1 for scale in scales) and not division.takeover.is_whole:
        # SUMO picks whom to drop or double by its count of vehicles, which every hand-over raises.
        division.changes["route-steps"] = "0"
    return division


def _why_sumo_reads(scenario: Scenario, request: Request, unroutable: str) -> str:
    options = scenario.options
    changed = [name for name in options.values if not options.has_default(name)]
    if request.demand == "sumo":
        return "--demand sumo is given"
    if request.gui:
        return "a person may act on vehicles before they depart"
    if scenario.state and scenario.state.has_dice:
        return "the loaded state holds SUMO's random numbers"
    for name in changed:
        if DEPARTURES.match(name) and name not in DRAWN_BY_US:
            return f"--{name} is set"
    if unroutable and options.number("device.rerouting.probability") > 0:
        return f"SUMO must find the routes, as {unroutable}"
    if not all(path.is_file() for path in options.paths("route-files")):
        return "a route file can be read only once"
    return ""
