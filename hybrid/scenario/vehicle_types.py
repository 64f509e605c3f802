"""What SUMO makes of a vType's attributes, where TraCI does not tell."""

import re
import xml.etree.ElementTree as ET
from collections.abc import Iterable
from contextlib import suppress

from hybrid.scenario.coverage import findings_in
from hybrid.scenario.net import class_name

ANY_SPEED = 10000 / 3.6
DESIRED_SPEEDS = {  # SUMO's defaults by class
    **dict.fromkeys(("bicycle", "scooter"), 20 / 3.6),
    **dict.fromkeys(("pedestrian", "wheelchair"), 5 / 3.6),
}
FACTOR_BOUNDS = 0.2, 2.0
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


def factor_bounds(vtype: ET.Element) -> tuple[float, float]:
    """Of its speed factor. Raises a ValueError for a distribution that is not a normal one."""
    text = vtype.get("speedFactor", "1")
    if not (spread := re.fullmatch(r"normc?\((.*)\)", text.strip())):
        float(text)
        return FACTOR_BOUNDS
    given = [float(word) for word in spread[1].split(",")][2:]
    least, most = *given, *(1e-3, float("inf"))[len(given) :]
    return least, most


def why_in_sumo(vtype: ET.Element) -> str:
    """Why what is written in a type keeps its vehicles in SUMO, if it does."""
    reasons = [
        one.reason for one in findings_in("vType", vtype.attrib) if one.treatment == "vehicle"
    ]
    keys = (parameter.get("key", "") for parameter in vtype.iterfind("param"))
    reasons += [
        f"it has model parameters of its own ({k})" for k in keys if k.startswith("junctionModel.")
    ]
    return reasons[0] if reasons else ""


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
