"""edgeData, laneData, detectors, queues and FCD, against answers on paper and plain SUMO."""

import pytest
from commands import WINE
from pytest import approx
from roads import build, road, start
from sumo_outputs import (
    CARS_AND_VANS,
    FCD,
    MIXED,
    SEGMENT,
    STEADY,
    Outputs,
    both,
    numbers,
    steady_road,
)

EDGE_DATA = {
    "period": 'period="70"',
    "window": 'begin="60" end="180" period="50"',
    "types": 'vTypes="van"',
    "edges": 'edges="e1 e3"',
    "file": 'edgesFile="{}/edges.txt"',
    "filled": 'period="40" excludeEmpty="true"',
    "defaults": 'period="40" excludeEmpty="defaults"',
    "some": 'writeAttributes="entered speed"',
    "aggregate": 'aggregate="true" edges="e1 e2"',
    "internal": 'withInternal="true"',
    "samples": 'period="55" minSamples="30"',
}
if WINE:  # libsumo hangs on it there, also when it runs alone
    del EDGE_DATA["defaults"]


@pytest.mark.parametrize("tag", ["edgeData", "laneData"])
def test_mean_data_definitions_share_an_included_file_and_mean_what_they_do_in_sumo(tmp_path, tag):
    (tmp_path / "inner").mkdir()
    (tmp_path / "edges.txt").write_text("edge:e0\nedge:e2\n")
    text = "".join(f'<{tag} id="{k}" file="../data.xml" {v}/>' for k, v in EDGE_DATA.items())
    text += f'<{tag} id="noise" type="harmonoise" file="../data.xml"/>'
    inner = f"<additional>{text.replace('{}', str(tmp_path))}</additional>"
    (tmp_path / "inner" / "data.add.xml").write_text(inner)
    config = steady_road(tmp_path, CARS_AND_VANS, '<include href="inner/data.add.xml"/>')
    plain, ours = both(config)
    ours.check_schema("data")
    theirs, intervals = (list(run.root("data")) for run in (plain, ours))
    assert [i.attrib for i in intervals] == [i.attrib for i in theirs]
    for interval, expected in zip(intervals, theirs, strict=True):
        if interval.get("id") == "noise":
            continue
        for row, other in zip(interval.iter(), expected.iter(), strict=True):
            where = interval.attrib, other.attrib
            assert (row.tag, row.get("id")) == (other.tag, other.get("id")), where
            if not row.get("id").startswith(":"):  # junctions in the continuum are not measured
                assert list(row.attrib) == list(other.attrib), where
                for key in row.attrib.keys() - {"id"}:
                    assert float(row.get(key)) == approx(float(other.get(key)), 0.03, 0.5), where


def test_mean_data_from_options_beside_the_users_own_file(tmp_path):
    config = steady_road(tmp_path, additional='<edgeData id="own" file="own.xml"/>')
    before = (tmp_path / "additional.xml").read_text()
    plain, ours = both(config, "--edgedata-output={}/edges.xml", "--lanedata-output={}/lanes.xml")
    assert (tmp_path / "additional.xml").read_text() == before
    for name, tag in (("edges", "edge"), ("own", "edge"), ("lanes", "lane")):
        assert ours.all(name, "interval") == plain.all(name, "interval")
        rows = ours.all(name, tag)
        assert numbers(rows, "speed") == approx([10] * 4, abs=0.02)
        assert numbers(rows, "entered") == [0, 20, 20, 20]


def test_fcd_positions_on_a_bent_and_rising_lane_are_sumos(tmp_path):
    nodes = {"a": (0, 0), "b": (300, 300)}
    edges = {"e": ("a", "b", 1, 10, 'shape="0,0,0 300,0,15 300,300,0"')}
    demand = '<vehicle id="v" depart="0" departSpeed="max"><route edges="e"/></vehicle>'
    config = build(tmp_path, nodes, edges, STEADY + demand)
    plain, ours = both(config, FCD, "--fcd-output.speed-relative", macro="all")
    for point, expected in zip(*(run.all("fcd", "vehicle") for run in (ours, plain)), strict=True):
        assert list(point) == list(expected)
        for key in ("x", "y", "z", "pos", "speed", "speedRelative", "angle", "slope"):
            assert float(point[key]) == approx(float(expected[key]), abs=0.1), key


def test_fcd_in_geo_coordinates(tmp_path):
    nodes, edges = {"a": (13.0, 52.0), "b": (13.01, 52.0)}, {"e": ("a", "b", 1, 10)}
    demand = '<vehicle id="v" depart="0" departSpeed="max"><route edges="e"/></vehicle>'
    config = build(tmp_path, nodes, edges, STEADY + demand, netconvert=["--proj.utm"])
    plain, ours = both(config, FCD, "--fcd-output.geo", macro="all")
    for key in "xy":
        expected = numbers(plain.all("fcd", "vehicle"), key)
        assert numbers(ours.all("fcd", "vehicle"), key) == approx(expected, abs=2e-6)


def test_fcd_filters_with_a_short_step(tmp_path):
    (tmp_path / "edges.txt").write_text("edge:e1\nedge:e2\n")
    plain, ours = both(
        steady_road(tmp_path, step_length=0.2, end=160),
        *(FCD, "--device.fcd.period=1.4", "--device.fcd.begin=20", "--fcd-output.skip-empty"),
        *("--device.fcd.explicit=f.1,f.3", "--fcd-output.attributes=x,speed"),
        "--fcd-output.filter-edges.input-file={}/edges.txt",
    )
    points = [
        {(step.get("time"), v.get("id")): v.attrib for step in run.root("fcd") for v in step}
        for run in (plain, ours)
    ]
    # A vehicle may reach a listed edge up to a macro step late.
    assert len(points[0].keys() ^ points[1].keys()) <= 2 < len(points[0])
    assert all(len(step) for step in ours.root("fcd"))
    for key in points[0].keys() & points[1].keys():
        assert list(points[1][key]) == ["id", "x", "speed"]
        assert float(points[1][key]["x"]) == approx(float(points[0][key]["x"]), abs=1)


def test_queue_statistics_per_interval(tmp_path):
    light = (
        '<tlLogic id="n1" programID="red" type="static"><phase duration="999" state="r"/></tlLogic>'
    )
    demand = STEADY + '<flow id="f" end="100" period="10"><route edges="e0 e1"/></flow>'
    pieces = [(500, 1, 10, "traffic_light"), (500, 1, 10)]
    config = road(tmp_path, pieces, demand, additional=light, end=230)
    options = SEGMENT, "--queue-output.aggregation=50", "--queue-output.period=2"
    for macro in ("all", "e0"):
        plain, ours = both(config, *options, "--queue-output.skip-empty", macro=macro)
        assert ours.all("queue", "interval") == plain.all("queue", "interval")
        last = ours.all("queue", "edge")[-1]
        assert list(last) == list(plain.all("queue", "edge")[-1])
        assert float(last["medianQueueLengthInVehicles"]) == 10
        assert float(last["maxQueueLengthInMeters"]) == approx(1 + 10 * 7.5 - 2.5, abs=0.5)


def test_detectors_filter_by_type_and_measure_lengths(tmp_path):
    additional = (
        '<e1Detector id="vans" lane="e1_0" pos="-250" vTypes="van" file="d.xml"/>'
        '<inductionLoop id="long" lane="e1_0" pos="100" length="12" file="d.xml"/>'
        '<laneAreaDetector id="vans" lane="e1_0" pos="100" length="92" vTypes="van" file="d.xml"/>'
    )
    ours = Outputs(steady_road(tmp_path, CARS_AND_VANS, additional, end=400), MIXED)
    long, vans = sorted(ours.all("d", "interval")[:2], key=lambda row: row["id"])
    assert [vans[k] for k in ("nVehContrib", "length", "speed")] == ["10", "8.00", "10.00"]
    assert float(vans["occupancy"]) == approx(100 * 10 * 0.8 / 400)
    assert [long[k] for k in ("nVehContrib", "length", "speed")] == ["20", "6.50", "10.00"]
    assert float(long["occupancy"]) == approx(100 * 20 * (12 + 6.5) / 10 / 400, abs=0.01)
    area = ours.all("d", "interval")[2]
    assert float(area["sampledSeconds"]) == approx(10 * (92 + 8) / 10)


def test_detectors_that_write_nowhere_are_not_followed(tmp_path):
    additional = (
        '<inductionLoop id="l" lane="e1_0" pos="99" file="NUL"/>'
        '<laneAreaDetector id="a" lane="e1_0" pos="99" length="50" file="/dev/null"/>'
    )
    with start(steady_road(tmp_path, additional=additional), "--macro", "all") as run:
        assert run.coordinator.registry.observers == [run.coordinator.routing, run.messages]
