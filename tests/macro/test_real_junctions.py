"""What real nets are full of and generated ones lack, all macro against plain SUMO."""

import cmath
import xml.etree.ElementTree as ET
from statistics import fmean

import pytest
from bottlenecks import program
from pytest import approx
from roads import build, flow, hybrid, plain, road


def arrivals(config, prefix=""):
    ours = hybrid(config, "--macro=all")
    assert not ours.summary["vehicle_seconds"]["micro"]
    runs = ours, plain(config)
    return [sum(trip["id"].startswith(prefix) for trip in run.arrived) for run in runs]


@pytest.mark.parametrize(
    ("lanes", "kind", "per_hour"), [(2, "priority", 420), (3, "traffic_light", 180)]
)
def test_a_roundabout_is_driven_on_all_its_lanes(tmp_path, lanes, kind, per_hour):
    nodes, edges, demand = {}, {}, ""
    for arm in range(4):
        at, ring = cmath.rect(1, arm * cmath.pi / 2), (f"r{arm}", f"r{(arm + 1) % 4}")
        nodes[f"r{arm}"], nodes[f"o{arm}"] = (
            (42 * at.real, 42 * at.imag, kind),
            (300 * at.real, 300 * at.imag),
        )
        edges[f"ring{arm}"] = *ring, lanes, 8.3, 'priority="3"'
        edges |= {f"in{arm}": (f"o{arm}", ring[0], 2, 14), f"out{arm}": (ring[0], f"o{arm}", 2, 14)}
        for turn in (1, 2, 3):
            way = " ".join(f"ring{(arm + step) % 4}" for step in range(turn))
            demand += flow(f"f{arm}{turn}", f"in{arm} {way} out{(arm + turn) % 4}", per_hour)
    ours, sumos = arrivals(build(tmp_path, nodes, edges, demand, end=700))
    assert ours == approx(sumos, rel=0.15)


def test_drivers_take_turns_from_the_signal_on_if_a_zipper_follows_it(tmp_path):
    pieces = [(400, 2, 14, "traffic_light"), (70, 2, 14, "zipper"), (300, 1, 14)]
    light = program((30, "GG"), (3, "yy"), (27, "rr"), node="n1")
    config = road(tmp_path, pieces, flow("f", "e0 e1 e2", 2000), additional=light, end=800)
    ours, sumos = arrivals(config)
    assert ours == approx(sumos, rel=0.12)


def test_a_vehicle_that_departs_beyond_a_loop_extends_no_green(tmp_path):
    nodes = {
        "w": (-16, 0),
        "n": (0, 16),
        "c": (0, 0, "traffic_light"),
        "e": (300, 0),
        "s": (0, -300),
    }
    edges = {name: (*name, 1, 14) for name in ("wc", "nc", "ce", "cs")}
    demand = flow("f", "wc ce", 1000, more="") + flow("g", "nc cs", 1000, more="")
    actuated = ["--tls.default-type=actuated"]
    ours, sumos = arrivals(build(tmp_path, nodes, edges, demand, netconvert=actuated, end=700))
    assert ours == approx(sumos, rel=0.12)


@pytest.mark.parametrize("allowed", ["false", "true"])
def test_nobody_passes_on_the_right_unless_it_is_allowed(tmp_path, allowed):
    demand = '<vType id="hog" maxSpeed="19" lcKeepRight="0" lcSpeedGain="0"/>'
    demand += flow("hog", "e0 e1", 100, 400, 'type="hog" departLane="1" departSpeed="max"')
    demand += flow("car", "e0 e1", 300, 400, 'departLane="0" departSpeed="max"')
    config = road(tmp_path, [(2500, 2, 32), (200, 2, 32)], demand)
    option = f"--lanechange.overtake-right={allowed}"
    ours, sumos = hybrid(config, option, "--macro=all"), plain(config, option)
    assert ours.mean("duration", "car") == approx(sumos.mean("duration", "car"), rel=0.12)


def with_pavements(folder, kind, demand, **more):
    nodes = {"c": (0, 0, kind), "w": (-200, 0), "e": (200, 0), "s": (0, -200), "n": (0, 200)}
    names = [pair for arm in "wesn" for pair in (f"{arm}c", f"c{arm}")]
    edges = {name: (*name, 1, 14, 'sidewalkWidth="2"') for name in names}
    return build(folder, nodes, edges, demand, end=900, **more)


def test_turners_wait_only_for_people_near_their_path(tmp_path):
    people = '<personFlow id="p" end="900" period="7" departPos="170"><walk from="wc" to="ce"'
    demand = flow("f", "wc cs", 700) + people + ' arrivalPos="9"/></personFlow>'
    config = with_pavements(tmp_path, "traffic_light", demand, netconvert=["--crossings.guess"])
    ours, sumos = arrivals(config, "f")
    assert ours == approx(sumos, rel=0.2)


def test_people_without_priority_wait_for_a_gap(tmp_path):
    people = '<personFlow id="p" end="700" period="25" departPos="185"><walk from="wc" to="cw"'
    demand = (
        flow("f", "wc ce", 750)
        + flow("g", "ec cw", 750)
        + people
        + ' arrivalPos="9"/></personFlow>'
    )
    crossing = '<crossing node="c" edges="wc cw" priority="false"/>'
    config = with_pavements(tmp_path, "priority", demand, connections=crossing)

    def walking_time(run, *options):
        run(config, *options)
        walks = ET.parse(tmp_path / "trips.xml").iter("walk")
        return fmean(time for walk in walks if (time := float(walk.get("duration"))) > 0)

    assert walking_time(hybrid, "--macro=all") == approx(walking_time(plain), rel=0.25)
