"""The TOML file that describes two zones and their gate."""

import tomllib
from collections.abc import Collection
from pathlib import Path
from typing import Any

from hybrid.errors import HybridError, suggest
from hybrid.files import read_text
from hybrid.studies.zones.model import TwoZones, Zone

FORMAT = 1
ZONE_KEYS = ("demand", "capacity", "critical", "jam")
SMALLEST, LARGEST = 1e-9, 1e9  # beyond these, products and ratios lose their meaning as floats


def read_zones(path: Path, gate: float | None = None) -> TwoZones:
    """`gate`, if given, takes the place of the file's."""
    try:
        document = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise HybridError(f"{path}: not valid TOML: {error}") from error
    if document.get("format") != FORMAT:
        found = f"is {document['format']!r}" if "format" in document else "is missing"
        raise HybridError(f"{path}: 'format' {found}; this version reads 'format = {FORMAT}'.")
    _check_keys(document, ("format", "gate", "zone1", "zone2"), str(path))
    outer, centre = (_zone(document, name, path) for name in ("zone1", "zone2"))
    place = "--gate"
    if gate is None:
        if "gate" not in document:
            raise HybridError(f"{path}: 'gate' is missing. Set it in the file or give --gate.")
        gate, place = _number(document, "gate", str(path)), f"{path}: 'gate'"
    if not SMALLEST <= gate <= 1:
        raise HybridError(f"{place} must be above 0 and at most 1, not {gate:g}.")
    return TwoZones(outer, centre, gate)


def zones_as_text(zones: TwoZones) -> str:
    lines = [f"format = {FORMAT}", f"gate = {zones.gate:g}"]
    for name, zone in (("zone1", zones.outer), ("zone2", zones.centre)):
        lines += ["", f"[{name}]", *(f"{key} = {getattr(zone, key):.6g}" for key in ZONE_KEYS)]
    return "\n".join(lines) + "\n"


def _zone(document: dict[str, Any], name: str, path: Path) -> Zone:
    table, place = document.get(name), f"{path}: [{name}]"
    if not isinstance(table, dict):
        raise HybridError(f"{path}: there is no table [{name}].")
    _check_keys(table, ZONE_KEYS, place)
    zone = Zone(**{key: _number(table, key, place) for key in ZONE_KEYS})
    for key in ("capacity", "critical"):
        if table[key] < SMALLEST:
            raise HybridError(f"{place}: {key!r} must be above 0.")
    if zone.jam <= zone.critical:
        raise HybridError(
            f"{place}: 'jam' ({zone.jam:g}) must be above 'critical' ({zone.critical:g})."
        )
    return zone


def _check_keys(table: dict[str, Any], known: Collection[str], place: str) -> None:
    for key in table:
        if key not in known:
            hint = suggest(key, known) or f" The keys are {', '.join(known)}."
            raise HybridError(f"{place}: unknown key {key!r}.{hint}")


def _number(table: dict[str, Any], key: str, place: str) -> float:
    if key not in table:
        raise HybridError(f"{place}: {key!r} is missing.")
    value = table[key]
    if type(value) not in (int, float) or not 0 <= value <= LARGEST:
        raise HybridError(
            f"{place}: {key!r} must be a number from 0 to {LARGEST:g}, not {value!r}."
        )
    return float(value)
