"""What must hold where the levels meet."""

import xml.etree.ElementTree as ET

import pytest
from bottlenecks import crossroads, program
from roads import build, flow, hybrid, plain, road, shipped

from hybrid.continuum.models import MODELS

SATURATING = '<flow id="f" end="900" period="1" departLane="free" departSpeed="avg"><route edges="e0 e1 e2"/></flow>'  # noqa: E501
CLOSURE = (
    '<variableSpeedSign id="s" lanes="e3_0 e3_1"><step time="200" speed="0.3"/>'
    '<step time="500" speed="22"/></variableSpeedSign>'
)


@pytest.mark.parametrize("step", [1, 0.5, 0.1])
@pytest.mark.parametrize("lanes", [1, 2])
def test_boundaries_cost_no_capacity_and_cause_no_braking(tmp_path, lanes, step):
    pieces = [(500, lanes, 30), (900, lanes, 30), (400, lanes, 30)]
    config = road(tmp_path, pieces, SATURATING, end=600, step_length=step)
    run = hybrid(config, "--macro", "e1")
    assert run.throughput(200, 600) == pytest.approx(plain(config).throughput(200, 600), rel=0.05)
    assert not run.incidents


@pytest.mark.parametrize("model", MODELS)
def test_a_queue_crosses_both_boundaries(tmp_path, model):
    pieces = [(1500, 2, 22), (500, 2, 22), (300, 2, 22), (200, 2, 22)]
    config = road(tmp_path, pieces, flow("f", "e0 e1 e2 e3", 2400), additional=CLOSURE)
    halting = []

    def watch(run):
        halting.append(run.sumo.api.edge.getLastStepHaltingNumber("e0"))

    run = hybrid(config, "--macro", "e1", "--model", model, each_step=watch)
    assert max(halting) > 5
    assert run.trip_time == pytest.approx(plain(config).trip_time, rel=0.1)
    assert not run.incidents


@pytest.mark.parametrize("option", ["--lateral-resolution=0.8", "--lanechange.duration=3"])
def test_reinjection_minds_vehicles_that_straddle_lanes(tmp_path, option):
    pieces = [(300, 3, 28), (700, 3, 28), (200, 2, 20)]
    config = road(tmp_path, pieces, flow("f", "e0 e1 e2", 4500, end=300), step_length=0.5)
    assert "collisions" not in hybrid(config, "--macro", "e1", option).incidents


def test_a_vehicle_comes_back_as_it_left(tmp_path):
    demand = (
        '<vType id="van" length="6"/><vehicle id="v_1" type="van" depart="0" color="red"'
        ' speedFactor="0.77" arrivalPos="123"><route edges="e0 e1 e2"/>'
        '<param key="owner" value="a &lt;b&gt;"/></vehicle>'
    )
    config = road(tmp_path, [(200, 1, 14), (600, 1, 14), (300, 1, 14)], demand)
    seen = {}

    def watch(run):
        vehicle = run.sumo.api.vehicle
        if "v_1" in run.coordinator.registry.by_id:
            seen["macro"] = True
        elif run.sumo.api.edge.getLastStepVehicleIDs("e2"):
            getters = vehicle.getTypeID, vehicle.getSpeedFactor, vehicle.getColor
            seen["back"] = *(get("v_1") for get in getters), vehicle.getParameter("v_1", "owner")

    (trip,) = hybrid(config, "--macro", "e1", each_step=watch).trips
    assert seen == {"macro": True, "back": ("van", 0.77, (255, 0, 0, 255), "a <b>")}
    assert float(trip["arrivalPos"]) == 123


def test_a_route_may_enter_a_region_twice_and_end_inside(tmp_path):
    nodes = {"a": (0, 0), "b": (400, 0), "c": (400, 400), "d": (0, 400)}
    edges = {a + b: (a, b, 1, 14) for a, b in zip("abcd", "bcda", strict=True)}
    demand = flow("f", "ab bc cd da ab bc cd", 200, end=200)
    config = build(tmp_path, nodes, edges, demand)
    run, reference = hybrid(config, "--focus", "ab"), plain(config)
    assert run.mean("routeLength") == pytest.approx(reference.mean("routeLength"), abs=1)
    assert run.mean("duration") == pytest.approx(reference.mean("duration"), rel=0.03)


def test_edges_shorter_than_a_cell_add_no_delay(tmp_path):
    pieces = [(200, 1, 14), *[(4, 1, 14)] * 40, (200, 1, 14)]
    route = " ".join(f"e{number}" for number in range(42))
    config = road(tmp_path, pieces, flow("f", route, 1200, end=400))
    run = hybrid(config, "--macro", "all")
    assert run.mean("duration") == pytest.approx(plain(config).mean("duration"), rel=0.04)


def test_a_run_without_an_end_lasts_until_the_continuum_is_empty(tmp_path):
    config = road(tmp_path, [(3000, 1, 10)], '<trip id="t" depart="0" from="e0" to="e0"/>')
    run = hybrid(config, "--macro", "all")
    assert run.summary["vehicles"]["arrived"] == 1
    assert run.summary["end"] == pytest.approx(float(plain(config).trips[0]["arrival"]), rel=0.03)


@pytest.mark.parametrize(("patience", "arrivals"), [(60, 3), (-1, 0)])
def test_gridlock_resolves_as_time_to_teleport_says(tmp_path, patience, arrivals):
    demand = '<flow id="f" end="3" number="3"><route edges="e0 e1"/></flow>'
    pieces, always_red = (
        [(200, 1, 14, "traffic_light"), (200, 1, 14)],
        program((999, "r"), node="n1"),
    )
    config = road(tmp_path, pieces, demand, additional=always_red, end=300)
    options = "--time-to-teleport", patience
    run, reference = hybrid(config, "--macro", "all", *options), plain(config, *options)
    assert len(run.arrived) == len(reference.arrived) == arrivals
    assert run.summary["macro_teleports"] == arrivals
    assert run.trip_time == pytest.approx(reference.trip_time, rel=0.1)


def test_stops_passengers_and_devices_survive(tmp_path):
    stops = (
        '<busStop id="in" lane="e0_0" startPos="100" endPos="120"/>'
        '<busStop id="out" lane="e2_0" startPos="100" endPos="120"/>'
    )
    demand = (
        '<vType id="bus" vClass="bus" sigma="0" speedDev="0"/>'
        '<vType id="electric" sigma="0" speedDev="0"><param key="has.battery.device" value="true"/></vType>'  # noqa: E501
        '<person id="p" depart="0" departPos="110"><ride from="e0" busStop="out" lines="7"/></person>'  # noqa: E501
        '<vehicle id="bus" type="bus" line="7" depart="0"><route edges="e0 e1 e2"/>'
        '<stop busStop="in" duration="20"/><stop busStop="out" duration="15"/></vehicle>'
        '<vehicle id="ev" type="electric" depart="200"><route edges="e0 e1 e2"/></vehicle>'
    )
    config = road(tmp_path, [(300, 1, 14)] * 3, demand, additional=stops)

    def whole_file():
        root = ET.parse(tmp_path / "trips.xml").getroot()
        return [(element.tag, element.attrib) for element in root.iter() if element is not root]

    plain(config)
    expected = whole_file()
    hybrid(config, "--macro", "all")
    assert whole_file() == expected
    assert {"ride", "battery"} <= {tag for tag, _ in expected}


def test_a_bus_that_stays_in_sumo_waits_in_the_continuums_queue(tmp_path):
    pieces, lights = (
        [(600, 1, 14, "traffic_light"), (200, 1, 14)],
        program((20, "G"), (3, "y"), (40, "r"), node="n1"),
    )
    demand = flow("f", "e0 e1", 900, end=300) + (
        '<vehicle id="bus" line="1" depart="290"><route edges="e0 e1"/></vehicle>'
    )
    config = road(tmp_path, pieces, demand, additional=lights)
    expected = plain(config).mean("duration", "bus")
    assert expected > 150
    assert hybrid(config, "--macro", "all").mean("duration", "bus") == pytest.approx(
        expected, abs=65
    )


def test_trains_ships_and_pedestrians_keep_going(tmp_path):
    nodes = {"c": (0, 0, "rail_crossing"), "w": (-400, 0), "e": (400, 0)}
    nodes |= {"s": (0, -900), "n": (0, 900), "p": (500, 100), "q": (900, 100)}
    edges = {"in": ("w", "c", 1, 14), "out": ("c", "e", 1, 14)}
    edges |= {"up": ("s", "c", 1, 20, 'allow="rail"'), "on": ("c", "n", 1, 20, 'allow="rail"')}
    edges["canal"] = ("p", "q", 1, 4, 'allow="ship"')
    demand = (
        '<vType id="rail" vClass="rail"/><vType id="ship" vClass="ship"/>'
        '<flow id="train" type="rail" end="600" period="90" from="up" to="on"/>'
        '<trip id="ship" type="ship" depart="0" from="canal" to="canal"/>'
        '<person id="walker" depart="0"><walk edges="out"/></person>'
    )
    config = build(tmp_path, nodes, edges, demand + flow("f", "in out", 500, end=600))
    run = hybrid(config, "--macro", "all")
    assert ET.parse(tmp_path / "trips.xml").find("personinfo/walk") is not None
    reference = plain(config)
    assert len(run.arrived) == len(reference.arrived)
    assert reference.mean("waitingTime", "f") > 3  # the barrier does hold cars up
    for prefix in ("train", "ship", "f"):
        assert run.mean("duration", prefix) == pytest.approx(
            reference.mean("duration", prefix), rel=0.08
        )


def test_right_of_way_at_the_rim_of_the_focus_plays_out_in_sumo(tmp_path):
    config = crossroads(
        tmp_path, "priority", flow("a", "wc ce", 700) + flow("f", "sc cn", 900), end=900
    )
    run = hybrid(config, "--focus", "cn")
    assert run.throughput(200, 900, "f") == pytest.approx(
        plain(config).throughput(200, 900, "f"), rel=0.12
    )
    assert not run.incidents


@pytest.fixture(scope="module")
def town_focus():
    config = shipped("town")
    return config, "--focus", config.parent / "focus.txt", "--end", 500


def test_the_same_inputs_give_the_same_results_on_both_backends(tmp_path, town_focus):
    first = hybrid(*town_focus, folder=tmp_path)
    assert first.summary["vehicle_seconds"]["macro"] > 0
    assert hybrid(*town_focus, folder=tmp_path).trips == first.trips
    assert hybrid(*town_focus, "--backend", "traci", folder=tmp_path).trips == first.trips
    assert hybrid(*town_focus, "--seed", 2, folder=tmp_path).trips != first.trips


def test_macro_none_is_plain_sumo(tmp_path):
    config = shipped("town")
    run = hybrid(config, "--macro", "none", folder=tmp_path)
    assert run.trips == plain(config, folder=tmp_path).trips


def test_discards_are_sumos_own(tmp_path):
    config = road(tmp_path, [(500, 1, 14)], flow("f", "e0", 5000, end=300), max_depart_delay=5)
    run, reference = hybrid(config, "--macro", "all"), plain(config)
    counts = {key: int(value) for key, value in reference.statistics.find("vehicles").items()}
    expected = counts["loaded"] - counts["inserted"]
    assert run.summary["vehicles"]["discarded"] == pytest.approx(expected, rel=0.12)


def test_a_fast_driver_who_jumps_a_short_section_is_taken_at_once(tmp_path):
    fast = '<vType id="fast" speedFactor="1.5" speedDev="0"/>'
    demand = fast + flow("f", "e0 e1 e2", 600, 300, 'type="fast" departSpeed="max"')
    config = road(tmp_path, [(600, 1, 30), (52, 1, 30), (2000, 1, 30)], demand)

    def check(run):
        assert not run.coordinator.api.edge.getLastStepVehicleIDs("e2")

    result = hybrid(config, "--focus", "e0", each_step=check)
    assert not result.summary["pinned"]
    assert len(result.arrived) == len(result.trips) > 30


@pytest.mark.parametrize("more", ["", 'line="1"'])
def test_who_teleports_past_its_goal_arrives_although_others_are_handed_over(tmp_path, more):
    """SUMO removes such a vehicle late: in the next step, or along with one that we take out."""
    nodes = {"a": (0, 0), "b": (200, 0), "c": (400, 0), "d": (409, 0), "x": (0, 99), "y": (900, 99)}
    edges = {"in": ("a", "b", 1, 14), "on": ("b", "c", 1, 14), "end": ("c", "d", 1, 14)}
    demand = (
        '<vehicle id="plug" depart="0"><route edges="end"/>'
        '<stop edge="end" endPos="5.1" until="400"/></vehicle>'
        f'<flow id="f" end="100" period="10" {more}><route edges="in on end"/></flow>'
        '<flow id="busy" end="400" period="1" departLane="free"><route edges="far"/></flow>'
    )
    config = build(tmp_path, nodes, edges | {"far": ("x", "y", 3, 30)}, demand, time_to_teleport=9)
    result = hybrid(config, "--macro", "far,on,end" if more else "far")
    assert result.summary["vehicles"]["arrived"] == len(result.trips) == 411


@pytest.mark.parametrize("length", [100, 200])
def test_departures_just_before_an_exit_reach_sumos_capacity(tmp_path, length):
    demand = '<flow id="f" end="400" period="0.5" departSpeed="avg"><route edges="e0 e1"/></flow>'
    pieces = [(length, 1, 16), (300, 1, 16)]
    config = road(tmp_path, pieces, demand, end=400, step_length=0.1, max_depart_delay=1)
    ours = hybrid(config, "--focus", "e1").throughput(100, 400)
    assert ours == pytest.approx(plain(config).throughput(100, 400), rel=0.15)
