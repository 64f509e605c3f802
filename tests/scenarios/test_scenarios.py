import shutil
import subprocess
import sys
import xml.etree.ElementTree as ET
from collections import Counter
from itertools import pairwise
from pathlib import Path

import pytest
import sumo
import sumolib
from hypothesis import given, settings, strategies as st

from hybrid import HybridError
from hybrid.studies.synthetic import write_element, write_grid_city

ROOT = Path(__file__).parents[2]
CONFIGS = sorted(ROOT.glob("scenarios/*/*.sumocfg"))


def run_plain_sumo(config, folder, *options):
    """The tripinfo records of a run that must not warn."""
    trips = folder / "trips.xml"
    command = [Path(sumo.SUMO_HOME, "bin", "sumo"), "-c", config, "--tripinfo-output", trips]
    done = subprocess.run([*command, *options], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return ET.parse(trips).findall("tripinfo")


def focus_of(config):
    return {
        line.removeprefix("edge:") for line in (config.parent / "focus.txt").read_text().split()
    }


def contents(folder):
    return {f.relative_to(folder): f.read_text() for f in folder.rglob("*") if f.is_file()}


@pytest.mark.parametrize("config", CONFIGS, ids=lambda config: config.stem)
def test_shipped_scenario_runs_in_plain_sumo_without_warnings(config, tmp_path):
    assert len(run_plain_sumo(config, tmp_path)) >= 900
    net = sumolib.net.readNet(str(config.with_suffix(".net.xml")))
    assert set() < focus_of(config) < {edge.getID() for edge in net.getEdges()}


def test_shipped_files_are_what_the_build_script_writes(tmp_path):
    for folder in ("sumo_nets", "scenarios"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for built in [*tmp_path.glob("*/*/*.net.xml"), *tmp_path.glob("sumo_nets/straight*")]:
        built.unlink()
    subprocess.run([sys.executable, tmp_path / "sumo_nets" / "build.py"], check=True)
    for folder in ("sumo_nets", "scenarios"):
        assert contents(tmp_path / folder) == contents(ROOT / folder)


def test_motorway_jams_at_the_peak_and_recovers(tmp_path):
    edge_data = tmp_path / "edges.add.xml"
    edge_data.write_text('<additional><edgeData id="a" period="300" file="e.xml"/></additional>')
    run_plain_sumo(ROOT / "scenarios/motorway/motorway.sumocfg", tmp_path, "-a", edge_data)
    before_merge = ET.parse(tmp_path / "e.xml").findall(".//edge[@id='east_bridge'][@speed]")
    speeds = [float(edge.get("speed")) for edge in before_merge]
    assert min(speeds) < 14 and speeds[0] > 24 and speeds[-1] > 24


@pytest.mark.parametrize(
    ("name", "edge", "share"), [("t-junction", "left", 0.5), ("off-ramp", "ramp", 0.25)]
)
def test_element_has_its_demand_and_its_split(name, edge, share, tmp_path):
    trips = run_plain_sumo(write_element(tmp_path, name, period=5, duration=10_000), tmp_path)
    assert len(trips) == 2000
    leaving = sum(trip.get("arrivalLane") == f"{edge}_0" for trip in trips)
    assert leaving / 2000 == pytest.approx(share, abs=0.035)  # three standard deviations


def test_grid_city_is_loaded_but_does_not_lock(tmp_path):
    trips = run_plain_sumo(write_grid_city(tmp_path, 6, 1000, duration=600), tmp_path)
    assert len(trips) == 1000
    lost, spent = (sum(float(t.get(key)) for t in trips) for key in ("timeLoss", "duration"))
    assert 0.3 < lost / spent < 0.7


@settings(max_examples=6)
@given(size=st.integers(5, 9), seed=st.integers(0, 1000))
def test_grid_city_has_connected_routes_and_a_tenth_in_focus(size, seed, tmp_path_factory):
    config = write_grid_city(tmp_path_factory.mktemp("city"), size, 2000, seed=seed)
    net = sumolib.net.readNet(str(config.with_suffix(".net.xml")))
    assert len(net.getTrafficLights()) == size**2 - 4  # the corners are only bends
    routes = [
        r.get("edges").split() for r in ET.parse(config.with_suffix(".rou.xml")).iter("route")
    ]
    for edge, following in {pair for route in routes for pair in pairwise(route)}:
        assert net.getEdge(following) in net.getEdge(edge).getOutgoing()
    visits = Counter(edge for route in routes for edge in route)
    assert 0.09 < sum(visits[edge] for edge in focus_of(config)) / visits.total() < 0.13


def test_grid_city_depends_only_on_its_arguments(tmp_path):
    first, again, other = (
        contents(write_grid_city(tmp_path / name, 3, 50, seed=seed).parent)
        for name, seed in [("first", 1), ("again", 1), ("other", 2)]
    )
    assert first == again != other


def test_unknown_element_gets_a_suggestion(tmp_path):
    with pytest.raises(HybridError, match="Did you mean 'off-ramp'"):
        write_element(tmp_path, "offramp", 4)
