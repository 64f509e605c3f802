"""Each scheme against exact solutions of its own equations."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from hybrid import ModelSettings, PowerLaw, Road, Triangular, solve
from hybrid.continuum.models import MODELS

FREE, JAM, LENGTH = 20.0, 0.125, 2000.0
GREENSHIELDS = PowerLaw(FREE, JAM)
TRIANGLE = Triangular(FREE, 0.5, JAM)
UNRELAXED = ModelSettings(relaxation_time=math.inf, tolerance=1e-8)


def wave_speed(density):
    return FREE * (1 - 2 * density / JAM)


def centres(cells):
    return (np.arange(cells) + 0.5) * LENGTH / cells - LENGTH / 2


def evolve(model, density, duration, speed=None, diagram=GREENSHIELDS, **options):
    """The final state of a road that goes on for ever at both ends."""
    speed = diagram.speed(density) if speed is None else speed
    road = Road(
        LENGTH,
        diagram,
        density=density,
        speed=speed,
        inflow=density[0] * speed[0],
        inflow_speed=speed[0],
        outflow="transparent",
    )
    options.setdefault("settings", UNRELAXED)
    cell_length = LENGTH / len(density)
    result = solve(road, duration, model=model, cell_length=cell_length, **options)
    return result.density[-1], result.speed[-1]


def smooth_fan_error(model, cells, step):
    """In equilibrium every model carries each density along its own straight characteristic."""

    def start(x):
        return 0.035 - 0.015 * np.tanh((x + 200) / 120)

    x = origin = centres(cells)
    for _ in range(200):
        origin = (origin + x - 30 * wave_speed(start(origin))) / 2
    return np.abs(evolve(model, start(x), 30, step=step)[0] - start(origin)).mean()


@pytest.mark.parametrize(
    ("model", "order"), [("lwr", 1), ("arz", 1), ("zhang", 1), ("anisotropic", 1), ("payne", 2)]
)
def test_explicit_scheme_converges_at_its_order(model, order):
    coarse, fine = (smooth_fan_error(model, cells, 60 / cells) for cells in (200, 400))
    assert math.log2(coarse / fine) == pytest.approx(order, abs=0.15)


def test_navier_stokes_is_second_order_in_space():
    coarse, fine = (smooth_fan_error("navier-stokes", n, 2000 / n**2) for n in (200, 400))
    assert math.log2(coarse / fine) == pytest.approx(2, abs=0.15)


def test_navier_stokes_is_first_order_in_time():
    coarse, fine = (smooth_fan_error("navier-stokes", 800, step) for step in (0.5, 0.25))
    assert math.log2(coarse / fine) == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("diagram", [GREENSHIELDS, TRIANGLE], ids=["parabola", "triangle"])
def test_queue_grows_upstream_at_the_shock_speed(model, diagram):
    light, queued, x = 0.02, 0.115, centres(400)
    start = np.where(x < 0, light, queued)
    quick = ModelSettings(relaxation_time=0.25)  # pressure spreads a shock in proportion to τ
    density, _ = evolve(model, start, 120, diagram=diagram, settings=quick)
    shock_speed = (diagram.flow(queued) - diagram.flow(light)) / (queued - light)
    exact = np.where(x < 120 * shock_speed, light, queued)
    assert np.abs(density - exact).sum() < 3 * (queued - light)  # misplaced by under three cells


@pytest.mark.parametrize("model", MODELS)
def test_green_light_opens_a_fan_through_capacity(model):
    x = centres(800)
    density, _ = evolve(model, np.where(x < 0, JAM, 0.0), 40, settings=ModelSettings(1.0))
    exact = np.clip(JAM / 2 * (1 - x / (40 * FREE)), 0, JAM)
    assert np.abs(density - exact).mean() < 0.005 * JAM
    assert density[x > 0].sum() * LENGTH / 800 == pytest.approx(40 * FREE * JAM / 4, rel=0.01)


@pytest.mark.parametrize("model", ["arz", "zhang"])
@pytest.mark.parametrize(("left", "right"), [((0.05, 14), (0.06, 4)), ((0.07, 10), (0.03, 5))])
def test_fast_traffic_behind_slow_forms_a_shock_and_a_contact(model, left, right):
    time, surplus = 80, left[1] - GREENSHIELDS.speed(left[0])
    middle = JAM * (1 - (right[1] - surplus) / FREE)
    shock = (middle * right[1] - left[0] * left[1]) / (middle - left[0])

    def errors(x):
        start = [np.where(x < 0, a, b) for a, b in zip(left, right, strict=True)]
        density, speed = evolve(model, start[0], time, start[1])
        exact = np.select([x < shock * time, x < right[1] * time], [left[0], middle], right[0])
        exact_speed = np.where(x < shock * time, left[1], right[1])
        return np.abs([(density - exact) / JAM, (speed - exact_speed) / FREE]).mean(axis=1)

    # A first-order scheme resolves a contact as the square root of the cell length.
    coarse, fine = errors(centres(400)), errors(centres(1600))
    assert (fine < coarse / 1.8).all() and (fine < 0.02).all()


@pytest.mark.parametrize(
    "density", [250.5 * JAM / 1024, 750.5 * JAM / 1024]
)  # between table points
def test_anisotropic_speed_travels_with_the_kinematic_wave(density):
    x, base = centres(800), GREENSHIELDS.speed(density)
    _, speed = evolve("anisotropic", np.full(800, density), 40, base + (np.abs(x) < 100))
    bump = speed - base
    assert bump @ x / bump.sum() == pytest.approx(40 * wave_speed(density), rel=0.001)


@pytest.mark.parametrize("model", ["payne", "navier-stokes"])
def test_colliding_streams_form_two_shocks_that_conserve_momentum(model):
    x, time, outer, pressure = centres(800), 40, 0.04, GREENSHIELDS.pressure
    density, speed = evolve(model, np.full(800, outer), time, np.where(x < 0, 13.0, 7.0), step=0.05)
    # Each shock changes the speed by 3 m/s, and Δv² = ΔP Δ(1/ρ).
    middle = brentq(lambda r: (pressure(r) - pressure(outer)) * (1 / outer - 1 / r) - 9, outer, JAM)
    between = np.abs(x - 10 * time) < 3 * outer / (middle - outer) * time
    assert np.abs(density - np.where(between, middle, outer)).mean() < 0.002 * JAM
    assert speed[np.abs(x - 10 * time) < 100] == pytest.approx(10, rel=0.005)


@pytest.mark.parametrize("model", MODELS[1:])
def test_speed_relaxes_exponentially(model):
    start, settings = np.full(40, 0.02), ModelSettings(8.0, tolerance=1e-8)
    _, speed = evolve(model, start, 8, np.full(40, 10.0), step=0.02, settings=settings)
    target = GREENSHIELDS.speed(0.02)
    assert speed[20] == pytest.approx(target + (10 - target) / math.e, rel=1e-3)


def test_navier_stokes_takes_the_users_pressure_time_and_overtaking():
    settings = ModelSettings(relaxation_time=[2, 4], pressure=[0, 8], overtaking=[0.5, 0])
    start = np.full(100, JAM / 4)
    _, speed = evolve("navier-stokes", start, 30, settings=settings)
    assert speed[80] == pytest.approx(FREE - 2.5 * (1 - 0.375) * 2, rel=1e-3)


def blocked_road(**options):
    road = Road(LENGTH, TRIANGLE, inflow=0.35, outflow={0: math.inf, 120: 0, 300: math.inf})
    return solve(road, 900, cell_length=20, **options)


@pytest.mark.filterwarnings("error")
def test_navier_stokes_is_stable_at_five_times_the_explicit_step():
    implicit = blocked_road(model="navier-stokes", step=5)
    assert implicit.density.min() >= 0 and implicit.density.max() <= JAM
    assert implicit.travel_time == pytest.approx(blocked_road().travel_time, rel=0.05)


def test_navier_stokes_reports_a_failure_to_converge_and_still_conserves():
    with pytest.warns(RuntimeWarning, match="failed to converge"):
        result = blocked_road(model="navier-stokes", settings=ModelSettings(max_iterations=2))
    assert result.density.sum(axis=1) * 20 == pytest.approx(result.entered - result.left, abs=1e-9)
