"""How the studies hand over their results."""

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path

from hybrid.errors import HybridError
from hybrid.files import write_text
from hybrid.outputs.report.saved import Document, as_json

STDOUT = Path("-")


def add_json_option(parser: argparse.ArgumentParser) -> None:
    purpose = "save the results as JSON; without FILE, print it instead of the tables"
    parser.add_argument("--json", nargs="?", const=STDOUT, type=Path, metavar="FILE", help=purpose)


def json_file(options: argparse.Namespace) -> Path | None:
    return None if options.json == STDOUT else options.json


def check_svg(plot: Path | None) -> None:
    if plot and plot.suffix.lower() != ".svg":
        raise HybridError(f"--plot {plot}: the file's name must end in .svg.")


def announce(stage: str) -> None:
    print(f"{stage} ...", file=sys.stderr, flush=True)


def deliver(document: Document, paragraphs: Iterable[str], json: Path | None) -> None:
    if json == STDOUT:
        print(as_json(document), end="")
        return
    print(*paragraphs, sep="\n\n")
    if json:
        write_text(json, as_json(document))
