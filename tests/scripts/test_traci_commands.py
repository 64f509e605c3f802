"""What a script changes through hybrid.traci holds on both levels."""

import xml.etree.ElementTree as ET

import pytest
import roads
from clients import MIDDLE, assert_counts_add_up, level, running, street as street
from hybrid.traci.exceptions import TraCIException
from hypothesis import given, settings, strategies as st

import hybrid.traci as traci


def test_what_a_script_sets_on_a_vehicle_survives(street):
    with running(street, *MIDDLE):
        traci.trafficlight.setRedYellowGreenState("n2", "G")
        traci.simulationStep(50)
        traci.vehicle.setColor("f.0", (1, 2, 3))
        for name in ("f.0", "f.8"):  # one on each level
            traci.vehicle.setParameter(name, "cargo", '<"eggs">')
        assert level("e1") == "macro"
        traci.vehicle.setSpeedMode("f.1", 30)
        traci.vehicle.setSpeed("f.9", 8)
        for time in range(55, 260):
            traci.simulationStep(time)
            assert traci.vehicle.getSpeed("f.9") == 8
            if time == 125:
                assert traci.vehicle.getRoadID("f.0") == "e3"
                assert traci.vehicle.getColor("f.0") == (1, 2, 3, 255)
                assert traci.vehicle.getSpeedMode("f.1") == 30
                assert {traci.vehicle.getParameter(n, "cargo") for n in ("f.0", "f.8")} == {
                    '<"eggs">'
                }


def test_rerouting_avoids_a_queue_in_the_continuum(tmp_path):
    nodes = {"a": (0, 0), "b": (400, 0), "c": (800, 0, "traffic_light"), "x": (800, 300)}
    nodes |= {"d": (1200, 0), "e": (1600, 0)}
    edges = {name: (*name, 1, 15) for name in ("ab", "bc", "cd", "bx", "xd", "de")}
    demand = '<flow id="f" end="200" period="10"><route edges="ab bc cd de"/></flow>'
    config = roads.build(tmp_path, nodes, edges, demand)
    with running(config, "--macro", "all", "--tripinfo-output", tmp_path / "trips.xml"):
        traci.trafficlight.setRedYellowGreenState("c", "r")
        traci.simulationStep(155)
        traci.vehicle.rerouteTraveltime("f.15")
        traci.vehicle.changeTarget("f.14", "bx")
        with pytest.raises(TraCIException, match="Route replacement failed"):
            traci.vehicle.setRoute("f.14", ["cd", "de"])
        route = traci.route.getEdges(traci.vehicle.getRouteID("f.15"))
        assert route == ("ab", "bx", "xd", "de")
        traci.simulationStep(300)
        assert level("ab") == "macro"
        assert_counts_add_up()
    trips = {t.get("id"): t.get("arrivalLane") for t in ET.parse(tmp_path / "trips.xml").getroot()}
    assert trips == {"f.14": "bx_0", "f.15": "de_0"}


ACTIONS = st.tuples(
    st.sampled_from(["add", "crowd", "remove", "clear", "slow"]), st.integers(0, 99)
)


@settings(max_examples=8)
@given(st.sampled_from(["all", "e1,e2", "e0,e1"]), st.lists(ACTIONS, min_size=8, max_size=20))
def test_adding_and_removing_keeps_the_counts_and_the_events(street, macro, actions):
    trips, on_the_road, ended = street.parent / "trips.xml", set(), []

    def step(time):
        traci.simulationStep(time)
        on_the_road.update(traci.simulation.getDepartedIDList())
        ended.extend(traci.simulation.getArrivedIDList())
        assert on_the_road - set(ended) == set(traci.vehicle.getIDList())
        assert_counts_add_up()

    with running(street, "--macro", macro, "--tripinfo-output", trips):
        step(60)
        for number, (action, choice) in enumerate(actions):
            names = traci.vehicle.getIDList() + traci.simulation.getPendingVehicles()
            name = names[choice % len(names)]
            if action in ("add", "crowd"):
                for copy in range(1 if action == "add" else 6):
                    traci.vehicle.add(f"new{number}_{copy}", "r", typeID="even", departSpeed=5)
            elif action == "remove":
                traci.vehicle.remove(name)
                ended += [name] * (name in on_the_road)
            elif action == "clear":
                traci.simulation.clearPending()
            elif name in on_the_road:
                traci.vehicle.slowDown(name, 3, 5)
            assert_counts_add_up()
            step(traci.simulation.getTime() + 1 + choice % 7)
        step(1200)
        assert traci.simulation.getMinExpectedNumber() == 0
    assert sorted(trip.get("id") for trip in ET.parse(trips).getroot()) == sorted(ended)
