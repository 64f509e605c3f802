"""A script that runs a command, and prints its wall time in s and its peak memory in MB.

A child's peak memory starts at its parent's, so the parent must be as small as this one.
"""

import resource
import subprocess
import sys
from time import perf_counter

if __name__ == "__main__":
    started = perf_counter()
    code = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL)
    seconds = perf_counter() - started
    unit = 1 if sys.platform == "darwin" else 1024
    print(seconds, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit / 1e6)
    sys.exit(code)
