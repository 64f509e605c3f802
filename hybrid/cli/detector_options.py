"""The options that `calibrate --detectors` and `corridor` share."""

import argparse
import math
import re
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hybrid.errors import HybridError
from hybrid.files import check_writable

if TYPE_CHECKING:
    from hybrid.calibration.detectors.stations import ReadOptions


def number(low: float = -math.inf, high: float = math.inf) -> Callable[[str], float]:
    """An argument type: a finite number within limits."""

    def parse(text: str) -> float:
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise argparse.ArgumentTypeError(f"{text!r} is not a number")
        if not low <= value <= high:
            limits = f"at least {low:g}" if high == math.inf else f"between {low:g} and {high:g}"
            raise argparse.ArgumentTypeError(f"must be {limits}, not {text}")
        return value

    return parse


def numbers(form: str) -> Callable[[str], tuple[float, ...]]:
    """An argument type: numbers with colons between, as many as `form` shows."""

    def parse(text: str) -> tuple[float, ...]:
        if text.count(":") != form.count(":"):
            raise argparse.ArgumentTypeError(f"expected {form}, not {text!r}")
        return tuple(map(number(), text.split(":")))

    return parse


def lane_count(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 99):
        raise argparse.ArgumentTypeError(f"must be a whole number from 1 to 99, not {text!r}")
    return int(text)


def names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",") if name.strip()]


def pairs(text: str) -> list[tuple[str, str]]:
    """`a=b,c=d`."""
    items = re.split(r",(?=[^,]*=)", text.strip(", "))  # a value may hold commas
    split = [item.strip().partition("=") for item in items]
    if not split or not all(key and value for key, _, value in split):
        raise argparse.ArgumentTypeError(f"expected NAME=VALUE with commas between, not {text!r}")
    return [(key.strip(), value.strip()) for key, _, value in split]


def listed(form: str) -> dict[str, Any]:
    """For `add_argument`: a repeatable option whose `form` is NAME=VALUE,... or numbers, as A:B."""
    parse, action = (pairs, "extend") if "=" in form else (numbers(form), "append")
    return {"type": parse, "action": action, "default": [], "metavar": form}


def study_parser(name: str, purpose: str, epilog: str | None = None) -> argparse.ArgumentParser:
    """For a subcommand that passes no option on to SUMO."""
    prog = f"sumo-hybrid {name}"
    return argparse.ArgumentParser(prog, description=purpose, epilog=epilog, allow_abbrev=False)


def add_lane_options(parser: argparse.ArgumentParser, lanes_help: str) -> None:
    parser.add_argument("--lanes", type=lane_count, metavar="N", help=lanes_help)
    parser.add_argument(
        "--jam-spacing",
        type=number(1, 100),
        default=7.5,
        metavar="METRES",
        help="road that one standing vehicle takes (default: %(default)s)",
    )


def add_detector_options(parser: argparse.ArgumentParser, default_diagram: str) -> None:
    from hybrid.continuum.diagrams import DIAGRAMS

    add = parser.add_argument
    add(
        "--detectors",
        type=Path,
        required=True,
        metavar="FILE",
        help="SUMO induction-loop output, a PeMS 5-minute station file, CSV or .xlsx",
    )
    add(
        "-a",
        "--additional-files",
        type=lambda text: [Path(name) for name in names(text)],
        action="extend",
        default=[],
        metavar="FILES",
        help="the definitions of SUMO's loops, which join those side by side into stations",
    )
    add("--diagram", choices=DIAGRAMS, default=default_diagram, help="default: %(default)s")
    add_lane_options(parser, "of stations whose file gives none (default: estimated)")
    add = parser.add_argument_group("what a table leaves unsaid").add_argument
    add("--flow-unit", metavar="UNIT", help="veh/h, veh/5min or count; veh/h/lane if per lane")
    add("--speed-unit", metavar="UNIT", help="km/h, mph or m/s")
    add("--time-unit", metavar="UNIT", help="s, min or h")
    add("--decimal", choices=("point", "comma"), help="the decimal mark of 1,234 and 1.234")
    add("--date-order", choices=("dmy", "mdy"), help="how to read 01/02/2024")
    add(
        "--columns",
        **listed("ROLE=HEADER,..."),
        help="which column holds the time, station, flow, speed and so on; flow=A+B adds two up",
    )
    add("--sheet", metavar="NAME", help="the sheet of a workbook, if several hold tables")


def read_options(options: argparse.Namespace) -> "ReadOptions":
    from hybrid.calibration.detectors.stations import ReadOptions

    units = (options.flow_unit, options.speed_unit, options.time_unit)
    forms = (options.decimal, options.date_order, dict(options.columns))
    return ReadOptions(*units, *forms, options.lanes, options.sheet)


def printable(text: str) -> str:
    """A user's name for something, as far as the terminal can show it."""
    encoding = sys.stdout.encoding or "utf-8"
    shown = "".join(letter if letter.isprintable() else "?" for letter in text)
    return shown.encode(encoding, "replace").decode(encoding)


def check_output(output: Path, inputs: Iterable[Path | None]) -> None:
    check_writable(output)
    for path in inputs:
        if path and path.is_file() and output.exists() and output.samefile(path):
            raise HybridError(f"{output}: the output would overwrite an input; choose another name")
