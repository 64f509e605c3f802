"""Sends SUMO's part of an output to a scratch folder, without touching the user's files."""

import xml.etree.ElementTree as ET
from collections.abc import Callable
from itertools import count
from pathlib import Path

from hybrid.network.options import SumoOptions
from hybrid.network.scenario import SYNONYMS
from hybrid.network.xml_stream import open_input
from hybrid.outputs.sumo_format import NOWHERE, Style

PATH_ATTRIBUTES = ("file", "href", "output", "dest", "imgFile", "osgFile")
STREAMS = ("stdout", "STDOUT", "-", "stderr", "STDERR")


def names_a_file(name: str) -> bool:
    is_socket = name.rpartition(":")[2].isdigit() and ":" in name
    return bool(name) and name not in NOWHERE + STREAMS and not is_socket


class Scratch:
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
        ET.ElementTree(root).write(path, "utf-8", xml_declaration=True)
        return path

    def copy_additional(self, path: Path, edit: Callable[[ET.Element], None]) -> Path:
        """A copy of an additional file and its includes, in which `edit` has seen each element.

        Relative paths are made absolute first, so that they still mean the same.
        """
        with open_input(path) as file:
            root = ET.parse(file).getroot()
        for element in root.iter():
            element.tag = SYNONYMS.get(element.tag, element.tag)
            keys = ["value"] if element.tag == "param" and element.get("key") == "file" else []
            for key in (*keys, *PATH_ATTRIBUTES):
                if names_a_file(name := element.get(key, "")):
                    element.set(key, str(path.absolute().parent / name))
            if element.tag == "include":
                element.set("href", str(self.copy_additional(Path(element.attrib["href"]), edit)))
            edit(element)
        return self.save(root)
