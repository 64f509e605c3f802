"""What the user asks of a run, and the options that say it."""

import argparse
import math
import os
import re
from collections.abc import Callable, Collection, Container, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NoReturn

from hybrid.continuum.models import DEFAULT_MODEL, MODELS
from hybrid.errors import HybridError, suggest
from hybrid.micro.sumo import BACKENDS
from hybrid.scenario.config_notes import Note, read_notes
from hybrid.scenario.options import TRUE_WORDS, config_named_in
from hybrid.scenario.selection_text import with_file_moved

SELECTION_HELP = """\
SEL is all, none, edge ids with commas, a file (netedit selection, polygons, TAZ or GeoJSON),
box:X1,Y1,X2,Y2, around:JUNCTION:METRES, geobox:LON1,LAT1,LON2,LAT2, geocircle:LON,LAT,METRES,
poly:ID[@FILE] or taz:ID[@FILE]."""
OUTPUTS = ("hybrid_output", "field_output", "report", "focus_output", "params_output")
DEMAND_READERS = ("auto", "own", "sumo")
TOLERANCE = 0.05
SELECTING = frozenset({"focus", "macro"})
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
    demand: str = DEMAND_READERS[0]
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
    micro_share: float | None = None
    focus_output: Path | None = None
    params_output: Path | None = None
    counts: Path | None = None
    tolerance: float | None = None

    @property
    def outputs(self) -> list[Path]:
        return [path for name in OUTPUTS if (path := getattr(self, name))]

    def with_outputs_at(self, rename: Callable[[Path], Path]) -> "Request":
        paths = {name: getattr(self, name) for name in OUTPUTS}
        renamed: dict[str, Any] = {name: rename(path) for name, path in paths.items() if path}
        return replace(self, **renamed)


class Parser(argparse.ArgumentParser):
    """Leaves what it does not know to SUMO, and reports mistakes in one line.

    Those options of a run that it knows, it also takes from the config that SUMO is given.
    """

    # These belong to a single run, so the commands that make several leave them in the config.
    not_from_config: Collection[str] = ("gui", *OUTPUTS)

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

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> tuple[Any, list[str]]:
        known, others = super().parse_known_args(args, namespace)
        if others and others[0].endswith("cfg") and others[0][0] != "-":
            others.insert(0, "-c")  # as in `sumo my.sumocfg`, which allows no other word
        if (config := config_named_in(others)) is None:
            return known, others
        typed = {word.partition("=")[0][2:].replace("-", "_") for word in args if word[:2] == "--"}
        if typed & SELECTING:  # half of each selection would be neither's
            typed |= SELECTING
        saved = _saved_options(config)
        for name in (saved.keys() & vars(known).keys()) - typed - set(self.not_from_config):
            setattr(known, name, saved[name])
        return known, others


def positive(text: str) -> float:
    value = float(text)
    if not 0 < value < math.inf:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0")
    return value


def share(text: str) -> float:
    value = float(text)
    if not 0 <= value <= 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a share from 0 to 1")
    return value


def tolerance(text: str) -> float:
    value = float(text)
    if not 0 < value <= 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not above 0 and at most 1; for 5%, say 0.05")
    return value


def add_run_options(
    parser: argparse.ArgumentParser, focus_output: str = "write the places in doubt as a focus"
) -> None:
    add = parser.add_argument
    add("--focus", metavar="SEL", help="these edges stay micro, the rest become macro")
    add("--macro", metavar="SEL", help="these edges become macro, the rest stay micro")
    add("--model", choices=MODELS, default=DEFAULT_MODEL, help="the continuum model")
    add("--params", metavar="FILE", type=Path, help="parameters written by calibrate")
    add("--backend", choices=BACKENDS, default=BACKENDS[0], help="in-process SUMO, or a socket")
    purpose = "who reads and routes ordinary vehicles (default: we do, where we can)"
    add("--demand", choices=DEMAND_READERS, default=DEMAND_READERS[0], help=purpose)
    add("--gui", action="store_true", help="show the run in sumo-gui")
    add("--hybrid-output", metavar="FILE", type=Path, help="write the run's summary as JSON")
    add("--field-output", metavar="FILE", type=Path, help="write the cells' traffic as NetCDF")
    add("--report", metavar="FILE", type=Path, help="write an HTML page that shows the run")
    add("--counts", metavar="FILE", type=Path, help="observed counts to hold the run against")
    add = parser.add_argument_group("levels that change during the run").add_argument
    purpose = "choose levels as the run goes: repeatably (the default without SEL), or by timing"
    add("--switch", choices=["auto", "timed"], help=purpose)
    purpose = f"the accepted error in total trip time (default {TOLERANCE}); it turns the checks on"
    add("--tolerance", metavar="SHARE", type=tolerance, help=purpose)
    purpose = "the most of the traffic that the checks may keep in SUMO (default: no cap)"
    add("--micro-share", metavar="SHARE", type=share, help=purpose)
    add("--focus-output", metavar="FILE", type=Path, help=focus_output)
    add("--params-output", metavar="FILE", type=Path, help="write the corrections and evidence")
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


def run_parser(not_from_config: Collection[str] = ()) -> Parser:
    parser = Parser("sumo-hybrid", "")
    parser.not_from_config = not_from_config
    add_run_options(parser)
    return parser


def own_defaults() -> dict[str, Any]:
    """Every option of ours that a run takes, by its name in a Request."""
    return vars(run_parser().parse_args([]))


def parse_request(arguments: Sequence[str], not_from_config: Collection[str] = ()) -> Request:
    return request_from(*run_parser(not_from_config).parse_known_args(arguments))


def own_options(
    request: Request, move: Move, left_out: Collection[str] = (), edges: Container[str] = ()
) -> Iterator[tuple[str, str | None]]:
    """Name and value of each option that the request sets. `edges` are names that mean no file."""
    for name, default in own_defaults().items():
        value = getattr(request, name)
        if name in left_out or value == default:
            continue
        for each in value if isinstance(value, list | tuple) else [value]:
            text = None if each is True else str(_moved(name, each, move, edges))
            yield name.replace("_", "-"), text


def own_arguments(
    request: Request, move: Move, left_out: Collection[str] = (), edges: Container[str] = ()
) -> Iterator[str]:
    """Our part of a command line for this request."""
    for name, text in own_options(request, move, left_out, edges):
        yield f"--{name}" if text is None else f"--{name}={text}"


def _moved(
    name: str, value: object, move: Move, edges: Container[str] = (), folder: Path = Path()
) -> object:
    if isinstance(value, Path):
        return move(name, value)
    if name not in (*SELECTING, "focus_during"):
        return value
    *times, selection = str(value).split(",", 2 if name == "focus_during" else 0)
    if selection not in edges:
        selection = with_file_moved(selection, lambda path: move(name, path), folder)
    return ",".join([*times, selection])


def _saved_options(config: Path) -> dict[str, Any]:
    """Their paths are relative to the working directory, as if they had been typed."""
    saved: dict[str, Any] = {}

    def beside_the_config(name: str, value: object) -> object:
        return _moved(name, value, lambda _, path: config.parent / path, (), config.parent)

    for note in read_notes(config):
        name, value = _parse_note(note)
        if isinstance(value, list):
            saved.setdefault(name, []).extend(beside_the_config(name, each) for each in value)
        elif name in saved:
            raise HybridError(f"{note.place}: {note.name} is set twice")
        else:
            saved[name] = beside_the_config(name, value)
    return saved


def _parse_note(note: Note) -> tuple[str, object]:
    defaults = {name.replace("_", "-"): value for name, value in own_defaults().items()}
    if note.name not in defaults:
        hint = suggest(note.name, defaults)
        raise HybridError(f"{note.place}: sumo-hybrid has no option {note.name!r}.{hint}")
    name = note.name.replace("-", "_")
    if defaults[note.name] is False:
        if note.value.lower() not in (*TRUE_WORDS, "false", "0", "no", "off"):
            raise HybridError(f"{note.place}: {note.name} is true or false, not {note.value!r}")
        return name, note.value.lower() in TRUE_WORDS
    # SUMO fills in the same two.
    text = re.sub(r"\$\{(\w+)\}", lambda found: os.environ.get(found[1], found[0]), note.value)
    text = os.path.expanduser(text) if text.startswith("~/") else text
    try:
        return name, getattr(run_parser().parse_args([f"--{note.name}={text}"]), name)
    except HybridError as error:
        raise HybridError(f"{note.place}: {error}") from None
