"""What a run says of its levels in its summary."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NotRequired, TypedDict


class Start(TypedDict):
    edges: list[str]
    others: str  # the level of all the other edges, which is not that of these


class Doubted(TypedDict):
    """A macro place that the run would rather have had in SUMO."""

    junctions: list[str]
    edges: list[str]  # with these in the focus, it is
    reason: str
    vehicle_seconds: int  # of delay in doubt


class Learnt(TypedDict):
    """What older summaries have in place of a Correction."""

    time: float
    edge: str
    error: float  # the logarithm of the uncorrected continuum's capacity over SUMO's
    weight: float  # one over its variance


class Correction(TypedDict):
    """From this time on, one of the continuum's factors has this value on these edges or types."""

    time: float
    factor: str
    value: float
    edges: NotRequired[list[str]]
    types: NotRequired[list[str]]


class ErrorSource(TypedDict):
    what: str
    action: str
    percent: float  # of the total trip time, either way


class TripTimeError(TypedDict):
    """In percent, against the mean of plain SUMO's seeds."""

    low: float
    high: float
    sources: list[ErrorSource]


@dataclass(frozen=True)
class Evidence:
    """What the checks have shown of one edge."""

    checks: int = 1
    load: float = 0.0  # the highest that was checked, as a share of a textbook capacity
    misfit: float = 0.0  # share of the time there that the last checks missed
    # By name, the factor with which the continuum matched SUMO, and its relative spread.
    factors: Mapping[str, tuple[float, float]] = field(default_factory=dict)


class Prices(TypedDict):
    """In microseconds of wall time."""

    micro_vehicle_step: float | None
    macro_vehicle_second: float | None
    handover: float | None


class LevelsSummary(TypedDict):
    net: str  # its fingerprint
    start: Start
    followed: list[str]
    switches: list[dict[str, Any]]
    pinned: dict[str, str]  # edge -> why it stayed micro
    doubted: NotRequired[list[Doubted]]
    learnt: NotRequired[list[Learnt]]
    corrections: NotRequired[list[Correction]]
    trip_time_error: NotRequired[TripTimeError | None]  # None if the run is unchecked
    prices: NotRequired[dict[str, Prices]]  # assumed and measured
