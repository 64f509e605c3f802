"""Turns one element of a route file into an entry, if it is ordinary in every respect.

Whatever is not, or is wrong, raises one of UNUSUAL. It then stays with SUMO, which may object.
"""

import math
import re
import xml.etree.ElementTree as ET
from array import array
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from hybrid.scenario.demand.entries import (
    DEFAULT_COLOR,
    DEFAULT_TYPE,
    Choice,
    Color,
    Entry,
    Kind,
    NamedRoute,
    Repetition,
    Way,
    milliseconds,
)
from hybrid.scenario.net import ALL_CLASSES
from hybrid.scenario.scenario import RULE_ATTRIBUTES, Scenario, TripRules
from hybrid.scenario.zones import zones_of

UNUSUAL = (KeyError, ValueError, IndexError, ZeroDivisionError, OverflowError)
SHARED = ("type", *RULE_ATTRIBUTES[:-1], "color", "speedFactor")
RATES = ("period", "vehsPerHour", "perHour", "probability")
COMMON = {"id", *SHARED}
ATTRIBUTES = {
    "vehicle": COMMON - {"via"} | {"depart", "route"},
    "trip": COMMON | {"depart", "from", "to"},
    "flow": COMMON | {"begin", "end", "number", *RATES, "route", "from", "to"},
}
ROUTE_ATTRIBUTES = {"id", "edges", "color", "probability", "cost", "exitTimes"}
# By rule, the words that it may hold instead of a number.
WORDS = (
    ("first", "random", "free", "allowed", "best", "best_prob"),
    ("", "base", "random", "random_free", "free", "last"),
    ("max", "random", "desired", "speedLimit", "avg", "last"),
    ("", "current", "first", "random"),
    ("", "max", "center", "random"),
    ("", "current"),
)
COLORS = {
    "red": "255,0,0",
    "green": "0,255,0",
    "blue": "0,0,255",
    "yellow": "255,255,0",
    "cyan": "0,255,255",
    "magenta": "255,0,255",
    "orange": "255,128,0",
    "black": "0,0,0",
    "white": "255,255,255",
    "grey": "128,128,128",
    "gray": "128,128,128",
}
_IS_ID = re.compile(r"[^ \t\n\r|\\'\";,<>&]+").fullmatch


class Routes(NamedTuple):
    """A route, or a distribution of them."""

    way: bytes | Choice[bytes]
    classes: int  # that can drive all of it
    ends: frozenset[tuple[int, int]]  # the first and last edges
    weight: float = 1.0


def _color(text: str) -> Color:
    parts = [float(part) for part in COLORS.get(text.lower(), text).split(",")]
    if max(parts) <= 1:
        parts = [part * 255 + 0.5 for part in parts]
    if min(parts) < 0 or max(parts) >= 256:
        raise ValueError(text)
    red, green, blue, alpha = map(int, [*parts, 255] if len(parts) == 3 else parts)
    return red, green, blue, alpha


def _repetition(flow: Mapping[str, str]) -> Repetition:
    rates = [name for name in RATES if name in flow]
    end = milliseconds(flow["end"]) if "end" in flow else None
    number = int(flow["number"]) if "number" in flow else None
    period = probability = rate = None
    if len(rates) + (end is not None) + (number is not None) > 2 or len(rates) > 1:
        raise ValueError("too many")
    if "probability" in flow:
        probability = float(flow["probability"])
    elif poisson := re.fullmatch(r"exp\((.*)\)", flow.get("period", "")):
        rate = float(poisson[1])
    elif rates:
        text = flow[rates[0]]
        period = milliseconds(text if "period" in flow else str(3600 / float(text)))
    given = [value for value in (number, period, probability, rate) if value is not None]
    if not given or not all(0 < value < math.inf for value in given) or (probability or 0) > 1:
        raise ValueError("no rate")
    return Repetition(end, number, period, probability, rate)


class Reader:
    def __init__(self, scenario: Scenario, classes: Mapping[str, int], can_route: bool) -> None:
        """`classes` are those of each ordinary type, as bits."""
        self._scenario, self._classes, self._can_route = scenario, classes, can_route
        network, self._zones = scenario.network, zones_of(scenario)
        self._network, self._index = network, network.edge_index
        self._with_taz = scenario.options.flag("device.rerouting.with-taz")
        self.routes: dict[str, Routes] = {}
        links, lanes = network.connections, network.lanes
        self._permissions: list[int] = lanes["permissions"].tolist()
        self._turns: dict[tuple[int, int], int] = {}  # the classes that may take each
        ends = lanes[links["from_lane"]], lanes[links["to_lane"]]
        allowed = ends[0]["permissions"] & ends[1]["permissions"] & links["permissions"]
        turns = zip(ends[0]["edge"].tolist(), ends[1]["edge"].tolist(), strict=True)
        for turn, own in zip(turns, allowed.tolist(), strict=True):
            self._turns[turn] = self._turns.get(turn, 0) | own
        self._kind = lru_cache(4096)(self._read_kind)
        self._check_ends = lru_cache(4096)(self._check)

    def define(self, element: ET.Element, name: str = "") -> Routes:
        """Read a route or a distribution, and remember it if it has a name."""
        if element.tag == "routeDistribution":
            routes = self._distribution(element)
        elif "refId" in element.attrib:
            known = self.routes[element.attrib["refId"]]
            return known._replace(weight=float(element.get("probability", 1)))
        elif element.tag != "route" or len(element) or element.attrib.keys() - ROUTE_ATTRIBUTES:
            raise ValueError(element.tag)
        else:
            edges = list(map(self._index.__getitem__, element.attrib["edges"].split()))
            classes = ALL_CLASSES
            for own in set(map(self._turns.__getitem__, pairwise(edges))):
                classes &= own
            ends, weight = frozenset([(edges[0], edges[-1])]), float(element.get("probability", 1))
            way = array("i", edges).tobytes()
            if name := element.get("id", name):
                way = NamedRoute(way)
                way.name = name
            routes = Routes(way, classes, ends, weight)
        if "id" in element.attrib:
            self.routes[element.attrib["id"]] = routes
        return routes

    def _distribution(self, element: ET.Element) -> Routes:
        if element.attrib.keys() - {"id", "routes", "probabilities"}:
            raise ValueError(element.tag)
        members = [self.routes[name] for name in element.get("routes", "").split()]
        weights = [float(word) for word in element.get("probabilities", "").split()]
        weights = weights or [1.0] * len(members)
        inside = [
            self.define(child, f"{element.get('id')}#{number}")
            for number, child in enumerate(element, len(members))
        ]
        members, classes = members + inside, ALL_CLASSES
        for member in members:
            classes &= member.classes
        ways = [member.way for member in members if isinstance(member.way, bytes)]
        choice = Choice(ways, weights + [member.weight for member in inside])
        return Routes(choice, classes, frozenset().union(*(member.ends for member in members)))

    def entry(self, element: ET.Element) -> Entry:
        own, is_flow = element.attrib, element.tag == "flow"
        if own.keys() - ATTRIBUTES[element.tag] or not _IS_ID(own["id"]):
            raise ValueError(element.tag)
        if own["id"] in self._scenario.named_vehicles:
            raise ValueError("someone may start in it")
        kind = self._kind(tuple(map(own.get, SHARED)))
        way = self._way(element, kind)
        if not is_flow:
            return milliseconds(own["depart"]), own["id"], kind, way, None
        begin, repetition = milliseconds(own["begin"]) if "begin" in own else -1, _repetition(own)
        if repetition.end is not None and repetition.end <= begin:
            raise ValueError("it ends before it begins")
        return begin, own["id"], kind, way, repetition

    def _read_kind(self, values: Sequence[str | None]) -> Kind:
        own = {name: value for name, value in zip(SHARED, values, strict=True) if value is not None}
        if "" in own.values():
            raise ValueError("an attribute is empty")
        written = TripRules._make([*(own.get(name, "") for name in RULE_ATTRIBUTES), (), (), ""])
        rules = self._scenario.with_defaults(written)
        for at, (text, words) in enumerate(zip(rules[: len(WORDS)], WORDS, strict=True)):
            if text not in words:
                is_lane, is_position = at % 3 == 0, at % 3 == 1
                value = int(str(text)) if is_lane else float(str(text))
                if not math.isfinite(value) or (value < 0 and not is_position):
                    raise ValueError(text)
        factor = float(own.get("speedFactor", 0))
        if "speedFactor" in own and not 0 < factor < math.inf:
            raise ValueError(factor)
        color = _color(own["color"]) if "color" in own else DEFAULT_COLOR
        vtype = own.pop("type", DEFAULT_TYPE)
        own.pop("via", None)
        return Kind(vtype, rules, color, factor, tuple(own.items()))

    def _way(self, element: ET.Element, kind: Kind) -> Way:
        own, rules, classes = element.attrib, kind.rules, self._classes[kind.vtype]
        if self._with_taz and (rules.from_taz or rules.to_taz) and own.keys() & {"from", "to"}:
            raise ValueError("the zones take the place of the edges")
        if element.tag != "vehicle" and "route" not in own and not len(element):
            return self._stops(own, kind)
        if element.tag == "trip" or len(element) + ("route" in own) > 1:
            raise ValueError("it has more than a route")
        if own.keys() & {"from", "to", "via"} or (self._with_taz and rules.to_taz):
            raise ValueError("it is a trip too")
        if len(element) and (element[0].tag != "route" or "id" in element[0].attrib):
            raise ValueError(element[0].tag)
        routes = self.define(element[0]) if len(element) else self.routes[own["route"]]
        if classes & ~routes.classes:
            raise ValueError("some class may not take the route")
        self._check_ends(rules, classes, routes.ends)
        return routes.way

    def _stops(self, own: Mapping[str, str], kind: Kind) -> tuple[int, ...]:
        rules, index = kind.rules, self._index
        if not self._can_route:
            raise ValueError("SUMO routes it")
        if "from" in own:
            first, origins = index[own["from"]], [index[own["from"]]]
        else:
            first, _, origins, _ = self._zones[own["fromTaz"]]
        if "to" in own:
            last, goals = index[own["to"]], [index[own["to"]]]
        else:
            _, last, _, goals = self._zones[own["toTaz"]]
        has_places = any(rules[at] not in WORDS[at] for at in (0, 1, 3, 4))
        if not (origins and goals) or (has_places and set(origins) & set(goals)):
            raise ValueError("it may have to drive in a circle")
        if has_places or len(origins) == 1:
            ends = [*((one, goals[0]) for one in origins), *((origins[0], one) for one in goals)]
            self._check_ends(rules, self._classes[kind.vtype], frozenset(ends))
        return first, *(index[edge] for edge in rules.via.split()), last

    def _check(self, rules: TripRules, classes: int, ends: frozenset[tuple[int, int]]) -> None:
        """The lanes and positions that it names must be there."""
        for pair in ends:
            for edge, at in zip(pair, (0, 3), strict=True):
                lanes = self._network.lanes_of(edge)
                allowed = 0
                for lane in lanes if rules[at] in WORDS[at] else [lanes[int(str(rules[at]))]]:
                    allowed |= self._permissions[lane]
                pos = 0.0 if rules[at + 1] in WORDS[at + 1] else float(str(rules[at + 1]))
                if classes & ~allowed or abs(pos) > self._network.edges["length"][edge]:
                    raise ValueError("it does not fit its edge")
