"""Whether work may be passed to a second core."""

import os

import numba

LOOK_EVERY = 50  # steps
MOST_INTERRUPTIONS = 25  # between two looks, on a machine that has a core to spare
LONGEST_PAUSE = 3200  # steps


def has_second_core() -> bool:
    # By default numba's setting is the number of cores that this process may use.
    return numba.config.NUMBA_NUM_THREADS > 1 and hasattr(os, "sched_yield")


def _interruptions() -> int:
    import resource  # wherever there is sched_yield

    return resource.getrusage(resource.RUSAGE_SELF).ru_nivcsw


class SpareCore:
    """Threads that wait for each other are many times slower than one if others want the cores."""

    def __init__(self) -> None:
        self._steps, self._pause, self._seen = 0, LOOK_EVERY, 0

    def is_free(self) -> bool:
        """Call once for each step that a second thread could take."""
        if self._steps == LOOK_EVERY:
            is_wanted = _interruptions() - self._seen > MOST_INTERRUPTIONS
            self._pause = min(4 * self._pause, LONGEST_PAUSE) if is_wanted else LOOK_EVERY // 4
            self._steps = -self._pause if is_wanted else 0
        if self._steps == 0:
            self._seen = _interruptions()
        self._steps += 1
        return self._steps > 0
