import json
import subprocess
import sys

import pytest
from hypothesis import given, strategies as st
from roads import SCENARIOS

from hybrid import HybridError, ModelSettings, PowerLaw, ThreePhase, Triangular
from hybrid.calibration.parameters import (
    EdgeParameters,
    MovementParameters,
    NetStamp,
    Parameters,
    StationParameters,
    read_parameters,
    write_parameters,
)

DIAGRAMS = [
    None,
    Triangular(30, 0.55, 0.13),
    PowerLaw(30, 0.13),
    ThreePhase(32, 0.02, 0.55, 0.5, 0.05, 0.46, 0.13),
]


@given(name=st.text(), factor=st.floats(1e-6, 1e6), diagram=st.sampled_from(DIAGRAMS))
def test_parameters_survive_a_round_trip(tmp_path, name, factor, diagram):
    parameters = Parameters(
        NetStamp(name, "abc"),
        {name: EdgeParameters(diagram, speed_factor=factor)},
        {(name, "b"): MovementParameters(gap_factor=factor)},
        {name: StationParameters(diagram, 3, name, 100, 0.0, ("stuck",))},
        ModelSettings((2.0, factor), pressure=(0.0, factor), overtaking=0.25),
    )
    write_parameters(tmp_path / "p.json", parameters)
    assert read_parameters(tmp_path / "p.json") == parameters


def test_every_key_but_the_format_is_optional(tmp_path):
    (tmp_path / "p.json").write_text('{"format": 1}', encoding="utf-16")
    assert read_parameters(tmp_path / "p.json") == Parameters()


def test_a_run_without_parameters_does_not_load_pydantic():
    run = ["-c", str(SCENARIOS / "t-junction" / "t-junction.sumocfg"), "--macro=all", "--end=20"]
    code = f"import sys, hybrid.cli; sys.exit(hybrid.cli.main({run}) or 'pydantic' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


def with_edge(**entry):
    return json.dumps({"format": 1, "edges": {"a": entry}})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "line 1, column 1: not valid JSON"),
        ("[]", "not a parameter file"),
        ('{"format": 3, "new": 1}', "format 3 is newer"),
        ('{"format": 1, "edge": {}}', "unknown key 'edge'. Did you mean 'edges'"),
        ('{"format": 1, "edges": {"a": {}, "a": {}}}', "'a' appears twice"),
        ('{"format": 1, "movements": [{"from": "a"}]}', "movements[0].to: the key is missing"),
        ('{"format": 1, "model": {"overtaking": 2}}', "model: overtaking is a probability"),
        (
            '{"format": 1, "model": {"pressure": [0, -1]}}',
            "model.pressure[1]: should be greater than or equal to 0, not -1",
        ),
        (with_edge(speed_factor=-1), "edges.a.speed_factor: should be greater than 0, not -1"),
        (with_edge(headway_factor=float("nan")), "not NaN"),
        (with_edge(speed_factor=True), "not true"),
        (
            with_edge(speed_factor=10**400),
            "edges.a.speed_factor: should be a valid number, not 1000",
        ),
        (with_edge(diagram={"kind": "cubic"}), "edges.a.diagram.kind: should be 'triangular', "),
        (
            with_edge(diagram={"kind": "power-law", "free_speed": 9}),
            "edges.a.diagram.jam_density: the key is missing",
        ),
        (with_edge(speed_factor="2"), 'should be a valid number, not "2"'),
        (with_edge(diagram=3), "edges.a.diagram: should be a valid dictionary, not 3"),
        ('{"format": 1, "edges": {"-1#2": []}}', "edges['-1#2']: should hold keys and values"),
        ('{"format": 1, "model": {"max_iterations": 2.5}}', "model.max_iterations: should be"),
        (json.dumps({"format": 1, "movements": [{"from": "a", "to": "b"}] * 2}), "appears twice"),
    ],
)
def test_bad_file_is_refused_with_its_place(tmp_path, text, cause):
    (tmp_path / "p.json").write_text(text)
    with pytest.raises(HybridError) as refusal:
        read_parameters(tmp_path / "p.json")
    assert str(refusal.value).startswith(f"{tmp_path / 'p.json'}: ")
    assert cause in str(refusal.value)
