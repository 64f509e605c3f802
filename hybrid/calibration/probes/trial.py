"""Drives one vehicle type through all experiments at once, and notes what SUMO reports."""

import xml.etree.ElementTree as ET
from collections import defaultdict
from collections.abc import Sequence
from copy import deepcopy
from itertools import product
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from hybrid import cache
from hybrid.calibration.probes import ground
from hybrid.calibration.probes.ground import APPROACH, BEYOND, FAST, GREEN_AT, Experiment
from hybrid.macro.terms import AT_CAPACITY, RING_LANES, TURN_SPEED
from hybrid.scenario.options import run_tool, sumo_version
from hybrid.scratch import scratch_folder

SOURCES = "calibration/probes/ground.py", "calibration/probes/trial.py"
LOOSELY = 0.9  # share of their desired speed at which the followers of a loose platoon drive
STOP_LINE_GAP = 1.0  # m
# Long vehicles jam a zipper far worse by themselves than among cars, where they usually are.
LONGEST_CAR, AMONG_CARS = 7.0, 5
CAR = {"vClass": "passenger", "length": "5", "accel": "2.6", "decel": "4.5"}
RUN_UP = 18.0  # s of driving up to the junction
JOINS_AFTER = 8.0  # s by which the second to arrive is behind the first
SETTLING = 50.0  # s in which a platoon finds its gaps
RING_SETTLES, RING_ENDS, END = 40, 180, 900  # s


class Subject(NamedTuple):
    """A type's definition, and the values that SUMO made of it."""

    definition: ET.Element
    length: float
    spacing: float
    tau: float
    accel: float
    decel: float
    max_speed: float  # at a speed factor of 1, so no more than its desired speed


class Trip(NamedTuple):
    depart: float
    depart_speed: float
    waiting: float


class Readings(NamedTuple):
    times: dict[str, list[float]]  # at which vehicles passed each loop
    speeds: dict[str, list[float]]
    trips: dict[str, list[Trip]]  # by road, from the first vehicle on
    ring_speeds: list[float]  # none without a motorway


def loop_positions(subject: Subject, one: Experiment) -> Sequence[float]:
    """Beyond the junction. There is always a loop at the stop line too."""
    speed = min(one.speed, subject.max_speed)
    if one.start == "following":
        return (SETTLING * speed,)
    if one.vehicles > 1:
        return (1.0,) if one.name == "zipper" else ()
    up_to_speed = min(2.0 * speed * speed / subject.accel + 2.0 * speed, 0.6 * BEYOND)
    return (up_to_speed, up_to_speed + 20.0 * speed) if one.name == "alone" else (up_to_speed,)


def run_up(subject: Subject, one: Experiment) -> float:
    """From the first vehicle's start to the stop line."""
    return RUN_UP * min(one.speed, subject.max_speed) if one.start == "arriving" else STOP_LINE_GAP


def ring_density(subject: Subject) -> float:
    """In veh/m, on each lane of the fullest ring: about as many as it carries at speed."""
    return 1 / (subject.spacing + 0.8 * min(FAST, subject.max_speed) * (subject.tau + 0.15))


def _add_vehicles(setup: ET.Element, subject: Subject, one: Experiment, road: str) -> None:
    if one.start == "inserted":
        rules = {"departSpeed": one.name, "departLane": "best", "arrivalPos": str(20 * one.speed)}
        size = {"begin": "0", "period": str(0.8 / one.lanes), "number": str(one.vehicles)}
        ET.SubElement(
            ET.SubElement(setup, "flow", rules | size, id=road, type="probe"), "route", edges=road
        )
        return
    speed, stands = min(one.speed, subject.max_speed), one.start == "standing"
    time_gap = JOINS_AFTER if one.start == "arriving" else subject.tau + 0.3
    spacing = subject.spacing + 0.01 + (not stands) * speed * time_gap
    first, last_loop = APPROACH - run_up(subject, one), max([0, *loop_positions(subject, one)])
    for number, lane in product(range(min(one.vehicles, int(first / spacing))), range(one.lanes)):
        is_follower = one.start == "following" and number > 0
        is_car = one.name == "zipper" and (number * one.lanes + lane) % AMONG_CARS > 0
        share = LOOSELY if one.name == "loose" else AT_CAPACITY
        vehicle = {
            "type": "follower" if is_follower else "car" if is_car else "probe",
            "depart": str(GREEN_AT - 10 if stands else 0),
            "departPos": str(first - (number + 0.5 * lane) * spacing),
            "departLane": str(lane),
            "departSpeed": "0" if stands else "last" if is_follower else "desired",
            "speedFactor": str(speed / one.speed / share if is_follower else 1),
            "arrivalPos": str(
                last_loop
                + 6 * speed
                + 40
                + (one.start == "following") * 1.5 * one.vehicles * spacing
            ),
            "insertionChecks": "none",
        }
        element = ET.SubElement(setup, "vehicle", vehicle, id=f"{road}.{number * one.lanes + lane}")
        ET.SubElement(element, "route", edges=f"{road} {road}-out")


def _add_rings(setup: ET.Element, subject: Subject) -> None:
    halves = " ".join(ring + half for ring in ground.RING_LOADS for half in "ew")
    window = {"begin": str(RING_SETTLES), "end": str(RING_ENDS), "edges": halves}
    ET.SubElement(setup, "edgeData", window, id="ring", file="ring.xml")
    laps = int(RING_ENDS * min(FAST, subject.max_speed) / (2 * ground.RING_HALF))
    for (ring, load), (own, other) in product(ground.RING_LOADS.items(), ("ew", "we")):
        half, count = ring + own, round(load * ring_density(subject) * ground.RING_HALF)
        ET.SubElement(setup, "route", id=half, edges=f"{half} {ring}{other}", repeat=str(laps))
        for lane, number in product(range(RING_LANES), range(count)):
            place = {"departLane": str(lane), "departPos": str(ground.RING_HALF * number / count)}
            start = {"type": "probe", "route": half, "depart": "0", "departSpeed": "0"}
            ET.SubElement(setup, "vehicle", place | start, id=f"ring.{half}{lane}.{number}")


def _setup(subject: Subject, on_motorway: bool) -> ET.Element:
    setup = ET.Element("additional")
    unbounded = {"maxSpeed": "1000", "desiredMaxSpeed": "1000"}
    car = CAR if subject.length > LONGEST_CAR else {}
    for name, changes in (("probe", {}), ("follower", unbounded), ("car", car)):
        setup.append(deepcopy(subject.definition))
        setup[-1].attrib.update(changes, id=name)
    for one in ground.EXPERIMENTS.values():
        for road in one.roads if on_motorway or one.speed < FAST else ():
            if one.name != "zipper":
                program = ET.SubElement(setup, "tlLogic", id=road, programID="probe", type="static")
                durations = (*ground.PHASES[: len(one.lights) - 1], 1e5)
                for duration, light in zip(durations, one.lights, strict=True):
                    ET.SubElement(program, "phase", duration=str(duration), state=light)
            loops = [(f"{road}-out_0", pos) for pos in loop_positions(subject, one)]
            for number, (lane, pos) in enumerate([(f"{road}_0", APPROACH - 0.01), *loops]):
                place = {"lane": lane, "pos": str(pos), "file": "loops.xml"}
                ET.SubElement(setup, "instantInductionLoop", place, id=f"{road}:{number}")
            _add_vehicles(setup, subject, one, road)
    if on_motorway and subject.max_speed > ground.TOWN:
        _add_rings(setup, subject)
    return setup


def _read(folder: Path) -> Readings:
    times, speeds, trips = defaultdict(list), defaultdict(list), defaultdict(list)
    for event in ET.parse(folder / "loops.xml").iterfind("instantOut[@state='enter']"):
        times[event.attrib["id"]].append(float(event.attrib["time"]))
        speeds[event.attrib["id"]].append(float(event.attrib["speed"]))
    ended = (trip.attrib for trip in ET.parse(folder / "trips.xml").iterfind("tripinfo"))
    for trip in sorted(ended, key=lambda trip: int(trip["id"].rpartition(".")[2])):
        values = (float(trip[key]) for key in ("depart", "departSpeed", "waitingTime"))
        trips[trip["id"].partition(".")[0]].append(Trip(*values))
    ring = folder / "ring.xml"
    halves = ET.parse(ring).findall("*/*[@speed]") if ring.exists() else []
    by_half = [float(half.attrib["speed"]) for half in sorted(halves, key=lambda e: e.attrib["id"])]
    ring_speeds = [fmean(pair) for pair in zip(by_half[::2], by_half[1::2], strict=True)]
    return Readings(dict(times), dict(speeds), dict(trips), ring_speeds)


def version() -> str:
    """Of all that a trial depends on, apart from its arguments."""
    constants = ground.EXPERIMENTS, ground.RING_LOADS, AT_CAPACITY, RING_LANES, TURN_SPEED
    return cache.digest(cache.source_digest(*SOURCES), constants, sumo_version())


def run_trial(subject: Subject, arguments: Sequence[str], on_motorway: bool) -> Readings:
    with scratch_folder() as folder:
        net = cache.cached(f"probe-net-{version()}", ground.build_net)
        (folder / "net.xml").write_bytes(net)
        ET.ElementTree(_setup(subject, on_motorway)).write(folder / "setup.xml")
        files = ["-n", f"{folder}/net.xml", "-a", f"{folder}/setup.xml", "-e", str(END)]
        quiet = ["-X", "never", "-W", "--collision.action", "none", "--precision", "3"]
        run_tool("sumo", [*files, "--tripinfo-output", f"{folder}/trips.xml", *quiet, *arguments])
        return _read(folder)
