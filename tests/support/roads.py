"""Small scenarios for tests, and the two ways to run them."""

import json
import xml.etree.ElementTree as ET
from dataclasses import dataclass
from pathlib import Path

from hybrid import traci
from hybrid.run.request import parse_request
from hybrid.run.run import Run
from hybrid.scenario.options import run_tool

SCENARIOS = Path(__file__).parents[2] / "scenarios"


def shipped(name):
    return SCENARIOS / name / f"{name}.sumocfg"


def build(folder, nodes, edges, demand, connections="", additional="", netconvert=(), **options):
    """`nodes` is {id: (x, y[, type])}, `edges` {id: (from, to, lanes, speed[, attributes])}."""
    folder.mkdir(exist_ok=True)
    plain = {
        "nodes": "".join(
            f'<node id="{name}" x="{x}" y="{y}" type="{(kind or ["priority"])[0]}"/>'
            for name, (x, y, *kind) in nodes.items()
        ),
        "edges": "".join(
            f'<edge id="{name}" from="{a}" to="{b}" numLanes="{lanes}" speed="{speed}"'
            f" {' '.join(more)}/>"
            for name, (a, b, lanes, speed, *more) in edges.items()
        ),
        "connections": connections,
        "routes": demand,
        "additional": additional,
    }
    for root, text in plain.items():
        (folder / f"{root}.xml").write_text(f"<{root}>{text}</{root}>", encoding="utf-8")
    files = [f"-{key[0].replace('c', 'x')}={folder}/{key}.xml" for key in list(plain)[:3]]
    run_tool("netconvert", [*files, "-o", f"{folder}/net.xml", "--no-turnarounds", *netconvert])
    values = {"net-file": "net.xml", "route-files": "routes.xml"}
    values |= {"additional-files": "additional.xml", "no-step-log": "true"}
    values |= {name.replace("_", "-"): value for name, value in options.items()}
    config = folder / "test.sumocfg"
    text = "".join(f'<{name} value="{value}"/>' for name, value in values.items())
    config.write_text(f"<configuration>{text}</configuration>")
    return config


def road(folder, pieces, demand, **more):
    """A straight road of edges e0, e1, ... from pieces (length, lanes, speed[, end's type])."""
    nodes, edges, x = {"n0": (0, 0)}, {}, 0
    for number, (length, lanes, speed, *kind) in enumerate(pieces):
        x += length
        nodes[f"n{number + 1}"] = (x, 0, *kind)
        edges[f"e{number}"] = (f"n{number}", f"n{number + 1}", lanes, speed)
    return build(folder, nodes, edges, demand, **more)


def flow(name, edges, per_hour, end=900, more='departLane="best" departSpeed="avg"', begin=0):
    return (
        f'<flow id="{name}" begin="{begin}" end="{end}" period="exp({per_hour / 3600})" {more}>'
        f'<route edges="{edges}"/></flow>'
    )


@dataclass
class Result:
    trips: list
    summary: dict
    statistics: ET.Element

    @property
    def arrived(self):
        return [trip for trip in self.trips if float(trip["arrival"]) >= 0]

    @property
    def trip_time(self):
        return sum(float(trip["duration"]) + float(trip["departDelay"]) for trip in self.trips)

    @property
    def incidents(self):
        safety = self.statistics.find("safety").attrib
        return {name: int(count) for name, count in safety.items() if int(count)}

    def by_id(self, attribute, convert=str):
        return {trip["id"]: convert(trip[attribute]) for trip in self.trips}

    def mean(self, attribute, prefix=""):
        own = [float(trip[attribute]) for trip in self.arrived if trip["id"].startswith(prefix)]
        return sum(own) / len(own)

    def throughput(self, begin, end, prefix=""):
        """Arrivals per hour."""
        own = [float(trip["arrival"]) for trip in self.trips if trip["id"].startswith(prefix)]
        return 3600 * sum(begin <= time < end for time in own) / (end - begin)


def _outputs(folder):
    return [
        *("--tripinfo-output", str(folder / "trips.xml"), "--tripinfo-output.write-undeparted"),
        *("--statistic-output", str(folder / "statistics.xml"), "--no-warnings"),
    ]


def _result(folder, summary):
    trips = [trip.attrib for trip in ET.parse(folder / "trips.xml").iter("tripinfo")]
    return Result(trips, summary, ET.parse(folder / "statistics.xml").getroot())


def plain(config, *options, folder=None):
    folder = folder or config.parent
    run_tool("sumo", ["-c", str(config), *_outputs(folder), *map(str, options)])
    return _result(folder, {})


def start(config, *options):
    return Run(parse_request(["-c", str(config), *map(str, options)]))


def scripted(config, *options):
    """By a script that only steps."""
    traci.start(["sumo", "-c", str(config), *_outputs(config.parent), *map(str, options)])
    try:
        while traci.simulation.getMinExpectedNumber():
            traci.simulationStep()
    finally:
        traci.close()
    return _result(config.parent, {})


def hybrid(config, *options, folder=None, each_step=None):
    """Also checks what must hold in every run."""
    folder = folder or config.parent
    summary = folder / "summary.json"
    with start(config, *_outputs(folder), "--hybrid-output", summary, *options) as run:
        while not run.is_over:
            run.step()
            if each_step:
                each_step(run)
    result = _result(folder, json.loads(summary.read_text()))
    loaded, *others = result.summary["vehicles"].values()
    assert loaded == sum(others), result.summary["vehicles"]
    assert len({trip["id"] for trip in result.trips}) == len(result.trips)
    return result
