"""Numbers and times as people write them. What could mean two things is refused."""

import math
import re
from collections.abc import Iterable
from datetime import UTC, datetime

MISSING = {"", "-", "--", "–", "—", "?", "na", "n/a", "#n/a", "#div/0!", "nan", "null", "none"}
DAY = 86400.0

_GROUPING = str.maketrans("−", "-", "'’ \u00a0\u202f")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_NUMBER = {
    "point": re.compile(r"[+-]?((\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+)([eE][+-]?\d+)?"),
    "comma": re.compile(r"[+-]?((\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?|,\d+)([eE][+-]?\d+)?"),
}
_CLOCK = r"(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([AaPp][Mm])?"
_DATE = re.compile(rf"(\d{{1,4}})([./-])(\d{{1,2}})\2(\d{{1,4}})(?:[ T,]+{_CLOCK})?")


def decimal_mark(texts: Iterable[str]) -> str | None:
    """Either "point" or "comma", if the numbers that can be read in only one way agree on it."""
    marks: set[str] = set()
    for text in set(texts):
        fitting = [mark for mark, form in _NUMBER.items() if form.fullmatch(text)]
        marks.update(fitting if len(fitting) == 1 else ())
    return marks.pop() if len(marks) == 1 else None


def number(text: str, decimal: str | None) -> float:
    """NaN if it is missing."""
    if text.casefold() in MISSING:
        return math.nan
    bare = text.translate(_GROUPING)
    if decimal is None and _EITHER.fullmatch(bare):
        raise ValueError(
            f"{text!r} could have decimals or thousands; give --decimal point or comma"
        )
    for mark in (decimal or "point", *_NUMBER):
        if _NUMBER[mark].fullmatch(bare):
            plain = bare.replace("," if mark == "point" else ".", "").replace(",", ".")
            if abs(value := float(plain)) < 1e15:
                return value
    raise ValueError(f"{text!r} is not a number")


def is_moment(text: str) -> bool:
    return bool(":" in text or _DATE.fullmatch(text))


def date_order(texts: Iterable[str]) -> str | None:
    """Either "dmy" or "mdy", if the dates show it or it makes no difference."""
    dates = {match.group(1, 2, 3, 4) for text in set(texts) if (match := _DATE.fullmatch(text))}
    if any(12 < int(first) < 32 or mark == "." for first, mark, _, _ in dates):
        return "dmy"
    if len(dates) == 1 or any(int(second) > 12 for _, _, second, _ in dates):
        return "mdy"
    return None


def moment(text: str, order: str | None) -> tuple[float, float]:
    """A date, a time of day or both: seconds since 1970 as written, and its offset from UTC."""
    if clock := re.fullmatch(_CLOCK, text):
        return _time_of_day(*clock.groups()), 0.0
    date = _DATE.fullmatch(text)
    if date and len(date[1]) < 4 and order is None:
        raise ValueError(f"{text!r} could have day or month first; give --date-order dmy or mdy")
    try:
        if not date:
            stamp = datetime.fromisoformat(text)
            offset = stamp.utcoffset()
            return stamp.replace(tzinfo=UTC).timestamp(), offset.total_seconds() if offset else 0.0
        year, month, day = int(date[1]), int(date[3]), int(date[4])
        if len(date[1]) < 4:
            day, month, year = (year, month, day) if order == "dmy" else (month, year, day)
        midnight = datetime(year if year > 99 else 2000 + year, month, day, tzinfo=UTC)
        return midnight.timestamp() + (_time_of_day(*date.groups()[4:]) if date[5] else 0.0), 0.0
    except ValueError:
        raise ValueError(f"{text!r} is not a date and time such as 2024-05-31 17:05") from None


def _time_of_day(hour: str, minute: str, second: str | None, half: str | None) -> float:
    hours = int(hour) % 12 + 12 * (half.lower() == "pm") if half else int(hour)
    if int(minute) > 59:
        raise ValueError(f"{hour}:{minute} is not a time of day")
    return 3600.0 * hours + 60 * int(minute) + float((second or "0").replace(",", "."))
