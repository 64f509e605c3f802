"""A hand-over leaves no trace, and SUMO's own vehicles share macro edges with the others."""

from collections import defaultdict

import pytest
from bottlenecks import crossroads
from feature_runs import MAIN, build_net, driven, signal
from roads import flow, hybrid, plain, road

from hybrid import traci


def diamond(folder, demand, additional="", **net_parts):
    (folder / "routes.xml").write_text(f"<routes>{demand}</routes>")
    (folder / "more.xml").write_text(f"<additional>{additional}</additional>")
    files = (
        f'<n value="{build_net(defaultdict(str, net_parts), folder)}"/><r value="routes.xml"/>'
        '<a value="more.xml"/>'
    )
    (folder / "test.sumocfg").write_text(f"<configuration>{files}</configuration>")
    return folder / "test.sumocfg"


@pytest.mark.parametrize("levels", ["--focus=bc", "--macro=all --focus-during=200,400,ab"])
def test_a_rerouter_draws_once(tmp_path, levels):
    rerouter = (
        '<rerouter id="r" edges="ab" probability="0.3"><interval>'
        '<destProbReroute id="bx"/></interval></rerouter>'
    )
    run = hybrid(diamond(tmp_path, flow("f", MAIN, 2000, end=700), rerouter), *levels.split())
    diverted = [trip["arrivalLane"].startswith("bx") for trip in run.trips]
    assert sum(diverted) / len(diverted) == pytest.approx(0.3, abs=0.06)
    assert {trip["rerouteNo"] for trip in run.trips} == {"0", "1"}


def test_a_rerouter_acts_on_those_who_are_on_its_edge_as_it_begins(tmp_path):
    rerouter = (
        '<rerouter id="r" edges="ab"><interval begin="45" end="48">'
        '<destProbReroute id="bx"/></interval></rerouter>'
    )
    config = diamond(
        tmp_path, f'<vehicle id="v" depart="0"><route edges="{MAIN}"/></vehicle>', rerouter
    )
    for run in (plain(config), hybrid(config, "--macro", "all")):
        assert run.trips[0]["arrivalLane"].startswith("bx")


CLOSURE = '<rerouter id="r" edges="ab"><interval><closingReroute id="bc"/></interval></rerouter>'


def routes_of(run, config, *options):
    run(config, "--vehroute-output", config.with_name("driven.xml"), *options)
    return driven(config.parent)


@pytest.mark.parametrize("demand", ["sumo", "own"])
@pytest.mark.parametrize(("period", "route"), [(20, "sa ab bt tc cd"), (10, MAIN)])
def test_a_rerouter_diverts_once_more_whom_a_device_sends_back(tmp_path, demand, period, route):
    vehicle = f'<vehicle id="v" depart="0" speedFactor="1"><route edges="{MAIN}"/></vehicle>'
    config = diamond(tmp_path, vehicle, CLOSURE)
    devices = "--device.rerouting.probability", 1, "--device.rerouting.period", period
    assert routes_of(plain, config, *devices) == {"v": route}
    assert routes_of(hybrid, config, *devices, "--macro", "all", "--demand", demand) == {"v": route}


def test_a_rerouter_at_a_solid_line_diverts_those_whom_it_does_in_sumo(tmp_path):
    lights = signal("static")
    parts = {"node a": lights["node a"], "in edge ab": '<lane index="0" changeLeft="bus"/>'}
    demand = f'<flow id="f" end="150" period="9"><route edges="{MAIN}"/></flow>'
    config = diamond(tmp_path, demand, lights["additional"] + CLOSURE, **parts)
    sumos = routes_of(plain, config)
    assert len(set(sumos.values())) == 2
    assert routes_of(hybrid, config, "--macro", "all") == sumos


def test_a_vehicle_comes_back_with_a_true_acceleration_and_its_rerouting_period(tmp_path):
    config = diamond(
        tmp_path,
        '<trip id="v" depart="0" from="sa" to="cd">'
        '<param key="device.rerouting.period" value="33"/></trip>',
    )
    seen, vehicle = [], traci.vehicle
    traci.start(["sumo", "-c", str(config), "--focus", "cd"])
    try:
        while traci.simulation.getMinExpectedNumber():
            traci.simulationStep()
            if "v" in vehicle.getIDList():
                period = vehicle.getParameter("v", "device.rerouting.period")
                seen.append((vehicle.getAcceleration("v"), period))
    finally:
        traci.close()
    assert max(acceleration for acceleration, _ in seen) <= 2.6
    assert {period for _, period in seen} == {"33.00"}


@pytest.mark.parametrize("arrival", ["max", "100"])
def test_a_closure_does_not_stop_a_hand_over(tmp_path, arrival):
    demand = flow("f", "e0 e1 e2", 1200, end=100, more=f'arrivalPos="{arrival}"')
    closure = (
        '<rerouter id="r" edges="e2"><interval begin="110" end="140">'
        '<closingReroute id="e1" allow="bus"/></interval></rerouter>'
    )
    config = road(tmp_path, [(100, 1, 14), (900, 1, 14), (300, 1, 14)], demand, additional=closure)
    assert hybrid(config, "--focus", "e2").trip_time == pytest.approx(
        plain(config).trip_time, rel=0.05
    )


def test_vehicles_that_all_stay_in_sumo_drive_as_they_do_there(tmp_path):
    demand = flow("f", "wc ce", 800, end=300) + flow("g", "sc cn", 600, end=300)
    config = crossroads(tmp_path, "traffic_light", demand, **{"device.battery.probability": 1})
    ours = hybrid(config, "--macro", "all")
    assert ours.trips == plain(config).trips
    assert ours.summary["kept_in_sumo"] == {
        "it has a device with a state (battery)": len(ours.trips)
    }


@pytest.mark.parametrize("stays", ["major", "minor"])
def test_the_minor_road_yields_across_the_levels(tmp_path, stays):
    lines = {name: 'line="1"' * (name == stays) for name in ("major", "minor")}
    demand = flow("a", "wc ce", 1100, more=lines["major"]) + flow(
        "f", "sc cn", 1200, more=lines["minor"]
    )
    config = crossroads(tmp_path, "priority", demand, end=900)
    ours, sumos = hybrid(config, "--macro", "all"), plain(config)
    assert ours.throughput(200, 900, "f") == pytest.approx(sumos.throughput(200, 900, "f"), rel=0.3)


def test_macro_vehicles_pass_one_that_has_stopped(tmp_path):
    demand = (
        '<trip id="s" depart="0" from="e0" to="e0">'
        '<stop lane="e0_0" endPos="700" duration="500"/></trip>'
    )
    config = road(
        tmp_path,
        [(1500, 2, 25)],
        demand + flow("f", "e0", 600, end=300, more='departLane="0"', begin=5),
    )
    assert hybrid(config, "--macro", "all").mean("duration", "f") == pytest.approx(
        plain(config).mean("duration", "f"), rel=0.15
    )


def test_people_on_a_road_without_sidewalk_turn_it_micro(tmp_path):
    demand = (
        '<personFlow id="p" end="60" period="3" departPos="random"><walk edges="e0 e1"/>'
        "</personFlow>"
    )
    config = road(
        tmp_path, [(200, 1, 14)] * 3, demand + flow("f", "e0 e1 e2", 400, end=200, begin=60)
    )
    ours = hybrid(config, "--macro", "all", "--demand=sumo")  # which draws the same people
    assert ours.summary["switches"][0]["reason"] == "people walk on the road"
    assert ours.mean("duration") == pytest.approx(plain(config).mean("duration"), rel=0.15)


def test_motorcycles_queue_abreast_under_sublanes(tmp_path):
    demand = '<vType id="two" vClass="motorcycle" latAlignment="compact" minGapLat="0.2"/>'
    demand += flow("f", "e0 e1", 2000, more='type="two" departPosLat="random"')
    config = road(
        tmp_path,
        [(300, 1, 14, "traffic_light"), (200, 1, 14)],
        demand + flow("c", "e0 e1", 300),
        lateral_resolution=0.6,
        end=300,
    )
    assert len(hybrid(config, "--macro", "all").arrived) == pytest.approx(
        len(plain(config).arrived), rel=0.1
    )
