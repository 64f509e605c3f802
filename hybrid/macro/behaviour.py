"""What the continuum must know of how a vehicle type drives."""

from typing import NamedTuple


class Behaviour(NamedTuple):
    """The triples hold at `records.PROBE_SPEEDS`. See `records.KIND` for the meanings."""

    desired_speed: float
    accel: float
    start_lag: float
    dawdling: tuple[float, ...]
    moving_gap: tuple[float, ...]
    queue_gap: tuple[float, ...]
    restlessness: float = 0.0
    foresight: float = 1.0
