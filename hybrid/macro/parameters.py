"""The named numbers that steer traffic. They are the same for every scenario."""

from typing import NamedTuple

# SUMO's own
STANDING = 0.1  # m/s, up to which it counts a vehicle as waiting
STOP_LINE_GAP = 1.0  # m
MOST_EDGES, NEAREST, FURTHEST = 8, 200.0, 3000.0  # edges, m and m that its drivers look ahead
FOE_BRAKING_GAIN = 30.0  # s by which a wholly impatient driver expects a foe to hold back
ZIPPER_IN_VIEW = 100.0  # m
CONGESTED = 60 / 3.6  # m/s, below which its drivers pass on the right
RANDOM_POSITIONS = 20  # tries at a departure; it makes ten, and then tries every gap in turn

# The probes
PROBE_SPEEDS = (4.0, 14.0, 30.0)  # m/s, at which a type's behaviour is tabulated
TOWN_SPEED = PROBE_SPEEDS[1]
TURN_SPEED = 6.5  # m/s, through their corner
PROBE_VISIBILITY = 4.5  # m before their minor road ends, as netconvert has it
RING_LANES = 4  # of their ring

# Segments and cells
SEGMENT_LENGTH = 200.0  # m between chances to change lanes
LONGEST_SEGMENT = 400.0  # m, on a single lane or far from any junction
SHORTEST_CELL = 15.0  # m, two standing cars
FAST_DRIVER = 1.25  # times the limit; cells this long need no sub-steps
CAR_SPACING = 7.5  # m of standing queue that count as one vehicle in the cells
THINNEST = 0.02  # veh in a cell, below which its speed says nothing
MASS_TOLERANCE = 0.25  # veh; numerical diffusion must not hold up a vehicle on a free road
MOST_BACKLOG = 8.0  # veh by which insertions may run ahead of the cells

# Speeds
CRAWL = 0.01  # m/s, keeps travel times finite on a closed lane
CREEPING = 0.5  # m/s, the least speed of a vehicle that does not stand
AT_REST = 2.0  # m/s, below which a platoon counts as starting from a standstill
MOVING_OFF = 2.3  # m/s, the mean speed over its own length of a vehicle that starts from rest
SLOW_LIMIT = 7.0  # m/s, below which drivers cannot make up for dawdling
AT_CAPACITY = 0.6  # share of their desired speed at which drivers follow most closely
CROWDED = 0.025  # veh/m in a lane, about that of a motorway at capacity
MOST_CROWDING = 1.5  # of (density / CROWDED)²
SHORTEST_SAMPLE = 80.0  # m over which a density means something

# Lanes
QUEUE_HORIZON = 1500.0  # m within which a queue makes a change more urgent
SHORTEST_CHANGE = 25.0  # m of road that a voluntary lane change needs
WORTH_PASSING = 3.0  # m/s of speed to gain
PASSING_NOTICE = 4.0  # s before having to brake, from which a driver looks for a way past
CHOOSERS_PER_STEP = 8  # vehicles per edge that may choose a lane to depart on in vain

# Junctions
IN_PLATOON = 0.5  # s; a vehicle this close to its earliest time is still following
SHORTEST_HALT = 1.5  # s of delay that braking alone absorbs
SLOWEST_CLEARING = 3.0  # s in which a vehicle moves off by its own length
SHORT_EDGE = 40.0  # m; drivers slow down for the junction at its end before they are on it
EDGES_IN_VIEW = 4  # short ones, through which a driver sees a queue
FOES_IN_VIEW = 4  # vehicles per segment
LARGEST_CIRCLE = 6  # approaches that may all wait for each other


class DriverParameters(NamedTuple):
    """Kernels read these as data, so a test can change them without a compile."""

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
