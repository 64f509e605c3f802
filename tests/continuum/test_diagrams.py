import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy.integrate import quad

from hybrid import HybridError, PowerLaw, ThreePhase, Triangular
from hybrid.continuum.segments import equilibrium_speed, new_field

# ρ₁, Q(ρ₁), α₁, α₂, ρ₂, Q(ρ₂), β₀, β₁, β₂, c* of two detectors on I-580, over four lanes.
I580 = [
    (0.084, 2.10, 49.6, -293.2, 0.141, 1.84, 2.5, -4.9, 1.6, 4.20),
    (0.076, 2.11, 50.2, -295.7, 0.165, 1.49, 2.30, -0.4, -27.6, 3.58),
]


def three_phase(published):
    first, capacity, free, _, second, onset_flow, *beta, _ = published
    middle_flow = np.polyval(beta[::-1], (first + second) / 2)
    return ThreePhase(free, first, capacity, middle_flow, second, onset_flow, 0.58)


DIAGRAMS = [Triangular(30, 0.55, 0.13), PowerLaw(30, 0.13, 1.7), *map(three_phase, I580)]


@pytest.mark.parametrize("published", I580)
def test_i580_diagram_has_the_published_pieces(published):
    first, _, a1, a2, second, _, b0, b1, b2, wave = published
    density = np.linspace(0, 0.58, 200)
    pieces = [a2 * density**2 + a1 * density, b2 * density**2 + b1 * density + b0]
    expected = np.select([density < first, density < second], pieces, wave * (0.58 - density))
    # The published values are rounded to about 0.01 veh/s.
    assert three_phase(published).flow(density) == pytest.approx(expected, abs=0.012)


@pytest.mark.parametrize("published", I580)
def test_i580_flow_and_pressure_are_continuous_between_phases(published):
    diagram = three_phase(published)
    for joint in (diagram.critical_density, diagram.jam_onset_density):
        for function in (diagram.flow, diagram.pressure):
            assert function(joint - 1e-12) == pytest.approx(function(joint + 1e-12), rel=1e-8)


@pytest.mark.parametrize("diagram", DIAGRAMS)
def test_pressure_is_the_integral_of_c_squared(diagram):
    kinks = [diagram.critical_density, getattr(diagram, "jam_onset_density", 0)]
    for density in np.linspace(0.1, 1, 5) * diagram.jam_density:
        inside = [kink for kink in kinks if kink < density]
        integral, _ = quad(lambda r: diagram.disturbance_speed(r) ** 2, 0, density, points=inside)
        assert diagram.pressure(density) == pytest.approx(integral, rel=1e-8)


@pytest.mark.parametrize("diagram", DIAGRAMS)
def test_disturbance_speed_is_density_times_the_slope_of_speed(diagram):
    density = np.linspace(0.03, 0.97, 9) * diagram.jam_density
    slope = (diagram.speed(density + 1e-7) - diagram.speed(density - 1e-7)) / 2e-7
    assert diagram.disturbance_speed(density) == pytest.approx(density * slope, abs=1e-6)


@given(st.floats(0.2, 6))
def test_power_law_peaks_at_its_optimum(exponent):
    diagram = PowerLaw(25, 0.14, exponent)
    density = np.linspace(0, 0.14, 20001)
    best = density[diagram.flow(density).argmax()]
    assert best == pytest.approx(0.14 * (1 + exponent) ** (-1 / exponent), abs=1e-5)
    assert diagram.critical_density == pytest.approx(best, abs=1e-5)
    assert diagram.speed(diagram.critical_density) == pytest.approx(25 * exponent / (exponent + 1))
    assert diagram.capacity == pytest.approx(diagram.flow(best))


def test_power_law_passes_through_one_observed_point():
    assert PowerLaw.through(25, 0.14, density=0.04, speed=18).speed(0.04) == pytest.approx(18)


@pytest.mark.parametrize("diagram", DIAGRAMS[1:])
def test_kernels_see_the_diagram_in_its_table(diagram):
    shape = diagram.for_segment()
    assert diagram.for_pipe()[:3] == shape[:3]
    field = new_field(1, 1, [shape.table])
    segment = field.segments[0]
    segment["table"], segment["free_speed"], segment["jam_density"] = (
        0,
        shape.free_speed,
        shape.jam_density,
    )
    density = np.linspace(0, diagram.jam_density, 33)
    speeds = [equilibrium_speed(segment, field.tables, value) for value in density]
    assert speeds == pytest.approx(diagram.speed(density), abs=1e-9)
    pressures = field.pressures[0, ::32] * shape.free_speed**2 * shape.jam_density
    assert pressures == pytest.approx(diagram.pressure(density), rel=0.01)


@pytest.mark.parametrize(
    "diagram",
    [
        Triangular(30, 0.55, 0.13),
        PowerLaw(30, 0.11, 1.7),
        ThreePhase(32, 0.02, 0.55, 0.535, 0.05, 0.52, 0.13),  # ρ₂ is its remotest point
    ],
)
def test_fit_recovers_the_diagram_from_a_noisy_cloud(diagram):
    random = np.random.default_rng(1)
    density = random.uniform(0.001, 0.7 * diagram.jam_density, 3000)
    flow = diagram.flow(density) * random.normal(1, 0.01, len(density))
    fitted = type(diagram).fit(density, flow, 0.13)
    assert fitted.free_speed == pytest.approx(diagram.free_speed, rel=0.03)
    assert fitted.capacity == pytest.approx(diagram.capacity, rel=0.03)
    assert np.abs(fitted.flow(density) - diagram.flow(density)).mean() < 0.03 * diagram.capacity


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: Triangular(10, 2.0, 0.13), "capacity must be below"),
        (lambda: PowerLaw(10, float("nan")), "jam_density must be a number above 0"),
        (lambda: ThreePhase(32, 0.02, 0.55, 0.3, 0.05, 0.5, 0.13), "fall from there on"),
        (lambda: ThreePhase(32, 0.06, 0.55, 0.5, 0.05, 0.4, 0.13), "must rise"),
    ],
)
def test_impossible_diagram_is_refused(build, cause):
    with pytest.raises(HybridError, match=cause):
        build()
