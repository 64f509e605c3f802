"""The command line. Each subcommand is a module here with `main(arguments) -> int`."""

import sys
from collections.abc import Sequence
from importlib import import_module

from hybrid import stopping, system
from hybrid.errors import HybridError
from hybrid.stopping import say

SUBCOMMANDS: dict[str, str] = {
    "bench": "time SUMO, the continuum and the hybrid on this machine",
    "calibrate": "fit parameters to a pilot run of SUMO, or to detector data",
    "compare": "run plain SUMO and the hybrid, and show speed-up and errors",
    "corridor": "study one road: replay detectors, side roads, failures",
    "demo": "run a built-in city both ways, in under a minute",
    "report": "build the HTML page from saved results",
    "sweep": "repeat a run over seeds and option values, and show what variants change",
    "zones": "study perimeter control, between two model zones or on a scenario",
}


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    name = words.pop(0) if words and words[0] in SUBCOMMANDS else "run"
    system.prepare_streams()
    with stopping.on_signals():
        try:
            return int(import_module(f"{__name__}.{name}").main(words))
        except HybridError as error:
            return _fail(error)
        except BrokenPipeError:  # as after `| head`
            stopping.silence(sys.stdout.fileno())
            return 141
        except OSError as error:
            return _fail(f"{error.filename or 'system'}: {error.strerror or error}")
        except MemoryError:
            return _fail("out of memory")
        except (ImportError, RuntimeError) as error:
            if not any(sign in str(error) for sign in system.NO_MEMORY):
                raise
            return _fail(f"out of memory: {error}")
        except KeyboardInterrupt:
            say("Interrupted.", sys.stderr)
            return stopping.exit_code()


def _fail(cause: object) -> int:
    say(f"Error: {cause}", sys.stderr)
    return 1
