"""What the continuum must know of how a vehicle type drives."""

from typing import NamedTuple

from hybrid.macro.records import NEVER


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
    eagerness: float = 1.0
    keeps_right: float = 1.0
    assertiveness: float = 1.0
    yield_margin: float = 1.0
    runs_yellow: float = 0.0
    impatience: float = 0.0
    teleport_after: float = NEVER
