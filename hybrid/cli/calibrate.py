"""`sumo-hybrid calibrate`: write a parameter file."""

from collections.abc import Sequence

from hybrid.cli import calibrate_detectors


def main(arguments: Sequence[str]) -> int:
    return calibrate_detectors.main(arguments)
