"""The run finds the places that need SUMO, learns there, and says where it is in doubt."""

import json
import subprocess
import sys

import pytest
from bottlenecks import on_ramp, program
from roads import build, flow, hybrid, plain

from hybrid import Simulation
from hybrid.cli import main
from hybrid.errors import HybridError


def two_signals(folder, west, east, end=900):
    """Long roads, each through a signal that carries about 820 veh/h, joined by an idle street."""
    nodes, edges, lights = {}, {"link": ("W", "E", 1, 14)}, ""
    for name, x in (("W", 0), ("E", 2000)):
        nodes |= {f"{name}0": (x, -2500), name: (x, 0, "traffic_light"), f"{name}1": (x, 2500)}
        edges |= {f"{name}in": (f"{name}0", name, 1, 14), f"{name}out": (name, f"{name}1", 1, 14)}
        lights += program((27, "GG"), (3, "yy"), (30, "rr"), node=name)
    demand = flow("w", "Win Wout", west, end) + flow("e", "Ein Eout", east, end)
    return build(folder, nodes, edges, demand, additional=lights, end=end)


def junction_switches(run):
    return [
        (*s["junctions"], s["to"], s["reason"]) for s in run.summary["switches"] if "junctions" in s
    ]


def test_a_saturated_junction_is_micro_and_a_quiet_one_macro(tmp_path):
    config, in_sumo = two_signals(tmp_path, 1100, 450), {}

    def look(run):
        sections, network = run.coordinator.sections, run.scenario.network
        for name in "WE":
            edge = network.edge_index[f"{name}in"]
            in_sumo[name] = sections.stop[edge] < network.edges["length"][edge]

    run = hybrid(config, each_step=look)
    assert in_sumo == {"W": True, "E": False}
    assert junction_switches(run) == [("W", "micro", "doubt: head of a lasting queue")]
    assert run.trip_time == pytest.approx(plain(config).trip_time, rel=0.05)


def test_a_script_takes_a_doubted_junction_from_sumo_at_once(tmp_path):
    with Simulation(["-c", str(two_signals(tmp_path, 1100, 450))]) as simulation:
        simulation.step(600)
        assert simulation.counts()["micro"] > 0
        simulation.set_level("all", "macro")
        simulation.step(605)  # those inside the junction drive out first
        assert simulation.counts()["micro"] == 0


def test_the_share_bounds_what_doubt_keeps_in_sumo(tmp_path):
    config = two_signals(tmp_path, 1100, 1100)
    chosen = [
        {junction for junction, *_ in junction_switches(hybrid(config, "--micro-share", share))}
        for share in (0, 0.02, 0.5)
    ]
    assert chosen == [set(), set(), {"W", "E"}]


def test_a_merge_is_doubted_before_the_continuum_queues_there(tmp_path):
    busy, quiet = (
        hybrid(on_ramp(tmp_path, main, 700, end=600), "--macro", "all") for main in (2900, 1200)
    )
    assert busy.mean("waitingTime") == 0
    assert (busy.summary["doubted"][0]["edges"][-1], quiet.summary["doubted"]) == ("merge", [])


def test_a_place_returns_to_macro_with_a_corrected_capacity(tmp_path):
    """The continuum is told a capacity that is a fifth too low at both signals."""
    config, wrong, learnt = (
        two_signals(tmp_path, 1150, 1150, 2100),
        tmp_path / "w.json",
        tmp_path / "l.json",
    )
    movements = [{"from": f"{n}in", "to": f"{n}out", "headway_factor": 1.4} for n in "WE"]
    wrong.write_text(json.dumps({"format": 1, "movements": movements}))
    options = "--params", wrong, "--micro-share", 0.06
    run = hybrid(config, *options, "--params-output", learnt)
    switches = junction_switches(run)
    at, (place, *_) = next((n, s) for n, s in enumerate(switches) if s[2] == "capacity learnt")
    other = {"W": "E", "E": "W"}[place]
    assert (other, "micro") in [switch[:2] for switch in switches[at - 1 : at + 2]]  # has its share

    log = (tmp_path / "summary.json").rename(tmp_path / "first.json")
    again = hybrid(config, "--params", wrong, "--replay", log)
    assert again.trips == run.trips and again.summary["learnt"] == run.summary["learnt"]

    sumos, before, after = (
        result.throughput(600, 2100)
        for result in (
            plain(config),
            *(hybrid(config, "--macro", "all", "--params", p) for p in (wrong, learnt)),
        )
    )
    assert before < 0.85 * sumos
    assert after == pytest.approx(sumos, rel=0.08)


def test_one_seed_gives_one_result_even_on_a_busy_machine(tmp_path):
    config = two_signals(tmp_path, 1100, 900, 700)
    quiet = hybrid(config)
    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as spinner:
        try:
            busy = hybrid(config)
        finally:
            spinner.kill()
    assert junction_switches(quiet)
    assert (busy.trips, busy.summary["switches"]) == (quiet.trips, quiet.summary["switches"])


def test_timed_switching_reports_measured_beside_assumed_prices(tmp_path):
    prices = hybrid(two_signals(tmp_path, 800, 800, 300), "--switch", "timed").summary["prices"]
    assert prices["assumed"].keys() == prices["measured"].keys()
    assert prices["measured"]["micro_vehicle_step"] > 0


def test_a_fixed_selection_states_its_doubt_and_writes_a_focus_for_it(tmp_path, capsys):
    config, focus, report = (
        two_signals(tmp_path, 1100, 450),
        tmp_path / "doubt.txt",
        tmp_path / "r.html",
    )
    outputs = ["--focus-output", str(focus), "--report", str(report)]
    assert main(["-c", str(config), "--macro", "all", *outputs]) == 0
    assert "In doubt: edge 'Win' (head of a lasting queue);" in capsys.readouterr().out
    assert focus.read_text() == "edge:Win\n"
    assert "head of a lasting queue" in report.read_text()
    assert not hybrid(config, "--focus", focus).summary["doubted"]


def test_the_share_works_beside_a_focus_only_with_automatic_switching(tmp_path):
    config = two_signals(tmp_path, 1100, 450)
    with pytest.raises(HybridError, match="needs --switch auto"):
        hybrid(config, "--focus", "Eout", "--micro-share", 0.2)
    run = hybrid(config, "--focus", "Eout", "--switch", "auto", "--micro-share", 0.2)
    assert {junction for junction, *_ in junction_switches(run)} == {"W"}
