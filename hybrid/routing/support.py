"""Whether a scenario's routing is of a kind that our router does."""

from hybrid.scenario.options import SumoOptions
from hybrid.scenario.scenario import Scenario

FAMILIES = ("weights.", "device.rerouting.", "replay-rerouting", "junction-taz")
# Every other option of those families leaves routing to SUMO, unless it has its default value.
HONOURED = frozenset(
    {
        *("weights.minor-penalty", "weights.turnaround-penalty", "weights.reversal-penalty"),
        *(
            f"device.rerouting.{name}"
            for name in (
                *("probability", "explicit", "deterministic", "period", "pre-period", "with-taz"),
                *("adaptation-weight", "adaptation-steps", "adaptation-interval", "synchronize"),
                *("threads", "output", "railsignal"),
            )
        ),
    }
)


def _is_foreign(options: SumoOptions, name: str) -> bool:
    return name.startswith(FAMILIES) and name not in HONOURED and not options.has_default(name)


def routing_obstacle(scenario: Scenario) -> str:
    """Why SUMO must find all routes, or nothing."""
    network, options = scenario.network, scenario.options
    if name := next((name for name in options.values if _is_foreign(options, name)), None):
        return f"--{name} is set"
    if scenario.elements("preference"):
        return "the scenario has routing preferences"
    shared = [edge for f, edges in network.findings.items() if f.name == "bidi" for edge in edges]
    if network.edges["is_road"][shared].any():
        return "oncoming traffic shares some lanes"
    keys = (key for key in scenario.device_keys if key.startswith("device.rerouting."))
    if key := next((key for key in sorted(keys) if key not in HONOURED), None):
        return f"a type has the parameter {key}"
    return ""
