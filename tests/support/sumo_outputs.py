"""Runs a scenario with many outputs, plainly or as a hybrid, and reads them."""

import xml.etree.ElementTree as ET
from functools import cache
from itertools import cycle
from pathlib import Path

from lxml import etree
from roads import flow, road, start

from hybrid.coupling.levels.convert import convert
from hybrid.scenario.options import run_tool, sumo_home
from hybrid.scenario.regions import place_boundaries
from hybrid.scenario.selection import select

# Drivers who neither dawdle nor differ, so that a free trip can be worked out on paper.
STEADY = '<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0"/>'
LIGHT = (
    '<tlLogic id="n2" programID="test" type="static">'
    '<phase duration="27" state="G"/><phase duration="3" state="y"/>'
    '<phase duration="30" state="r"/></tlLogic>'
)
OPTION_OUTPUTS = ("tripinfo", "summary", "statistic", "vehroute", "fcd", "queue")
EVERY_OUTPUT = [f"--{name}-output={{}}/{name}.xml" for name in OPTION_OUTPUTS]
# All macro; a boundary on either side of the signal; the signal in the continuum.
SPLITS = ("all", "e0,e1,e3", "e1,e2")
SWITCHES = dict(zip(range(37, 800, 37), cycle(("none", *SPLITS)), strict=False))
TRIPINFO, SUMMARY, STATISTIC, VEHROUTE, FCD, SEGMENT = EVERY_OUTPUT
MIXED = "e0,e1,e3"
ROUTE = '<route edges="e0 e1 e2 e3"/>'
# Twice what the lane takes.
FLOOD = f'<flow id="f" end="200" period="1" departSpeed="desired">{ROUTE}</flow>'
CARS_AND_VANS = '<vType id="van" length="8" sigma="0" speedDev="0"/>' + "".join(
    f'<flow id="{name}" type="{kind}" begin="{begin}" end="200" period="20" departSpeed="max">'
    f"{ROUTE}</flow>"
    for name, kind, begin in (("car", "DEFAULT_VEHTYPE", 0), ("van", "van", 10))
)


def steady_road(folder, demand=None, additional="", **options):
    """Four edges of 500 m at 10 m/s, and a vehicle every 10 s."""
    demand = demand or (
        '<flow id="f" end="200" period="10" departSpeed="max"><route edges="e0 e1 e2 e3"/></flow>'
    )
    return road(folder, [(500, 1, 10)] * 4, STEADY + demand, additional=additional, **options)


def signal_road(folder, additional="", per_hour=600, **options):
    """A signal at the end of e1."""
    pieces = [(400, 1, 14), (400, 1, 14, "traffic_light"), (400, 1, 14), (400, 1, 14)]
    demand = flow("f", "e0 e1 e2 e3", per_hour, end=600)
    return road(folder, pieces, demand, additional=LIGHT + additional, **options)


class Outputs:
    """The files of one run. `{}` in an option stands for the scenario's folder."""

    def __init__(self, config, macro, *options, switches=()):
        """`macro` is None for plain SUMO. `switches` is {time: the macro edges from then on}."""
        self.folder = config.parent
        self.prefix = f"{len(list(self.folder.iterdir()))}-"
        words = [str(word).replace("{}", str(self.folder)) for word in options]
        words += ["--output-prefix", self.prefix, "--no-warnings"]
        if macro is None:
            self.printed = run_tool("sumo", ["-c", str(config), *words])
            return
        with start(config, "--macro", macro, *words) as run:
            network = run.scenario.network
            while not run.is_over:
                run.step()
                if (time := round(run.coordinator.time, 3)) in switches:
                    sections = place_boundaries(network, select(network, switches[time]))
                    convert(run.coordinator, sections)
        self.summary = run.summary

    def path(self, name):
        return self.folder / f"{self.prefix}{name}"

    def root(self, name):
        return ET.parse(self.path(f"{name}.xml")).getroot()

    def all(self, name, tag, **having):
        found = [element.attrib for element in self.root(name).iter(tag)]
        return [values for values in found if having.items() <= values.items()]

    def by_id(self, name, tag):
        found = self.all(name, tag)
        assert len({values["id"] for values in found}) == len(found)
        return {values["id"]: values for values in found}

    def check_schema(self, name):
        document = etree.parse(self.path(f"{name}.xml"))
        (location,) = document.getroot().attrib.values()
        _schema(Path(location).name).assertValid(document)


def both(config, *options, macro=MIXED):
    return Outputs(config, None, *options), Outputs(config, macro, *options)


@cache
def _schema(name):
    path = sumo_home() / "data" / "xsd" / name
    # SUMO's schema of the summary misspells a type, and lacks an attribute that SUMO writes.
    text = path.read_bytes().replace(b'"nonNegativeFloat"', b'"nonNegativeFloatType"')
    stopped = b'<xsd:attribute name="stopped"'
    if name == "summary_file.xsd":
        text = text.replace(stopped, b'<xsd:attribute name="discarded"/>' + stopped)
    return etree.XMLSchema(etree.fromstring(text, base_url=str(path)))


def numbers(records, attribute):
    return [float(record[attribute]) for record in records]


def total(records, attribute):
    return sum(float(record.get(attribute, 0)) for record in records)


def mean(records, attribute):
    return total(records, attribute) / len(records)
