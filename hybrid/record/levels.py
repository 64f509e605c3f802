"""What a run says of its levels in its summary."""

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
    """One comparison of the two levels' capacities at the end of an edge."""

    time: float
    edge: str
    error: float  # the logarithm of the uncorrected continuum's capacity over SUMO's
    weight: float  # one over its variance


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
    prices: NotRequired[dict[str, Prices]]  # assumed and measured
