"""The coverage table against the installed SUMO, and its features against plain SUMO.

`PYTHONPATH=tests/support python tests/scenario/test_coverage.py` rewrites docs/coverage.md.
"""

from pathlib import Path
from runpy import run_path

import pytest
from feature_runs import run_case
from hypothesis import given, settings, strategies as st
from lxml import etree
from roads import flow, hybrid, road

from hybrid.cli import main
from hybrid.scenario import coverage
from hybrid.scenario.options import declared_options, sumo_home

XSD = "{http://www.w3.org/2001/XMLSchema}"
PAGE = Path(__file__).parents[2] / "docs" / "coverage.md"
HEADINGS = {
    "modelled": "Modelled",
    "edge": "Keeps its edge micro",
    "vehicle": "Keeps its vehicle in SUMO",
    "warned": "Named in a warning",
    "refused": "Refused",
    "no_effect": "Without effect on macro traffic",
}


def schemas(path, seen):
    if path not in seen:
        seen[path] = etree.parse(path).getroot()
        for include in seen[path].iterfind(f"{XSD}include"):
            schemas((path.parent / include.get("schemaLocation")).resolve(), seen)
    return list(seen.values())


def accepted_in(name):
    """Each element and attribute of a kind of file."""
    roots = schemas(sumo_home() / "data" / "xsd" / f"{name}_file.xsd", {})
    named = {(one.tag, one.get("name")): one for root in roots for one in root}

    def parts(node):
        for child in node.iterchildren(etree.Element):
            if child.tag in (f"{XSD}attribute", f"{XSD}element"):
                yield child
                continue
            base = named.get(
                (child.tag, child.get("ref"))
                if child.get("ref")
                else (f"{XSD}complexType", child.get("base", ""))
            )
            yield from parts(child)
            yield from () if base is None else parts(base)

    elements = roots[0].findall(f"{XSD}element")
    for element in elements:
        if element.get("name") != "metadata":
            for part in parts(named.get((f"{XSD}complexType", element.get("type", "")), element)):
                if part.tag == f"{XSD}attribute":
                    yield element.get("name"), part.get("name")
                elif part not in elements:
                    elements.append(part)


@pytest.mark.parametrize("name", ["net", "routes", "additional"])
def test_everything_in_sumos_schemas_is_classified(name):
    accepted = set(accepted_in(name))
    assert len(accepted) > 100
    assert sorted(pair for pair in accepted if coverage.row_of_attribute(*pair) is None) == []


def test_every_option_of_sumo_is_classified():
    assert [name for name in declared_options() if coverage.row_of_option(name) is None] == []


def test_every_modelled_row_names_tests_that_exist():
    for row in coverage.rows():
        assert row.tests or row.treatment != "modelled", row.what
        for test in row.tests:
            file, _, call = test.partition(".py::")
            name, _, case = call.removesuffix("]").partition("[")
            function = run_path(str(PAGE.parents[1] / "tests" / f"{file}.py"))[name]
            assert not case or any(case in mark.args[1] for mark in function.pytestmark), test


def page():
    def listed(names, form="{}"):
        return ", ".join(
            f"`{form.format(name.partition('=')[0])}`" for name in names if name != "*"
        )

    text = PAGE.read_text(encoding="utf-8").partition("\n## Modelled")[0]
    for treatment, heading in HEADINGS.items():
        text += f"\n## {heading}\n\n| what | in the scenario |\n|---|---|\n"
        for row in (row for row in coverage.rows() if row.treatment == treatment):
            elements = ": ".join(
                filter(None, [listed(row.elements, "<{}>"), listed(row.attributes)])
            )
            names = "; ".join(filter(None, [elements, listed(row.options, "--{}")]))
            text += f"| {row.what}.{f' This holds when {row.when}.' * bool(row.when)} | {names} |\n"
    return text


def test_the_manual_shows_the_table():
    assert PAGE.read_text(encoding="utf-8") == page()


def test_a_warning_names_what_acts_in_the_micro_part_and_what_is_unknown(tmp_path, capsys):
    demand = '<vType id="t" lcCooperative="1.0" jmExtraGap="2" wings="2"/>'
    demand += flow("f", "e0", 600, end=20, more='type="t"')
    hybrid(
        road(tmp_path, [(300, 1, 14)], demand),
        "--macro",
        "all",
        "--max-num-vehicles",
        50,
    )
    warnings = capsys.readouterr().err
    assert all(name in warnings for name in ("jmExtraGap", "wings", "--max-num-vehicles"))
    assert "lcCooperative" not in warnings


@settings(max_examples=30)
@given(seed=st.integers(0, 999))
def test_drawn_features_give_sumos_routes_devices_counts_and_trip_time(tmp_path_factory, seed):
    run_case(seed, tmp_path_factory.mktemp("features"))


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")


def test_a_file_may_name_its_root_as_it_likes(tmp_path, capsys):
    config = road(tmp_path, [(300, 1, 14)], "", end=1)
    (tmp_path / "additional.xml").write_text("<detectors><novelty/></detectors>")
    assert main(["-c", str(config), "--macro", "all"]) == 0
    assert capsys.readouterr().err.strip().endswith("only: <novelty>")
