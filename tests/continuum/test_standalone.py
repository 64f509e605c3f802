import math
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

from hybrid import HybridError, PowerLaw, Road, SideRoad, Triangular, solve
from hybrid.continuum.models import MODELS

LANE = Triangular(free_speed=20, capacity=0.5, jam_density=0.125)
every_model = pytest.mark.parametrize("model", MODELS)


def final_flow(traffic):
    return (traffic.left[-1] - traffic.left[-6]) / (traffic.time[-1] - traffic.time[-6])


@every_model
def test_free_traffic_takes_length_over_speed(model):
    traffic = solve(Road(5000, LANE, lanes=2, inflow=0.6), 3600, model=model)
    assert traffic.travel_time == pytest.approx(250, rel=1e-3)
    assert traffic.throughput == pytest.approx(0.6 * (3600 - 250) / 3600, rel=1e-3)
    assert traffic.flow[-1] == pytest.approx(0.6, rel=1e-3)
    assert traffic.density.shape == traffic.speed.shape == (61, 100)


def test_demand_beyond_capacity_waits_or_is_turned_away():
    assert solve(Road(500, LANE, inflow=0.8), 1000).waiting[-1] == pytest.approx(300)
    turned_away = solve(Road(500, LANE, inflow=0.8, inflow_waits=False), 1000)
    assert (turned_away.waiting[-1], turned_away.entered[-1]) == pytest.approx((0, 500))


def test_red_light_costs_the_area_between_the_cumulative_curves():
    road = Road(1000, LANE, inflow=0.25, density=0.0125, outflow={0: 0, 60: math.inf})
    delay = solve(road, 600).vehicle_seconds - 12.5 * 600
    assert delay == pytest.approx(0.25 * 60 * 120 / 2)


@every_model
def test_off_ramp_takes_its_share_and_adds_no_delay(model):
    roads = {
        "main": Road(100, LANE, inflow=0.4, turns={"on": 0.75, "ramp": 0.25}),
        "on": Road(100, LANE),
        "ramp": Road(100, LANE),
    }
    result = solve(roads, 1800, model=model, cell_length=20)
    assert [final_flow(road) for road in result.values()] == pytest.approx(
        [0.4, 0.3, 0.1], rel=1e-3
    )
    assert [road.travel_time for road in result.values()] == pytest.approx([5] * 3, rel=0.01)


@every_model
def test_full_ramp_holds_back_those_who_stay_on(model):
    roads = {
        "main": Road(500, LANE, inflow=0.4, turns={"on": 0.5, "ramp": 0.5}),
        "on": Road(200, LANE),
        "ramp": Road(200, LANE, outflow=0.1),
    }
    assert final_flow(solve(roads, 3600, model=model)["on"]) == pytest.approx(0.1, rel=1e-3)


@pytest.mark.parametrize(("ramp_demand", "flows"), [(0.5, (2 / 3, 1 / 3)), (0.1, (0.9, 0.1))])
def test_merge_shares_room_by_capacity_and_passes_on_what_is_unused(ramp_demand, flows):
    roads = {
        "main": Road(500, LANE, lanes=2, inflow=1.0, turns={"on": 1}),
        "ramp": Road(200, LANE, inflow=ramp_demand, turns={"on": 1}),
        "on": Road(500, LANE, lanes=2),
    }
    result = solve(roads, 1800)
    assert (final_flow(result["main"]), final_flow(result["ramp"])) == pytest.approx(flows)


@every_model
def test_side_roads_make_the_flow_jump_by_their_own(model):
    sides = [SideRoad(1000, 0.15), SideRoad(2000, -0.25)]
    traffic = solve(
        Road(3000, PowerLaw(20, 0.125), inflow=0.3, side_roads=sides), 1800, model=model
    )
    assert traffic.flow[-1, [10, 30, 50]] == pytest.approx([0.3, 0.45, 0.2], rel=2e-3)


def test_side_road_takes_no_more_than_there_is():
    traffic = solve(Road(1000, LANE, inflow=0.1, side_roads=[SideRoad(500, -0.4)]), 600)
    assert traffic.density.min() == 0 and traffic.left[-1] == pytest.approx(0, abs=1e-9)
    assert traffic.travel_time == pytest.approx(50, rel=0.1)


@every_model
@settings(max_examples=10)
@given(
    share=st.floats(0, 1), filled=st.floats(0, 1), inflow=st.floats(0, 1), lanes=st.integers(1, 3)
)
def test_net_with_a_ring_conserves_vehicles(model, share, filled, inflow, lanes):
    roads = {
        "in": Road(300, LANE, lanes=lanes, inflow=inflow, turns={"ring": 1}),
        "ring": Road(
            420, LANE, density=[0.125 * filled, 0], turns={"ring": share, "out": 1 - share}
        ),
        "out": Road(30, PowerLaw(12, 0.125), outflow={0: 0, 100: 0.2}),
    }
    result = solve(roads, 600, model=model)
    for name, traffic in result.items():
        stored = traffic.density.mean(axis=1) * roads[name].length
        assert stored - stored[0] == pytest.approx(traffic.entered - traffic.left, abs=1e-9)
    total = sum(
        t.density[-1].mean() * roads[name].length + t.waiting[-1] for name, t in result.items()
    )
    # Second-order models may be a fraction of a step's flow behind at a junction.
    slack = 1e-9 if model == "lwr" else 1.0
    expected = 210 * 0.125 * filled + 600 * inflow
    assert total + result["out"].left[-1] == pytest.approx(expected, abs=slack)


@pytest.mark.parametrize(
    ("run", "cause"),
    [
        (lambda: Road(-1, LANE), "length must be a number above 0"),
        (lambda: Road(100, LANE, inflow=np.nan), "inflow must lie between"),
        (lambda: Road(100, LANE, inflow={60: 1}), "value for time 0"),
        (lambda: Road(100, LANE, density=0.2), "density must lie between 0 and 0.125"),
        (lambda: Road(100, LANE, turns={"a": 0.5}), "add up to 1"),
        (lambda: Road(100, LANE, side_roads=[SideRoad(200, 1)]), "position must lie between"),
        (lambda: solve({"main": Road(100, LANE, turns={"mian": 1})}, 60), "Did you mean 'main'"),
        (lambda: solve(Road(100, LANE), 60, model="pain"), "unknown model 'pain'"),
        (lambda: solve(Road(100, LANE), 60, step=0), "step must be a number above 0"),
        (lambda: solve(Road(1e5, LANE), 1e9), "would not fit in memory"),
    ],
)
def test_bad_input_names_its_cause(run, cause):
    with pytest.raises(HybridError, match=cause):
        run()


def test_manual_examples_print_what_they_say_without_loading_sumo():
    page = (Path(__file__).parents[2] / "docs" / "python.md").read_text(encoding="utf-8")
    page = page.partition("## The continuum without SUMO")[2]
    code = "".join(re.findall(r"```python\n(.*?)```", page, re.S))
    guard = "import sys; assert not {'libsumo', 'traci', 'sumolib'} & set(sys.modules)"
    run = subprocess.run([sys.executable, "-c", code + guard], capture_output=True, text=True)
    assert run.stderr == ""
    assert run.stdout.splitlines() == re.findall(r"print\(.*\)  # (.*)", code) != []
