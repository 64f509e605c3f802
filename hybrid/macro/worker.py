"""Runs the continuum's step on a second core, while SUMO takes its own.

libsumo holds the GIL as it steps. So the thread never returns to Python: it stays in one compiled
loop, and waits there on CPython's plain locks, which need no GIL. Those belong to CPython's stable
ABI. Calling a kernel by its address rests on numba's internals; `Stepper` can do without.
"""

import threading
import weakref
from time import perf_counter
from typing import Any

import numba
import numpy as np
from numba import types
from numba.extending import intrinsic

from hybrid.continuum.segments import Field
from hybrid.jit import Records, bind, inner, kernel, unlocked
from hybrid.macro.state.reference import Reference
from hybrid.system import GIVE_WAY

# Waking a thread can take as long as a step. So between quick steps it stays awake, giving way to
# any other work.
QUICK_STEP = 0.005  # s of wall time
TRIES = 20_000  # for a lock, before sleeping on it; they take about as long
NOT_BEGUN = -1
JOB = np.dtype(
    [
        *((name, np.intp) for name in ("start", "done", "sweep", "move")),  # locks, machine code
        ("now", np.float64),  # NaN ends the loop
        ("tries", np.int64),
        ("failed", np.int64),
    ]
)

_external: Any = types.ExternalFunction
_allocate_lock = _external("PyThread_allocate_lock", types.intp())
_free_lock = _external("PyThread_free_lock", types.void(types.intp))
_acquire = _external("PyThread_acquire_lock", types.intc(types.intp, types.intc))
_release = _external("PyThread_release_lock", types.void(types.intp))
_give_way = _external(GIVE_WAY, types.intc())


def _type_call(typing_context: Any, address: Any, state: Any, time: Any) -> Any:
    """Calls a kernel `(state, time) -> int` by its address, so that one loop serves every model."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        shape = types.int64, (state, time)
        pointer = context.call_conv.get_function_type(*shape).as_pointer()
        function = builder.inttoptr(arguments[0], pointer)
        return context.call_conv.call_function(builder, function, *shape, arguments[1:])[1]

    return types.int64(address, state, time), generate


_call = intrinsic(_type_call)


def _address_of(function: Any, *signature: Any) -> int:
    compiled = function.overloads[signature]
    return int(compiled.library.get_pointer_to_function(compiled.fndesc.llvm_func_name))


@kernel
def _prepare(jobs: Records) -> None:
    job = jobs[0]
    job.start, job.done = _allocate_lock(), _allocate_lock()
    _acquire(job.start, 1)
    _acquire(job.done, 1)


@inner
def _take(lock: int, tries: int) -> None:
    for _ in range(tries):
        if _acquire(lock, 0):
            return
        _give_way()
    _acquire(lock, 1)


@unlocked
def _serve(jobs: Records, field: Field, step: float, world: Any) -> None:
    job = jobs[0]
    _take(job.start, 0)
    while not np.isnan(job.now):
        job.failed = _call(job.sweep, field, step)
        if not job.failed:
            _call(job.move, world, job.now)
        _release(job.done)
        _take(job.start, job.tries)
    _free_lock(job.start)
    _free_lock(job.done)


@kernel
def _start(jobs: Records, now: float, tries: int) -> None:
    jobs[0].now, jobs[0].tries = now, tries
    _release(jobs[0].start)


@kernel
def _wait(jobs: Records) -> int:
    job = jobs[0]
    if _acquire(job.start, 0):
        return NOT_BEGUN
    _take(job.done, job.tries // 20)
    return int(job.failed)


class Worker:
    """`sweep` and `move` are kernels that have been bound. Each `start` needs its `wait`."""

    def __init__(self, sweep: Any, field: Field, step: float, move: Any, world: Reference) -> None:
        jobs = self._jobs = np.zeros(1, JOB)
        jobs["sweep"] = _address_of(sweep, numba.typeof(field), types.float64)
        jobs["move"] = _address_of(move, world.type, types.float64)
        bind(_prepare, jobs)(jobs)
        self._start, self._wait = bind(_start, jobs, 0.0, 0), bind(_wait, jobs)
        serve = bind(_serve, jobs, field, step, world.type)
        threading.Thread(
            target=lambda: serve(jobs, field, step, world.address), name="continuum", daemon=True
        ).start()
        # At exit the thread is left asleep: woken, it would ask a dying interpreter for the GIL.
        weakref.finalize(self, self._start, jobs, np.nan, 0).atexit = False
        self._started = 0.0

    def start(self, now: float) -> None:
        earlier, self._started = self._started, perf_counter()
        self._start(self._jobs, now, TRIES if self._started - earlier < QUICK_STEP else 0)

    def wait(self) -> int:
        """What the sweep returned, or NOT_BEGUN if the thread was late and the step is ours."""
        return self._wait(self._jobs)
