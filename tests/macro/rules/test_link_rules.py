"""Speeds, room, positions and halts along a lane."""

import numpy as np
import pytest
from paper import NOW, due_on
from pytest import approx
from roads import build

from hybrid.macro import kinematics
from hybrid.macro.layout import Layout
from hybrid.macro.link import cells, cruising, halts, positions, supply
from hybrid.macro.state import account, records
from hybrid.macro.state.records import HELD_BY_QUEUE, HELD_BY_RULE, NEVER, NONE
from hybrid.macro.state.rows import new_rows
from hybrid.macro.transfer import boundary, teleports
from hybrid.scenario.options import read_options
from hybrid.scenario.scenario import Scenario


def test_a_lane_has_room_for_a_car_of_which_half_sticks_out(world):
    world.segments.count, world.segments.load = 13, [96, 97, 0]
    assert supply.lanes_with_room(world, 0, 7.5) == 0b01


def test_edges_are_cut_into_segments_and_those_into_cells(tmp_path):
    """Segments are 200 m, or a quarter of a long edge, or 400 m. Cells are 1.25 s, or 15 m."""
    roads = [(600, 2, 20), (600, 2, 10), (1200, 1, 20), (1200, 2, 20), (4000, 2, 20)]
    nodes = {f"n{number}": (100 * number, 0) for number in range(len(roads) + 1)}
    edges = {
        f"e{number}": (f"n{number}", f"n{number + 1}", lanes, speed, f'length="{length}"')
        for number, (length, lanes, speed) in enumerate(roads)
    }
    config = build(tmp_path, nodes, edges, "")
    layout = Layout(Scenario(read_options(["-c", str(config)])).network, 1.0)
    assert layout.edges["segment_count"].tolist() == [3, 3, 3, 4, 10]
    assert layout.most_cells[[0, 6]].tolist() == [8, 13]


def test_behaviour_is_interpolated_between_the_probes_speeds(world):
    speeds = 2, 9, 22, 40
    assert [kinematics.at_speed((1, 2, 4), speed) for speed in speeds] == approx([1, 1.5, 3, 4])


@pytest.mark.parametrize(("limit", "speed"), [(10, 9.4), (1.3, 1.0), (0, 0.01 / 1.3)])
def test_dawdling_takes_a_share_of_a_crawl_and_a_closed_lane_still_moves(world, limit, speed):
    world.vtypes.dawdling = 0.6
    assert kinematics.cruise_speed(world.vtypes[0], 1.0, limit) == approx(speed)


@pytest.mark.parametrize(
    ("cruise", "load", "lanes", "speed"),
    [(36, 0, 4, 36), (30, 3**-0.5, 4, 27), (36, 1, 4, 18), (30, 2, 2, 24), (30, 1, 6, 15)],
)
def test_the_state_equation_runs_through_the_speeds_on_the_rings(world, cruise, load, lanes, speed):
    vtype = world.vtypes[0]
    vtype.ring_density, vtype.ring_speeds = 0.02, (30, 27, 24, 18)
    assert cruising.state_speed(vtype, cruise, 0.02 * load, lanes) == approx(speed)


@pytest.mark.parametrize(("density", "counted"), [(0.02, 0.02), (0.1, 0.025 * 1.5**0.5)])
def test_a_driver_adapts_to_the_cells_density_over_500_m(world, density, counted):
    world.cells.cell_count, world.density[:] = 1, density
    cruising.cruise_on_segment(world, world.vehicles[0])
    assert world.vehicles[0].density == approx(counted * (1 - np.exp(-100 / 500)))


def test_idm_drivers_fall_back_to_60_percent_of_their_speed_at_most(world):
    world.vtypes.softness, world.segments[0].exit.crossed = 1, 1000
    assert cruising.keep_distance(world, world.vehicles[0], NONE, 10.0) == approx(6, abs=0.02)
    assert cruising._widening(1.0, 0.5) == approx(16 / 15)


def test_a_users_diagram_slows_drivers_up_to_70_percent_of_its_critical_density(world):
    """Greenshields's, in which that is 35% of the jam density."""
    filled = np.linspace(0, 1, 101)
    world.tables, world.cells.table = np.array([filled * (1 - filled)]), 0
    world.edges.own_gap, world.edges.own_critical, world.segments.load = 1, 1 / 15, 90
    assert cruising.cruise_on_segment(world, world.vehicles[0]) == approx(6.5)
    assert kinematics.gap_under(1 / 30, 0.5) == approx((0.9 - 1.25 / 4) / 0.5)


@pytest.mark.parametrize(("vehicles", "speed"), [(0.015, 10), (0.03, 3)])
def test_the_speed_of_a_nearly_empty_cell_is_the_free_one(world, vehicles, speed):
    world.speeds, world.density[:] = [3.0], vehicles / 15
    assert cells.cell_speed(world, 0, 0) == speed


@pytest.mark.parametrize(("free", "fits"), [(0.4, False), (0.6, True)])
def test_a_first_cell_with_room_for_half_a_car_takes_one(world, free, fits):
    world.cells.cell_count, world.segments.count, world.density[:] = 1, 1, (2 - free) / 15
    assert supply.has_room(world, 0, 7.5, 0.0) == fits


@pytest.mark.parametrize(
    ("filled", "speed"), [(0.35, NEVER), (0.39, 5 * (1 / 0.39 - 1)), (0.41, boundary.FULL)]
)
def test_a_boundary_slows_sumos_vehicles_to_the_cells_speed_and_then_stops_them(
    world, filled, speed
):
    """One more vehicle has yet to flow in. At 35% of the jam density, the speed is 9.3 m/s."""
    world.cells.cell_count, world.cells.inlet, world.segments.count = 1, 1, 1
    world.density[:] = filled / 7.5
    assert boundary.entry_speed(world, 0) == approx(speed)


def test_a_head_that_is_held_creeps_a_metre_before_the_line_until_it_halts(world):
    car, world.segments.held = due_on(world, 0, NOW - 5), HELD_BY_RULE
    positions.locate(world, 0, NOW)
    assert (car.pos, car.speed) == (99, 0.5)


def test_a_queue_that_has_let_nobody_out_for_7_s_stands(world):
    due_on(world, 0, NOW - 20)
    world.segments[0].held, world.segments[0].exit.crossed = HELD_BY_QUEUE, NOW - 8
    assert halts._halt_of_head(world, 0) == (NOW - 1, NEVER, 0)


def test_one_who_waited_inside_a_junction_is_on_the_lane_only_as_it_moves_up(world):
    """Its 4.6 m take 2 s of the 10."""
    car, passage = world.vehicles[0], new_rows(records.Passage, 1).view(np.recarray)[0]
    car.mark_time, car.pos, car.fits_since = NOW - 10, 4.6, NEVER
    account.describe_passage(world, car, NOW, records.CONTINUED, passage)
    assert passage.in_junction == approx(8)


@pytest.mark.parametrize(("cruise", "is_stuck"), [(0.09, True), (0.11, False)])
def test_a_crawl_below_a_tenth_of_a_metre_per_second_ends_in_a_teleport(world, cruise, is_stuck):
    due_on(world, 0, NEVER).cruise, world.vtypes.teleport_after = cruise, 60
    assert teleports.is_stuck(world, world.segments[0]) == is_stuck
