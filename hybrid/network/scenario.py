"""What route and additional files say that TraCI does not tell.

SUMO remains the only reader of demand: nothing here creates a vehicle.
"""

import xml.etree.ElementTree as ET
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from hybrid.cache import digest, file_digest, load, source_digest, store
from hybrid.network.net import Network
from hybrid.network.net_reader import read_network
from hybrid.network.options import SumoOptions
from hybrid.network.xml_stream import Attributes, walk

VEHICLE_TAGS = frozenset({"vehicle", "trip", "flow"})
SYNONYMS = {
    "e1Detector": "inductionLoop",
    "e2Detector": "laneAreaDetector",
    "e3Detector": "entryExitDetector",
    "meandata-edge": "edgeData",
    "meandata-lane": "laneData",
}
KEPT_TAGS = frozenset(
    {
        *SYNONYMS.values(),
        *("vType", "variableSpeedSign", "rerouter", "calibrator", "tlLogic", "wautJunction"),
        *("instantInductionLoop", "routeProbe", "vTypeProbe", "vaporizer", "timedEvent", "taz"),
    }
)


class TripRules(NamedTuple):
    """A vehicle's attributes, as written."""

    depart_lane: str = ""
    depart_pos: str = ""
    depart_speed: str = ""
    arrival_lane: str = ""
    arrival_pos: str = ""
    arrival_speed: str = ""
    arrival_edge: str = ""
    via: str = ""
    parameters: tuple[str, ...] = ()  # keys only


RULE_ATTRIBUTES = (
    *("departLane", "departPos", "departSpeed", "arrivalLane", "arrivalPos", "arrivalSpeed"),
    *("arrivalEdge", "via"),
)


class Definition(NamedTuple):
    element: ET.Element
    file: Path  # relative paths in the element start from this file's folder


@dataclass
class _Contents:
    """What one file holds."""

    elements: list[ET.Element] = field(default_factory=list)
    includes: list[str] = field(default_factory=list)
    vehicles: dict[str, TripRules] = field(default_factory=dict)
    flows: dict[str, TripRules] = field(default_factory=dict)
    distributions: dict[str, list[str]] = field(default_factory=dict)  # of vehicle types


class _Scanner:
    def __init__(self) -> None:
        self.contents = _Contents()
        self._open: list[ET.Element] = []
        self._vehicle: tuple[dict[str, TripRules], str] | None = None
        self._distribution: list[str] = []
        self._shared: dict[TripRules, TripRules] = {}

    def start(self, tag: str, attributes: Attributes) -> None:
        contents, tag = self.contents, SYNONYMS.get(tag, tag)
        if self._open:
            self._open.append(ET.SubElement(self._open[-1], tag, attributes))
        elif tag in VEHICLE_TAGS and "id" in attributes:
            rules = TripRules._make([*(attributes.get(name, "") for name in RULE_ATTRIBUTES), ()])
            table = contents.flows if tag == "flow" else contents.vehicles
            table[attributes["id"]] = self._shared.setdefault(rules, rules)
            self._vehicle = table, attributes["id"]
        elif tag == "param" and self._vehicle:
            table, name = self._vehicle
            rules = table[name]._replace(parameters=(*table[name].parameters, attributes["key"]))
            table[name] = self._shared.setdefault(rules, rules)
        elif tag in KEPT_TAGS:
            self._open.append(ET.Element(tag, attributes))
            contents.elements.append(self._open[0])
            if tag == "vType":
                self._distribution.append(attributes["id"])
        elif tag == "vTypeDistribution":
            self._distribution = attributes.get("vTypes", "").split()
            contents.distributions[attributes["id"]] = self._distribution
        elif tag == "include":
            contents.includes.append(attributes["href"])

    def end(self, tag: str) -> None:
        if self._open:
            self._open.pop()
        elif tag in VEHICLE_TAGS:
            self._vehicle = None
        elif tag == "vTypeDistribution":
            self._distribution = []


def _scan(path: Path) -> _Contents:
    name = f"scan-{digest(file_digest(path), source_digest('network/scenario.py'))}"
    contents: _Contents | None = load(name)
    if contents is None:
        scanner = _Scanner()
        walk(path, scanner.start, scanner.end)
        contents = scanner.contents
        if path.stat().st_size > 20_000:  # smaller files are read as fast as their cache entry
            store(name, contents)
    return contents


class Scenario:
    """A user's scenario, as far as the hybrid must know it."""

    def __init__(self, options: SumoOptions) -> None:
        self.options = options
        self.network: Network = read_network(options.net_file())
        self.type_distributions: dict[str, list[str]] = {}
        self._definitions: dict[str, list[Definition]] = {tag: [] for tag in KEPT_TAGS}
        self._vehicles: dict[str, TripRules] = {}
        self._flows: dict[str, TripRules] = {}
        for name in ("additional-files", "route-files", "load-state"):
            for path in options.paths(name):
                self._add(path, frozenset())
        counts = Counter(self._vehicles.values())
        self.distinct_rules = {*counts, *self._flows.values()}
        self.parameter_keys = {key for rules in self.distinct_rules for key in rules.parameters}
        # Most vehicles share one set of rules. Listing only the others keeps memory flat.
        usual = max(counts, key=counts.__getitem__, default=TripRules())
        filled = {rules: self._fill_defaults(rules) for rules in {usual, *self.distinct_rules}}
        self._usual = filled[usual]
        self._flows = {name: filled[rules] for name, rules in self._flows.items()}
        self._vehicles = {
            name: filled[rules]
            for name, rules in self._vehicles.items()
            if rules != usual or name.rpartition(".")[0] in self._flows
        }

    def _add(self, path: Path, including: frozenset[Path]) -> None:
        contents = _scan(path)
        for element in contents.elements:
            self._definitions[element.tag].append(Definition(element, path))
        self._vehicles |= contents.vehicles
        self._flows |= contents.flows
        self.type_distributions |= contents.distributions
        for name in contents.includes:
            if (included := (path.parent / name).resolve()) not in including:
                self._add(included, including | {included})

    def definitions(self, tag: str) -> list[Definition]:
        return self._definitions[tag]

    def elements(self, tag: str) -> list[ET.Element]:
        return [definition.element for definition in self._definitions[tag]]

    def rules_of(self, vehicle: str) -> TripRules:
        if not (self._vehicles or self._flows):
            return self._usual
        # SUMO names a flow's vehicles, and the copies that --scale makes, ID.NUMBER.
        parent = vehicle.rpartition(".")[0]
        rules = self._vehicles.get(vehicle) or self._flows.get(parent)
        return rules or self._vehicles.get(parent) or self._usual

    def _fill_defaults(self, rules: TripRules) -> TripRules:
        return rules._replace(
            depart_lane=rules.depart_lane or self.options.text("default.departlane"),
            depart_speed=rules.depart_speed or self.options.text("default.departspeed"),
        )

    def set_rules(self, vehicle: str, rules: TripRules) -> None:
        """For vehicles that a script adds."""
        self._vehicles[vehicle] = self._fill_defaults(rules)

    def types_named(self, names: str) -> set[str]:
        """The vehicle types that a `vTypes` filter lets through; empty for no filter."""
        return {t for name in names.split() for t in (name, *self.type_distributions.get(name, ()))}
