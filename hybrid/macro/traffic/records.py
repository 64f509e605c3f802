"""The arrays that the traffic kernels share. Times are in s, lengths in m, speeds in m/s.

Positions count from the start of the edge. NONE stands for "no such row".
"""

from struct import Struct
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from hybrid.macro.habits import Habits
from hybrid.macro.jit import Floats, Records

Indices = NDArray[np.int64]
Flags = NDArray[np.bool_]


def _codes(first: int, count: int) -> list[int]:
    # numba compiles a kernel anew for each Python integer constant passed to it, but not for these.
    return list(cast(Any, np.arange(first, first + count)))


(NONE,) = _codes(-1, 1)
NEVER = 1e18
STANDING = 0.1  # m/s, up to which SUMO counts a vehicle as waiting
CAR_SPACING = 7.5  # m of standing queue that count as one vehicle in the cells
CROWDED = 0.025  # veh/m in a lane, about that of a motorway at capacity
MOST_CROWDING = 1.5  # of (density / CROWDED)²
PROBE_SPEEDS = (4.0, 14.0, 30.0)  # at which a kind's behaviour is tabulated

# Where a vehicle is.
UNUSED, WAITING, DRIVING, OFF_ROAD = _codes(0, 4)
# Why the first vehicle of a pipe last failed to leave it.
NOT_HELD, HELD_BY_RULE, HELD_BY_QUEUE, HELD_BY_CELLS = _codes(0, 4)
# How a departing vehicle gets its lane, position and speed.
LANE_GIVEN, LANE_RANDOM, LANE_FREE, LANE_BEST = _codes(0, 4)
POS_GIVEN, POS_LAST, POS_ANYWHERE = _codes(0, 3)
SPEED_GIVEN, SPEED_SAFE, SPEED_OF_LANE = _codes(0, 3)
# Where a vehicle joins a pipe: at the back, perhaps changing lane; at the back; by its position.
ARRIVING, LAST, IN_BETWEEN = _codes(0, 3)
# How a passage begins and ends; CONTINUED is neither an edge's end nor a trip's.
CONTINUED, ENTERED, DEPARTED, LEFT, ARRIVED, TELEPORTED = _codes(0, 6)
# What a notice tells the coupling, besides DEPARTED and ARRIVED.
DISCARDED, AT_EXIT, ON_WATCHED_EDGE = _codes(6, 3)
# Or why a vehicle teleports.
JAMMED, YIELDING, IN_WRONG_LANE = _codes(9, 3)


def _record(**fields: Any) -> np.dtype[Any]:
    return np.dtype(list(fields.items()), align=True)


def unpacker(record: np.dtype[Any], *names: str) -> Struct:
    """Reads these fields of a row, given in their order, several times faster than numpy does."""
    layout, end = "=", 0
    for name in names:
        kind, offset = cast(Any, record.fields)[name]
        layout += f"{offset - end}x{'d' if kind == REAL else 'q'}"
        end = offset + kind.itemsize
    return Struct(layout)


INDEX, REAL, FLAG, MASK = np.int64, np.float64, np.bool_, np.int64
BY_PROBE_SPEED = (REAL, len(PROBE_SPEEDS))

KIND = _record(  # a vehicle type
    permission=MASK,
    vehicle_class=INDEX,  # its column in `World.class_limits`
    length=REAL,
    spacing=REAL,  # length plus the gap at a standstill
    max_speed=REAL,
    desired_speed=REAL,  # like a speed limit, it scales with the driver's speed factor
    accel=REAL,  # m/s², as achieved
    decel=REAL,
    tau=REAL,  # the time gap of SUMO's safety rule
    foresight=REAL,  # SUMO's lcStrategic
    eagerness=REAL,  # lcSpeedGain
    keeps_right=REAL,  # lcKeepRight
    assertiveness=REAL,  # lcAssertive
    yield_margin=REAL,  # jmTimegapMinor
    runs_yellow=REAL,  # jmDriveAfterYellowTime
    impatience=REAL,  # before any waiting
    teleport_after=REAL,
    restlessness=REAL,  # s of time gap per m/s that lane changing costs on a fast road
    start_lag=REAL,  # from green to moving off
    dawdling=BY_PROBE_SPEED,  # speed lost on an empty road
    moving_gap=BY_PROBE_SPEED,  # time gap in a moving platoon
    queue_gap=BY_PROBE_SPEED,  # and in one that starts from rest
)
EDGE = _record(
    first_lane=INDEX,
    lane_count=INDEX,
    segments=INDEX,  # pipes per lane
    first_waiting=INDEX,  # vehicles that want to depart, linked by `next_waiting`
    last_waiting=INDEX,
    macro=FLAG,
    has_exit=FLAG,  # SUMO takes over at `stop`
    has_solid_lines=FLAG,
    watched=FLAG,  # the coupling wants to hear of everyone who enters
    length=REAL,
    start=REAL,
    stop=REAL,
    speed_factor=REAL,
    crowded_speed_factor=REAL,  # on top of that, at the density CROWDED
    headway_factor=REAL,
    own_gap=REAL,  # time gap that a user's diagram implies, or 0 to use the kinds'
    own_critical=REAL,  # and its critical density, veh/m
    own_packing=REAL,  # and its jam density over the default one; 1 without a diagram
)
LANE = _record(
    edge=INDEX,
    first_pipe=INDEX,
    first_link=INDEX,
    link_count=INDEX,
    first_feeder=INDEX,  # links into the lane, in `World.feeders`
    feeder_count=INDEX,
    restriction=INDEX,  # its row in `World.class_limits`
    permissions=MASK,
    may_go_left=MASK,
    may_go_right=MASK,
    speed=REAL,
    posted_speed=REAL,  # in the net
)
LINK = _record(
    from_lane=INDEX,
    to_lane=INDEX,
    to_edge=INDEX,
    from_pipe=INDEX,
    bay=INDEX,  # pipe of the waiting place inside the junction
    light=INDEX,  # its letter in `World.lights`
    signal=INDEX,
    first_foe=INDEX,
    foe_count=INDEX,
    keep_clear=FLAG,
    minor=FLAG,  # yields at all times
    permissions=MASK,
    length=REAL,
    speed=REAL,
    visibility=REAL,
    busy_until=REAL,  # the last vehicle blocks crossing streams until then
    escort_until=REAL,  # the same for the last escorted one
    closed_until=REAL,  # by pedestrians
    headway_factor=REAL,
    gap_factor=REAL,
)
GATE = _record(  # the last vehicle through a cross-section, as its follower meets it
    crossed=REAL,
    clear=REAL,  # when it was one spacing further on
    speed=REAL,  # at that time
    accel=REAL,  # of the most sluggish vehicle in its platoon
    pace=REAL,  # the top speed of the slowest in its platoon,
    pace_until=REAL,  # who holds up the others until then
    source=INDEX,  # the pipe it came from
    from_rest=FLAG,  # its platoon started from a standstill
)
QUEUE = _record(  # the ledger of one pipe
    lane=INDEX,  # for a bay, the lane before it
    segment=INDEX,
    bay_link=INDEX,
    head=INDEX,
    tail=INDEX,
    count=INDEX,
    escorted=INDEX,  # of these
    last_kind=INDEX,  # of the vehicle that left last
    ending_here=INDEX,  # vehicles whose trip ends short of the pipe's end
    held=INDEX,
    red_light=INDEX,  # nothing to do while this light is red
    is_last=FLAG,  # of its lane
    yielding_to=INDEX,  # the pipe of the foe for which its head waits
    claimed_by=INDEX,  # the pipe whose head is next through the entry
    scheduled=FLAG,
    start=REAL,
    end=REAL,
    load=REAL,  # sum of spacings
    out_of_reach=REAL,  # empty road ahead of an escorted vehicle, which those behind cannot use
    gap_sum=REAL,
    cruise_sum=REAL,
    last_mass=REAL,  # veh, of the vehicle that left last
    held_until=REAL,
    claimed_until=REAL,
    red_since=REAL,  # when the light that holds its head ceased to be green
    entry=GATE,
    exit=GATE,
)
VEHICLE = _record(
    serial=INDEX,  # unlike its row, never used again
    kind=INDEX,
    state=INDEX,
    route_start=INDEX,  # in `World.routes`
    route_at=INDEX,
    route_end=INDEX,
    pipe=INDEX,
    behind=INDEX,
    next_waiting=INDEX,
    link=INDEX,  # by which it will leave the edge
    opening=INDEX,  # how its current passage began
    lane_rule=INDEX,
    pos_rule=INDEX,
    speed_rule=INDEX,
    depart_lane=INDEX,
    halts=INDEX,
    arrival_lane=INDEX,  # counted from the right, or NONE for any
    options=MASK,  # the lanes of its edge that its route leaves it free to use
    reach_leg=INDEX,  # the edge of its route for which `reach` is known
    reach=(np.float32, 8),  # see `best_lanes.measure_reach`
    next_options=MASK,  # the same for the pipe that it is about to enter
    escorted=FLAG,  # SUMO still drives it; this row only takes up its room
    ends_here=FLAG,
    forced_in=FLAG,  # it changed into this pipe without a gap
    speed_factor=REAL,
    arrival_pos=REAL,
    arrival_speed=REAL,
    due=REAL,  # intended departure
    mass=REAL,  # veh
    gap=REAL,
    cruise=REAL,  # its speed on this pipe if nothing is in the way
    density=REAL,  # veh/m per lane around it, without queues
    entered=REAL,
    entry_pos=REAL,
    entry_speed=REAL,
    ready=REAL,  # the earliest it can be at the pipe's end
    ready_speed=REAL,
    expected=REAL,  # the same, but known for an escorted vehicle too
    halt_begin=REAL,  # of its last halt
    halt_end=REAL,  # NEVER while its leader stands
    mark_time=REAL,  # accounted for up to here
    mark_pos=REAL,
    mark_waited=REAL,
    distance=REAL,  # totals since the continuum took it
    time_loss=REAL,
    waiting_time=REAL,
    earlier_halts=REAL,  # s in all but the last
    pos=REAL,  # as of the last `locate`
    speed=REAL,
    lag=REAL,  # s behind where it would be on an empty road
)
PASSAGE = _record(  # one vehicle over one stretch of one lane
    serial=INDEX,
    kind=INDEX,
    lane=INDEX,
    opening=INDEX,
    closing=INDEX,
    begin=REAL,
    end=REAL,
    from_pos=REAL,
    to_pos=REAL,
    end_speed=REAL,
    time_loss=REAL,
    waiting_time=REAL,
)
SIGNAL = _record(
    first_light=INDEX,
    light_count=INDEX,
    first_letter=INDEX,  # of its state, in `World.letters`
    phase=INDEX,
    is_stale=FLAG,  # its lights may differ from its state
    next_switch=REAL,  # NEVER if its state is copied from SUMO
    changed=REAL,  # when its lights last did
)
LOOP = _record(  # one that a signal reads
    lane=INDEX,
    pos=REAL,
    length=REAL,
    detected=REAL,  # when a vehicle last covered it
)
PHASE = _record(duration=REAL, following=INDEX, first_letter=INDEX)
NOTICE = _record(what=INDEX, vehicle=INDEX, lane=INDEX, time=REAL, pos=REAL, speed=REAL)
TURN = _record(key=REAL, pipe=INDEX)
CLOCK = _record(
    before=REAL,  # the step runs from `before` to `now`
    now=REAL,
    sumo_step=REAL,
    impatient_after=REAL,
    max_depart_delay=REAL,
    inserts_eagerly=FLAG,
    driving=INDEX,  # without the escorted
    waiting=INDEX,
    passage_count=INDEX,
    notice_count=INDEX,
    turn_count=INDEX,
)
HABITS = _record(**dict.fromkeys(Habits._fields, REAL))


class World(NamedTuple):
    clock: Records  # one row
    habits: Records  # one row
    edges: Records
    lanes: Records
    class_limits: Floats  # m/s by restriction and vehicle class; 0 where the lane's limit holds
    links: Records
    foes: Indices
    feeders: Indices
    lights: NDArray[np.uint8]  # SUMO's state letters, as drivers obey them
    shown: NDArray[np.uint8]  # and as they are
    letters: NDArray[np.uint8]  # those copied from SUMO, laid out like `lights`, then the phases'
    signals: Records
    phases: Records
    pipes: Records
    density: Floats
    tables: Floats
    queues: Records  # by pipe
    wake: Floats  # by pipe, when its head next needs a look
    awaited: NDArray[np.bool_]  # by edge, whether anyone may be waiting to depart
    turns: Records  # a heap of the pipes to look at in this step
    reach: Floats  # two rows of scratch, by lane of an edge
    kinds: Records
    vehicles: Records
    routes: Indices
    passages: Records
    notices: Records
