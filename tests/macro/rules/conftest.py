"""Each traffic rule runs by itself here, as plain Python, against answers worked out on paper."""

import sys
from types import SimpleNamespace

import numpy as np
import pytest
from paper import NOW

from hybrid.continuum.segments import CELLS, TRIANGULAR
from hybrid.macro.state import records
from hybrid.macro.state.records import NEVER, NONE
from hybrid.macro.state.rows import new_rows

PACKAGES = "hybrid.macro.", "hybrid.continuum.segments"


@pytest.fixture
def world(monkeypatch):
    """Two lanes of 100 m that merge into a third. Link 0 yields to link 1; both are 10 m long.

    A lane has one segment, of its own number. Edge 0 has both lanes. Cars are 5 m long, and
    car 1 is on lane 1.
    """
    for module in [own for name, own in sys.modules.items() if name.startswith(PACKAGES)]:
        for name, rule in vars(module).items():
            if hasattr(rule, "py_func"):
                monkeypatch.setattr(module, name, rule.py_func)

    def rows(kind, count, **values):
        table = new_rows(kind, count).view(np.recarray)
        for name, value in values.items():
            table[name] = value
        return table

    places = dict.fromkeys(("head", "tail", "bay_link", "yielding_to", "claimed_by"), NONE)
    segments = rows(records.Segment, 3, lane=[0, 1, 2], end=100, is_last=True, **places)
    segments.entry.clear = segments.exit.clear = segments.claimed_until = -NEVER
    segments.exit.crossed, segments.exit.source = -NEVER, NONE
    long_ago = dict.fromkeys(("busy_since", "busy_until", "ghost_until", "closed_until"), -NEVER)
    links = rows(records.Link, 2, from_lane=[0, 1], from_segment=[0, 1], light=[0, 1], **long_ago)
    links.to_lane, links.to_edge, links.length, links.speed, links.foe_count = 2, 1, 10, 10, [1, 0]
    links.bay = links.blocked_by = links.signal = NONE
    links.gap_factor = links.headway_factor = links.permissions = 1
    lanes = rows(records.Lane, 3, edge=[0, 0, 1], first_segment=[0, 1, 2], speed=10, permissions=1)
    lanes.first_link, lanes.link_count, lanes.restriction = [0, 1, 2], [1, 1, 0], NONE
    edges = rows(records.Edge, 2, first_lane=[0, 2], lane_count=[2, 1], length=100)
    edges.headway_factor = edges.own_packing = edges.segment_count = 1
    edges.speed_factor = edges.crowded_speed_factor = 1
    vtypes = rows(records.VehicleType, 1, length=5, spacing=7.5, accel=2, decel=4, moving_gap=1)
    vtypes.max_speed = vtypes.desired_speed = 50
    for name in (
        "permission",
        "pace",
        "tau",
        "yield_margin",
        "foresight",
        "eagerness",
        "assertiveness",
    ):
        vtypes[name] = 1
    cars = rows(records.Vehicle, 12, behind=NONE, route_end=2, gap=1)
    cars[1].link = cars[1].segment = 1
    cars.speed_factor, cars.reach_leg, cars.arrival_lane = 1, NONE, NONE
    cars.cruise, cars.halt_begin, cars.halt_end = 10, -NEVER, -NEVER
    cells = np.zeros(3, CELLS).view(np.recarray)  # there are none until a test sets their count
    cells.first_cell, cells.table, cells.cell_length = [0, 1, 2], TRIANGULAR, 15
    cells.active, cells.free_speed, cells.wave_speed, cells.jam_density = True, 10, 5, 1 / 7.5
    return SimpleNamespace(
        clock=rows(records.Clock, 1, before=NOW - 1, now=NOW, sumo_step=1, impatient_after=180),
        segments=segments,
        cells=cells,
        density=np.zeros(3),
        speeds=[],
        tables=np.zeros((0, 2)),
        passages=range(100),
        notices=range(100),
        links=links,
        foes=[1],
        lights=bytearray(b"mM"),
        shown=bytearray(b"mM"),
        signals=rows(records.Signal, 1, changed=NOW),
        lanes=lanes,
        edges=edges,
        vtypes=vtypes,
        vehicles=cars,
        routes=[0, 1],
        reach=np.zeros((2, 8)),
    )
