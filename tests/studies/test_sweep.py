import gzip
import json
import os
import shutil
import signal
import statistics
import subprocess
import sys
import time
import xml.etree.ElementTree as ET
from contextlib import ExitStack, suppress
from pathlib import Path

import psutil
import pytest
from commands import table
from hypothesis import given, strategies as st

from hybrid.cli import main
from hybrid.outputs.csv_text import safe_cell, write_csv
from hybrid.scenario.options import run_tool
from hybrid.studies.sweep.measures import mean_with_interval
from hybrid.studies.sweep.plan import parse_seeds, parse_variations
from hybrid.studies.synthetic import write_element

SWEEP = [sys.executable, "-m", "hybrid", "sweep"]


@pytest.fixture
def scenario(tmp_path):
    """Options for a scenario whose files refer to each other across folders."""
    folder = tmp_path / "my scenario"
    config = write_element(folder, "t-junction", period=5, duration=200)
    (folder / "more").mkdir()
    (folder / "main.add.xml").write_text(
        f"""<additional>
        <include href="more/sign.add.xml.gz"/>
        <inductionLoop id="a" lane="left_0" pos="50" period="900" file="{folder}/loop.xml"/>
        </additional>"""
    )
    sign = """<additional>
        <variableSpeedSign id="s" lanes="left_0" file="../steps.xml"/>
        <inductionLoop id="b" lane="left_0" pos="60" period="900" file="loop.xml"/>
        </additional>"""
    (folder / "more/sign.add.xml.gz").write_bytes(gzip.compress(sign.encode()))
    (folder / "steps.xml").write_text('<vss><step time="0" speed="8"/></vss>')
    return ["-c", str(config), "-a", str(folder / "main.add.xml")]


def focus(scenario):
    return ["--focus", str(Path(scenario[1]).with_name("focus.txt"))]


def wait_for(find):
    for _ in range(6000):
        with suppress(psutil.NoSuchProcess):
            if found := find():
                return found
        time.sleep(0.02)
    pytest.fail("it never happened")


def run_of(parent):
    """The process in which `parent` runs a job, once there is one."""
    children = psutil.Process(parent.pid).children
    return wait_for(
        lambda: [c for c in children() if "--hybrid-output=hybrid.json" in c.cmdline()]
    )[0]


def test_rows_match_plain_sumo_and_outputs_stay_with_their_run(scenario, tmp_path):
    folder, out = Path(scenario[1]).parent, tmp_path / "out"
    before = sorted(folder.rglob("*"))
    options = ["--macro", "none", "--scale", "3", "--output-prefix", "../x", "--seeds", "7"]
    assert main(["sweep", *scenario, *options, "--vary", "scale=0.5,1", "-o", str(out)]) == 0
    assert sorted(folder.rglob("*")) == before
    rows = table(out / "results.csv")
    assert [(row["scale"], row["arrived"]) for row in rows] == [("0.5", "20"), ("1", "40")]
    for row in rows:
        trips = tmp_path / "trips.xml"
        run_tool("sumo", [*scenario, "--seed=7", "--scale", row["scale"], "--tripinfo", str(trips)])
        durations = [float(trip.get("duration")) for trip in ET.parse(trips).iter("tripinfo")]
        assert float(row["duration"]) == pytest.approx(statistics.fmean(durations), abs=1e-4)
        run = out / "runs" / row["run"]
        kept = {"run.json", "hybrid.json", "log.txt", "loop.xml", "2-loop.xml"}
        assert {file.name for file in run.iterdir()} == kept
        ours = {
            ET.parse(run / name).find("interval").get("speed") for name in kept if "loop" in name
        }
        assert ours == {ET.parse(f).find("interval").get("speed") for f in folder.rglob("loop.xml")}


def test_crash_and_interruption_lose_no_result_and_the_sweep_resumes(scenario, tmp_path):
    out = tmp_path / "out"
    command = [*SWEEP, *scenario, *focus(scenario), "--seeds", "1-3", "--jobs", "1", "-o", out]
    with subprocess.Popen(command) as sweep:
        run_of(sweep).kill()
        [finished] = wait_for(lambda: list(out.glob("runs/seed2-*/run.json")))
        last = run_of(sweep)
        sweep.send_signal(signal.SIGTERM)
    assert sweep.returncode == 143 and not last.is_running()
    rows = table(out / "results.csv")
    assert [row["status"] for row in rows] == ["failed", "ok", "pending"]
    assert rows[0]["error"] == "the process was ended by signal 9"

    written = finished.stat().st_mtime_ns
    again = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "1 done earlier, 2 to do" in again.stdout and finished.stat().st_mtime_ns == written
    durations = [float(row["duration"]) for row in table(out / "results.csv")]
    [mean] = [row for row in table(out / "means.csv") if row["measure"] == "duration"]
    half = 4.3027 * statistics.stdev(durations) / 3**0.5  # Student's t, two degrees of freedom
    assert half > 0
    assert float(mean["high"]) == pytest.approx(statistics.fmean(durations) + half, abs=1e-3)


def test_changed_input_runs_again_and_keeps_the_earlier_run(scenario, tmp_path):
    command = ["sweep", *scenario, *focus(scenario), "--seeds", "1", "-o", str(tmp_path / "out")]
    durations = []
    for speed in (8, 4):
        steps = f'<vss><step time="0" speed="{speed}"/></vss>'
        Path(scenario[1]).with_name("steps.xml").write_text(steps)
        assert main(command) == 0
        durations += [float(row["duration"]) for row in table(tmp_path / "out/results.csv")]
    assert durations[0] < durations[1]
    assert len(list(tmp_path.glob("out/runs/*/run.json"))) == 2


def test_failed_run_is_a_row_and_its_value_no_formula(scenario, tmp_path, capsys):
    options = ["--seeds", "1", "--vary", 'focus==1+1,"left,right"', "-o", str(tmp_path / "out")]
    assert main(["sweep", *scenario, *options]) == 1
    rows = table(tmp_path / "out/results.csv")
    assert [(r["focus"], r["status"]) for r in rows] == [("'=1+1", "failed"), ("left,right", "ok")]
    assert "1 of 2 runs failed: selection '=1+1'" in capsys.readouterr().err


def test_dask_gives_the_local_rows_without_the_files_and_despite_a_lost_worker(scenario, tmp_path):
    command = [*SWEEP, *scenario, *focus(scenario), "--seeds", "1-3", "--vary", "scale=1.5"]
    command += [
        "--tripinfo-output",
        "trips.xml",
        "--variant",
        f"same={scenario[3]}",
        "--confirm",
        "1",
    ]
    subprocess.run([*command, "-o", tmp_path / "local"], check=True, cwd=tmp_path)
    with ExitStack() as stack:

        def start(*words):
            process = stack.enter_context(
                subprocess.Popen(words, cwd=tmp_path, env={**os.environ, "TMPDIR": str(tmp_path)})
            )
            stack.callback(process.kill)
            return process

        def start_dask(program, *words):
            module = f"distributed.cli.dask_{program}"
            loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
            return start(sys.executable, "-m", module, *loopback, *words)

        contact = tmp_path / "scheduler.json"
        start_dask("scheduler", "--port", "0", "--scheduler-file", contact)
        wait_for(lambda: contact.exists() and contact.read_text().endswith("}"))
        address = json.loads(contact.read_text())["address"]
        sweep = start(*command, "--scheduler", address, "-o", tmp_path / "dask")
        wait_for((tmp_path / "dask/sweep.json").exists)
        shutil.rmtree(Path(scenario[1]).parent)  # the workers can only have what was shipped

        # The first worker holds the only copies of the inputs when it dies.
        doomed = start_dask("worker", address, "--nthreads", "1", "--no-nanny")
        wait_for(lambda: list(tmp_path.glob("dask/runs/*/run.json")))
        orphan = run_of(doomed)
        doomed.kill()
        orphan.kill()
        start_dask("worker", address, "--nthreads", "2", "--no-nanny")
        assert sweep.wait(120) == 0
    for name in ("results.csv", "means.csv", "effects.csv", "edges.csv", "study.html"):
        assert (tmp_path / "dask" / name).read_bytes() == (tmp_path / "local" / name).read_bytes()
    assert all(float(row["macro_seconds"]) > 0 for row in table(tmp_path / "dask/results.csv"))
    assert len(list(tmp_path.glob("dask/runs/*/trips.xml"))) == 3 + 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--seeds", "5-1"], "rising ranges"),
        (["--seeds", "1-2000000"], "at most 100,000 runs"),
        (["--seed", "4"], "takes its seeds from --seeds"),
        (["--vary", "scale"], "expected OPTION=VALUE"),
        (["--vary", "scael=1,2"], "Did you mean 'scale'"),
        (["--vary", "scale=1,much"], "much"),
        (["--vary", "model=lwr,best"], "invalid choice: 'best'"),
        (["--vary", "e=1", "--vary", "end=2"], "end is already varied"),
        (["--vary", "route-files=absent.xml"], "absent.xml: cannot read the file"),
        (["--jobs", "0"], "expected 1 or more"),
        (["--gui"], "without a window"),
        (["--output.format", "csv"], "name each other output .csv"),
        (["--variant", "works"], "expected NAME=FILE"),
        (["--variant", "../x=a.xml"], "expected NAME=FILE"),
        (["--variant", "Base=a.xml"], "'Base' is taken"),
        (["--variant", "works=absent.xml"], "absent.xml: cannot read the file"),
        (["--confirm", "2"], "the effect of a --variant"),
        (["--within", "2"], "such as 0.02"),
    ],
)
def test_bad_option_is_explained_before_any_run(options, message, scenario, tmp_path, capsys):
    assert main(["sweep", *scenario, *options, "-o", str(tmp_path / "out")]) == 1
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("name", "message"), [("results.csv", "holds no sweep"), ("sweep.json", "its format is 2")]
)
def test_foreign_folder_is_left_alone(name, message, scenario, tmp_path, capsys):
    file = tmp_path / "out" / name
    file.parent.mkdir()
    file.write_text('{"format": 2}')
    assert main(["sweep", *scenario, "-o", str(file.parent)]) == 1
    assert message in capsys.readouterr().err
    assert list(file.parent.iterdir()) == [file] and file.read_text() == '{"format": 2}'


def test_varied_option_may_be_ours_or_a_synonym_of_sumos():
    variations = parse_variations(["--model=lwr, arz", 'a="x,y",'])
    assert variations == {"model": ["lwr", "arz"], "additional-files": ["x,y", ""]}


@given(st.lists(st.tuples(st.integers(0, 50), st.integers(0, 5)), min_size=1))
def test_each_listed_seed_runs_once(ranges):
    seeds = parse_seeds(",".join(f"{a}-{a + n}" if n else str(a) for a, n in ranges))
    assert sorted(seeds) == sorted({a + i for a, n in ranges for i in range(n + 1)})


def test_interval_needs_two_values():
    assert mean_with_interval([]) == (None, None, None)
    assert mean_with_interval([3.0]) == (3.0, None, None)
    assert mean_with_interval([1.0, 3.0]) == (2.0, 2 - 12.7062, 2 + 12.7062)


@given(st.text("=+-@ \t\r\n,\"'a(é"), st.floats(allow_nan=False, allow_infinity=False))
def test_csv_keeps_text_as_text_and_numbers_as_numbers(tmp_path, text, number):
    write_csv(tmp_path / "t.csv", ["text", "number"], [[text, number]])
    [row] = table(tmp_path / "t.csv")
    assert row["text"] in (text, f"'{text}") and float(row["number"]) == number
    assert not row["text"].lstrip().startswith(("=", "+", "-", "@"))
    assert safe_cell("-1+A1") == "'-1+A1"
