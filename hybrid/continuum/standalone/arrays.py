"""A net as the time loop sees it. Each road is one segment, which stands for each of its lanes."""

from typing import NamedTuple

import numpy as np

from hybrid.jit import Floats, Records

INFLOW, INFLOW_SPEED, OUTFLOW = range(3)  # a road's controls, from its `first_control` on
NO_SPEED = -1.0  # the inflow speed of traffic that arrives in equilibrium
TRANSPARENT = -1.0  # the outflow of a road that goes on as in its last cell

# Vehicles are counted over all lanes.
LINK = np.dtype(
    [
        ("lanes", np.float64),
        ("first_control", np.int64),
        ("is_exit", np.bool_),
        ("inflow_waits", np.bool_),
        ("vehicles", np.float64),  # on the road now
        ("entered", np.float64),
        ("left", np.float64),
        ("vehicle_seconds", np.float64),
        ("inlet", np.float64),  # the segment's, before the sweep
        ("outlet", np.float64),
        # Scratch for the junctions.
        ("sending", np.float64),  # veh that still want to leave in this step
        ("sent", np.float64),
        ("priority", np.float64),
        ("room", np.float64),  # veh that may still enter in this step
        ("claim", np.float64),  # the priorities that compete for that room
    ],
    align=True,
)
TURN = np.dtype([("source", np.int64), ("target", np.int64), ("share", np.float64)])
JUNCTION = np.dtype([("first_turn", np.int64), ("end_turn", np.int64)])
SIDE = np.dtype(
    [
        ("road", np.int64),
        ("cell", np.int64),  # in the field
        ("control", np.int64),
        ("waiting", np.float64),  # veh
        ("joined", np.float64),  # veh so far; negative for those that left
    ]
)
EVENT = np.dtype([("step", np.int64), ("control", np.int64), ("value", np.float64)])


class Net(NamedTuple):
    links: Records  # by road, as are the field's segments
    turns: Records  # sorted by junction
    junctions: Records
    sides: Records
    events: Records  # sorted by step
    controls: Floats  # the present value of every schedule


class History(NamedTuple):
    steps: Records  # int64: after how many steps each record is taken; the last ends the run
    density: Floats  # per lane, by record and cell
    speed: Floats
    entered: Floats  # by record and road
    left: Floats
    waiting: Floats
