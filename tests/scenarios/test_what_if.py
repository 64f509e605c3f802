"""The effect of a measure, with minus without, in the continuum and in plain SUMO."""

from math import sqrt
from statistics import fmean, stdev

import pytest
from bottlenecks import MAJOR, MIXED, TRUCKS, connect, program
from roads import build, flow, hybrid, plain, road

SEEDS = (1, 2, 3)


def assert_same_effect(ours, sumos):
    """Within a quarter of SUMO's effect, or within what chance gives for so many seeds."""
    noise = 2 * sqrt(2) * stdev(sumos) / sqrt(len(sumos))
    assert fmean(ours) == pytest.approx(fmean(sumos), rel=0.25, abs=noise)


def continuum(config, *options):
    return hybrid(config, "--macro=all", *options)


def effects(run, without, with_measure):
    results = [
        [run(config, "--seed", seed) for config in (without, with_measure)] for seed in SEEDS
    ]
    for result in (r for pair in results for r in pair if r.summary):
        assert (
            result.summary["vehicle_seconds"]["macro"] > result.summary["vehicle_seconds"]["micro"]
        )
    return [after.trip_time - before.trip_time for before, after in results]


def test_a_lane_closure(tmp_path):
    closure = (
        '<rerouter id="works" edges="e1"><interval begin="200" end="700">'
        '<closingLaneReroute id="e2_0" allow="authority"/></interval></rerouter>'
    )
    pieces = [(2500, 2, 28), (500, 2, 28), (300, 2, 28), (1500, 2, 28)]
    demand = TRUCKS + flow("f", "e0 e1 e2 e3", 2700, 800, MIXED)
    configs = [road(tmp_path / f"{n}", pieces, demand, additional=closure * n) for n in (0, 1)]
    sumos = effects(plain, *configs)
    assert min(sumos) > 3600
    assert_same_effect(effects(continuum, *configs), sumos)


def test_a_signal_retiming(tmp_path):
    pieces = [(2500, 2, 14, "traffic_light"), (2000, 2, 14)]
    demand = flow("f", "e0 e1", 1700, 700)
    configs = [
        road(
            tmp_path / f"{green}",
            pieces,
            demand,
            additional=program((green, "GG"), (3, "yy"), (57 - green, "rr"), node="n1"),
        )
        for green in (22, 30)
    ]
    sumos = effects(plain, *configs)
    assert max(sumos) < -3600
    assert_same_effect(effects(continuum, *configs), sumos)


def test_ramp_metering(tmp_path):
    nodes = {"a": (-2500, 0), "b": (0, 0), "c": (300, 0), "d": (1800, 0), "r": (-900, -150)}
    nodes["meter"] = (-250, -40, "traffic_light")
    edges = {"main": ("a", "b", 2, 30, MAJOR), "merge": ("b", "c", 3, 30, MAJOR)}
    edges |= {
        "on": ("c", "d", 2, 30, MAJOR),
        "queue": ("r", "meter", 1, 22),
        "ramp": ("meter", "b", 1, 22),
    }
    links = [("ramp", 0, "merge", 0), ("main", 0, "merge", 1), ("main", 1, "merge", 2)]
    links += [("merge", 1, "on", 0), ("merge", 2, "on", 1)]
    demand = (
        TRUCKS
        + flow("f", "main merge on", 3000, 600, MIXED)
        + flow("g", "queue ramp merge on", 900, 600, MIXED)
    )
    programs = {"green": [(99, "G")], "metered": [(3, "G"), (1, "y"), (4, "r")]}
    configs = [
        build(
            tmp_path / name, nodes, edges, demand, connect(*links), program(*phases, node="meter")
        )
        for name, phases in programs.items()
    ]
    sumos = effects(plain, *configs)
    assert min(map(abs, sumos)) > 3600
    assert_same_effect(effects(continuum, *configs), sumos)
