"""Decides whether we read the demand and find the routes, or SUMO does."""

import re
from contextlib import ExitStack
from pathlib import Path

from hybrid.coupling.demand import Takeover
from hybrid.coupling.draws import RECORDING_DEVICES
from hybrid.routing.support import routing_obstacle
from hybrid.run.request import Request
from hybrid.scenario.demand.fleet import Fleet
from hybrid.scenario.demand.store import SplitDemand
from hybrid.scenario.scenario import Scenario

LEAST_WORK = 5000  # vehicles read, below which the gain is a fraction of a second
EDGES_PER_VEHICLE = 100  # SUMO searches so many in the time that a vehicle costs otherwise
STATES = re.compile(r"load-state$|save-state\.(times|period)$")
# With these, who departs when and with what is for SUMO to decide.
DEPARTURES = re.compile(
    r"random-depart-offset|extrapolate-departpos|max-num-vehicles|insertion-checks|emergency-insert"
    r"|device\.[^.]+\.(probability|explicit|deterministic)"
)
DRAWN_BY_US = {f"device.{name}.probability" for name in (*RECORDING_DEVICES, "rerouting")}
# SUMO's router is left without work, so it need not follow the traffic.
IDLE_ROUTER = {f"device.rerouting.{name}": "0" for name in ("adaptation-interval", "period")}


class Division:
    """`changes` are for SUMO's options. `reason` says why SUMO reads all the demand, if it does."""

    def __init__(self, reason: str) -> None:
        self.takeover, self.changes, self.reason = Takeover(), dict[str, str](), reason


def divide(
    scenario: Scenario, request: Request, scripted: bool, scratch: Path, cleanup: ExitStack
) -> Division:
    options = scenario.options
    changed = [name for name in options.values if not options.has_default(name)]
    if request.demand == "sumo":
        return Division("--demand sumo is given")
    if scripted or request.gui:
        return Division("a script or a person may act on vehicles before they depart")
    if name := next(filter(STATES.match, changed), None):
        return Division(f"--{name} is set")
    unroutable = routing_obstacle(scenario)
    equipped = max(options.number("device.rerouting.probability"), 0.0)
    searching = len(scenario.network.edges) / EDGES_PER_VEHICLE
    division = Division("")
    if name := next((n for n in changed if DEPARTURES.match(n) and n not in DRAWN_BY_US), None):
        division.reason = f"--{name} is set"
    elif unroutable and equipped:
        division.reason = f"SUMO must find the routes, as {unroutable}"
    elif not all(path.is_file() for path in options.paths("route-files")):
        division.reason = "a route file can be read only once"
    else:
        fleet = Fleet(scenario)
        split = SplitDemand(scenario, fleet, not unroutable, scratch)
        cleanup.callback(split.close)
        index = split.index
        work = index.vehicles + searching * max(index.trips, equipped * index.vehicles)
        if index.obstacle or not index.vehicles:
            cause = f"SUMO must find the routes, as {unroutable}" * bool(unroutable)
            division.reason = index.obstacle or cause or "it has no ordinary vehicles"
        elif request.demand == "auto" and work < LEAST_WORK:
            return Division("it is small")
        else:
            division.changes["route-files"] = ",".join(map(str, split.files_for_sumo(scratch)))
            others = index.travellers or split.has_other_travellers
            triggers = scenario.elements("rerouter") or scenario.elements("calibrator")
            too = bool(unroutable or others or triggers or "device.rerouting.output" in options)
            division.changes |= {} if too else IDLE_ROUTER
            division.takeover = Takeover((split, fleet), not unroutable, too, not others)
            return division
    # Vehicles that SUMO has read can still be rerouted by us, once they have been macro.
    is_large = request.demand == "own" or searching > 10
    division.takeover = Takeover(routes=is_large and not unroutable)
    return division
