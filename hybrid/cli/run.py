"""`sumo-hybrid` without a subcommand stands in for `sumo`."""

import gc
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from time import perf_counter
from typing import TYPE_CHECKING

from hybrid import __version__, stopping
from hybrid.cli import SUBCOMMANDS
from hybrid.cli.save_config import SAVING, save_config
from hybrid.cli.serve import LOOPBACK, Remote, listening, remote_of, turn_away
from hybrid.errors import HybridError
from hybrid.micro.crashes import announce_crashes
from hybrid.run.progress import Progress
from hybrid.run.request import SELECTION_HELP, Parser, Request, add_run_options, request_from
from hybrid.scenario.options import begin_reading_options, run_tool, value_in

if TYPE_CHECKING:
    from hybrid.outputs.summary import Summary
    from hybrid.run.run import Run

DESCRIPTION = """\
Runs a SUMO scenario microscopically where you look and as a continuum elsewhere:

  sumo-hybrid -c my.sumocfg --focus area.txt --tripinfo-output trips.xml

Every option that is not listed here goes to SUMO unchanged."""
# With these, SUMO does not simulate.
SUMO_ONLY = ("--save-template", "--save-schema")


def main(arguments: Sequence[str]) -> int:
    started = perf_counter()
    parser = _parser()
    if not arguments or {"-h", "--help"} & set(arguments):
        parser.print_help()
        # SUMO's tools pass on only those options that they find in the help.
        if arguments and not sys.stdout.isatty():
            print(f"\n{run_tool('sumo', ['--help'])}", end="")
        return 0
    options, sumo_arguments = parser.parse_known_args(arguments)
    request = request_from(options, sumo_arguments)
    if value_in(request.sumo_arguments, SAVING) is not None:
        if options.remote_host != LOOPBACK:
            raise HybridError("--remote-host cannot be saved: give it with each run")
        save_config(request)
        return 0
    if value_in(request.sumo_arguments, SUMO_ONLY) is not None:
        print(run_tool("sumo", request.sumo_arguments), end="")
        return 0

    if remote := remote_of(request.sumo_arguments):
        summary = _serve(request, options.remote_host, remote)
    else:
        with _starting():
            begin_reading_options(request.sumo_arguments)
            if request.backend == "libsumo" and not request.gui:
                _load_libraries()
            from hybrid.run.run import Run

            _watch_for_crashes(request)
            run = Run(request, started)
        with stopping.deferred(), run:
            _drive(run)
        summary = run.summary
    from hybrid.outputs.summary import closing_lines

    stopping.say(closing_lines(summary), sys.stdout)
    if stopping.caught:
        stopping.say("Interrupted. The outputs are complete up to that time.", sys.stderr)
    return stopping.exit_code() if stopping.caught else 0


def _parser() -> Parser:
    subcommands = "\n".join(f"  {name:10} {purpose}" for name, purpose in SUBCOMMANDS.items())
    parser = Parser("sumo-hybrid", DESCRIPTION, f"{SELECTION_HELP}\n\nsubcommands:\n{subcommands}")
    parser.not_from_config = ()
    parser.add_argument("-V", "--version", action="version", version=f"%(prog)s {__version__}")
    add_run_options(parser)
    add = parser.add_argument_group("with --remote-port, for TraCI clients").add_argument
    purpose = "the address to listen on (default %(default)s, this machine only)"
    add("--remote-host", metavar="ADDRESS", default=LOOPBACK, help=purpose)
    return parser


def _serve(request: Request, host: str, remote: Remote) -> "Summary":
    with listening(host, remote) as listener:
        try:
            with _starting():
                from hybrid.traci._server.server import Server

                _watch_for_crashes(request)
                server = Server(request, lambda: bool(stopping.caught))
        except HybridError:
            turn_away(listener)
            raise
        with stopping.deferred():
            return server.serve(listener, remote.clients)


def _watch_for_crashes(request: Request) -> None:
    if request.backend == "libsumo" and not request.gui:
        announce_crashes()


def _load_libraries() -> None:
    """numba's first, since the system loads one library at a time and libsumo's takes long."""
    import llvmlite.binding  # noqa: F401
    import numpy  # noqa: F401

    from hybrid.micro.preloading import preload_libsumo

    preload_libsumo()


@contextmanager
def _starting() -> Iterator[None]:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # or numpy's idle threads take the 2nd core
    gc.disable()  # collecting while numba and the net load would only slow the start
    try:
        yield
        gc.freeze()
        gc.set_threshold(100_000)
    finally:
        gc.enable()


def _drive(run: "Run") -> None:
    with closing(Progress(run)) as progress, run.sumo.reporting_errors():
        while not (stopping.caught or run.is_over):
            run.step()
            progress.update()
