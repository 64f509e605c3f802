"""SUMO's tables keep SUMO's ids; our own tables do not trust any minus."""

import pytest
from roads import build, flow, hybrid, plain

from hybrid.outputs.csv_text import safe_cell, sumo_cell


def test_reverse_edges_join_with_sumos_tables(tmp_path):
    nodes = {"a": (0, 0), "b": (400, 0), "c": (800, 0)}
    edges = {"-123#0": ("a", "b", 1, 14), "-123#1": ("b", "c", 1, 14)}
    config = build(tmp_path, nodes, edges, flow("f", "-123#0 -123#1", 600, end=60))
    found = []
    for run, options in (plain, []), (hybrid, ["--macro", "all"]):
        files = tmp_path / "edges.csv", tmp_path / "routes.csv"
        run(config, "--edgedata-output", files[0], "--vehroute-output", files[1], *options)
        cells = ";".join(file.read_text() for file in files).replace("\n", ";").split(";")
        found.append({cell for cell in cells if "123#" in cell})
    assert found[0] == found[1] == {"-123#0", "-123#1", "-123#0 -123#1"}


@pytest.mark.parametrize("text", ["-e1", "-123#0_1", "--5#2-AddedOnRampEdge", "-Straße.1"])
def test_an_ordinary_id_stays_only_in_sumos_tables(text):
    assert (sumo_cell(text), safe_cell(text)) == (text, f"'{text}")


@pytest.mark.parametrize("text", ["=a", "+a", "@a", "-SUM(A1)", "-a|b!c", "-1+A1", "-a\n", " -a"])
def test_what_could_be_a_formula_stays_text(text):
    assert sumo_cell(text) == f"'{text}"
