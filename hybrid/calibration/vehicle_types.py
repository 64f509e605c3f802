"""Finds a vehicle type's definition, so that it can be probed."""

import xml.etree.ElementTree as ET
from typing import Any

from hybrid.calibration.probes import Subject, measure, textbook
from hybrid.macro.behaviour import Behaviour
from hybrid.network.net import OFF_ROAD_CLASSES
from hybrid.network.scenario import Scenario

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


class VehicleTypes:
    def __init__(self, api: Any, scenario: Scenario) -> None:
        self._types, self._options = api.vehicletype, scenario.options
        self._definitions = {
            element.attrib["id"]: element for element in scenario.elements("vType")
        }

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
        foresight = max(float(written.get("lcStrategic", 1)), 0.0)
        return measure(subject, self._options)._replace(foresight=foresight)
