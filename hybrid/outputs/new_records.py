"""Records as SUMO would write them, for vehicles that it has not read."""

import xml.etree.ElementTree as ET
from collections.abc import Sequence

from hybrid.micro.emissions import POLLUTANTS
from hybrid.outputs.stitching import vaporized, wanted_endings
from hybrid.outputs.sumo_format import Style, escape
from hybrid.record.events import Leg
from hybrid.record.vehicles import MacroVehicle
from hybrid.scenario.demand.entries import DEFAULT_TYPE
from hybrid.scenario.options import SumoOptions
from hybrid.scenario.scenario import Scenario

# In SUMO's order: the device, the start of its id, and the outputs that give it to everybody.
DEVICES = (
    ("vehroute", "vehroute", ("vehroute-output",)),
    ("tripinfo", "tripinfo", ("tripinfo-output",)),
    ("rerouting", "routing", ()),
    ("emissions", "emissions", ("emission-output",)),
    ("fcd", "fcd", ("fcd-output",)),
)
VEHROUTE_ORDER = (
    *("id", "type", "depart", "departLane", "departPos", "departSpeed", "arrivalLane"),
    *("arrivalPos", "arrivalSpeed", "color", "fromTaz", "toTaz", "speedFactor", "arrival"),
    "routeLength",
)
NOWHERE = (-1.0, -1, -1.0, -1.0)


class TripinfoLines:
    """Of trips that begin and end in the continuum, and so need no stitching."""

    def __init__(self, scenario: Scenario, options: SumoOptions) -> None:
        self._style = style = Style(options)
        self._lane_ids = scenario.network.lane_ids
        self._wanted = wanted_endings(options)
        self._has_clock_times = options.flag("human-readable-time")
        self._devices = [
            (device, prefix)
            for device, prefix, outputs in DEVICES
            if not outputs
            or any(output in options for output in outputs)
            or options.number(f"device.{device}.probability") >= 0
        ]
        self._forms: dict[tuple[str, ...], str] = {}
        real, has_sublanes = style.real_format, options.number("lateral-resolution") > 0
        time = "%s" if self._has_clock_times else real
        depart_lat, arrival_lat = (
            f' {end}PosLat="{style.real(0)}"' * has_sublanes for end in ("depart", "arrival")
        )
        self._form = (
            f'    <tripinfo id="%s" depart="%s" departLane="%s" departPos="{real}"{depart_lat}'
            f' departSpeed="{real}" departDelay="{time}" arrival="{time}" arrivalLane="%s"'
            f' arrivalPos="{real}"{arrival_lat} arrivalSpeed="{real}" duration="{time}"'
            f' routeLength="{real}" waitingTime="{time}" waitingCount="%d"'
            f' stopTime="{style.time(0)}" timeLoss="{time}" rerouteNo="%d" devices="%s" vType="%s"'
            f' speedFactor="{real}" vaporized="%s"/>\n'
        )
        digits = max(
            int(options.number(name)) for name in ("precision", "emission-output.precision")
        )
        amounts = " ".join(f'{name}_abs="%.{digits}f"' for name in POLLUTANTS)
        self._emissions = f">\n        <emissions {amounts}/>\n    </tripinfo>\n"

    def line(self, leg: Leg, emitted: Sequence[float]) -> str:
        """Empty if the output leaves such a trip out."""
        vehicle, ending, end, route_leg, distance, lost, waited, halts = leg
        if not self._wanted.get(ending, True):
            return ""
        name, start, has_arrived = (
            escape(vehicle.id),
            vehicle.departure,
            ending in ("arrived", "removed"),
        )
        _, first_lane, first_pos, first_speed = start or NOWHERE
        arrival, lane, pos, speed = end if has_arrived else NOWHERE
        depart = start.time if start else end.time
        late = depart - (vehicle.due or 0.0) + 1e-7  # SUMO rounds a half up
        times = late, arrival, end.time - depart, waited, lost
        delay, at, duration, waiting, loss = (
            map(self._style.time, times) if self._has_clock_times else times
        )
        if (devices := self._forms.get(vehicle.lacks)) is None:
            own = (f"{prefix}_|" for device, prefix in self._devices if device not in vehicle.lacks)
            devices = self._forms[vehicle.lacks] = " ".join(own)
        line = self._form % (
            name,
            self._style.time(depart) if start else "-1",
            escape(self._lane_ids[first_lane]) if start else "",
            *(first_pos, first_speed, delay, at),
            escape(self._lane_ids[lane]) if has_arrived else "",
            *(pos, speed, duration, distance, waiting, halts, loss, vehicle.reroutes),
            devices.replace("|", name),
            escape(vehicle.vtype.name),
            vehicle.speed_factor,
            vaporized(ending, route_leg == len(vehicle.route) - 1),
        )
        return line[:-3] + self._emissions % tuple(emitted) if "emissions_" in devices else line


def vehroute_record(vehicle: MacroVehicle, style: Style, asked: set[str]) -> ET.Element:
    """With blanks for what is not known before it departs. `asked` are the output's flags."""
    values = dict(vehicle.written or (), id=vehicle.id, arrival="0")
    values["depart"] = style.time(vehicle.due or 0.0)
    for name in ("arrivalPos", "arrivalSpeed"):
        if not values.get(name, "none")[0].isalpha():
            values[name] = style.real(float(values[name]))
    if vehicle.vtype.name != DEFAULT_TYPE:
        values["type"] = vehicle.vtype.name
    if not values.get("color", "none")[0].isalpha():
        values["color"] = ",".join(map(str, vehicle.color[: 3 + (vehicle.color[3] < 255)]))
    if "speedFactor" in values or "speedfactor" in asked or "departSpeed" in values:
        values["speedFactor"] = f"{vehicle.speed_factor:.4f}"
    if "route-length" in asked:
        values["routeLength"] = "0"
    record = ET.Element(
        "vehicle", {name: values[name] for name in VEHROUTE_ORDER if name in values}
    )
    ET.SubElement(record, "route", edges=" ".join(vehicle.route))
    return record
