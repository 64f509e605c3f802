"""hybrid.traci against the same script on plain SUMO, and against answers worked out on paper."""

import re
import subprocess
import sys
import xml.etree.ElementTree as ET
from collections import Counter, defaultdict

import hybrid.traci.constants as tc
import numpy as np
import pytest
import roads
import traci as plain_traci
from clients import DETECTORS, MIDDLE, PIECES, STREAM, level, running, street as street
from hybrid.traci.exceptions import FatalTraCIError, TraCIException

import hybrid.traci as traci


def signal_script(client):
    """Shows red for 40 s in every 90, and notes what it sees."""
    seen = defaultdict(list)
    simulation, vehicle = client.simulation, client.vehicle
    while simulation.getMinExpectedNumber():
        client.trafficlight.setRedYellowGreenState("n2", "rG"[simulation.getTime() % 90 >= 40])
        client.simulationStep()
        for event in ("Loaded", "Departed", "Arrived"):
            seen[event] += getattr(simulation, f"get{event}IDList")()
        seen["running"].append(vehicle.getIDCount())
        for getter in ("VehicleNumber", "HaltingNumber", "MeanSpeed", "Occupancy"):
            seen["edge" + getter].append(getattr(client.edge, "getLastStep" + getter)("e1"))
            seen["lane" + getter].append(getattr(client.lane, "getLastStep" + getter)("e1_0"))
            seen["area" + getter].append(getattr(client.lanearea, "getLastStep" + getter)("area"))
        seen["waiting"].append(client.edge.getWaitingTime("e1"))
        seen["jam"].append(client.lanearea.getJamLengthMeters("area"))
        seen["loopOccupancy"].append(client.inductionloop.getLastStepOccupancy("loop"))
        seen["loopSince"].append(client.inductionloop.getTimeSinceDetection("loop"))
        seen["loopIDs"] += client.inductionloop.getLastStepVehicleIDs("loop")
        if simulation.getTime() % 90 == 1 and 90 < simulation.getTime() < 400:
            for getter in ("VehicleNumber", "MeanSpeed", "Occupancy"):
                for domain, name in ((client.inductionloop, "loop"), (client.lanearea, "area")):
                    value = getattr(domain, "getLastInterval" + getter)(name)
                    seen[f"{name}Interval{getter}"].append(value)
        for name in client.edge.getLastStepVehicleIDs("e3"):
            for getter in ("Departure", "Distance", "TimeLoss", "AccumulatedWaitingTime"):
                seen[getter].append(getattr(vehicle, "get" + getter)(name))
            route = vehicle.getRouteID(name), vehicle.getRoute(name), vehicle.getRouteIndex(name)
            seen["routes"].append(route)
    return seen


@pytest.fixture(scope="module")
def in_plain_sumo(street):
    with running(street, client=plain_traci) as client:
        return signal_script(client)


def test_without_macro_edges_every_answer_is_sumos(street, in_plain_sumo):
    with running(street, "--macro", "none"):
        assert signal_script(traci) == in_plain_sumo


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
def test_a_script_sees_macro_roads_as_it_sees_sumos(street, in_plain_sumo, backend):
    with running(street, *MIDDLE, "--backend", backend):
        seen = signal_script(traci)
        assert level("e1") == level("e2") == "macro"
    for key, expected in in_plain_sumo.items():
        if key in ("Loaded", "Departed", "Arrived"):
            assert seen[key] == expected
        elif key in ("routes", "loopIDs"):
            assert set(seen[key]) == set(expected)
        else:
            margin = 0.02 if key in ("Departure", "Distance") else 0.2
            assert np.mean(seen[key]) == pytest.approx(np.mean(expected), rel=margin), key


def test_a_vehicle_reports_one_continuous_trip(street):
    with running(street, *MIDDLE):
        traci.trafficlight.setRedYellowGreenState("n2", "G")
        for time in range(1, 130):
            traci.simulationStep()
            vehicle = traci.vehicle
            x, _ = vehicle.getPosition("f.0")
            assert vehicle.getDistance("f.0") == pytest.approx(x - 5.1, abs=1)
            assert vehicle.getDistance("f.0") == pytest.approx(15 * (time - 1), abs=16)
            assert vehicle.getTimeLoss("f.0") < 1.5
            assert (vehicle.getDeparture("f.0"), vehicle.getAngle("f.0")) == (0, 90)
            assert (vehicle.getLength("f.0"), vehicle.getAllowedSpeed("f.0")) == (5, 15)
            if (edge := vehicle.getRoadID("f.0"))[0] != ":":
                assert vehicle.getRoute("f.0")[vehicle.getRouteIndex("f.0")] == edge
                assert "f.0" in traci.lane.getLastStepVehicleIDs(vehicle.getLaneID("f.0"))
        assert level("e1") == "macro"


def test_steps_to_a_time_gather_their_events_and_call_listeners(street):
    class Listener(traci.StepListener):
        calls = cleaned = 0

        def step(self, t):
            self.calls += 1
            return True

        def cleanUp(self):
            self.cleaned += 1

    with running(street, "--macro", "all"):
        traci.addStepListener(listener := Listener())
        traci.simulationStep(48)
        assert traci.simulation.getDepartedIDList() == tuple(f"f.{n}" for n in range(10))
        traci.simulation.step()
        assert (traci.simulation.getTime(), traci.simulation.getDepartedNumber()) == (49, 0)
        assert traci.simulation.getParameter("", "stats.vehicles.running") == "10"
    assert (listener.calls, listener.cleaned) == (2, 1)


def test_subscriptions_follow_vehicles_through_hand_overs(street):
    steps = Counter()
    with running(street, *MIDDLE):
        traci.simulation.subscribe([tc.VAR_DEPARTED_VEHICLES_IDS, tc.VAR_TIME])
        traci.edge.subscribe("e1")
        traci.junction.subscribeContext("n2", tc.CMD_GET_VEHICLE_VARIABLE, 200, [tc.VAR_POSITION])
        traci.junction.subscribeContext("n4", tc.CMD_GET_EDGE_VARIABLE, 50, [tc.VAR_NAME])
        for _ in range(250):
            traci.simulationStep()
            for name in traci.simulation.getSubscriptionResults()[tc.VAR_DEPARTED_VEHICLES_IDS]:
                traci.vehicle.subscribe(name, [tc.VAR_SPEED, tc.VAR_ROAD_ID])
            results = traci.vehicle.getAllSubscriptionResults()
            assert sorted(results) == list(traci.vehicle.getIDList())
            on_e1 = sum(values[tc.VAR_ROAD_ID] == "e1" for values in results.values())
            assert traci.edge.getSubscriptionResults("e1") == {tc.LAST_STEP_VEHICLE_NUMBER: on_e1}
            points = {name: traci.vehicle.getPosition(name) for name in results}
            near = {n: p for n, p in points.items() if np.hypot(p[0] - 1000, p[1]) <= 200}
            context = traci.junction.getContextSubscriptionResults("n2")
            assert {name: values[tc.VAR_POSITION] for name, values in context.items()} == near
            steps.update(near.keys())
        assert list(traci.junction.getContextSubscriptionResults("n4")) == ["e3"]
        assert level("e1") == "macro"
    assert steps["f.0"] >= 26  # 400 m at 15 m/s


def test_a_filtered_context_holds_the_leader_and_the_follower(street):
    with running(street, *MIDDLE):
        traci.simulationStep(55)
        traci.vehicle.subscribeContext("f.2", tc.CMD_GET_VEHICLE_VARIABLE, 300, [tc.VAR_SPEED])
        assert len(traci.vehicle.getContextSubscriptionResults("f.2")) > 4
        traci.vehicle.addSubscriptionFilterLeadFollow([0])
        traci.simulationStep()
        assert set(traci.vehicle.getContextSubscriptionResults("f.2")) - {"f.2"} == {"f.1", "f.3"}
        traci.vehicle.remove("f.2")
        traci.simulationStep()
        assert traci.vehicle.getAllContextSubscriptionResults() == {}


def test_a_speed_limit_reaches_the_continuum(street):
    with running(street, *MIDDLE):
        traci.edge.setMaxSpeed("e2", 6)
        traci.simulationStep(200)
        assert traci.edge.getLastStepMeanSpeed("e2") == pytest.approx(6, rel=0.1)
        assert level("e2") == "macro"


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
def test_a_new_signal_program_reaches_the_continuum(street, backend):
    lights = traci.trafficlight
    logic = lights.Logic("mine", 0, 0, [lights.Phase(150, "r"), lights.Phase(50, state="G")])
    with running(street, *MIDDLE, "--backend", backend):
        traci.simulationStep(10)
        lights.setProgramLogic("n2", logic)
        traci.simulationStep(150)
        assert traci.edge.getLastStepVehicleNumber("e2") == 0
        assert traci.vehicle.getWaitingTime(vehID="f.0") == pytest.approx(150 - 68, abs=5)
        lights.setPhase("n2", np.int64(1))
        traci.simulationStep(158)
        assert traci.edge.getLastStepVehicleNumber("e2") >= 2


def test_neighbours_signals_and_emissions_are_answered_without_a_switch(street):
    def read():
        traci.simulationStep(50)
        vehicle = traci.vehicle
        (signal,) = vehicle.getNextTLS("f.1")
        found = vehicle.getLeader("f.1"), vehicle.getFollower("f.1", 200), signal[::2]
        distance = vehicle.getDrivingDistance("f.1", "e2", 10)
        return (
            [name for name, _ in found],
            [*(metres for _, metres in found), distance],
            vehicle.getCO2Emission("f.1"),
        )

    with running(street, "--macro", "none"):
        sumos = read()
    with running(street, *MIDDLE):
        names, metres, emitted = read()
        assert level("e1") == "macro"
    assert (names, metres) == (sumos[0], pytest.approx(sumos[1], abs=8))
    assert emitted == pytest.approx(sumos[2], rel=0.05)


def test_a_reading_that_needs_sumo_turns_its_place_micro_and_says_so(street, capsys):
    with running(street, *MIDDLE):
        traci.simulationStep(50)
        assert traci.vehicle.getBestLanes("f.1")[0][0] == "e1_0"
        assert "vehicle.getBestLanes" in capsys.readouterr().err
        assert (level("e1"), level("e2")) == ("micro", "macro")
        traci.simulationStep(115)
        assert level("e1") == "macro"


def test_labelled_simulations_run_side_by_side(street):
    for label, macro in (("one", "all"), ("two", "none")):
        traci.start(["sumo", "-c", street, "--macro", macro], label=label)
    one, two = traci.getConnection("one"), traci.getConnection("two")
    try:
        with pytest.raises(TraCIException, match="already active"):
            traci.start(["sumo", "-c", street], label="one")
        one.simulationStep(21)
        traci.simulationStep(41)
        assert (one.vehicle.getIDCount(), two.vehicle.getIDCount()) == (5, 9)
        traci.switch("one")
        traci.load(["-c", street, "--macro", "e1", "--begin", "100"])
        assert (traci.getLabel(), one.simulation.getTime()) == ("one", 100)
    finally:
        one.close()
        two.close()
    with pytest.raises(FatalTraCIError, match="Not connected"):
        traci.vehicle.getIDList()


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
def test_refusals_are_tracis_exception_and_say_what_to_do(street, backend):
    assert TraCIException is traci.TraCIException is plain_traci.TraCIException
    with pytest.raises(FatalTraCIError, match="no edge 'e9'"):
        traci.start(["sumo", "-c", street, "--focus", "e9"])
    with running(street, *MIDDLE, "--backend", backend):
        traci.simulationStep(50)
        for call, message in [
            (lambda: traci.vehicle.getSpeed("nobody"), "not known"),
            (lambda: traci.vehicle.subscribe("nobody"), "not known"),
            (lambda: traci.lane.getLastStepVehicleNumber("nowhere"), "not known"),
            (lambda: traci.vehicle.add("f.0", "r"), "already exists"),
            (lambda: traci.multientryexit.getLastStepVehicleIDs("zone"), "e0,e1,e2 in --focus"),
            (lambda: traci.simulation.saveState("nowhere/state.xml"), "there is no folder"),
            (lambda: traci.simulation.loadState(str(street)), "not a saved state"),
            (traci.executeMove, "call simulationStep"),
        ]:
            with pytest.raises(TraCIException, match=message):
                call()
        traci.simulationStep()


@pytest.mark.filterwarnings("ignore:Call to deprecated")
def test_every_getter_answers_for_a_macro_vehicle_edge_and_lane(tmp_path):
    """Whatever takes only an id gives what plain SUMO's client gives, in type if not in value."""

    def kinds(client):
        client.trafficlight.setRedYellowGreenState("n2", "r")  # keeps f.1 on e1
        client.simulationStep(50)
        found = {}
        objects = {"inductionloop": "loop", "lanearea": "area", "lane": "e1_0", "edge": "e1"}
        for domain, name in [*objects.items(), ("vehicle", "f.1")]:
            for method in dir(getattr(plain_traci, domain)):
                if method.startswith(("get", "is")) and not re.search("Subscription|Taxi", method):
                    if client is traci and level("e1") == "micro":
                        traci.simulationStep(traci.simulation.getTime() + 61)
                        assert level("e1") == "macro"
                    try:
                        answer = getattr(getattr(client, domain), method)(name)
                    except (TypeError, TraCIException):
                        continue
                    found[domain, method] = type(tuple(answer) if type(answer) is list else answer)
        return found

    config = roads.road(tmp_path, PIECES, STREAM.replace("400", "10"), additional=DETECTORS)
    with running(config, client=plain_traci):
        expected = kinds(plain_traci)
    with running(config, *MIDDLE, "--time-to-teleport", -1):
        assert len(expected) > 150 and expected.items() <= kinds(traci).items()


def test_outputs_are_written_if_a_script_forgets_to_close(street, tmp_path):
    command = ["sumo", "-c", str(street), *MIDDLE, "--tripinfo-output", str(tmp_path / "t.xml")]
    script = f"import hybrid.traci as traci; traci.start({command}); traci.simulationStep(900)"
    subprocess.run([sys.executable, "-c", script], check=True)
    assert len(ET.parse(tmp_path / "t.xml").getroot()) == 80
