"""Who blocks which lane, in the continuum alone against plain SUMO."""

from statistics import fmean

import bottlenecks
import pytest
from bottlenecks import connect, program
from roads import build, flow, hybrid, plain, road
from seeds import SEEDS, over_seeds, trip_time

IDM = {"default.carfollowmodel": "IDM"}


@pytest.mark.parametrize(("cause", "tolerance"), [("permissive_left", 0.15), ("on_ramp", 0.08)])
def test_idm_drivers_lose_capacity_behind_turners_and_mergers(tmp_path, cause, tolerance):
    config = getattr(bottlenecks, cause)(tmp_path, end=900, **IDM)
    ours, sumos = over_seeds(lambda run: run.throughput(300, 900, "f"), config)
    assert ours == pytest.approx(sumos, rel=tolerance)


def jammed_exit(folder, demand, end):
    nodes = {"a": (-500, 0), "b": (0, 0), "c": (270, 0), "d": (700, 0)}
    nodes |= {"x": (300, -20, "traffic_light"), "y": (400, -60)}
    edges = {"in": ("a", "b", 3, 28), "fork": ("b", "c", 4, 28), "on": ("c", "d", 3, 28)}
    edges |= {"off": ("c", "x", 1, 14), "away": ("x", "y", 1, 14)}
    links = [("in", 0, "fork", 0), ("fork", 0, "off", 0)]
    for lane in range(3):
        links += [("in", lane, "fork", lane + 1), ("fork", lane + 1, "on", lane)]
    demand = flow("f", "in fork on", 3600, end) + demand
    closed = program((9999, "r"), node="x")
    return build(folder, nodes, edges, demand, connect(*links), closed, end=end, time_to_teleport=0)


def test_a_driver_bound_for_a_jammed_exit_leaves_the_far_lanes_free(tmp_path):
    demand = (
        '<flow id="x" end="60" number="15" departSpeed="max"><route edges="fork off away"/></flow>'
        '<vehicle id="late" depart="100" departLane="3" departSpeed="max">'
        '<route edges="fork off away"/></vehicle>'
    )
    config = jammed_exit(tmp_path, demand, 600)
    ours, sumos = over_seeds(lambda run: run.throughput(200, 600), config)
    assert ours == pytest.approx(sumos, rel=0.1)


def test_drivers_see_the_queue_of_a_jammed_exit_that_is_in_focus(tmp_path):
    config = jammed_exit(tmp_path, flow("x", "in fork off away", 500, 900), 900)
    ours = fmean(hybrid(config, "--focus", "off", "--seed", s).throughput(400, 900) for s in SEEDS)
    sumos = fmean(plain(config, "--seed", s).throughput(400, 900) for s in SEEDS)
    assert ours == pytest.approx(sumos, rel=0.1)


def test_a_queue_uses_a_lane_that_ends_beyond_the_signal(tmp_path):
    pieces = [(480, 2, 14, "traffic_light"), (170, 2, 14), (300, 1, 14)]
    lights = program((20, "GG"), (3, "yy"), (57, "rr"), node="n1")
    config = road(tmp_path, pieces, flow("f", "e0 e1 e2", 1300), additional=lights, end=900)
    ours, sumos = over_seeds(lambda run: run.throughput(300, 900), config)
    assert ours == pytest.approx(sumos, rel=0.1)


def test_a_queue_starts_to_move_through_a_short_turn_lane_in_time_to_extend_the_green(tmp_path):
    nodes = {"w": (-300, 0), "m": (-18, 0), "c": (0, 0, "traffic_light"), "e": (200, 0)}
    edges = {"in": ("w", "m", 1, 14), "bay": ("m", "c", 2, 14), "on": ("c", "e", 1, 14)}
    nodes["n"], edges["left"] = (0, 200), ("c", "n", 1, 14)
    links = connect(("bay", 0, "on", 0), ("bay", 1, "left", 0))
    lights = program((5, "GG"), kind="actuated", more='minDur="5" maxDur="50"').replace(
        "</tlLogic>", '<phase duration="3" state="yy"/><phase duration="27" state="rr"/></tlLogic>'
    )
    demand = '<vType id="t" carFollowModel="IDM" tau="1.6"/>'
    demand += flow("f", "in bay on", 400, more='type="t"')
    config = build(tmp_path, nodes, edges, demand, links, lights, step_length=0.5)
    ours, sumos = over_seeds(trip_time, config)
    assert ours == pytest.approx(sumos, rel=0.1)


def test_drivers_who_creep_up_to_a_queue_are_not_yet_waiting(tmp_path):
    pieces = [(400, 1, 14, "traffic_light"), (100, 1, 14)]
    lights = program((42, "G"), (3, "y"), (45, "r"), node="n1")
    demand = '<vType id="t" carFollowModel="W99" cc1="1.7" tau="1.7"/>'
    demand += flow("f", "e0 e1", 300, more='type="t"')
    config = road(tmp_path, pieces, demand, additional=lights, step_length=0.5)
    ours, sumos = over_seeds(lambda run: run.mean("waitingTime"), config)
    assert ours == pytest.approx(sumos, rel=0.2)


def test_switches_elsewhere_leave_the_queue_behind_a_bus_alone(tmp_path):
    nodes = {"a": (0, 0), "b": (400, 0), "c": (700, 0), "x": (0, 500), "y": (400, 500)}
    edges = {"in": ("a", "b", 1, 14), "out": ("b", "c", 1, 14), "far": ("x", "y", 1, 14)}
    demand = flow("f", "in out", 900, 600) + (
        '<vType id="bus" vClass="bus"/><flow id="bus" type="bus" end="600" period="90">'
        '<route edges="in out"/><stop lane="in_0" endPos="300" duration="40"/></flow>'
    )
    config = build(tmp_path, nodes, edges, demand, end=600)
    flips = [f"--focus-during={time},{time + 2},far" for time in range(10, 600, 4)]
    assert hybrid(config, "--macro", "all", *flips).trips == hybrid(config, "--macro", "all").trips
