"""The server against plain SUMO: the stock client asks both, and the bytes must be the same."""

import inspect
from contextlib import contextmanager

import pytest
from roads import build, flow
from served import server, stock

from hybrid.micro.protocol import TEMPLATES, TraCIException, commands_of, constants as tc

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

NODES = {"w": (0, 0), "c": (300, 0, "traffic_light"), "e": (600, 0), "n": (300, 300)}
NODES |= {"s": (300, -300), "x": (0, 200), "y": (99, 200, "rail_signal"), "z": (200, 200)}
EDGES = {"wc": ("w", "c", 2, 14), "ce": ("c", "e", 2, 14), "nc": ("n", "c", 1, 14)}
EDGES |= {"cs": ("c", "s", 1, 14)}
EDGES |= {name: (*name, 1, 14, 'allow="rail"') for name in ("xy", "yz")}
ADDITIONAL = """
<route id="r" edges="wc ce"/><route id="down" edges="cs"/><vType id="car"/>
<busStop id="x" lane="ce_0" startPos="50" endPos="80"/>
<parkingArea id="x" lane="ce_0" startPos="100" endPos="130" roadsideCapacity="2"/>
<chargingStation id="x" lane="ce_0" startPos="150" endPos="170"/>
<overheadWireSegment id="x" lane="cs_0" startPos="0" endPos="50"/>
<inductionLoop id="x" lane="wc_0" pos="250" period="10" file="NUL"/>
<laneAreaDetector id="x" lane="wc_0" pos="10" length="250" period="10" file="NUL"/>
<entryExitDetector id="x" period="10" file="NUL">
<detEntry lane="nc_0" pos="10"/><detExit lane="nc_0" pos="20"/></entryExitDetector>
<calibrator id="x" edge="cs" pos="99">
<flow begin="0" end="99" speed="14" route="down"/></calibrator>
<routeProbe id="x" edge="nc" period="999" file="NUL"/><edgeData id="x" file="NUL"/>
<rerouter id="x" edges="cs"/><variableSpeedSign id="x" lanes="cs_0"/>
<railSignalConstraints id="y"><predecessor tripId="a" tl="y" foes="b"><param key="k" value="1"/>
</predecessor></railSignalConstraints>
<poi id="x" x="5" y="5"/><poly id="x" shape="0,300 99,300 99,399"/>
"""
DEMAND = f"""
<vehicle id="v" route="r" depart="0"><stop busStop="x" duration="9"/></vehicle>
<person id="p" depart="0"><walk edges="wc ce"/></person>
<person id="q" depart="0"><ride from="wc" to="ce" lines="taxi"/></person>
{flow("f", "wc ce", 2400, end=99)}{flow("g", "nc cs", 1200, end=99)}
<vehicle id="taxi" route="r" depart="1"><param key="has.taxi.device" value="true"/></vehicle>
"""
OBJECTS = {"edge": "wc", "lane": "wc_0", "junction": "c", "trafficlight": "c", "person": "p"}
OBJECTS |= {"route": "r", "vehicle": "v", "vehicletype": "car"}
ARGUMENTS = {
    **dict.fromkeys(("edgeID", "edgeID2", "toEdge"), "ce"),
    **dict.fromkeys(("edgeID1", "fromEdge"), "wc"),
    **dict.fromkeys(("direction", "mode"), 1),
    **dict.fromkeys(("index", "linkIndex", "nextStopIndex"), 0),
    "laneID": "wc_0",
    "toLaneID": "ce_0",
    "key": "k",
    "param": "duration",
    "attr": "entered",
    "option": "step-length",
    "stopID": "x",
    "personIDs": ["q"],
}
ASKING = ("get", "is", "find", "convert", "could", "wants")


@pytest.fixture(scope="module")
def config(tmp_path_factory):
    folder, more = tmp_path_factory.mktemp("cross"), {"device.taxi.dispatch-algorithm": "traci"}
    return build(folder, NODES, EDGES, DEMAND, additional=ADDITIONAL, **more)


@contextmanager
def both(config, *options):
    with server("-c", config, plain=True) as sumo, server("-c", config, *options) as ours:
        clients = stock(*sumo), stock(*ours)
        yield clients
        for client in clients:
            client.close()
        assert ours[0].returncode == 0


@pytest.fixture(scope="module")
def shared(config):
    with both(config, "--macro", "none") as clients:
        yield clients


@pytest.fixture
def clients(shared, config):
    for client, options in zip(shared, ([], ["--macro", "none"]), strict=True):
        client.load(["-c", str(config), *options])
        client.simulationStep(25.0)
    return shared


def ask(client, domain, method, *arguments):
    try:
        getattr(getattr(client, domain), method)(*arguments)
    except TraCIException:
        return "refused"
    return client.last_answer


def getters():
    # To SUMO's own server, the vehicle that a search for a route makes up counts as loaded.
    return sorted(all_getters(), key=lambda call: call[1].startswith("find"))


def all_getters():
    for domain, template in TEMPLATES.items():
        for method in dir(template):
            if method.startswith(ASKING) and "Subscription" not in method:
                parameters = inspect.signature(getattr(template, method)).parameters.values()
                names = [one.name for one in parameters if one.default is one.empty]
                arguments = [ARGUMENTS.get(name, 9.0) for name in names]
                if names and (domain != "simulation" or "Parameter" in method):
                    arguments[0] = OBJECTS.get(domain, "x")
                yield domain, method, *arguments


def differences(clients, calls):
    answers = ((call, *(ask(client, *call) for client in clients)) for call in calls)
    return [(call, sumos, ours) for call, sumos, ours in answers if sumos != ours]


def test_every_getter_gives_sumos_bytes(clients):
    calls = getters()
    more = [("trafficlight", "getConstraints", "y"), ("trafficlight", "getConstraintsByFoe", "y")]
    more += [("junction", "getPosition", "c", True), ("vehicle", "getSpeed", "nobody")]
    more += [("simulation", "getDistance2D", 0, 300, 500, 300, False, True)]
    more += [("vehicle", "getNeighbors", "f.3", mode) for mode in range(4)]
    more += [("vehicle", method, "f.3") for method in ("getLeader", "getFollower")]
    more += [("vehicle", "getJunctionFoes", "v", 300), ("inductionloop", "getVehicleData", "x")]
    crashes = []
    for _ in range(3):
        assert differences(clients, more + calls) == []
        for client in clients:
            names = client.lane.getLastStepVehicleIDs("nc_0")
            client.vehicle.moveTo(names[0], "nc_0", client.vehicle.getLanePosition(names[1]) - 1)
            for name in names[:2]:
                client.vehicle.setSpeedMode(name, 0)
                client.vehicle.setSpeed(name, 0)
            client.simulationStep()
        crashes += clients[0].simulation.getCollisions()
    assert crashes and sum(ask(clients[0], *call) != "refused" for call in calls) > 480


def test_a_hybrid_answers_with_sumos_types(config):
    def kind(client, call):
        answer = ask(client, *call)
        start = 7 + (7 if answer[7] else 11)  # after the status and the head of the response
        return answer[start + answer[start - 1]]

    with both(config, "--macro", "all") as clients:
        for time in (1.0, 25.0):
            for client in clients:
                client.simulationStep(time)
            calls = [call for call in getters() if call[0] != "vehicle"]
            calls += [
                (*call[:2], "f.1", *call[3:]) for call in getters() if call[::2] == ("vehicle", "v")
            ]
            calls = [call for call in calls if len(call) < 4 and "Taxi" not in call[1]]
            calls = [c for c in calls if all(ask(client, *c) != "refused" for client in clients)]
            assert len(calls) > 300
            assert [call for call in calls if len({kind(one, call) for one in clients}) > 1] == []


def test_a_subscription_that_is_refused_later_fails_only_that_step(config):
    with server("-c", config, "--macro", "all") as served:
        client = stock(*served)
        asked = {tc.VAR_PARAMETER: ("s", "device.tripinfo.count")}
        client.simulation.subscribe([tc.VAR_PARAMETER], parameters=asked)
        with pytest.raises(TraCIException, match="tripinfo-output"):
            client.simulationStep(25.0)
        assert client.simulation.getTime() == 25
        client.vehicle.getBestLanes("f.1")
        client.close()
        assert "vehicle.getBestLanes needs SUMO's own vehicles" in served[0].messages()
        assert served[0].returncode == 0


def simple_setters():
    values = {"d": 3.0, "i": 1, "c": (1, 2, 3, 4), "tss": ("k", "é")}
    for domain in TEMPLATES.keys() - {"gui", "meandata", "simulation"}:
        for method, _, layout in commands_of(domain, "set").values():
            if layout in values:
                given = values[layout] if layout == "tss" else [values[layout]]
                yield domain, method, OBJECTS.get(domain, "x"), *given


def test_setters_do_what_sumos_do(clients):
    lights, stage = TEMPLATES["trafficlight"], TEMPLATES["simulation"].walkingStage(["ce"], 9.0)
    state = clients[0].trafficlight.getRedYellowGreenState("c")
    phases = [lights.Phase(9, state, 5, 20, (1,), "one"), lights.Phase(4, "r" * len(state))]
    calls = [
        ("trafficlight", "setProgramLogic", "c", lights.Logic("new", 0, 0, phases, {"a": "b"})),
        ("edge", "adaptTraveltime", "wc", 7.0),
        ("edge", "setEffort", "wc", 7.0, 0.0, 99.0),
        ("lane", "setDisallowed", "wc_0", ["truck"]),
        ("lane", "setChangePermissions", "wc_0", ["bus"], 1),
        ("route", "add", "new", ["nc", "cs"]),
        ("vehicletype", "copy", "car", "van"),
        ("vehicletype", "setActionStepLength", "van", 2.0, False),
        ("vehicle", "add", "new", "new", "van", "now", "best", "50", "max"),
        ("vehicle", "setStop", "v", "ce", 200.0, 0, 5.0),
        ("vehicle", "insertStop", "v", 1, "ce", 140.0, 0, 6.0),
        ("vehicle", "replaceStop", "v", 2, "ce", 220.0, 0, 7.0),
        ("vehicle", "setStopParameter", "v", 1, "own", "1", True),
        ("vehicle", "setAdaptedTraveltime", "v", "ce", 5.0, 0.0, 99.0),
        ("vehicle", "setEffort", "v", "ce", 5.0),
        ("vehicle", "rerouteTraveltime", "v"),
        ("vehicle", "rerouteTraveltime", "f.1", False),
        ("vehicle", "getRoutingMode", "f.1"),
        ("vehicle", "setRoutingMode", "f.1", tc.ROUTING_MODE_AGGREGATED_CUSTOM),
        ("vehicle", "getRoutingMode", "f.1"),
        ("vehicle", "changeLane", "f.2", 0, 5.0),
        ("vehicle", "changeLaneRelative", "f.3", 1, 5.0),
        ("vehicle", "slowDown", "f.4", 2.0, 3.0),
        ("vehicle", "openGap", "f.5", 2.0, 9.0, 5.0, 1.0, 2.0, "f.1"),
        ("vehicle", "setPreviousSpeed", "f.6", 3.0),
        ("vehicle", "moveTo", "g.0", "cs_0", 20.0),
        ("vehicle", "moveToXY", "g.1", "", 0, 298.0, 200.0),
        ("vehicle", "highlight", "v", (1, 2, 3), 4.0, 99, 5.0),
        ("vehicle", "updateBestLanes", "v"),
        ("vehicle", "remove", "f.0"),
        ("person", "add", "new", "wc", 5.0),
        ("person", "appendWalkingStage", "new", ["wc"], 99.0),
        ("person", "appendWaitingStage", "new", 5.0),
        ("person", "appendDrivingStage", "new", "ce", "bus"),
        ("person", "appendStage", "p", stage),
        ("person", "replaceStage", "p", 1, stage),
        *(("person", "getStage", "new", index) for index in range(3)),
        ("poi", "add", "new", 1.0, 2.0, (1, 2, 3), "shop", 4),
        ("poi", "setPosition", "x", 3.0, 4.0),
        ("polygon", "add", "new", [(n, n % 7) for n in range(300)], (1, 2, 3), True, "park", 2),
        ("polygon", "addDynamics", "x", "v", (0.0, 9.0), (0.0, 99.0), True, False),
        *(("polygon", method, "new") for method in ("getShape", "getFilled", "getType")),
        ("calibrator", "setFlow", "x", 100.0, 200.0, 60.0, 9.0, "car", "new"),
        ("simulation", "setScale", 1.0),
        ("simulation", "clearPending", "r"),
    ]
    assert [
        call for call in calls if len({ask(one, *call) for one in clients} | {"refused"}) != 2
    ] == []
    # SUMO's server lacks a few setters that libsumo has, such as a person's acceleration.
    taken = [call for call in sorted(simple_setters()) if ask(clients[0], *call) != "refused"]
    assert len(taken) > 80 and [call for call in taken if ask(clients[1], *call) == "refused"] == []
    for client in clients:
        client.simulationStep(30.0)
    names = clients[0].vehicle.getIDList()
    assert differences(clients, [*(("vehicle", "getPosition", v) for v in names), *getters()]) == []


def test_subscriptions_and_filters_give_sumos_results(clients):
    def subscribe(client):
        vehicle, cars = client.vehicle, tc.CMD_GET_VEHICLE_VARIABLE
        client.simulation.subscribe([tc.VAR_TIME, tc.VAR_DEPARTED_VEHICLES_IDS])
        client.lane.subscribe("wc_0", [tc.LAST_STEP_VEHICLE_ID_LIST, tc.VAR_SHAPE], 27, 31)
        client.junction.subscribeContext("c", cars, 80, [tc.VAR_SPEED, tc.VAR_COLOR])
        client.junction.subscribeContext("c", tc.CMD_GET_LANE_VARIABLE, 30, [tc.VAR_LENGTH])
        client.edge.subscribeContext("nc", cars, 5, [tc.TRACI_ID_LIST])
        vehicle.subscribe("v", [tc.VAR_POSITION, tc.VAR_NEXT_TLS, tc.VAR_ROUTE_VALID])
        vehicle.subscribeLeader("f.4", 50.0)
        vehicle.subscribeParameterWithKey("taxi", "has.taxi.device")
        for name, method, *arguments in (
            ("f.2", "Lanes", [0, -1], True, 50.0, 40.0),
            ("f.3", "LeadFollow", [0]),
            ("f.4", "Turn", 90.0, 90.0),
            ("f.5", "FieldOfVision", 90.0),
            ("f.6", "VClass", ["taxi"]),
        ):
            vehicle.subscribeContext(name, cars, 99, [tc.VAR_LANEPOSITION])
            getattr(vehicle, f"addSubscriptionFilter{method}")(*arguments)

    def results(client):
        domains = [getattr(client, name) for name in TEMPLATES]
        return [
            (d.getAllSubscriptionResults(), d.getAllContextSubscriptionResults()) for d in domains
        ]

    for client in clients:
        subscribe(client)
    for time in (0.0, 26.0, 0.0, 0.0, 33.0, 60.0, 90.0, 150.0):
        for client in clients:
            client.simulationStep(time)
        assert results(clients[1]) == results(clients[0]), time
