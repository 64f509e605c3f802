"""A vehicle's element in a saved state, with its whole trip so far."""

import xml.etree.ElementTree as ET
from collections.abc import Collection, Sequence
from dataclasses import replace

from hybrid.record.journeys import Journey
from hybrid.record.vehicles import MacroVehicle
from hybrid.scenario.saved_state import NOT_YET, Start
from hybrid.scenario.scenario import RULE_ATTRIBUTES

# The bit by which SUMO remembers that an attribute was given.
GIVEN = {
    "color": 0,
    "type": 1,
    "departLane": 2,
    "departPos": 3,
    "departSpeed": 4,
    "route": 11,
    "arrivalLane": 12,
    "arrivalPos": 13,
    "arrivalSpeed": 14,
    "fromTaz": 16,
    "toTaz": 17,
    "departEdge": 26,
}
IS_A_TRIP = 1 << 18
# The places of the values in the `state` of a vehicle, and of its tripinfo device.
DEPARTURE, ROUTE_INDEX, DEPART_POS, TIME_LOSS = 1, 2, 3, 5
LANE, SPEED, LENGTH, WAITING, HALTS, STOPPED = 0, 2, 3, 4, 6, 7
FRESH_TRIPINFO = "lane 0 0 0 0 0 0 0 -1 -1000 NONE -1 0 -1"
YELLOW = 255, 255, 0, 255  # what TraCI gives for a vehicle without a colour


def milliseconds(seconds: float) -> int:
    return round(1000 * seconds)


def new_element(
    one: MacroVehicle, leg: int, devices: Collection[str], now: float, memory: float
) -> ET.Element:
    """As if SUMO had just loaded it. `devices` are those that it has unless it lacks them."""
    attributes = {"id": one.id, "type": one.vtype.name, "depart": "0", "route": ""}
    attributes |= {k: str(v) for k, v in zip(RULE_ATTRIBUTES, one.rules, strict=False) if v}
    if one.rules.arrival_pos:  # a random one has been drawn
        attributes["arrivalPos"] = f"{one.arrival_pos:.2f}"
    attributes.pop("via", None)  # SUMO's states have no place for it
    if one.due is not None and one.first_leg:
        attributes["departEdge"] = str(one.first_leg)
    if one.color != YELLOW:
        attributes["color"] = ",".join(map(str, one.color))
    given = sum(1 << bit for name, bit in GIVEN.items() if name in attributes)
    attributes |= {
        "distance": "0 0",
        "speedFactor": f"{one.speed_factor:.4f}",
        "state": f"{given} {NOT_YET} {leg} -1 0 0 {milliseconds(now)} 0 0 0" + f" {NOT_YET}" * 3,
        "pos": "0 0 0",
        "speed": "0 0",
        "angle": "0",
        "posLat": "0",
        "waitingTime": f"{milliseconds(memory)} 0",
    }
    element = ET.Element("vehicle", attributes)
    for key, value in one.parameters.items():
        ET.SubElement(element, "param", key=key, value=value)
    if "vehroute" in devices and "vehroute" not in one.lacks:
        ET.SubElement(element, "device", id=f"vehroute_{one.id}", state="-1 0 -1 -1 0")
    if "tripinfo" in devices and "tripinfo" not in one.lacks:
        ET.SubElement(element, "device", id=f"tripinfo_{one.id}")
    if "rerouting" not in one.lacks:
        ET.SubElement(element, "device", id=f"routing_{one.id}", state=f"0 {milliseconds(now)}")
    return element


def set_rerouting(element: ET.Element, period: float) -> None:
    """Marked as a trip, it keeps its rerouting device. SUMO would draw that anew."""
    if (device := _device(element, "routing")) is not None:
        device.set("state", f"{milliseconds(period)} {device.attrib['state'].partition(' ')[2]}")
        given, _, rest = element.attrib["state"].partition(" ")
        element.attrib |= {"reroute": "1", "state": f"{int(given) | IS_A_TRIP} {rest}"}


def set_motion(
    element: ET.Element, pos: float, speed: float, length: float, angle: float, step: float
) -> None:
    element.set("pos", f"{pos:.2f} {pos - length:.2f} {speed * step:.2f}")
    element.set("speed", f"{speed:.2f} {speed:.2f}")
    element.set("angle", f"{angle:.2f}")


def _device(element: ET.Element, name: str) -> ET.Element | None:
    wanted = f"{name}_{element.attrib['id']}"
    return next((one for one in element.iterfind("device") if one.get("id") == wanted), None)


def with_sumos_leg(journey: Journey, element: ET.Element) -> Journey:
    """The journey with the leg that SUMO's element describes."""
    state, tripinfo = element.attrib["state"].split(), _device(element, "tripinfo")
    odometer, pos = (float(element.attrib[name].split()[0]) for name in ("distance", "pos"))
    own = FRESH_TRIPINFO if tripinfo is None else tripinfo.get("state", FRESH_TRIPINFO)
    waiting, halts, stopped = (int(own.split()[at]) for at in (WAITING, HALTS, STOPPED))
    journey, distance = replace(journey), odometer + pos - float(state[DEPART_POS])
    journey.add(distance, float(state[TIME_LOSS]), waiting / 1000, halts, stopped / 1000)
    return journey


def set_trip(
    element: ET.Element, journey: Journey, start: Start | None, route: Sequence[str]
) -> None:
    """The `journey` runs up to now, and `route` from the trip's first edge."""
    element.set("depart", f"{journey.due:.3f}")
    if journey.departure is None or start is None:
        return
    state, pos = element.attrib["state"].split(), float(element.attrib["pos"].split()[0])
    index = int(state[ROUTE_INDEX]) + len(journey.driven)
    state[DEPARTURE], state[ROUTE_INDEX] = str(milliseconds(journey.departure)), str(index)
    state[DEPART_POS], state[TIME_LOSS] = f"{start.pos:.2f}", f"{journey.time_loss:.2f}"
    element.set("state", " ".join(state))
    element.set("distance", f"{journey.distance + start.pos - pos:.2f} {journey.reroutes}")
    lane = start.lane or f"{route[0]}_0"
    if (tripinfo := _device(element, "tripinfo")) is not None:
        own = tripinfo.get("state", FRESH_TRIPINFO).split()
        own[LANE], own[SPEED], own[LENGTH] = (
            lane,
            f"{start.speed:.2f}",
            f"{journey.distance - pos:.2f}",
        )
        own[WAITING], own[HALTS] = str(milliseconds(journey.waiting_time)), str(journey.halts)
        own[STOPPED] = str(milliseconds(journey.stop_time))
        tripinfo.set("state", " ".join(own))
    if (vehroute := _device(element, "vehroute")) is not None:
        vehroute.set("state", f"{lane.rpartition('_')[2]} 0 {start.speed:.2f} {start.pos:.2f} 0")
        known = vehroute.get("exitTimes", "").split()
        if unknown := index - len(known):
            vehroute.set("exitTimes", " ".join(["-1000"] * unknown + known))
            vehroute.set("edge", vehroute.get("edge", route[index - 1]))
