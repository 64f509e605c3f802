"""What a signal, a crash, a full disk or a damaged cache may cost, and what it may not."""

import contextlib
import json
import os
import shutil
import signal
import subprocess
import sys
import time
import xml.etree.ElementTree as ET

import psutil
import pytest
from commands import (
    COMMAND,
    STOP,
    STOPPABLE,
    STOPPABLE_COMMAND,
    WINDOWS,
    WINE,
    command,
    durations,
    stop,
    with_temporary_folder,
)
from roads import flow, hybrid, road, start

from hybrid import cache
from hybrid.errors import HybridError
from hybrid.files import write_text
from hybrid.jit import _Entries

posix = pytest.mark.skipif(WINDOWS, reason="Windows has no such signals, terminals or limits")
LOOPS = "".join(f'<inductionLoop id="{n}" lane="e1_0" pos="9" file="{n}.xml"/>' for n in "ab")


@pytest.fixture
def config(tmp_path):
    demand = flow("f", "e0 e1 e2", 900, end=1e8)
    return road(tmp_path, [(400, 1, 14)] * 3, demand, additional=LOOPS)


@contextlib.contextmanager
def launched(config, *words, **options):
    environment = with_temporary_folder(config.parent / "tmp")
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **STOPPABLE, **options}
    words = [*STOPPABLE_COMMAND, *words, "-c", str(config), "--macro", "e1"]
    with subprocess.Popen(words, cwd=config.parent, env=environment, text=True, **options) as run:
        try:
            yield run
        finally:
            run.kill()


@contextlib.contextmanager
def stepping(config, *words):
    with launched(config, "--tripinfo-output=trips.xml", "--no-step-log=false", *words) as run:
        assert any(line.startswith("Step #300.00") for line in run.stdout), run.stderr.read()
        yield run


def leftovers(config):
    return list((config.parent / "tmp").iterdir())


@pytest.mark.parametrize(
    ("number", "backend"), [(STOP if WINDOWS else signal.SIGINT, "libsumo"), (STOP, "traci")]
)
def test_a_signal_leaves_whole_outputs_and_nothing_else(config, number, backend):
    with stepping(config, "--backend", backend, "--hybrid-output", "run.json") as run:
        children = psutil.Process(run.pid).children(recursive=True)
        stop(run, number)
        run.communicate(timeout=60)
    assert run.returncode == 128 + number
    summary = json.loads((config.parent / "run.json").read_text())
    assert len(durations(config.parent / "trips.xml")) == summary["vehicles"]["arrived"] > 0
    assert not leftovers(config) and not any(child.is_running() for child in children)


@posix
def test_a_terminal_shows_a_bar_and_its_closing_leaves_whole_outputs(config):
    import termios

    ours, theirs = os.openpty()
    termios.tcsetwinsize(theirs, (24, 100))
    words = "--tripinfo-output=trips.xml", "--no-step-log=false", "--verbose", "--end=1e8"
    with launched(config, *words, preexec_fn=lambda: os.login_tty(theirs)) as run:
        os.close(theirs)
        shown = b""
        while b" left)" not in shown:
            shown += os.read(ours, 4096)
        os.close(ours)
        assert run.wait(60) == 128 + signal.SIGHUP
    assert b"Step #0.00 (vehicles: 0 micro, 0 macro)   0%|" in shown
    assert ET.parse(config.parent / "trips.xml") and not leftovers(config)


@pytest.mark.parametrize("words", [["compare"], ["sweep", "--seeds=1", "-o", "study"]])
def test_a_stopped_study_ends_its_runs_and_removes_their_folders(config, words):
    with launched(config, *words) as study:
        while not list(config.parent.glob("tmp/*/out/*.xml")):
            assert study.poll() is None
            time.sleep(0.02)
        children = psutil.Process(study.pid).children(recursive=True)
        stop(study)
        assert study.communicate(timeout=60)[1].endswith("Interrupted.\n")
    assert study.returncode == 128 + STOP
    assert not leftovers(config) and not any(child.is_running() for child in children)


def test_a_later_run_clears_what_a_killed_one_left_and_nothing_else(config):
    environment = with_temporary_folder(config.parent / "tmp")
    (own := config.parent / "tmp" / "sumo-hybrid-mine").mkdir()
    with stepping(config) as run:
        [live] = set(leftovers(config)) - {own}
        assert command("-c", config, "--macro=e1", "--end=1", env=environment).returncode == 0
        assert live.exists()
        run.kill()
    (draft := config.parent / f".{run.pid}.draft.trips.xml").touch()
    words = "-c", config, "--macro=e1", "--end=1", "--tripinfo-output", config.parent / "trips.xml"
    assert command(*words, env=environment).returncode == 0
    assert leftovers(config) == [own] and not draft.exists()


@pytest.mark.skipif(WINE, reason="Wine does not tell psutil the names of processes")
def test_a_crash_of_sumo_over_the_socket_is_reported_and_destroys_nothing(config):
    (config.parent / "trips.xml").write_text("earlier")
    with stepping(config, "--backend", "traci") as run:
        family = psutil.Process(run.pid).children(recursive=True)
        next(child for child in family if child.name().startswith("sumo")).kill()
        message = run.communicate(timeout=60)[1]
    assert run.returncode == 1 and "SUMO ended early" in message and "Traceback" not in message
    assert (config.parent / "trips.xml").read_text() == "earlier"


def test_a_crash_in_the_process_leaves_one_line(config):
    crashing = (
        "import faulthandler, hybrid.cli, hybrid.run.run;"
        "hybrid.run.run.Run.step = lambda _: faulthandler._sigsegv(); hybrid.cli.main()"
    )
    words = [sys.executable, "-c", crashing, "-c", str(config), "--macro=e1"]
    environment = with_temporary_folder(config.parent / "tmp")
    done = subprocess.run(words, capture_output=True, text=True, env=environment)
    [line] = done.stderr.splitlines()
    assert "crashed" in line and "--backend traci" in line
    assert done.returncode == (3 if WINDOWS else -signal.SIGSEGV)


def test_outputs_that_fail_are_named_and_cost_no_other(config):
    folder = config.parent
    names = {
        "tripinfo-output": "trips.xml",
        "statistic-output": "statistics.xml",
        "summary-output": "steps.xml",
        "hybrid-output": "run.json",
        "focus-output": "focus.txt",
        "save-state.files": "state.xml",
    }
    words = [f"--{option}={folder / name}" for option, name in names.items()]
    failing = {"trips.xml", "a.xml", "run.json", "state.xml"}
    with (
        pytest.raises(HybridError) as raised,
        start(config, "--macro=e1", "--end=300", "--save-state.times=50", *words) as run,
    ):
        for name in failing:
            (folder / name).mkdir()
        while not run.is_over:
            run.step()
    lines = str(raised.value).splitlines()
    assert {os.path.basename(line.partition(": cannot write")[0]) for line in lines} == failing
    assert len(ET.parse(folder / "steps.xml").findall("step")) == 300
    assert ET.parse(folder / "b.xml").findall("interval") and (folder / "focus.txt").exists()
    trips = ET.parse(folder / "statistics.xml").find("vehicleTripStatistics")
    assert int(trips.get("count")) == run.summary["vehicles"]["arrived"] > 0


def limited(kind, most):
    import resource

    return lambda: resource.setrlimit(getattr(resource, kind), (most, most))


@posix
def test_a_full_disk_is_reported_and_destroys_nothing(config):
    hybrid(config, "--macro", "e1", "--end", 300)
    earlier = (config.parent / "trips.xml").read_text()
    words = "-c", config, "--macro", "e1", "--tripinfo-output", config.parent / "trips.xml"
    done = command(*words, "--end", 300, preexec_fn=limited("RLIMIT_FSIZE", 5000))
    assert done.returncode == 1
    assert "Error: " in done.stderr and "Traceback" not in done.stderr
    assert (config.parent / "trips.xml").read_text() == earlier


@posix
def test_a_file_beyond_the_memory_is_named(config):
    with (huge := config.parent / "huge.txt").open("wb") as file:
        file.truncate(16 << 30)  # sparse
    done = command("-c", config, "--focus", huge, preexec_fn=limited("RLIMIT_AS", 8 << 30))
    assert done.stderr == f"Error: {huge}: cannot read the file: it does not fit into memory\n"


def test_parallel_runs_rebuild_a_damaged_cache_together(config, tmp_path):
    expected = hybrid(config, "--macro", "e1", "--end", 200).arrived
    with contextlib.suppress(shutil.Error):  # drafts of the other tests come and go meanwhile
        shutil.copytree(cache.cache_folder(), tmp_path / "cache")
    sweeps = list((tmp_path / "cache").glob("kernels-*/*/godunov.sweep*"))
    assert sweeps
    for path in [*sweeps, *filter(os.path.isfile, (tmp_path / "cache").iterdir())]:
        path.write_bytes(path.read_bytes()[:50])
    environment = os.environ | {"SUMO_HYBRID_CACHE": str(tmp_path / "cache")}
    words = [*COMMAND, "-c", str(config), "--macro", "e1", "--end", "200", "--tripinfo-output"]
    runs = [subprocess.Popen([*words, tmp_path / f"{n}.xml"], env=environment) for n in range(2)]
    for number, process in enumerate(runs):
        assert process.wait() == 0
        assert durations(tmp_path / f"{number}.xml") == [float(t["duration"]) for t in expected]


@pytest.fixture
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "_named_folder", lambda: tmp_path)
    cache.cache_folder.cache_clear()
    yield tmp_path
    cache.cache_folder.cache_clear()


def test_no_kernel_with_a_changed_byte_is_loaded(own_cache):
    entries = _Entries("kernels/name")
    entries.save("key", b"machine code")
    assert entries.load("key") == b"machine code" and entries.load("other") is None
    [file] = own_cache.glob("kernels/*")
    whole = file.read_bytes()
    for at, byte in enumerate(whole):
        file.write_bytes(whole[:at] + bytes([byte ^ 1]) + whole[at + 1 :])
        assert entries.load("key") is None


def test_a_read_only_cache_is_read_and_left_as_it_is(own_cache, monkeypatch):
    cache.store("old", 1)
    cache.cache_folder.cache_clear()
    monkeypatch.setattr(cache, "takes_new_files", lambda _: False)  # root may write anywhere
    assert cache.cached("old", lambda: 2) == 1
    assert cache.cached("new", lambda: 3) == cache.load("new") == 3
    assert [file.name for file in own_cache.iterdir()] == ["old"]


def test_text_is_written_alike_on_every_system(tmp_path):
    write_text(tmp_path / "text", "é交\n")
    assert (tmp_path / "text").read_bytes() == b"\xc3\xa9\xe4\xba\xa4\n"
