"""Every model as the hybrid drives it: whole vehicles, short pipes, walls and empty cells."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

from hybrid import PowerLaw, ThreePhase, Triangular
from hybrid.continuum.models import MODELS, load_sweep
from hybrid.continuum.segments import new_field

DIAGRAMS = [
    Triangular(13.9, 0.52, 0.133),
    PowerLaw(14, 0.133, 1.3),
    ThreePhase(16, 0.04, 0.52, 0.42, 0.08, 0.3, 0.133),
]
COUNTS = np.array([1, 2, 5, 20, 40])
every_model = pytest.mark.parametrize("model", MODELS)
every_diagram = pytest.mark.parametrize("diagram", DIAGRAMS, ids=lambda d: type(d).__name__)


def empty_segments(diagram):
    *numbers, table = diagram.for_segment()
    field = new_field(len(COUNTS), COUNTS.sum(), [] if table is None else [table])
    segments = field.segments
    segments["first_cell"], segments["cell_count"] = np.cumsum(COUNTS) - COUNTS, COUNTS
    segments["free_speed"], segments["jam_density"], segments["wave_speed"] = numbers
    segments["cell_length"], segments["active"] = 15.0, True
    if table is not None:
        segments["table"] = 0
    return field


def inside(field):
    return (
        np.add.reduceat(field.density, field.segments["first_cell"]) * field.segments["cell_length"]
    )


def saturate(sweep, field, seconds, green):
    """Vehicles arrive from a standstill as fast as they can. Returns the mean outflow."""
    segments, passed = field.segments, 0.0
    for _ in range(seconds):
        segments["inlet"] += segments["inlet"] < 1
        segments["outlet"] += green & (segments["outlet"] <= 1)
        passed += segments["outlet"]
        assert sweep(field, 1.0) == 0
        passed -= segments["outlet"]
    return passed / seconds


@every_model
@every_diagram
def test_queue_fills_at_red_and_leaves_at_capacity(model, diagram):
    sweep, field = load_sweep(model), empty_segments(diagram)
    saturate(sweep, field, 400, green=False)
    assert inside(field) == pytest.approx(COUNTS * 15 * diagram.jam_density, rel=0.02)
    assert saturate(sweep, field, 30, green=True) == pytest.approx(diagram.capacity, rel=0.03)
    assert saturate(sweep, field, 300, green=True) == pytest.approx(diagram.capacity, rel=0.01)


@every_model
@every_diagram
def test_lone_vehicle_from_a_standstill_gets_through(model, diagram):
    sweep, field = load_sweep(model), empty_segments(diagram)
    field.segments["inlet"] = field.segments["outlet"] = 1.0
    waited = np.zeros(len(COUNTS))
    for _ in range(120):
        sweep(field, 1.0)
        waited += field.segments["outlet"]
    assert field.segments["outlet"] == pytest.approx(0, abs=1e-6)
    delay = waited - COUNTS * 15 / diagram.free_speed
    assert delay.min() > 0 and delay.max() < 5  # entering, and accelerating for about τ


@every_model
def test_traffic_recovers_when_a_speed_sign_is_lifted(model):
    sweep, field = load_sweep(model), empty_segments(DIAGRAMS[0])
    saturate(sweep, field, 60, green=True)
    field.segments["free_speed"] = 0.1
    saturate(sweep, field, 60, green=True)
    assert saturate(sweep, field, 60, green=True).max() < 0.02
    field.segments["free_speed"] = 13.9
    saturate(sweep, field, 60, green=True)
    assert saturate(sweep, field, 100, green=True) == pytest.approx(0.52, rel=0.03)


@every_model
@settings(max_examples=15)
@given(diagram=st.sampled_from(DIAGRAMS), seed=st.integers(0, 2**32), load=st.floats(0.01, 1))
def test_vehicles_are_conserved_and_the_state_stays_physical(model, diagram, seed, load):
    sweep, field, random = load_sweep(model), empty_segments(diagram), np.random.default_rng(seed)
    segments, count = field.segments, len(COUNTS)
    vehicles = np.zeros(count)
    for second in range(150):
        enters = (random.random(count) < load) & (segments["inlet"] < 1)
        leaves = (second % 60 < 30) & (segments["outlet"] <= 1) & (vehicles >= 1)
        segments["inlet"] += enters
        segments["inlet_speed"][enters] = random.uniform(0, 20, enters.sum())
        segments["outlet"] += leaves
        vehicles += 1.0 * enters - leaves
        if second % 10 == 0:
            segments["free_speed"] = random.choice([0.1, 8, 14, 14, 36], count)
            segments["wave_speed"] = random.uniform(3, 9, count)
        emptied = vehicles == 0
        segments["inlet"][emptied] = segments["outlet"][emptied] = 0.0
        field.density[np.repeat(emptied, COUNTS)] = field.speed[np.repeat(emptied, COUNTS)] = 0.0
        assert sweep(field, 1.0) == 0
        assert (
            np.abs(segments["inlet"] + inside(field) - segments["outlet"] - vehicles).max() < 1e-11
        )
        assert field.density.min() >= 0 and field.density.max() <= diagram.jam_density
        assert field.speed.min() >= 0 and field.speed.max() < 80
        assert segments["inlet"].min() >= 0 and segments["outlet"].min() >= 0


@every_model
def test_inactive_segment_is_left_alone(model):
    field = empty_segments(DIAGRAMS[0])
    field.segments["active"], field.segments["inlet"] = False, 1.0
    load_sweep(model)(field, 1.0)
    assert not field.density.any()
