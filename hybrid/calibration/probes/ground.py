"""The proving ground: one road for each repeat of each experiment, and rings."""

import xml.etree.ElementTree as ET
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from hybrid.macro.terms import INSERTION_SPEEDS, PROBE_SPEEDS, RING_LANES, RINGS, TURN_SPEED
from hybrid.scenario.options import run_tool
from hybrid.scratch import scratch_folder

SLOW, TOWN, FAST = PROBE_SPEEDS
APPROACH, CROSSING, BEYOND = 1200.0, 10.0, 3000.0  # m before, across and after the junction
RING_HALF = 500.0  # m
RING_LOADS = {f"ring{n}": (n / RINGS) ** 0.5 for n in range(1, RINGS + 1)}  # of the fullest one
GREEN_AT = 60.0  # s
PHASES = (GREEN_AT, 10.0, 3.0, 37.0)  # s; the last light stays


class Experiment(NamedTuple):
    """The letter of a road's signal also stands for a minor road or a stop sign."""

    name: str
    speed: float
    start: str  # standing at the line, arriving at it, following a leader, or inserted
    vehicles: int
    repeats: int
    lights: str = "GG"  # in each of PHASES
    lanes: int = 1

    @property
    def roads(self) -> list[str]:
        return [f"{self.name}-{self.speed:g}-{repeat}" for repeat in range(self.repeats)]


def _experiments() -> Iterator[Experiment]:
    for speed in PROBE_SPEEDS:
        yield Experiment("alone", speed, "standing", 1, 16, "rG")
        yield Experiment("queue", speed, "standing", 24 if speed == FAST else 15, 6, "rG")
        yield Experiment("platoon", speed, "following", 11, 2)
    yield Experiment("loose", TOWN, "following", 4, 3)
    yield Experiment("red", TOWN, "arriving", 2, 16, "rG")
    yield Experiment("red-again", TOWN, "standing", 15, 10, "rGyrG")
    for junction, light in (("turn", "G"), ("yield", "g"), ("stop", "s")):
        yield Experiment(junction, TOWN, "arriving", 1, 20, 2 * light)
        yield Experiment(f"{junction}-queue", TOWN, "standing", 12, 6, "r" + light)
    for speed in (TOWN, FAST):
        yield Experiment("zipper", speed, "standing", 25, 2, lanes=2)
    for rule in INSERTION_SPEEDS:
        yield Experiment(rule, TOWN, "inserted", 60, 2)
        yield Experiment(rule, FAST, "inserted", 130, 3, lanes=2)


EXPERIMENTS = {(one.name, one.speed): one for one in _experiments()}


def build_net() -> bytes:
    nodes, edges, links = (ET.Element(tag) for tag in ("nodes", "edges", "connections"))
    roads = [(road, one) for one in EXPERIMENTS.values() for road in one.roads]
    for row, (road, one) in enumerate(roads):
        is_zipper = one.name == "zipper"
        junction = {"type": "zipper"} if is_zipper else {"type": "traffic_light", "tl": road}
        for number, control in enumerate(({}, junction, {})):
            place = {"x": str(number * APPROACH), "y": str(20 * row)}
            ET.SubElement(nodes, "node", control | place, id=f"{road}:{number}")
        pieces = (road, APPROACH, one.lanes), (f"{road}-out", BEYOND, 1)
        for number, (name, length, lanes) in enumerate(pieces):
            ends = {"from": f"{road}:{number}", "to": f"{road}:{number + 1}"}
            size = {"length": str(length), "numLanes": str(lanes)}
            ET.SubElement(edges, "edge", ends | size, id=name, speed=str(one.speed))
        speed = TURN_SPEED if one.name.startswith("turn") else one.speed
        for lane in range(1 + is_zipper):
            link = {"from": road, "to": f"{road}-out", "fromLane": str(lane), "toLane": "0"}
            ET.SubElement(links, "connection", link, length=str(CROSSING), speed=str(speed))
    for row, ring in enumerate(RING_LOADS):
        for half, other, x in ((f"{ring}e", f"{ring}w", 0), (f"{ring}w", f"{ring}e", 1000)):
            y = -1000 * (row + 1)
            ET.SubElement(nodes, "node", id=half, x=str(x), y=str(y))
            size = {
                "from": half,
                "to": other,
                "numLanes": str(RING_LANES),
                "length": str(RING_HALF),
            }
            shape = f"{x},{y} {x},{y - 200 + 0.4 * x} {1000 - x},{y - 200 + 0.4 * x} {1000 - x},{y}"
            ET.SubElement(edges, "edge", size, id=half, speed=str(FAST), shape=shape)
    with scratch_folder() as folder:
        arguments = ["-X", "never", "--no-turnarounds", "--junctions.limit-turn-speed", "-1"]
        for flag, root in (("-n", nodes), ("-e", edges), ("-x", links)):
            ET.ElementTree(root).write(f"{folder}/{root.tag}.xml")
            arguments += [flag, f"{folder}/{root.tag}.xml"]
        run_tool("netconvert", [*arguments, "-o", f"{folder}/net.xml"])
        return Path(folder, "net.xml").read_bytes()
