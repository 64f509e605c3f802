"""What SUMO makes of a vType's attributes, where TraCI does not tell."""

import xml.etree.ElementTree as ET
from collections.abc import Iterable
from contextlib import suppress

from hybrid.scenario.net import class_name

ANY_SPEED = 10000 / 3.6
DESIRED_SPEEDS = {  # SUMO's defaults by class
    **dict.fromkeys(("bicycle", "scooter"), 20 / 3.6),
    **dict.fromkeys(("pedestrian", "wheelchair"), 5 / 3.6),
}
BUILT_IN_CLASSES = {
    "DEFAULT_VEHTYPE": "passenger",
    "DEFAULT_BIKETYPE": "bicycle",
    "DEFAULT_TAXITYPE": "taxi",
    "DEFAULT_RAILTYPE": "rail",
    "DEFAULT_PEDTYPE": "pedestrian",
    "DEFAULT_CONTAINERTYPE": "container",
}


def desired_speed(vtype: ET.Element, inherited: float | None = None) -> float:
    """In m/s, before the speed factor."""
    if "desiredMaxSpeed" in vtype.attrib:
        return float(vtype.attrib["desiredMaxSpeed"])
    vehicle_class = vtype.get("vClass", "")
    speed = inherited or DESIRED_SPEEDS.get(vehicle_class, ANY_SPEED)
    # Older scenarios mean a bicycle's desired speed by its maxSpeed.
    return max(speed, float(vtype.get("maxSpeed", 0))) if vehicle_class == "bicycle" else speed


def resolve_types(written: Iterable[ET.Element]) -> dict[str, ET.Element]:
    """By id, with the built-in ones. Completes in place each type that has a `refId`."""
    by_id = {
        name: ET.Element("vType", id=name, vClass=own) for name, own in BUILT_IN_CLASSES.items()
    }
    for vtype in written:
        if "vClass" in vtype.attrib:
            vtype.set("vClass", class_name(vtype.attrib["vClass"]))
        if (base := by_id.get(vtype.get("refId", ""))) is not None:
            del vtype.attrib["refId"]
            vtype.attrib.setdefault("vClass", base.get("vClass", "passenger"))
            with suppress(ValueError):  # SUMO names the fault when it reads the type
                vtype.set("desiredMaxSpeed", str(desired_speed(vtype, desired_speed(base))))
            vtype.attrib = base.attrib | vtype.attrib
            vtype[:0] = base
        name = vtype.get("id", "")
        if name in BUILT_IN_CLASSES or name not in by_id:
            by_id[name] = vtype
    return by_id
