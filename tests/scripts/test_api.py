import dataclasses
import math

import pytest
import roads
from hypothesis import given, settings, strategies as st

import hybrid
from hybrid import HybridError, Simulation

STEADY = (
    '<vType id="even" sigma="0" speedDev="0"/><flow id="f" type="even" end="600" period="4"'
    ' departSpeed="max"><route edges="e0 e1 e2"/></flow>'
)


@pytest.fixture(scope="module")
def steady(tmp_path_factory):
    return roads.road(tmp_path_factory.mktemp("steady"), [(1000, 1, 20)] * 3, STEADY)


@pytest.fixture(scope="module")
def saturated(tmp_path_factory):
    pieces = [(600, 1, 27.8), (150, 1, 27.8), (200, 1, 27.8)]
    demand = roads.flow("f", "e0 e1 e2", 2700, end=1500)
    return roads.road(tmp_path_factory.mktemp("saturated"), pieces, demand, time_to_teleport=-1)


def test_both_levels_show_the_density_speed_and_flow_of_a_steady_stream(steady):
    with Simulation(["-c", steady, "--macro", "e1"]) as simulation:
        simulation.step(until=300)
        states = [simulation.edge(name) for name in simulation.edge_ids()]
    assert [state.level for state in states] == ["micro", "macro", "micro"]
    for state in states:  # one vehicle in 4 s at 20 m/s
        assert state.speed == pytest.approx(20, rel=0.02)
        assert state.density == pytest.approx(1 / 80, abs=0.001)
        assert state.flow == pytest.approx(1 / 4, abs=0.021)


def test_a_vehicle_is_found_all_along_its_way(steady):
    levels = []
    with Simulation(["-c", steady, "--macro", "e1"]) as simulation:
        assert simulation.vehicle("f.0") is None
        for time in range(5, 150, 5):
            simulation.step(until=time)
            found = simulation.vehicle("f.0")
            assert found.x == pytest.approx(5 + 20 * (time - 1), abs=25)
            assert found.x == pytest.approx(1000 * int(found.edge[1]) + found.position, abs=1)
            levels.append(found.level)
        simulation.step(until=160)
        assert simulation.vehicle("f.0") is None
    assert levels[0] == levels[-1] == "micro" and levels[14] == "macro"


@settings(max_examples=4)
@given(
    st.lists(
        st.tuples(st.sampled_from(["e0", "e1,e2", "all"]), st.sampled_from(["micro", "macro"])),
        min_size=3,
        max_size=8,
    )
)
def test_changing_levels_keeps_every_vehicle_in_sight(steady, changes):
    with Simulation(["-c", steady, "--macro", "e1"]) as simulation:
        for edges, level in changes:
            simulation.step(until=simulation.time + 40)
            before = simulation.vehicle_ids()
            simulation.set_level(edges, level)
            assert simulation.edge("e0" if edges == "e0" else "e1").level == level
            assert simulation.vehicle_ids() == before
            assert all(simulation.vehicle(name) for name in before)
            counts = simulation.counts()
            assert len(before) == counts["micro"] + counts["macro"]


def throughput(config, macro, share):
    with Simulation(["-c", config, "--macro", macro, "--no-warnings"]) as simulation:
        simulation.step(until=100)
        if share is not None:
            simulation.cut_capacity("e1", to=share, duration=math.inf)
        simulation.step(until=400)
        before = simulation.counts()["arrived"]
        simulation.step(until=1300)
        return simulation.counts()["arrived"] - before


@pytest.mark.parametrize("macro", ["none", "all"])
def test_a_cut_leaves_its_share_of_the_throughput(saturated, macro):
    whole = throughput(saturated, macro, None)
    for share in (0.75, 0.5, 0.25, 0.0):
        assert throughput(saturated, macro, share) / whole == pytest.approx(share, abs=0.08)


def test_overlapping_cuts_end_one_by_one(steady):
    with Simulation(["-c", steady, "--macro", "all"]) as simulation:
        simulation.cut_capacity("e2", to=0.8, duration=30)
        mild = simulation.edge("e2").speed  # of an empty edge, so its limit
        simulation.cut_capacity(["e2"], to=0.3, duration=10)
        limits = []
        for time in (5, 15, 35):
            simulation.step(until=time)
            limits.append(simulation.edge("e2").speed)
        assert simulation.edge("e2").level == "macro"
    assert limits[0] < limits[1] == mild < limits[2] == 20


def test_own_policy_decides_except_where_an_incident_lasts(steady):
    asked = []

    def policy(region):
        asked.append(region)
        return "macro", "my reason"

    with Simulation(["-c", steady], policy=policy) as simulation:
        simulation.step(until=50)
        simulation.cut_capacity("e1", to=0.8, duration=30)
        simulation.step(until=75)
        assert [simulation.edge(f"e{n}").level for n in range(3)] == ["macro", "micro", "macro"]
        simulation.step(until=85)
        assert simulation.edge("e1").level == "macro"
    reasons = [switch["reason"] for switch in simulation.close()["switches"]]
    assert reasons == ["my reason", "interest: incident", "interest ended"]
    assert isinstance(asked[0], hybrid.Region) and asked[0].edges == ("e0", "e1", "e2")


def test_reading_does_not_change_the_run(tmp_path):
    config, folder = roads.shipped("town"), roads.SCENARIOS / "town"
    options = ["--focus", folder / "focus.txt", "--end", "300", "--demand=sumo"]
    unread = roads.hybrid(config, *options, folder=tmp_path)
    with Simulation(["-c", config, *options]) as simulation:
        while not simulation.is_over:
            simulation.step()
            assert all(simulation.edge(name).flow >= 0 for name in simulation.edge_ids())
    assert simulation.close()["vehicle_seconds"] == unread.summary["vehicle_seconds"]


def test_mistakes_name_their_cause_and_leave_the_run_usable(steady):
    with pytest.raises(HybridError, match="as a list"):
        Simulation(str(steady))
    with Simulation(["-c", steady, "--macro", "all"]) as simulation:
        for mistake, message in [
            (lambda: simulation.edge("E1"), "Did you mean 'e1'"),
            (lambda: simulation.set_level(["e9"], "micro"), "no edge 'e9'"),
            (lambda: simulation.set_level("e1", "meso"), "not 'meso'"),
            (lambda: simulation.cut_capacity("e1", to=50, duration=1), "share from 0"),
            (lambda: simulation.cut_capacity("e1", to=0.5, duration=math.nan), "above 0"),
        ]:
            with pytest.raises(HybridError, match=message):
                mistake()
        simulation.step()
        with pytest.raises(dataclasses.FrozenInstanceError):
            simulation.edge("e0").speed = 0
    with pytest.raises(HybridError, match="closed"):
        simulation.step()
