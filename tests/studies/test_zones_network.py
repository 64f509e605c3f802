import json
import xml.etree.ElementTree as ET

import numpy as np
import pytest
import roads
from hypothesis import given, settings, strategies as st
from manual import figures

from hybrid.cli import main
from hybrid.run.request import Request
from hybrid.studies.measure import sandbox
from hybrid.studies.zones.diagram import fit_diagram
from hybrid.studies.zones.study import observe
from hybrid.studies.zones.zone_file import read_zones

FOLDER = roads.SCENARIOS / "gridlock"
GRIDLOCK = ["-c", str(roads.shipped("gridlock")), "--focus", str(FOLDER / "focus.txt")]


def study(folder, *arguments):
    assert main(["zones", *map(str, arguments), "--json", str(folder / "zones.json")]) == 0
    return json.loads((folder / "zones.json").read_text())


def test_perimeter_control_prevents_the_gridlock_in_plain_sumo_too(tmp_path):
    files = ["--plot", tmp_path / "zones.svg", "-o", tmp_path / "zones.toml"]
    result = study(tmp_path, *GRIDLOCK, "--sumo", *files)
    _, centre = result["zones"]
    listed = (FOLDER / "centre.txt").read_text().replace("edge:", "").split()
    # The zone is found, not given. By the seed, it lacks a corner or takes in one approach.
    found = set(centre["edges"])
    assert len(found.intersection(listed)) >= 40 and len(found.difference(listed)) <= 2
    assert len(centre["signals"]) >= 10 and not centre["lanes"]
    runs = {(run["simulator"], run["control"]): run for run in result["runs"]}
    for simulator in ("hybrid", "sumo"):
        without, controlled = runs[simulator, False], runs[simulator, True]
        assert without["unfinished"] > 300 and controlled["unfinished"] == 0
        assert controlled["hours"] < 0.85 * without["hours"]
    hours = [run["hours"] for run in result["runs"]]
    assert hours[1:] == pytest.approx(figures("zones.md", "time spent (h)")[1:, 0], rel=0.1)
    assert "Zone 2" in "".join(ET.parse(tmp_path / "zones.svg").getroot().itertext())
    model = read_zones(tmp_path / "zones.toml")
    assert model.centre.critical == pytest.approx(centre["critical"], rel=1e-4)
    assert model.outer.demand == pytest.approx(2400 / 2300, rel=0.15)  # all trips cross the centre


@pytest.fixture(scope="module")
def narrows(tmp_path_factory):
    """The road e1 ends in a crawl, and no signal leads onto it."""
    pieces = [(300, 1, 14), (2000, 1, 14), (100, 1, 1.5)]
    demand = '<flow id="f" end="1500" period="3" departSpeed="max"><route edges="e0 e1 e2"/></flow>'
    return roads.road(tmp_path_factory.mktemp("narrows"), pieces, demand, end=1500)


def test_a_free_road_has_its_analytic_diagram_and_no_control(tmp_path, capsys):
    demand = '<vType id="t" sigma="0" speedDev="0"/><flow id="f" type="t" end="900" period="5"'
    demand += ' departSpeed="max"><route edges="e0 e1"/></flow>'
    config = roads.road(tmp_path, [(500, 1, 20), (2000, 1, 20)], demand)
    result = study(tmp_path, "-c", config, "--macro", "all", "--zone", "e1")
    zone = result["zones"][1]
    # Twenty vehicles, each there for 100 s.
    assert (zone["critical"], zone["capacity"]) == pytest.approx((20, 0.2), rel=0.05)
    assert not zone["congests"] and zone["set_point"] is None
    assert result["runs"][0]["hours"] == pytest.approx(180 * 125 / 3600, rel=0.02)
    assert "nothing to control" in capsys.readouterr().out


@pytest.mark.parametrize("macro", ["none", "all"])
def test_a_border_without_signals_holds_its_zone_near_the_set_point(narrows, macro):
    zone, request = np.array([False, True, False]), Request([], macro=macro)
    with sandbox(["-c", str(narrows)]) as box:
        free, held = (observe(box, request, points)[0] for points in ([], [(zone, 60)]))
    assert free.means()[0][-1, 1] > 150
    assert held.means()[0][5:, 1] == pytest.approx(60, abs=12)


@settings(max_examples=25)
@given(st.floats(0.1, 5), st.floats(20, 5000), st.floats(1.5, 5), st.integers(0, 99))
def test_the_fit_finds_a_noisy_triangle(capacity, critical, ratio, seed):
    rng, jam = np.random.default_rng(seed), ratio * critical
    count = np.linspace(0.02, 0.95, 60) * jam
    exact = capacity * np.minimum(count / critical, (jam - count) / (jam - critical))
    fit = fit_diagram(count, exact * rng.normal(1, 0.03, 60), storage=2 * jam)
    assert fit.congests and fit.error < 0.04
    assert (fit.capacity, fit.critical, fit.jam) == pytest.approx(
        (capacity, critical, jam), rel=0.07
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--zone", "A0A1", "--zone", "A0A1,A1A2"], "'A0A1' is in an earlier zone too"),
        (["--zone", "none"], "needs at least one edge"),
        (["--set-point", "0"], "not a number above 0"),
        (["--plot", "zones.png"], "must end in .svg"),
        (["-o", str(FOLDER / "focus.txt")], "it is also an input"),
        (["--end", "0"], "no vehicle drove"),
    ],
)
def test_mistakes_get_one_clear_message(arguments, message, capsys):
    assert main(["zones", *GRIDLOCK, *arguments]) == 1
    assert message in capsys.readouterr().err


def test_a_lock_without_an_end_is_reported(tmp_path, capsys):
    red = '<tlLogic id="n1" type="static" programID="red"><phase duration="9" state="r"/></tlLogic>'
    pieces = [(200, 1, 14, "traffic_light"), (200, 1, 14)]
    demand = roads.flow("f", "e0 e1", 300, end=60)
    config = roads.road(tmp_path, pieces, demand, additional=red, time_to_teleport=-1)
    assert main(["zones", "-c", str(config), "--macro", "all"]) == 1
    assert "give --end" in capsys.readouterr().err
