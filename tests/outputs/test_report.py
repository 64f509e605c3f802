import json
import os
import shutil
import subprocess
import xml.etree.ElementTree as ET

import lxml.html
import numpy as np
import pytest
from hypothesis import given, strategies as st
from roads import flow, hybrid, plain, road, shipped, start

from hybrid.cli import main
from hybrid.outputs.report import gui, gui_legend, recorder
from hybrid.outputs.report.field import read_field, write_field
from hybrid.outputs.report.page import write_report

HOSTILE = '<b>&"x</script><!--'
STEADY = (
    '<vType id="even" sigma="0" speedDev="0"/><flow id="car" type="even" end="600" period="4"'
    ' departSpeed="max"><route edges="e0 e1 e2"/></flow>'
)
# Works the page's controls once it has drawn itself, and notes what it then shows.
USER = """<script>
onerror = (message) => (document.title = message);
const waiting = setInterval(() => {
  const get = (id) => document.getElementById(id), map = get("map"), seen = {};
  if (!get("route").textContent) return;
  clearInterval(waiting);
  get("slider").value = 30;
  get("slider").dispatchEvent(new Event("input"));
  for (const mode of ["speed", "density", "level"]) {
    get("mode").value = mode;
    get("mode").dispatchEvent(new Event("change"));
    seen[mode] = [0.1, 0.5].map((x) => [
      ...map.getContext("2d").getImageData(x * map.width, map.height / 2, 1, 1).data,
    ]);
  }
  const click = (x, shiftKey) =>
    map.onclick({ offsetX: x * map.clientWidth, offsetY: map.clientHeight / 2, shiftKey });
  seen.routes = [get("route").title];
  click(0.1, false);
  click(0.5, true);
  seen.routes.push(get("route").title);
  document.querySelector("tr[data-edges]").click();
  const { data } = map.getContext("2d").getImageData(map.width / 2, 0, 1, map.height);
  seen.marked = data.some((red, at) => red === 0x7b && data[at + 1] === 0xe3);
  document.body.dataset.seen = JSON.stringify(seen);
}, 20);
</script>"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    config = road(folder, [(1000, 1, 20)] * 3, STEADY)
    outputs = "--field-output", folder / "run.nc", "--report", folder / "run.html"
    hybrid(config, "--focus", "e1", *outputs)
    return folder


def test_steady_traffic_has_one_state_on_both_levels(folder):
    arrays = read_field(folder / "run.nc").arrays
    steady = (arrays["time"] >= 200) & (arrays["time"] < 600)
    assert arrays["edge_macro"][steady].tolist() == [[1, 0, 1]] * 40
    assert arrays["speed"][steady] == pytest.approx(20, rel=0.02)
    # A vehicle every 4 s at 20 m/s. Whole seconds put 2 or 3 of its positions in each 50 m.
    by_pairs = arrays["density"][steady].mean(axis=0).reshape(-1, 2).mean(axis=1)
    assert by_pairs[1:-1] == pytest.approx(1 / 80, rel=0.2)
    assert by_pairs.mean() == pytest.approx(1 / 80, rel=0.02)


def test_recording_changes_nothing_and_loses_nobody(tmp_path, monkeypatch):
    monkeypatch.setattr(recorder, "MOST_SAMPLES", 20)
    options = "--focus", shipped("town").with_name("focus.txt"), "--end", 700
    options += "--edgedata-output", tmp_path / "edges.xml"
    results = []
    for more in ((), ("--field-output", tmp_path / "town.nc")):
        result = hybrid(shipped("town"), *options, *more, folder=tmp_path)
        results.append((result.trips, [e.attrib for e in ET.parse(tmp_path / "edges.xml").iter()]))
    assert results[0] == results[1]
    arrays = read_field(tmp_path / "town.nc").arrays
    assert arrays["duration"].tolist() == [40] * 17 + [20]
    seconds = arrays["duration"] @ arrays["density"] @ arrays["cell_length"]
    assert seconds == pytest.approx(sum(result.summary["vehicle_seconds"].values()), rel=1e-3)


def test_levels_are_recorded_as_they_switch(tmp_path):
    config = road(tmp_path, [(1000, 1, 20)] * 3, STEADY, end=400)
    window = "--macro", "all", "--focus-during", "100,200,e1"
    hybrid(config, *window, "--field-output", tmp_path / "run.nc")
    assert read_field(tmp_path / "run.nc").arrays["edge_macro"][[5, 15, 35], 1].tolist() == [
        1,
        0,
        1,
    ]


@pytest.mark.parametrize("levels", ["none", "e0,e1,e2", "e1"])
def test_the_page_leads_with_all_trips_and_names_the_head_of_the_queue(tmp_path, levels):
    pieces = [(200, 1, 14), (200, 1, 14), (200, 1, 14, "traffic_light"), (200, 1, 14)]
    phases = '<phase duration="10" state="G"/><phase duration="50" state="r"/>'
    signal = f'<tlLogic id="n3" programID="long" type="static">{phases}</tlLogic>'
    config = road(tmp_path, pieces, flow("car", "e0 e1 e2 e3", 1200), additional=signal, end=600)
    outputs = "--field-output", tmp_path / "run.nc", "--report", tmp_path / "run.html"
    run = hybrid(config, "--macro", levels, *outputs)
    trips = read_field(tmp_path / "run.nc").trips
    assert trips["count"] == pytest.approx(len(run.trips), abs=2) and len(run.trips) > 150
    assert trips["seconds"] == pytest.approx(run.trip_time, rel=0.01)
    delay = sum(float(trip["timeLoss"]) + float(trip["departDelay"]) for trip in run.trips)
    assert trips["delay"] == pytest.approx(delay, rel=0.02)
    assert trips["seconds"] == pytest.approx(plain(config).trip_time, rel=0.1)
    page = lxml.html.parse(tmp_path / "run.html")
    worst = page.xpath("//section[h2='Bottlenecks']//tbody/tr")[0]
    assert (worst[0].text, json.loads(worst.get("data-edges"))) == ("e2", ["e0", "e1", "e2"])


def test_the_page_states_the_error_or_that_the_run_is_unchecked(folder, tmp_path):
    field, source = read_field(folder / "run.nc"), {"what": "e1", "percent": 1.5, "action": "kept"}
    for error, stated in (
        (None, ["unchecked"]),
        ({"low": -2, "high": 3.04, "sources": [source]}, ["-2.0% to +3.0%", "e1", "kept", "±1.5%"]),
    ):
        field.summary["trip_time_error"] = error
        write_report(tmp_path / "page.html", field, [])
        path = "//div[starts-with(dt, 'stated')]/dd | //section[starts-with(h2, 'Behind')]//td"
        assert [cell.text for cell in lxml.html.parse(tmp_path / "page.html").xpath(path)] == stated


def test_xarray_opens_the_field(folder):
    xarray = pytest.importorskip("xarray")
    with xarray.open_dataset(folder / "run.nc") as field:
        assert field.sumo_hybrid_format == 1
        assert field.edge.values.tolist() == ["e0", "e1", "e2"]
        assert field.edge_vehicles.values.tolist() == [150] * 3
        assert field.speed.sel(time=300).mean() == pytest.approx(20, rel=0.02)


def test_the_page_is_rebuilt_from_the_field(folder):
    assert main(["report", str(folder / "run.nc"), "-o", str(folder / "again.html")]) == 0
    assert (folder / "again.html").read_bytes() == (folder / "run.html").read_bytes()


@given(st.lists(st.sampled_from([*"<>&\"'/=bä→", "</script>", "<!--"]), min_size=1).map("".join))
def test_any_id_stays_text(folder, name):
    field = read_field(folder / "run.nc")._replace(title=name, edge_ids=(name, "e1", "e2"))
    field = field._replace(street_names=(name, "", ""))
    field.arrays["edge_delay"][:] = 3600, 0, 0
    field.summary["pinned"] = {name: name}
    write_field(folder / "odd.nc", field)
    write_report(folder / "odd.html", read_field(folder / "odd.nc"), [])
    page = lxml.html.parse(folder / "odd.html")
    texts = page.xpath("//h1/text() | //td[@class='text']/text()")
    assert texts == [name, f"{name} ({name})", name, name]
    assert [json.loads(edges) for edges in page.xpath("//@data-edges")] == [[name]] * 2
    content = json.loads(page.find(".//script").text)
    assert content["ids"][0] == content["streets"][0] == name


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_the_page_works_in_a_browser(folder, tmp_path):
    field = read_field(folder / "run.nc")._replace(edge_ids=(HOSTILE, "e1", "e2"))
    field.summary["switches"] = [{"time": 9, "edges": [HOSTILE], "to": "macro", "reason": "cost"}]
    write_report(file := tmp_path / "page.html", field, [])
    file.write_text(file.read_text(encoding="utf-8") + USER, encoding="utf-8")
    flags = [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--virtual-time-budget=600000",
        "--dump-dom",
    ] + ["--no-sandbox"] * (os.geteuid() == 0)
    command = ["chromium", *flags, f"--user-data-dir={tmp_path / 'profile'}", file.as_uri()]
    shown = subprocess.run(command, capture_output=True, check=True, timeout=120).stdout
    page = lxml.html.fromstring(shown)
    seen = json.loads(page.body.get("data-seen"))
    assert page.findtext(".//title") == "test.sumocfg · sumo-hybrid"
    assert page.get_element_by_id("clock").text == "300 s"
    assert seen["routes"] == [f"{HOSTILE} e1 e2", f"{HOSTILE} e1"]
    assert page.get_element_by_id("route").text.startswith(f"{HOSTILE} to e1")
    assert HOSTILE in page.xpath("//td/text()")
    assert seen["level"] == [[0x2F, 0x6F, 0xB3, 255], [0xE0, 0x8A, 0x1E, 255]]
    assert seen["speed"] == [[0x31, 0x82, 0xBD, 255]] * 2
    assert seen["density"] not in (seen["speed"], seen["level"])
    assert seen["marked"]
    assert not page.xpath("//*[@src or @href]")


def test_sumo_gui_shows_a_queue_in_red_and_paints_only_the_continuum(tmp_path):
    pieces = [(500, 1, 14), (500, 1, 14, "traffic_light"), (500, 1, 14)]
    red = (
        '<tlLogic id="n2" programID="red" type="static"><phase duration="999" state="r"/></tlLogic>'
    )
    config = road(tmp_path, pieces, flow("car", "e0 e1 e2", 600), additional=red)
    with start(config, "--focus", "e0", "--no-warnings") as run:
        painter, polygon = gui.Painter(run.coordinator), run.sumo.api.polygon
        for _ in range(200):
            run.step()
            painter.look()
        colours = {
            np.mean(polygon.getShape(name), axis=0)[0] // 50: polygon.getColor(name)[:3]
            for name in polygon.getIDList()
            if polygon.getType(name) == "continuum"
        }
        legend = [name for name in polygon.getIDList() if polygon.getType(name) != "continuum"]
        assert {polygon.getColor(name)[:3] for name in legend} > {*gui.COLOURS, gui.EMPTY_COLOUR}
        assert max(y for name in legend for _, y in polygon.getShape(name)) < -3.2  # off the road
    assert sorted(colours) == list(range(11, 30))
    assert colours[19] == gui.COLOURS[0]
    assert colours[25] == gui.EMPTY_COLOUR


def test_the_legend_takes_the_empty_corner_and_its_letters_have_holes():
    roads = np.array([(0, 0), (0, 1000), (1000, 0)])
    paper, *shapes = gui_legend.legend_shapes(roads, [("8", gui.EMPTY_COLOUR)] * 6)
    assert paper.outline.max(axis=0) == pytest.approx([1000, 1000])
    assert [(shape.colour, shape.layer) for shape in shapes[-3:]].count((gui_legend.PAPER, 2)) == 2


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"CDF\x02\0\0", "damaged"),
        (b"[1", "not valid JSON"),
        (b"{}", "not a result"),
        (b'{"kind": "bench", "format": 2}', "upgrade"),
        (b'{"kind": "compare", "format": 1}', "incomplete"),
    ],
)
def test_a_bad_result_gives_one_message_and_keeps_the_page(tmp_path, capsys, content, message):
    (tmp_path / "result").write_bytes(content)
    (tmp_path / "page.html").write_text("precious")
    assert main(["report", str(tmp_path / "result"), "-o", str(tmp_path / "page.html")]) == 1
    assert message in capsys.readouterr().err.partition(str(tmp_path / "result"))[2]
    assert (tmp_path / "page.html").read_text() == "precious"


@pytest.mark.parametrize("end", [0, 25])
def test_a_run_without_traffic_has_a_page(tmp_path, end):
    config = road(tmp_path, [(100, 1, 14)], "", end=end)
    outputs = "--report", tmp_path / "run.html", "--field-output", tmp_path / "run.nc"
    hybrid(config, "--macro", "all", *outputs)
    assert not read_field(tmp_path / "run.nc").arrays["density"].any()
    assert "0 of 0" in (tmp_path / "run.html").read_text(encoding="utf-8")
