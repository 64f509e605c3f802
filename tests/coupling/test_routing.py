"""When vehicles are routed, and on what speeds, against plain SUMO and with either reader."""

import xml.etree.ElementTree as ET

import pytest
from roads import build, hybrid, plain, road

NODES = {"s": (-800, 0), "a": (0, 0), "b": (500, 0), "c": (500, 250), "d": (1000, 0)}
NODES |= {"e": (1400, 0), "f": (1400, -600)}
TRIPS = '<flow id="t" from="sa" to="de" {}/>'
CRAWLERS = (
    '<vType id="tractor" maxSpeed="3"/>'
    '<flow id="slow" type="tractor" end="900" period="50"><route edges="ab bd"/></flow>'
)
either_reader = pytest.mark.parametrize("reader", ["--demand=own", "--demand=sumo"])


def two_ways(folder, demand, additional="", more=()):
    """From `sa` to `de` by `ab`, or 120 m further by `ac`. `more` edges may lead back."""
    edges = {name: (*name, 2, 14) for name in ("sa", "ab", "bd", "ac", "cd", "de", *more)}
    return build(folder, NODES, edges, demand, additional=additional)


def routes(run, config, *options):
    file = config.with_name("driven.xml")
    run(config, "--vehroute-output", file, "--vehroute-output.last-route", *options)
    return {one.get("id"): one.find("route").get("edges") for one in ET.parse(file).iter("vehicle")}


def detours(run, config, *options):
    return sum("ac" in route for route in routes(run, config, *options).values())


@either_reader
@pytest.mark.parametrize(
    "levels",
    [["--macro=sa"], ["--focus=de", *(f"--focus-during={t},{t + 3},sa" for t in range(40, 99, 7))]],
)
def test_no_hand_over_routes_a_trip_again(tmp_path, reader, levels):
    sign = '<variableSpeedSign id="v" lanes="ab_0 ab_1"><step time="31" speed="5"/>'
    config = two_ways(tmp_path, TRIPS.format('end="30" period="2"'), sign + "</variableSpeedSign>")
    assert detours(hybrid, config, reader, *levels) == detours(plain, config) == 0


@either_reader
@pytest.mark.parametrize("levels", ["--macro=all", "--focus=de,sa"])
@pytest.mark.parametrize(
    "way",
    [
        'from="sa" via="ab fs" to="bd"',
        'from="ab" to="ab" departPos="200" arrivalPos="50"',
    ],
)
def test_rerouting_neither_returns_to_a_via_edge_nor_cuts_a_loop(tmp_path, reader, levels, way):
    config = two_ways(tmp_path, f'<flow id="t" {way} end="40" period="10"/>', more=["ef", "fs"])
    options = "--device.rerouting.period=9", "--end=900"
    theirs = routes(plain, config, *options)
    assert len(theirs) == 4 and routes(hybrid, config, *options, reader, levels) == theirs


@either_reader
@pytest.mark.parametrize("router", [[], ["--weights.random-factor=1.01"]])
def test_a_road_that_closes_under_rerouted_vehicles_ends_no_run(tmp_path, reader, router):
    closure = '<interval begin="90" end="200"><closingReroute id="bd" disallow="all"/></interval>'
    rerouter = f'<rerouter id="r" edges="sa">{closure}</rerouter>'
    config = two_ways(tmp_path, TRIPS.format('end="200" period="5"'), rerouter)
    options = "--device.rerouting.period=10", *router
    assert len(hybrid(config, *options, reader, "--macro=all").arrived) == 40


@either_reader
def test_late_trips_are_routed_on_the_speeds_of_the_moment(tmp_path, reader):
    config = two_ways(tmp_path, CRAWLERS + TRIPS.format('begin="500" number="10" period="3"'))
    assert detours(hybrid, config, reader, "--macro=all") == detours(plain, config) == 10


@pytest.mark.parametrize("resumes", [plain, hybrid])
def test_a_state_carries_the_speeds_of_macro_roads(tmp_path, resumes):
    config = two_ways(tmp_path, CRAWLERS + TRIPS.format('end="430" period="10"'))
    state = tmp_path / "state.xml"
    hybrid(config, "--macro=all", "--save-state.times=395", "--save-state.files", state)
    driven = routes(resumes, config, "--load-state", state, *["--macro=all"] * (resumes is hybrid))
    assert all("ac" in driven[f"t.{number}"] for number in (40, 41, 42))


@either_reader
@pytest.mark.parametrize("pos", [250, 400])
def test_a_vehicle_at_its_stop_is_no_queue(tmp_path, reader, pos):
    van = f'<vehicle id="van" depart="0"><route edges="ab bd"/><stop lane="ab_0" endPos="{pos}"'
    demand = '<vType id="DEFAULT_VEHTYPE" speedDev="0"/>' + van + ' duration="500"/></vehicle>'
    config = two_ways(tmp_path, demand + TRIPS.format('end="400" period="20"'))
    assert detours(hybrid, config, reader, "--macro=all") == detours(plain, config) == 0


@either_reader
def test_one_who_waits_to_depart_is_routed_when_it_does(tmp_path, reader):
    sign = '<variableSpeedSign id="v" lanes="ab_0 ab_1"><step time="70" speed="4"/>'
    trips = TRIPS.format('end="10" period="0.1" departSpeed="0"')
    config = two_ways(tmp_path, trips, sign + "</variableSpeedSign>")
    theirs = detours(plain, config)
    assert theirs > 40
    assert detours(hybrid, config, reader, "--macro=all") == pytest.approx(theirs, abs=8)


@either_reader
def test_a_rerouter_acts_once_on_those_who_depart_on_its_edge(tmp_path, reader):
    choice = '<routeProbReroute id="round"/><routeProbReroute id="direct"/>'
    additional = f"""<route id="round" edges="sa ac cd de"/><route id="direct" edges="sa ab bd de"/>
        <rerouter id="r" edges="sa" probability="0.5"><interval end="999">{choice}</interval>
        </rerouter>"""
    config = two_ways(tmp_path, '<flow id="f" route="direct" end="900" period="3"/>', additional)
    assert detours(hybrid, config, reader, "--macro=all") == pytest.approx(75, abs=18)


@either_reader
def test_a_bus_waits_its_turn_at_an_overloaded_entry(tmp_path, reader):
    demand = """<route id="line" edges="e0 e1"><stop edge="e1" duration="5"/></route>
        <flow id="car" end="300" period="1" departSpeed="0"><route edges="e0 e1"/></flow>
        <vehicle id="bus" depart="200" route="line" departSpeed="0"/>"""
    config = road(tmp_path, [(300, 1, 14)] * 2, demand)
    theirs = plain(config).mean("departDelay", "bus")
    assert theirs > 100
    ours = hybrid(config, reader, "--macro=all").mean("departDelay", "bus")
    assert ours == pytest.approx(theirs, rel=0.1)
