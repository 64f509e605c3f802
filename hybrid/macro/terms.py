"""The codes, rules and plain data that other packages share with the continuum."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hybrid.macro.behaviour import Behaviour as Behaviour
from hybrid.macro.following import safe_speed as safe_speed, secure_gap as secure_gap
from hybrid.macro.node.programs import Phase as Phase, Program as Program
from hybrid.macro.parameters import (
    AT_CAPACITY as AT_CAPACITY,
    CAR_SPACING as CAR_SPACING,
    CROWDED as CROWDED,
    FULL_DAWDLING as FULL_DAWDLING,
    MOST_CROWDING as MOST_CROWDING,
    MOST_EDGES as MOST_EDGES,
    MOVING_OFF as MOVING_OFF,
    PROBE_SPEEDS as PROBE_SPEEDS,
    RING_LANES as RING_LANES,
    RINGS as RINGS,
    TURN_SPEED as TURN_SPEED,
)
from hybrid.macro.state.records import (
    ARRIVED as ARRIVED,
    ARRIVING as ARRIVING,
    AT_EXIT as AT_EXIT,
    CONTINUED as CONTINUED,
    DEPARTED as DEPARTED,
    ENTERED as ENTERED,
    IN_BETWEEN as IN_BETWEEN,
    IN_WRONG_LANE as IN_WRONG_LANE,
    INSERTION_SPEEDS as INSERTION_SPEEDS,
    JAMMED as JAMMED,
    LANE_BEST as LANE_BEST,
    LANE_FREE as LANE_FREE,
    LANE_GIVEN as LANE_GIVEN,
    LANE_RANDOM as LANE_RANDOM,
    LAST as LAST,
    LEFT as LEFT,
    NEVER as NEVER,
    NONE as NONE,
    ON_WATCHED_EDGE as ON_WATCHED_EDGE,
    POS_ANYWHERE as POS_ANYWHERE,
    POS_GIVEN as POS_GIVEN,
    POS_LAST as POS_LAST,
    SPEED_GIVEN as SPEED_GIVEN,
    SPEED_OF_LANE as SPEED_OF_LANE,
    SPEED_SAFE as SPEED_SAFE,
    TELEPORTED as TELEPORTED,
    YIELDING as YIELDING,
    Flags as Flags,
    Indices as Indices,
)
from hybrid.macro.transfer.boundary import FULL as FULL

Notice = tuple[int, int, int, float, float, float]  # what, slot, lane, time, position, speed
Edges = Sequence[int] | NDArray[np.int32]  # a route
Arrival = tuple[int, float, float]  # lane from the right or NONE, position, speed or NEVER
DepartureRules = tuple[int, int, int]  # the codes for lane, position and speed


class Timing(NamedTuple):
    """In seconds. `NEVER` switches a limit off."""

    now: float
    step: float
    sumo_step: float
    impatient_after: float = NEVER
    max_depart_delay: float = NEVER
    inserts_eagerly: bool = False
    passes_on_the_right: bool = False
