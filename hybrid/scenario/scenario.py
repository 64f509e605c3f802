"""What route and additional files say that TraCI does not tell."""

import xml.etree.ElementTree as ET
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from hybrid.cache import digest, file_digest, load, source_digest, store
from hybrid.scenario import coverage
from hybrid.scenario.coverage import Finding
from hybrid.scenario.entries import Entries
from hybrid.scenario.net import Network, class_name
from hybrid.scenario.net_reader import read_network
from hybrid.scenario.options import SumoOptions
from hybrid.scenario.saved_state import resumed
from hybrid.scenario.vehicle_types import resolve_types
from hybrid.scenario.xml_stream import Attributes, read_tree, walk

VEHICLE_TAGS = frozenset({"vehicle", "trip", "flow"})
LONG_FILE = 1000  # vehicles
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
        *("type", "preference"),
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
    from_taz: str = ""
    to_taz: str = ""
    via: str = ""
    insertion_checks: str = ""
    parameters: tuple[str, ...] = ()  # the keys of plain text
    device_keys: tuple[str, ...] = ()  # and those that say which devices it has
    stays_in_sumo: str = ""  # why


RULE_ATTRIBUTES = (
    *("departLane", "departPos", "departSpeed", "arrivalLane", "arrivalPos", "arrivalSpeed"),
    *("fromTaz", "toTaz", "via", "insertionChecks"),
)
# Parameters with such keys are not text that a vehicle carries, but the state of its models.
MODEL_KEYS = (
    "device.",
    "has.",
    "laneChangeModel.",
    "carFollowModel.",
    "junctionModel.",
    "parking.",
)
PERIOD_KEY = "device.rerouting.period"


def _with_parameter(rules: TripRules, key: str) -> TripRules:
    if not key.startswith(MODEL_KEYS):
        return rules._replace(parameters=(*rules.parameters, key))
    if key == PERIOD_KEY or key.endswith((".device", ".probability")):
        return rules._replace(device_keys=(*rules.device_keys, key))
    return rules._replace(stays_in_sumo=f"it has model parameters of its own ({key})")


class Definition(NamedTuple):
    element: ET.Element
    file: Path  # relative paths in the element start from this file's folder


@dataclass
class _Contents:
    """What one file holds."""

    elements: list[ET.Element] = field(default_factory=list)
    includes: list[str] = field(default_factory=list)
    vehicles: dict[str, TripRules] = field(default_factory=dict)
    # In a long file, those with the usual rules are only counted, so that memory stays flat.
    usual: TripRules | None = None
    unlisted: int = 0
    has_dotted_ids: bool = False  # among them; a flow's vehicles have such ids
    flows: dict[str, TripRules] = field(default_factory=dict)
    distributions: dict[str, list[str]] = field(default_factory=dict)  # of vehicle types
    weights: dict[str, list[str]] = field(default_factory=dict)  # of the types that they list
    findings: set[Finding] = field(default_factory=set)
    has_containers: bool = False
    named_vehicles: set[str] = field(default_factory=set)
    entries: Entries = field(default_factory=Entries)


class _Scanner:
    def __init__(self, lists_all: bool) -> None:
        self.contents, self._lists_all = _Contents(), lists_all
        self._open: list[ET.Element] = []
        self._has_root = False
        self._vehicle: tuple[dict[str, TripRules], str] | None = None
        self._distribution: list[str] = []
        self._shared: dict[TripRules, TripRules] = {}

    def start(self, tag: str, attributes: Attributes) -> None:
        contents, tag = self.contents, SYNONYMS.get(tag, tag)
        is_root, self._has_root = not self._has_root, True  # SUMO takes any name for it
        findings = coverage.findings_in(tag, attributes)
        if findings and not (is_root and coverage.is_unknown(tag)):
            contents.findings.update(findings)
        if not self._open:
            contents.entries.note(tag, attributes)
        if self._open:
            self._open.append(ET.SubElement(self._open[-1], tag, attributes))
        elif tag in VEHICLE_TAGS and "id" in attributes:
            stays = next((one.reason for one in findings if one.treatment == "vehicle"), "")
            written = [attributes.get(name, "") for name in RULE_ATTRIBUTES]
            rules = TripRules._make([*written, (), (), stays])
            table = contents.flows if tag == "flow" else contents.vehicles
            table[attributes["id"]] = self._shared.setdefault(rules, rules)
            self._vehicle = table, attributes["id"]
        elif tag == "param" and self._vehicle:
            table, name = self._vehicle
            rules = _with_parameter(table[name], attributes["key"])
            table[name] = self._shared.setdefault(rules, rules)
        elif tag in KEPT_TAGS:
            self._open.append(ET.Element(tag, attributes))
            contents.elements.append(self._open[0])
            if tag == "vType":
                self._distribution.append(attributes.get("id", attributes.get("refId", "")))
        elif tag == "vTypeDistribution":
            self._distribution = attributes.get("vTypes", "").split()
            contents.distributions[attributes["id"]] = self._distribution
            contents.weights[attributes["id"]] = attributes.get("probabilities", "").split()
        elif tag in ("container", "containerFlow"):
            contents.has_containers = True
        elif tag in ("ride", "transport"):
            for name in attributes.get("lines", "").split():
                contents.named_vehicles |= {name, name.rpartition(".")[0]}
        elif tag == "include":
            contents.includes.append(attributes["href"])

    def end(self, tag: str) -> None:
        if self._open:
            self._open.pop()
        elif tag in VEHICLE_TAGS:
            self.contents.entries.close(bool(self._vehicle and self._rules().stays_in_sumo))
            if self._vehicle and tag != "flow" and not self._lists_all:
                self._abridge(self._vehicle[1])
            self._vehicle = None
        elif tag == "vTypeDistribution":
            self._distribution = []

    def _rules(self) -> TripRules:
        assert self._vehicle
        return self._vehicle[0][self._vehicle[1]]

    def _abridge(self, latest: str) -> None:
        contents, names = self.contents, [latest]
        if contents.usual is None and len(contents.vehicles) >= LONG_FILE:
            [(contents.usual, _)] = Counter(contents.vehicles.values()).most_common(1)
            names = list(contents.vehicles)
        for name in names:
            if contents.vehicles[name] is contents.usual:
                del contents.vehicles[name]
                contents.unlisted += 1
                contents.has_dotted_ids |= "." in name


def _scan(path: Path, lists_all: bool = False) -> _Contents:
    version = source_digest(*coverage.SOURCES)
    name = f"scan-{digest(file_digest(path), version, lists_all)}"
    contents: _Contents | None = load(name)
    if contents is None:
        scanner = _Scanner(lists_all)
        walk(path, scanner.start, scanner.end)
        contents = scanner.contents
        if path.stat().st_size > (1000 if path.suffix == ".gz" else 10_000):  # or it is as fast
            store(name, contents)
    return contents


def _inline_files(element: ET.Element, folder: Path, including: frozenset[Path]) -> None:
    """Give a rerouter or calibrator the intervals and flows that it keeps in files of its own."""
    names = [element.get("file"), *(child.get("href") for child in element.iterfind("include"))]
    # SUMO looks for a rerouter's includes in the working directory.
    paths = [folder / name if (folder / name).exists() else Path(name) for name in names if name]
    for path in dict.fromkeys(p.resolve() for p in paths if p.resolve() not in including):
        root = read_tree(path)
        _inline_files(root, path.parent, including | {path})
        element.extend(root.iter("interval" if element.tag == "rerouter" else "flow"))


class Scenario:
    """A user's scenario, as far as the hybrid must know it."""

    def __init__(self, options: SumoOptions) -> None:
        options, self.state = resumed(options)
        self.options = options
        self.network: Network = read_network(
            options.net_files(), *options.paths("additional-files")
        )
        if self.state:
            self.state.check_net(self.network)
        self.type_distributions: dict[str, list[str]] = {}
        self.type_weights: dict[str, list[str]] = {}  # where a distribution gives its own
        self._definitions: dict[str, list[Definition]] = {tag: [] for tag in KEPT_TAGS}
        self._vehicles: dict[str, TripRules] = {}
        self._flows: dict[str, TripRules] = {}
        self._abridged: dict[Path, _Contents] = {}
        self.has_containers = False
        self.named_vehicles: set[str] = set()  # the vehicles and flows that someone wants to ride
        self.entries = Entries()
        self._scale_suffix = options.text("scale-suffix")
        for element in self.network.definitions:
            self._definitions[element.tag].append(Definition(element, options.net_file()))
        self.findings = {*coverage.findings_in_options(options), *self.network.findings}
        for name in ("additional-files", "route-files", "load-state"):
            for path in options.paths(name):
                findings = self._add(path, frozenset())
                self.findings |= findings if name != "load-state" else set()
        self.vehicle_types = resolve_types(self.elements("vType"))
        counts = Counter(self._vehicles.values())
        for contents in self._abridged.values():
            counts[contents.usual or TripRules()] += contents.unlisted
        self.distinct_rules = {*counts, *self._flows.values()}
        # Of vehicles and of types.
        self.device_keys = {key for rules in self.distinct_rules for key in rules.device_keys}
        self.device_keys |= {
            p.get("key", "") for t in self.elements("vType") for p in t.iterfind("param")
        }
        # Most vehicles share one set of rules. Listing only the others keeps memory flat.
        usual = max(counts, key=counts.__getitem__, default=TripRules())
        for path, contents in self._abridged.items():
            if contents.usual != usual or (contents.has_dotted_ids and self._flows):
                self._vehicles = _scan(path, lists_all=True).vehicles | self._vehicles
        filled = {rules: self.with_defaults(rules) for rules in {usual, *self.distinct_rules}}
        self._usual = filled[usual]
        self._flows = {name: filled[rules] for name, rules in self._flows.items()}
        self._vehicles = {
            name: filled[rules]
            for name, rules in self._vehicles.items()
            if rules != usual or name.rpartition(".")[0] in self._flows
        }

    def add_file(self, path: Path) -> None:
        """An additional file of our own, with outputs only."""
        files = [*self.options.paths("additional-files"), path]
        self.options = self.options.changed({"additional-files": ",".join(map(str, files))})
        self._add(path, frozenset())

    def _add(self, path: Path, including: frozenset[Path]) -> set[Finding]:
        contents = _scan(path)
        for element in contents.elements:
            if element.tag in ("rerouter", "calibrator"):
                _inline_files(element, path.parent, including)
            self._definitions[element.tag].append(Definition(element, path))
        self._vehicles |= contents.vehicles
        if contents.unlisted:
            self._abridged[path] = contents
        self._flows |= contents.flows
        self.has_containers |= contents.has_containers
        self.named_vehicles |= contents.named_vehicles
        self.entries.add(contents.entries)
        self.type_distributions |= contents.distributions
        self.type_weights |= contents.weights
        for name in contents.includes:
            if (included := (path.parent / name).resolve()) not in including:
                contents.findings |= self._add(included, including | {included})
        return contents.findings

    def definitions(self, tag: str) -> list[Definition]:
        return self._definitions[tag]

    def elements(self, tag: str) -> list[ET.Element]:
        return [definition.element for definition in self._definitions[tag]]

    def class_limits(self) -> dict[str, dict[int, float]]:
        """By vehicle class and edge, the speed limits that take the place of the lanes'."""
        limits: dict[str, dict[int, float]] = {}
        for edge_type in self.elements("type"):
            edges = self.network.edge_types.get(edge_type.get("id", ""), [])
            for own in (one.attrib for one in edge_type.iterfind("restriction")):
                limits.setdefault(class_name(own["vClass"]), {}).update(
                    dict.fromkeys(edges, float(own["speed"]))
                )
        return limits

    def rules_of(self, vehicle: str) -> TripRules:
        if not (self._vehicles or self._flows):
            return self._usual
        # SUMO names a flow's vehicles ID.NUMBER, and the copies that --scale makes alike.
        rules = self._vehicles.get(vehicle) or self._flows.get(vehicle.rpartition(".")[0])
        original = vehicle.rstrip("0123456789").removesuffix(self._scale_suffix)
        return rules or self._vehicles.get(original) or self._usual

    def with_defaults(self, rules: TripRules) -> TripRules:
        return rules._replace(
            depart_lane=rules.depart_lane or self.options.text("default.departlane"),
            depart_speed=rules.depart_speed or self.options.text("default.departspeed"),
            insertion_checks=rules.insertion_checks or self.options.text("insertion-checks"),
        )

    def set_rules(self, vehicle: str, rules: TripRules) -> None:
        """For vehicles that a script adds."""
        self._vehicles[vehicle] = self.with_defaults(rules)

    def types_named(self, names: str) -> set[str]:
        """The vehicle types that a `vTypes` filter lets through; empty for no filter."""
        return {t for name in names.split() for t in (name, *self.type_distributions.get(name, ()))}

    def draws(self, device: str) -> bool:
        """Whether an option or a parameter says which vehicles get this device."""
        ways = {f"device.{device}.{way}" for way in ("probability", "explicit")}
        keys = {f"has.{device}.device", f"device.{device}.probability"}
        return bool(keys & self.device_keys) or any(way in self.options for way in ways)

    def may_equip(self, device: str) -> bool:
        """Whether any vehicle may have this one of the devices that serve an output."""
        return self.draws(device) or f"{device.removesuffix('s')}-output" in self.options
