"""Finds a vehicle type's definition, so that it can be probed."""

import xml.etree.ElementTree as ET
from typing import Any

from hybrid.calibration.probes import Subject, measure, textbook
from hybrid.macro.terms import NEVER, Behaviour
from hybrid.micro.api import SumoApi
from hybrid.scenario.net import OFF_ROAD_CLASSES
from hybrid.scenario.options import parse_time
from hybrid.scenario.scenario import Scenario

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


class TypeProber:
    def __init__(self, api: SumoApi, scenario: Scenario) -> None:
        self._types, self._options = api.vehicletype, scenario.options
        self._definitions = {element.get("id"): element for element in scenario.elements("vType")}

    def behaviour_of(self, name: str) -> Behaviour:
        now = {key: getattr(self._types, getter)(name) for key, getter in GETTERS.items()}
        written = self._definitions.get(name.partition("@")[0], ET.Element("vType"))
        definition = ET.Element("vType", written.attrib | {k: str(v) for k, v in now.items()})
        definition.extend(written)
        if (sigma := self._types.getImperfection(name)) >= 0:
            definition.set("sigma", str(sigma))
        spacing = now["length"] + now["minGap"]
        subject = Subject(definition, spacing, now["tau"], now["accel"], now["maxSpeed"])
        # Vehicles with a type of their own stay in SUMO, and may be many.
        if now["vClass"] in OFF_ROAD_CLASSES or "@" in name:
            return textbook(subject)
        return measure(subject, self._options)._replace(**self._as_written(written))

    def _as_written(self, definition: ET.Element) -> dict[str, Any]:
        given = {
            name: definition.get(key) for key, name in WRITTEN.items() if key in definition.attrib
        }
        values = {
            name: -NEVER if text == "off" else max(float(text or 0), 0.0)
            for name, text in given.items()
        }
        patience = parse_time(
            definition.get("timeToTeleport", self._options.text("time-to-teleport"))
        )
        return values | {"teleport_after": patience if patience > 0 else NEVER}
