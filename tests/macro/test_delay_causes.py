"""Each cause of delay, in the continuum alone against plain SUMO."""

from statistics import fmean

import bottlenecks
import pytest
from bottlenecks import crossroads, program
from roads import build, flow, hybrid, plain, road
from seeds import over_seeds, trip_time

# Gap acceptance is the least exact; docs/accuracy.md has the figures.
TOLERANCE = {
    "stop_sign": 0.12,
    "permissive_left": 0.12,
    "minor_roads_that_yield_to_each_other": 0.15,
}


@pytest.mark.parametrize("cause", bottlenecks.CAUSES, ids=lambda cause: cause.__name__)
def test_capacity(tmp_path, cause):
    ours, sumos = over_seeds(lambda run: run.throughput(300, 900, "f"), cause(tmp_path, end=900))
    assert ours == pytest.approx(sumos, rel=TOLERANCE.get(cause.__name__, 0.1))


@pytest.mark.parametrize(("model", "step"), [("Krauss", 0.5), ("IDM", 1), ("IDM", 0.5)])
@pytest.mark.parametrize("cause", ["signal", "minor_crossing", "right_before_left"])
def test_capacity_for_other_drivers_and_steps(tmp_path, cause, model, step):
    """capacities.py prints the whole table."""
    options = {"step_length": step, "default.carfollowmodel": model}
    config = getattr(bottlenecks, cause)(tmp_path, end=900, **options)
    ours, sumos = over_seeds(lambda run: run.throughput(300, 900, "f"), config)
    assert ours == pytest.approx(sumos, rel=0.08)


FLOWING = {
    "slow_vehicles": {"per_lane": 700},
    "overtaking": {"per_lane": 700},
    "busy_motorway": {"per_lane": 1500},
    "weaving": {},
}


@pytest.mark.parametrize("cause", FLOWING)
def test_travel_time_in_flowing_traffic(tmp_path, cause):
    config = getattr(bottlenecks, cause)(tmp_path, end=700, **FLOWING[cause])
    ours, sumos = over_seeds(lambda run: run.mean("duration", "f"), config)
    assert ours == pytest.approx(sumos, rel=0.1)


def test_an_actuated_signal_sees_macro_traffic(tmp_path):
    demand = flow("f", "wc ce", 1100) + flow("g", "sc cn", 150)
    config = crossroads(
        tmp_path, "traffic_light", demand, netconvert=["--tls.default-type=actuated"]
    )
    ours, sumos = over_seeds(trip_time, config)
    assert ours == pytest.approx(sumos, rel=0.1)


def test_a_waut_changes_the_program(tmp_path):
    lights = program((10, "G"), (3, "y"), (50, "r"), node="n1").replace("own", "mean")
    lights += program((500, "G"), node="n1") + (
        '<WAUT id="w" refTime="0" startProg="own"><wautSwitch time="200" to="mean"/>'
        '<wautSwitch time="500" to="own"/></WAUT><wautJunction wautID="w" junctionID="n1"/>'
    )
    pieces = [(600, 1, 14, "traffic_light"), (200, 1, 14)]
    config = road(tmp_path, pieces, flow("f", "e0 e1", 900, end=600), additional=lights)
    ours, sumos = over_seeds(lambda run: run.mean("timeLoss"), config)
    assert sumos > 40
    assert ours == pytest.approx(sumos, rel=0.1)


def test_a_brief_red_slows_drivers_without_stopping_them(tmp_path):
    demand = '<vType id="t" startupDelay="1" tau="1.5"/>'
    demand += flow("f", "e0 e1", 1700, more='type="t" departSpeed="avg"')
    pieces, meter = (
        [(600, 1, 17, "traffic_light"), (200, 1, 17)],
        program((8, "G"), (2, "r"), node="n1"),
    )
    config = road(tmp_path, pieces, demand, additional=meter, end=900)
    ours, sumos = over_seeds(lambda run: run.throughput(300, 900), config)
    assert ours == pytest.approx(sumos, rel=0.15)


def test_a_speed_sign_acts_on_a_macro_edge(tmp_path):
    sign = (
        '<variableSpeedSign id="s" lanes="e1_0"><step time="100" speed="3"/>'
        '<step time="400" speed="20"/></variableSpeedSign>'
    )
    config = road(
        tmp_path, [(900, 1, 20), (300, 1, 20)], flow("f", "e0 e1", 1200, 600), additional=sign
    )
    ours, sumos = over_seeds(trip_time, config)
    assert ours == pytest.approx(sumos, rel=0.08)


def test_cars_stay_out_of_a_bus_lane(tmp_path):
    nodes = {"a": (0, 0), "b": (600, 0, "traffic_light"), "c": (800, 0)}
    bus_lane = '><lane index="0" allow="bus"/></edge><edge id="spare" from="c" to="a"'
    edges = {"in": ("a", "b", 2, 14, bus_lane), "out": ("b", "c", 2, 14)}
    lights = program((27, "GG"), (3, "yy"), (30, "rr"), node="b")
    config = build(tmp_path, nodes, edges, flow("f", "in out", 1800), additional=lights, end=900)
    ours, sumos = over_seeds(lambda run: run.throughput(300, 900), config)
    assert sumos < 900
    assert ours == pytest.approx(sumos, rel=0.08)


def test_a_queue_for_an_exit_leaves_the_far_lane_free(tmp_path):
    nodes = {"a": (0, 0), "b": (900, 0), "c": (1400, 0), "x": (1000, -60, "traffic_light")}
    nodes["y"] = (1100, -120)
    edges = {"main": ("a", "b", 3, 28), "on": ("b", "c", 3, 28)}
    edges |= {"off": ("b", "x", 1, 14), "away": ("x", "y", 1, 14)}
    demand = flow("f", "main on", 3000) + flow("g", "main off away", 500)
    config = build(
        tmp_path, nodes, edges, demand, additional=program((999, "r"), node="x"), end=600
    )
    ours, sumos = over_seeds(
        lambda run: run.throughput(300, 600, "f"), config, "--time-to-teleport", -1
    )
    assert ours == pytest.approx(sumos, rel=0.2)


def two_ways(folder, demand, additional=""):
    """A short way and a long one from `in` to `out`; the short one has a signal `m`."""
    nodes = {"a": (-300, 0), "b": (0, 0), "m": (400, 0, "traffic_light"), "c": (600, 0)}
    nodes |= {"d": (900, 0), "far": (300, 500)}
    edges = {"in": ("a", "b", 2, 14), "short": ("b", "m", 1, 14), "rest": ("m", "c", 1, 14)}
    edges |= {"long": ("b", "far", 1, 14), "back": ("far", "c", 1, 14), "out": ("c", "d", 2, 14)}
    return build(folder, nodes, edges, demand, additional=additional)


def share_on_the_long_way(run):
    return fmean(float(trip["routeLength"]) > 1500 for trip in run.arrived)


@pytest.mark.parametrize("period", [0, 20])
def test_routing_sees_macro_congestion(tmp_path, period):
    trips = '<flow id="f" end="900" period="3" from="in" to="out" departLane="best"/>'
    config = two_ways(tmp_path, trips, program((12, "G"), (3, "y"), (45, "r"), node="m"))
    ours, sumos = over_seeds(share_on_the_long_way, config, "--device.rerouting.period", period)
    assert sumos > 0.3
    assert ours == pytest.approx(sumos, abs=0.1)


@pytest.mark.parametrize("closing", ['id="short"', 'id="short" disallow="all"'])
def test_a_rerouter_sends_macro_vehicles_round_a_closure(tmp_path, closing):
    rerouter = (
        f'<rerouter id="r" edges="in"><interval begin="0" end="300"><closingReroute {closing}/>'
        "</interval></rerouter>"
    )
    config = two_ways(tmp_path, flow("f", "in short rest out", 600, end=600), rerouter)
    ours, sumos = over_seeds(share_on_the_long_way, config, "--ignore-route-errors")
    assert 0.3 < sumos < 0.7
    assert ours == pytest.approx(sumos, abs=0.03)


def test_a_rerouter_acts_on_vehicles_that_enter_its_macro_edge(tmp_path):
    rerouter = (
        '<rerouter id="r" edges="e1"><interval begin="0" end="200"><destProbReroute id="e2"/>'
        "</interval></rerouter>"
    )
    demand = flow("f", "e0 e1 e2 e3", 600, end=400)
    config = road(tmp_path, [(300, 1, 14)] * 4, demand, additional=rerouter)
    ours, sumos = over_seeds(lambda run: run.mean("routeLength"), config)
    assert 950 < sumos < 1150
    assert ours == pytest.approx(sumos, rel=0.01)


def test_a_type_calibrator_changes_macro_vehicles(tmp_path):
    calibrator = (
        '<vType id="slow" maxSpeed="8"/><calibrator id="c" edge="e1" pos="0">'
        '<flow begin="0" end="999" type="slow"/></calibrator>'
    )
    config = road(
        tmp_path,
        [(300, 1, 20)] * 6,
        flow("f", "e0 e1 e2 e3 e4 e5", 300, 300),
        additional=calibrator,
    )
    run = hybrid(config, "--macro", "all")
    assert {trip["vType"] for trip in run.trips} == {"slow"}
    assert not run.summary["pinned"]
    assert run.mean("duration") == pytest.approx(plain(config).mean("duration"), rel=0.05)


def test_a_flow_calibrator_keeps_its_edge_micro_and_says_so(tmp_path):
    calibrator = (
        '<route id="r" edges="e1 e2"/><calibrator id="c" edge="e1" pos="0">'
        '<flow begin="0" end="600" route="r" vehsPerHour="900"/></calibrator>'
    )
    config = road(
        tmp_path,
        [(400, 1, 14)] * 3,
        flow("f", "e0 e1 e2", 300, 600),
        additional=calibrator,
        end=700,
    )
    run = hybrid(config, "--macro", "all")
    assert "calibrator 'c'" in run.summary["pinned"]["e1"]
    assert len(run.arrived) == pytest.approx(len(plain(config).arrived), rel=0.03)


def test_drivers_wait_for_people_on_a_zebra_crossing(tmp_path):
    walkers = '<personFlow id="p" end="600" period="exp(0.08)"><walk from="nc" to="cs" arrivalPos="5"/></personFlow>'  # noqa: E501
    demand = walkers.replace("<personFlow", '<personFlow departPos="380"') + flow(
        "f", "wc ce", 500, 600
    )
    zebras = "".join(f'<crossing node="c" edges="{a}c c{a}" priority="1"/>' for a in "we")
    config = crossroads(
        tmp_path,
        "priority",
        demand,
        connections=zebras,
        netconvert=["--sidewalks.guess", "--sidewalks.guess.max-speed=15"],
    )
    ours, sumos = over_seeds(lambda run: run.mean("duration", "f"), config)
    assert sumos > 66  # 61 s without them
    assert ours == pytest.approx(sumos, rel=0.12)


def test_capacity_at_a_crawl_is_that_of_a_queue(tmp_path):
    pieces = [(400, 1, 22), (200, 1, 4), (300, 1, 22)]
    config = road(tmp_path, pieces, flow("f", "e0 e1 e2", 1700), end=900)
    ours, sumos = over_seeds(lambda run: run.throughput(300, 900), config)
    assert ours == pytest.approx(sumos, rel=0.04)
