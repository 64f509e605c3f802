"""Tripinfo, summary, statistics and vehroute, against answers on paper and plain SUMO."""

import math

import pytest
from pytest import approx
from roads import build
from sumo_outputs import (
    CARS_AND_VANS,
    FLOOD,
    MIXED,
    STATISTIC,
    STEADY,
    SUMMARY,
    TRIPINFO,
    VEHROUTE,
    Outputs,
    both,
    numbers,
    steady_road,
)


@pytest.mark.parametrize("macro", ["all", MIXED, "e1,e2"])
def test_a_free_trip_takes_its_length_over_its_speed(tmp_path, macro):
    trips = Outputs(steady_road(tmp_path), macro, TRIPINFO).all("tripinfo", "tripinfo")
    assert numbers(trips, "depart") == list(range(0, 200, 10))
    for trip in trips:
        assert float(trip["routeLength"]) == approx(2000 + 3 * 0.1 - 5.1, abs=0.02)
        assert float(trip["duration"]) == math.ceil(1995.2 / 10)
        assert (float(trip["timeLoss"]), float(trip["waitingTime"])) == approx((0, 0), abs=0.1)


@pytest.mark.parametrize("wish", ["", "write-unfinished", "write-undeparted"])
def test_unfinished_and_undeparted_trips_come_on_request(tmp_path, wish):
    options = [f"--tripinfo-output.{wish}"] if wish else []
    plain, ours = both(steady_road(tmp_path, FLOOD, end=230), TRIPINFO, STATISTIC, *options)
    ours.check_schema("tripinfo")
    theirs, trips = (run.by_id("tripinfo", "tripinfo") for run in (plain, ours))
    assert trips.keys() == theirs.keys()
    for name, trip in trips.items():
        assert trip["vaporized"] == theirs[name]["vaporized"]
        assert (trip["depart"] == "-1") == (theirs[name]["depart"] == "-1")
        for attribute in ("departDelay", "duration"):
            assert float(trip[attribute]) == approx(float(theirs[name][attribute]), abs=1)
    assert ours.all("statistic", "vehicles") == plain.all("statistic", "vehicles")
    (expected,), (means,) = (run.all("statistic", "vehicleTripStatistics") for run in (plain, ours))
    for attribute in ("count", "duration", "departDelay", "departDelayWaiting", "totalDepartDelay"):
        assert float(means[attribute]) == approx(float(expected[attribute]), rel=0.01)


def test_summary_with_a_period_a_late_begin_and_discards(tmp_path):
    config = steady_road(tmp_path, FLOOD, begin=3, end=260, max_depart_delay=20)
    plain, ours = both(config, SUMMARY, "--summary-output.period", 50)
    theirs, steps = (run.all("summary", "step") for run in (plain, ours))
    assert numbers(steps, "time") == numbers(theirs, "time") == [3, 53, 103, 153, 203, 253, 260]
    for step, expected in zip(steps, theirs, strict=True):
        for attribute in step.keys() - {"duration"}:
            assert float(step[attribute]) == approx(float(expected[attribute]), rel=0.02, abs=1)


@pytest.mark.parametrize("options", [["-t"], ["-t", "-v"]])
def test_the_console_counts_trips_and_not_legs(tmp_path, capfd, options):
    plain, _ = both(steady_road(tmp_path), *options)
    printed = capfd.readouterr().out
    expected = plain.printed[plain.printed.index("Vehicles:") :].strip()
    assert "Statistics (avg of 20)" in expected
    assert printed[printed.index("Vehicles:") :].strip() == expected


def test_bicycles_have_statistics_of_their_own(tmp_path):
    demand = CARS_AND_VANS.replace(
        'length="8"', 'vClass="bicycle" desiredMaxSpeed="10" maxSpeed="10"'
    )
    plain, ours = both(steady_road(tmp_path, demand), TRIPINFO, STATISTIC)
    for tag in ("vehicleTripStatistics", "bikeTripStatistics"):
        (expected,), (means,) = (run.all("statistic", tag) for run in (plain, ours))
        assert list(means) == list(expected)
        assert (means["count"], means["duration"]) == (expected["count"], expected["duration"])


def test_vehroute_sorted_unfinished_and_with_intended_departures(tmp_path):
    options = [f"--vehroute-output.{k}" for k in ("sorted", "write-unfinished", "exit-times")]
    config = steady_road(tmp_path, FLOOD, end=230)
    for more in ([], ["--vehroute-output.intended-depart"]):
        plain, ours = both(config, VEHROUTE, *options, *more)
        for vehicle, expected in zip(ours.root("vehroute"), plain.root("vehroute"), strict=True):
            assert list(vehicle.attrib) == list(expected.attrib)
            assert [vehicle.get(k) for k in ("id", "depart")] == [
                expected.get(k) for k in ("id", "depart")
            ]
            times = [list(map(float, v[0].get("exitTimes").split())) for v in (vehicle, expected)]
            assert times[0] == approx(times[1], abs=1)


@pytest.mark.parametrize("macro", ["all", "in,a", "in,up,out"])
def test_vehroute_lists_the_route_that_a_rerouter_replaced(tmp_path, macro):
    nodes = {
        "w": (-500, 0),
        "x": (0, 0),
        "s": (500, 0),
        "u": (800, 300),
        "m": (1100, 0),
        "e": (1600, 0),
    }
    ends = {"in": "wx", "a": "xs", "short": "sm", "up": "su", "down": "um", "out": "me"}
    demand = '<flow id="f" end="50" period="10"><route edges="in a short out"/></flow>'
    rerouter = (
        '<rerouter id="r" edges="a"><interval end="999"><closingReroute id="short"/></interval>'
        "</rerouter>"
    )
    edges = {name: (*pair, 1, 10) for name, pair in ends.items()}
    config = build(tmp_path, nodes, edges, STEADY + demand, additional=rerouter)
    plain, ours = both(config, VEHROUTE, "--vehroute-output.exit-times", macro=macro)
    ours.check_schema("vehroute")
    for route, expected in zip(
        *(run.all("vehroute", "route") for run in (ours, plain)), strict=True
    ):
        assert list(route) == list(expected)
        for key in route.keys() - {"reason", "exitTimes", "replacedAtTime"}:
            assert route[key] == expected[key]
        key = "exitTimes" if "exitTimes" in route else "replacedAtTime"
        times = [list(map(float, r[key].split())) for r in (route, expected)]
        assert times[0] == approx(times[1], abs=2)
