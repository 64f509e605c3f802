"""Asking for an output, a report or a reading changes neither the run nor another output."""

import re
from functools import cache

import pytest
from bottlenecks import crossroads
from hypothesis import given, settings, strategies as st
from roads import flow, start

from hybrid import traci

ELEMENTS = {
    "edges": '<edgeData id="e" period="60" file="{}"/>',
    "lanes": '<laneData id="l" period="7" file="{}"/>',
    "loop": '<inductionLoop id="i" lane="wc_0" pos="-20" period="30" file="{}"/>',
    "area": '<laneAreaDetector id="a" lane="wc_0" pos="50" endPos="-5" period="30" file="{}"/>',
}
OPTIONS = ("tripinfo-output", "vehroute-output", "fcd-output", "summary-output", "queue-output")
OUTPUTS = (*ELEMENTS, *OPTIONS, "field-output")
SETTINGS = ("--demand=sumo", "--end", "240", "--device.fcd.period", "3")
ABOUT_THE_WATCHING = r' duration="\d+"| devices="[^"]*"'  # wall time, and the outputs' devices
LEVELS = (("--macro", "all"), ("--focus", "ce", "--focus-during", "100,150,sc"))
READINGS = (
    *("getSpeed", "getAcceleration", "getPosition", "getAccumulatedWaitingTime", "getTimeLoss"),
    *("getCO2Emission", "getFuelConsumption", "getLeader", "getFollower", "getLeftLeaders"),
    *("getNextTLS", "getSlope", "getDistance", "getSpeedMode"),
)


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """The files of a run with these outputs, by output."""
    demand = flow("f", "wc ce", 1900) + flow("g", "sc cn", 600) + flow("h", "ec cs", 200)
    config = crossroads(tmp_path_factory.mktemp("watching"), "traffic_light", demand, lanes=2)

    @cache
    def run(levels, outputs, readings=()):
        folder = tmp_path_factory.mktemp("outputs")
        elements = "".join(ELEMENTS[name].format(name) for name in outputs if name in ELEMENTS)
        (folder / "more.xml").write_text(f"<additional>{elements}</additional>")
        words = [*levels, *SETTINGS, "-a", folder / "more.xml"]
        words += [f"--{name}={folder / name}" for name in outputs if name not in ELEMENTS]
        words += ["--vehroute-output.exit-times"] * ("vehroute-output" in outputs)
        if readings:
            read_throughout([config, *words], readings)
        else:
            with start(config, *words) as simulation:
                while not simulation.is_over:
                    simulation.step()
        texts = {name: (folder / name).read_text() for name in outputs if name != "field-output"}
        return {name: re.sub(ABOUT_THE_WATCHING, "", text) for name, text in texts.items()}

    return run


def read_throughout(words, readings):
    traci.start(["sumo", "-c", *words])
    try:
        for time in range(8, 241, 8):
            traci.simulationStep(time)
            traci.edge.getCO2Emission("wc")
            for name in traci.vehicle.getIDList():
                for getter in readings:
                    getattr(traci.vehicle, getter)(name)
    finally:
        traci.close()


@settings(max_examples=12)
@given(levels=st.sampled_from(LEVELS), outputs=st.sets(st.sampled_from(OUTPUTS), min_size=1))
def test_an_output_is_the_same_whichever_others_are_on(written, levels, outputs):
    some = written(levels, tuple(sorted(outputs)))
    assert some == {name: text for name, text in written(levels, OUTPUTS).items() if name in some}


@pytest.mark.parametrize("levels", LEVELS)
def test_readings_change_no_output(written, levels):
    assert written(levels, OUTPUTS, READINGS) == written(levels, OUTPUTS)
