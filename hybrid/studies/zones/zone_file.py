"""The TOML file that describes two zones and their gate."""

import tomllib
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from pydantic import AfterValidator, Field

from hybrid.errors import HybridError
from hybrid.files import read_text
from hybrid.studies.zones.model import TwoZones, Zone
from hybrid.validation import Amount, entry, record, validate

FORMAT = 1
SMALLEST, LARGEST = 1e-9, 1e9  # beyond these, products and ratios lose their meaning as floats


def _checked(zone: Zone) -> Zone:
    for key in ("capacity", "critical"):
        if getattr(zone, key) < SMALLEST:
            raise ValueError(f"{key!r} must be above 0.")
    if zone.jam <= zone.critical:
        raise ValueError(f"'jam' ({zone.jam:g}) must be above 'critical' ({zone.critical:g}).")
    return zone


_Number = Annotated[Amount, Field(le=LARGEST)]
_ZONE = record(Zone, demand=_Number, capacity=_Number, critical=_Number, jam=_Number)
_CheckedZone = Annotated[_ZONE, AfterValidator(_checked)]  # type: ignore[valid-type]
_DOCUMENT = entry(
    dict,
    {
        "format": (float, ...),
        "gate": (_Number | None, None),
        "zone1": (_CheckedZone, ...),
        "zone2": (_CheckedZone, ...),
    },
)


def read_zones(path: Path, gate: float | None = None) -> TwoZones:
    """`gate`, if given, takes the place of the file's."""
    try:
        document = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise HybridError(f"{path}: not valid TOML: {error}") from error
    if document.get("format") != FORMAT:
        found = f"is {document['format']!r}" if "format" in document else "is missing"
        raise HybridError(f"{path}: 'format' {found}; this version reads 'format = {FORMAT}'.")
    place = f"{path}: 'gate'" if gate is None else "--gate"
    if gate is not None:
        document.pop("gate", None)
    values = validate(path, _DOCUMENT, document)
    if (gate := values["gate"] if gate is None else gate) is None:
        raise HybridError(f"{path}: 'gate' is missing. Set it in the file or give --gate.")
    if not SMALLEST <= gate <= 1:
        raise HybridError(f"{place} must be above 0 and at most 1, not {gate:g}.")
    return TwoZones(values["zone1"], values["zone2"], gate)


def zones_as_text(zones: TwoZones) -> str:
    lines = [f"format = {FORMAT}", f"gate = {zones.gate:g}"]
    for name, zone in (("zone1", zones.outer), ("zone2", zones.centre)):
        lines += ["", f"[{name}]", *(f"{key} = {value:.6g}" for key, value in asdict(zone).items())]
    return "\n".join(lines) + "\n"
