"""What the continuum must know of how a vehicle type drives."""

from typing import NamedTuple

from hybrid.macro.parameters import PROBE_SPEEDS, RINGS
from hybrid.macro.state.records import INSERTION_SPEEDS, NEVER

NOT_MEASURED = ((0.0,) * len(PROBE_SPEEDS),) * len(INSERTION_SPEEDS)


class Behaviour(NamedTuple):
    """The triples hold at `parameters.PROBE_SPEEDS`. See `records.VehicleType` for the meanings."""

    desired_speed: float
    accel: float
    start_lag: float
    dawdling: tuple[float, ...]
    moving_gap: tuple[float, ...]
    queue_gap: tuple[float, ...]
    yield_speed: float
    turn_gap: float
    yield_gap: float
    stop_gap: float
    zipper_gap: tuple[float, ...] = NOT_MEASURED[0]
    zipper_speed: tuple[float, ...] = PROBE_SPEEDS
    turn_lag: float = 0.0
    yield_lag: float = 0.0
    stop_lag: float = 0.0
    halt_lag: float = 2.0
    joining_lag: float = 2.0
    start_wave: float = 1.2
    creep: float = 1.5
    insertion_headway: tuple[tuple[float, ...], ...] = NOT_MEASURED
    insertion_pace: tuple[tuple[float, ...], ...] = NOT_MEASURED
    softness: float = 0.0
    ring_density: float = 0.0
    ring_speeds: tuple[float, ...] = (0.0,) * (1 + RINGS)
    foresight: float = 1.0
    eagerness: float = 1.0
    keeps_right: float = 1.0
    assertiveness: float = 1.0
    yield_margin: float = 1.0
    runs_yellow: float = 0.0
    impatience: float = 0.0
    teleport_after: float = NEVER
    why_unknown: str = ""  # if the probes could not tell; its vehicles then stay in SUMO
