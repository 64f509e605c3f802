"""Copies a scenario's files so that they name other files, without touching the user's own."""

import xml.etree.ElementTree as ET
from collections.abc import Callable, Iterator, Mapping
from enum import Enum, auto
from itertools import count
from pathlib import Path

from hybrid.outputs.sumo_format import NOWHERE, Style
from hybrid.scenario.options import SumoOptions
from hybrid.scenario.scenario import SYNONYMS
from hybrid.scenario.xml_stream import read_tree
from hybrid.system import path_for_sumo

STREAMS = ("stdout", "STDOUT", "-", "stderr", "STDERR")
DEVICE_OUTPUTS = ("device.ssm.file", "device.toc.file")  # as options and as parameters
TAGS_THAT_READ_THEIR_FILE = ("variableSpeedSign", "rerouter", "calibrator")


class Use(Enum):
    """What SUMO does with a file that another one names."""

    XML_INPUT = auto()  # which may name further files
    EDGE_LIST = auto()  # looked for from the working directory
    IMAGE = auto()
    OUTPUT = auto()
    DEVICE_OUTPUT = auto()  # written beside the config


USES = {
    "file": Use.OUTPUT,
    "href": Use.XML_INPUT,
    "output": Use.OUTPUT,
    "dest": Use.OUTPUT,
    "edgesFile": Use.EDGE_LIST,
    "imgFile": Use.IMAGE,
    "osgFile": Use.IMAGE,
}
PARAMETER_USES = {"file": Use.OUTPUT, **dict.fromkeys(DEVICE_OUTPUTS, Use.DEVICE_OUTPUT)}


def names_a_file(name: str) -> bool:
    is_socket = name.rpartition(":")[2].isdigit() and ":" in name
    return bool(name) and name not in NOWHERE + STREAMS and not is_socket


def references(tag: str, attributes: Mapping[str, str]) -> Iterator[tuple[str, Use]]:
    """The attributes of an element that name a file."""
    uses = USES
    if tag in TAGS_THAT_READ_THEIR_FILE:
        uses = {**USES, "file": Use.XML_INPUT}
    elif tag == "param" and attributes.get("key") in PARAMETER_USES:
        uses = {"value": PARAMETER_USES[attributes["key"]]}
    return ((k, use) for k, use in uses.items() if k in attributes and names_a_file(attributes[k]))


def relinked(path: Path, rename: Callable[[str, Use], str]) -> ET.Element:
    """The content of an XML file, in which `rename` has replaced the name of every other file."""
    root = read_tree(path)
    for element in root.iter():
        for key, use in list(references(element.tag, element.attrib)):
            element.set(key, rename(element.attrib[key], use))
    return root


class Scratch:
    """A folder for SUMO's part of each output, and for the additional files that send it there."""

    def __init__(self, folder: Path, options: SumoOptions) -> None:
        self.folder, self._style, self._numbers = folder, Style(options), count()
        # An output prefix may climb out of the folder that it is applied in.
        self._outputs = folder.joinpath(*["out"] * (1 + options.text("output-prefix").count("..")))

    def output(self, extension: str = "xml") -> tuple[str, Path]:
        """A name to give SUMO, and the file that it will then write."""
        name = self._outputs / f"{next(self._numbers)}.{extension}"
        written = self._style.path(name)
        name.parent.mkdir(parents=True, exist_ok=True)
        written.parent.mkdir(parents=True, exist_ok=True)
        return str(name), written

    def save(self, root: ET.Element) -> Path:
        path = self.folder / f"{next(self._numbers)}.add.xml"
        for element in root.iter():
            for key, _ in list(references(element.tag, element.attrib)):
                element.set(key, path_for_sumo(element.attrib[key]))
        ET.ElementTree(root).write(path, "utf-8", xml_declaration=True)
        return path

    def copy_additional(self, path: Path, edit: Callable[[ET.Element], None]) -> Path:
        """A copy of an additional file and its includes, in which `edit` has seen each element.

        Relative paths are made absolute first, so that they still mean the same.
        """

        def absolute(name: str, use: Use) -> str:
            starts_elsewhere = use in (Use.EDGE_LIST, Use.DEVICE_OUTPUT)
            return name if starts_elsewhere else str(path.absolute().parent / name)

        root = relinked(path, absolute)
        for element in root.iter():
            element.tag = SYNONYMS.get(element.tag, element.tag)
            if element.tag == "include":
                element.set("href", str(self.copy_additional(Path(element.attrib["href"]), edit)))
            edit(element)
        return self.save(root)
