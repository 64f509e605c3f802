"""Makes a scenario portable: every file that it reads or writes moves into one flat folder.

An input is named after its content, so a run's command line identifies the run.
"""

import hashlib
import os
import re
import xml.etree.ElementTree as ET
from collections.abc import Iterable, Mapping
from itertools import count
from pathlib import Path

from hybrid.errors import HybridError
from hybrid.outputs.redirect import DEVICE_OUTPUTS, Use, names_a_file, references, relinked
from hybrid.scenario.options import PLAIN_INPUTS, REFERRING_INPUTS, SumoOptions
from hybrid.scenario.xml_stream import walk

# A run has no window, and its own folder does the work of a prefix or suffix.
DROPPED = (
    *("gui-settings-file", "edgedata-files", "alternative-net-file", "selection-file"),
    *("output-prefix", "output-suffix"),
)


class Bundle:
    def __init__(self, reserved: tuple[str, ...]) -> None:
        self.files: dict[str, bytes] = {}  # by name in the run's folder
        self._needs: dict[str, set[str]] = {}  # the files that come with a name, itself included
        self._inputs: dict[Path, str] = {}
        self._outputs: dict[Path, str] = {}
        self._taken = set(reserved)

    def relocate(self, options: SumoOptions, needed: set[str]) -> dict[str, str]:
        """The options as they read inside a run's folder. Their inputs are added to `needed`."""
        values = {name: text for name, text in options.values.items() if name not in DROPPED}
        for name, text in values.items():
            paths = [Path(os.path.expandvars(path)) for path in options.paths(name)]
            if name in REFERRING_INPUTS:
                values[name] = ",".join(self._add_xml(path, needed, ()) for path in paths)
            elif name in PLAIN_INPUTS:
                values[name] = ",".join(self.add(path, needed) for path in paths)
            elif options.declared[name].type == "FILE" or name in DEVICE_OUTPUTS:
                values[name] = ",".join(map(self.output, paths)) if names_a_file(text) else text
        return values

    def add(self, path: Path, needed: set[str]) -> str:
        """Ship a file, or a folder of files, unchanged."""
        if not path.is_dir():
            name = self._store(path.name, _read(path), set())
            needed.add(name)
            return name
        files = {file.relative_to(path).as_posix(): file for file in sorted(path.rglob("*"))}
        contents = {name: _read(file) for name, file in files.items() if file.is_file()}
        folder = _content_name(path.name, repr(contents).encode())
        for name, data in contents.items():
            self.files[f"{folder}/{name}"] = data
            needed.add(f"{folder}/{name}")
        return f"{folder}/"

    def add_text(self, name: str, text: str, needed: set[str]) -> str:
        """Ship a file of our own."""
        name = self._store(name, text.encode(), set())
        needed.add(name)
        return name

    def output(self, path: Path) -> str:
        """An output keeps its file name, unless a different output has taken it."""
        path = path.resolve()
        if path not in self._outputs:
            names = (f"{n}-{path.name}" if n > 1 else path.name for n in count(1))
            self._outputs[path] = next(name for name in names if name.lower() not in self._taken)
            self._taken.add(self._outputs[path].lower())
        return self._outputs[path]

    def _add_xml(self, path: Path, needed: set[str], parents: tuple[Path, ...]) -> str:
        key = Path(os.path.abspath(path))
        if key in parents:
            raise HybridError(f"{path}: the file includes itself")
        if key not in self._inputs:
            needs: set[str] = set()
            if _has_references(path):
                name, data = path.name.removesuffix(".gz"), self._edit(path, needs, (*parents, key))
            else:
                name, data = path.name, _read(path)
            self._inputs[key] = self._store(name, data, needs)
        needed |= self._needs[self._inputs[key]]
        return self._inputs[key]

    def _edit(self, path: Path, needed: set[str], parents: tuple[Path, ...]) -> bytes:
        def rename(name: str, use: Use) -> str:
            target = path.parent / name
            if use is Use.XML_INPUT:
                return self._add_xml(target, needed, parents)
            if use is Use.EDGE_LIST:
                return self.add(Path(name) if Path(name).exists() else target, needed)
            return name if use is Use.IMAGE else self.output(target)

        return bytes(ET.tostring(relinked(path, rename), "utf-8"))

    def _store(self, name: str, data: bytes, needs: set[str]) -> str:
        name = _content_name(name, data)
        self.files[name], self._needs[name] = data, {name, *needs}
        return name


def unpack(files: Mapping[str, bytes], names: Iterable[str], folder: Path) -> None:
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(files[name])


def _has_references(path: Path) -> bool:
    """Streams, so that a large net or route file that names no other file is never a tree."""
    found: set[Use] = set()
    walk(path, lambda tag, attributes: found.update(use for _, use in references(tag, attributes)))
    return bool(found - {Use.IMAGE})


def _content_name(name: str, data: bytes) -> str:
    plain = re.sub(r"[^\w.-]", "_", name, flags=re.ASCII)
    return f"{hashlib.sha256(data).hexdigest()[:16]}-{plain}"


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise HybridError(f"{path}: cannot read the file: {error.strerror}") from error
