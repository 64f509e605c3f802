"""File names, tables and clock times, against the files that plain SUMO writes."""

import csv
import gzip
import sys
import xml.etree.ElementTree as ET

import pytest
from hypothesis import given, strategies as st
from roads import flow, road, start
from sumo_outputs import EVERY_OUTPUT, MIXED, OPTION_OUTPUTS, ROUTE, Outputs, steady_road

from hybrid.errors import HybridError
from hybrid.outputs.sumo_format import Style, attributes_of, start_tag, unescape
from hybrid.outputs.tables import Table
from hybrid.scenario.options import SumoOptions, parse_time

ADDITIONAL = (
    '<inductionLoop id="l" lane="e1_0" pos="99" period="100" file="loops.xml"/>'
    '<laneAreaDetector id="a" lane="e1_0" pos="99" length="300" period="100" file="areas.xml"/>'
    '<edgeData id="e" period="100" file="edges.xml"/><laneData id="l" file="lanes.xml"/>'
)
NAMES = (*OPTION_OUTPUTS, "loops", "areas", "edges", "lanes")


def named(folder, extension, *options):
    # Starting from rest in the middle of a lane, each vehicle is a queue for a moment.
    demand = f'<flow id="f" end="100" period="10" departPos="200" departSpeed="0">{ROUTE}</flow>'
    config = steady_road(folder, demand, ADDITIONAL.replace(".xml", extension), end=300)
    words = [*(word.replace(".xml", extension) for word in EVERY_OUTPUT), *options]
    return Outputs(config, None, *words), Outputs(config, MIXED, *words)


def rows_of(path, delimiter=";"):
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", newline="") as file:
        return list(csv.reader(file, delimiter=delimiter))


def test_gzipped_outputs_hold_the_same_records(tmp_path):
    plain, ours = named(tmp_path, ".xml.gz")
    for name in NAMES:
        roots = [
            ET.fromstring(gzip.decompress(r.path(f"{name}.xml.gz").read_bytes()))
            for r in (plain, ours)
        ]
        assert (roots[0].tag, roots[0].attrib) == (roots[1].tag, roots[1].attrib)
        assert len(roots[1]) == len(roots[0]) > 0


@pytest.mark.parametrize(
    ("extension", "options", "delimiter"),
    [
        (".csv", [], ";"),
        (".csv.gz", ["--output.column-header=plain", "--output.column-separator=,"], ","),
        (".xml", ["--output.format=csv"], ";"),
    ],
)
def test_csv_has_sumos_columns(tmp_path, extension, options, delimiter):
    plain, ours = named(tmp_path, extension, *options)
    for name in NAMES:
        theirs, rows = (rows_of(run.path(name + extension), delimiter) for run in (plain, ours))
        assert rows[0] == theirs[0], name
        assert {len(row) for row in rows} == {len(rows[0])}
        assert len(rows) == pytest.approx(len(theirs), rel=0.02), name


def test_parquet_has_sumos_columns_and_types(tmp_path):
    parquet = pytest.importorskip("pyarrow.parquet", reason="needs the extra `parquet`")
    plain, ours = named(tmp_path, ".parquet", "--output.compression=zstd")
    for name in NAMES:
        theirs, table = (parquet.read_table(run.path(f"{name}.parquet")) for run in (plain, ours))
        assert [(c.name, c.type) for c in table.schema] == [(c.name, c.type) for c in theirs.schema]
        assert table.num_rows == pytest.approx(theirs.num_rows, rel=0.02), name
    metadata = parquet.read_metadata(ours.path("fcd.parquet"))
    assert metadata.row_group(0).column(0).compression == "ZSTD"


def test_the_output_format_reaches_the_outputs_that_stay_sumos(tmp_path):
    additional = '<instantInductionLoop id="i" lane="e2_0" pos="99" file="instant.xml"/>'
    options = "--output.format=csv", "--lanechange-output={}/changes.txt"
    demand = flow("f", "e0 e1 e2 e3", 2000)
    config = road(tmp_path, [(500, 2, 14)] * 4, demand, additional=additional, end=150)
    plain, ours = Outputs(config, None, *options), Outputs(config, MIXED, *options)
    for name in ("instant.xml", "changes.txt"):
        assert rows_of(ours.path(name))[0] == rows_of(plain.path(name))[0]


def test_parquet_without_pyarrow_is_refused_before_the_run(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(HybridError, match=r"trips.parquet: .*sumo-hybrid\[parquet\]"):
        start(steady_road(tmp_path), "--macro=all", f"--tripinfo-output={tmp_path}/trips.parquet")


def test_a_missing_folder_is_named_before_the_run(tmp_path):
    config = steady_road(tmp_path, additional=ADDITIONAL.replace("loops.xml", "no/loops.xml"))
    with pytest.raises(HybridError, match=r"loops.xml: cannot write the file: there is no folder"):
        start(config, "--macro=all")


def test_a_failed_run_leaves_earlier_outputs_alone(tmp_path):
    earlier = tmp_path / "fcd.csv"
    earlier.write_text("earlier")
    config = steady_road(tmp_path)
    with pytest.raises(KeyError), start(config, "--macro=all", "--fcd-output", earlier) as run:
        run.step()
        raise KeyError
    assert earlier.read_text() == "earlier"


def test_prefix_suffix_clock_times_and_metadata_are_sumos(tmp_path):
    options = "--output-suffix=_b", "-H", "--write-metadata", "--vehroute-output.exit-times"
    plain, ours = named(tmp_path, ".xml", *options, "--precision=3")
    for name in NAMES:
        theirs, root = (run.root(f"{name}_b") for run in (plain, ours))
        assert root[0].tag == "metadata"
        for element in root[1:]:
            element_of_sumo = theirs.find(element.tag)
            for tag in {inner.tag for inner in element.iter()} - {"performance"}:
                found = [next(one.iter(tag), None) for one in (element, element_of_sumo)]
                if None not in found:
                    for key in found[0].attrib.keys() & found[1].attrib.keys():
                        assert (":" in found[0].get(key)) == (":" in found[1].get(key)), (name, key)
    last = ours.all("summary_b", "step")[-1]
    assert (last["time"], last["inserted"]) == (
        "00:04:59",
        plain.all("summary_b", "step")[-1]["inserted"],
    )
    assert sum(int(row["nVehContrib"]) for row in ours.all("loops_b", "interval")) == 10


@given(st.integers(-(10**7), 10**8))
def test_clock_times_read_back(hundredths):
    style = Style(SumoOptions({"human-readable-time": "true"}))
    assert parse_time(style.time(hundredths / 100)) == pytest.approx(hundredths / 100, abs=1e-6)


TEXTS = st.text(st.sampled_from("&<>\"';,=+-@\t\n aé1"), max_size=8)


@given(TEXTS)
def test_any_text_survives_a_tag(text):
    line = start_tag("vehicle", {"id": text}, 1)
    assert ET.fromstring(line).get("id") == unescape(attributes_of(line)["id"]) == text


@given(TEXTS)
def test_no_text_becomes_a_formula_in_csv(tmp_path_factory, text):
    folder = tmp_path_factory.getbasetemp()
    table = Table("routes", [start_tag("vehicle", {"id": text, "depart": "-1.00"}, 1)], {}, folder)
    with (folder / "table.csv").open("w", newline="") as file:
        table.write_csv(file, SumoOptions({}))
    _, (cell, depart) = rows_of(folder / "table.csv")
    assert depart == "-1.00"
    assert cell in (text, f"'{text}")
    assert not cell.lstrip().startswith(("=", "@")) or cell.startswith("'")
