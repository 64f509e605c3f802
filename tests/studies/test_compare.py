import json
import re

import numpy as np
import pytest
from hypothesis import given, strategies as st
from hypothesis.extra.numpy import arrays
from roads import flow, plain, road

from hybrid.cli import demo, main
from hybrid.studies.compare import evaluate, geh
from hybrid.studies.measure import PERIOD, Measurement, sandbox

OWN_OUTPUTS = (
    '<inductionLoop id="loop" lane="e0_0" pos="50" period="60" file="loop.xml"/>'
    '<edgeData id="mine" file="mine.xml"/>'
)


@pytest.fixture(scope="module")
def config(tmp_path_factory):
    folder = tmp_path_factory.mktemp("compare")
    pieces, demand = [(600, 1, 14)] * 3, flow("car", "e0 e1 e2", 900, end=1200)
    return road(folder, pieces, demand, additional=OWN_OUTPUTS, summary_output="own.xml")


def compare(config, capsys, *options):
    assert main(["compare", "-c", str(config), "--json", *map(str, options)]) == 0
    return json.loads(capsys.readouterr().out)


def run_of(seconds):
    begins = PERIOD * np.arange(len(seconds))
    return Measurement(
        1, seconds.sum(), 1, begins, PERIOD * len(seconds), seconds / 60, seconds, {}
    )


def test_a_measurement_is_that_of_plain_sumo(config, tmp_path):
    expected = plain(config, "--seed", 5, folder=tmp_path)
    with sandbox(["-c", str(config)]) as box:
        measured = box.measure(None, {"seed": "5"})
    assert measured.trip_time == pytest.approx(expected.trip_time)
    assert measured.left.sum(axis=0).tolist() == [len(expected.arrived)] * 3


def test_without_a_continuum_the_errors_are_the_noise_and_no_own_file_is_written(config, capsys):
    for name in ("loop.xml", "mine.xml", "own.xml"):
        (config.parent / name).write_text("precious")
    before = {path: path.read_bytes() for path in config.parent.iterdir()}
    trips = config.parent / "never.xml"
    result = compare(config, capsys, "--macro", "none", "--tripinfo-output", trips)
    assert {path: path.read_bytes() for path in config.parent.iterdir()} == before
    assert (result["format"], result["kind"], result["seeds"]) == (1, "compare", [1, 2, 3])
    assert result["errors"] == result["noise"]
    assert result["noise"]["edge_time"] > 0
    assert result["first"] == result["most"] == []


def test_a_wrong_edge_is_named_and_the_written_focus_mends_it(
    config, capsys, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    wrong = {"format": 1, "edges": {"e2": {"speed_factor": 0.4}}}
    (tmp_path / "wrong.json").write_text(json.dumps(wrong))
    common = "--params", "wrong.json", "--seeds", "1,2"
    outputs = "--focus-output", "focus.txt", "--report", "page.html"
    result = compare(config, capsys, *common, "--focus", "e0", *outputs)
    assert result["first"] == result["most"] == ["e2"]
    assert (tmp_path / "focus.txt").read_text() == "edge:e0\nedge:e2\n"
    assert "Edges that diverge first" in (tmp_path / "page.html").read_text(encoding="utf-8")
    assert compare(config, capsys, *common, "--focus", "focus.txt")["most"] == []


def test_an_edge_id_that_breaks_sumos_own_xml_is_measured(tmp_path, capsys):
    config = road(tmp_path, [(600, 1, 14)] * 2, flow("car", "e0 e1", 900, end=300))
    for file in (tmp_path / "net.xml", tmp_path / "routes.xml"):
        file.write_text(re.sub(r"\be1(?=_0|\b)", "&lt;b&gt;&amp;&quot;x", file.read_text()))
    _, odd = compare(config, capsys, "--macro", "all", "--seeds", 1)["edges"]
    assert odd["id"] == '<b>&"x'
    assert odd["hybrid_vehicles"] == odd["sumo_vehicles"] > 0


def test_geh_has_its_textbook_value():
    assert geh(np.array([1100.0, 0]), np.array([900.0, 0])) == pytest.approx([200 / 1000**0.5, 0])


@given(arrays(float, (6, 4), elements=st.floats(300, 3000)), st.integers(0, 3), st.integers(0, 4))
def test_an_edge_diverges_from_when_it_is_doubled(seconds, edge, onset):
    doubled = seconds.copy()
    doubled[onset:, edge] *= 2
    runs = [run_of(seconds)] * 2
    result = evaluate("abcd", np.zeros(4, bool), run_of(doubled), runs, [1, 2])
    onsets = [row["diverges_at"] for row in result["edges"]]
    assert onsets == [onset * PERIOD if index == edge else None for index in range(4)]
    share = 100 * seconds[onset:, edge].sum() / seconds.sum()
    assert result["errors"]["edge_time"] == pytest.approx(share)
    assert result["noise"]["edge_time"] == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--focus", "e9"], "no edge 'e9'"),
        (["--seed", "1"], "--seeds"),
        (["--gui"], "without a window"),
        (["--json", "missing/a.json"], "no folder missing"),
        (["--json", "routes.xml"], "also an input"),
        (["--json", "a", "--report", "a"], "also another output"),
    ],
)
def test_bad_input_gives_one_message(config, capsys, monkeypatch, options, message):
    monkeypatch.chdir(config.parent)
    assert main(["compare", "-c", config.name, *options]) == 1
    error = capsys.readouterr().err
    assert message in error
    assert error.count("Error:") == 1


def test_the_demo_prints_speed_up_and_a_small_error(capsys, monkeypatch):
    monkeypatch.setattr(demo, "SIZE", 5)
    monkeypatch.setattr(demo, "TRIPS", 400)
    assert main(["demo"]) == 0
    printed = capsys.readouterr().out
    assert "compile time not counted" in printed and "400 loaded, 400 arrived" in printed
    assert abs(float(printed.partition("total trip time")[2].partition("%")[0])) < 5
