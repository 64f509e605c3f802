"""Edges that hold hardly a vehicle, so that their queues stand inside the junctions."""

import xml.etree.ElementTree as ET

import pytest
from bottlenecks import connect, program
from roads import build, flow, hybrid, plain
from seeds import over_seeds

FROM_REST = 'departLane="best"'


def approach(folder, lanes, turn_lane, green, turning=0.0, per_lane=1800, **more):
    """An approach to a signal that gains a lane for left turns over its last metres."""
    nodes = {"w": (-300, 0), "m": (-40, 0), "c": (0, 0, "traffic_light")}
    nodes |= {"e": (200, 0), "n": (0, 200)}
    edges = {
        "in": ("w", "m", lanes, 14),
        "wide": ("m", "c", lanes + 1, 14, f'length="{turn_lane}"'),
    }
    edges |= {"on": ("c", "e", lanes, 14), "left": ("c", "n", 1, 14)}
    links = connect(*(("wide", n, "on", n) for n in range(lanes)), ("wide", lanes, "left", 0))
    lights = program(*((s, c * (lanes + 1)) for s, c in ((green, "G"), (3, "y"), (30, "r"))))
    demand = flow("f", "in wide on", per_lane * lanes * (1 - turning), more=FROM_REST)
    if turning:
        demand += flow("f2", "in wide left", per_lane * lanes * turning, more=FROM_REST)
    return build(folder, nodes, edges, demand, links, lights, end=900, step_length=0.5, **more)


@pytest.mark.parametrize(
    ("model", "lanes", "turn_lane", "green", "turning"),
    [("IDM", 1, 7, 30, 0), ("Krauss", 2, 60, 10, 0), ("Krauss", 1, 7, 10, 0.3)],
    ids=["IDM keeps its pace", "nobody cuts in as the green begins", "one queue blocks the other"],
)
def test_capacity_behind_a_turn_lane(tmp_path, model, lanes, turn_lane, green, turning):
    drivers = {"default.carfollowmodel": model}
    config = approach(tmp_path, lanes, turn_lane, green, turning, **drivers)
    ours, sumos = over_seeds(lambda run: run.throughput(300, 900), config)
    assert ours == pytest.approx(sumos, rel=0.08)


@pytest.mark.parametrize("length", [0.2, 7])
def test_edge_data_leaves_out_those_who_stand_inside_the_junction(tmp_path, length):
    config, seconds = approach(tmp_path, 1, length, 30, per_lane=600), []
    for run, options in ((hybrid, ("--macro", "all")), (plain, ())):
        run(config, "--edgedata-output", tmp_path / "edges.xml", *options)
        edge = ET.parse(tmp_path / "edges.xml").find(".//edge[@id='wide']")
        seconds.append(float(edge.get("sampledSeconds")))
    assert seconds[0] == pytest.approx(seconds[1], rel=0.2)


def test_drivers_keep_a_junction_clear_of_a_queue_beyond_a_tiny_edge(tmp_path):
    nodes = {"w": (-300, 0), "c": (0, 0), "t": (30, 0), "l": (80, 0, "traffic_light")}
    nodes |= {"e": (300, 0), "n": (0, 300), "s": (0, -300)}
    major = 'priority="5"'
    edges = {"in": ("w", "c", 1, 14, major), "tiny": ("c", "t", 1, 14, major, 'length="1"')}
    edges |= {"short": ("t", "l", 1, 14), "out": ("l", "e", 1, 14)}
    edges |= {"up": ("s", "c", 4, 14), "away": ("c", "n", 4, 14)}
    demand = flow("f", "in tiny short out", 900) + flow("g", "up away", 400)
    lights = program((10, "G"), (3, "y"), (77, "r"), node="l")
    config = build(tmp_path, nodes, edges, demand, additional=lights, end=900)
    ours, sumos = over_seeds(lambda run: run.mean("duration", "g"), config)
    assert ours == pytest.approx(sumos, rel=0.1)
