"""The numbers that steer traffic stand in one place, and the rules run without the compiler."""

import ast
import os
import subprocess
import xml.etree.ElementTree as ET
from pathlib import Path

from commands import COMMAND
from mutations import NUMBERS
from roads import flow, hybrid, road

from hybrid.macro import parameters

ARITHMETIC = {0, 0.5, 1, 2, 1e-3, 1e-6, 1e-9}  # in formulas, and against rounding


def test_the_rules_hold_no_numbers_of_their_own():
    folder = Path(parameters.__file__).parent
    rules = [
        file
        for part in ("link", "node", "lanes", "transfer")
        for file in folder.glob(f"{part}/*.py")
    ]
    rules += [folder / f"{name}.py" for name in ("cross_sections", "kinematics", "passing", "step")]
    nodes = [(file.name, node) for file in rules for node in ast.walk(ast.parse(file.read_bytes()))]
    reals = {
        (name, node.value)
        for name, node in nodes
        if isinstance(node, ast.Constant) and isinstance(node.value, float)
    }
    assert {found for found in reals if found[1] not in ARITHMETIC} == set()
    assert len(NUMBERS) <= 75


def test_a_run_without_the_compiler_gives_the_same_trips(tmp_path):
    pieces = [(300, 2, 14, "traffic_light"), (200, 1, 14)]
    config = road(tmp_path, pieces, flow("f", "e0 e1", 1200), end=120)
    compiled = hybrid(config, "--macro=all").arrived
    words = "-c", config, "--macro=all", "--tripinfo-output", tmp_path / "plain.xml"
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    subprocess.run([*COMMAND, *words], env=environment, check=True, capture_output=True)
    trips = [trip.attrib for trip in ET.parse(tmp_path / "plain.xml").iter("tripinfo")]
    assert trips == compiled != []
