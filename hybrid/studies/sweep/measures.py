"""The figures that a sweep takes from each run, and their means over seeds."""

import math
import statistics
from collections.abc import Iterable, Sequence
from pathlib import Path

from hybrid.outputs.report.effects import CONFIDENCE, Difference, Estimate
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
TRIP_SUMS = {  # column -> the attributes that add up to it
    "total_time": ("duration", "departDelay"),
    "total_delay": ("timeLoss", "departDelay"),
    "total_distance": ("routeLength",),
}
TOTALS = ("trips", *TRIP_SUMS, "co2")  # over all vehicles that were due, finished or not
DECIMALS = 4
MILLIGRAMS_PER_KILOGRAM = 1e6


def measure(summary_file: Path | None, tripinfo_file: Path) -> Measures:
    """Plain SUMO has no summary."""
    measures = _measure_trips(tripinfo_file)
    if summary_file is None:
        return measures
    from hybrid.outputs.summary import read_summary  # loads the solver, which --help need not

    summary = read_summary(summary_file)
    vehicles = summary["vehicles"]
    running = vehicles["micro"] + vehicles["macro"]
    if (measures["trips"] or 0) < vehicles["arrived"] + running:  # some have no tripinfo device
        measures |= dict.fromkeys(TOTALS)
    measures |= {key: vehicles[key] for key in MEASURES if key in vehicles} | {"running": running}
    for level in ("micro", "macro"):
        measures[f"{level}_seconds"] = round(summary["vehicle_seconds"][level], DECIMALS)
    return measures


def _measure_trips(path: Path) -> Measures:
    arrived: dict[str, list[float]] = {column: [] for column in TRIP_MEANS}
    sums = {"trips": 0, **dict.fromkeys(TRIP_SUMS, 0.0)}

    def add(tag: str, attributes: Attributes) -> None:
        if tag == "emissions":
            co2 = float(attributes["CO2_abs"]) / MILLIGRAMS_PER_KILOGRAM
            sums["co2"] = sums.get("co2", 0.0) + co2
        elif tag == "tripinfo":
            trip = {key: parse_time(attributes[key]) for key in TRIP_MEANS.values()}
            sums["trips"] += 1
            for column, keys in TRIP_SUMS.items():  # what a trip has not begun is -1
                sums[column] += sum(max(trip[key], 0) for key in keys)
            if parse_time(attributes["arrival"]) >= 0:
                for column, key in TRIP_MEANS.items():
                    arrived[column].append(trip[key])

    walk(path, add)
    means = {column: statistics.fmean(values) for column, values in arrived.items() if values}
    found = {**sums, **means, "arrived": len(arrived["duration"])}
    return dict.fromkeys((*MEASURES, *TOTALS)) | {k: round(v, DECIMALS) for k, v in found.items()}


def mean_with_interval(values: Sequence[float]) -> Estimate:
    """By Student's t."""
    from scipy.special import stdtrit

    if (count := len(values)) < 2:
        return Estimate(round(values[0], DECIMALS) if values else None, None, None)
    mean = statistics.fmean(values)
    variance = math.fsum((value - mean) ** 2 for value in values) / (count - 1)
    half = float(stdtrit(count - 1, (1 + CONFIDENCE) / 2)) * math.sqrt(variance / count)
    return Estimate(*(round(value, DECIMALS) for value in (mean, mean - half, mean + half)))


def difference(pairs: Iterable[tuple[float | None, float | None]]) -> Difference | None:
    """From the base's and the variant's value in each seed."""
    whole = [(base, other) for base, other in pairs if base is not None and other is not None]
    if not whole:
        return None
    base = round(statistics.fmean(base for base, _ in whole), DECIMALS)
    return Difference(len(whole), base, mean_with_interval([b - a for a, b in whole]))
