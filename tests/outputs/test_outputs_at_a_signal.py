"""Every output of one signalised road against plain SUMO, wherever the boundaries lie."""

import subprocess
import sys
from itertools import pairwise

import pytest
from pytest import approx
from sumo_outputs import (
    EVERY_OUTPUT,
    OPTION_OUTPUTS,
    SPLITS,
    SWITCHES,
    Outputs,
    mean,
    numbers,
    signal_road,
    total,
)

from hybrid.scenario.options import sumo_home

# Boundaries on e1 lie at 42 m and at 288 m.
FLOWING = (0, 35, 41.5, 43, 200, 280, 287, 290)
STOP_LINE = 395
ADDITIONAL = "".join(
    f'<inductionLoop id="{pos}" lane="e1_0" pos="{pos}" period="300" file="loops.xml"/>'
    for pos in (*FLOWING, STOP_LINE)
) + (
    '<laneAreaDetector id="approach" lane="e1_0" pos="100" endPos="400" file="areas.xml"/>'
    '<laneAreaDetector id="across" lanes="e1_0 e2_0" pos="350" endPos="100" file="areas.xml"/>'
    '<edgeData id="edges" file="edges.xml"/><laneData id="lanes" file="lanes.xml" period="60"/>'
)
OPTIONS = (*EVERY_OUTPUT, "--vehroute-output.exit-times", "--vehroute-output.route-length")
CASES = {macro: (macro, ()) for macro in SPLITS} | {"switching": ("all", SWITCHES)}


@pytest.fixture(scope="module")
def config(tmp_path_factory):
    return signal_road(tmp_path_factory.mktemp("signal"), ADDITIONAL)


@pytest.fixture(scope="module")
def plain(config):
    return Outputs(config, None, *OPTIONS)


@pytest.fixture(scope="module", params=CASES)
def ours(config, request):
    macro, switches = CASES[request.param]
    reader = "--demand=sumo" if macro == "e1,e2" else "--demand=own"
    return Outputs(config, macro, *OPTIONS, reader, switches=switches)


def test_every_file_is_valid_against_sumos_schema(ours):
    for name in (*OPTION_OUTPUTS, "loops", "areas", "edges", "lanes"):
        ours.check_schema(name)


def test_tripinfo_has_one_whole_trip_per_vehicle(plain, ours):
    theirs, trips = (run.by_id("tripinfo", "tripinfo") for run in (plain, ours))
    assert trips.keys() == theirs.keys()
    for name, trip in trips.items():
        assert float(trip["duration"]) == float(trip["arrival"]) - float(trip["depart"])
        assert float(trip["routeLength"]) == approx(float(theirs[name]["routeLength"]), abs=0.1)
        assert trip["speedFactor"] == theirs[name]["speedFactor"]
        assert (trip["departLane"], trip["arrivalLane"], trip["vaporized"]) == ("e0_0", "e3_0", "")
    for attribute, tolerance in (("duration", 0.01), ("timeLoss", 0.05), ("departDelay", 0.05)):
        expected = mean(theirs.values(), attribute)
        assert mean(trips.values(), attribute) == approx(expected, rel=tolerance)


def test_waiting_time_at_the_signal_is_sumos(plain, ours):
    expected = mean(plain.all("tripinfo", "tripinfo"), "waitingTime")
    assert mean(ours.all("tripinfo", "tripinfo"), "waitingTime") == approx(expected, rel=0.2)


def test_edge_data_counts_no_hand_over(plain, ours):
    theirs, edges = (run.by_id("edges", "edge") for run in (plain, ours))
    assert edges.keys() == theirs.keys()
    for name, edge in edges.items():
        assert edge.keys() == theirs[name].keys()
        for count in ("departed", "arrived", "entered", "left"):
            assert edge[count] == theirs[name][count]
        for attribute in ("sampledSeconds", "traveltime", "density", "occupancy", "speed", "flow"):
            assert float(edge[attribute]) == approx(float(theirs[name][attribute]), rel=0.03)


def test_lane_data_adds_up_to_edge_data(ours):
    for name, edge in ours.by_id("edges", "edge").items():
        intervals = ours.all("lanes", "lane", id=f"{name}_0")
        for attribute in ("sampledSeconds", "entered", "left", "departed", "arrived", "distance"):
            assert total(intervals, attribute) == approx(float(edge[attribute]), abs=0.2)


def test_summary_follows_from_the_trips_at_every_step(plain, ours):
    trips, steps = ours.all("tripinfo", "tripinfo"), ours.all("summary", "step")
    departures, arrivals = numbers(trips, "depart"), numbers(trips, "arrival")
    for step in steps:
        time = float(step["time"])
        inserted, arrived = (sum(t <= time for t in times) for times in (departures, arrivals))
        counts = [int(step[key]) for key in ("inserted", "arrived", "ended", "running")]
        assert counts == [inserted, arrived, arrived, inserted - arrived], step
        assert int(step["loaded"]) == inserted + int(step["waiting"])
    assert float(steps[-1]["meanTravelTime"]) == approx(mean(trips, "duration"), abs=0.006)
    theirs = plain.all("summary", "step")
    assert float(steps[-1]["meanWaitingTime"]) == approx(
        float(theirs[-1]["meanWaitingTime"]), rel=0.05
    )
    for attribute, tolerance in (
        ("meanSpeed", 0.01),
        ("meanSpeedRelative", 0.01),
        ("halting", 0.2),
    ):
        expected = mean(theirs[50:600], attribute)
        assert mean(steps[50:600], attribute) == approx(expected, rel=tolerance)


def test_statistics_are_the_means_of_the_whole_trips(plain, ours):
    assert ours.all("statistic", "vehicles") == plain.all("statistic", "vehicles")
    trips = ours.all("tripinfo", "tripinfo")
    (means,), (theirs,) = (run.all("statistic", "vehicleTripStatistics") for run in (ours, plain))
    assert list(means) == list(theirs)
    assert int(means["count"]) == len(trips)
    for attribute in ("routeLength", "duration", "waitingTime", "timeLoss", "departDelay"):
        assert float(means[attribute]) == approx(mean(trips, attribute), abs=0.006)
    for attribute in ("speed", "totalTravelTime"):
        assert float(means[attribute]) == approx(float(theirs[attribute]), rel=0.01)


def test_vehroute_has_whole_routes_and_the_times_at_which_fcd_shows_the_exits(plain, ours):
    trips, theirs = ours.by_id("tripinfo", "tripinfo"), plain.by_id("vehroute", "vehicle")
    assert ours.by_id("vehroute", "vehicle").keys() == trips.keys()
    last_seen = {
        (vehicle.get("id"), vehicle.get("lane")): float(step.get("time"))
        for step in ours.root("fcd")
        for vehicle in step
    }
    for vehicle in ours.root("vehroute"):
        name, (route,) = vehicle.get("id"), vehicle
        assert list(vehicle.attrib) == list(theirs[name])
        for attribute in ("depart", "arrival"):
            assert vehicle.get(attribute) == trips[name][attribute]
        assert float(vehicle.get("routeLength")) == approx(1595.2, abs=0.2)
        assert route.get("edges") == "e0 e1 e2 e3"
        expected = [last_seen[name, f"e{number}_0"] + 1 for number in range(4)]
        assert list(map(float, route.get("exitTimes").split())) == approx(expected, abs=1)


def test_fcd_shows_each_vehicle_once_a_step_and_never_reversing(ours):
    trips, tracks = ours.by_id("tripinfo", "tripinfo"), {}
    for step in ours.root("fcd"):
        for vehicle in step:
            tracks.setdefault(vehicle.get("id"), []).append({**step.attrib, **vehicle.attrib})
    for name, trip in trips.items():
        span = range(int(float(trip["depart"])), int(float(trip["arrival"])))
        assert numbers(tracks[name], "time") == list(span)
        assert {(point["y"], point["angle"]) for point in tracks[name]} == {("-1.60", "90.00")}
        way = numbers(tracks[name], "x")
        assert min(b - a for a, b in pairwise(way)) > -7.5  # a hand-over's gap


def test_queues_are_as_long_and_as_old_as_sumos(plain, ours):
    theirs, queues = (run.all("queue", "lane", id="e1_0") for run in (plain, ours))
    assert len(queues) == approx(len(theirs), rel=0.05)
    for attribute in ("queueing_time", "queueing_length", "queueing_length_experimental"):
        assert total(queues, attribute) == approx(total(theirs, attribute), rel=0.2)


def test_loops_count_each_vehicle_once_even_on_a_boundary(plain, ours):
    vehicles = len(plain.all("tripinfo", "tripinfo"))
    for pos in (*FLOWING, STOP_LINE):
        theirs, intervals = (run.all("loops", "interval", id=str(pos)) for run in (plain, ours))
        assert total(intervals, "nVehContrib") == total(intervals, "nVehEntered") == vehicles, pos
        assert {interval["length"] for interval in intervals} == {"5.00"}
        tolerance = 0.15 if pos == STOP_LINE else 0.05
        for attribute in ("speed", "occupancy"):
            expected = mean(theirs[:2], attribute)
            assert mean(intervals[:2], attribute) == approx(expected, rel=tolerance), pos


def test_lane_area_detectors_see_one_jam_across_the_boundary(plain, ours):
    theirs = plain.by_id("areas", "interval")
    for name, area in ours.by_id("areas", "interval").items():
        assert list(area) == list(theirs[name])
        for count in ("nVehEntered", "nVehLeft", "nVehSeen", "maxJamLengthInVehicles"):
            assert area[count] == theirs[name][count]
        for tolerance, attributes in (
            (0.05, ("sampledSeconds", "meanSpeed", "meanOccupancy", "maxJamLengthInMeters")),
            (0.1, ("meanTimeLoss", "jamLengthInMetersSum", "haltingDurationSum")),
        ):
            for attribute in attributes:
                assert float(area[attribute]) == approx(float(theirs[name][attribute]), tolerance)


def test_looking_on_does_not_change_the_traffic(tmp_path):
    alone = Outputs(signal_road(tmp_path / "a"), SPLITS[1], EVERY_OUTPUT[0], "-e", 300)
    watched = Outputs(signal_road(tmp_path / "b", ADDITIONAL), SPLITS[1], *OPTIONS, "-e", 300)
    arrivals = [numbers(run.all("tripinfo", "tripinfo"), "arrival") for run in (alone, watched)]
    assert arrivals[0] == arrivals[1] != []


def test_sumos_tools_read_our_files(config, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")  # there may be no display
    ours = Outputs(config, SPLITS[1], *OPTIONS, "--end", 200)

    def tool(name, *arguments):
        command = [sys.executable, sumo_home() / "tools" / name, *arguments]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    trips, table = ours.all("tripinfo", "tripinfo"), ours.path("table.csv")
    printed = tool("output/attributeStats.py", ours.path("tripinfo.xml"), "-a", "duration")
    assert f"count {len(trips)}," in printed
    assert f"mean {mean(trips, 'duration'):.2f}" in printed
    tool("xml/xml2csv.py", ours.path("fcd.xml"), "-o", table)
    rows = table.read_text().splitlines()
    assert sum("f." in row for row in rows) == len(ours.all("fcd", "vehicle"))
    plot = ours.path("plot.png")
    arguments = "-x", "time", "-y", "running", "-b", "-o", plot, ours.path("summary.xml")
    tool("visualization/plotXMLAttributes.py", *arguments)
    assert plot.read_bytes().startswith(b"\x89PNG")
