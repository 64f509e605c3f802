"""The run checks the continuum against SUMO, corrects it or keeps SUMO, and states its error."""

import json
import subprocess
import sys

import numpy as np
import pytest
from bottlenecks import on_ramp, program
from planting import plant
from roads import build, flow, hybrid, plain, road

from hybrid import Simulation
from hybrid.cli import main
from hybrid.coupling.levels.pool import Pool, Spreads
from hybrid.errors import HybridError

CHECKED = ("--macro=all", "--tolerance=0.05")


def two_signals(folder, west, east, end=900):
    """Long roads, each through a signal that carries about 820 veh/h, joined by an idle street."""
    nodes, edges, lights = {}, {"link": ("W", "E", 1, 14)}, ""
    for name, x in (("W", 0), ("E", 2000)):
        nodes |= {f"{name}0": (x, -2500), name: (x, 0, "traffic_light"), f"{name}1": (x, 2500)}
        edges |= {f"{name}in": (f"{name}0", name, 1, 14), f"{name}out": (name, f"{name}1", 1, 14)}
        lights += program((27, "GG"), (3, "yy"), (30, "rr"), node=name)
    demand = flow("w", "Win Wout", west, end) + flow("e", "Ein Eout", east, end)
    return build(folder, nodes, edges, demand, additional=lights, end=end)


def long_road(folder, per_hour=1500, demand=""):
    cars = flow("f", "e0 e1 e2 e3 e4 e5", per_hour)
    return road(folder, [(900, 2, 28)] * 6, demand + cars)


def kept(run):
    """The edges that went to SUMO for more than a check."""
    doubts = (s for s in run.summary["switches"] if s["reason"].startswith("doubt"))
    return {edge for switch in doubts for edge in switch["edges"]}


def micro_share(run):
    seconds = run.summary["vehicle_seconds"]
    return seconds["micro"] / sum(seconds.values())


def error_of(run, config):
    return run.trip_time / plain(config).trip_time - 1


def test_a_saturated_junction_is_micro_and_a_quiet_one_macro(tmp_path):
    config = two_signals(tmp_path, 1100, 450, 1500)
    run = hybrid(config, *CHECKED)
    level = {edge: s["to"] for s in run.summary["switches"] for edge in s["edges"]}
    assert (level["Win"], level.get("Ein", "macro")) == ("micro", "macro")
    assert abs(error_of(run, config)) < 0.05


def test_a_wrong_speed_in_the_continuums_own_rules_is_corrected(tmp_path, monkeypatch):
    config = long_road(tmp_path)
    plant(monkeypatch, "DEFAULT_VEHTYPE", dawdling=(1.0, 4.0, 7.0))
    assert error_of(hybrid(config, "--macro=all"), config) > 0.2
    run = hybrid(config)
    stated, error = run.summary["trip_time_error"], error_of(run, config)
    assert abs(error) < 0.05 and micro_share(run) < 0.3
    assert stated["low"] <= 100 * error <= stated["high"] < stated["low"] + 10


def test_a_wrong_capacity_in_the_continuums_own_rules_is_found(tmp_path, monkeypatch):
    config = two_signals(tmp_path, 1100, 1100, 1500)
    plant(monkeypatch, "DEFAULT_VEHTYPE", queue_gap=(0.4,) * 3, moving_gap=(0.4,) * 3)
    assert error_of(hybrid(config, "--macro=all"), config) < -0.12
    assert abs(error_of(hybrid(config, *CHECKED), config)) < 0.05


@pytest.mark.parametrize(
    ("changes", "action"),
    [({"dawdling": (-3.0,) * 3}, "speed corrected"), ({"dawdling": (-10.0,) * 3}, "kept in")],
)
def test_a_type_is_corrected_or_else_stays_in_sumo(tmp_path, monkeypatch, changes, action):
    vans = '<vType id="van" maxSpeed="17"/>'
    vans += flow("v", "e0 e1 e2 e3 e4 e5", 300, more='type="van" departSpeed="max"')
    config = long_road(tmp_path, 900, vans)
    plant(monkeypatch, "van", **changes)
    run = hybrid(config, "--params-output", learnt := tmp_path / "learnt.json")
    done = {
        source["what"]: source["action"] for source in run.summary["trip_time_error"]["sources"]
    }
    assert done["type 'van'"].startswith(action)
    again = hybrid(config, "--macro=all", "--params", learnt)
    assert again.mean("duration", "v") == pytest.approx(
        plain(config).mean("duration", "v"), rel=0.06
    )


def test_corrections_are_replayed_and_a_later_run_starts_from_them(tmp_path):
    config, wrong, learnt = long_road(tmp_path), tmp_path / "w.json", tmp_path / "l.json"
    edges = {f"e{number}": {"speed_factor": 0.75} for number in range(6)}
    wrong.write_text(json.dumps({"format": 1, "edges": edges}))
    run = hybrid(config, "--params", wrong, "--params-output", learnt)
    log = (tmp_path / "summary.json").rename(tmp_path / "first.json")
    again = hybrid(config, "--params", wrong, "--replay", log)
    assert again.trips == run.trips
    assert again.summary["corrections"] == run.summary["corrections"] != []
    assert abs(error_of(hybrid(config, "--macro=all", "--params", learnt), config)) < 0.04
    assert micro_share(hybrid(config, "--params", learnt)) < micro_share(run)


def test_a_users_diagram_is_left_alone(tmp_path):
    config, given = long_road(tmp_path), tmp_path / "given.json"
    diagram = {
        "kind": "triangular",
        "free_speed": 15,
        "capacity": 0.5,
        "jam_density": 0.13,
    }
    given.write_text(json.dumps({"format": 1, "edges": {"e2": {"diagram": diagram}}}))
    run = hybrid(config, "--params", given)
    assert "e2" not in kept(run).union(*(one["edges"] for one in run.summary["corrections"]))
    assert error_of(run, config) > 0.08


def test_a_smaller_tolerance_keeps_more_in_sumo(tmp_path):
    config = long_road(tmp_path)
    strict, usual = (micro_share(hybrid(config, "--tolerance", share)) for share in (0.005, 0.05))
    assert strict > 0.9 and usual < 0.3


def test_a_cap_that_keeps_the_run_from_its_tolerance_is_warned_of(tmp_path, capsys):
    summary, config = tmp_path / "run.json", two_signals(tmp_path, 1100, 1100)
    options = "--micro-share=0.05", f"--hybrid-output={summary}"
    assert main(["-c", str(config), *CHECKED, *options]) == 0
    printed, seconds = capsys.readouterr(), json.loads(summary.read_text())["vehicle_seconds"]
    assert "--micro-share 0.05 has kept the run from its tolerance of 5%" in printed.err
    assert "Error in total trip time: -" in printed.out
    assert seconds["micro"] < 0.05 * sum(seconds.values())


def test_a_small_town_is_plain_sumo(tmp_path):
    config = two_signals(tmp_path, 450, 450, 400)
    run = hybrid(config)
    assert not run.summary["switches"] and run.arrived == plain(config).arrived


def test_a_script_takes_a_kept_junction_from_sumo_at_once(tmp_path):
    with Simulation(["-c", str(two_signals(tmp_path, 1100, 450)), *CHECKED]) as simulation:
        simulation.step(600)
        assert simulation.counts()["micro"] > 0
        simulation.set_level("all", "macro")
        simulation.step(605)  # those inside the junction drive out first
        assert simulation.counts()["micro"] == 0


def test_the_junctions_and_capacities_of_an_older_log_are_replayed(tmp_path):
    config = two_signals(tmp_path, 1100, 1100)
    log = hybrid(config, "--macro=all").summary
    log["switches"] = [{"time": 99, "edges": [], "to": "micro", "reason": "", "junctions": ["E"]}]
    log["learnt"] = [{"time": 50, "edge": "Win", "error": 0.25, "weight": 900}]
    (older := tmp_path / "older.json").write_text(json.dumps(log))
    run = hybrid(config, "--replay", older)
    assert run.summary["vehicle_seconds"]["micro"] > 0
    assert run.throughput(400, 900, "w") < 0.9 * run.throughput(400, 900, "e")


def test_what_is_found_on_many_edges_counts_for_their_kind_and_one_outlier_does_not():
    def pooled(values):
        pool = Pool(np.zeros(20, int), Spreads(net=0.02, kind=0.01, own=0.03, gross=0.25))
        pool.add_normal(np.arange(len(values)), np.array(values), np.full(len(values), 0.01))
        return pool.mean[[0, -1]]

    assert pooled([0.3] * 6) == pytest.approx([0.3, 0.3], abs=0.015)
    assert pooled([0.3] + [0.0] * 5) == pytest.approx([0.3, 0.0], abs=0.015)


def test_a_merge_is_doubted_before_the_continuum_queues_there(tmp_path):
    busy, quiet = (
        hybrid(on_ramp(tmp_path, main, 700, end=600), "--macro", "all") for main in (2900, 1200)
    )
    assert busy.mean("waitingTime") == 0
    assert (busy.summary["doubted"][0]["edges"][-1], quiet.summary["doubted"]) == ("merge", [])


def test_one_seed_gives_one_result_even_on_a_busy_machine(tmp_path):
    config = two_signals(tmp_path, 1100, 900, 700)
    quiet = hybrid(config, *CHECKED)
    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as spinner:
        try:
            busy = hybrid(config, *CHECKED)
        finally:
            spinner.kill()
    assert len(quiet.summary["switches"]) > 1
    assert (busy.trips, busy.summary["switches"]) == (quiet.trips, quiet.summary["switches"])


def test_timed_switching_reports_measured_beside_assumed_prices(tmp_path):
    prices = hybrid(two_signals(tmp_path, 800, 800, 300), "--switch", "timed").summary["prices"]
    assert prices["assumed"].keys() == prices["measured"].keys()
    assert prices["measured"]["micro_vehicle_step"] > 0


def test_a_fixed_selection_states_its_doubt_and_writes_a_focus_for_it(tmp_path, capsys):
    config, focus, report = (
        two_signals(tmp_path, 1250, 450),
        tmp_path / "doubt.txt",
        tmp_path / "r.html",
    )
    outputs = ["--focus-output", str(focus), "--report", str(report)]
    assert main(["-c", str(config), "--macro", "all", *outputs]) == 0
    printed = capsys.readouterr().out
    assert "In doubt: edge 'Win' (head of a lasting queue);" in printed
    assert "Error in total trip time: unchecked" in printed
    assert focus.read_text() == "edge:Win\n"
    assert "head of a lasting queue" in report.read_text()
    assert not hybrid(config, "--focus", focus).summary["doubted"]


def test_a_cap_beside_a_focus_needs_the_checks(tmp_path):
    config = two_signals(tmp_path, 1100, 450)
    with pytest.raises(HybridError, match="needs --switch auto"):
        hybrid(config, "--focus", "Eout", "--micro-share", 0.2)
