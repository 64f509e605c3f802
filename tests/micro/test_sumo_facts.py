"""The behaviour of SUMO that the coupling relies on."""

import pytest
from roads import road

from hybrid.micro.sumo import MOVE_NORMAL, REMOVE_VAPORIZED, Sumo


@pytest.fixture
def api(tmp_path):
    demand = (
        '<trip id="a" depart="0" from="e0" to="e1"/><trip id="b" depart="3" from="e0" to="e1"/>'
    )
    sumo = Sumo(["-c", str(road(tmp_path, [(400, 1, 14)] * 2, demand))], "libsumo", gui=False)
    sumo.api.simulationStep(6)
    sumo.api.route.add("rest", ["e1"])
    yield sumo.api
    sumo.close()


def put(api, name, pos, **more):
    api.vehicle.add(name, "rest", **more)
    api.vehicle.moveTo(name, "e1_0", pos, MOVE_NORMAL)


def test_a_hand_over_shows_as_an_arrival_and_a_departure_until_the_next_step(api):
    api.simulationStep()
    api.vehicle.remove("a", REMOVE_VAPORIZED)
    put(api, "a", 50)
    assert api.simulation.getArrivedIDList() == api.simulation.getDepartedIDList() == ("a",)
    api.simulationStep()
    assert api.simulation.getArrivedIDList() == api.simulation.getDepartedIDList() == ()


def test_move_to_checks_nothing(api):
    put(api, "x", 50)
    put(api, "y", 51)
    assert api.lane.getLastStepVehicleIDs("e1_0") == ("x", "y")


def test_move_to_forgets_the_arrival_position_until_the_route_is_set_again(api):
    put(api, "forgets", 60, arrivalPos="100")
    put(api, "restored", 30, arrivalPos="100")
    api.vehicle.setRouteID("restored", "rest")
    api.simulationStep(22)
    assert {"forgets", "restored"} & set(api.vehicle.getIDList()) == {"forgets"}


def test_a_route_can_be_removed_while_in_use(api):
    put(api, "x", 50)
    api.route.remove("rest")
    api.simulationStep()
    assert api.vehicle.getRoute("x") == ("e1",)


def test_one_devices_travel_time_holds_for_all(api):
    api.vehicle.setParameter("a", "device.rerouting.edge:e1", "500")
    api.simulationStep(10)
    assert float(api.vehicle.getParameter("b", "device.rerouting.edge:e1")) == pytest.approx(500)


def test_a_lane_keeps_the_size_that_a_vehicle_loses_on_it(api):
    api.vehicletype.copy("DEFAULT_VEHTYPE", "shrinking")
    api.vehicletype.setMinGap("shrinking", 102.5)
    put(api, "x", 50, typeID="shrinking")
    api.vehicletype.setMinGap("shrinking", 2.5)
    api.vehicletype.setLength("shrinking", 1)
    api.vehicle.remove("x", REMOVE_VAPORIZED)
    api.simulationStep()
    assert api.vehicle.getBestLanes("a")[0][2] == pytest.approx(104)
    assert api.lane.getLastStepOccupancy("e1_0") == pytest.approx(4 / api.lane.getLength("e1_0"))
