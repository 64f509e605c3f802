"""A saved state holds both levels, for the hybrid and for plain SUMO."""

import json
import xml.etree.ElementTree as ET
from collections import Counter

import pytest
import traci as stock_traci
from commands import COMMAND
from pytest import approx
from roads import flow, hybrid, plain, road, shipped, start
from sumo_outputs import FLOOD, LIGHT, Outputs, steady_road

from hybrid import traci
from hybrid.errors import HybridError
from hybrid.scenario.options import run_tool

LEVELS = [("--macro", "all"), ("--focus", "e2"), ("--focus", "e0,e3")]
BUSES = (
    '<vType id="bus" vClass="bus"/><flow id="bus" type="bus" end="400" period="50">'
    '<route edges="e0 e1 e2 e3"/><stop lane="e2_0" endPos="200" duration="10"/></flow>'
)


@pytest.fixture
def street(tmp_path):
    """More come than the signal lets through."""
    pieces = [(400, 1, 14), (400, 1, 14, "traffic_light"), (400, 1, 14), (400, 1, 14)]
    demand = (
        '<flow id="f" end="400" period="3" departSpeed="max" color="red" arrivalPos="300">'
        '<route edges="e0 e1 e2 e3"/><param key="fleet" value="a--&lt;b"/></flow>'
    )
    return road(tmp_path, pieces, demand + BUSES, additional=LIGHT)


def saving(time, state):
    return "--save-state.times", time, "--save-state.files", state


def by_id(trips):
    return {trip["id"]: trip for trip in trips}


def time_of(trips):
    return sum(float(trip["duration"]) + float(trip["departDelay"]) for trip in trips)


@pytest.mark.parametrize("levels", LEVELS)
def test_trips_take_as_long_after_a_resume(street, levels):
    """Over seeds, as one car more or less in a green shifts everybody behind it."""
    state, losses, times = street.with_name("state.xml"), Counter(), Counter()
    for seed in (f"--seed={number}" for number in range(1, 9)):
        whole, load = hybrid(street, *levels, seed, *saving(350, state)), f"--load-state={state}"
        driving = {t["id"] for t in whole.trips if float(t["depart"]) < 350 <= float(t["arrival"])}
        resumed = {"ours": hybrid(street, *levels, seed, load), "sumo": plain(street, seed, load)}
        for name, run in (resumed | {"whole": whole}).items():
            losses[name] += sum(float(t["timeLoss"]) for t in run.trips if t["id"] in driving)
            times[name] += time_of(t for t in run.trips if float(t["arrival"]) >= 350)
    assert times["ours"] == approx(times["whole"], rel=0.03)
    assert times["sumo"] == approx(times["whole"], rel=0.08)
    assert [losses["ours"], losses["sumo"]] == approx([losses["whole"]] * 2, rel=0.05)


@pytest.mark.parametrize("levels", LEVELS)
def test_a_resumed_run_ends_like_the_unbroken_one(street, levels):
    state = street.with_name("state.xml.gz")
    whole = hybrid(street, *levels, *saving(350, state))
    assert whole.trips == hybrid(street, *levels, "--demand=sumo").trips
    later = by_id(trip for trip in whole.trips if float(trip["arrival"]) >= 350)
    for resumed in (
        hybrid(street, *levels, "--load-state", state),
        plain(street, "--load-state", state),
    ):
        trips = by_id(resumed.trips)
        assert trips.keys() == later.keys() and not resumed.incidents
        assert (
            resumed.statistics.find("vehicles").attrib == whole.statistics.find("vehicles").attrib
        )
        for name, trip in trips.items():
            assert float(trip["routeLength"]) == approx(float(later[name]["routeLength"]), abs=3)
            if float(trip["depart"]) < 350:
                for key in ("depart", "departLane", "departPos", "departSpeed", "departDelay"):
                    assert trip[key] == later[name][key]
        for name in list(later)[:8]:  # these have the signal behind them
            assert float(trips[name]["waitingTime"]) == approx(
                float(later[name]["waitingTime"]), abs=0.02
            )
            assert trips[name]["waitingCount"] == later[name]["waitingCount"] != "0"


def test_a_state_keeps_routes_colours_and_parameters(street):
    state = street.with_name("state.xml")
    hybrid(
        street,
        "--focus",
        "e1",
        *saving(200, state),
        "--end",
        201,
        "--vehroute-output",
        street.with_name("a.xml"),
    )
    assert "hybrid|" not in state.read_text() and "sumo-hybrid#" not in state.read_text()
    for macro in (None, "all"):
        options = (
            "--load-state",
            state,
            "--vehroute-output={}/routes.xml",
            "--vehroute-output.exit-times",
        )
        cars = [
            one
            for one in Outputs(street, macro, *options).root("routes")
            if one.get("id")[0] == "f"
        ]
        assert len(cars) > 100
        for car in cars:
            route = car.find("route")
            assert (car.get("color"), route.get("edges")) == ("red", "e0 e1 e2 e3")
            assert len(route.get("exitTimes").split()) == 4
            if float(car.get("depart")) < 200:  # SUMO's states lose the parameters of flows
                assert car.find("param").get("value") == "a--<b"


def test_those_who_wait_to_depart_go_on_waiting_and_the_totals_go_on(tmp_path):
    config, state = steady_road(tmp_path, FLOOD), tmp_path / "state.xml"
    whole = Outputs(config, "all", "--summary-output={}/summary.xml", *saving(250, state))
    state = whole.path("state.xml")
    resumed = Outputs(config, "all", "--summary-output={}/summary.xml", "--load-state", state)
    steps = resumed.all("summary", "step")
    expected = whole.all("summary", "step", time="250.00")[0]
    assert int(expected["waiting"]) > 50 and steps[0]["time"] == "250.00"
    for key in ("loaded", "inserted", "waiting", "arrived", "meanWaitingTime", "meanTravelTime"):
        assert float(steps[0][key]) == approx(float(expected[key]), abs=1)
    assert steps[-1]["arrived"] == "200"


def test_a_lane_that_is_too_short_for_its_vehicles_loses_none(tmp_path):
    pieces = [(300, 1, 14), (3, 1, 14), (3, 1, 14), (9, 1, 14, "traffic_light"), (200, 1, 14)]
    light = LIGHT.replace("n2", "n4")
    config = road(tmp_path, pieces, flow("f", "e0 e1 e2 e3 e4", 1500, 100), additional=light)
    options = "--save-state.period", 17, "--save-state.prefix", tmp_path / "s", "--save-state.rng"
    whole = hybrid(config, "--macro", "all", *options)
    for time in (34, 51, 68, 102):
        later = {trip["id"] for trip in whole.trips if float(trip["arrival"]) >= time}
        state = "--load-state", tmp_path / f"s_{time}.00.xml.gz"
        for resumed in (plain(config, *state), hybrid(config, "--macro", "all", *state)):
            assert by_id(resumed.arrived).keys() == later
            assert "collisions" not in resumed.incidents


def test_those_at_whom_sumo_had_stopped_reading_are_not_lost(tmp_path):
    demand = "".join(
        f'<vehicle id="{time}-{n}" depart="{time}"><route edges="e0"/></vehicle>'
        for time in range(0, 600, 30)
        for n in range(3)
    )
    config, state = steady_road(tmp_path, demand), tmp_path / "state.xml"
    hybrid(config, "--macro", "all", *saving(20, state))
    for resumed in (
        plain(config, "--load-state", state),
        hybrid(config, "--macro=all", "--load-state", state),
    ):
        assert len(resumed.arrived) == 60
        assert resumed.statistics.find("vehicles").get("loaded") == "60"


def test_the_files_are_named_as_by_sumo(street):
    options = "--save-state.period=20", "--save-state.period.keep=2", "--save-state.times=15,33"
    options += "--end=70", "--human-readable-time", "--save-state.suffix=.xml"
    names = []
    for folder in (street.parent / "sumo", street.parent / "ours"):
        folder.mkdir()
        words = *options, f"--save-state.prefix={folder}/state"
        if names:
            with start(street, "--macro", "all", *words) as run:
                while not run.is_over:
                    run.step()
        else:
            run_tool("sumo", ["-c", str(street), *words])
        names.append(sorted(file.name for file in folder.iterdir()))
    assert names[0] == names[1] and len(names[0]) == 4


def test_a_time_at_which_no_step_begins_is_named(street, capsys):
    state = street.with_name("state.xml")
    hybrid(street, "--macro", "all", "--end", 9, *saving(4.5, state))
    assert "no step began at 4.50" in capsys.readouterr().err and not state.exists()


def test_a_run_that_chooses_its_levels_resumes_with_the_saved_ones(street):
    state = street.with_name("state.xml")
    hybrid(street, "--focus", "e0", *saving(100, state), "--end", 101)
    with start(street, "--load-state", state) as run:
        assert run.coordinator.sections.macro.tolist() == [False, True, True, True]
        assert run.coordinator.counts().macro > 5


def test_a_state_of_the_first_format_loads_and_bad_ones_are_refused(street, tmp_path):
    state = street.with_name("state.xml")
    hybrid(street, "--macro", "all", *saving(50, state), "--end", 51)
    text = state.read_text()
    assert json.loads(text.split("sumo-hybrid state ")[1].split("-->")[0])["format"] == 1
    with pytest.raises(HybridError, match="saved on another net"):
        start(shipped("town"), "--macro", "all", "--load-state", state)
    for broken, message in [
        (text.replace('"format": 1', '"format": 2'), "line 3: its format is 2.*upgrade"),
        (text.replace('"macro"', "macro"), "line 3: the comment of sumo-hybrid is damaged"),
        (text[: len(text) // 2], "not valid XML"),
        ("<routes/>", "not a saved state"),
    ]:
        state.write_text(broken)
        with pytest.raises(HybridError, match=message):
            start(street, "--macro", "all", "--load-state", state)
    with pytest.raises(HybridError, match="it is also an input"):
        start(street, "--macro", "all", *saving(5, tmp_path / "routes.xml"))


@pytest.mark.parametrize("client", [traci, stock_traci])
def test_a_script_returns_to_its_state(street, client):
    state, trips = street.with_name("state.xml"), street.with_name("trips.xml")
    program = COMMAND if client is stock_traci else ["sumo"]
    client.start(
        [*program, "-c", str(street), "--focus", "e0", "--tripinfo-output", str(trips), "-W"]
    )
    lights = client.trafficlight
    phases = [lights.Phase(40, "G"), lights.Phase(25, "r")]
    lights.setProgramLogic("n2", lights.Logic("own", 0, 0, phases))
    client.lane.setMaxSpeed("e3_0", 9)

    def look():
        names = client.vehicle.getIDList()
        trips = [(client.vehicle.getDeparture(n), client.vehicle.getRoute(n)) for n in names]
        signal = lights.getProgram("n2"), lights.getPhase("n2"), lights.getNextSwitch("n2")
        return client.simulation.getTime(), names, trips, signal, client.lane.getMaxSpeed("e3_0")

    try:
        client.simulationStep(180.0)
        saved, distances = look(), list(map(client.vehicle.getDistance, client.vehicle.getIDList()))
        client.simulation.saveState(str(state))
        for _ in range(2):
            client.simulationStep(260.0)
            client.simulation.loadState(str(state))
            assert look() == saved
            assert list(map(client.vehicle.getDistance, saved[1])) == approx(distances, abs=1)
    finally:
        client.close()
    first, second, third = (
        [float(trip.get("arrival")) for trip in ET.parse(street.with_name(name)).iter("tripinfo")]
        for name in ("trips.xml", "trips-2.xml", "trips-3.xml")
    )
    assert min(first) < 180 <= min(second) and not third


def test_the_output_prefix_reaches_our_own_outputs(street):
    names = {"hybrid-output": "run.json", "field-output": "field.nc", "report": "page.html"}
    options = [f"--{option}={street.with_name(name)}" for option, name in names.items()]
    options.append(f"--tripinfo-output={street.with_name('trips.xml')}")  # named as SUMO would
    with start(street, "--macro=all", "--output-prefix=7.", "--output-suffix=_b", *options) as run:
        run.step()
    written = {file.name for file in street.parent.glob("7*")}
    assert written == {"7.run_b.json", "7.field_b.nc", "7.page_b.html", "7_b.trips.xml"}
