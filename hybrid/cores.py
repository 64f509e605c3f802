"""Whether work may be passed to a second core."""

import numba

from hybrid.system import Rivals

LOOK_EVERY = 50  # steps
LONGEST_PAUSE = 3200  # steps


def has_second_core() -> bool:
    # By default numba's setting is the number of cores that this process may use.
    return bool(numba.config.NUMBA_NUM_THREADS > 1)


class SpareCore:
    """Threads that wait for each other are many times slower than one if others want the cores."""

    def __init__(self) -> None:
        self._steps, self._pause, self._rivals = 0, LOOK_EVERY, Rivals()

    def is_free(self) -> bool:
        """Call once for each step that a second thread could take."""
        if self._steps == LOOK_EVERY:
            is_wanted = self._rivals.have_pressed()
            self._pause = min(4 * self._pause, LONGEST_PAUSE) if is_wanted else LOOK_EVERY // 4
            self._steps = -self._pause if is_wanted else 0
        if self._steps == 0:
            self._rivals = Rivals()
        self._steps += 1
        return self._steps > 0
