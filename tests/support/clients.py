"""A street for TraCI scripts, and ways to run them on it."""

from contextlib import contextmanager

import pytest
import roads

import hybrid.traci as traci
from hybrid.scenario.options import sumo_binary

EVEN = '<vType id="even" sigma="0" speedDev="0"/><route id="r" edges="e0 e1 e2 e3"/>'
STREAM = EVEN + '<flow id="f" type="even" route="r" end="400" period="5" departSpeed="max"/>'
DETECTORS = (
    '<inductionLoop id="loop" lane="e1_0" pos="200" period="90" file="NUL"/>'
    '<laneAreaDetector id="area" lane="e1_0" pos="300" endPos="495" period="90" file="NUL"/>'
    '<entryExitDetector id="zone" period="90" file="NUL" nextEdges="e1">'
    '<detEntry lane="e0_0" pos="100"/><detExit lane="e2_0" pos="100"/></entryExitDetector>'
)
PIECES = [(500, 1, 15), (500, 1, 15, "traffic_light"), (500, 1, 15), (500, 1, 15)]
MIDDLE = ("--macro", "e1,e2")


@pytest.fixture(scope="module")
def street(tmp_path_factory):
    """Four edges of 500 m at 15 m/s, with a signal after the second."""
    folder = tmp_path_factory.mktemp("street")
    return roads.road(folder, PIECES, STREAM, additional=DETECTORS, no_warnings="true")


@contextmanager
def running(config, *options, client=traci):
    client.start([sumo_binary(), "-c", str(config), *map(str, options)])
    try:
        yield client
    finally:
        client.close()


def assert_counts_add_up():
    loaded, *others = traci.getConnection().session.record.counts()
    assert loaded == sum(others)


def level(edge):
    coordinator = traci.getConnection().session.record
    is_macro = coordinator.sections.macro[coordinator.scenario.network.edge_index[edge]]
    return "macro" if is_macro else "micro"
