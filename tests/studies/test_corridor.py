import math

import numpy as np
import pytest

from hybrid import PowerLaw, Road, SideRoad, Triangular, solve
from hybrid.cli import main
from hybrid.continuum.models import MODELS
from hybrid.studies.corridor.failures import Failure, by_model, by_waves, reserve
from hybrid.studies.corridor.waves import Motorway, Ramp, Sine, by_expansion, by_finite_volumes

LANE = Triangular(25, 0.5, 1 / 7.5)
TIMES, PLACES = np.linspace(0, 3, 31), np.linspace(0, 1, 11)
RAMPS = [Ramp(0.3, Sine(1, 5), -1), Ramp(0.7, Sine(0.5, 3), -0.5)]


@pytest.mark.parametrize("method", [by_finite_volumes, by_expansion])
def test_wave_without_side_roads_follows_dalembert(method):
    def entrance(time):
        return np.sin(2 * np.maximum(time, 0))

    t, x, a = TIMES[:, None], PLACES, 0.8
    exact = sum(entrance(t - (2 * n + x) / a) - entrance(t - (2 * n + 2 - x) / a) for n in range(3))
    assert method(Motorway(a, 0, Sine(1, 2)), TIMES, PLACES) == pytest.approx(exact, abs=2e-3)


@pytest.mark.parametrize("method", [by_finite_volumes, by_expansion])
def test_side_road_sends_half_its_flow_each_way(method):
    road, times = Motorway(2, 0.1, Sine(0, 0), [Ramp(0.5, Sine(1, 9), 0)]), np.array([0.22])
    exact = 0.1 / (2 * 2) * np.sin(9 * np.maximum(0.22 - np.abs(PLACES - 0.5) / 2, 0))
    assert method(road, times, PLACES)[0] == pytest.approx(exact, abs=1e-4)


def test_error_of_the_expansion_falls_as_epsilon_squared():
    def error(epsilon):
        road = Motorway(1, epsilon, Sine(1, 2), RAMPS)
        gap = by_expansion(road, TIMES, PLACES) - by_finite_volumes(road, TIMES, PLACES)
        return np.sqrt(np.mean(gap**2))

    errors = [error(epsilon) for epsilon in (0.08, 0.04, 0.02)]
    assert -np.diff(np.log2(errors)) == pytest.approx(2, abs=0.1)


def test_failure_queue_reaches_to_where_the_two_waves_meet():
    impact = by_waves(Failure(LANE, lanes=2, demand=0.8, remaining=0.5, duration=600))
    queued = 2 * LANE.jam_density - 0.5 / LANE.wave_speed
    tail_speed = (0.8 - 0.5) / (queued - 0.8 / 25)
    meeting = 600 * LANE.wave_speed / (LANE.wave_speed - tail_speed)
    assert impact == pytest.approx((tail_speed * meeting, 900, 180, 180 * 1500 / 2))


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("diagram", [LANE, PowerLaw(16, 0.125)], ids=["triangle", "parabola"])
def test_simulated_failure_agrees_with_the_waves(model, diagram):
    failure = Failure(diagram, lanes=2, demand=0.8, remaining=0.5, duration=600)
    measured, exact = by_model(failure, model), by_waves(failure)
    assert measured.reach == pytest.approx(exact.reach, rel=0.06)  # the repair's wave is smeared
    assert measured[1:] == pytest.approx(exact[1:], rel=0.02)


def test_failure_that_leaves_enough_capacity_costs_nothing():
    assert by_model(Failure(LANE, 2, 0.4, 0.5, 600), "lwr") == (0, 0, 0, 0)


def test_reserve_restores_the_mean_throughput():
    extra = reserve(Failure(LANE, 1, 0.3, remaining=0.25, duration=600), rate=1 / 3000)
    capacity = 0.5 * (1 + extra)
    outflow = {0: capacity, 3000: 0.25 * capacity}
    road = Road(500, Triangular(25, capacity, 1 / 7.5), inflow=1, density=0.1, outflow=outflow)
    assert solve(road, 3600).throughput == pytest.approx(0.5)


def write_detectors(path, side_roads=(), tamper=False):
    """Two days of a known road with a rush-hour queue, seen at 0.5, 1 and 1.5 km."""
    hours = np.arange(0, 48, 1 / 12)
    inflow = 0.55 + 0.44 * np.sin(2 * np.pi * hours / 24)
    outflow = {0: math.inf, 28800: 0.5, 32400: math.inf, 115200: 0.6, 118800: math.inf}
    schedule = dict(zip(hours * 3600, inflow, strict=True))
    road = Road(2000, LANE, lanes=2, inflow=schedule, outflow=outflow, side_roads=side_roads)
    traffic = solve(road, 48 * 3600, interval=10)
    lines, truth = ["minute,km,flow (veh/h),speed (km/h)"], None
    for km in (0.5, 1.0, 1.5):
        flow, density = (
            values[1:, int(km * 20)].reshape(-1, 30).mean(axis=1)
            for values in (traffic.flow, traffic.density)
        )
        table = np.column_stack([hours * 60, np.full(576, km), flow * 3600, flow / density * 3.6])
        if km == 1:
            truth = table[:, [0, 2, 3]]
            table[288:, 2:] *= 0.5 if tamper else 1
        lines += [",".join(f"{value:.2f}" for value in row) for row in table]
    path.write_text("\n".join(lines))
    return truth


def run_replay(folder, *options, stations="0.5,1,1.5"):
    files = ["--detectors", str(folder / "in.csv"), "-o", str(folder / "out.csv")]
    fit = ["--stations", stations, "--fit-until", "1440", "--diagram", "triangular"]
    assert main(["corridor", *files, *fit, *options]) == 0
    assert (folder / "out.csv").read_text().startswith("minute,flow,speed\n")
    return np.loadtxt(folder / "out.csv", delimiter=",", skiprows=1)


@pytest.mark.parametrize("model", MODELS)
def test_replay_predicts_the_queue_at_the_middle_station(tmp_path, model):
    truth = write_detectors(tmp_path / "in.csv")
    predicted = run_replay(tmp_path, "--model", model)
    minutes, flow, speed = np.sqrt(np.mean((predicted - truth)[288:] ** 2, axis=0))
    assert minutes < 1e-9 and flow < 0.02 * truth[:, 1].mean()
    assert speed < 0.2 * truth[288:, 2].std()


def test_replay_never_looks_at_the_targets_later_data(tmp_path):
    write_detectors(tmp_path / "in.csv")
    honest = run_replay(tmp_path)
    write_detectors(tmp_path / "in.csv", tamper=True)
    assert (run_replay(tmp_path) == honest).all()


def test_replay_with_two_stations_carries_the_upstream_flow(tmp_path):
    truth = write_detectors(tmp_path / "in.csv")
    night = slice(150, 280)
    assert run_replay(tmp_path, stations="0.5,1")[night] == pytest.approx(truth[night], rel=0.01)


@pytest.mark.parametrize("model", MODELS[1:])
def test_transparent_outflow_does_not_keep_a_queue_for_ever(tmp_path, model):
    truth = write_detectors(tmp_path / "in.csv")
    rows = (tmp_path / "in.csv").read_text().splitlines()
    rows[60:72] = [f"{5 * row},0.5,3400,40" for row in range(59, 71)]  # dense, yet fast
    (tmp_path / "in.csv").write_text("\n".join(rows))
    predicted = run_replay(tmp_path, "--model", model, "--relaxation-time", "30", stations="0.5,1")
    assert predicted[150:280, 2] == pytest.approx(truth[150:280, 2], rel=0.01)


@pytest.mark.filterwarnings("default")
def test_replay_warns_of_a_fit_to_quiet_hours(tmp_path, capsys):
    write_detectors(tmp_path / "in.csv")
    run_replay(tmp_path)
    assert capsys.readouterr().err == ""
    run_replay(tmp_path, "--fit-until", "90")
    assert "Warning: the fitted data lacks the busy times" in capsys.readouterr().err


def test_replay_adds_a_side_road(tmp_path):
    truth = write_detectors(tmp_path / "in.csv", [SideRoad(750, -0.05)])
    predicted, night = run_replay(tmp_path, "--side-road", "250:-180"), slice(150, 280)
    assert predicted[night, 1] == pytest.approx(truth[night, 1], rel=0.02)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--stations 0.5,1,7 --fit-until 1440", "no station '7'"),
        ("--stations 0.5,1.5,1 --fit-until 1440", "in the order that traffic passes"),
        ("--stations 0.5,1 --fit-until 1440 --positions 0.5,1", "span 0.5 m; is the unit right"),
        ("--stations 0.5 --fit-until 1440", "expected A,B or A,B,C"),
        ("--stations 0.5,1 --fit-until 10", "cannot fit station '1' before minute 10"),
        ("--stations 0.5,1 --fit-until 1440 -o in.csv", "would overwrite an input"),
    ],
)
def test_bad_replay_names_its_cause(tmp_path, monkeypatch, capsys, options, cause):
    monkeypatch.chdir(tmp_path)
    write_detectors(tmp_path / "in.csv")
    assert main(f"corridor --detectors in.csv -o out.csv {options}".split()) == 1
    assert cause in capsys.readouterr().err
    assert not (tmp_path / "out.csv").exists()


def test_failure_command_prints_loss_and_reserve(capsys):
    command = "corridor failure --demand 3000 --lanes 2 --remaining 0.5 --repair-time 900"
    assert main([*command.split(), "--failures-per-day", "2"]) == 0
    rows = {line[:26].strip(): line[26:].split() for line in capsys.readouterr().out.splitlines()}
    assert rows["vehicle-hours lost"] == ["62.5", "62.5"]  # 250 vehicles over half of 0.5 h
    assert rows["reserve of capacity"] == ["1.03%"]
    assert main([*command.split(), "--demand", "4000"]) == 1
    assert "never clears" in capsys.readouterr().err


def test_waves_command_writes_both_solutions(tmp_path):
    command = "corridor waves --entrance 1:2 --side-road 0.3:1:5:-1 --epsilon 0.02 --until 1 -o"
    assert main([*command.split(), str(tmp_path / "waves.csv")]) == 0
    table = np.genfromtxt(tmp_path / "waves.csv", delimiter=",", names=True)
    assert table["laplace"] == pytest.approx(table["finite_volume"], abs=2e-3)
    assert table["finite_volume"][table["x"] == 0] == pytest.approx(
        np.sin(2 * np.linspace(0, 1, 101)), abs=1e-5
    )
