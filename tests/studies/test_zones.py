import json
import math
import xml.etree.ElementTree as ET
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from manual import text_of

from hybrid.cli import main
from hybrid.studies.zones.dynamics import region_of_attraction, trajectory
from hybrid.studies.zones.model import State, TwoZones, Zone
from hybrid.studies.zones.zone_file import read_zones

JINAN = Path(__file__).parents[2] / "scenarios" / "jinan.toml"
JINAN_TABLE = [  # gate, free n1, congested n1, share attracted on a 161 x 161 grid
    (0.4, 1242.7, 2611.9, 0.28),
    (0.55, 903.8, 3287.8, 0.32),
    (0.7, 710.1, 3674.0, 0.21),
    (0.8, 621.3, 3851.0, 0.19),
]


def zones_json(capsys, *arguments):
    assert main(["zones", *map(str, arguments), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def recovers_by_small_steps(zones, n1, n2):
    """Euler's method on arrays of states, sharing no code with the product."""

    def outflow(zone, n):
        return np.interp(n, [0, zone.critical, zone.jam], [0, zone.capacity, 0])

    outer, centre = zones.outer, zones.centre
    rates = [zones.gate * outer.rise, zones.gate * outer.fall, centre.rise, centre.fall]
    step = 0.02 / max(rates)
    for _ in range(int(20 / min(rates) / step)):
        transfer = zones.gate * outflow(outer, n1)
        n1 = n1 + step * (outer.demand - transfer)
        n2 = n2 + step * (centre.demand + transfer - outflow(centre, n2))
    return (n1 < outer.critical) & (n2 < centre.critical)


@st.composite
def stable_zones(draw):
    def zone(demand, capacity):
        critical = draw(st.floats(500, 1000))
        return Zone(demand, capacity, critical, critical * draw(st.floats(1.5, 3)))

    gate, outer_capacity = draw(st.floats(0.4, 1)), draw(st.floats(0.5, 1))
    q1, q2 = gate * outer_capacity * draw(st.floats(0.1, 0.95)), draw(st.floats(0.05, 0.3))
    return TwoZones(zone(q1, outer_capacity), zone(q2, (q1 + q2) * draw(st.floats(1.05, 3))), gate)


@pytest.mark.parametrize(("gate", "free", "congested", "share"), JINAN_TABLE)
def test_jinan_table(gate, free, congested, share, capsys):
    result = zones_json(capsys, JINAN, "--gate", gate)
    assert [(round(e["n1"], 1), round(e["n2"], 1), e["kind"]) for e in result["equilibria"]] == [
        (free, 699.3, "stable"),
        (free, 1420.8, "saddle"),
        (congested, 699.3, "saddle"),
        (congested, 1420.8, "unstable"),
    ]
    assert round(result["attracted"], 2) == share


@settings(max_examples=15)
@given(stable_zones())
def test_region_holds_the_states_that_recover(zones):
    region = region_of_attraction(zones)
    n1, n2 = np.random.default_rng(1).random((2, 500)) * [[zones.outer.jam], [zones.centre.jam]]
    inside = np.array([State(*state) in region for state in zip(n1, n2, strict=True)])
    # Euler's own error may move a state that lies on the border.
    assert np.sum(inside != recovers_by_small_steps(zones, n1, n2)) <= 2
    for state, recovers in zip(zip(n1[:3], n2, strict=False), inside, strict=False):
        outcome = trajectory(zones, region, State(*state)).outcome
        assert outcome == "settles" if recovers else outcome.endswith("jams")


@given(stable_zones())
def test_equilibria_are_at_rest_and_named_by_their_eigenvalues(zones):
    for state, kind in zones.equilibria():
        assert zones.rates(*state) == pytest.approx((0, 0), abs=1e-12)
        jacobian = np.array([zones.rates(*(state + nudge)) for nudge in np.eye(2)])
        growing = np.sum(np.linalg.eigvals(jacobian) > 0)
        assert kind == ["stable", "saddle", "unstable"][growing]


def test_share_without_demand_in_zone_1_and_with_a_vast_centre_is_the_centres_own():
    zones = TwoZones(Zone(0, 1e-6, 1, 2), Zone(0.5, 1, 1e6, 3e6), 1)
    assert region_of_attraction(zones).share == pytest.approx(2 / 3, abs=1e-5)


def test_free_zone_relaxes_exponentially(capsys):
    [state] = zones_json(capsys, JINAN, "--gate", 0.4, "--state", "100,100")["states"]
    assert (state["advice"], state["outcome"]) == ("light", "settles")
    rate = 0.4 * 0.171 / 1700
    exact = 0.05 / rate + (100 - 0.05 / rate) * np.exp(
        -rate * np.array(state["trajectory"]["time"])
    )
    assert state["trajectory"]["n1"] == pytest.approx(exact, rel=1e-6)


def test_congested_zone_jams_at_the_time_of_exponential_growth(capsys):
    [state] = zones_json(capsys, JINAN, "--gate", 0.4, "--state", "4000,100")["states"]
    assert (state["advice"], state["outcome"]) == ("strict", "zone 1 jams")
    rate = 0.4 * 0.171 / (5090 - 1700)
    saddle = 5090 - 0.05 / rate
    time = math.log((5090 - saddle) / (4000 - saddle)) / rate
    assert state["trajectory"]["time"][-1] == pytest.approx(time, rel=1e-6)


def test_gate_too_tight_for_the_demand_has_no_equilibrium(capsys, tmp_path):
    plot = str(tmp_path / "p.svg")
    assert main(["zones", str(JINAN), "--gate", "0.2", "--state", "0,0", "--plot", plot]) == 0
    text = capsys.readouterr().out
    assert "the gate passes at most 0.0342 veh/s" in text and "strict control" in text


def test_equilibria_merge_at_capacity(capsys):
    result = zones_json(capsys, JINAN, "--gate", 0.05 / 0.171)
    assert [(e["n1"], e["kind"]) for e in result["equilibria"]] == [(1700, "marginal")] * 2
    assert result["attracted"] == 0


def test_portrait_is_svg_with_a_legend(tmp_path):
    plot = tmp_path / "portrait.svg"
    assert main(["zones", str(JINAN), "--state", "2000,2000", "--plot", str(plot)]) == 0
    texts = {text.text for text in ET.parse(plot).iterfind(".//{*}text")}
    assert {"attracted (32%)", "stable", "saddle", "unstable", "strict control"} <= texts


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_zone_file_saved_on_windows_reads_the_same(encoding, tmp_path):
    (tmp_path / "z.toml").write_text("# Zürich\n" + JINAN.read_text(), encoding, newline="\r\n")
    assert read_zones(tmp_path / "z.toml") == read_zones(JINAN)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "format = 2", "'format' is 2"),
        ("gate = 0.55", "", "'gate' is missing"),
        ("gate = 0.55", "gate = 55", "'gate' must be above 0 and at most 1, not 55"),
        ("capacity = 0.151", "capacty = 0.151", "zone2: unknown key 'capacty'. Did you mean"),
        ("capacity = 0.151", "capacity = 0", "zone2: 'capacity' must be above 0"),
        ("jam = 2657", "jam = 900", "zone2: 'jam' (900) must be above 'critical' (960)"),
        ("jam = 2657", "jam = nan", "zone2.jam: should be a finite number, not NaN"),
        ("demand = 0.06", "demand = 0,06", "line 12"),
    ],
)
def test_bad_zone_file_is_explained(old, new, message, tmp_path, capsys):
    file = tmp_path / "z.toml"
    file.write_text(JINAN.read_text().replace(old, new))
    assert main(["zones", str(file)]) == 1
    error = capsys.readouterr().err
    assert str(file) in error and message in error


@pytest.mark.parametrize(
    ("option", "value", "message"),
    [
        ("--state", "1,2,3", "two vehicle counts"),
        ("--state", "10,3000", "zone 2 holds 0 to 2657"),
        ("--gate", "nan", "--gate must be above 0"),
        ("--plot", "portrait.png", "must end in .svg"),
    ],
)
def test_bad_option_is_explained(option, value, message, capsys):
    assert main(["zones", str(JINAN), option, value]) == 1
    assert message in capsys.readouterr().err


def test_time_scales_too_far_apart_are_refused(capsys):
    assert main(["zones", str(JINAN), "--gate", "1e-8", "--state", "0,0"]) == 1
    assert "Check the gate and the units" in capsys.readouterr().err


def test_the_manual_shows_what_its_example_prints(capsys):
    assert main(["zones", str(JINAN), "--state", "2500,400", "--state", "2000,1500"]) == 0
    assert f"```\n{capsys.readouterr().out}```" in text_of("zones.md")
