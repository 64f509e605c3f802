"""`sumo-hybrid` without a subcommand stands in for `sumo`."""

import gc
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from time import perf_counter
from typing import TYPE_CHECKING

from hybrid import __version__
from hybrid.cli import SUBCOMMANDS
from hybrid.network.options import run_tool
from hybrid.studies.request import SELECTION_HELP, Parser, Request, add_run_options, request_from

if TYPE_CHECKING:
    from hybrid.studies.run import Run

DESCRIPTION = """\
Runs a SUMO scenario microscopically where you look and as a continuum elsewhere:

  sumo-hybrid -c my.sumocfg --focus area.txt --tripinfo-output trips.xml

Every option that is not listed here goes to SUMO unchanged."""
# With these, SUMO does not simulate.
SUMO_ONLY = ("-C", "--save-config", "--save-configuration", "--save-template", "--save-schema")


def main(arguments: Sequence[str]) -> int:
    started = perf_counter()
    subcommands = "\n".join(f"  {name:10} {purpose}" for name, purpose in SUBCOMMANDS.items())
    parser = Parser("sumo-hybrid", DESCRIPTION, f"{SELECTION_HELP}\n\nsubcommands:\n{subcommands}")
    parser.add_argument("-V", "--version", action="version", version=f"%(prog)s {__version__}")
    add_run_options(parser)
    if not arguments:
        parser.print_help()
        return 0
    request = request_from(*parser.parse_known_args(arguments))
    if any(word.partition("=")[0] in SUMO_ONLY for word in request.sumo_arguments):
        print(run_tool("sumo", request.sumo_arguments), end="")
        return 0

    run = _start(request, started)
    from hybrid.outputs.summary import closing_lines

    with _catching_signals() as caught, run:
        _drive(run, caught)
    print(closing_lines(run.summary))
    if caught:
        print("Interrupted. The outputs are complete up to that time.", file=sys.stderr)
    return 128 + caught[0] if caught else 0


def _start(request: Request, started: float) -> "Run":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # or numpy's idle threads take the 2nd core
    gc.disable()  # collecting while numba and the net load would only slow the start
    from hybrid.studies.run import Run

    run = Run(request, started)
    gc.freeze()
    gc.set_threshold(100_000)
    gc.enable()
    return run


@contextmanager
def _catching_signals() -> Iterator[list[int]]:
    """Let the step in progress end, so that the outputs can be written."""
    caught: list[int] = []
    earlier = {
        number: signal.signal(number, lambda received, _: caught.append(received))
        for number in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield caught
    finally:
        for number, handler in earlier.items():
            signal.signal(number, handler)


def _drive(run: "Run", caught: list[int]) -> None:
    if not sys.stderr.isatty() or run.scenario.options.flag("no-step-log"):
        while not (caught or run.is_over):
            run.step()
        return
    from tqdm import tqdm

    begin = run.coordinator.time
    total = round(run.end - begin) if run.end >= 0 else None
    with tqdm(total=total, unit="s", leave=False) as bar:
        while not (caught or run.is_over):
            run.step()
            bar.update(int(run.coordinator.time - begin) - bar.n)
