"""How a command stops: every signal that asks for it does what Ctrl-C does."""

import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from types import FrameType
from typing import Any, TextIO

from hybrid import system

caught: list[int] = []  # the signals so far
_is_deferred = False


@contextmanager
def on_signals() -> Iterator[None]:
    """Inside, they raise KeyboardInterrupt. One that is ignored, as under nohup, stays so."""
    terminals = [descriptor for descriptor in (1, 2) if os.isatty(descriptor)]

    def handle(number: int, _: FrameType | None) -> None:
        caught.append(number)
        for descriptor in terminals:
            if not os.isatty(descriptor):  # it has hung up, and every write would fail
                silence(descriptor)
        if not (_is_deferred or _is_cleaning_up()):
            raise KeyboardInterrupt

    caught.clear()
    may_handle = threading.current_thread() is threading.main_thread()
    earlier = {
        number: signal.signal(number, handle)
        for number in system.STOP_SIGNALS
        if may_handle and signal.getsignal(number) not in (signal.SIG_IGN, None)
    }
    try:
        yield
    finally:
        for number, handler in earlier.items():
            signal.signal(number, handler)


def _is_cleaning_up() -> bool:
    error = sys.exception()
    while error and not isinstance(error, KeyboardInterrupt | GeneratorExit):
        error = error.__context__
    return error is not None


@contextmanager
def deferred() -> Iterator[None]:
    """Inside, signals are only noted in `caught`, so that a step can end and outputs be written."""
    global _is_deferred
    earlier, _is_deferred = _is_deferred, True
    try:
        yield
    finally:
        _is_deferred = earlier


def exit_code() -> int:
    """Of a command that was stopped, as shells give it."""
    return 128 + (caught[0] if caught else signal.SIGINT)


def silence(descriptor: int) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)


def say(text: str, stream: TextIO) -> None:
    """Print, if anyone still reads. A `tee` ends at Ctrl-C, before the outputs are complete."""
    try:
        print(text, file=stream, flush=True)
    except OSError:
        silence(stream.fileno())


@contextmanager
def child(command: Sequence[str], **options: Any) -> Iterator[system.Process]:
    """A process that does not outlive the block."""
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            system.end(process)


def output_of(process: system.Process) -> tuple[str, str]:
    """What it prints until it ends. On Windows, a wait without a limit would be deaf to Ctrl-C."""
    while True:
        with suppress(subprocess.TimeoutExpired):
            return process.communicate(timeout=0.5)
