"""On a road of several lanes, the cells' density sets the pace."""

import pytest
from planting import plant
from roads import flow, hybrid, plain, road

RESTLESS = '<vType id="car" lcAssertive="3" lcSpeedGain="3" speedDev="0.05"/>'


def duration(run):
    return run.mean("duration")


@pytest.fixture(scope="module", params=["Krauss", "IDM"])
def busy_motorway(request, tmp_path_factory):
    drivers = 'type="car" departLane="free" departSpeed="avg"'
    demand = RESTLESS + flow("f", "e0 e1 e2", 7200, 400, drivers)
    model = {"default.carfollowmodel": request.param}
    return road(tmp_path_factory.mktemp("motorway"), [(1500, 4, 33)] * 3, demand, **model)


def test_dense_traffic_is_as_slow_as_in_sumo(busy_motorway):
    ours = duration(hybrid(busy_motorway, "--macro=all"))
    assert ours == pytest.approx(duration(plain(busy_motorway)), rel=0.1)


def test_it_is_far_too_fast_without_the_state_equation(busy_motorway, monkeypatch):
    plant(monkeypatch, "car", ring_density=0.0)
    assert duration(hybrid(busy_motorway, "--macro=all")) < 0.8 * duration(plain(busy_motorway))


def test_a_boundary_does_not_hold_up_traffic_at_capacity(tmp_path):
    demand = '<flow id="f" end="1500" vehsPerHour="4000" departLane="best" departSpeed="avg">'
    demand += '<route edges="e0 e1 e2"/></flow>'
    config = road(tmp_path, [(1000, 2, 27.78), (2000, 2, 27.78), (1000, 2, 27.78)], demand)
    ours = hybrid(config, "--focus=e0,e2").trip_time
    assert ours == pytest.approx(plain(config).trip_time, rel=0.04)
