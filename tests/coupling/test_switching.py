"""Levels that change while there is traffic on the road."""

import json
import math
import random
from statistics import fmean

import pytest
from bottlenecks import program
from roads import flow, hybrid, plain, road, shipped

from hybrid.coupling.levels.decide import AutoPolicy, Region
from hybrid.errors import HybridError
from hybrid.scenario.selection import select


def flipper(seed, every=4):
    dice = random.Random(seed)

    def flip(run):
        network = run.scenario.network
        if run.coordinator.time % every == 0:
            place = f"around:{dice.choice(network.junction_ids)}:{dice.uniform(0, 400)}"
            run.switcher.set_level(select(network, place), dice.choice(["micro", "macro"]), "test")
        loaded, *others = run.coordinator.counts()
        assert loaded == sum(others)

    return flip


@pytest.mark.parametrize("name", ["town", "motorway"])
def test_flipping_regions_in_congestion_loses_nothing(tmp_path, name):
    config, seeds, times = shipped(name), (1, 2, 3), []
    for seed in seeds:
        options = "--macro", "all", "--seed", seed
        run = hybrid(config, *options, folder=tmp_path, each_step=flipper(seed))
        assert len(run.summary["switches"]) > 300
        assert "collisions" not in run.incidents
        assert len(run.arrived) == run.summary["vehicles"]["loaded"]
        times.append(run.trip_time)
    references = [plain(config, "--seed", seed, folder=tmp_path) for seed in seeds]
    assert references[0].mean("timeLoss") > 60
    assert fmean(times) == pytest.approx(fmean(r.trip_time for r in references), rel=0.05)


def test_a_standing_queue_survives_there_and_back(tmp_path):
    queues = []

    def there_and_back(run):
        api, time, everything = (
            run.sumo.api,
            run.coordinator.time,
            select(run.scenario.network, "all"),
        )
        if time == 230:
            run.switcher.set_level(everything, "micro", "test")
        if time in (200, 230):
            queues.append({v: api.vehicle.getLanePosition(v) for v in api.vehicle.getIDList()})
        if time == 200:
            run.switcher.set_level(everything, "macro", "test")
            assert api.vehicle.getIDCount() == 0

    pieces, red = [(600, 2, 14, "traffic_light"), (200, 2, 14)], program((999, "rr"), node="n1")
    config = road(tmp_path, pieces, flow("f", "e0 e1", 3000, end=100), additional=red, end=240)
    run = hybrid(config, "--switch", "auto", "--switch-interval", 999, each_step=there_and_back)
    before, after = queues
    assert len(before) > 60
    assert after == pytest.approx(before, abs=10)
    assert not run.incidents


def test_auto_is_the_default_and_replay_repeats_it_exactly(tmp_path):
    config = shipped("motorway")
    first = hybrid(config, "--end", 900, folder=tmp_path)
    assert first.summary["switches"][0]["to"] == "macro"
    log = (tmp_path / "summary.json").rename(tmp_path / "first.json")
    again = hybrid(config, "--end", 900, "--replay", log, folder=tmp_path)
    assert again.trips == first.trips
    assert again.summary["switches"] == first.summary["switches"]


def test_a_replay_of_another_net_or_a_broken_log_is_refused(tmp_path):
    log = hybrid(shipped("t-junction"), "--end", 9, folder=tmp_path).summary
    path = tmp_path / "log.json"
    path.write_text(json.dumps(log))
    with pytest.raises(HybridError, match="another net"):
        hybrid(shipped("town"), "--replay", path, folder=tmp_path)
    log["switches"] = [{"time": 1, "edges": ["nowhere"], "to": "macro", "reason": ""}]
    path.write_text(json.dumps(log))
    with pytest.raises(HybridError, match=r"log\.json.*time 1"):
        hybrid(shipped("t-junction"), "--replay", path, folder=tmp_path)


def test_sparse_traffic_stays_micro(tmp_path):
    config = road(tmp_path, [(500, 1, 14)] * 2, flow("f", "e0 e1", 200, end=600))
    run = hybrid(config)
    assert not run.summary["switches"]
    assert run.trips == plain(config).trips


def test_the_focus_stays_micro_under_auto(tmp_path):
    options = "--switch", "auto", "--focus", "two_lanes", "--end", 600
    switches = hybrid(shipped("motorway"), *options, folder=tmp_path).summary["switches"]
    assert switches
    assert all("two_lanes" not in switch["edges"] for switch in switches)


@pytest.mark.parametrize(
    ("level", "dwell", "vehicles", "macro_cost", "decision"),
    [
        ("micro", 100, 100, 0.1, ("macro", "cost")),
        ("micro", 10, 100, 0.1, None),  # switched too recently
        ("micro", 100, 22, 0.1, None),  # within the margin of validity
        ("micro", 100, 100, 0.9, None),  # within that of cost
        ("macro", 100, 22, 1.1, None),
        ("macro", 100, 19, 0.1, ("micro", "validity")),
        ("macro", 100, 100, 1.3, ("micro", "cost")),
    ],
)
def test_the_policy_has_hysteresis_and_a_dwell(level, dwell, vehicles, macro_cost, decision):
    region = Region(("a",), level, 0.0, dwell, vehicles, 1000.0, 1.0, macro_cost)
    assert AutoPolicy(dwell=60, margin=0.25, spacing=0.05)(region) == decision


def test_a_time_window_opens_and_closes(tmp_path):
    config = road(tmp_path, [(500, 1, 14)] * 3, flow("f", "e0 e1 e2", 900, end=400))
    run = hybrid(config, "--macro", "all", "--focus-during", "0:01:40,200,e1")
    log = [(s["time"], s["edges"], s["to"]) for s in run.summary["switches"]]
    assert log == [(100, ["e1"], "micro"), (200, ["e1"], "macro")]


def test_everyone_near_a_followed_vehicle_is_in_sumo(tmp_path):
    route = " ".join(f"e{number}" for number in range(12))
    config = road(tmp_path, [(300, 2, 25)] * 12, flow("f", route, 2000, end=300))
    checks = []

    def check(run):
        coordinator, vehicle = run.coordinator, run.sumo.api.vehicle
        if "f.80" in vehicle.getIDList():
            x, _ = vehicle.getPosition("f.80")
            near = range(max(math.floor((x - 200) / 300), 0), min(math.ceil((x + 200) / 300), 12))
            macro = coordinator.sections.macro
            checks.append(macro.any())
            assert not any(macro[run.scenario.network.edge_index[f"e{n}"]] for n in near)

    run = hybrid(
        config, "--macro", "all", "--follow", "f.80", "--follow-radius", 200, each_step=check
    )
    assert len(checks) > 100 and all(checks)
    assert not run.incidents
