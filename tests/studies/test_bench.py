import json
import re
import sys
from contextlib import chdir
from importlib import import_module

import pytest
from roads import shipped

from hybrid.cli import main
from hybrid.studies.bench import scripts, suite
from hybrid.studies.bench.loops import LOOPS
from hybrid.studies.bench.processes import run_process
from hybrid.studies.elements import ELEMENTS
from hybrid.studies.measure import sandbox


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bench")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(suite, "QUICK", suite.Suite(900, (40, 2), 300, ((3, 1),), 3))
        patch.setattr(suite, "ELEMENTS", {"t-junction": ELEMENTS["t-junction"]})
        patch.chdir(folder)
        assert main(["bench", "--quick", "--json", "bench.json", "--report", "bench.html"]) == 0
    return folder


@pytest.mark.parametrize("steps", [40, 2])
@pytest.mark.parametrize("model", ["lwr", "navier-stokes"])
def test_the_continuum_carries_the_traffic_that_sumo_does(folder, model, steps):
    rows = json.loads((folder / "bench.json").read_text())["reference"]
    case = {row["solver"]: row for row in rows if row["steps"] == steps}
    assert list(case) == ["sumo", "meso", "meso-ltm", "lwr", "navier-stokes", "hybrid"]
    for measure in ("throughput", "travel_time"):
        assert case[model][measure] == pytest.approx(case["sumo"][measure], rel=0.05)


def test_a_road_that_starts_full_delivers_its_demand_from_the_start(folder):
    sumo = json.loads((folder / "bench.json").read_text())["reference"][0]
    # An empty start would lose the 15 s of one trip, which is 1.7%.
    assert sumo["throughput"] == pytest.approx(3600 / 4, rel=0.01)


def test_the_page_is_rebuilt_from_the_json(folder):
    assert main(["report", str(folder / "bench.json"), "-o", str(folder / "again.html")]) == 0
    page = (folder / "bench.html").read_bytes()
    assert page == (folder / "again.html").read_bytes()
    assert page.count(b"<svg") == 2
    assert b"all macro" in page


def test_the_rerouted_city_is_timed_beside_the_mesoscopic_models(folder):
    rows = json.loads((folder / "bench.json").read_text())["routing"]
    assert [row["solver"] for row in rows] == ["sumo", "meso", "meso-ltm", "hybrid", "all macro"]
    assert b"routed and rerouted trips" in (folder / "bench.html").read_bytes()


def test_the_script_loops_run_on_libsumo_and_on_the_hybrid(monkeypatch, capsys):
    def in_this_process(box, command):
        loop, module, seconds, *options = command[4:]
        with chdir(box.folder):
            LOOPS[loop](import_module(module), ["sumo", *options], float(seconds))
        return 1.0, 0.0

    monkeypatch.setattr(scripts, "run_process", in_this_process)
    monkeypatch.setattr(suite, "QUICK", suite.Suite(0, (), 60, (), 3, ("signal",)))
    assert main(["bench", "--quick", "--only", "scripts"]) == 0
    assert re.search(r"signal +all macro +1.00 +1.0", capsys.readouterr().out)


def test_peak_memory_is_that_of_the_child_alone():
    with sandbox(["-c", str(shipped("t-junction"))]) as box:
        small, large = (
            run_process(box, [sys.executable, "-S", "-c", f"b'x' * {size}"])[1]
            for size in (1, 200_000_000)
        )
    assert small < 30
    assert 200 < large < 230
