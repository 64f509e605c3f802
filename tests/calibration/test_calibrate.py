"""Probes and pilot runs."""

import json
import xml.etree.ElementTree as ET
from statistics import fmean

import pytest
from bottlenecks import zipper
from roads import flow, hybrid, plain, road, shipped

from hybrid.calibration.probes.trial import Subject
from hybrid.calibration.vehicle_types import measure
from hybrid.cli import main
from hybrid.errors import HybridError
from hybrid.scenario.options import SumoOptions


def probe(tau=1.0, **attributes):
    definition = ET.Element("vType", attributes, tau=str(tau))
    return measure(Subject(definition, 5.0, 7.5, tau, 2.6, 4.5, 55.0), SumoOptions({}))


def test_a_perfect_driver_keeps_exactly_tau():
    behaviour = probe(1.4, sigma="0")
    assert behaviour.moving_gap == pytest.approx([1.4] * 3, abs=0.04)
    # At 30 m/s the queue's gap also absorbs the error of a constant acceleration.
    assert behaviour.queue_gap[:2] == pytest.approx([1.4] * 2, abs=0.04)
    assert behaviour.dawdling == pytest.approx([0] * 3, abs=0.01)


def test_dawdling_costs_half_of_sigma_times_accel():
    assert probe(sigma="0.5").dawdling == pytest.approx([0.5 * 0.5 * 2.6] * 3, abs=0.06)


def test_a_startup_delay_shows_in_queues_only():
    prompt, late = probe(sigma="0"), probe(sigma="0", startupDelay="1")
    assert late.start_lag - prompt.start_lag == pytest.approx(1, abs=0.1)
    assert late.queue_gap[1] > prompt.queue_gap[1] + 0.3
    assert late.moving_gap == pytest.approx(prompt.moving_gap, abs=0.02)


def test_restless_drivers_cost_a_motorway_speed():
    restless, calm = probe(lcAssertive="3", lcSpeedGain="5").ring_speeds, probe().ring_speeds
    assert list(calm) == sorted(calm, reverse=True)
    assert restless[-1] < calm[-1] - 2


def test_a_pilot_run_corrects_a_capacity_for_other_demands_too(tmp_path):
    """At a short step, SUMO's zipper passes less than the default says."""
    config, params = zipper(tmp_path, end=1200, step_length=0.5), tmp_path / "params.json"
    assert (
        main(["calibrate", "-c", str(config), "--seed", "9", "-o", str(params), "--rounds", "8"])
        == 0
    )

    def throughput(run, *options):
        return fmean(
            run(config, "--scale", 1.2, "--seed", s, *options).throughput(300, 900)
            for s in (1, 2, 3)
        )

    sumos = throughput(plain)
    default = throughput(hybrid, "--macro", "all")
    fitted = throughput(hybrid, "--macro", "all", "--params", params)
    assert abs(fitted - sumos) < 0.6 * abs(default - sumos)
    with pytest.raises(HybridError, match="another net"):
        hybrid(shipped("town"), "--params", params, folder=tmp_path)


@pytest.mark.parametrize(
    "diagram",
    [
        {"kind": "triangular", "free_speed": 10, "capacity": 0.25, "jam_density": 0.125},
        {"kind": "power-law", "free_speed": 10, "jam_density": 0.1, "exponent": 1},
    ],
)
def test_an_edges_own_diagram_sets_its_capacity(tmp_path, diagram):
    config = road(tmp_path, [(600, 1, 20)] * 3, flow("f", "e0 e1 e2", 1600), end=900)
    params = tmp_path / "params.json"
    params.write_text(json.dumps({"format": 1, "edges": {"e1": {"diagram": diagram}}}))
    run = hybrid(config, "--macro", "all", "--params", params)
    assert run.throughput(400, 900) == pytest.approx(0.25 * 3600, rel=0.06)
