"""What runs beside SUMO's step gives the results that one core gives."""

import gc
import subprocess
import sys
import threading

import numba
import pytest
from hypothesis import given, settings, strategies as st
from roads import flow, hybrid, road, start

from hybrid.macro import stepper, storage, worker
from hybrid.outputs.background import Background
from hybrid.studies.synthetic import write_grid_city


@pytest.fixture(scope="module")
def city(tmp_path_factory):
    return write_grid_city(tmp_path_factory.mktemp("city"), 6, 1500, 900)


def run_on(cores, monkeypatch, config, *options):
    """The outputs, and whether a thread and a process helped."""
    monkeypatch.setattr(numba.config, "NUMBA_NUM_THREADS", cores)
    helpers, edges = set(), config.with_name("edges.xml")
    results = Background.results

    def note_process(self):
        records = results(self)
        if self._process and self._process.returncode == 0 and not self._order.exists():
            helpers.add("process")
        return records

    def note_thread(run):
        if run.coordinator.traffic._stepper._worker:
            helpers.add("thread")

    with monkeypatch.context() as patch:
        patch.setattr(Background, "results", note_process)
        options = ("--focus", config.with_name("focus.txt"), "--edgedata-output", edges, *options)
        result = hybrid(config, "--end", 1000, *options, each_step=note_thread)
    return (result.trips, edges.read_text()), helpers


@pytest.mark.parametrize("options", [(), ("--model", "arz", "--step-length", 0.5)])
def test_results_do_not_depend_on_the_cores(city, monkeypatch, options):
    monkeypatch.setattr(storage, "FIRST_CAPACITY", 16)  # the arrays grow during steps
    monkeypatch.setattr(stepper, "WORTH_A_THREAD", 1)
    options += ("--demand=sumo",)  # which leaves enough records to stitch for a second process
    alone, no_helpers = run_on(1, monkeypatch, city, *options)
    shared, helpers = run_on(2, monkeypatch, city, *options)
    assert (no_helpers, helpers) == (set(), {"thread", "process"})
    assert len(alone[0]) == 1500
    assert shared == alone


@pytest.mark.parametrize("python", ["/no/such/python", "false", "true"])
def test_trips_are_whole_if_the_second_process_fails(city, monkeypatch, python):
    alone, _ = run_on(1, monkeypatch, city)
    monkeypatch.setattr(sys, "executable", python)
    shared, helpers = run_on(2, monkeypatch, city)
    assert "process" not in helpers
    assert shared == alone


def test_one_core_does_the_work_if_numba_hides_its_machine_code(city, monkeypatch, capsys):
    monkeypatch.setattr(stepper, "WORTH_A_THREAD", 1)
    alone, _ = run_on(1, monkeypatch, city)
    monkeypatch.setattr(worker, "_address_of", lambda kernel, *_: kernel.no_such_attribute)
    shared, helpers = run_on(2, monkeypatch, city)
    assert "thread" not in helpers
    assert capsys.readouterr().err.count("using one core") == 1
    assert shared == alone


def test_kernels_load_the_public_way_if_the_short_cut_fails():
    solving = "print(hybrid.solve(hybrid.Road(500, hybrid.PowerLaw(25, 0.1), inflow=0.3), 60).left)"
    # Only the short cut reads this option once the kernel has been declared.
    breaking = "from hybrid.continuum.models.lwr import sweep; del sweep.targetoptions['_nrt']"
    usual, public = (
        subprocess.check_output([sys.executable, "-c", f"import hybrid\n{line}\n{solving}"])
        for line in ("", breaking)
    )
    assert public == usual


def test_the_thread_ends_with_its_run(city, monkeypatch):
    monkeypatch.setattr(stepper, "WORTH_A_THREAD", 1)
    earlier = set(threading.enumerate())  # other tests may still hold their runs
    run_on(2, monkeypatch, city)
    gc.collect()
    for thread in set(threading.enumerate()) - earlier:
        if thread.name == "continuum":
            thread.join(10)
            assert not thread.is_alive()


@settings(max_examples=12)
@given(
    phases=st.lists(
        st.tuples(st.sampled_from("Ggyr"), st.sampled_from([0.4, 1, 2.5, 7]), st.integers(-4, 3)),
        min_size=4,
        max_size=4,
    ),
    offset=st.sampled_from([0, 3, -2.5]),
    step=st.sampled_from([1, 0.5, 0.3]),
    begin=st.sampled_from([0, 6]),
)
def test_the_continuum_runs_a_fixed_program_as_sumo_does(
    tmp_path_factory, phases, offset, step, begin
):
    program = "".join(
        f'<phase state="{state}" duration="{duration}"' + f' next="{jump}"' * (jump >= 0) + "/>"
        for state, duration, jump in phases
    )
    config = road(
        tmp_path_factory.mktemp("signal"),
        [(200, 1, 14, "traffic_light"), (200, 1, 14)],
        flow("f", "e0 e1", 600),
        additional=f'<tlLogic id="n1" type="static" programID="own" offset="{offset}">'
        f"{program}</tlLogic>",
    )
    options = "--macro=all", "--demand=sumo", "-W"  # with its own vehicles, SUMO takes every step
    with start(config, *options, "--step-length", step, "--begin", begin) as run:
        coordinator = run.coordinator
        while coordinator.time < 60:
            run.step()
            assert coordinator.signals.are_known(coordinator.time)
            if coordinator.is_between_macro_steps:
                ours = chr(coordinator.traffic._storage.world.shown[-1])
                assert ours == coordinator.api.trafficlight.getRedYellowGreenState("n1")
