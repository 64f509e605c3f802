"""The vehicle types whose vehicles we can draw as SUMO would."""

import xml.etree.ElementTree as ET
from contextlib import suppress
from functools import reduce
from operator import or_
from typing import NamedTuple

from hybrid.scenario.coverage import findings_in
from hybrid.scenario.demand.chance import Stream, normal
from hybrid.scenario.demand.entries import DEFAULT_TYPE, Choice
from hybrid.scenario.net import CLASS_BITS, ROAD_CLASSES
from hybrid.scenario.scenario import MODEL_KEYS, Scenario
from hybrid.scenario.vehicle_types import desired_speed, factor_bounds

TRIES = 1000  # to draw a factor within its bounds


class Driver(NamedTuple):
    """What TraCI does not tell of a type."""

    least_factor: float
    most_factor: float
    desired_speed: float  # m/s, before the speed factor


def _driver(vtype: ET.Element) -> Driver:
    """Raises a ValueError unless the type is an ordinary one."""
    keys = (parameter.get("key", "") for parameter in vtype.iterfind("param"))
    if (
        vtype.get("vClass", "passenger") not in ROAD_CLASSES
        or float(vtype.get("scale", 1)) != 1
        or any(key.startswith(MODEL_KEYS) for key in keys)
        or any(one.treatment == "vehicle" for one in findings_in("vType", vtype.attrib))
    ):
        raise ValueError(vtype.get("id"))
    return Driver(*factor_bounds(vtype), desired_speed(vtype))


def draw_factor(stream: Stream, mean: float, deviation: float, driver: Driver) -> float:
    if deviation <= 0:
        return mean
    for _ in range(TRIES):
        factor = normal(stream, mean, deviation)
        if driver.least_factor <= factor <= driver.most_factor:
            return round(factor, 4)
    return min(max(mean, driver.least_factor), driver.most_factor)


class Fleet:
    def __init__(self, scenario: Scenario) -> None:
        written = {vtype.get("id", ""): vtype for vtype in scenario.elements("vType")}
        # A saved state also has the types that single vehicles have of their own.
        written = {name: vtype for name, vtype in written.items() if "@" not in name}
        if DEFAULT_TYPE not in scenario.type_distributions:
            written.setdefault(DEFAULT_TYPE, ET.Element("vType"))
        self.drivers: dict[str, Driver] = {}
        self.choices: dict[str, Choice[str]] = {}  # by type or distribution
        for name, vtype in written.items():
            with suppress(ValueError):
                self.drivers[name], self.choices[name] = _driver(vtype), Choice([name])
        for name, members in scenario.type_distributions.items():
            with suppress(ValueError, KeyError):
                given = scenario.type_weights.get(name, [])
                own = [written[member].get("probability", "1") for member in members[len(given) :]]
                choice = Choice(members, [float(weight) for weight in (*given, *own)])
                if self.drivers.keys() >= set(choice.options):
                    self.choices[name] = choice
        # As bits, the classes that a type or distribution may give.
        self.classes = {
            name: reduce(
                or_, (CLASS_BITS[written[t].get("vClass", "passenger")] for t in c.options)
            )
            for name, c in self.choices.items()
        }
