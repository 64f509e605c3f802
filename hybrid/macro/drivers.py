"""How SUMO's drivers choose lanes and gaps, in the few numbers that the continuum needs.

They are the same for every scenario. tests/test_delay_causes.py holds them against plain SUMO.
"""

from typing import NamedTuple


class DriverParameters(NamedTuple):
    # A lane is chosen by the time in which it is expected to be left, plus these costs in s.
    change_cost: float = 0.3  # per change
    right_cost: float = 1.7  # more to the right, as drivers pass on the left
    return_gain: float = 0.4  # in place of that, when a driver thinks of keeping right
    off_route_cost: float = 0.5  # per lane from one that continues the route
    wrong_lane_cost: float = 15.0  # per such change that is overdue
    far_lane_cost: float = 40.0  # more for each after the first
    full_lane_cost: float = 30.0
    forcing_cost: float = 2.0  # for a change without a gap that the route needs
    pushing_cost: float = 5.0  # and for one that it does not

    lookahead: float = 10.0  # s of driving, per lane, within which a change is urgent
    return_time: float = 10.0  # s of driving in which a driver thinks of keeping right once
    straying_right: float = 1.6  # times that, to spare before leaving the route's lanes that way
    least_pace: float = 0.3  # share of the limit by which drivers plan even in a queue
    change_gap: float = 0.6  # s that a change into a gap leaves to the new follower
    forcing_pace: float = 0.8  # share of its speed that a driver keeps while forcing a change
    squeeze_gap: float = 0.5  # s of extra headway that such a change leaves
    soft_squeeze: float = 1.0  # s more among timid drivers who keep their distance as IDM does
    quiet_lane: float = 0.4  # share of its capacity below which a lane serves for overtaking
    passing_lead: float = 0.5  # headways that an overtaker must gain by the end of the segment
    sidestep_after: float = 4.0  # s of standing, after which drivers step out of a queue
    usual_stop: float = 10.0  # s for which drivers expect a bus ahead to stand
    shorter_queue: float = 25.0  # m by which a standing queue must be shorter, for them to join it
    passing_gap: float = 0.6  # s of extra headway past a vehicle that blocks a fast lane
    restless_share: float = 0.95  # of the lane changing on the probes' ring that open roads have

    merge_gap: float = 0.2  # s of extra headway behind a vehicle from another lane
    zipper_jams: float = 5.0  # s of delay from which a zipper is as slow as the probes' one
    discharge_spread: float = 1.3  # s by which headways at a signal vary, per m/s of dawdling
    gathering_speed: float = 0.3  # s less of the yellow that a queue uses while it speeds up
    lag_per_metre: float = 0.1  # s; a short road leaves little room for slowing down early

    cleared: float = 0.7  # share of its time on a junction after which a foe is out of the way
    head_start: float = 0.4  # share of a driver's way across that lies before the foe's path
    bay_head_start: float = 0.13  # the same from a waiting place inside the junction
    merge_lead: float = 0.55  # share of the time to reach the foe's speed that a merge must have
    foe_horizon: float = 1.5  # stopping times within which a foe beyond a short edge is seen
    deadlock_lasts: float = 2.0  # s for which drivers all wait for each other
    rolling_up: float = 0.3  # s for which the next in a queue claims no right before left
    all_way_wait: float = 1.0  # s after a foe has set off from an all-way stop
    bay_clearance: float = 3.0  # m behind a waiting turner that others need to get past
    shared_way: float = 5.5  # m into a junction for which the links of one lane overlap
    blocking_overhang: float = 7.5  # m of a queue inside a junction that hold up cross traffic,
    blocking_share: float = 0.4  # or this share of the way across a large one

    moving_up: float = 1.0  # s that the next in a queue needs to reach the line
    creeping_headway: float = 10.0  # s; a queue that lets vehicles out more often keeps rolling
    least_room: float = 0.5  # veh of space in its first cell for which a segment takes a vehicle

    backlog_after: float = 3.0  # s of waiting to depart, from which insertions are saturated
    entry_headway: float = 1.4  # times that of a platoon, the most that is needed before then
    free_lag: float = 2.0  # s that the last vehicle has lost at most, if no queue reaches the entry
    easing: float = 0.3  # m/s² at which one that has just departed slows down to its distance
    room_anywhere: float = 1.3  # times what its vehicles need, for a segment to have a free gap
