"""The command as a stand-in for `sumo`: what it accepts, and how it fails."""

import gzip
import re
import subprocess
import sys
import xml.etree.ElementTree as ET

import pytest
from bottlenecks import crossroads
from commands import COMMAND, command, durations
from roads import flow, hybrid, plain, road

from hybrid.scenario.options import run_tool

DEMAND = flow("f", "e0 e1 e2", 900, end=200)


@pytest.fixture
def config(tmp_path):
    return road(tmp_path / "a folder née road", [(400, 1, 14)] * 3, DEMAND)


def test_sumos_spellings_encodings_and_paths(config, tmp_path):
    folder, expected = config.parent, hybrid(config, "--macro", "e1", "--end", 300)
    (folder / "net.xml.gz").write_bytes(gzip.compress((folder / "net.xml").read_bytes()))
    routes = '<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<!-- Straße -->\r\n'
    routes += f"<routes>{DEMAND}</routes>"
    (folder / "latin.xml").write_bytes(routes.encode("latin-1"))
    section = '<input><net value="net.xml.gz"/><r value="latin.xml"/></input>'
    sections = f"<configuration>{section}</configuration>"
    (folder / "bom.sumocfg").write_text(sections, encoding="utf-8-sig")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    for words in (
        ["-n", folder / "net.xml.gz", f"--route-files={folder / 'latin.xml'}", "-e", "0:05:00"],
        [f"--configuration-file={folder.name}/bom.sumocfg", "--end=300", "-W"],
    ):
        done = command(*words, "--macro=e1", "--tripinfo", "out put.xml", cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        assert "ran in SUMO" in done.stdout and "Wall time" in done.stdout
        assert durations(tmp_path / "out put.xml") == [
            float(t["duration"]) for t in expected.arrived
        ]
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.parametrize(
    ("netconvert", "options"),
    [
        (["--no-internal-links"], []),
        ([], ["--no-internal-links"]),
        (["--lefthand"], []),
        ([], ["--step-length", 0.3]),
        ([], ["--step-length", 2, "--default.action-step-length", 2, "--collision.action", "none"]),
        ([], ["--step-method.ballistic", "--step-length", 0.5]),
        ([], ["--begin", 100]),
    ],
)
def test_ordinary_nets_and_options(tmp_path, netconvert, options):
    demand = flow("f", "wc ce", 400, 600) + flow("g", "sc cw", 150, 600)
    config = crossroads(tmp_path, "traffic_light", demand, netconvert=netconvert)
    expected = plain(config, *options).trip_time
    assert hybrid(config, "--macro", "all", *options).trip_time == pytest.approx(expected, rel=0.06)


def test_trips_between_zones(tmp_path):
    zones = '<taz id="home" edges="wc sc"/><taz id="work" edges="ce cn"/>'
    demand = '<flow id="f" fromTaz="home" toTaz="work" end="300" period="6"/>'
    config = crossroads(tmp_path, "priority", demand, additional=zones)
    assert hybrid(config, "--macro", "all").trip_time == pytest.approx(
        plain(config).trip_time, rel=0.05
    )


def test_a_saved_state_carries_on(config):
    state = config.parent / "state.xml"
    run_tool("sumo", ["-c", str(config), "--save-state.times=100", f"--save-state.files={state}"])
    options = "--load-state", state, "--begin", 100
    run, reference = hybrid(config, "--macro", "all", *options), plain(config, *options)
    assert run.summary["vehicle_seconds"]["micro"] < 0.05 * run.summary["vehicle_seconds"]["macro"]
    assert len(run.trips) == len(reference.trips)
    assert run.trip_time == pytest.approx(reference.trip_time, rel=0.04)


LAUGHS = "".join(f'<!ENTITY l{n} "{f"&l{n - 1};" * 10}">' for n in range(1, 12))


@pytest.mark.parametrize(
    ("words", "file", "text", "message"),
    [
        (["--focus", "e11"], None, None, "Did you mean 'e1'"),
        (["--focus", "e1", "--macro", "e1,e2"], None, None, "'e1' is in both"),
        (["--no-such-option"], None, None, "No option with the name 'no-such-option'"),
        (["--mesosim"], None, None, "must run microscopically"),
        (["--remote-port", "123456"], None, None, "expected a port from 1 to 65535"),
        (["--switch-dwell", "nan"], None, None, "--switch-dwell"),
        (["--params", "nowhere.json"], None, None, "nowhere.json: cannot read"),
        (["-r", "nowhere.xml"], None, None, "nowhere.xml: cannot read"),
        (["--hybrid-output", "no/folder.json"], None, None, "there is no folder"),
        ([], "net.xml", '<net>\n<edge id="a"', "net.xml, line 2"),
        (
            [],
            "routes.xml",
            '<routes><trip id="t" depart="0" from="x" to="e0"/></routes>',
            "edge 'x'",
        ),
        (
            [],
            "routes.xml",
            f'<!DOCTYPE r [<!ENTITY l0 "ha">{LAUGHS}]><r a="&l11;"/>',
            "amplification",
        ),
    ],
)
def test_bad_input_gets_one_message_and_keeps_earlier_results(config, words, file, text, message):
    if file:
        (config.parent / file).write_text(text)
    trips = config.parent / "trips.xml"
    trips.write_text("earlier")
    done = command("-c", config, "--tripinfo-output", trips, *words)
    assert done.returncode == 1
    assert message in done.stderr and "Traceback" not in done.stderr
    assert trips.read_text() == "earlier"


def test_a_net_past_the_limit_of_cells_is_refused(config):
    net = config.parent / "net.xml"
    net.write_text(net.read_text().replace('length="400.00"', 'length="1e12"'))
    assert "too large" in command("-c", config, "--macro", "all").stderr


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
def test_a_log_gets_the_progress_at_sumos_period(config, backend):
    words = "--no-step-log=false", "--step-log.period=40", "--end=100", f"--backend={backend}"
    steps = config.parent / "steps.xml"
    printed = command("-c", config, "--macro=e1", "--summary-output", steps, *words).stdout
    found = re.findall(r"Step #(\S+) \(vehicles: (\d+) micro, (\d+) macro; 0:00:\d+ left", printed)
    running = [int(step.get("running")) for step in ET.parse(steps).iter("step")]
    assert printed.count("Step #") == 2
    assert [(time, int(micro) + int(macro)) for time, micro, macro in found] == [
        ("40.00", running[39]),
        ("80.00", running[79]),
    ]


def test_help_loads_neither_numba_nor_sumo():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], "--help"], capture_output=True, text=True
    )
    assert "--focus" in done.stdout
    assert "numba" not in done.stderr and "libsumo" not in done.stderr


def test_settings_that_the_continuum_cannot_honour_are_named(tmp_path):
    config = road(tmp_path, [(400, 1, 14)] * 3, '<vType id="t" jmExtraGap="3"/>' + DEMAND)
    warning = command("-c", config, "--macro", "all", "--max-num-vehicles", 9).stderr
    assert "micro part only: --max-num-vehicles" in warning
    assert "micro part only: jmExtraGap" in warning
