"""What each key of the parameter file may hold."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, PlainValidator

from hybrid.calibration.parameters import (
    EdgeParameters,
    MovementParameters,
    NetStamp,
    Parameters,
    StationParameters,
    TypeParameters,
)
from hybrid.continuum.diagrams import DIAGRAMS
from hybrid.continuum.settings import ModelSettings
from hybrid.coupling.levels.corrections import FACTORS
from hybrid.record.levels import Evidence
from hybrid.validation import Amount, Positive, entry, keys_of, parse, record

Movement = tuple[tuple[str, str], MovementParameters]
_FAMILY = entry(dict, {"kind": (Literal[*DIAGRAMS], ...)})
_DIAGRAMS = {name: record(family) for name, family in DIAGRAMS.items()}


def _diagram(value: Any) -> Any:
    name = parse(_FAMILY, {"kind": parse(dict, value).get("kind")})["kind"]
    return parse(_DIAGRAMS[name], {key: value[key] for key in value if key != "kind"})


def _by_density(value: Any) -> Any:
    return parse(tuple[Amount, ...] if isinstance(value, list) else Amount, value)


def _movement(**values: Any) -> Movement:
    return (values.pop("from"), values.pop("to")), MovementParameters(**values)


def _by_edges(movements: list[Movement]) -> dict[tuple[str, str], MovementParameters]:
    found = {}
    for (source, target), movement in movements:
        if (source, target) in found:
            raise ValueError(f"the movement from {source!r} to {target!r} appears twice")
        found[source, target] = movement
    return found


def _parameters(format: int, **parts: Any) -> Parameters:
    return Parameters(**{name: part for name, part in parts.items() if part is not None})


Count = Annotated[float, Field(ge=1, lt=2**31, multiple_of=1), AfterValidator(int)]
AnyDiagram = Annotated[Any, PlainValidator(_diagram)]
ByDensity = Annotated[Any, PlainValidator(_by_density)]

_EDGE: Any = record(EdgeParameters, diagram=AnyDiagram)
_MOVEMENT: Any = entry(
    _movement, {"from": (str, ...), "to": (str, ...), **keys_of(MovementParameters)}
)
_STATION: Any = record(
    StationParameters,
    diagram=AnyDiagram,
    lanes=Count,
    edge=str,
    samples=Count,
    speed_rmse=Amount,
    faults=Annotated[list[str], AfterValidator(tuple)],
)
_MODEL = record(
    ModelSettings,
    relaxation_time=ByDensity,
    pressure=ByDensity,
    overtaking=ByDensity,
    max_iterations=Count,
)
_TYPE: Any = record(TypeParameters, in_sumo=bool)
_MEASURED = Annotated[list[Positive], Field(min_length=2, max_length=2), AfterValidator(tuple)]
_FACTOR: Any = Literal[*FACTORS]
_EVIDENCE: Any = entry(
    Evidence,
    keys_of(Evidence, checks=Count, load=Amount, misfit=Amount)
    | {"factors": (dict[_FACTOR, _MEASURED], {})},
)
DOCUMENT = entry(
    _parameters,
    {
        "format": (Count, ...),
        "net": (record(NetStamp, file=str, fingerprint=str) | None, None),
        "edges": (dict[str, _EDGE] | None, None),
        "movements": (Annotated[list[_MOVEMENT], AfterValidator(_by_edges)] | None, None),
        "stations": (dict[str, _STATION] | None, None),
        "model": (_MODEL | None, None),
        "types": (dict[str, _TYPE] | None, None),
        "evidence": (dict[str, _EVIDENCE] | None, None),
    },
)
