"""Runs the numbered cases that the command line asks for: COUNT, or END and FIRST."""

import sys
import tempfile
from pathlib import Path


def soak(run_case):
    """A case fails by raising, or by returning what is wrong."""
    failures = 0
    for case in range(int(sys.argv[2]) if sys.argv[2:] else 0, int(sys.argv[1])):
        with tempfile.TemporaryDirectory() as scratch:
            try:
                problem = run_case(case, Path(scratch))
            except Exception as error:
                problem = repr(error)
        if problem:
            failures += 1
            print(f"case {case}: {problem}", flush=True)
    print(f"{failures} cases failed")
    return failures > 0
