"""What a scenario may ask for that a hybrid run cannot give, or gives in the micro part only."""

from hybrid.errors import HybridError
from hybrid.network.options import SumoOptions
from hybrid.network.scenario import Scenario

OPTIONS = (
    *("max-num-vehicles", "ignore-junction-blocker", "time-to-teleport.highways"),
    *("time-to-teleport.disconnected", "time-to-teleport.remove", "time-to-teleport.ride"),
)
NO_EFFECT = ("0", "-1", "false")


def refuse_conflicts(options: SumoOptions) -> None:
    for name in ("mesosim", "meso-ltm"):
        if options.flag(name):
            raise HybridError(f"--{name}: the focus must run microscopically; leave it out")
    if options.number("remote-port"):
        raise HybridError(
            "--remote-port: a hybrid run takes no TraCI client over a socket; in a script,"
            " use `import hybrid.traci as traci`"
        )


def micro_only_settings(scenario: Scenario) -> list[str]:
    options = scenario.options
    found = [f"--{name}" for name in OPTIONS if options.values.get(name, "0") not in NO_EFFECT]
    attributes = {key for element in scenario.elements("vType") for key in element.attrib}
    found += sorted(key for key in attributes if key.startswith("jm") or key == "impatience")
    if any(rules.arrival_lane not in ("", "current") for rules in scenario.distinct_rules):
        found.append("arrivalLane")
    if any(rules.arrival_speed not in ("", "current") for rules in scenario.distinct_rules):
        found.append("arrivalSpeed")
    return found
