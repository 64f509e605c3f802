"""Drivers and roads unlike the defaults, in the continuum alone against plain SUMO."""

import random
from statistics import fmean

import pytest
from bottlenecks import connect, program
from roads import build, flow, hybrid, plain, road
from seeds import SEEDS, over_seeds, trip_time

from hybrid.calibration import vehicle_types


def steady(edges, per_hour, end, more):
    return (
        f'<flow id="f" end="{end}" vehsPerHour="{per_hour}" {more}><route edges="{edges}"/></flow>'
    )


def test_idm_drivers_slow_down_long_before_capacity(tmp_path):
    demand = '<vType id="t" carFollowModel="IDM" tau="1.5" speedDev="0"/>'
    demand += steady("e0", 1400, 400, 'type="t" departSpeed="desired"')
    config = road(tmp_path, [(3000, 1, 30)], demand)
    sumos = plain(config).mean("duration")
    assert sumos > 108  # 100 s alone
    assert hybrid(config, "--macro", "all").mean("duration") == pytest.approx(sumos, rel=0.03)


@pytest.mark.parametrize("green", [5, 8])
def test_a_short_green(tmp_path, green):
    lights = program((green, "G"), (3, "y"), (20, "r"), node="n1")
    pieces = [(400, 1, 14, "traffic_light"), (100, 1, 14)]
    config = road(tmp_path, pieces, flow("f", "e0 e1", 1200), additional=lights, end=900)
    ours, sumos = over_seeds(lambda run: run.throughput(200, 900), config)
    assert ours == pytest.approx(sumos, rel=0.1)


def test_a_blocked_lane(tmp_path):
    demand = steady("e0 e1", 3100, 600, 'departLane="best" departSpeed="max"')
    demand += '<vehicle id="x" depart="20"><route edges="e0 e1"/><stop lane="e1_0" endPos="400" duration="900"/></vehicle>'  # noqa: E501
    config = road(tmp_path, [(1200, 2, 28), (800, 2, 28)], demand, end=600)
    ours, sumos = over_seeds(lambda run: run.throughput(200, 600), config)
    assert ours == pytest.approx(sumos, rel=0.1)


def test_free_insertion_finds_no_gap_in_a_full_ring(tmp_path):
    corners = {"a": (0, 0), "b": (200, 0), "c": (200, 200), "d": (0, 200)}
    edges = {a + b: (a, b, 1, 14) for a, b in zip("abcd", "bcda", strict=True)}
    demand = '<route id="r" edges="ab bc cd da" repeat="20"/>'
    demand += '<flow id="f" route="r" end="1" number="70" departPos="free"/>'
    config = build(
        tmp_path, corners, edges, demand, netconvert=["--junctions.limit-turn-speed=-1"], end=500
    )
    ours, sumos = over_seeds(lambda run: sum(float(t["depart"]) >= 0 for t in run.trips), config)
    assert sumos < 55
    assert ours == pytest.approx(sumos, rel=0.15)


def test_a_loop_inside_a_junction_extends_the_green(tmp_path):
    """SUMO puts the loop of a very short lane on the junction before it."""
    nodes = {
        "w": (-500, 0),
        "m": (-22, 0),
        "c": (0, 0, "traffic_light"),
        "e": (200, 0),
        "n": (0, 200),
    }
    edges = {
        "in": ("w", "m", 1, 9),
        "bay": ("m", "c", 2, 9),
        "on": ("c", "e", 1, 9),
        "left": ("c", "n", 1, 9),
    }
    links = connect(("bay", 0, "on", 0), ("bay", 1, "left", 0))
    lights = program((5, "GG"), kind="actuated", more='minDur="5" maxDur="50"').replace(
        "</tlLogic>", '<phase duration="3" state="yy"/><phase duration="20" state="rr"/></tlLogic>'
    )
    config = build(tmp_path, nodes, edges, flow("f", "in bay on", 1200), links, lights, end=600)
    lanes = set()

    def note_loops(run):
        loops = run.sumo.api.inductionloop
        lanes.update(map(loops.getLaneID, loops.getIDList()))

    ours = hybrid(config, "--macro", "all", each_step=note_loops).throughput(200, 600)
    assert any(lane.startswith(":") for lane in lanes)
    assert ours == pytest.approx(plain(config).throughput(200, 600), rel=0.15)


def test_many_types_share_a_few_probes(tmp_path, monkeypatch):
    dice, probed, measure = random.Random(1), [], vehicle_types.measure
    monkeypatch.setattr(vehicle_types, "measure", lambda *own: probed.append(own) or measure(*own))
    types = "".join(
        f'<vType id="t{n}" tau="{dice.uniform(1, 1.8):.2f}" accel="{dice.uniform(1.6, 2.8):.2f}"/>'
        for n in range(80)
    )
    demand = f'<vTypeDistribution id="mix">{types}</vTypeDistribution>'
    demand += steady("e0 e1", 900, 500, 'type="mix" departSpeed="avg"')
    lights = program((27, "G"), (3, "y"), (30, "r"), node="n1")
    config = road(
        tmp_path, [(600, 1, 14, "traffic_light"), (200, 1, 14)], demand, additional=lights
    )
    ours, sumos = over_seeds(trip_time, config)
    assert len(probed) <= 3 * 4  # for three runs
    assert ours == pytest.approx(sumos, rel=0.1)


def test_the_default_model_is_the_closer_one_around_a_lower_limit(tmp_path):
    """The case of docs/models.md."""
    drivers = 'type="t" departLane="best" departSpeed="avg"'
    demand = '<vType id="t" tau="1.3"/>' + flow("f", "e0 e1 e2", 4700, 500, drivers)
    config = road(tmp_path, [(1500, 3, 36), (500, 3, 16.7), (600, 3, 36)], demand, step_length=0.5)
    durations = {}
    for model in ("lwr", "payne"):
        runs = [hybrid(config, "--macro", "all", "--model", model, "--seed", s) for s in SEEDS]
        durations[model] = fmean(run.mean("duration") for run in runs)
    sumos = fmean(plain(config, "--seed", seed).mean("duration") for seed in SEEDS)
    assert abs(durations["lwr"] / sumos - 1) < 0.02 < abs(durations["payne"] / sumos - 1)
