"""Keeps the split route files in the cache, in batches, so that a run can stream them."""

import hashlib
import pickle
import xml.etree.ElementTree as ET
from array import array
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from hybrid.cache import (
    cache_folder,
    cached,
    digest,
    file_digest,
    load,
    places_of,
    source_digest,
    store,
)
from hybrid.errors import HybridError
from hybrid.files import replacing
from hybrid.scenario.demand.entries import Entry
from hybrid.scenario.demand.fleet import Fleet
from hybrid.scenario.demand.flows import expected_number
from hybrid.scenario.demand.reading import UNUSUAL, Reader
from hybrid.scenario.demand.splitting import ROUTES, Inseparable, Splitter, each_element
from hybrid.scenario.scenario import VEHICLE_TAGS, Scenario
from hybrid.scenario.zones import zones_of

BATCH = 512  # entries or elements
MOST_KEPT = 32  # split demands in the cache; an assignment makes a new one in each iteration
SOURCES = ("scenario/**/*.py", "scenario/coverage.toml")
READ_OPTIONS = (
    "default.departlane",
    "default.departspeed",
    "insertion-checks",
    "device.rerouting.with-taz",
)


@dataclass
class Part:
    """One route file. Its batches lie at these places in the stored file."""

    head: str = ""  # the root's start tag and the types
    tail: str = ""
    ours: list[int] = field(default_factory=list)
    theirs: list[int] = field(default_factory=list)


@dataclass
class Index:
    parts: list[Part] = field(default_factory=list)
    vehicles: float = 0.0  # that we read, with those expected of flows
    travellers: int = 0  # elements left to SUMO that may need its router
    obstacle: str = ""  # why SUMO must read everything
    checksum: str = ""


class _Batches:
    def __init__(self, file: BinaryIO, places: list[int]) -> None:
        self._file, self._places, self._batch = file, places, list[Any]()

    def append(self, item: object) -> None:
        self._batch.append(item)
        if len(self._batch) >= BATCH:
            self.flush()

    def flush(self) -> None:
        if self._batch:
            self._places.append(self._file.tell())
            pickle.dump(self._batch, self._file, pickle.HIGHEST_PROTOCOL)
            self._batch = []


class SplitDemand:
    """It keeps its file open until `close`, so the cache may be emptied meanwhile."""

    def __init__(self, scenario: Scenario, fleet: Fleet, can_route: bool, scratch: Path) -> None:
        self._state = scenario.state
        self._paths = scenario.options.paths("route-files")
        additional = [_routes_in(path) for path in scenario.options.paths("additional-files")]
        routes = [element for own, _ in additional for element in own]
        self.has_other_travellers = any(others for _, others in additional)
        key = digest(
            *map(file_digest, [*scenario.options.net_files(), *self._paths]),
            *map(scenario.options.text, READ_OPTIONS),
            *(sorted(fleet.classes.items()), zones_of(scenario), can_route, routes),
            sorted(scenario.named_vehicles),
            source_digest(*SOURCES),
        )

        def reader() -> Reader:
            made = Reader(scenario, fleet.classes, can_route)
            for text in routes:
                with suppress(*UNUSUAL):
                    made.define(ET.fromstring(text))
            return made

        path, *others = places_of(f"demand-{key}.batches")
        if not any(map(self._open, (path, *others))):
            try:
                self._split(reader, path)
            except HybridError:  # a full cache only costs time, and a bad file fails again
                self._split(reader, scratch / path.name)
            store(f"{path.stem}.index", self.index)
            _prune()

    def _open(self, path: Path) -> bool:
        self.index: Index = load(f"{path.stem}.index")
        return self._open_checked(path)

    def _open_checked(self, path: Path) -> bool:
        with suppress(OSError):
            self._file = path.open("rb")
            if self.index and self._checksum() == self.index.checksum:
                with suppress(OSError):
                    path.touch()
                return True
            self._file.close()
        return False

    def _checksum(self) -> str:
        return hashlib.file_digest(self._file, "sha256").hexdigest()

    def _split(self, reader: Callable[[], Reader], target: Path) -> None:
        self.index, self._ids = Index(), array("q")
        with replacing(target) as draft, draft.open("wb") as file:
            try:
                own = reader()
                self.index.parts = [self._split_file(path, own, file) for path in self._paths]
                if len(np.unique(self._ids)) < len(self._ids):
                    raise Inseparable("two vehicles or flows have the same id")
            except Inseparable as cause:
                self.index = Index(obstacle=str(cause))
                file.truncate(0)
            file.flush()
            self.index.checksum = file_digest(draft)
        del self._ids
        if not self._open_checked(target):  # only now, as Windows renames no open file
            raise HybridError(f"{target}: another program has changed the file")

    def _split_file(self, path: Path, reader: Reader, file: BinaryIO) -> Part:
        part, index = Part(), self.index
        ours, theirs = _Batches(file, part.ours), _Batches(file, part.theirs)

        def count(entry: Entry) -> None:
            begin, *_, repetition = entry
            index.vehicles += expected_number(begin, repetition) if repetition else 1
            ours.append(entry)

        def take(element: ET.Element) -> None:
            if element.tag in VEHICLE_TAGS:
                self._ids.append(hash((element.tag == "flow", element.get("id"))))
            splitter.take(element)

        splitter = Splitter(path, reader, count, theirs.append)
        root = each_element(path, take)
        ours.flush()
        theirs.flush()
        index.travellers += splitter.travellers
        opening = ET.tostring(root, "unicode", short_empty_elements=False).rpartition("</")[0]
        part.head, part.tail = f"{opening}\n{''.join(splitter.types)}", f"</{root.tag}>\n"
        return part

    def _items(self, places: list[int]) -> Iterator[Any]:
        for place in places:
            self._file.seek(place)
            yield from pickle.load(self._file)

    def entries(self) -> list[Iterator[Entry]]:
        """Of each route file, in the order of time. Those of a loaded state are left out."""
        files, state = [self._items(part.ours) for part in self.index.parts], self._state
        if state is None:
            return files
        return [
            (one for one in file if not state.covers(one[0], one[1], bool(one[4])))
            for file in files
        ]

    def files_for_sumo(self, scratch: Path) -> list[Path]:
        """Each keeps its name, for SUMO's messages. Those that we take nothing from stay."""
        files = list(self._paths)
        for number, part in enumerate(self.index.parts):
            if part.ours:
                files[number] = (
                    scratch / f"routes-{number}" / files[number].name.removesuffix(".gz")
                )
                files[number].parent.mkdir()
                with replacing(files[number]) as draft, draft.open("w", encoding="utf-8") as file:
                    file.write(part.head)
                    file.writelines(self._items(part.theirs))
                    file.write(part.tail)
        return files

    def close(self) -> None:
        self._file.close()


def _routes_in(path: Path) -> tuple[list[str], bool]:
    """The routes of an additional file, and whether it may also have someone who travels."""

    def read() -> tuple[list[str], bool]:
        routes, tags = [], set[str]()

        def take(element: ET.Element) -> None:
            tags.add(element.tag)
            if element.tag in ROUTES:
                routes.append(ET.tostring(element, "unicode"))

        each_element(path, take)
        return routes, bool(tags & {*VEHICLE_TAGS, "interval", "include", "person", "personFlow"})

    if path.stat().st_size < 20_000:
        return read()
    return cached(f"routes-{digest(file_digest(path), source_digest(*SOURCES))}", read)


def _prune() -> None:
    with suppress(OSError):
        stored = sorted(cache_folder().glob("demand-*.batches"), key=lambda f: f.stat().st_mtime)
        for path in stored[:-MOST_KEPT]:
            path.unlink()
            path.with_suffix(".index").unlink()
