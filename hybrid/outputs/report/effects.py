"""What a variant changes, in words and tables."""

from collections.abc import Sequence
from typing import NamedTuple

from hybrid.outputs.report.tables import Table, number

CONFIDENCE = 0.95
HEADLINE = "total_time"


class Measure(NamedTuple):
    label: str
    unit: str
    size: float  # of that unit, in the unit of results.csv
    decimals: int


COMPARED = {
    HEADLINE: Measure("total time", "h", 3600, 2),
    "arrived": Measure("arrivals", "", 1, 1),
    "discarded": Measure("discarded vehicles", "", 1, 1),
    "total_delay": Measure("delay", "h", 3600, 2),
    "total_distance": Measure("distance", "km", 1000, 1),
    "co2": Measure("CO2", "kg", 1, 1),
}


class Estimate(NamedTuple):
    """A mean over seeds and the ends of its interval, as far as there are values for them."""

    mean: float | None
    low: float | None
    high: float | None

    @property
    def verdict(self) -> str:
        """Of a difference."""
        if self.low is None or self.high is None:
            return "too few seeds"
        if self.low == self.high == 0:
            return "no change"
        return "higher" if self.low > 0 else "lower" if self.high < 0 else "within chance"

    @property
    def beyond_chance(self) -> float:
        """The difference, or 0 if it may be chance."""
        return (self.mean or 0.0) if self.verdict in ("higher", "lower") else 0.0


class Difference(NamedTuple):
    seeds: int  # that both sides have
    base: float  # the mean
    change: Estimate


class EdgeChange(NamedTuple):
    edge: str
    flow: Difference  # vehicles
    delay: Difference  # s


class Effect(NamedTuple):
    """Of one variant, at one combination of the varied options."""

    values: tuple[str, ...]
    variant: str
    label: str
    ours: dict[str, Difference]  # by measure
    sumos: dict[str, Difference]
    edges: Sequence[EdgeChange] = ()


def amount(value: float | None, measure: str, sign: str = "") -> str:
    _, _, size, decimals = COMPARED[measure]
    return number(value and value / size, f"{sign}z,.{decimals}f")


def span(estimate: Estimate, measure: str, sign: str = "") -> str:
    if estimate.low is None:
        return "-"
    return f"{amount(estimate.low, measure, sign)} to {amount(estimate.high, measure, sign)}"


def percent(difference: Difference) -> str:
    change = difference.change.mean
    return number(
        change / difference.base if change is not None and difference.base else None, "+z.1%"
    )


def effect_table(effect: Effect) -> Table:
    interval = f"{CONFIDENCE:.0%} interval"
    header = ["", "verdict", "base", "change", "", interval]
    header += ["plain SUMO", interval] * bool(effect.sumos)
    rows = []
    for name, ours in effect.ours.items():
        label, unit, *_ = COMPARED[name]
        row = [f"{label} ({unit})" if unit else label, ours.change.verdict, amount(ours.base, name)]
        row += [amount(ours.change.mean, name, "+"), percent(ours), span(ours.change, name, "+")]
        if effect.sumos:
            sumos = (
                effect.sumos[name].change if name in effect.sumos else Estimate(None, None, None)
            )
            row += [amount(sumos.mean, name, "+"), span(sumos, name, "+")]
        rows.append(row)
    return Table(f"{effect.label} against the base", header, rows, 2)


def findings(effect: Effect) -> list[str]:
    if (ours := effect.ours.get(HEADLINE)) is None:
        return ["No seed has a total time on both sides."]
    size = f"{amount(abs(ours.change.mean or 0), HEADLINE)} h ({percent(ours)})"
    by_verdict = {
        "too few seeds": f"The total time differs by {size}, which in one seed may be chance.",
        "no change": "The total time is the same in every seed.",
        "within chance": f"Over {ours.seeds} seeds, the change in total time is within chance.",
        "higher": f"Over {ours.seeds} seeds, the total time rises by {size}.",
        "lower": f"Over {ours.seeds} seeds, the total time falls by {size}.",
    }
    sentences = [by_verdict[ours.change.verdict]]
    if "discarded" in effect.ours:
        sentences.append("Some vehicles were discarded, and their time is in no total.")
    if sumos := effect.sumos.get(HEADLINE):
        sentences.append(_confirmation(ours.change, sumos))
    return sentences


def _confirmation(ours: Estimate, sumos: Difference) -> str:
    _, low, high = sumos.change
    if low is None or high is None or ours.low is None or ours.high is None:
        return "Plain SUMO needs two seeds or more to confirm that."
    if low > ours.high or high < ours.low:
        return f"Plain SUMO disagrees: its interval over {sumos.seeds} seeds misses ours."
    agreement = f"Plain SUMO's interval over {sumos.seeds} seeds overlaps ours"
    if ours.beyond_chance and not sumos.change.beyond_chance:
        return f"{agreement}, but is too wide to show an effect."
    return f"{agreement}."
