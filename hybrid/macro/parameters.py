"""Every number that steers traffic. They are the same for every scenario.

tests/support/mutations.py shows that a test fails when any of them is halved or doubled.
"""

# SUMO's own
STANDING = 0.1  # m/s, up to which it counts a vehicle as waiting
STOP_LINE_GAP = 1.0  # m
MOST_EDGES = 8  # edges that its drivers look ahead,
NEAREST = 200.0  # m that they look ahead at least,
FURTHEST = 3000.0  # m, and at most
FOE_BRAKING_GAIN = 30.0  # s by which a wholly impatient driver expects a foe to hold back
ZIPPER_IN_VIEW = 100.0  # m
CONGESTED = 60 / 3.6  # m/s, below which its drivers pass on the right
RANDOM_POSITIONS = 20  # tries at a departure; it makes ten, and then tries every gap in turn
LOOKAHEAD = 10.0  # s of driving, per lane, within which a change of lane is urgent
LEFT_GAIN = 0.2  # s that a change to the left must gain
RIGHT_GAIN = 2.0  # s, and one to the right
RETURN_TIME = 5.0  # s after which a driver returns to a right lane that stays free
LONG_ENOUGH = 7.0  # s per m/s of speed, for which it must stay so
IDM_DELTA = 4  # the power by which IDM's drivers ease off towards their desired speed

# The probes
PROBE_SPEEDS = (4.0, 14.0, 30.0)  # m/s, at which a type's behaviour is tabulated
TOWN_SPEED = PROBE_SPEEDS[1]
TURN_SPEED = 6.5  # m/s, through their corner
PROBE_VISIBILITY = 4.5  # m before their minor road ends, as netconvert has it
RING_LANES = 4  # lanes of their rings
RINGS = 3  # rings; the squares of their densities are evenly spaced

# Segments and cells
SEGMENT_LENGTH = 200.0  # m between chances to change lanes
LONGEST_SEGMENT = 400.0  # m, on a single lane or a long edge
LONG_EDGE = 4  # segments, from which they grow
FAST_DRIVER = 1.25  # times the limit; cells this long need no sub-steps
CAR_SPACING = 7.5  # m of standing queue that count as one vehicle in the cells
THINNEST = 0.02  # veh in a cell, below which its speed says nothing
DIFFUSION = 0.5  # veh by which the cells may be off without holding a vehicle up
PLATOON_DENSITY = 0.4  # share of the jam density that a platoon at speed may have
OWN_GAP_MARGIN = 0.1  # share by which headways fall short of a user's diagram, so that it rules
NEAR_CAPACITY = 0.7  # share of its critical density from which the cells alone slow a driver

# Speeds
CRAWL = 0.01  # m/s, keeps travel times finite on a closed lane
CREEPING = 0.5  # m/s, the least speed of a vehicle that does not stand
AT_REST = 2.0  # m/s, below which a platoon counts as starting from a standstill
MOVING_OFF = 2.3  # m/s, the mean speed over its own length of a vehicle that starts from rest
FULL_DAWDLING = 2.6  # m/s, below which dawdling takes off a share of the speed
FLOWING = 0.9  # share of its free speed from which traffic is in no queue
AT_CAPACITY = 0.6  # share of their desired speed at which drivers follow most closely
CROWDED = 0.025  # veh/m in a lane, about that of a motorway at capacity
MOST_CROWDING = 1.5  # times the square of that; anything denser is a queue
DENSITY_MEMORY = 500.0  # m over which a driver's speed adapts to the density

# Lanes
QUEUE_HORIZON = 1500.0  # m within which a queue makes a change more urgent
WRONG_LANE_COST = 15.0  # s, per change that is overdue, and for a lane that is full
FORCING_COST = 5.0  # s, for a change without a gap
LOOKING_LEFT = 2.0  # times the look-ahead, for a change that the route needs to the left
STRAYING_RIGHT = 1.6  # times the look-ahead, to spare before leaving the route's lanes that way
CHANGE_GAP = 1.0  # s that a change into a gap leaves to the new follower
SQUEEZE_GAP = 1.0  # s of extra headway that a change without a gap leaves on a fast road
PASSING_GAP = 0.6  # s of extra headway past a vehicle that blocks a fast lane
WORTH_PASSING = 3.0  # m/s of speed to gain
PASSING_NOTICE = 4.0  # s before having to brake, from which a driver looks for a way past
SIDESTEP_AFTER = 4.0  # s of standing, after which drivers step out of a queue

# Junctions
IN_PLATOON = 0.5  # s; a vehicle this close to its earliest time is still following
SLOWEST_CLEARING = 3.0  # s in which a vehicle moves off by its own length
SHORT_EDGE = 40.0  # m; drivers slow down for the junction at its end before they are on it
LAG_PER_METRE = 0.1  # s; a short road leaves little room for slowing down early
GAIN_PER_METRE = 0.02  # s, and less for braking late
MERGE_GAP = 0.2  # s of extra headway behind a vehicle from another link
ZIPPER_JAMS = 5.0  # s of delay from which a zipper is as slow as the probes' one
DISCHARGE_SPREAD = 1.3  # s by which headways at a signal vary, per m/s of dawdling
GATHERING_SPEED = 0.3  # s less of the yellow that a queue uses while it speeds up
CLEARED = 0.7  # share of its time on a junction after which a foe is out of the way
HEAD_START = 0.4  # share of a driver's way across that lies before the foe's path
BAY_HEAD_START = 0.1  # share of it, from a waiting place inside the junction
FOE_HORIZON = 1.5  # stopping times within which a foe beyond a short edge is seen
DEADLOCK_LASTS = 3.0  # s for which drivers all wait for each other
ROLLING_UP = 0.5  # s for which the next in a queue claims no right before left
SHARED_WAY = 5.5  # m into a junction for which the links of one lane overlap
CREEPING_HEADWAY = 7.0  # s; a queue that lets vehicles out more often keeps rolling

# Departures
BACKLOG_AFTER = 3.0  # s of waiting to depart, from which insertions are saturated
FREE_LAG = 2.0  # s that the last vehicle has lost at most, if no queue reaches the entry
EASING = 0.3  # m/s² at which one that has just departed slows down to its distance
ROOM_ANYWHERE = 1.3  # times what its vehicles need, for a segment to have a free gap
CHOOSERS_PER_STEP = 8  # vehicles per edge that may choose a lane to depart on in vain
