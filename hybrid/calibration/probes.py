"""Measures how each vehicle type drives, in a tiny SUMO run whose results are cached.

At three speed limits, a type moves off alone from a red light, discharges from a queue, and
follows in a platoon; then it fills a ring of four lanes.
That gives its diagram whatever its car-following model.
"""

import math
import tempfile
import xml.etree.ElementTree as ET
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from hybrid import cache
from hybrid.macro.terms import NEVER, PROBE_SPEEDS, Behaviour
from hybrid.scenario.options import SumoOptions, run_tool

DRIVING_OPTIONS = (
    *(
        "step-length",
        "step-method.ballistic",
        "default.action-step-length",
        "default.carfollowmodel",
    ),
    *("default.emergencydecel", "default.speeddev", "startup-wait-threshold"),
)
# Attributes without effect on driving. Types that differ only in these share a probe.
IRRELEVANT = (
    *("id", "color", "gui", "probability", "emissionClass", "imgFile", "osgFile", "scale"),
    *("timeToTeleport", "impatience", "jmTimegapMinor", "jmDriveAfter", "jmIgnore"),
)
NETCONVERT_OPTIONS = ("-X", "never", "--no-turnarounds", "--junctions.limit-turn-speed", "-1")
OUTPUT = "out.xml"
GREEN_AT = 30.0  # s
APPROACH = 3000.0  # m up to the signal
EAGER = 1.3  # speed factor of a platoon's followers
STOP_LINE_GAP = 1.0  # m
RING_HALF, RING_LANES, RING_SETTLES, RING_ENDS = 750.0, 4, 100, 400  # m, lanes, s, s
# experiment -> (repeats, vehicles at each probe speed)
EXPERIMENTS = {"alone": (8, (1, 1, 1)), "queue": (4, (15, 15, 30)), "platoon": (2, (20, 20, 20))}


class Subject(NamedTuple):
    """A type's definition, and the values that SUMO made of it."""

    definition: ET.Element
    spacing: float
    tau: float
    accel: float
    max_speed: float


def _essence(definition: ET.Element) -> ET.Element:
    kept = {k: v for k, v in sorted(definition.attrib.items()) if not k.startswith(IRRELEVANT)}
    essence = ET.Element("vType", kept)
    essence.extend(child for child in definition if "device" not in child.get("key", ""))
    return essence


def measure(subject: Subject, options: SumoOptions) -> Behaviour:
    arguments = [f"--{name}={options.text(name)}" for name in DRIVING_OPTIONS if name in options]
    version = cache.source_digest("calibration/probes.py", "macro/behaviour.py")
    key = cache.digest(ET.tostring(_essence(subject.definition)), subject[1:], arguments, version)

    def probe() -> Behaviour:
        behaviour = _interpret(subject, _run(subject, arguments), options.number("step-length"))
        return behaviour._replace(
            restlessness=_restlessness(subject, behaviour, arguments, options.number("step-length"))
        )

    return cache.cached(f"probe-{key}", probe)


def _roads() -> Iterator[tuple[str, str, float, int]]:
    for experiment, (repeats, counts) in EXPERIMENTS.items():
        for speed, count in zip(PROBE_SPEEDS, counts, strict=True):
            for repeat in range(repeats):
                yield f"{experiment}-{speed:g}-{repeat}", experiment, speed, count


def _build_net() -> bytes:
    nodes, edges = ET.Element("nodes"), ET.Element("edges")
    for row, (road, experiment, speed, _) in enumerate(_roads()):
        control = {} if experiment == "platoon" else {"type": "traffic_light", "tl": "light"}
        for number, attributes in enumerate(({}, control, {})):
            place = {"x": str(number * APPROACH), "y": str(10 * row)}
            ET.SubElement(nodes, "node", attributes | place, id=f"{road}:{number}")
        for number, name in enumerate((road, f"{road}-out")):
            ends = {"from": f"{road}:{number}", "to": f"{road}:{number + 1}"}
            ET.SubElement(edges, "edge", ends, id=name, speed=str(speed))
    for name, other, x in (("east", "west", 0), ("west", "east", 1000)):
        ET.SubElement(nodes, "node", id=name, x=str(x), y="-1000")
        ring = {"from": name, "to": other, "numLanes": str(RING_LANES), "length": str(RING_HALF)}
        shape = f"{x},-1000 {x},{-1200 + 0.4 * x} {1000 - x},{-1200 + 0.4 * x} {1000 - x},-1000"
        ET.SubElement(edges, "edge", ring, id=name, speed=str(PROBE_SPEEDS[-1]), shape=shape)
    with tempfile.TemporaryDirectory() as folder:
        files = [f"{folder}/{name}.xml" for name in ("nodes", "edges", "net")]
        ET.ElementTree(nodes).write(files[0])
        ET.ElementTree(edges).write(files[1])
        run_tool(
            "netconvert", ["-n", files[0], "-e", files[1], "-o", files[2], *NETCONVERT_OPTIONS]
        )
        return Path(files[2]).read_bytes()


def _loop_positions(subject: Subject, experiment: str, speed: float) -> tuple[float, ...]:
    speed = min(speed, subject.max_speed)
    if experiment == "alone":
        up_to_speed = min(2.0 * speed * speed / subject.accel + 2.0 * speed, 0.6 * APPROACH)
        return up_to_speed, up_to_speed + 20.0 * speed
    return (0.0,) if experiment == "queue" else (40.0 * speed,)


def _run(subject: Subject, arguments: list[str]) -> dict[str, list[float]]:
    """The times at which vehicles passed each loop."""
    setup = ET.Element("additional")
    program = ET.SubElement(setup, "tlLogic", id="light", programID="probe", type="static")
    lights = sum(experiment != "platoon" for _, experiment, _, _ in _roads())
    ET.SubElement(program, "phase", duration=str(GREEN_AT), state="r" * lights)
    ET.SubElement(program, "phase", duration="1e5", state="G" * lights)
    for road, experiment, speed, count in _roads():
        positions = _loop_positions(subject, experiment, speed)
        for number, pos in enumerate(positions):
            place = {"lane": f"{road}-out_0", "pos": str(pos), "file": OUTPUT}
            ET.SubElement(setup, "instantInductionLoop", place, id=f"{road}:{number}")
        moving = min(speed, subject.max_speed) * 0.8 if experiment == "platoon" else 0.0
        spacing = subject.spacing + 0.01 + moving * (subject.tau + 0.3)
        for number in range(min(count, int(APPROACH / spacing))):
            vehicle = {
                "id": f"{road}.{number}",
                "departPos": str(APPROACH - STOP_LINE_GAP - number * spacing),
                "departSpeed": str(moving),
                "speedFactor": str(EAGER if moving and number else 1),
                "arrivalPos": str(min(positions[-1] + 10 * speed + 100, APPROACH - 1)),
                "insertionChecks": "none",
            }
            element = ET.SubElement(setup, "vehicle", vehicle, type="probe", depart="0")
            ET.SubElement(element, "route", edges=f"{road} {road}-out")
    times = defaultdict(list)
    for event in _simulate(subject, setup, 1500, arguments).iterfind("instantOut[@state='enter']"):
        times[event.attrib["id"]].append(float(event.attrib["time"]))
    return times


def _simulate(subject: Subject, setup: ET.Element, end: int, arguments: list[str]) -> ET.Element:
    """Run the type in a setup whose detectors write to OUTPUT, and return that."""
    setup.insert(0, _essence(subject.definition))
    setup[0].set("id", "probe")
    with tempfile.TemporaryDirectory() as folder:
        net, additional = Path(folder, "net.xml"), Path(folder, "probe.add.xml")
        version = cache.source_digest("calibration/probes.py")
        net.write_bytes(cache.cached(f"probe-net-{version}", _build_net))
        ET.ElementTree(setup).write(additional)
        files = ["-n", str(net), "-a", str(additional), "-e", str(end)]
        quiet = ["-X", "never", "-W", "--collision.action", "none", "--precision", "3"]
        run_tool("sumo", [*files, *quiet, *arguments])
        return ET.parse(Path(folder, OUTPUT)).getroot()


def _restlessness(
    subject: Subject, behaviour: Behaviour, arguments: list[str], step: float
) -> float:
    """How much slower a ring runs with lane changes than its time gap alone would allow."""
    town, gap = PROBE_SPEEDS[1], behaviour.moving_gap[1]
    aimed_at = 0.8 * min(PROBE_SPEEDS[-1], subject.max_speed, behaviour.desired_speed)
    count = int(RING_HALF / (subject.spacing + aimed_at * gap))
    if aimed_at < town + 4 or count < 2:
        return 0.0
    setup, period = ET.Element("additional"), step * round(RING_SETTLES / step)
    ET.SubElement(setup, "edgeData", id="ring", file=OUTPUT, period=f"{period:.3f}")
    for edges in ("east west", "west east"):
        ET.SubElement(setup, "route", id=edges[:4], edges=edges, repeat="20")
        for lane, number in product(range(RING_LANES), range(count)):
            place = {"departLane": str(lane), "departPos": str(RING_HALF * number / count)}
            start = {"type": "probe", "route": edges[:4], "depart": "0", "departSpeed": "0"}
            ET.SubElement(setup, "vehicle", place | start, id=f"{edges[0]}{lane}.{number}")
    output = _simulate(subject, setup, RING_ENDS, arguments)
    speeds = [
        float(edge.attrib["speed"]) for part in output[1:] for edge in part.iterfind("*[@speed]")
    ]
    speed = max(fmean(speeds), town + 2) if speeds else aimed_at
    needed = (RING_HALF / count - subject.spacing) / speed
    return max(needed - gap, 0.0) / (speed - town)


def _interpret(subject: Subject, times: dict[str, list[float]], sumo_step: float) -> Behaviour:
    def passings(experiment: str, speed: float, loop: int = 0) -> list[list[float]]:
        repeats = range(EXPERIMENTS[experiment][0])
        return [times[f"{experiment}-{speed:g}-{repeat}:{loop}"] for repeat in repeats]

    green = GREEN_AT - sumo_step  # SUMO's step at that time already moves the vehicles
    cruises, lags = [], []
    try:
        for speed in PROBE_SPEEDS:
            near, far = _loop_positions(subject, "alone", speed)
            first, second = (fmean(t[0] for t in passings("alone", speed, n)) for n in (0, 1))
            cruises.append((far - near) / (second - first))
            lags.append(first - green - near / cruises[-1])
        # Reaching speed v costs start_lag + v / 2a.
        gained, lost = cruises[1] - cruises[0], lags[1] - lags[0]
        accel = gained / (2 * lost) if gained > 2 and lost > 0.1 else 0.75 * subject.accel
        start_lag = lags[1] - cruises[1] / (2 * accel)
        moving_gaps, queue_gaps = [], []
        for speed, cruise in zip(PROBE_SPEEDS, cruises, strict=True):
            platoons, queues = passings("platoon", speed), passings("queue", speed)
            headway = fmean((t[-1] - t[0]) / (len(t) - 1) for t in platoons)
            moving_gaps.append(max(headway - subject.spacing / cruise, 0.1))
            followers = len(queues[0]) - 1
            run_up = _time_from_rest(followers * subject.spacing, accel, cruise)
            discharge = fmean(t[followers] for t in queues) - green - start_lag - run_up
            queue_gaps.append(max(discharge / followers, 0.1))
    except (IndexError, ZeroDivisionError):  # too slow or too long to finish the experiments
        return textbook(subject)
    # TraCI does not tell a type's desiredMaxSpeed, but it shows as a speed that it never reaches.
    held_back = min(PROBE_SPEEDS[-1], subject.max_speed) - cruises[-1] > 2 * subject.accel
    desired = cruises[-1] + max(PROBE_SPEEDS[0] - cruises[0], 0.0) if held_back else NEVER
    tops = [min(speed, subject.max_speed, desired) for speed in PROBE_SPEEDS]
    dawdling = tuple(top - cruise for top, cruise in zip(tops, cruises, strict=True))
    return Behaviour(desired, accel, start_lag, dawdling, tuple(moving_gaps), tuple(queue_gaps))


def textbook(subject: Subject) -> Behaviour:
    """For trains, ships and whatever else cannot be probed on a road."""
    return Behaviour(NEVER, subject.accel, 0.0, (0.0,) * 3, (subject.tau,) * 3, (subject.tau,) * 3)


def _time_from_rest(distance: float, accel: float, top: float) -> float:
    if distance < top * top / (2 * accel):
        return math.sqrt(2 * distance / accel)
    return distance / top + top / (2 * accel)
