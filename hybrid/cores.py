"""Whether work may be passed to a second core."""

import os

import numba


def has_second_core() -> bool:
    # By default numba's setting is the number of cores that this process may use.
    return numba.config.NUMBA_NUM_THREADS > 1 and hasattr(os, "sched_yield")
