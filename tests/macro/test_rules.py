"""Each traffic rule by itself, as plain Python, against answers worked out on paper."""

import os
import subprocess
import sys
import xml.etree.ElementTree as ET
from types import SimpleNamespace

import numpy as np
import pytest
from commands import COMMAND
from pytest import approx
from roads import flow, hybrid, road

from hybrid.macro.lanes import best_lanes, choice, gaps
from hybrid.macro.link import supply
from hybrid.macro.node import blocking, merging, signal, yielding
from hybrid.macro.parameters import DriverParameters
from hybrid.macro.state import records
from hybrid.macro.state.records import HELD_BY_QUEUE, HELD_BY_RULE, NEVER, NONE
from hybrid.macro.state.rows import new_rows

NOW = 100.0


@pytest.fixture
def world(monkeypatch):
    """Two lanes of 100 m that merge into a third. Link 0 yields to link 1; both are 10 m long.

    A lane has one segment, of its own number. Edge 0 has both lanes. Cars are 5 m long.
    """
    for module in [own for name, own in sys.modules.items() if name.startswith("hybrid.macro.")]:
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
    long_ago = dict.fromkeys(("busy_since", "busy_until", "ghost_until", "closed_until"), -NEVER)
    links = rows(records.Link, 2, from_lane=[0, 1], from_segment=[0, 1], light=[0, 1], **long_ago)
    links.to_lane, links.to_edge, links.length, links.speed, links.foe_count = 2, 1, 10, 10, [1, 0]
    links.bay = links.blocked_by = NONE
    links.gap_factor = links.headway_factor = links.permissions = 1
    lanes = rows(records.Lane, 3, edge=[0, 0, 1], first_segment=[0, 1, 2], speed=10, permissions=1)
    lanes.first_link, lanes.link_count, lanes.restriction = [0, 1, 2], [1, 1, 0], NONE
    edges = rows(records.Edge, 2, first_lane=[0, 2], lane_count=[2, 1], length=100)
    edges.headway_factor = edges.own_packing = edges.segment_count = 1
    vtypes = rows(records.VehicleType, 1, length=5, spacing=7.5, accel=2, decel=4, moving_gap=1)
    vtypes.max_speed = vtypes.desired_speed = 50
    for name in ("permission", "pace", "yield_margin", "foresight", "eagerness", "assertiveness"):
        vtypes[name] = 1
    cars = rows(records.Vehicle, 2, link=[0, 1], segment=[0, 1], behind=NONE, route_end=2, gap=1)
    cars.speed_factor, cars.reach_leg, cars.arrival_lane = 1, NONE, NONE
    return SimpleNamespace(
        clock=rows(records.Clock, 1, before=NOW - 1, now=NOW, sumo_step=1, impatient_after=180),
        drivers=[DriverParameters()],
        segments=segments,
        cells=[SimpleNamespace(cell_count=0)] * 3,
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


def foe_due(world, time):
    world.segments[1].head, world.segments[1].tail, world.segments[1].count = 1, 1, 1
    world.vehicles[1].ready = world.vehicles[1].expected = time


@pytest.mark.parametrize(
    ("light", "speed", "after", "passes"),
    [("G", 0, 9, True), ("r", 9, 0, False), ("y", 12, 0.9, True), ("y", 12, 1.1, False)],
)
def test_on_yellow_only_those_pass_who_cannot_stop(world, light, speed, after, passes):
    """From 12 m/s a car needs 18 m to stop, 1.5 s of driving, less half a step."""
    world.lights[0] = world.shown[0] = ord(light)
    assert signal.is_open(world, world.links[0], NOW + after, speed, world.vtypes[0]) == passes


@pytest.mark.parametrize(("due", "foe"), [(6.7, 1), (6.9, NONE)])
def test_a_driver_at_rest_needs_the_time_to_cross_and_to_get_up_to_speed(world, due, foe):
    """15 m at a mean of √40 / 2 m/s take 4.74 s. It adds 1 s, and 0.55 × (10 − √40) / 2 s."""
    foe_due(world, NOW + due)
    assert yielding.first_foe(world, world.links[0], world.vehicles[0], NOW, 0.0, 0.0) == foe


@pytest.mark.parametrize(("waited", "foe"), [(10, 1), (30, NONE)])
def test_impatience_shortens_the_gap(world, waited, foe):
    """After 30 s it expects the foe to use a sixth of its brakes, and so needs 2.5 s."""
    world.vtypes.decel = 12
    foe_due(world, NOW + 3)
    assert yielding.first_foe(world, world.links[0], world.vehicles[0], NOW, 0.0, waited) == foe


def test_a_driver_may_start_before_a_foe_is_off_the_junction(world):
    """The foe is out of the way after 0.7 × 5 s. The first 4 m from rest take 2 s."""
    world.links[1].busy_since, world.links[1].busy_until = NOW, NOW + 5
    assert yielding.path_clears(world, world.vehicles[0], True) == approx(NOW + 1.5)
    assert yielding.path_clears(world, world.vehicles[1], False) == -NEVER


@pytest.mark.parametrize(("leader_from", "gap"), [(1, 1.0), (0, 1.2)])
def test_one_who_follows_a_vehicle_from_another_lane_keeps_more_distance(world, leader_from, gap):
    onto, car = world.segments[2], world.vehicles[1]
    world.links.signal = NONE
    onto.entry.clear, onto.entry.source, car.ready = NOW, leader_from, NOW
    assert merging.merging_gap(world, car, onto) == approx(gap)


def test_the_first_to_be_due_at_a_merge_keeps_the_turn(world):
    onto = world.segments[2]
    assert not merging.has_turn(world, 1, onto, NOW + 0.5, False)
    assert not merging.has_turn(world, 0, onto, NOW, False)
    assert merging.has_turn(world, 1, onto, NOW, False)
    assert merging.has_turn(world, 0, onto, NOW, False)


@pytest.mark.parametrize(
    ("load", "held", "waits"), [(95, HELD_BY_RULE, True), (92, HELD_BY_RULE, False), (95, 0, False)]
)
def test_a_driver_keeps_a_junction_clear_unless_it_fits_in_beyond(world, load, held, waits):
    world.links.keep_clear, world.segments[2].load, world.segments[2].held = True, load, held
    assert blocking.keeps_clear(world, world.vehicles[0], 2) == waits


@pytest.mark.parametrize(("load", "clears"), [(108, NEVER), (107, -NEVER)])
def test_a_queue_that_reaches_a_car_into_a_junction_blocks_it(world, load, clears):
    world.links[0].blocked_by, world.segments[2].load = 1, load
    world.segments[2].held = HELD_BY_QUEUE
    assert blocking.junction_clears(world, world.vehicles[0], False, False) == clears


def test_a_lane_has_room_for_a_car_of_which_half_sticks_out(world):
    world.segments.count, world.segments.load = 13, [96, 97, 0]
    assert supply.lanes_with_room(world, 0, 7.5) == 0b01


@pytest.mark.parametrize(
    ("reach", "changes"), [([100, 300, 300], [1, 0, 0]), ([300, 100, 100], [0, -1, -2])]
)
def test_the_best_lane_is_the_nearest_that_reaches_furthest(world, reach, changes):
    assert [best_lanes.lanes_to_best(reach, lane, 3) for lane in range(3)] == changes


@pytest.mark.parametrize(("changes", "left", "cost"), [(1, 2, 0), (1, 0.5, 7.5), (2, 0, 70)])
def test_each_overdue_change_costs_15_s_and_a_second_one_40_more(world, changes, left, cost):
    assert choice.lateness_cost(world.drivers[0], changes, left) == approx(cost)


@pytest.mark.parametrize(
    ("own", "slower_by", "changes"),
    [(0, 0.2, False), (0, 0.4, True), (1, 1.9, False), (1, 2.1, True)],
)
def test_a_change_must_gain_0_3_s_to_the_left_and_2_s_to_the_right(world, own, slower_by, changes):
    """The segment takes 10 s, and a headway is 1.75 s."""
    segment, leader = world.segments[own], world.vehicles[1]
    segment.count, segment.head, segment.tail = 1, 1, 1
    leader.ready = leader.expected = NOW + 10 + slower_by - 1.75
    chosen, options = choice.best_segment(world, world.vehicles[0], 0, own, NOW, 0b11)
    assert (chosen != own, options) == (changes, 0b11)


@pytest.mark.parametrize(("due", "has_gap"), [(0.5, False), (0.7, True)])
def test_a_gap_must_leave_0_6_s_to_the_new_follower(world, due, has_gap):
    world.feeders, world.lanes[2].feeder_count = [1], 1
    foe_due(world, NOW + due)
    assert gaps.finds_gap(world, world.vehicles[0], 2, NOW) == has_gap


def test_a_run_without_the_compiler_gives_the_same_trips(tmp_path):
    pieces = [(300, 2, 14, "traffic_light"), (200, 1, 14)]
    config = road(tmp_path, pieces, flow("f", "e0 e1", 1200), end=120)
    compiled = hybrid(config, "--macro=all").arrived
    words = "-c", config, "--macro=all", "--tripinfo-output", tmp_path / "plain.xml"
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    subprocess.run([*COMMAND, *words], env=environment, check=True, capture_output=True)
    trips = [trip.attrib for trip in ET.parse(tmp_path / "plain.xml").iter("tripinfo")]
    assert trips == compiled != []
