"""What the headers of a table say: each column's role and unit."""

import re
from collections.abc import Mapping, Sequence

from hybrid.errors import HybridError, suggest

MILE = 1609.344
PER_INTERVAL = 0.0  # the flow unit of counts, whose value depends on the file's interval

# A header takes the first role of which it holds a word.
_WORDS = {
    "flow": "flow flows volume vol count counts vph vphpl q",
    "speed": "speed speeds velocity mph kph kmh v",
    "lanes": "lanes",
    "lane": "lane",
    "edge": "edge",
    "position": "milepost postmile mile miles km kilometre kilometer chainage position pos",
    "x": "x",
    "y": "y",
    "station": "station detector sensor site loop vds id",
    "time": "time timestamp datetime begin t minute minutes min second seconds hour hours",
    "date": "date",
}
ROLES = tuple(_WORDS)
# The table of dfrouter and flowrouter, with cars and lorries apart.
SUMO_HEADERS = {"qpkw": "flow", "qlkw": "flow", "vpkw": "speed", "vlkw": "speed"}
SUMO_UNITS = {"time": "min", "flow": "count", "speed": "km/h"}
_SECONDS = {
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1.0),
    **dict.fromkeys(("min", "mins", "minute", "minutes"), 60.0),
    **dict.fromkeys(("h", "hr", "hour", "hours"), 3600.0),
}
_SPEEDS = {
    r"mph|mi(les)? (per )?h(r|our)?": MILE / 3600,
    r"km ?p?h|kph|km (per )?h(r|our)?": 1 / 3.6,
    r"mps|m (per )?s(ec)?": 1.0,
}
_LENGTHS = {r"milepost|postmile|miles?|mi": MILE, r"km|kilomet(re|er)s?": 1000.0, r"m": 1.0}


def _words(header: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", header).replace("/", " per ")
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def find_roles(headers: Sequence[str], chosen: Mapping[str, str]) -> dict[str, list[int]]:
    """The columns that might play each role."""
    names = [header.strip().casefold() for header in headers]
    roles = {role: own for role, name in chosen.items() if (own := _named(names, name))}
    taken = {column for columns in roles.values() for column in columns}
    for column, header in enumerate(headers):
        words = set(_words(header))
        role = next((role for role, known in _WORDS.items() if words & set(known.split())), None)
        role = SUMO_HEADERS.get(names[column], role)
        if role and role not in chosen and column not in taken:
            roles.setdefault(role, []).append(column)
    for role in ("flow", "speed") if "qpkw" in names else ():
        if role in roles and role not in chosen:
            roles[role].sort(key=names.__getitem__, reverse=True)  # cars first
    for role, columns in roles.items():  # a bare "id" beside "station" numbers the rows
        roles[role] = [column for column in columns if names[column] != "id"] or columns
    if "time" not in roles and "date" in roles:
        roles["time"] = roles.pop("date")
    return roles


def find_count_roles(headers: Sequence[str]) -> dict[str, list[int]]:
    """Counts need a place and may have an end. Their flows stand in for the speeds."""
    ends = [column for column, header in enumerate(headers) if "end" in _words(header)]
    names = [re.sub(r"(?i)^start\b(?! date)", "begin", header) for header in headers]
    roles = find_roles(["" if at in ends else name for at, name in enumerate(names)], {})
    if not roles.keys() & {"edge", "station", "x"}:
        return {}
    roles["speed"] = roles.get("flow", [])
    return {role: columns for role, columns in (roles | {"end": ends}).items() if columns}


def _named(names: Sequence[str], name: str) -> list[int]:
    """The column of that name, or those whose names it joins with plus signs."""
    name = name.casefold()
    parts = [name] if name in names else [part.strip() for part in name.split("+")]
    return [names.index(part) for part in parts] if set(parts) <= set(names) else []


def lane_number(header: str) -> int | None:
    """Of a column such as "Lane 2 Flow" or "speed_l2"."""
    periods = "|".join(_SECONDS)
    found = re.search(
        rf"(?<!per )\b(?:lane|ln|l) (\d+)\b(?! ({periods})\b)", " ".join(_words(header))
    )
    return int(found[1]) if found else None


def is_per_lane(text: str) -> bool:
    """Whether a flow's header or unit speaks of a mean over the lanes."""
    words = " ".join(_words(text))
    return lane_number(text) is None and bool(re.search(r"\b(lane|ln|vphpl|pcphpl)\b", words))


def check_roles(chosen: Mapping[str, str]) -> None:
    for role in chosen:
        if role not in ROLES:
            hint = suggest(role, ROLES) or f" The roles are {', '.join(ROLES)}."
            raise HybridError(f"--columns: unknown role {role!r}.{hint}")


def _match(units: Mapping[str, float], text: str) -> float | None:
    words = " ".join(_words(text))
    return next((size for unit, size in units.items() if re.search(rf"\b({unit})\b", words)), None)


def speed_unit(text: str) -> float | None:
    """In m/s."""
    return _match(_SPEEDS, text)


def length_unit(text: str) -> float | None:
    """In m."""
    return _match(_LENGTHS, text)


def time_unit(text: str) -> float | None:
    """In s."""
    return _match(_SECONDS, text)


def flow_unit(text: str) -> float | None:
    """In veh/s, or PER_INTERVAL."""
    words = " ".join(_words(text))
    if period := re.search(rf"\b(?:([1-9]\d*) )?({'|'.join(_SECONDS)})\b", words):
        return 1.0 / (int(period[1] or 1) * _SECONDS[period[2]])
    if re.search(r"\b(vph|vphpl|hourly)\b", words):
        return 1 / 3600
    return PER_INTERVAL if re.search(r"\b(counts?|interval)\b", words) else None
