"""Emissions cover both levels, and agree with plain SUMO's."""

import shutil

import numpy as np
import pytest
from bottlenecks import program
from hypothesis import given, strategies as st
from pytest import approx
from roads import build, road
from sumo_outputs import (
    MIXED,
    ROUTE,
    SWITCHES,
    TRIPINFO,
    Outputs,
    both,
    signal_road,
    steady_road,
    total,
)

from hybrid.outputs.rows import RowFormat
from hybrid.scenario.options import sumo_home

EMISSIONS = "--emission-output={}/emissions.xml"
MEAN_DATA = (
    '<edgeData id="e" type="emissions" file="edges.xml" period="100"/>'
    '<laneData id="l" type="emissions" file="lanes.xml" excludeEmpty="true"/>'
    '<edgeData id="a" type="emissions" file="all.xml" aggregate="true"/>'
)


@pytest.fixture(scope="module")
def signal(tmp_path_factory):
    config = signal_road(tmp_path_factory.mktemp("signal"), MEAN_DATA)
    return config, Outputs(config, None, TRIPINFO, EMISSIONS)


@pytest.mark.parametrize(("macro", "switches"), [("all", {}), (MIXED, {}), ("all", SWITCHES)])
def test_every_output_agrees_with_sumo_at_a_signal(signal, macro, switches):
    config, plain = signal
    ours = Outputs(config, macro, TRIPINFO, EMISSIONS, switches=switches)
    assert not ours.summary["kept_in_sumo"]
    for name in ("tripinfo", "emissions", "edges", "lanes"):
        ours.check_schema(name)
    trips, steps = ours.all("tripinfo", "emissions"), ours.all("emissions", "vehicle")
    for name in ("CO2", "fuel", "NOx"):
        emitted = total(trips, f"{name}_abs")
        assert emitted == approx(total(plain.all("tripinfo", "emissions"), f"{name}_abs"), rel=0.05)
        assert total(steps, name) == approx(emitted, rel=0.02)
        for file, tag in (("edges", "edge"), ("lanes", "lane"), ("all", "edge")):
            assert total(ours.all(file, tag), f"{name}_abs") == approx(emitted, rel=0.02)
    theirs = plain.all("emissions", "vehicle")
    assert {tuple(step) for step in steps} == {tuple(step) for step in theirs}
    assert {step["route"] for step in steps} == {step["route"] for step in theirs}
    assert total(steps, "noise") / len(steps) == approx(total(theirs, "noise") / len(theirs), abs=1)
    expected = plain.by_id("lanes", "lane")
    for name, lane in ours.by_id("lanes", "lane").items():
        assert list(lane) == list(expected[name])
        for key in ("CO2_abs", "CO2_normed", "CO2_perVeh", "traveltime"):
            assert float(lane[key]) == approx(float(expected[name][key]), rel=0.1), (name, key)


def test_steady_drivers_emit_what_they_do_in_sumo_by_class_and_slope(tmp_path):
    classes = {"car": "HBEFA4/PC_diesel_Euro-6ab", "lorry": "HBEFA3/HDV", "ev": "Energy/unknown"}
    demand = "".join(
        f'<vType id="{name}" emissionClass="{model}" sigma="0" speedDev="0"/>'
        f'<vehicle id="{name}" type="{name}" depart="{20 * n}" departSpeed="max">'
        '<route edges="up down"/></vehicle>'
        for n, (name, model) in enumerate(classes.items())
    )
    nodes = {"a": (0, 0), "b": (1000, 0), "c": (2000, 0)}
    edges = {
        "up": ("a", "b", 1, 15, 'shape="0,0,0 1000,0,35"'),
        "down": ("b", "c", 1, 15, 'shape="1000,0,35 2000,0,26"'),
    }
    config = build(tmp_path, nodes, edges, demand)
    plain, ours = both(config, TRIPINFO, "--device.emissions.probability=1", macro="all")
    assert not ours.summary["kept_in_sumo"]
    for own, theirs in zip(
        *(run.all("tripinfo", "emissions") for run in (ours, plain)), strict=True
    ):
        for key, value in theirs.items():
            assert float(own[key]) == approx(float(value), rel=0.04), key


def emitted(config, what, *options, macro="all"):
    """Ours and SUMO's."""
    runs = both(config, TRIPINFO, "--device.emissions.probability=1", *options, macro=macro)
    return [total(run.all("tripinfo", "emissions"), f"{what}_abs") for run in reversed(runs)]


def fleet(attributes, parameters="", edges="e0 e1"):
    return (
        f'<vType id="t" speedDev="0" {attributes}>{parameters}</vType>'
        f'<flow id="f" type="t" end="600" period="17"><route edges="{edges}"/></flow>'
    )


@pytest.mark.parametrize(
    ("model", "what", "shape"),
    [
        ("HBEFA3/HDV", "CO2", "0,0,0 500,0,20 1000,0,0"),
        ("Energy/unknown", "electricity", "0,0,0 1000,0,4"),  # below half a table's step
    ],
)
def test_slopes_inside_an_edge_and_gentle_ones_count(tmp_path, model, what, shape):
    edges = {"e0": ("a", "b", 1, 15, f'shape="{shape}"')}
    demand = fleet(f'emissionClass="{model}" sigma="0"', edges="e0")
    ours, sumos = emitted(build(tmp_path, {"a": (0, 0), "b": (1000, 0)}, edges, demand), what)
    assert ours == approx(sumos, rel=0.05)


def red_light(folder, demand, **options):
    lights = program((27, "G"), (3, "y"), (60, "r"), node="n1")
    pieces = [(300, 1, 14, "traffic_light"), (300, 1, 14)]
    return road(folder, pieces, demand, additional=lights, **options)


def test_a_start_stop_engine_shuts_off_at_a_red_light(tmp_path):
    demand = fleet('sigma="0"', '<param key="shutOffAutoDuration" value="2"/>')
    ours, sumos = emitted(red_light(tmp_path, demand), "CO2")
    assert ours == approx(sumos, rel=0.05)


@pytest.mark.parametrize(("macro", "step"), [("all", 0.5), ("e0", 1)])
def test_electric_cars_neither_gain_nor_lose_kinetic_energy(tmp_path, macro, step):
    config = red_light(tmp_path, fleet('emissionClass="Energy/unknown"'), step_length=step)
    ours, sumos = emitted(config, "electricity", macro=macro)
    assert ours == approx(sumos, rel=0.07)


def test_a_motor_that_cannot_do_everything_still_has_a_consumption(tmp_path):
    config = road(tmp_path, [(500, 1, 14)] * 2, fleet('emissionClass="MMPEVEM" sigma="0"'))
    ours, sumos = emitted(config, "electricity")
    assert ours == approx(sumos, rel=0.03)


def test_edited_phemlight_files_are_read_again(tmp_path):
    data = shutil.copytree(sumo_home() / "data" / "emissions" / "PHEMlight", tmp_path / "data")
    demand = fleet('emissionClass="PHEMlight/PC_G_EU4" sigma="0"')
    config = road(tmp_path, [(500, 1, 14)] * 2, demand)
    before, _ = emitted(config, "fuel", f"--phemlight-path={data}/")
    shutil.copy(data / "PC_D_EU4_FC.csv", data / "PC_G_EU4_FC.csv")
    ours, sumos = emitted(config, "fuel", f"--phemlight-path={data}/")
    assert ours == approx(sumos, rel=0.03) != before


def test_only_the_equipped_are_listed_and_the_options_hold(tmp_path):
    demand = f'<flow id="f" end="200" period="10" departSpeed="max">{ROUTE}</flow>'
    options = (
        *(TRIPINFO, EMISSIONS, "--device.emissions.explicit=f.3,f.11", "--step-length=0.5"),
        *("--device.emissions.period=5", "--device.emissions.begin=52"),
        *("--emission-output.attributes=fuel,lane", "--emission-output.precision=4"),
        "--emission-output.step-scaled",
    )
    plain, ours = both(steady_road(tmp_path, demand), *options)
    assert len(ours.all("tripinfo", "emissions")) == 2
    for own, theirs in zip(
        *(run.all("emissions", "vehicle") for run in (ours, plain)), strict=True
    ):
        assert list(own) == ["id", "fuel", "lane"] and own["id"] == theirs["id"]
        assert len(own["fuel"]) == len(theirs["fuel"])
        assert float(own["fuel"]) == approx(float(theirs["fuel"]), rel=0.01)


def test_asking_for_emissions_does_not_change_the_run(tmp_path):
    config = signal_road(tmp_path, end=300)
    without, asked = (Outputs(config, MIXED, TRIPINFO, *more) for more in ((), (EMISSIONS,)))
    blank = {"devices": ""}
    for one, other in zip(
        *(run.all("tripinfo", "tripinfo") for run in (without, asked)), strict=True
    ):
        assert one | blank == other | blank


@given(st.lists(st.floats(-1e17, 1e17) | st.floats(-99, 99), min_size=1), st.integers(0, 17))
def test_numbers_are_formatted_as_python_formats_them(values, places):
    rows = RowFormat(f'<v id="%s" x="%.{places}f"/>\n')
    lines = rows.lines(["ü%s"] * len(values), np.array(values)[:, None]).splitlines()
    for line, value in zip(lines, values, strict=True):
        _, name, _, text, _ = line.split('"')
        assert name == "ü%s" and len(text.partition(".")[2]) == places
        assert float(text) == approx(value, abs=0.51 * 10.0**-places, rel=1e-15)
