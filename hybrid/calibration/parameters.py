"""The parameter file: what `calibrate` writes and `--params` reads. docs/parameters.md has it."""

import json
import math
from collections.abc import Collection, Mapping
from dataclasses import MISSING, asdict, dataclass, field, fields
from pathlib import Path
from typing import Any, TypeVar

from hybrid.errors import HybridError, suggest
from hybrid.files import read_text, write_text
from hybrid.macro.diagrams import DIAGRAMS, Diagram, kind_of
from hybrid.macro.settings import ModelSettings

FORMAT = 1
T = TypeVar("T")


@dataclass(frozen=True)
class NetStamp:
    """The net that the parameters were measured on."""

    file: str
    fingerprint: str


@dataclass(frozen=True)
class EdgeParameters:
    diagram: Diagram | None = None  # per lane
    speed_factor: float = 1.0
    crowded_speed_factor: float = 1.0
    headway_factor: float = 1.0


@dataclass(frozen=True)
class MovementParameters:
    headway_factor: float = 1.0
    gap_factor: float = 1.0


@dataclass(frozen=True)
class StationParameters:
    """What the fit found at a detector station. A run reads only the edges."""

    diagram: Diagram | None = None  # per lane
    lanes: int | None = None
    edge: str | None = None
    samples: int | None = None
    speed_rmse: float | None = None  # m/s
    faults: tuple[str, ...] = ()


@dataclass(frozen=True)
class Parameters:
    net: NetStamp | None = None
    edges: Mapping[str, EdgeParameters] = field(default_factory=dict)
    movements: Mapping[tuple[str, str], MovementParameters] = field(default_factory=dict)
    stations: Mapping[str, StationParameters] = field(default_factory=dict)
    model: ModelSettings = field(default_factory=ModelSettings)


def write_parameters(path: Path, parameters: Parameters) -> None:
    document = {
        "format": FORMAT,
        "net": parameters.net and asdict(parameters.net),
        "edges": {name: _changed(edge) for name, edge in parameters.edges.items()},
        "movements": [
            {"from": source, "to": target, **_changed(movement)}
            for (source, target), movement in parameters.movements.items()
        ],
        "stations": {name: _changed(station) for name, station in parameters.stations.items()},
        "model": _changed(parameters.model),
    }
    text = json.dumps(document, indent=1, ensure_ascii=False) + "\n"
    _parse(path, text)  # never write what could not be read back
    write_text(path, text)


def read_parameters(path: Path) -> Parameters:
    return _parse(path, read_text(path))


def _changed(record: Any) -> dict[str, Any]:
    """The fields that differ from their defaults."""
    values = {}
    for item in fields(record):
        value = getattr(record, item.name)
        if isinstance(value, Diagram):
            values[item.name] = {"kind": kind_of(value), **asdict(value)}
        elif value != item.default:
            values[item.name] = value
    return values


def _parse(path: Path, text: str) -> Parameters:
    try:
        return _document(json.loads(text, object_pairs_hook=_without_repeats))
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise HybridError(f"{path}: {place}: not valid JSON: {error.msg}") from error
    except (HybridError, ValueError, OverflowError, RecursionError) as error:
        raise HybridError(f"{path}: {error}") from error


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entries: dict[str, Any] = {}
    for key, value in pairs:
        if key in entries:
            raise HybridError(f"the key {key!r} appears twice in one object")
        entries[key] = value
    return entries


def _document(document: Any) -> Parameters:
    if not isinstance(document, dict) or "format" not in document:
        raise HybridError(f'not a parameter file: it has no "format": {FORMAT}')
    version = _count(document["format"], "format")
    if version > FORMAT:
        raise HybridError(
            f"format {version} is newer than format {FORMAT}, which this version reads; "
            f"upgrade sumo-hybrid"
        )
    _check_keys(document, "top level", ["format", *(item.name for item in fields(Parameters))])
    given = {key: value for key, value in document.items() if value is not None}
    return Parameters(
        net=_record(NetStamp, given["net"], "net") if "net" in given else None,
        edges=_records(EdgeParameters, given.get("edges", {}), "edges"),
        movements=_movements(given.get("movements", [])),
        stations=_records(StationParameters, given.get("stations", {}), "stations"),
        model=_record(ModelSettings, given.get("model", {}), "model"),
    )


def _movements(entries: Any) -> dict[tuple[str, str], MovementParameters]:
    movements = {}
    for index, entry in enumerate(_typed(entries, list, "movements", "a list")):
        place = f"movements[{index}]"
        factors = dict(_typed(entry, dict, place, "an object"))
        _check_keys(factors, place, ["from", "to", *(f.name for f in fields(MovementParameters))])
        source, target = (_text(factors.pop(end, None), f"{place}.{end}") for end in ("from", "to"))
        if (source, target) in movements:
            raise HybridError(f"{place}: the movement from {source!r} to {target!r} appears twice")
        movements[source, target] = _record(MovementParameters, factors, place)
    return movements


def _records(kind: type[T], entries: Any, place: str) -> dict[str, T]:
    named = _typed(entries, dict, place, "an object")
    return {name: _record(kind, entry, f"{place}[{name!r}]") for name, entry in named.items()}


def _record(kind: type[T], entry: Any, place: str) -> T:
    """A dataclass from the JSON object that has its fields as keys."""
    items = fields(kind)  # type: ignore[arg-type]
    _check_keys(_typed(entry, dict, place, "an object"), place, [item.name for item in items])
    values = {}
    for item in items:
        if item.name not in entry:
            if item.default is MISSING:
                raise HybridError(f"{place}: the key {item.name!r} is missing")
        elif entry[item.name] is not None or item.default is not None:
            read = _READERS.get(item.name, _positive)
            values[item.name] = read(entry[item.name], f"{place}.{item.name}")
    try:
        return kind(**values)
    except HybridError as error:
        raise HybridError(f"{place}: {error}") from error


def _check_keys(entry: dict[str, Any], place: str, known: Collection[str]) -> None:
    for key in entry:
        if key not in known:
            hint = suggest(key, known) or f" The keys are {', '.join(known)}."
            raise HybridError(f"{place}: unknown key {key!r}.{hint}")


def _refusal(value: Any, place: str, wanted: str) -> HybridError:
    return HybridError(f"{place}: expected {wanted}, not {json.dumps(value)[:40]}")


def _typed(value: Any, kind: type[T], place: str, wanted: str) -> T:
    if not isinstance(value, kind):
        raise _refusal(value, place, wanted)
    return value


def _text(value: Any, place: str) -> str:
    return _typed(value, str, place, "text in quotes")


def _texts(value: Any, place: str) -> tuple[str, ...]:
    return tuple(_text(item, place) for item in _typed(value, list, place, "a list"))


def _amount(value: Any, place: str) -> float:
    if type(value) not in (int, float) or not 0 <= value < math.inf:
        raise _refusal(value, place, "a finite number, 0 or more")
    return float(value)


def _positive(value: Any, place: str) -> float:
    if type(value) not in (int, float) or not 0 < value < math.inf:
        raise _refusal(value, place, "a finite number above 0")
    return float(value)


def _count(value: Any, place: str) -> int:
    if type(value) not in (int, float) or not 1 <= value < 2**31 or value % 1:
        raise _refusal(value, place, "a whole number, 1 or more")
    return int(value)


def _by_density(value: Any, place: str) -> float | tuple[float, ...]:
    if isinstance(value, list):
        return tuple(_amount(item, f"{place}[{index}]") for index, item in enumerate(value))
    return _amount(value, place)


def _diagram(value: Any, place: str) -> Diagram:
    entry = dict(_typed(value, dict, place, "an object"))
    kind = entry.pop("kind", None)
    if not isinstance(kind, str) or kind not in DIAGRAMS:
        raise _refusal(kind, f"{place}.kind", f"one of {', '.join(DIAGRAMS)}")
    return _record(DIAGRAMS[kind], entry, place)


# How to read each key that is not simply a number above 0.
_READERS = {
    "diagram": _diagram,
    "faults": _texts,
    "speed_rmse": _amount,
    **dict.fromkeys(("file", "fingerprint", "edge"), _text),
    **dict.fromkeys(("lanes", "samples", "max_iterations"), _count),
    **dict.fromkeys(("relaxation_time", "pressure", "overtaking"), _by_density),
}
