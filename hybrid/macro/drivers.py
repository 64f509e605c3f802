"""How SUMO's drivers choose lanes and gaps, in the few numbers that the continuum needs.

They are the same for every scenario. tests/test_delay_causes.py holds them against plain SUMO.
"""

from typing import NamedTuple


class DriverParameters(NamedTuple):
    # A lane is chosen by the time in which it is expected to be left, plus these costs in s.
    change_cost: float = 0.3  # per change
    keep_right: float = 0.1  # per lane from the right
    off_route_cost: float = 0.5  # per lane from one that continues the route
    wrong_lane_cost: float = 15.0  # per such change that is overdue
    far_lane_cost: float = 40.0  # more for each after the first
    full_lane_cost: float = 30.0
    forcing_cost: float = 2.0  # for a change without a gap that the route needs
    pushing_cost: float = 5.0  # and for one that it does not

    lookahead: float = 10.0  # s of driving, per lane, within which a change is urgent
    least_pace: float = 0.3  # share of the limit by which drivers plan even in a queue
    change_gap: float = 0.6  # s that a change into a gap leaves to the new follower
    forcing_pace: float = 0.8  # share of its speed that a driver keeps while forcing a change
    squeeze_gap: float = 0.5  # s of extra headway that such a change leaves
    quiet_lane: float = 0.4  # share of its capacity below which a lane serves for overtaking
    passing_lead: float = 0.5  # headways that an overtaker must gain by the end of the segment
    sidestep_after: float = 4.0  # s of standing, after which drivers step out of a queue

    merge_gap: float = 0.2  # s of extra headway behind a vehicle from another lane
    zipper_gap: float = 0.4  # s of it at a jammed zipper
    zipper_jams: float = 5.0  # s of delay from which a zipper is that slow

    merge_margin: float = 1.0  # s after a foe has left it, to follow into the same lane
    merge_lead: float = 0.5  # share of the time to reach the foe's speed that a merge must have
    deadlock_lasts: float = 2.0  # s for which drivers all wait for each other
    early_start: float = 1.0  # s before a slow foe has left, where all roads rank the same
    bay_clearance: float = 3.0  # m behind a waiting turner that others need to get past
    halt_lag: float = 2.0  # s that a driver has lost on coming to a halt
    halt_fading: float = 0.3  # s by which each follower stands less than its leader
    moving_up: float = 3.0  # s from its earliest time until the next in a queue stands at the line
    creeping_headway: float = 10.0  # s; a queue that lets vehicles out more often keeps rolling
    least_room: float = 0.5  # veh of space in its first cell for which a segment takes a vehicle
