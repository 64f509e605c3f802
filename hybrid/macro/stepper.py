"""Solves the cells and moves the vehicles, on the second core if that pays."""

import sys

from numba.core.errors import NumbaError

from hybrid.continuum.models import load_sweep
from hybrid.continuum.segments import Field
from hybrid.cores import SpareCore, has_second_core
from hybrid.jit import IS_COMPILING, bind, has_compiled
from hybrid.macro.state.reference import Reference
from hybrid.macro.step import move
from hybrid.macro.worker import NOT_BEGUN, Worker

WORTH_A_THREAD = 150  # vehicles, from which a step takes longer than passing it on does


class Stepper:
    def __init__(self, model: str, field: Field, step: float, world: Reference) -> None:
        self._field, self._step, self._world = field, step, world
        self._model_kernel = load_sweep(model)
        self._sweep, self._move = bind(self._model_kernel, field, 1.0), bind(move, world.type, 0.0)
        self.now, self.failed = 0.0, 0  # of the last step; the segments that did not converge
        self._is_working = False
        self._worker: Worker | None = None
        self._may_hire, self._core = IS_COMPILING and has_second_core(), SpareCore()
        if has_compiled():  # a first run compiles the worker too, so that no later one has to
            self._hire()

    def _hire(self) -> None:
        """Start the worker, once."""
        if self._may_hire:
            self._may_hire = False
            try:
                self._worker = Worker(
                    self._model_kernel, self._field, self._step, move, self._world
                )
            except (AttributeError, LookupError, TypeError, NumbaError) as error:
                print(f"Warning: using one core, as this numba differs: {error}", file=sys.stderr)

    def begin(self, now: float, vehicles: int) -> None:
        self.now, is_busy = now, vehicles >= WORTH_A_THREAD
        if is_busy:
            self._hire()
        if is_busy and self._worker and self._core.is_free():
            self._worker.start(now)
            self._is_working = True
        else:
            self._solve()

    def _solve(self) -> None:
        self.failed = self._sweep(self._field, self._step)
        if not self.failed:
            self._move(self._world.address, self.now)

    def wait(self) -> None:
        """Until the step that was begun is done."""
        if self._worker and self._is_working:
            self._is_working = False
            self.failed = self._worker.wait()
            if self.failed == NOT_BEGUN:
                self._solve()
