"""What the user asks of a run, and the options that say it."""

import argparse
import math
import os
from collections.abc import Callable, Collection, Container, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

from hybrid.errors import HybridError
from hybrid.macro.models import DEFAULT_MODEL, MODELS
from hybrid.micro.sumo import BACKENDS

SELECTION_HELP = (
    "SEL is all, none, edge ids with commas, a netedit selection file, box:X1,Y1,X2,Y2"
    " or around:JUNCTION:METRES."
)
OUTPUTS = ("hybrid_output", "field_output", "report")
# Takes an option's name and a file that it names, and gives the name to write instead.
Move = Callable[[str, Path], object]


@dataclass(frozen=True)
class Request:
    sumo_arguments: Sequence[str]
    focus: str | None = None
    macro: str | None = None
    model: str = DEFAULT_MODEL
    params: Path | None = None
    backend: str = BACKENDS[0]
    gui: bool = False
    hybrid_output: Path | None = None
    switch: str | None = None
    switch_interval: float = 10.0
    switch_dwell: float = 60.0
    switch_margin: float = 0.25
    switch_spacing: float = 0.05
    replay: Path | None = None
    focus_during: Sequence[str] = ()
    follow: Sequence[str] = ()
    follow_radius: float = 300.0
    field_output: Path | None = None
    report: Path | None = None

    @property
    def outputs(self) -> list[Path]:
        return [path for name in OUTPUTS if (path := getattr(self, name))]


class Parser(argparse.ArgumentParser):
    """Leaves what it does not know to SUMO, and reports mistakes in one line."""

    def __init__(self, prog: str, description: str, epilog: str = SELECTION_HELP) -> None:
        super().__init__(
            prog,
            description=description,
            epilog=epilog,
            allow_abbrev=False,
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )

    def error(self, message: str) -> NoReturn:
        raise HybridError(message)


def positive(text: str) -> float:
    value = float(text)
    if not 0 < value < math.inf:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0")
    return value


def add_run_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--focus", metavar="SEL", help="these edges stay micro, the rest become macro")
    add("--macro", metavar="SEL", help="these edges become macro, the rest stay micro")
    add("--model", choices=MODELS, default=DEFAULT_MODEL, help="the continuum model")
    add("--params", metavar="FILE", type=Path, help="parameters written by calibrate")
    add("--backend", choices=BACKENDS, default=BACKENDS[0], help="in-process SUMO, or a socket")
    add("--gui", action="store_true", help="show the run in sumo-gui")
    add("--hybrid-output", metavar="FILE", type=Path, help="write the run's summary as JSON")
    add("--field-output", metavar="FILE", type=Path, help="write the cells' traffic as NetCDF")
    add("--report", metavar="FILE", type=Path, help="write an HTML page that shows the run")
    add = parser.add_argument_group("levels that change during the run").add_argument
    add("--switch", choices=["auto"], help="choose levels as the run goes (default without SEL)")
    for name, metavar, purpose in (
        ("switch-interval", "SECONDS", "between decisions"),
        ("switch-dwell", "SECONDS", "least time between two switches of a region"),
        ("switch-margin", "SHARE", "hysteresis: by how much a criterion must be met to switch"),
        ("switch-spacing", "SHARE", "largest mean spacing, over its length, of a macro region"),
        ("follow-radius", "METRES", "around a followed vehicle"),
    ):
        default = getattr(Request, name.replace("-", "_"))
        purpose += " (default %(default)g)"
        add(f"--{name}", metavar=metavar, type=positive, default=default, help=purpose)
    repeated: dict[str, Any] = {"action": "append", "default": []}
    add("--follow", metavar="ID", help="keep the roads around this vehicle micro", **repeated)
    add("--focus-during", metavar="BEGIN,END,SEL", help="micro for that time", **repeated)
    add("--replay", metavar="SUMMARY", type=Path, help="repeat the switches of an earlier run")


def request_from(known: argparse.Namespace, sumo_arguments: Sequence[str]) -> Request:
    names = Request.__dataclass_fields__.keys() & vars(known).keys()
    return Request(sumo_arguments, **{name: getattr(known, name) for name in names})


def run_parser() -> Parser:
    parser = Parser("sumo-hybrid", "")
    add_run_options(parser)
    return parser


def own_defaults() -> dict[str, Any]:
    """Every option of ours that a run takes, by its name in a Request."""
    return vars(run_parser().parse_args([]))


def parse_request(arguments: Sequence[str]) -> Request:
    return request_from(*run_parser().parse_known_args(arguments))


def own_arguments(
    request: Request, move: Move, left_out: Collection[str] = (), edges: Container[str] = ()
) -> Iterator[str]:
    """Our part of a command line for this request. `edges` are names that mean no file."""
    for name, default in own_defaults().items():
        value, option = getattr(request, name), f"--{name.replace('_', '-')}"
        if name in left_out or value == default:
            continue
        for each in value if isinstance(value, list | tuple) else [value]:
            yield option if each is True else f"{option}={_moved(name, each, move, edges)}"


def _moved(name: str, value: object, move: Move, edges: Container[str]) -> object:
    if isinstance(value, Path):
        return move(name, value)
    if name not in ("focus", "macro", "focus_during"):
        return value
    *times, selection = str(value).split(",", 2 if name == "focus_during" else 0)
    if selection not in ("all", "none") and selection not in edges and os.path.exists(selection):
        selection = str(move(name, Path(selection)))
    return ",".join([*times, selection])
