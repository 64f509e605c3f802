"""What unchanged clients rely on, held against the same script on plain SUMO."""

import math
import xml.etree.ElementTree as ET

import hybrid.traci.constants as tc
import libsumo
import numpy as np
import pytest
import roads
from clients import assert_counts_add_up, running
from pytest import approx

import hybrid.traci as traci
from hybrid import Simulation

DEMAND = (
    '<vType id="even" sigma="0" speedDev="0"/><route id="main" edges="wc ce ef"/>'
    '<route id="left" edges="wc cn"/>'
    '<flow id="f" type="even" route="main" end="200" period="9" departSpeed="max"/>'
    '<vehicle id="turner" type="even" route="left" depart="4" departSpeed="max"/>'
)


@pytest.fixture(scope="module")
def crossing(tmp_path_factory):
    """A main road with a side road, and a signal further on."""
    nodes = {"w": (-300, 0), "c": (0, 0), "e": (150, 0, "traffic_light"), "f": (300, 0)}
    nodes |= {"s": (0, -200), "n": (0, 200)}
    edges = {name: (*name, 1, 14, 'priority="2"') for name in ("wc", "ce", "ef")}
    edges |= {name: (*name, 1, 14, 'priority="1"') for name in ("sc", "cn")}
    return roads.build(tmp_path_factory.mktemp("crossing"), nodes, edges, DEMAND, no_warnings=1)


def both(config, script, *options):
    """What the script returns on plain SUMO, and with all roads macro."""
    with running(config, *options, client=libsumo):
        sumos = script(libsumo)
    with running(config, "--macro", "all", *options):
        ours = script(traci)
        assert_counts_add_up()
    return sumos, ours


def test_brake_lights_blinkers_and_foes_show(crossing):
    def script(client):
        client.trafficlight.setRedYellowGreenState("e", "r")
        links, blinking = [], 0
        for _ in range(90):
            client.simulationStep()
            links += [link[2:4] for link in client.lane.getLinks("sc_0") if link[0] == "ce_0"]
            if "turner" in client.edge.getLastStepVehicleIDs("wc"):
                blinking += client.vehicle.getSignals("turner") & 3 == 2
        return np.mean(links, 0), blinking, [client.vehicle.getSignals(f"f.{n}") for n in (0, 9)]

    sumos, ours = both(crossing, script)
    assert ours[0] == approx(sumos[0], abs=0.12) and ours[1] == approx(sumos[1], abs=2)
    assert ours[2] == sumos[2] == [8, 0]


def test_positions_move_in_every_short_step_and_across_junctions(crossing):
    def script(client):
        client.trafficlight.setRedYellowGreenState("e", "G")
        client.simulationStep(1.5)
        track = []
        for _ in range(330):
            client.simulationStep()
            track.append((*client.vehicle.getPosition("f.0"), client.vehicle.getDistance("f.0")))
        return np.array(track)

    sumos, ours = both(crossing, script, "--step-length", 0.1)
    assert np.diff(ours[:, 0]) == approx(np.diff(sumos[:, 0]), abs=0.5)
    assert np.median(np.diff(ours[:, 2])) == approx(1.4, abs=0.05)


def test_events_are_told_once_and_subscriptions_keep_their_own_times(crossing):
    def script(client):
        departed = []
        for quarter in range(1, 60):
            client.simulationStep(quarter / 4)
            departed += client.simulation.getDepartedIDList()
        client.vehicle.subscribe("f.1", [tc.VAR_ROAD_ID])
        client.vehicle.subscribe("f.1", [tc.VAR_LENGTH], 15.0, 17.0)
        results = []
        for _ in range(4):
            client.simulationStep()
            results.append(dict(client.vehicle.getSubscriptionResults("f.1")))
        return departed, results

    sumos, ours = both(crossing, script)
    assert ours == sumos


def test_a_command_waits_for_a_gap(tmp_path):
    demand = roads.flow(
        "f", " ".join(f"e{n}" for n in range(9)), 5000, 200, 'departLane="free" departSpeed="max"'
    )
    config = roads.road(tmp_path, [(70, 2, 30)] * 8 + [(300, 1, 8)], demand, no_warnings=1)
    with running(config, "--macro", "all"):
        traci.simulationStep(150)
        vehicle, coordinator = traci.vehicle, traci.getConnection().session.record
        for name in vehicle.getIDList():
            vehicle.getBestLanes(name)
        first, *others = coordinator.unplaced
        vehicle.moveTo(first, "e8_0", 299)
        assert others and vehicle.getRoadID(first) == "e8"
        for name in others:
            vehicle.setMaxSpeed(name, 7)
            vehicle.setSpeed(name, 6)
            vehicle.changeTarget(name, "e8")
            assert vehicle.getMaxSpeed(name) == 7 and vehicle.getBestLanes(name)
        with pytest.raises(traci.TraCIException, match="not known"):
            vehicle.setType(others[0], "none")
        speeds = []
        while set(others) & set(vehicle.getIDList()):
            traci.simulationStep()
            beyond = traci.edge.getLastStepVehicleIDs("e8")
            speeds += [vehicle.getSpeed(name) for name in others if name in beyond]
        assert max(speeds) == 6
        assert_counts_add_up()


def test_a_vehicle_may_be_placed_beside_the_road(crossing):
    def script(client):
        client.vehicle.add("ego", "main")
        for x in (20.0, 25.0):
            client.vehicle.moveToXY("ego", "", 0, x, 230.0, keepRoute=2)
            client.simulationStep()
        if client is traci:  # plain SUMO crashes
            assert (traci.vehicle.getRoadID("ego"), traci.vehicle.getNeighbors("ego", 0)) == (
                "",
                (),
            )
        return (
            client.vehicle.getIDList(),
            client.vehicle.getPosition("ego"),
            client.vehicle.getLaneID("ego"),
        )

    sumos, ours = both(crossing, script)
    assert ours == sumos


def test_finished_trips_show_while_the_run_goes_on_and_no_file_is_lost(crossing, tmp_path):
    file = tmp_path / "trips.xml"
    with running(crossing, "--macro", "wc,cn,ef", "--tripinfo-output", file):
        traci.simulationStep(150)
        so_far = [trip.attrib for trip in ET.fromstring(f"{file.read_text()}</tripinfos>")]
        assert {trip["id"] for trip in so_far} == set(traci.simulation.getArrivedIDList())
    whole = file.read_bytes()
    assert len(so_far) > 9 and so_far == [trip.attrib for trip in ET.fromstring(whole)]
    with running(crossing, "--macro", "all", "--tripinfo-output", file):
        traci.simulationStep(60)
        traci.getConnection().abandon()
        traci.start(["sumo", "-c", crossing])
    assert file.read_bytes() == whole and list(tmp_path.iterdir()) == [file]


def test_no_getter_answers_from_another_simulation(crossing):
    def positions():
        return [traci.vehicle.getLanePosition("f.0") for _ in range(20)]

    with running(crossing, "--macro", "all"):
        traci.simulationStep(5)
        first = positions()
        traci.start(["sumo", "-c", crossing, "--macro", "all"], label="other")
        traci.simulationStep(8)
        assert positions() == approx([first[0] + 42] * 20, abs=0.1)
        traci.close()
        with pytest.raises(traci.FatalTraCIError):
            positions()
        traci.switch("default")
        assert positions() == first


MIXED = (
    '<route id="r" edges="e0 e1 e2"/><routeDistribution id="d"><route edges="e0 e1"/>'
    '<route edges="e1 e2" probability="2"/></routeDistribution>'
    '<flow id="even" route="r" end="100" period="17" color="red"/>'
    '<flow id="some" route="d" end="100" number="9" departSpeed="max"/>'
    '<flow id="chance" from="e0" to="e2" begin="0" number="8" probability="0.1"/>'
    '<flow id="poisson" begin="0" number="7" period="exp(0.1)"><route edges="e1 e2"/></flow>'
    '<vehicle id="first" depart="10" route="r"/>'
    '<trip id="close" depart="29.5" from="e0" to="e2"/>'
    '<flow id="later" begin="50" end="100" period="20"><route edges="e2"/></flow>'
    '<vehicle id="named" depart="70.5" departPos="40"><route edges="e1 e2"/></vehicle>'
    '<trip id="gone" depart="80" from="e0" to="e2"/>'
    '<vehicle id="last" depart="400" route="r"/><vehicle id="very_last" depart="700" route="r"/>'
)


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    return roads.road(tmp_path_factory.mktemp("mixed"), [(300, 2, 20)] * 3, MIXED, no_warnings=1)


def test_a_script_sees_the_demand_that_we_read_as_it_sees_sumos(mixed, tmp_path):
    def script(client):
        simulation, vehicle = client.simulation, client.vehicle
        seen = [simulation.getLoadedIDList()]
        client.simulationStep(40)
        seen += [set(simulation.getLoadedIDList()), client.route.getEdges("!later")]
        seen += [{"named", "gone"} < set(vehicle.getLoadedIDList()), vehicle.getRoute("named")]
        seen += [simulation.getMinExpectedNumber() - vehicle.getIDCount()]
        vehicle.setColor("named", (1, 2, 3))
        vehicle.remove("gone")
        with pytest.raises(client.TraCIException, match="already exists"):
            vehicle.add("last", "r")
        client.simulationStep(75)
        seen += [vehicle.getDeparture("named"), vehicle.getColor("named")]
        vehicle.remove("later.1")
        while simulation.getMinExpectedNumber():
            client.simulationStep()
            seen += [(simulation.getTime(), name) for name in sorted(simulation.getLoadedIDList())]
        return seen

    def trips():
        records = ET.parse(tmp_path / "trips.xml").getroot()
        return {trip.get("id"): trip.get("vaporized") for trip in records}

    with running(mixed, "--tripinfo-output", tmp_path / "trips.xml", client=libsumo):
        expected = script(libsumo)
    expected_trips = trips()
    with running(mixed, "--macro", "all", "--tripinfo-output", tmp_path / "trips.xml"):
        assert script(traci) == expected and traci.getConnection().session.door.reads_demand
        assert_counts_add_up()
    assert trips() == expected_trips


def test_a_script_scales_the_demand_that_we_read(mixed):
    def script(client):
        client.simulation.setScale(2)
        if client is traci:  # plain SUMO crashes once this vehicle has arrived
            traci.vehicle.add("copy", "!poisson")
        client.simulationStep(150)
        return sum(name.startswith("later") for name in client.simulation.getDepartedIDList())

    sumos, ours = both(mixed, script)
    assert ours == sumos > 4


@pytest.mark.parametrize("resume", [roads.plain, roads.hybrid])
def test_a_state_goes_on_with_the_demand_that_we_had_read(mixed, tmp_path, resume):
    with running(mixed, "--macro", "all"):
        traci.simulationStep(30)
        traci.vehicle.getTypeID("gone")
        traci.simulation.saveState(str(tmp_path / "state.xml"))
        arrived = traci.simulation.getArrivedIDList()
    whole, resumed = roads.plain(mixed), resume(mixed, "--load-state", tmp_path / "state.xml")
    assert not resumed.summary.get("demand_left_to_sumo")
    due = [
        {t["id"]: float(t["depart"]) - float(t["departDelay"]) for t in result.trips}
        for result in (whole, resumed)
    ]
    assert due[0].keys() == {*due[1], *arrived}
    for name in (name for name in due[1] if not name.startswith(("chance", "poisson"))):
        assert due[1][name] == approx(due[0][name], abs=0.011), name
    assert resumed.statistics.find("vehicles").attrib == whole.statistics.find("vehicles").attrib


def test_arrays_hold_the_vehicles_and_lanes_of_both_levels(crossing):
    with running(crossing, client=libsumo):
        libsumo.simulationStep(42)
        names = libsumo.vehicle.getIDList()
        points = list(map(libsumo.vehicle.getPosition, names))
        counts = list(map(libsumo.lane.getLastStepVehicleNumber, ["wc_0", "sc_0"]))
    with Simulation(["-c", crossing, "--macro", "wc,sc"]) as simulation:
        assert not len(simulation.vehicles().id)
        simulation.step(42)
        everyone, lanes = simulation.vehicles(), simulation.lanes(["wc_0", "sc_0"])
        assert everyone.speed.tolist() == [simulation.vehicle(name).speed for name in names]
    assert tuple(everyone.id) == names and set(everyone.level) == {"micro", "macro"}
    assert max(map(math.dist, points, zip(everyone.x, everyone.y, strict=True))) < 10
    assert lanes.vehicles.tolist() == counts and lanes.speed == approx([14, 14], abs=0.1)
