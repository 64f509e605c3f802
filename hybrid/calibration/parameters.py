"""The parameter file: what `calibrate` writes and `--params` reads. See docs/calibration.md."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import Any

from hybrid.continuum.diagrams import Diagram, kind_of
from hybrid.continuum.settings import ModelSettings
from hybrid.errors import HybridError
from hybrid.files import read_text, write_text
from hybrid.record.levels import Evidence

FORMAT = 2  # a file without `types` and `evidence` is written as format 1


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
class TypeParameters:
    speed_factor: float = 1.0
    in_sumo: bool = False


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
    types: Mapping[str, TypeParameters] = field(default_factory=dict)
    evidence: Mapping[str, Evidence] = field(default_factory=dict)  # by edge


def write_parameters(path: Path, parameters: Parameters) -> None:
    document = {
        "format": 1,
        "net": parameters.net and asdict(parameters.net),
        "edges": {name: _changed(edge) for name, edge in parameters.edges.items()},
        "movements": [
            {"from": source, "to": target, **_changed(movement)}
            for (source, target), movement in parameters.movements.items()
        ],
        "stations": {name: _changed(station) for name, station in parameters.stations.items()},
        "model": _changed(parameters.model),
    }
    if parameters.types or parameters.evidence:
        document |= {
            "format": FORMAT,
            "types": {name: _changed(vtype) for name, vtype in parameters.types.items()},
            "evidence": {name: asdict(own) for name, own in parameters.evidence.items()},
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
    # A run without a parameter file is spared the loading of pydantic.
    from hybrid.calibration.parameter_schema import DOCUMENT
    from hybrid.validation import validate

    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise HybridError(f"{path}: {place}: not valid JSON: {error.msg}") from error
    except (ValueError, RecursionError) as error:
        raise HybridError(f"{path}: {error}") from error
    if not isinstance(document, dict) or "format" not in document:
        raise HybridError(f'{path}: not a parameter file: it has no "format": 1')
    if isinstance(version := document["format"], int | float) and version > FORMAT:
        raise HybridError(
            f"{path}: format {version} is newer than format {FORMAT}, which this version reads; "
            f"upgrade sumo-hybrid"
        )
    parameters: Parameters = validate(path, DOCUMENT, document)
    return parameters


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entries: dict[str, Any] = {}
    for key, value in pairs:
        if key in entries:
            raise ValueError(f"the key {key!r} appears twice in one object")
        entries[key] = value
    return entries
