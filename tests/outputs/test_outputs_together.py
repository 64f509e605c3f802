"""What must hold across all outputs of a run."""

from hypothesis import example, given, settings, strategies as st
from pytest import approx
from roads import flow, road, shipped
from sumo_outputs import (
    EVERY_OUTPUT,
    FCD,
    FLOOD,
    MIXED,
    OPTION_OUTPUTS,
    ROUTE,
    TRIPINFO,
    VEHROUTE,
    Outputs,
    both,
    mean,
    numbers,
    steady_road,
    total,
)

from hybrid.scenario.options import run_tool


def test_ids_with_special_characters_stay_text_in_every_output(tmp_path):
    # SUMO refuses most of XML's special characters in ids, but not in parameters or detectors.
    vehicle = (
        f'<vehicle id="=é%s" depart="0">{ROUTE}<param key="k" value="&lt;&amp;&quot;"/></vehicle>'
    )
    additional = (
        '<inductionLoop id="l=é" lane="e1_0" pos="99" file="loops.xml"/>'
        '<edgeData id="a&amp;&lt;b&gt;&quot;" file="edges.xml"/>'
    )
    config = steady_road(tmp_path, vehicle, additional)
    ours = Outputs(config, MIXED, *EVERY_OUTPUT, "--fcd-output.params", "k")
    assert list(ours.by_id("tripinfo", "tripinfo")) == ["=é%s"]
    assert ours.all("vehroute", "param") == [{"key": "k", "value": '<&"'}]
    assert {(v["id"], v["k"]) for v in ours.all("fcd", "vehicle")} == {("=é%s", '<&"')}
    assert ours.by_id("loops", "interval")["l=é"]["nVehContrib"] == "1"
    assert list(ours.by_id("edges", "interval")) == ['a&<b>"']
    assert total(ours.all("edges", "edge"), "left") == 3


def test_a_device_stays_with_its_vehicle(tmp_path):
    shares = [f"--device.{name}.probability=0.5" for name in ("tripinfo", "vehroute", "fcd")]
    ours = Outputs(steady_road(tmp_path), MIXED, TRIPINFO, VEHROUTE, FCD, *shares)
    trips, routes = ours.all("tripinfo", "tripinfo"), ours.all("vehroute", "route")
    tracked = {point["id"] for point in ours.all("fcd", "vehicle")}
    assert all(4 <= len(some) <= 16 for some in (trips, routes, tracked))
    assert set(numbers(trips, "duration")) == {200}
    assert {route["edges"] for route in routes} == {"e0 e1 e2 e3"}
    assert len(ours.all("fcd", "vehicle")) == 200 * len(tracked)


def test_one_warning_names_all_that_is_not_whole(tmp_path, capsys):
    additional = (
        '<inductionLoop id="l" lane="e1_0" pos="99" nextEdges="e2" file="loops.xml"/>'
        '<instantInductionLoop id="i" lane="e1_0" pos="99" file="instant.xml"/>'
        '<edgeData id="e" type="harmonoise" file="edges.xml"/>'
        '<laneData id="l" withInternal="true" file="lanes.xml"/>'
    )
    config = steady_road(tmp_path, additional=additional, end=5)
    more = "--fcd-output.signals", "--vehroute-output.internal", "--link-output={}/links.xml"
    Outputs(config, "all", *EVERY_OUTPUT, *more)
    (warning,) = [line for line in capsys.readouterr().err.splitlines() if "micro part" in line]
    assert set(warning.rpartition(": ")[2].split(", ")) == {
        *("--link-output", "--fcd-output.signals", "<instantInductionLoop>"),
        *("--vehroute-output with --vehroute-output.internal", "<inductionLoop> with nextEdges"),
        *("<edgeData> of type harmonoise", "withInternal of <laneData>"),
    }


def test_both_backends_write_the_same_files(tmp_path):
    additional = (
        '<inductionLoop id="l" lane="e1_0" pos="419" file="d.xml"/>'
        '<laneAreaDetector id="a" lanes="e1_0 e2_0" pos="300" endPos="50" file="d.xml"/>'
    )
    config = steady_road(tmp_path, additional=additional, end=130, **{"duration-log.disable": "1"})
    options = *EVERY_OUTPUT, "--vehroute-output.exit-times", "--vehroute-output.write-unfinished"
    runs = [Outputs(config, MIXED, *options, "--backend", name) for name in ("libsumo", "traci")]
    for name in {*OPTION_OUTPUTS, "d"} - {"statistic"}:
        assert runs[0].path(f"{name}.xml").read_text() == runs[1].path(f"{name}.xml").read_text()


@settings(max_examples=6)
@example(lengths=[8, 8, 8], shares=[1.0, 0.0, 0.0], macro="all", step=1, switch=65)
@given(
    lengths=st.lists(st.sampled_from([8, 150, 450]), min_size=3, max_size=3),
    shares=st.lists(st.floats(0, 1), min_size=3, max_size=3),
    macro=st.sampled_from(["all", "e0,e1,e2", "e1,e2,e3", "e0,e2,e3"]),
    step=st.sampled_from([1, 0.5]),
    switch=st.integers(20, 90),
)
def test_all_outputs_agree_on_the_number_of_vehicles(
    tmp_path_factory, lengths, shares, macro, step, switch
):
    detectors = "".join(
        f'<inductionLoop id="e{n}" lane="e{n}_0" pos="{share * (length - 1):.1f}" period="17"'
        ' file="loops.xml"/>'
        for n, (length, share) in enumerate(zip(lengths, shares, strict=True), 1)
    )
    pieces = [(300, 1, 14), *((length, 1, 14) for length in lengths), (300, 1, 14)]
    demand = flow("f", "e0 e1 e2 e3 e4", 1200, end=60)
    config = road(tmp_path_factory.mktemp("road"), pieces, demand, additional=detectors)
    options = *EVERY_OUTPUT, "--edgedata-output={}/edges.xml", "--step-length", step
    ours = Outputs(config, macro, *options, switches={switch: "none", switch + 9: "all"})
    vehicles = ours.summary["vehicles"]["loaded"]
    assert len(ours.by_id("tripinfo", "tripinfo")) == vehicles
    assert len(ours.by_id("vehroute", "vehicle")) == vehicles
    running = numbers(ours.all("summary", "step"), "running")
    assert [len(step) for step in ours.root("fcd")] == running
    for edge in ("e1", "e2", "e3"):
        assert total(ours.all("loops", "interval", id=edge), "nVehContrib") == vehicles
        assert total(ours.all("edges", "edge", id=edge), "left") == vehicles


def test_a_town_with_rerouting_stops_and_lane_changes_has_connected_routes(tmp_path):
    config = tmp_path / "town.sumocfg"
    folder = shipped("town").parent
    config.write_text(shipped("town").read_text().replace('"town.', f'"{folder}/town.'))
    options = (
        *(*EVERY_OUTPUT, "--end=500", "--vehroute-output.exit-times", "--weights.random-factor=2"),
        *("--device.rerouting.probability=1", "--device.rerouting.period=20"),
    )
    ours = Outputs(config, "box:-1000,-1000,400,5000", *options)
    assert (
        0 < ours.summary["vehicle_seconds"]["macro"] < sum(ours.summary["vehicle_seconds"].values())
    )
    for name in OPTION_OUTPUTS:
        ours.check_schema(name)
    driven = {}
    for point in ours.all("fcd", "vehicle"):
        if not point["lane"].startswith(":"):
            driven.setdefault(point["id"], {})[point["lane"].rpartition("_")[0]] = None
    trips = ours.by_id("tripinfo", "tripinfo")
    assert ours.by_id("vehroute", "vehicle").keys() == trips.keys()
    assert ours.all("vehroute", "routeDistribution")
    for vehicle in ours.root("vehroute").iter("vehicle"):
        route = list(vehicle.iter("route"))[-1]
        edges, times = route.get("edges").split(), list(map(float, route.get("exitTimes").split()))
        assert list(dict.fromkeys(edges)) == list(driven[vehicle.get("id")])
        assert len(times) == len(edges)
        assert times == sorted(times)
        assert times[-1] == float(trips[vehicle.get("id")]["arrival"])
    assert float(ours.all("summary", "step")[-1]["meanTravelTime"]) == approx(
        mean(trips.values(), "duration"), abs=0.01
    )


def test_outputs_go_on_from_a_saved_state(tmp_path):
    demand = f'<flow id="f" end="300" period="10" departSpeed="max">{ROUTE}</flow>'
    config, state = steady_road(tmp_path, demand), tmp_path / "state.xml"
    run_tool("sumo", ["-c", str(config), "--save-state.times=235", f"--save-state.files={state}"])
    plain, ours = both(config, *EVERY_OUTPUT, "--load-state", state, "--begin=235")
    assert ours.all("statistic", "vehicles") == plain.all("statistic", "vehicles")
    assert set(numbers(ours.all("tripinfo", "tripinfo"), "duration")) == {200}
    for step, expected in zip(*(run.all("summary", "step") for run in (ours, plain)), strict=True):
        assert step | {"duration": ""} == expected | {"duration": ""}


def test_switches_that_move_the_waiting_list_leave_no_trace(tmp_path):
    config = steady_road(tmp_path, FLOOD.replace('end="200"', 'end="60"'))
    options = *EVERY_OUTPUT, "--vehroute-output.exit-times"
    plain = Outputs(config, None, *options)
    ours = Outputs(config, "all", *options, switches={31: "none", 61: "all", 91: "none"})
    for name, tag in (("tripinfo", "tripinfo"), ("vehroute", "vehicle")):
        theirs, trips = (run.by_id(name, tag) for run in (plain, ours))
        assert {k: trip["depart"] for k, trip in trips.items()} == {
            k: trip["depart"] for k, trip in theirs.items()
        }
    for step, expected in zip(
        *(r.all("summary", "step")[:190] for r in (ours, plain)), strict=True
    ):
        for key in ("loaded", "inserted", "running", "waiting", "meanWaitingTime"):
            assert step[key] == expected[key], (key, step)
    assert not any("-1" in route["exitTimes"] for route in ours.all("vehroute", "route"))
