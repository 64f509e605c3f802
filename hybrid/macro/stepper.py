"""Solves the cells and moves the vehicles, on the second core if that pays."""

from hybrid.macro.jit import bind, has_compiled
from hybrid.macro.models import load_sweep
from hybrid.macro.pipes import Field
from hybrid.macro.reference import Reference
from hybrid.macro.traffic.step import move
from hybrid.macro.worker import NOT_BEGUN, Worker, has_second_core

WORTH_A_THREAD = 150  # vehicles, from which a step takes longer than passing it on does


class Stepper:
    def __init__(self, model: str, field: Field, step: float, world: Reference) -> None:
        self._field, self._step, self._world = field, step, world
        self._model_kernel = load_sweep(model)
        self._sweep, self._move = bind(self._model_kernel, field, 1.0), bind(move, world.type, 0.0)
        self.now, self.failed = 0.0, 0  # of the last step; the pipes that did not converge
        self._is_working = False
        # A first run compiles the worker too, so that no later one has to.
        self._worker = self._new_worker() if has_compiled() and has_second_core() else None

    def _new_worker(self) -> Worker:
        return Worker(self._model_kernel, self._field, self._step, move, self._world)

    def begin(self, now: float, vehicles: int) -> None:
        self.now = now
        if vehicles >= WORTH_A_THREAD and has_second_core():
            self._worker = self._worker or self._new_worker()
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
