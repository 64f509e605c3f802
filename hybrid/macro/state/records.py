"""The arrays that the traffic kernels share. Times are in s, lengths in m, speeds in m/s.

Positions count from the start of the edge. NONE stands for "no such row".
"""

from typing import Annotated, Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from hybrid.jit import Floats, Records
from hybrid.macro.parameters import PROBE_SPEEDS, RINGS
from hybrid.macro.state.rows import Row, Rows

Indices = NDArray[np.int64]
Flags = NDArray[np.bool_]


def _codes(first: int, count: int) -> list[int]:
    # numba compiles a kernel anew for each Python integer constant passed to it, but not for these.
    return list(cast(Any, np.arange(first, first + count)))


(NONE,) = _codes(-1, 1)
NEVER = 1e18
INSERTION_SPEEDS = ("0", "max", "avg", "desired")  # the values of departSpeed that are measured

# Where a vehicle is.
UNUSED, WAITING, DRIVING, OFF_ROAD = _codes(0, 4)
# Why the first vehicle of a segment last failed to leave it.
NOT_HELD, HELD_BY_RULE, HELD_BY_QUEUE, HELD_BY_CELLS = _codes(0, 4)
# How a departing vehicle gets its lane, position and speed.
LANE_GIVEN, LANE_RANDOM, LANE_FREE, LANE_BEST = _codes(0, 4)
POS_GIVEN, POS_LAST, POS_ANYWHERE = _codes(0, 3)
SPEED_GIVEN, SPEED_SAFE, SPEED_OF_LANE = _codes(0, 3)
# Where a vehicle joins a segment: at the back, perhaps changing lane; at the back; by its position.
ARRIVING, LAST, IN_BETWEEN = _codes(0, 3)
# How a passage begins and ends; CONTINUED is neither an edge's end nor a trip's.
CONTINUED, ENTERED, DEPARTED, LEFT, ARRIVED, TELEPORTED = _codes(0, 6)
# What a notice tells the coupling, besides DEPARTED and ARRIVED.
DISCARDED, AT_EXIT, ON_WATCHED_EDGE = _codes(6, 3)
# Or why a vehicle teleports.
JAMMED, YIELDING, IN_WRONG_LANE = _codes(9, 3)


Mask = int  # a set, as bits
ByProbeSpeed = Annotated[Floats, (np.float64, len(PROBE_SPEEDS))]
ByInsertionSpeed = Annotated[Floats, (np.float64, (len(INSERTION_SPEEDS), len(PROBE_SPEEDS)))]


class VehicleType(Row):
    permission: Mask
    vehicle_class: int  # its column in `World.class_limits`
    length: float
    spacing: float  # length plus the gap at a standstill
    max_speed: float
    desired_speed: float  # like a speed limit, it scales with the driver's speed factor
    pace: float  # a correction to the speed at which it cruises
    accel: float  # m/s², as achieved
    decel: float
    tau: float  # the time gap of SUMO's safety rule
    foresight: float  # SUMO's lcStrategic
    eagerness: float  # lcSpeedGain
    keeps_right: float  # lcKeepRight
    assertiveness: float  # lcAssertive
    yield_margin: float  # jmTimegapMinor
    runs_yellow: float  # jmDriveAfterYellowTime
    impatience: float  # before any waiting
    teleport_after: float
    ring_density: float  # on the probes' fullest ring, as the cells count; 0 if not measured
    ring_speeds: Annotated[Floats, (np.float64, 1 + RINGS)]  # alone, and on each ring
    start_lag: float  # from green to moving off
    dawdling: ByProbeSpeed  # speed lost on an empty road
    moving_gap: ByProbeSpeed  # time gap in a moving platoon
    queue_gap: ByProbeSpeed  # and in one that starts from rest
    softness: float  # 1 if it keeps its distance as IDM does, 0 if it closes up as Krauss does
    yield_speed: float  # at the end of a minor road that is free
    turn_gap: float  # time gaps in a queue that drains round a corner,
    yield_gap: float  # out of a minor road,
    stop_gap: float  # and past a stop sign
    zipper_gap: ByProbeSpeed  # where two queues merge in turn,
    zipper_speed: ByProbeSpeed  # at this speed
    turn_lag: float  # what each of them costs beyond even braking and accelerating,
    yield_lag: float  # for the whole of its speed given up
    stop_lag: float
    halt_lag: float  # what it has lost on coming to a halt
    joining_lag: float  # the same behind a standing queue
    start_wave: float  # by which it moves off later than its leader
    creep: float  # the nth in a queue stands √n times this much less than the first
    insertion_headway: ByInsertionSpeed  # on a lane with a backlog; 0 if not measured
    insertion_pace: ByInsertionSpeed  # and its speed then, as a share of its cruising speed


class Edge(Row):
    first_lane: int
    lane_count: int
    segment_count: int  # segments per lane
    first_waiting: int  # vehicles that want to depart, linked by `next_waiting`
    last_waiting: int
    macro: bool
    has_exit: bool  # SUMO takes over at `stop`
    has_solid_lines: bool
    in_roundabout: bool
    watched: bool  # the coupling wants to hear of everyone who enters
    length: float
    start: float
    stop: float
    speed_factor: float
    crowded_speed_factor: float  # on top of that, at the density CROWDED
    headway_factor: float
    own_gap: float  # time gap that a user's diagram implies, or 0 to use the types'
    own_critical: float  # and its critical density, veh/m
    own_packing: float  # and its jam density over the default one; 1 without a diagram


class Lane(Row):
    edge: int
    first_segment: int
    first_link: int
    link_count: int
    first_feeder: int  # links into the lane, in `World.feeders`
    feeder_count: int
    restriction: int  # its row in `World.class_limits`
    permissions: Mask
    may_go_left: Mask
    may_go_right: Mask
    speed: float
    posted_speed: float  # in the net


class Link(Row):
    from_lane: int
    to_lane: int
    to_edge: int
    from_segment: int
    bay: int  # segment of the waiting place inside the junction
    light: int  # its letter in `World.lights`
    signal: int
    first_foe: int
    foe_count: int
    first_crossed: int  # links that it crosses, in `World.crossed`
    crossed_count: int
    blocked_by: int  # the link on which a queue last reached back across this one
    keep_clear: bool
    minor: bool  # yields at all times
    permissions: Mask
    length: float
    speed: float
    visibility: float
    busy_since: float  # the last vehicle is on the junction from then
    busy_until: float
    ghost_until: float  # the same for the last ghost
    closed_until: float  # by pedestrians
    headway_factor: float
    gap_factor: float


class CrossSection(Row):
    """The last vehicle through a cross-section, as its follower meets it."""

    crossed: float
    clear: float  # when it was one spacing further on
    speed: float  # at that time
    accel: float  # of the most sluggish vehicle in its platoon
    pace: float  # the top speed of the slowest in its platoon,
    pace_until: float  # who holds up the others until then
    source: int  # the segment it came from
    from_rest: bool  # its platoon started from a standstill


class Segment(Row):
    """The vehicles on a stretch of one lane, as a list from head to tail."""

    lane: int  # for a bay, the lane before it
    number: int
    bay_link: int
    head: int
    tail: int
    count: int
    ghosts: int  # of these
    last_vtype: int  # of the vehicle that left last
    ending_here: int  # vehicles whose trip ends short of the segment's end
    held: int
    red_light: int  # nothing to do while this light is red
    is_last: bool  # of its lane
    yielding_to: int  # the segment of the foe for which its head waits
    claimed_by: int  # the segment whose head is next through the entry
    scheduled: bool
    start: float
    end: float
    load: float  # sum of spacings
    out_of_reach: float  # empty road ahead of a ghost, which those behind cannot use
    gap_sum: float
    cruise_sum: float
    last_set_off: float  # its `set_off`
    last_mass: float  # veh, of the vehicle that left last
    held_until: float
    claimed_until: float
    red_since: float  # when the light that holds its head ceased to be green
    tail_moves_off: float  # when its last start from rest reaches one who waits behind its queue
    next_insertion: float  # from a backlog
    entry: CrossSection
    exit: CrossSection


class Vehicle(Row):
    serial: int  # unlike its row, never used again
    vtype: int
    state: int
    route_start: int  # in `World.routes`
    route_at: int
    route_end: int
    segment: int
    behind: int
    next_waiting: int
    link: int  # by which it will leave the edge
    opening: int  # how its current passage began
    lane_rule: int
    pos_rule: int
    speed_rule: int
    depart_lane: int
    halts: int
    halt_rank: int  # how many halted in one wave ahead of it
    arrival_lane: int  # counted from the right, or NONE for any
    options: Mask  # the lanes of its edge that its route leaves it free to use
    reach_leg: int  # the edge of its route for which `reach` is known
    reach: Annotated[Floats, (np.float32, 8)]  # see `best_lanes.measure_reach`
    next_options: Mask  # the same for the segment that it is about to enter
    is_ghost: bool  # SUMO still drives it; this row only takes up its room
    ends_here: bool
    forced_in: bool  # it changed into this segment without a gap
    speed_factor: float
    arrival_pos: float
    arrival_speed: float
    due: float  # intended departure
    set_off: float  # where it departed, if that was on this edge; else -NEVER
    mass: float  # veh
    gap: float
    cruise: float  # its speed on this segment if nothing is in the way
    density: float  # veh/m per lane that it has adapted to
    entered: float
    fits_since: float  # before then, a queue would have left it inside the junction
    entry_pos: float
    entry_speed: float
    ready: float  # the earliest it can be at the segment's end
    ready_speed: float
    next_speed: float  # the most at which it may enter the next edge
    expected: float  # the same as others reckon it, which they can for a ghost too
    in_turn: float  # and behind those ahead of it
    halt_begin: float  # of its last halt
    halt_end: float  # NEVER while its leader stands
    mark_time: float  # accounted for up to here
    mark_pos: float
    mark_waited: float
    distance: float  # totals since the continuum took it
    time_loss: float
    waiting_time: float
    earlier_halts: float  # s in all but the last
    pos: float  # as of the last `locate`
    speed: float
    lag: float  # s behind where it would be on an empty road


class Passage(Row):
    """One vehicle over one stretch of one lane."""

    serial: int
    vtype: int
    lane: int
    opening: int
    closing: int
    begin: float
    end: float
    from_pos: float
    to_pos: float
    end_speed: float
    in_junction: float  # s of this time in which it queued short of the lane
    time_loss: float
    waiting_time: float


class Signal(Row):
    first_light: int
    light_count: int
    first_letter: int  # of its state, in `World.letters`
    phase: int
    is_stale: bool  # its lights may differ from its state
    next_switch: float  # NEVER if its state is copied from SUMO
    changed: float  # when its lights last did


class Loop(Row):
    """One that a signal reads."""

    lane: int
    pos: float
    length: float
    detected: float  # when a vehicle last covered it


class Phase(Row):
    duration: float
    following: int
    first_letter: int


class Notice(Row):
    what: int
    vehicle: int
    lane: int
    time: float
    pos: float
    speed: float


class Turn(Row):
    key: float
    segment: int


class Clock(Row):
    before: float  # the step runs from `before` to `now`
    now: float
    sumo_step: float
    impatient_after: float
    max_depart_delay: float
    inserts_eagerly: bool
    passes_on_the_right: bool
    driving: int  # without the ghosts
    waiting: int
    passage_count: int
    notice_count: int
    turn_count: int


class World(NamedTuple):
    clock: Rows[Clock]  # one row
    edges: Rows[Edge]
    lanes: Rows[Lane]
    class_limits: Floats  # m/s by restriction and vehicle class; 0 where the lane's limit holds
    links: Rows[Link]
    foes: Indices
    crossed: Indices
    feeders: Indices
    lights: NDArray[np.uint8]  # SUMO's state letters, as drivers obey them
    shown: NDArray[np.uint8]  # and as they are
    letters: NDArray[np.uint8]  # those copied from SUMO, laid out like `lights`, then the phases'
    signals: Rows[Signal]
    phases: Rows[Phase]
    cells: Records  # by segment
    density: Floats
    speeds: Floats  # by cell; empty unless the model is of second order
    tables: Floats
    segments: Rows[Segment]
    wake: Floats  # by segment, when its head next needs a look
    awaited: NDArray[np.bool_]  # by edge, whether anyone may be waiting to depart
    turns: Rows[Turn]  # a heap of the segments to look at in this step
    reach: Floats  # two rows of scratch, by lane of an edge
    vtypes: Rows[VehicleType]
    vehicles: Rows[Vehicle]
    routes: Indices
    passages: Rows[Passage]
    notices: Rows[Notice]
