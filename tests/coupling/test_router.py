"""Our router against SUMO's, on equal weights."""

import random
import xml.etree.ElementTree as ET
from collections import Counter

import numpy as np
import pytest
from roads import build, hybrid, plain
from traci.constants import ROUTING_MODE_AGGREGATED

from hybrid.micro.sumo import Sumo
from hybrid.routing import router as routers
from hybrid.routing.router import Query, Router
from hybrid.scenario.options import read_options, run_tool
from hybrid.scenario.scenario import Scenario
from hybrid.scenario.zones import zones_of

TYPES = {  # class, top speed, speed factor
    "car": ("passenger", 50.0, 1.0),
    "racer": ("passenger", 50.0, 1.4),
    "crawler": ("passenger", 9.0, 0.8),
    "lorry": ("truck", 25.0, 1.0),
}


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    """Irregular, with signals, lanes closed to lorries, limits for them, and two zones."""
    folder, chance = tmp_path_factory.mktemp("town"), random.Random(1)
    words = ["--rand", "--rand.iterations=60", "--seed=3", "--tls.guess", "-L=2"]
    run_tool("netgenerate", [*words, "-p", f"{folder}/plain", "-o", f"{folder}/first.xml"])
    edges = ET.parse(folder / "plain.edg.xml")
    for edge in edges.iter("edge"):
        edge.set("speed", str(chance.choice([8, 14, 25])))
        edge.set("type", chance.choice(["open", "slow", "slower"]))
        if chance.random() < 0.15:
            edge.set("disallow", "truck")
    edges.write(folder / "plain.edg.xml")
    limit = '<type id="{}"><restriction vClass="truck" speed="{}"/></type>'
    types = f'<types><type id="open"/>{limit.format("slow", 7)}{limit.format("slower", 4)}</types>'
    (folder / "types.xml").write_text(types)
    files = [
        f"-{key}={folder}/{name}.xml" for key, name in (("n", "plain.nod"), ("e", "plain.edg"))
    ]
    run_tool("netconvert", [*files, f"-t={folder}/types.xml", f"-o={folder}/net.xml"])
    names = [edge.get("id") for edge in edges.iter("edge")]
    text = "".join(
        f'<vType id="{name}" vClass="{kind}" maxSpeed="{top}" speedFactor="{factor}" speedDev="0"/>'
        for name, (kind, top, factor) in TYPES.items()
    )
    text += "".join(f'<taz id="{z}" edges="{" ".join(chance.sample(names, 5))}"/>' for z in "yz")
    (folder / "more.xml").write_text(f"<additional>{text}</additional>")
    return ["-n", f"{folder}/net.xml", "-a", f"{folder}/more.xml", "--no-warnings"]


def free_speeds(network):
    lanes = network.lanes
    means = np.bincount(lanes["edge"], lanes["speed"]) / network.edges["lane_count"]
    return np.concatenate([means, network.internal_edges["mean_speed"]])


@pytest.mark.parametrize(
    "options",
    [[], ["--no-internal-links"], ["--weights.minor-penalty=9", "--weights.turnaround-penalty=1"]],
)
def test_routes_cost_what_sumos_do_in_queues_and_after_closures(town, options):
    scenario, chance = Scenario(read_options([*town, *options])), random.Random(2)
    network, zones = scenario.network, zones_of(scenario)
    names, speeds = network.edge_ids, free_speeds(network)
    router, sumo = Router(scenario, speeds), Sumo([*town, *options], "libsumo", False)
    api, without_a_way = sumo.api, 0

    def compare():
        nonlocal without_a_way
        for number in range(100):
            vtype = chance.choice(list(TYPES))
            stops = chance.sample(range(len(names)), 2)
            ends = [names[stop] for stop in stops]
            if number % 10 == 0:
                stops, ends = (zones["y"].source, zones["z"].sink), ("y-source", "z-sink")
            (ours,) = router.find([Query(stops, *TYPES[vtype])])
            try:
                theirs = api.simulation.findRoute(*ends, vtype, -1, ROUTING_MODE_AGGREGATED)
            except sumo.refusal:  # it may not use its first edge
                theirs = api.simulation.Stage()
            if number % 10 == 0 and (real := [e for e in theirs.edges if e in network.edge_index]):
                ends = real[0], real[-1]  # SUMO gives no cost between zones
                theirs = api.simulation.findRoute(*ends, vtype, -1, ROUTING_MODE_AGGREGATED)
            assert bool(ours.edges) == bool(theirs.edges), (ends, vtype)
            without_a_way += not ours.edges
            if ours.edges:
                assert ours.seconds == pytest.approx(theirs.cost, abs=1e-3), (ends, vtype)
                assert number % 10 == 0 or [ours.edges[0], ours.edges[-1]] == stops

    try:
        compare()
        api.route.add("r", names[:1])
        api.vehicle.add("handle", "r", "car")
        api.vehicle.setParameter("handle", "has.rerouting.device", "true")
        speeds = speeds.copy()
        for edge in chance.sample(range(len(names)), len(names) // 2):
            speeds[edge] *= chance.uniform(0.05, 1.3)
            seconds = network.edges["length"][edge] / speeds[edge]
            api.vehicle.setParameter("handle", f"device.rerouting.edge:{names[edge]}", str(seconds))
        router.set_speeds(speeds)
        compare()
        for lane in chance.sample(range(len(network.lanes)), len(network.lanes) // 5):
            api.lane.setDisallowed(network.lane_ids[lane], ["all"])
            router.change_lane(lane, network.lanes["speed"][lane], 0)
        compare()
    finally:
        sumo.close()
    assert 0 < without_a_way < 150


def test_the_second_core_gives_the_same_routes(town, monkeypatch):
    monkeypatch.setattr(routers, "PATH_ROOM", 20)  # the paths fill up again and again
    monkeypatch.setattr(routers, "has_second_core", lambda: True)
    scenario, chance = Scenario(read_options(town)), random.Random(3)
    router, count = Router(scenario, free_speeds(scenario.network)), len(scenario.network.edges)
    queries = [
        Query(chance.sample(range(count), 3), *chance.choice(list(TYPES.values())))
        for _ in range(300)
    ]
    answers = router.start(queries)
    alone = [router.find([query])[0] for query in queries]
    router.set_speeds(free_speeds(scenario.network)[::-1])  # too late for the batch
    assert answers() == alone
    assert all(
        q.stops[1] in route.edges for q, route in zip(queries, alone, strict=True) if route[0]
    )
    router.close()


def two_ways(folder, demand, additional="", **options):
    """From `in` to `out` by `short` and `neck`, or further round by `long` and `back`."""
    nodes = {"a": (-600, 0), "b": (0, 0), "c": (500, 0, "traffic_light"), "d": (1000, 0)}
    nodes |= {"e": (1500, 0), "f": (500, 600)}
    ends = {"in": "ab", "short": "bc", "neck": "cd", "long": "bf", "back": "fd", "out": "de"}
    edges = {name: (*pair, 1 + (name in ("in", "out")), 14) for name, pair in ends.items()}
    phases = '<phase duration="12" state="G"/><phase duration="48" state="r"/>'
    additional += f'<tlLogic id="c" programID="p" type="static">{phases}</tlLogic>'
    return build(folder, nodes, edges, demand, additional=additional, **options)


def detours(result):
    return sum(float(trip["routeLength"]) > 2400 for trip in result.arrived) / len(result.arrived)


TRIPS = '<flow id="f" from="in" to="out" end="1500" period="4" departLane="best"/>'


@pytest.mark.parametrize("levels", ["--macro=all", "--focus=in", "--focus=short,neck"])
def test_trips_avoid_a_queue_as_in_sumo(tmp_path, levels):
    config = two_ways(tmp_path, TRIPS, **{"device.rerouting.period": 20})
    theirs, ours = plain(config), hybrid(config, levels, "--demand=own")
    with_sumos_router = hybrid(config, levels, "--demand=sumo")
    assert not ours.summary["demand_left_to_sumo"]
    assert 0.4 < detours(theirs) < 0.9
    assert detours(ours) == pytest.approx(detours(with_sumos_router), abs=0.05)
    assert ours.trip_time == pytest.approx(theirs.trip_time, rel=0.1)
    assert 1 < ours.mean("rerouteNo") == pytest.approx(theirs.mean("rerouteNo"), abs=0.2)


@pytest.mark.parametrize("levels", ["--macro=all", "--focus=in"])
@pytest.mark.parametrize("begin", [0, 100])
def test_trips_go_round_a_closure(tmp_path, levels, begin):
    closure = f'<interval begin="{begin}" end="9999"><closingReroute id="neck" disallow="all"/>'
    rerouter = f'<rerouter id="r" edges="out">{closure}</interval></rerouter>'
    config = two_ways(tmp_path, TRIPS.replace('end="1500"', f'begin="{begin}" end="200"'), rerouter)
    ours = hybrid(config, levels, "--demand=own")
    assert detours(ours) == 1 and len(ours.arrived) == (200 - begin) / 4


def test_an_option_that_our_router_lacks_leaves_trips_to_sumo(tmp_path):
    config = two_ways(tmp_path, TRIPS, end=600, **{"weights.random-factor": 9})
    ours = hybrid(config, "--macro=all", "--demand=own", "--device.rerouting.adaptation-interval=0")
    assert "--weights.random-factor" in ours.summary["demand_left_to_sumo"]
    assert 0 < detours(ours) < 1


def test_sumos_router_learns_of_the_queue_though_it_has_read_no_vehicle(tmp_path):
    """A rerouter routes in SUMO, whose first device comes long after the speeds have changed."""
    interval = '<interval begin="400" end="9999"><destProbReroute id="out"/></interval>'
    config = two_ways(tmp_path, TRIPS, f'<rerouter id="r" edges="in">{interval}</rerouter>')
    ours, theirs = (hybrid(config, "--macro=all", f"--demand={who}") for who in ("own", "sumo"))
    assert 0.3 < detours(ours) == pytest.approx(detours(theirs), abs=0.05)


@pytest.mark.parametrize("reader", ["own", "sumo"])
def test_one_who_waits_inside_a_junction_completes_the_turn(tmp_path, reader):
    """Otherwise it would drive other edges than its route names."""
    grid = ["--grid", "--grid.number=3", "--grid.attach-length=100", "-j=traffic_light"]
    run_tool("netgenerate", [*grid, "--no-turnarounds", "-o", f"{tmp_path}/net.xml"])
    ways = [("left0A0", "C2top2"), ("top2C2", "A0left0"), ("right0C0", "A2top0")]
    ways += [("top0A2", "C0right0"), ("bottom1B0", "A2left2"), ("right1C1", "A0bottom0")]
    flows = "".join(
        f'<flow id="{a}" from="{a}" to="{b}" end="900" period="exp(0.08)"/>' for a, b in ways
    )
    (tmp_path / "routes.xml").write_text(f"<routes>{flows}</routes>")
    config = tmp_path / "test.sumocfg"
    config.write_text('<configuration><n value="net.xml"/><r value="routes.xml"/></configuration>')
    hybrid(
        *(config, "--macro", "all", "--demand", reader, "--time-to-teleport", -1, "--end", 3000),
        *("--device.rerouting.probability", 1, "--device.rerouting.period", 2),
        *("--device.rerouting.adaptation-steps", 10, "--edgedata-output", tmp_path / "edges.xml"),
        *("--vehroute-output", tmp_path / "driven.xml", "--vehroute-output.last-route"),
    )
    routes = [route.get("edges") for route in ET.parse(tmp_path / "driven.xml").iter("route")]
    entered = {
        e.get("id"): int(e.get("entered")) for e in ET.parse(tmp_path / "edges.xml").iter("edge")
    }
    assert len(set(routes)) > 2 * len(ways)
    assert +Counter(entered) == Counter(edge for route in routes for edge in route.split()[1:])
