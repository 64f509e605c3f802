"""Halves and doubles each number in macro/parameters.py, and lists those that no test misses."""

import ast
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path
from types import ModuleType

import pytest

ROOT = Path(__file__).parents[2]
SOURCE = ast.parse((ROOT / "hybrid/macro/parameters.py").read_bytes())
FACTORS = (0.5, 2)


def _written_in(value):
    """Of a tuple each member, and of a product its first number. Other values are derived."""
    if isinstance(value, ast.Tuple):
        return value.elts
    value = value.left if isinstance(value, ast.BinOp) else value
    return [value] if isinstance(value, ast.Constant) else []


NUMBERS = [
    (statement.targets[0].id, number)
    for statement in SOURCE.body
    if isinstance(statement, ast.Assign)
    for number in _written_in(statement.value)
]


def run_tests(at, factor):
    number = NUMBERS[at][1]
    number.value = type(number.value)(number.value * factor)
    module = sys.modules["hybrid.macro.parameters"] = ModuleType("hybrid.macro.parameters")
    exec(compile(SOURCE, "parameters.py", "exec"), vars(module))
    return pytest.main([str(ROOT / "tests/macro/rules"), "-xq", "-p", "no:cacheprovider"])


def outcome(at, factor):
    command = [sys.executable, __file__, str(at), str(factor)]
    return subprocess.run(command, capture_output=True, check=False).returncode


def main():
    if outcome(0, 1) != pytest.ExitCode.OK:
        return "The tests fail with the numbers as they are."
    cases = list(product(range(len(NUMBERS)), FACTORS))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        codes = pool.map(outcome, *zip(*cases, strict=True))
    missed = [
        c for c, code in zip(cases, codes, strict=True) if code != pytest.ExitCode.TESTS_FAILED
    ]
    for at, factor in missed:
        print(f"{NUMBERS[at][0]}: no test fails with {factor} times {NUMBERS[at][1].value}")
    print(
        f"{len(cases) - len(missed)} of {len(cases)} changes to {len(NUMBERS)} numbers fail a test"
    )
    return bool(missed)


if __name__ == "__main__":
    sys.exit(run_tests(int(sys.argv[1]), float(sys.argv[2])) if sys.argv[1:] else main())
