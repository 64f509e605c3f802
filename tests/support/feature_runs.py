"""Draws features of the coverage table into small scenarios, and holds them against plain SUMO.

Each draw also chooses who reads the demand, the levels, and whether a script steps the run or it is
saved and resumed. `python tests/support/feature_runs.py 1000` is the soak.
"""

import random
import sys
import tempfile
import xml.etree.ElementTree as ET
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import pytest
from roads import hybrid, plain, scripted
from soak import soak

from hybrid.scenario.options import run_tool

NODES = {"s": (0, 0), "a": (400, 0), "b": (800, 0), "t": (1000, 400), "c": (1200, 0)}
NODES |= {"d": (1600, 0), "x": (800, -400)}
EDGES = ("sa", "ab", "bc", "bt", "tc", "cd", "bx")
MAIN = "sa ab bc cd"
ALWAYS = '<interval begin="0" end="9999">{}</interval>'
LATEST_DEPARTURE = 5  # s by which it may differ, as one waits for the vehicle before it
DEVICES = ("rerouting", "emissions", "battery", "tripinfo", "vehroute")
LIGHTS = (
    '<phase duration="25" state="GG" {}/><phase duration="3" state="yy"/>'
    '<phase duration="15" state="rr"/>'
)


def rerouter(action, more="", edge="ab"):
    return {"additional": f'<rerouter id="r{edge}" edges="{edge}" {more}>{action}</rerouter>'}


def signal(kind, more=""):
    program = f'<tlLogic id="a" programID="own" type="{kind}">{LIGHTS.format(more)}</tlLogic>'
    return {"additional": program, "node a": 'type="traffic_light"'}


def sign(more, speed=8):
    steps = f'<step time="40" speed="{speed}"/><step time="110" speed="-1"/>'
    return {
        "additional": '<variableSpeedSign id="v" lanes="cd_0 cd_1"'
        f" {more}>{steps}</variableSpeedSign>"
    }


# Each group gives at most one feature to a scenario. A feature's parts are text for these places:
# `type` and `vehicle` are attributes of every other vehicle, and `in vehicle` its children.
FEATURES = {
    "road": {
        "restriction": {
            "types": '<type id="r"><restriction vClass="passenger" speed="9"/></type>',
            "edge ab": 'type="r"',
        },
        "changeLeft": {"in edge ab": '<lane index="0" changeLeft="bus"/>'},
        "stopOffset": {"in edge sa": '<stopOffset value="6"/>'},
        "disallow": {"in edge bc": '<lane index="0" disallow="passenger"/>'},
        "z": {"node d": 'z="30"', "type": 'carFollowModel="KraussPS"'},
    },
    "signal": {
        "static": signal("static"),
        "actuated": signal("actuated", 'minDur="20" maxDur="30"'),
        "delay_based": signal("delay_based", 'minDur="20" maxDur="30"'),
    },
    "rerouter": {
        "closingReroute": rerouter(ALWAYS.format('<closingReroute id="bc"/>')),
        "closingLaneReroute": rerouter(ALWAYS.format('<closingLaneReroute id="bc_1"/>')),
        "destProbReroute": rerouter(ALWAYS.format('<destProbReroute id="bx"/>'), 'vTypes="plain"'),
        "terminateRoute": rerouter(
            ALWAYS.format('<destProbReroute id="terminateRoute"/>'), 'vTypes="plain"'
        ),
        "timeThreshold": rerouter(
            ALWAYS.format('<destProbReroute id="bx"/>'), 'timeThreshold="500"'
        ),
        "include": rerouter('<include href="FOLDER/intervals.xml"/>'),
    },
    "trigger": {
        "variableSpeedSign": sign(""),
        "vaporizer": {"additional": '<vaporizer id="bx" begin="900" end="999"/>'},
        "routeProbe": {"additional": '<routeProbe id="p" edge="cd" file="NUL"/>'},
        "calibrator": {
            "additional": '<calibrator id="c" edge="cd" pos="0">'
            '<flow begin="0" end="999" speed="9"/></calibrator>'
        },
    },
    "type": {
        "maxSpeed": {"type": 'maxSpeed="11"'},
        "lcSpeedGain": {"type": 'lcSpeedGain="0" lcKeepRight="0"'},
        "jmDriveAfterRedTime": {"type": 'jmDriveAfterRedTime="100"'},
        "timeToTeleport": {"type": 'timeToTeleport="200"'},
        "has.emissions.device": {"in type": '<param key="has.emissions.device" value="true"/>'},
    },
    "vehicle": {
        "departPos": {"vehicle": 'departPos="150" arrivalPos="200"'},
        "arrivalLane": {"vehicle": 'arrivalLane="1" arrivalSpeed="5"'},
        "departEdge": {"vehicle": 'departEdge="1"'},
        "line": {"vehicle": 'line="7" personNumber="2"'},
        "containerNumber": {"vehicle": 'containerNumber="1"'},
        "insertionChecks": {"vehicle": 'insertionChecks="collision"'},
        "stop": {"in vehicle": '<stop edge="sa" endPos="300" duration="4" parking="true"/>'},
        "param": {"in vehicle": '<param key="cargo" value="eggs"/>'},
        "has.rerouting.device": {"in vehicle": '<param key="has.rerouting.device" value="true"/>'},
        "device.rerouting.mode": {"in vehicle": '<param key="device.rerouting.mode" value="8"/>'},
    },
    "class": {
        name: {"type": f'vClass="{name}"'}
        for name in ("bicycle", "moped", "motorcycle", "truck", "trailer", "coach", "delivery")
    },
    "way": {
        "trip": {"way": 'from="sa" to="cd"'},
        "via": {"way": 'from="sa" via="bt" to="cd"'},
        "two via edges": {"way": 'from="sa" via="ab tc" to="cd"'},
    },
    "rerouting": {
        "period": {"in type": '<param key="device.rerouting.period" value="200"/>'},
        "pre-period": {"options": "--device.rerouting.pre-period 0"},
        "random-factor": {"options": "--weights.random-factor 1.01"},
    },
    "flow": {
        "number": {"flow": 'begin="140" end="200" number="3"'},
        "flow period": {"flow": 'begin="145" end="200" period="19"'},
    },
    "devices": {
        **{name: {"options": f"--device.{name}.probability 0.4"} for name in DEVICES},
        "explicit": {"options": "--device.rerouting.explicit v2,v3 --device.rerouting.period 20"},
    },
    "options": {
        name: {"options": f"--{name} {value}"}
        for name, value in {
            "step-length": "0.5",
            "default.carfollowmodel": "IDM",
            "scale": "2 --scale-suffix _",
            "keep-after-arrival": "30",
            "eager-insert": "",
            "no-internal-links": "",
            "tls.all-off": "",
        }.items()
    },
}
# SUMO refuses these together, or leaves the routes to chance.
CLASHES = [
    {"disallow", "closingLaneReroute"},
    *({"departEdge", way} for way in FEATURES["way"]),
    {"changeLeft", "terminateRoute"},
]
FLICKERING = [f"--focus-during={t},{t + 6},{EDGES[t % 7]}" for t in range(20, 260, 11)]
SELECTIONS = {
    "none": [[]],
    "all macro": [["--macro", "all"]],
    "focus": [*(["--focus", edge] for edge in EDGES), ["--macro", "ab,bc"]],
    "frequent switches": [["--macro", "all", *FLICKERING], ["--focus", "cd", *FLICKERING]],
}


def build_net(parts, nets):
    nodes = "".join(
        f'<node id="{n}" x="{x}" y="{y}" {parts[f"node {n}"]}/>' for n, (x, y) in NODES.items()
    )
    edges = "".join(
        f'<edge id="{e}" from="{e[0]}" to="{e[1]}" numLanes="2" speed="15"'
        f' priority="{1 + (e in MAIN)}" '
        f"{parts[f'edge {e}']}>{parts[f'in edge {e}']}</edge>"
        for e in EDGES
    )
    folder = nets / str(abs(hash((nodes, edges))))
    if not folder.exists():
        folder.mkdir()
        files = {"node": nodes, "edge": edges, "type": parts["types"]}
        for name, text in files.items():
            (folder / name).write_text(f"<{name}s>{text}</{name}s>")
        run_tool(
            "netconvert", [*(f"--{n}-files={folder / n}" for n in files), "-o", f"{folder}/net.xml"]
        )
    return folder / "net.xml"


def write_scenario(dice, folder, nets):
    parts, names = defaultdict(str), []
    for group in dice.sample(sorted(FEATURES), dice.randint(2, 6)):
        names.append(dice.choice(sorted(FEATURES[group])))
        if any(clash.issubset(names) for clash in CLASHES):
            names.pop()
            continue
        for place, text in FEATURES[group][names[-1]].items():
            parts[place] += f" {text}"
    demand = f'<vType id="plain" speedDev="0"/><vType id="other" speedDev="0" {parts["type"]}>'
    demand += f'{parts["in type"]}</vType><route id="main" edges="{MAIN}"/>'
    for number in range(16):
        own = (
            (f'type="other" {parts["vehicle"]}', parts["in vehicle"])
            if number % 2
            else ('type="plain"', "")
        )
        depart = 9 * number + dice.randrange(4)
        tag, way = ("trip", parts["way"]) if parts["way"] else ("vehicle", 'route="main"')
        demand += f'<{tag} id="v{number}" {way} depart="{depart}" {own[0]}>{own[1]}</{tag}>'
    if parts["flow"]:
        demand += f'<flow id="f" type="plain" {way} {parts["flow"]}/>'
    (folder / "routes.xml").write_text(f"<routes>{demand}</routes>")
    (folder / "more.xml").write_text(
        f"<additional>{parts['additional']}</additional>".replace("FOLDER", str(folder))
    )
    (folder / "intervals.xml").write_text(ALWAYS.format('<closingReroute id="bc"/>'))
    config = folder / "test.sumocfg"
    files = f'<n value="{build_net(parts, nets)}"/><r value="routes.xml"/><a value="more.xml"/>'
    config.write_text(f"<configuration>{files}</configuration>")
    return config, parts["options"].split(), names


def driven(folder):
    vehicles = ET.parse(folder / "driven.xml").iter("vehicle")
    return {one.get("id"): list(one.iter("route"))[-1].get("edges") for one in vehicles}


def time_by_type(trips):
    totals = defaultdict(float)
    for trip in trips:
        totals[trip["vType"].partition("@")[0]] += float(trip["duration"])
    return totals


def is_either(ours, one, other):
    return ours.keys() == one.keys() and all(
        ours[key] in (one[key], other.get(key)) for key in ours
    )


def run_case(seed, folder, nets=None):
    dice = random.Random(seed)
    config, options, names = write_scenario(dice, folder, nets or folder)
    levels = dice.choice(SELECTIONS[dice.choice(sorted(SELECTIONS))])
    manner = dice.choice(["own reader", "own reader", "SUMO's reader", "script", "resumed"])
    if manner != "SUMO's reader":  # other draws of chance decide who has a device
        options = [word.replace("0.4", "1") for word in options]
    options += ["--vehroute-output", folder / "driven.xml", "--no-step-log"]
    what, devices = (names, levels[:3], manner), {}

    def check_devices(run):
        vehicle = run.sumo.api.vehicle
        for name in vehicle.getIDList() if run.coordinator.time % 3 == 0 else ():
            now = [vehicle.getParameter(name, f"has.{device}.device") for device in DEVICES]
            assert devices.setdefault(name, now) == now, (what, name)

    def resuming(run, name, *own):
        """The options with which a run goes on from a state that it has saved."""
        saving = "--save-state.times", saved_at, "--save-state.files", folder / name
        run(config, *options, *own, *saving, "--end", saved_at + 1)
        return "--load-state", folder / name

    ours_too = theirs_too = ()
    if manner == "resumed":
        saved_at = dice.randrange(25, 50)  # nobody has arrived yet
        ours_too, theirs_too = resuming(hybrid, "ours.xml", *levels), resuming(plain, "sumos.xml")
        theirs_too += ("--xml-validation.routes=never", "--xml-validation=never")
    sumos = plain(config, *options, *theirs_too)
    routes = driven(folder)
    # SUMO's own states lose the `via` and some devices of those who have yet to depart.
    unbroken, unbroken_routes = (
        (plain(config, *options), driven(folder)) if ours_too else (sumos, routes)
    )
    if ours_too:
        assert plain(config, *options, *ours_too).by_id("vType") == sumos.by_id("vType"), what
    if manner == "script":
        ours = scripted(config, *options, *levels)
    else:
        reader = "--demand=sumo" if manner == "SUMO's reader" else "--demand=auto"
        ours = hybrid(config, *options, *levels, *ours_too, reader, each_step=check_devices)
    assert is_either(driven(folder), routes, unbroken_routes), what
    assert is_either(*(run.by_id("devices") for run in (ours, sumos, unbroken))), what
    assert ours.statistics.find("vehicles").attrib == sumos.statistics.find("vehicles").attrib, what
    departures = ours.by_id("depart", float), sumos.by_id("depart", float)
    assert departures[0] == pytest.approx(departures[1], abs=LATEST_DEPARTURE), what
    taken, others = driven(folder), {trip["id"]: trip for trip in unbroken.trips}
    alike = [
        t if taken.get(t["id"]) == routes.get(t["id"]) else others[t["id"]] for t in sumos.trips
    ]
    assert ours.trip_time == pytest.approx(replace(sumos, trips=alike).trip_time, rel=0.08), what
    assert time_by_type(ours.trips) == pytest.approx(time_by_type(alike), rel=0.15), what


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as shared:
        sys.exit(soak(lambda seed, folder: run_case(seed, folder, Path(shared))))
