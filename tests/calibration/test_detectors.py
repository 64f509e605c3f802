import gzip
import re
import shlex
import sys
from dataclasses import replace
from datetime import datetime, time

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings, strategies as st

from hybrid import HybridError, Triangular
from hybrid.calibration.detectors.fitting import calibrate
from hybrid.calibration.detectors.read import read_detectors
from hybrid.calibration.detectors.stations import ReadOptions, Station
from hybrid.calibration.parameters import read_parameters
from hybrid.cli import main
from hybrid.continuum.diagrams import DIAGRAMS
from hybrid.scenario.options import run_tool

PLAIN = """minute,station,flow_veh_per_h,speed_kmh
0,A,1800,90.0
5,A,900,72.9
0,B,360,36.0
5,B,720,54.0
"""
SAME_DATA = {
    "plain": PLAIN,
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "utf-16": PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "gzip": gzip.compress(PLAIN.encode()),
    "decimal commas": PLAIN.replace(",", ";").replace(".", ",").replace("1800", "1.800"),
    "thousands": PLAIN.replace("1800", '"1,800"'),
    "title": "Zählstellen, flow and speed\n\n".encode("cp1252") + PLAIN.encode(),
    "units below, total after": PLAIN.replace("_veh_per_h,speed_kmh", ",speed\n,,veh/h,km/h")
    + "Total,,3780,\n",
    "capitals": PLAIN.upper().replace(",", " , "),
    "gaps and repeats": PLAIN.replace("\n0,B", "\n,,,\n\n5,A,900,72.9\n0,B") + PLAIN,
    "other units": "Detector,Time [s],Count,Speed (m/s)\nA,0,150,25\nA,300,75,20.25\n"
    "B,0,30,10\nB,300,60,15\n",
    "dates": PLAIN.replace("minute", "timestamp")
    .replace("\n0,", "\n31.05.2024 00:00,")
    .replace("\n5,", "\n2024-05-31T00:05:00,"),
    "date and time": PLAIN.replace("minute", "date,time")
    .replace("\n0,", "\n5/31/24,12:00 AM,")
    .replace("\n5,", "\n5/31/24,12:05 AM,"),
    "lanes": "minute,station,lane,vph,km/h speed\n0,A,1,1200,120\n0,A,2,600,60\n5,A,1,900,72.9\n"
    "5,A,2,0,\n0,B,1,360,36\n5,B,1,720,54\n",
    "lanes in columns": "minute,station,Lane 2 Speed (km/h),Lane 1 Flow (veh/h),Lane 1 Occupancy,"
    "Lane 1 Speed (km/h),Lane 2 Flow (veh/h)\n0,A,60,1200,3,120,600\n5,A,,900,3,72.9,0\n"
    "0,B,36,180,3,36,180\n5,B,54,700,3,54,20\n",
    "per lane": "minute,station,lanes,flow_veh_per_hr_lane,speed_kmh\n0,A,3,600,90\n"
    "5,A,3,300,72.9\n0,B,2,180,36\n5,B,2,360,54\n",
    "dfrouter": "Detector;Time;qPKW;qLKW;vPKW;vLKW\nA;0;100;50;120;60\nA;5;75;0;72.9;0\n"
    "B;0;0;30;0;36\nB;5;50;10;54;54\n",
    "dfrouter without lorries": "Detector;Time;qPKW;vPKW\nA;0;150;90\nA;5;75;72.9\nB;0;30;36\n"
    "B;5;60;54\n",
}


def read(folder, content, **options):
    path = folder / "data.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_detectors(path, ReadOptions(**options))


def assert_plain(data):
    assert [station.name for station in data.stations] == ["A", "B"]
    rows = np.array([[s.time, s.flow, s.speed] for s in data.stations]).ravel()
    assert rows == pytest.approx([0, 300, 0.5, 0.25, 25, 20.25, 0, 300, 0.1, 0.2, 10, 15])


@pytest.mark.parametrize("form", SAME_DATA)
def test_file_reads_the_same_however_it_was_saved(tmp_path, form):
    assert_plain(read(tmp_path, SAME_DATA[form]))


@settings(max_examples=25)
@given(rows=st.permutations(range(1, 5)), columns=st.permutations(range(4)))
def test_order_of_rows_and_columns_does_not_matter(tmp_path, rows, columns):
    table = np.array([line.split(",") for line in PLAIN.splitlines()])[[0, *rows]][:, columns]
    assert_plain(read(tmp_path, "\n".join(map(",".join, table))))


def test_options_supply_what_the_header_lacks(tmp_path):
    text = PLAIN.replace(PLAIN.split()[0], "Zeit,Ort,Menge,Tempo")
    columns = {"time": "zeit", "station": "Ort", "flow": "Menge", "speed": "Tempo"}
    units = {"flow_unit": "veh/h", "speed_unit": "km/h", "time_unit": "min"}
    assert_plain(read(tmp_path, text, columns=columns, **units))


@pytest.mark.parametrize(
    ("header", "options", "lanes"),
    [
        ("vphpl", {}, 3),
        ("flow (veh/h/ln)", {}, 3),
        ("Lane flow [veh/h]", {}, 3),
        ("flow per lane", {"flow_unit": "veh/h"}, 3),
        ("flow", {"flow_unit": "veh/h/lane"}, 3),
        ("flow all lanes (veh/h)", {}, 1),
        ("lane flow", {"flow_unit": "veh/h over all lanes"}, 1),
    ],
)
def test_a_flow_per_lane_is_multiplied_by_the_lanes(tmp_path, header, options, lanes):
    data = read(tmp_path, PLAIN.replace("flow_veh_per_h", header), lanes=3, **options)
    station = data.station("A")
    assert station.flow[0] == pytest.approx(0.5 * lanes)
    assert station.flow[0] / data.flow_unit_at(station) == pytest.approx(1800)


def test_every_option_that_a_doubt_offers_works_as_printed(tmp_path, capsys):
    station, path = sound_station(0), tmp_path / "d.csv"
    rows = [
        f"{time};{flow * 900};{flow * 300};{speed};{speed}"
        for time, flow, speed in zip(station.time, station.flow, station.speed, strict=True)
    ]
    header = "time s;car flow, veh/h;truck flow, veh/h;car speed m/s;truck speed m/s"
    path.write_text("\n".join([header, *rows]))
    command = ["calibrate", "--detectors", str(path), "--lanes=1", "-o", str(tmp_path / "p.json")]
    assert main(command) == 1
    capacities = []
    for option in re.findall(r"--columns '.*?'", capsys.readouterr().err):
        assert main([*command, *shlex.split(option)]) == 0
        capacities.append(read_parameters(tmp_path / "p.json").stations["station"].diagram.capacity)
    assert capacities == pytest.approx([0.55 * 0.75, 0.55 * 0.25, 0.55], rel=0.02)


def test_dfrouters_detectors_side_by_side_are_one_station(tmp_path):
    detector = '<detectorDefinition id="{}" lane="a_{}" pos="20"/>'
    definitions = tmp_path / "detectors.xml"
    definitions.write_text(f"<d>{detector.format('A', 0)}{detector.format('B', 1)}</d>")
    (tmp_path / "flows.csv").write_text(SAME_DATA["dfrouter"])
    (station,) = read_detectors(tmp_path / "flows.csv", None, [definitions]).stations
    assert (station.edge, station.lanes) == ("a", 2)
    assert station.flow == pytest.approx([0.6, 0.45])


def workbook(folder, **sheets):
    book = openpyxl.Workbook()
    book.active.append(["Counts of May"])
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(folder / "data.xlsx")
    return folder / "data.xlsx"


@pytest.mark.parametrize(
    "stamps",
    [
        (datetime(2024, 5, 31), datetime(2024, 5, 31, 0, 4, 59, 998000)),
        (time(0, 0), time(0, 5)),
        ("31.05.2024 00:00", "31.05.2024 00:05"),
    ],
)
def test_a_workbook_reads_like_its_csv(tmp_path, stamps):
    header = ["Time", "Station", "Flow\n(veh/h)", "Speed (km/h)", "Remark"]
    values = [("A", 1800, 90), ("A", 900.0, 72.9), ("B", 360, 36), ("B", "720", 54)]
    rows = [[stamps[number % 2], *row] for number, row in enumerate(values)]
    assert_plain(read_detectors(workbook(tmp_path, May=[["Title"], [], header, *rows])))


def test_a_workbook_names_its_sheets_and_rows(tmp_path, monkeypatch):
    rows = [["minute", "vph", "speed m/s"], [0, 1.234, 20], [5, 9, 20]]
    path = workbook(tmp_path, May=rows, June=rows)
    with pytest.raises(HybridError, match="add --sheet May or --sheet June"):
        read_detectors(path)
    (station,) = read_detectors(path, ReadOptions(sheet="June")).stations
    assert station.flow[0] == pytest.approx(1.234 / 3600)
    with pytest.raises(HybridError, match=r"data.xlsx\[May\]: line 4, column 'vph'"):
        read_detectors(workbook(tmp_path, May=[*rows, [10, "many", 20]]))
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(HybridError, match=r"pip install 'sumo-hybrid\[xlsx\]'"):
        read_detectors(path)


@pytest.mark.parametrize("blank", ["", "NA", "-1"])
def test_missing_reading_is_not_a_zero(tmp_path, blank):
    assert np.isnan(read(tmp_path, PLAIN.replace("900", blank)).station("a").flow[1])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "the file is empty"),
        ("a,b\n1,2\n", "not detector data"),
        (PLAIN.split()[0], "no rows below the header"),
        (PLAIN.replace("speed_kmh", "tempo"), "line 1: no column for speed"),
        (PLAIN.replace("speed_kmh", "speed"), "give --speed-unit"),
        (PLAIN.replace("per_h", "per_h_per_lane"), "add --lanes N"),
        (PLAIN.replace("station", "truck flow"), "add --columns 'flow=truck flow' or"),
        ("t s,vph,flow,flow,mph\n0,1,1,1,1\n", "give them different headers"),
        ("t s,lane 1 vph,lane 2 count,mph\n0,1,1,1\n5,1,1,1\n", "differ in their unit"),
        (b"PK\x03\x04\x81\x8d", "cannot read this workbook"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "save the table as .xlsx"),
        (PLAIN.replace("900", "many"), "line 3, column 'flow_veh_per_h': 'many' is not a number"),
        (PLAIN.replace("72.9", "72,9"), "line 3: 5 values under a header of 4"),
        (PLAIN + "5,A,901,72.9\n", "lines 3 and 6 give station 'A' a different flow"),
        ("minute;vph;speed mph\n0;1.800;60\n5;900;60\n", "give --decimal"),
        ("time,vph,speed mph\n1/2/2024 0:00,9,60\n1/3/2024 0:00,9,60\n", "give --date-order"),
        ("<detector><interval", "not valid XML"),
        ("<tripinfos/>", "not induction-loop output"),
    ],
)
def test_unreadable_file_names_its_cause(tmp_path, text, cause):
    with pytest.raises(HybridError, match=r"data\.csv") as refusal:
        read(tmp_path, text)
    assert cause in str(refusal.value)


def test_pems_station_file_gives_lanes_and_drops_imputed_rows(tmp_path):
    lanes = ",10,75,.05,60,1" * 2 + ",,,,,0" * 6
    text = "".join(
        f"01/02/2024 00:{minute}:00,400001,4,101,N,ML,.5,20,{observed},150,.05,60{lanes}\n"
        for minute, observed in (("00", 100), ("05", 0), ("10", 50))
    )
    station = read(tmp_path, text).station("400001")
    assert station.lanes == 2 and list(station.time) == [0, 300, 600]
    assert station.flow == pytest.approx([0.5, np.nan, 0.5], nan_ok=True)
    assert station.speed[0] == pytest.approx(26.8224)


def sound_station(index):
    density = np.random.default_rng(0).uniform(0.001, 0.06, 600)
    flow = Triangular(30, 0.55, 1 / 7.5).flow(density)
    time, speed = 300.0 * np.arange(600), flow / density
    return Station(f"s{index}", time, 3 * flow, speed, position=500.0 * index, edge=f"e{index}")


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda s: replace(s, flow=s.flow / 3), "counts only 33%"),
        (lambda s: replace(s, flow=s.flow * 0), "only 0 intervals"),
        (lambda s: replace(s, speed=s.speed * 3.6), "speeds exceed"),
        (lambda s: replace(s, speed=np.where(s.time < 60000, s.speed, np.nan)), "67% of the"),
        (lambda s: replace(s, flow=np.ones(600), speed=np.full(600, 20.0)), "stuck"),
    ],
)
def test_faulty_station_is_flagged_and_kept_off_its_edge(damage, cause):
    stations = [sound_station(index) for index in range(4)]
    stations[1] = damage(stations[1])
    parameters = calibrate(stations, "triangular", {})
    assert cause in parameters.stations["s1"].faults[0]
    assert list(parameters.edges) == ["e0", "e2", "e3"]
    assert parameters.stations["s0"].lanes == 3
    assert parameters.edges["e0"].diagram.capacity == pytest.approx(0.55, rel=0.02)


@pytest.fixture(scope="module")
def looped_road(tmp_path_factory):
    """SUMO's output for two lanes at 25 m/s, with 2,400 veh/h in the second half hour."""
    folder = tmp_path_factory.mktemp("loops")
    loop = '<inductionLoop id="d{0}" lane="a_{0}" pos="400" period="60" file="loops.xml"/>'
    flow = '<flow id="f{0}" type="t" from="a" to="b" begin="{0}" end="{1}" vehsPerHour="{2}" {3}/>'
    depart = 'departLane="free" departSpeed="max"'
    files = {
        "n.xml": '<nodes><node id="0" x="0" y="0"/><node id="1" x="500" y="0"/>'
        '<node id="2" x="900" y="0"/></nodes>',
        "e.xml": '<edges><edge id="a" from="0" to="1" numLanes="2" speed="25"/>'
        '<edge id="b" from="1" to="2" numLanes="2" speed="25"/></edges>',
        "loops.add.xml": f"<additional>{loop.format(0)}{loop.format(1)}</additional>",
        "r.xml": '<routes><vType id="t" sigma="0" speedDev="0"/>'
        f"{flow.format(0, 1800, 600, depart)}{flow.format(1800, 3600, 2400, depart)}</routes>",
        "road.sumocfg": '<configuration><net-file value="net.xml"/><route-files value="r.xml"/>'
        '<additional-files value="loops.add.xml"/><end value="3600"/></configuration>',
    }
    for name, text in files.items():
        (folder / name).write_text(text)
    run_tool("netconvert", [f"-n={folder}/n.xml", f"-e={folder}/e.xml", f"-o={folder}/net.xml"])
    run_tool("sumo", ["-c", str(folder / "road.sumocfg")])
    return folder


@pytest.mark.parametrize("kind", DIAGRAMS)
def test_sumo_loops_side_by_side_give_their_edge_a_diagram(looped_road, monkeypatch, kind):
    monkeypatch.chdir(looped_road)
    command = f"calibrate --detectors loops.xml -c road.sumocfg --diagram {kind} -o p.json"
    assert main(command.split()) == 0
    parameters = read_parameters(looped_road / "p.json")
    assert list(parameters.edges) == ["a"] and parameters.stations["d0"].lanes == 2
    diagram = parameters.edges["a"].diagram
    assert type(diagram) is DIAGRAMS[kind]
    assert diagram.flow(1200 / 3600 / 25) == pytest.approx(1200 / 3600, rel=0.03)


def test_stations_are_placed_by_coordinates_column_or_option(looped_road, monkeypatch, capsys):
    monkeypatch.chdir(looped_road)
    station = sound_station(0)
    rows = [
        f"{name},{site},{time},{flow * 2400},{speed}"
        for name, site in (("near", "700,-3,"), ("named", ",,a"), ("far", "0,900,"))
        for time, flow, speed in zip(station.time, station.flow, station.speed, strict=True)
    ]
    (looped_road / "d.csv").write_text("\n".join(["id,x,y,edge,time s,vph,speed m/s", *rows]))
    command = "calibrate --detectors d.csv -n net.xml -o q.json"

    def edges():
        return {n: s.edge for n, s in read_parameters(looped_road / "q.json").stations.items()}

    assert main(command.split()) == 0
    assert edges() == {"near": "b", "named": "a", "far": None}
    assert main(f"{command} --map far=b".split()) == 0
    assert main(f"{command} --map far=c".split()) == 1
    assert "no edge 'c' for station 'far'" in capsys.readouterr().err
    assert edges()["far"] == "b"  # the failed run left the file as it was
