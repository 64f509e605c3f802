"""Finds the edges on which vehicles depart that must stay in SUMO, such as buses with stops."""

from hybrid.scenario.xml_stream import Attributes


class Entries:
    """It hears of the elements of a file in their order."""

    def __init__(self) -> None:
        self._edges: set[str] = set()
        self._routes: set[str] = set()  # of such vehicles, or with stops of their own
        self._first_edges: dict[str, str] = {}  # by route
        self._is_in_vehicle = self._stays = False
        self._edge = self._route = ""  # of the element that was opened last

    def note(self, tag: str, attributes: Attributes) -> None:
        if tag in ("vehicle", "trip", "flow"):
            self._edge, self._route = attributes.get("from", ""), attributes.get("route", "")
            self._is_in_vehicle, self._stays = True, "line" in attributes
        elif tag == "route":
            self._edge = "".join(attributes.get("edges", "").split(maxsplit=1)[:1])
            if not self._is_in_vehicle:
                self._route = attributes.get("id", "")
                self._first_edges[self._route] = self._edge
        elif tag == "stop" and self._is_in_vehicle:
            self._stays = True
        elif tag == "stop":
            self._routes.add(self._route)
        elif tag.startswith(("person", "container")):
            self._route = ""

    def close(self, stays_in_sumo: bool) -> None:
        """A vehicle's element has ended."""
        if self._stays or stays_in_sumo:
            self._edges.add(self._edge)
            self._routes.add(self._route)
        self._is_in_vehicle = False

    def add(self, other: "Entries") -> None:
        self._edges |= other._edges
        self._routes |= other._routes
        self._first_edges |= other._first_edges

    @property
    def edges(self) -> set[str]:
        return self._edges | {self._first_edges.get(route, "") for route in self._routes if route}
