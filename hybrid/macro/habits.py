"""How SUMO's drivers choose lanes and gaps, in the few numbers that the continuum needs.

They hold for every scenario. The tests in tests/test_delay_causes.py hold each against plain SUMO.
"""

from typing import NamedTuple


class Habits(NamedTuple):
    lookahead: float = 10.0  # s of driving over which a driver plans lanes
    change_cost: float = 1.0  # s that a lane change must gain
    keep_right: float = 0.5  # s that a driver gives up per lane to be further right
    wrong_lane_cost: float = 15.0  # s per lane away from one that continues the route
    merge_gap: float = 0.2  # s of extra headway behind a vehicle from another lane
    zipper_gap: float = 0.4  # s of it at a zipper
    zipper_jams: float = 5.0  # s of delay from which a zipper is that slow
    change_gap: float = 1.2  # s that a voluntary change leaves to the new follower
    forcing_cost: float = 2.0  # s that a change without a gap is dreaded
    pushing_cost: float = 5.0  # and one that the route does not need
    least_pace: float = 0.3
    squeeze_gap: float = 0.5  # s of extra headway that it leaves
    yield_margin: float = 1.0  # s between clearing a junction and the foe's arrival
    merge_margin: float = 1.0  # s after a foe has left it, to follow into the same lane
    merge_lead: float = 0.5  # share of the time to reach the foe's speed that a merge must have
    bay_clearance: float = 3.0  # m behind a waiting turner that others need to get past
    sidestep_after: float = 4.0  # s of standing, after which drivers step out of a queue
    crowding: float = 1.0
    forcing_pace: float = 0.8  # share of its speed that a driver keeps while forcing a change
    far_lane_cost: float = 40.0
    spare0: float = 0.5
    spare1: float = 0.0
    spare2: float = 1.5
