"""Every class and built-in type drives in the continuum as it does in SUMO."""

import xml.etree.ElementTree as ET
from statistics import fmean, stdev

import pytest
from clients import running
from hypothesis import given, settings, strategies as st
from roads import build, hybrid, plain, road

import hybrid.traci as traci
from hybrid.scenario.net import OLD_CLASS_NAMES, ROAD_CLASSES
from hybrid.scenario.vehicle_types import desired_speed, resolve_types

BUILT_IN = ("DEFAULT_VEHTYPE", "DEFAULT_BIKETYPE", "DEFAULT_TAXITYPE")
SPEEDS = (
    *('maxSpeed="4"', 'maxSpeed="9"', 'desiredMaxSpeed="8"'),
    *('maxSpeed="9" desiredMaxSpeed="4"', 'speedFactor="0.7"'),
)


def one_by_one(types, more=""):
    return "".join(
        f'<vehicle id="{name}" type="{name}" depart="{300 * n}" {more}>'
        '<route edges="e0"/></vehicle>'
        for n, name in enumerate(types)
    )


def durations(run):
    return {trip["id"]: float(trip["duration"]) for trip in run.trips}


def test_a_lone_vehicle_takes_as_long_as_in_sumo(tmp_path):
    types = {name: f'vClass="{name}"' for name in ROAD_CLASSES}
    for name in ("bicycle", "scooter", "passenger"):
        types |= {f"{name}{n}": f'vClass="{name}" {speed}' for n, speed in enumerate(SPEEDS)}
    types |= {"copy": 'refId="DEFAULT_BIKETYPE"'}
    demand = "".join(f'<vType id="{name}" {own}/>' for name, own in types.items())
    config = road(tmp_path, [(900, 1, 14)], demand + one_by_one([*types, *BUILT_IN]))
    ours = hybrid(config, "--macro=all", "--default.speeddev=0")
    assert not ours.summary["kept_in_sumo"]
    sumos = durations(plain(config, "--default.speeddev=0"))
    assert durations(ours) == pytest.approx(sumos, rel=0.04)


def test_a_scripts_copy_of_a_bicycle_rides_at_20_km_per_hour(tmp_path):
    with running(road(tmp_path, [(900, 1, 14)], ""), "--macro", "all"):
        traci.vehicletype.copy("DEFAULT_BIKETYPE", "copy")
        traci.vehicletype.setSpeedDeviation("copy", 0)
        traci.route.add("r", ["e0"])
        traci.vehicle.add("v", "r", "copy")
        traci.simulationStep(30)
        assert traci.vehicle.getSpeed("v") == pytest.approx(20 / 3.6, abs=0.5)


@st.composite
def definitions(draw):
    """Each may refer to one before it."""
    elements, names = [], list(BUILT_IN)
    speeds = st.integers(2, 20).map(str)
    for number in range(6):
        choices = {"maxSpeed": speeds, "desiredMaxSpeed": speeds, "refId": st.sampled_from(names)}
        choices["vClass"] = st.sampled_from(["bicycle", "scooter", "moped", "transport"])
        attributes = draw(st.fixed_dictionaries({}, optional=choices))
        elements.append(ET.Element("vType", attributes, id=f"t{number}"))
        names = [*names, f"t{number}"]
    return elements


@pytest.fixture(scope="module")
def fast_road(tmp_path_factory):
    return road(tmp_path_factory.mktemp("fast"), [(100, 1, 100)], "")


@settings(max_examples=6)
@given(types=definitions())
def test_the_desired_speed_is_sumos(fast_road, types):
    demand = "".join(ET.tostring(one, "unicode") for one in types)
    demand += one_by_one(
        [one.get("id") for one in types], 'speedFactor="0.1" departSpeed="desired"'
    )
    fast_road.with_name("routes.xml").write_text(f"<routes>{demand}</routes>")
    resolved = resolve_types(types)
    for trip in plain(fast_road, "--precision=4", "-X", "never").trips:
        own = resolved[trip["id"]]
        expected = min(0.1 * min(desired_speed(own), 100), float(own.get("maxSpeed", 99)))
        if desired_speed(own) < 100:  # or a class's own top speed may be lower
            assert float(trip["departSpeed"]) == pytest.approx(expected, abs=1e-3)
        else:
            assert float(trip["departSpeed"]) >= 2


@pytest.mark.parametrize(
    ("attributes", "why"),
    [('length="180"', "does not finish"), ('startupDelay="12"', "time gap is implausible")],
)
def test_a_type_that_cannot_be_measured_stays_in_sumo(tmp_path, attributes, why):
    config = road(tmp_path, [(900, 1, 14)], f'<vType id="t" {attributes}/>' + one_by_one("t"))
    ours = hybrid(config, "--macro", "all")
    assert why in str(ours.summary["kept_in_sumo"])
    assert durations(ours) == durations(plain(config))


def test_old_class_names_mean_what_they_do_in_sumo(tmp_path):
    old = {new: old for old, new in OLD_CLASS_NAMES.items()}
    demand = f'<vType id="t" vClass="{old["truck"]}" speedDev="0"/>' + one_by_one("t")
    (tmp_path / "types.xml").write_text(
        '<types><type id="r"><restriction vClass="truck" speed="8"/></type></types>'
    )
    edges = {"e0": ("a", "b", 1, 14, 'allow="truck" type="r"')}
    nodes, more = {"a": (0, 0), "b": (900, 0)}, [f"-t={tmp_path}/types.xml"]
    config, net = build(tmp_path, nodes, edges, demand, netconvert=more), tmp_path / "net.xml"
    net.write_text(net.read_text().replace('"truck"', f'"{old["truck"]}"'))
    ours = hybrid(config, "--macro", "all")
    assert ours.summary["vehicle_seconds"]["macro"] > 100
    assert durations(ours) == pytest.approx(durations(plain(config)), rel=0.03)


def retyping(folder, old, new):
    additional = f'<vType id="new" {new}/><calibrator id="c" edge="e1" pos="0">'
    additional += '<flow begin="0" end="9999" type="new"/></calibrator>'
    demand = f'<vType id="old" {old}/>'
    demand += '<flow id="f" type="old" end="3000" period="40"><route edges="e0 e1"/></flow>'
    return road(folder, [(100, 1, 14), (500, 1, 14)], demand, additional=additional)


@pytest.mark.parametrize("deviation", [0, 0.1])
def test_a_calibrator_gives_the_speed_factor_of_the_new_type(tmp_path, deviation):
    config = retyping(tmp_path, f'speedDev="{deviation}"', 'speedFactor="0.6" speedDev="0.05"')
    ours, sumos = hybrid(config, "--macro", "all"), plain(config)
    assert not ours.summary["pinned"]
    assert ours.mean("duration") == pytest.approx(sumos.mean("duration"), rel=0.04)
    own, theirs = ([float(trip["speedFactor"]) for trip in run.trips] for run in (ours, sumos))
    assert (fmean(own), stdev(own)) == pytest.approx((fmean(theirs), stdev(theirs)), abs=0.02)


def test_a_calibrator_that_gives_a_type_of_sumos_keeps_its_edge(tmp_path):
    config = retyping(tmp_path, "", 'jmDriveAfterRedTime="5"')
    assert "calibrator" in str(hybrid(config, "--macro", "all").summary["pinned"])
