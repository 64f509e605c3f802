"""What the studies of `corridor` share on the command line."""

import argparse
import math
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from hybrid.cli.detector_options import number
from hybrid.continuum.models import DEFAULT_MODEL, MODELS
from hybrid.continuum.settings import ModelSettings


def add_model_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--model", choices=MODELS, default=DEFAULT_MODEL, help="default: %(default)s")
    add("--params", type=Path, metavar="FILE", help="a parameter file, for its model settings")
    add(
        "--relaxation-time",
        type=lambda text: math.inf if text == "none" else number(1e-3)(text),
        metavar="SECONDS",
        help=f"of second-order models, or none (default: {ModelSettings.relaxation_time})",
    )


def model_settings(options: argparse.Namespace) -> ModelSettings:
    from hybrid.calibration.parameters import read_parameters

    settings = read_parameters(options.params).model if options.params else ModelSettings()
    return replace(settings, relaxation_time=options.relaxation_time or settings.relaxation_time)


@contextmanager
def unconverged() -> Iterator[None]:
    """Show the solver's warnings as plain lines, without Python's file and line."""
    with warnings.catch_warnings(record=True) as caught:
        yield
    for warning in caught:
        print(f"Warning: {warning.message}", file=sys.stderr)
