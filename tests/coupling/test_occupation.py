"""SUMO's drivers choose their lanes by the traffic ahead, on macro edges too."""

import pytest
from pytest import approx
from roads import build, flow, hybrid, road, start
from sumo_outputs import EVERY_OUTPUT, LIGHT, OPTION_OUTPUTS, Outputs

from hybrid import traci
from hybrid.coupling.handover import occupation

# After the focus e0 come an edge with an apron, and two that fill up before a signal.
PIECES = [(500, 1, 14), (200, 1, 14), (300, 1, 14), (300, 1, 14, "traffic_light"), (99, 1, 14)]
ROUTE = "e0 e1 e2 e3 e4"


def queueing_road(folder, demand="", additional=""):
    light = LIGHT.replace("n2", "n4")
    return road(folder, PIECES, demand + flow("f", ROUTE, 1400, 600), additional=light + additional)


def seen_ahead(run):
    """The metres of vehicles that a driver on e0 takes into account, or None without one."""
    api = run.coordinator.api
    names = api.edge.getLastStepVehicleIDs("e0")
    return api.vehicle.getBestLanes(names[0])[0][2] if names else None


def mean_seen(config, *options):
    seen = []
    with start(config, "-W", *options) as run:
        while run.coordinator.time < 600:
            run.step()
            if run.coordinator.time > 400 and (metres := seen_ahead(run)) is not None:
                seen.append(metres)
    return sum(seen) / len(seen)


BUSES = (
    '<vType id="bus" vClass="bus"/><flow id="b" type="bus" line="1" end="600" period="150">'
    f'<route edges="{ROUTE}"/></flow>'
)


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
def test_drivers_see_the_queue_on_macro_edges(tmp_path, backend):
    config = queueing_road(tmp_path)
    ours = mean_seen(config, "--focus", "e0", "--backend", backend)
    assert ours == approx(mean_seen(config, "--macro", "none"), rel=0.25)


@pytest.mark.parametrize("demand", ["", BUSES])
def test_what_drivers_see_goes_with_the_queue(tmp_path, demand):
    late = f'<vehicle id="late" depart="1800"><route edges="{ROUTE}"/></vehicle>'
    config = queueing_road(tmp_path, demand)
    config.with_name("late.xml").write_text(f"<routes>{late}</routes>")
    routes = f"{tmp_path}/routes.xml,{tmp_path}/late.xml"
    with start(config, "--focus", "e0", "-r", routes, "-W") as run:
        most = 0
        while run.coordinator.time < 1810:
            run.step()
            most = max(most, seen_ahead(run) or 0)
        assert most > 300
        assert seen_ahead(run) == approx(0, abs=4 * occupation.EMPTY)


def test_no_script_sees_a_proxy(tmp_path):
    traci.start(["sumo", "-c", str(queueing_road(tmp_path)), "--focus", "e0", "-W"])
    try:
        types, departed = traci.vehicletype.getIDList(), set()
        while traci.simulation.getMinExpectedNumber():
            traci.simulationStep()
            departed.update(traci.simulation.getDepartedIDList())
        assert traci.vehicletype.getIDList() == types
        assert all(name.startswith("f.") for name in departed)
        assert traci.lane.getLastStepOccupancy("e3_0") == 0
    finally:
        traci.close()


def test_no_output_shows_a_proxy(tmp_path, monkeypatch):
    watchers = (
        '<edgeData id="edges" file="edges.xml" period="100"/>'
        '<inductionLoop id="loop" lane="e2_0" pos="0" period="100" file="loops.xml"/>'
        '<laneAreaDetector id="area" lane="e3_0" pos="0" endPos="-1" period="99" file="areas.xml"/>'
    )
    steady = '<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0"/>'
    config = queueing_road(tmp_path, steady, watchers)

    def outputs():
        run = Outputs(config, "e1,e2,e3,e4", *EVERY_OUTPUT, "--duration-log.disable")
        return [
            (element.tag, element.attrib)
            for name in (*OPTION_OUTPUTS, "edges", "loops", "areas")
            for element in run.root(name).iter()
            if element.tag != "performance"
        ]

    with_proxies = outputs()
    monkeypatch.setattr(occupation, "LEAST_METRES", 1e9)
    assert with_proxies == outputs()


def test_drivers_leave_an_ending_lane_early_when_the_road_ahead_is_full(tmp_path, monkeypatch):
    xs = {"a": 0, "b": 320, "c": 650, "d": 740, "e": 950, "f": 1700, "g": 2400}
    edges = {
        "feeder": ("a", "b", 2, 17),
        "loop": ("b", "c", 2, 8),
        "taper": ("c", "d", 2, 28),
        "near": ("d", "e", 1, 28),
        "far": ("e", "f", 1, 10),
        "last": ("f", "g", 1, 10),
    }
    demand = flow("f", " ".join(edges), 1200, 1200, 'departLane="random" departSpeed="max"')
    config = build(tmp_path, {name: (x, 0) for name, x in xs.items()}, edges, demand)

    def emptier_lane_share(*options):
        counts = [0, 0]

        def count(run):
            for lane in (0, 1):
                counts[lane] += run.coordinator.api.lane.getLastStepVehicleNumber(f"loop_{lane}")

        hybrid(config, *options, each_step=count)
        return min(counts) / sum(counts)

    ours = emptier_lane_share("--focus", "feeder,loop,taper")
    assert ours == approx(emptier_lane_share("--macro", "none"), abs=0.03)
    monkeypatch.setattr(occupation, "LEAST_METRES", 1e9)
    assert emptier_lane_share("--focus", "feeder,loop,taper") > ours + 0.1


def test_a_sumo_whose_lanes_forget_the_proxy_runs_without_it(tmp_path, monkeypatch, capfd):
    config = queueing_road(tmp_path)
    mean_seen(config, "--focus", "e0")
    assert "cannot be told" not in capfd.readouterr().err
    # A proxy that keeps its size leaves nothing behind, as any would once SUMO is mended.
    resize, sizes = occupation.Occupation._resize, []
    monkeypatch.setattr(
        occupation.Occupation, "_resize", lambda self, m: (sizes.append(m), resize(self, 0.0))
    )
    assert mean_seen(config, "--focus", "e0") < 200
    assert capfd.readouterr().err.count("cannot be told how full the macro lanes are") == 1
    assert len(sizes) == 2  # one proxy, and never another
