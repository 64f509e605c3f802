"""Splits a route file into the entries that we read and the text that is left for SUMO."""

import xml.etree.ElementTree as ET
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from hybrid.scenario.demand.entries import Entry, milliseconds
from hybrid.scenario.demand.reading import ATTRIBUTES, UNUSUAL, Reader
from hybrid.scenario.xml_stream import Attributes, walk

TYPES = ("vType", "vTypeDistribution")
ROUTES = ("route", "routeDistribution")


class Inseparable(Exception):
    """SUMO must read the whole demand. The message says why."""


def each_element(path: Path, take: Callable[[ET.Element], None]) -> ET.Element:
    """Pass on the children of the root, one at a time. Returns the root without them."""
    opened: list[ET.Element] = []
    roots: list[ET.Element] = []

    def start(tag: str, attributes: Attributes) -> None:
        element = ET.Element(tag, attributes)
        if len(opened) > 1:
            opened[-1].append(element)
        opened.append(element)

    def end(_: str) -> None:
        element = opened.pop()
        if len(opened) == 1:
            take(element)
        elif not opened:
            roots.append(element)

    walk(path, start, end)
    return roots[0]


class Splitter:
    """The callbacks get our entries, and the text of SUMO's elements apart from its types."""

    def __init__(
        self,
        path: Path,
        reader: Reader,
        ours: Callable[[Entry], None],
        theirs: Callable[[str], None],
    ) -> None:
        self._path, self._reader, self._ours, self._theirs = path, reader, ours, theirs
        self.types: list[str] = []  # SUMO must have them from the start, as it reads on lazily
        self.travellers = 0  # the elements left to SUMO that may need its router
        self._latest = -1

    def take(self, element: ET.Element) -> None:
        if element.tag == "include":
            raise Inseparable(f"{self._path} includes another file")
        if element.get("route", "").startswith("!"):
            raise Inseparable(f"{self._path} gives one vehicle the route of another")
        for timed in element if element.tag == "interval" else [element]:
            self._check_order(timed, element)
        if element.tag in ATTRIBUTES:
            try:
                entry = self._reader.entry(element)
            except UNUSUAL:
                pass
            else:
                self._ours(entry)
                return
        text = f"    {ET.tostring(element, 'unicode')}\n"
        if element.tag in TYPES:
            self.types.append(text)
            return
        self._theirs(text)
        if element.tag not in ROUTES:
            self.travellers += 1
            return
        with suppress(*UNUSUAL):
            self._reader.define(element)

    def _check_order(self, element: ET.Element, outer: ET.Element) -> None:
        """SUMO drops whatever comes too late in its file, and says so."""
        text = element.get("depart") or element.get("begin") or outer.get("begin")
        if text is None and not element.tag.lower().endswith("flow"):
            return
        try:
            time = -1 if text is None else milliseconds(text)
        except ValueError:
            return  # it waits for a passenger, or SUMO will refuse it
        if time < self._latest and (text is not None or self._latest > 0):
            raise Inseparable(f"{self._path} is not sorted by departure")
        if not element.get("line"):  # SUMO reads public transport ahead, in any order
            self._latest = max(time, self._latest)
