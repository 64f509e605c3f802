"""The figures that a sweep takes from each run, and their means over seeds."""

import math
import statistics
from collections.abc import Sequence
from pathlib import Path

from hybrid.scenario.options import parse_time
from hybrid.scenario.xml_stream import Attributes, walk

Measures = dict[str, float | None]

TRIP_MEANS = {  # column -> attribute of a tripinfo
    "duration": "duration",
    "route_length": "routeLength",
    "time_loss": "timeLoss",
    "waiting_time": "waitingTime",
    "depart_delay": "departDelay",
}
MEASURES = (
    *("loaded", "arrived", "running", "waiting", "discarded", "micro_seconds", "macro_seconds"),
    *TRIP_MEANS,
)
CONFIDENCE = 0.95
DECIMALS = 4


def measure(summary_file: Path, tripinfo_file: Path) -> Measures:
    from hybrid.outputs.summary import read_summary  # loads the solver, which --help need not

    summary = read_summary(summary_file)
    vehicles = summary["vehicles"]
    measures: Measures = {key: vehicles[key] for key in MEASURES if key in vehicles}
    measures["running"] = vehicles["micro"] + vehicles["macro"]
    for level in ("micro", "macro"):
        measures[f"{level}_seconds"] = round(summary["vehicle_seconds"][level], DECIMALS)
    trips: dict[str, list[float]] = {column: [] for column in TRIP_MEANS}

    def add_trip(tag: str, attributes: Attributes) -> None:
        if tag == "tripinfo" and parse_time(attributes["arrival"]) >= 0:
            for column, key in TRIP_MEANS.items():
                trips[column].append(parse_time(attributes[key]))

    walk(tripinfo_file, add_trip)
    for column, values in trips.items():
        measures[column] = round(statistics.fmean(values), DECIMALS) if values else None
    return measures


def mean_with_interval(values: Sequence[float]) -> tuple[float | None, float | None, float | None]:
    """The mean and the ends of its Student's t interval, as far as there are values for them."""
    from scipy.special import stdtrit

    if len(values) < 2:
        return (values[0] if values else None), None, None
    mean = statistics.fmean(values)
    quantile = float(stdtrit(len(values) - 1, (1 + CONFIDENCE) / 2))
    half = quantile * statistics.stdev(values) / math.sqrt(len(values))
    return round(mean, DECIMALS), round(mean - half, DECIMALS), round(mean + half, DECIMALS)
