"""A script that runs a command, and prints its wall time in s and its peak memory in MB.

A child's peak memory starts at its parent's, so the parent must be as small as this one.
"""

import subprocess
import sys
from time import perf_counter

from hybrid import stopping
from hybrid.system import peak_memory

if __name__ == "__main__":
    started = perf_counter()
    with stopping.on_signals(), stopping.child(sys.argv[1:], stdout=subprocess.DEVNULL) as process:
        peak = peak_memory(process)
        print(perf_counter() - started, peak / 1e6)
    sys.exit(process.returncode)
