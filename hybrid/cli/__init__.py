"""The command line. Each subcommand is a module here with `main(arguments) -> int`."""

import os
import sys
from collections.abc import Sequence
from importlib import import_module

from hybrid.errors import HybridError

SUBCOMMANDS: dict[str, str] = {
    "bench": "time SUMO, the continuum and the hybrid on this machine",
    "calibrate": "fit parameters to a pilot run of SUMO, or to detector data",
    "compare": "run plain SUMO and the hybrid, and show speed-up and errors",
    "corridor": "study one road: replay detectors, side roads, failures",
    "demo": "run a built-in city both ways, in under a minute",
    "report": "build the HTML page from saved results",
    "sweep": "repeat a run over seeds and option values, here or on a Dask cluster",
    "zones": "study perimeter control, between two model zones or on a scenario",
}


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    name = words.pop(0) if words and words[0] in SUBCOMMANDS else "run"
    try:
        return int(import_module(f"{__name__}.{name}").main(words))
    except HybridError as error:
        print(f"Error: {error}", file=sys.stderr)
        return 1
    except BrokenPipeError:  # as after `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except OSError as error:
        print(f"Error: {error.filename or 'system'}: {error.strerror or error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return 130
