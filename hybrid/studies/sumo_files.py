"""Reading and writing the files of a SUMO scenario, and building nets with SUMO's own tools."""

import re
import xml.etree.ElementTree as ET
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from hybrid.errors import HybridError
from hybrid.files import write_text
from hybrid.scenario.options import run_tool
from hybrid.scenario.xml_stream import Attributes, walk
from hybrid.scratch import scratch_folder

PLAIN_XML_OPTIONS = {
    "nod": "--node-files",
    "edg": "--edge-files",
    "con": "--connection-files",
    "tll": "--tllogic-files",
}


def read_elements(path: Path, name: str) -> list[Attributes]:
    found: list[Attributes] = []
    walk(path, lambda tag, attributes: found.append(attributes) if tag == name else None)
    return found


def tag(name: str, attributes: Mapping[str, object], *children: ET.Element) -> ET.Element:
    element = ET.Element(name, {key: str(value) for key, value in attributes.items()})
    element.extend(children)
    return element


def write_xml(path: Path, root_name: str, children: Iterable[ET.Element]) -> None:
    root = tag(root_name, {}, *children)
    ET.indent(root, "    ")
    write_text(path, ET.tostring(root, encoding="unicode") + "\n")


def write_scenario_files(
    folder: Path, name: str, focus: Iterable[str], options: Mapping[str, object]
) -> Path:
    """Write focus.txt, and the config that joins NAME.net.xml and NAME.rou.xml."""
    write_text(folder / "focus.txt", "".join(f"edge:{edge}\n" for edge in focus))
    config = folder / f"{name}.sumocfg"
    values = {"net-file": f"{name}.net.xml", "route-files": f"{name}.rou.xml", **options}
    write_xml(config, "configuration", (tag(key, {"value": v}) for key, v in values.items()))
    return config


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise HybridError(f"{folder}: cannot create the folder: {error.strerror}") from error


def build_net(tool: str, arguments: Sequence[str], net: Path) -> None:
    """Run netconvert or netgenerate. The net depends on nothing but the arguments."""
    with scratch_folder() as scratch:
        draft = Path(scratch, "net.xml")
        run_tool(tool, [*arguments, "--no-turnarounds", "-o", str(draft)])
        text = draft.read_text(encoding="utf-8")
    # The header comment holds the date and the paths of the machine that built the net.
    write_text(net, re.sub(r"<!--.*?-->\s*", "", text, count=1, flags=re.DOTALL))


def build_plain_net(sources: Path, name: str, net: Path) -> None:
    """Build from whichever of NAME.nod.xml, .edg.xml, .con.xml and .tll.xml are in `sources`."""
    arguments = ["--offset.disable-normalization"]
    for kind, option in PLAIN_XML_OPTIONS.items():
        if (source := sources / f"{name}.{kind}.xml").exists():
            arguments += [option, str(source)]
    build_net("netconvert", arguments, net)
