"""What we cannot make whole, in the words of the warning that says so."""

import xml.etree.ElementTree as ET

from hybrid.outputs.detectors import placing
from hybrid.outputs.redirect import names_a_file
from hybrid.outputs.sumo_format import NOWHERE
from hybrid.scenario.options import TRUE_WORDS, SumoOptions
from hybrid.scenario.scenario import Scenario

MEAN_DATA = ("edgeData", "laneData")
DETECTORS = (placing.LOOP, placing.AREA, placing.ENTRY_EXIT)
MICRO_ONLY_ELEMENTS = ("instantInductionLoop", "vTypeProbe")
MICRO_ONLY_OPTIONS = (
    *("netstate-dump", "full-output", "vtk-output", "amitran-output"),
    *("link-output", "lanechange-output", "collision-output", "device.rerouting.output"),
)
# With any of these, the output is left to SUMO.
OBSTACLES = {
    "vehroute-output": ("vehroute-output.dua", "vehroute-output.cost", "vehroute-output.internal"),
    "fcd-output": ("fcd-output.utm", "fcd-output.filter-shapes", "device.fcd.radius"),
}


def is_requested(options: SumoOptions, name: str) -> bool:
    if options.declared[name].type == "BOOL":
        return options.flag(name)
    return name in options and options.text(name) not in (*NOWHERE, options.declared[name].default)


def option_obstacle(scenario: Scenario, name: str) -> str:
    """Why the output of this option is left to SUMO; empty if it is not."""
    if not names_a_file(scenario.options.text(name)):
        return "to a stream"
    for other in OBSTACLES.get(name, ()):
        if is_requested(scenario.options, other):
            return f"with --{other}"
    return ""


def element_obstacle(scenario: Scenario, element: ET.Element) -> str:
    """The same for a detector, edgeData or laneData."""
    if not names_a_file(element.get("file", "")):
        return "to a stream"
    if element.tag in DETECTORS:
        return placing.obstacle(element, scenario.network)
    if element.get("type", "") not in ("performance", "traffic", "emissions", ""):
        return f"of type {element.get('type')}"
    if element.get("trackVehicles", "").lower() in TRUE_WORDS:
        return "with trackVehicles"
    if element.get("aggregate") == "taz":
        return "with aggregate=taz"
    return "with detectPersons" if element.get("detectPersons", "none") not in ("", "none") else ""


def attributes_left_out(element: ET.Element) -> list[str]:
    """Of a definition that is otherwise whole."""
    names = []
    if element.get("withInternal", "").lower() in TRUE_WORDS:
        names.append("withInternal")
    if element.tag in MEAN_DATA and "speedThreshold" in element.attrib:
        names.append("speedThreshold")
    return [f"{name} of <{element.tag}>" for name in names]
