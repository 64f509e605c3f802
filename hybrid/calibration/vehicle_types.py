"""Finds out how a vehicle type drives, when its first vehicle reaches the continuum."""

import sys
import xml.etree.ElementTree as ET
from time import perf_counter
from typing import Any

from hybrid import cache
from hybrid.calibration.probes import trial
from hybrid.calibration.probes.families import representatives, transfer
from hybrid.calibration.probes.ground import TOWN
from hybrid.calibration.probes.interpret import interpret, textbook, unknown
from hybrid.calibration.probes.trial import Readings, Subject
from hybrid.errors import HybridError
from hybrid.macro.terms import NEVER, Behaviour
from hybrid.micro.api import SumoApi
from hybrid.scenario.net import OFF_ROAD_CLASSES
from hybrid.scenario.options import SumoOptions, parse_time
from hybrid.scenario.scenario import Scenario
from hybrid.scenario.vehicle_types import desired_speed

DRIVING_OPTIONS = (
    *("step-length", "step-method.ballistic", "default.action-step-length"),
    *("default.carfollowmodel", "default.emergencydecel", "default.speeddev"),
    *("startup-wait-threshold", "lanechange.overtake-right"),
)
# Attributes without effect on driving. Types that differ only in these share a probe.
IRRELEVANT = (
    *("id", "color", "gui", "probability", "emissionClass", "imgFile", "osgFile", "scale"),
    *("timeToTeleport", "impatience", "jmTimegapMinor", "jmDriveAfter", "jmIgnore"),
)
# A script may have changed these since the files were read.
GETTERS = {
    "vClass": "getVehicleClass",
    "length": "getLength",
    "minGap": "getMinGap",
    "maxSpeed": "getMaxSpeed",
    "accel": "getAccel",
    "decel": "getDecel",
    "tau": "getTau",
}
WRITTEN = {
    "lcStrategic": "foresight",
    "lcSpeedGain": "eagerness",
    "lcKeepRight": "keeps_right",
    "lcAssertive": "assertiveness",
    "jmTimegapMinor": "yield_margin",
    "jmDriveAfterYellowTime": "runs_yellow",
    "impatience": "impatience",
}
QUIET_SECONDS = 3.0  # of probing, before the user is told about it


def _identity(subject: Subject) -> bytes:
    return bytes(ET.tostring(subject.definition))


def _family_name(definition: ET.Element) -> tuple[object, ...]:
    models = [child.tag for child in definition if child.tag != "param"]
    return definition.get("vClass", "passenger"), definition.get("carFollowModel"), *models


def _arguments(options: SumoOptions) -> list[str]:
    return [f"--{name}={options.text(name)}" for name in DRIVING_OPTIONS if name in options]


def measure(subject: Subject, options: SumoOptions, on_motorway: bool = True) -> Behaviour:
    arguments, version = _arguments(options), trial.version()
    key = cache.digest(_identity(subject), subject[1:], arguments, on_motorway, version)
    try:
        readings: Readings = cache.cached(
            f"probe-{key}", lambda: trial.run_trial(subject, arguments, on_motorway)
        )
    except HybridError as error:
        return unknown(subject, f"SUMO says: {str(error).splitlines()[0]}")
    return interpret(subject, readings, options.number("step-length"))


class TypeProber:
    def __init__(self, api: SumoApi, scenario: Scenario) -> None:
        self._types, self._options = api.vehicletype, scenario.options
        self._definitions = scenario.vehicle_types
        self._defined = [element.get("id", "") for element in scenario.elements("vType")]
        self._on_motorway = bool(scenario.network.edges["speed"].max() > TOWN + 1)
        self._probed_for: dict[bytes, Subject] = {}
        self._measured: dict[bytes, Behaviour] = {}
        self._seconds = 0.0

    def behaviour_of(self, name: str) -> Behaviour:
        subject, desired = self._subject(name), desired_speed(self._written(name))
        # Vehicles with a type of their own stay in SUMO, and may be many.
        if subject.definition.get("vClass") in OFF_ROAD_CLASSES or "@" in name:
            return textbook(subject)._replace(desired_speed=desired)
        if _identity(subject) not in self._probed_for:
            self._group_family_of(subject)
        probed = self._probed_for[_identity(subject)]
        if _identity(probed) not in self._measured:
            self._probe(probed, name)
        behaviour = transfer(self._measured[_identity(probed)], probed, subject)
        if behaviour.why_unknown and not self._options.flag("no-warnings"):
            why = behaviour.why_unknown
            print(f"Warning: a vehicle of {name!r} stays in SUMO, as {why}", file=sys.stderr)
        return behaviour._replace(desired_speed=desired, **self._as_written(name))

    def _probe(self, subject: Subject, name: str) -> None:
        if self._seconds > QUIET_SECONDS:
            print(f"Measuring how {name!r} drives. Later runs remember it.", file=sys.stderr)
        started = perf_counter()
        self._measured[_identity(subject)] = measure(subject, self._options, self._on_motorway)
        self._seconds += perf_counter() - started

    def _group_family_of(self, subject: Subject) -> None:
        """By all that the files define, so that it does not matter who comes first."""
        known, name = set(self._types.getIDList()), _family_name(subject.definition)
        relatives = [
            self._subject(other)
            for other in self._defined
            if other in known and _family_name(self._written(other)) == name
        ]
        family = list({_identity(one): one for one in (*relatives, subject)}.values())
        for member, chosen in zip(family, representatives(family), strict=True):
            self._probed_for.setdefault(_identity(member), family[chosen])

    def _written(self, name: str) -> ET.Element:
        return self._definitions.get(name.partition("@")[0], ET.Element("vType"))

    def _subject(self, name: str) -> Subject:
        now = {key: getattr(self._types, getter)(name) for key, getter in GETTERS.items()}
        if (sigma := self._types.getImperfection(name)) >= 0:
            now["sigma"] = sigma
        written = self._written(name)
        # Or SUMO would derive it from the maxSpeed that is written out here.
        now["desiredMaxSpeed"] = desired_speed(written)
        attributes = sorted((written.attrib | now).items())
        kept = {key: str(value) for key, value in attributes if not key.startswith(IRRELEVANT)}
        definition = ET.Element("vType", kept)
        definition.extend(child for child in written if "device" not in child.get("key", ""))
        motion = (
            now["tau"],
            now["accel"],
            now["decel"],
            min(now["maxSpeed"], now["desiredMaxSpeed"]),
        )
        return Subject(definition, now["length"], now["length"] + now["minGap"], *motion)

    def _as_written(self, name: str) -> dict[str, Any]:
        definition = self._written(name)
        given = {
            own: definition.get(key) for key, own in WRITTEN.items() if key in definition.attrib
        }
        values = {
            own: -NEVER if text == "off" else max(float(text or 0), 0.0)
            for own, text in given.items()
        }
        patience = parse_time(
            definition.get("timeToTeleport", self._options.text("time-to-teleport"))
        )
        return values | {"teleport_after": patience if patience > 0 else NEVER}
