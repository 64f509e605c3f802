"""Solves one pickled problem, so that the continuum alone can be timed as a whole process."""

import pickle
import sys
from pathlib import Path

from hybrid.continuum.standalone.solver import solve

if __name__ == "__main__":
    solve(**pickle.loads(Path(sys.argv[1]).read_bytes()))
