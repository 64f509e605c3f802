"""The command as a stand-in for `sumo`: what it accepts, and how it fails."""

import contextlib
import gzip
import json
import os
import pty
import resource
import shutil
import signal
import subprocess
import sys
import time
import xml.etree.ElementTree as ET
from pathlib import Path

import pytest
from bottlenecks import crossroads
from roads import flow, hybrid, plain, road, shipped

from hybrid.cache import cache_folder
from hybrid.scenario.options import run_tool

COMMAND = [sys.executable, str(Path(__file__).parent.parent / "run_hybrid.py")]
DEMAND = flow("f", "e0 e1 e2", 900, end=200)


def command(*arguments, **options):
    words = [*COMMAND, *map(str, arguments)]
    return subprocess.run(words, capture_output=True, text=True, **options)


def durations(path):
    return [float(trip.get("duration")) for trip in ET.parse(path).iter("tripinfo")]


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


def endless(config, *options):
    (config.parent / "routes.xml").write_text(
        f"<routes>{flow('f', 'e0 e1 e2', 900, end=1e8)}</routes>"
    )
    words = ["-c", config, "--macro", "e1", "--tripinfo-output", config.parent / "trips.xml"]
    words += ["--lanechange-output", config.parent / "started.xml", *options]
    process = subprocess.Popen([*COMMAND, *map(str, words)], stderr=subprocess.PIPE, text=True)
    while process.poll() is None and not (config.parent / "started.xml").exists():
        time.sleep(0.05)
    return process


def children_of(process):
    return [
        int(pid)
        for pid in Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
    ]


def wait_until_stepping(process):
    """The run catches SIGTERM from the moment that it begins to step."""
    while process.poll() is None:
        status = Path(f"/proc/{process.pid}/status").read_text()
        if int(status.partition("SigCgt:")[2].split()[0], 16) >> (signal.SIGTERM - 1) & 1:
            break
        time.sleep(0.05)
    time.sleep(1.5)


needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


@needs_proc
@pytest.mark.parametrize(
    ("number", "backend"), [(signal.SIGINT, "libsumo"), (signal.SIGTERM, "traci")]
)
def test_an_interrupt_leaves_whole_outputs_and_no_child(config, number, backend):
    process = endless(config, "--backend", backend, "--hybrid-output", config.parent / "run.json")
    wait_until_stepping(process)
    children = children_of(process)
    process.send_signal(number)
    assert process.wait(60) == 128 + number
    summary = json.loads((config.parent / "run.json").read_text())
    assert len(durations(config.parent / "trips.xml")) == summary["vehicles"]["arrived"]
    assert not any(Path(f"/proc/{pid}").exists() for pid in children)


@needs_proc
def test_a_crash_of_sumo_is_reported_and_destroys_nothing(config):
    (config.parent / "trips.xml").write_text("earlier")
    process = endless(config, "--backend", "traci")
    wait_until_stepping(process)
    os.kill(children_of(process)[0], signal.SIGKILL)
    assert process.wait(60) == 1
    message = process.stderr.read()
    assert "SUMO ended early" in message and "Traceback" not in message
    assert (config.parent / "trips.xml").read_text() == "earlier"


def test_a_full_disk_is_reported_and_destroys_nothing(config):
    hybrid(config, "--macro", "e1")
    earlier = (config.parent / "trips.xml").read_text()

    def no_large_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))

    words = "-c", config, "--macro", "e1", "--tripinfo-output", config.parent / "trips.xml"
    done = command(*words, preexec_fn=no_large_files)
    assert done.returncode == 1
    assert "Error: " in done.stderr and "Traceback" not in done.stderr
    assert (config.parent / "trips.xml").read_text() == earlier


def test_parallel_runs_rebuild_a_damaged_cache_together(config, tmp_path):
    expected = hybrid(config, "--macro", "e1").trips
    with contextlib.suppress(shutil.Error):  # drafts of the other tests come and go meanwhile
        shutil.copytree(cache_folder(), tmp_path / "cache")
    sweeps = list((tmp_path / "cache").glob("kernels-*/*/godunov.sweep*"))
    assert sweeps
    for path in [*sweeps, *filter(Path.is_file, (tmp_path / "cache").iterdir())]:
        path.write_bytes(path.read_bytes()[:50])
    environment = os.environ | {"SUMO_HYBRID_CACHE": str(tmp_path / "cache")}
    words = [*COMMAND, "-c", str(config), "--macro", "e1", "--tripinfo-output"]
    runs = [subprocess.Popen([*words, tmp_path / f"{n}.xml"], env=environment) for n in range(2)]
    for number, process in enumerate(runs):
        assert process.wait() == 0
        assert durations(tmp_path / f"{number}.xml") == [float(t["duration"]) for t in expected]


def test_a_terminal_gets_a_progress_bar():
    ours, theirs = pty.openpty()
    words = [
        "-c",
        str(shipped("t-junction")),
        "--macro",
        "all",
        "--end",
        "100",
        "--no-step-log=false",
    ]
    environment = os.environ | {"TQDM_NCOLS": "80", "TQDM_NROWS": "24"}
    subprocess.run([*COMMAND, *words], stderr=theirs, env=environment, check=True)
    assert "Step #0.00 (vehicles: 0 micro, 0 macro)   0%|" in os.read(ours, 65536).decode()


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
