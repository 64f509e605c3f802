"""Lane choice, gaps and passing."""

import pytest
from paper import NOW, due_on, loop_back
from pytest import approx

from hybrid.macro import passing
from hybrid.macro.lanes import best_lanes, choice, gaps
from hybrid.macro.node import headway
from hybrid.macro.state.records import HELD_BY_QUEUE, NEVER


@pytest.mark.parametrize(
    ("reach", "changes"), [([100, 300, 300], [1, 0, 0]), ([300, 100, 100], [0, -1, -2])]
)
def test_the_best_lane_is_the_nearest_that_reaches_furthest(world, reach, changes):
    assert [best_lanes.lanes_to_best(reach, lane, 3) for lane in range(3)] == changes


@pytest.mark.parametrize(
    ("own", "slower_by", "changes"),
    [(0, 0.15, False), (0, 0.25, True), (1, 1.9, False), (1, 2.1, True)],
)
def test_a_change_must_gain_0_2_s_to_the_left_and_2_s_to_the_right(world, own, slower_by, changes):
    """The segment takes 10 s, and a headway is 1.75 s."""
    segment, leader = world.segments[own], world.vehicles[1]
    segment.count, segment.head, segment.tail = 1, 1, 1
    leader.ready = leader.in_turn = NOW + 10 + slower_by - 1.75
    chosen, options = choice.best_segment(world, world.vehicles[0], 0, own, NOW, 0b11)
    assert (chosen != own, options) == (changes, 0b11)


@pytest.mark.parametrize(("due", "has_gap"), [(0.9, False), (1.1, True)])
def test_a_gap_must_leave_1_s_to_the_new_follower(world, due, has_gap):
    world.feeders, world.lanes[2].feeder_count = [1], 1
    due_on(world, 1, NOW + due)
    assert gaps.finds_gap(world, world.vehicles[0], 2, NOW) == has_gap


@pytest.mark.parametrize(("length", "edges"), [(100, 8), (10, 20), (1000, 3)])
def test_drivers_look_8_edges_ahead_but_at_least_200_m_and_at_most_3_km(world, length, edges):
    world.routes, world.vehicles.route_end, world.edges.length = [0] * 99, 99, length
    assert best_lanes._horizon(world, world.vehicles[0], 0, 0.0) == edges


def choice_from(world, lane, left):
    """Lane 0 ends so many metres beyond its segment, and lane 1 goes on."""
    car = world.vehicles[lane]
    car.reach[:2], car.reach_leg = (100 + left, 3000), 0
    return choice.best_segment(world, car, 0, lane, NOW, 0b11)


@pytest.mark.parametrize(("left", "lane"), [(130, 1), (140, 0)])
def test_a_driver_forces_its_way_to_the_left_once_a_third_of_the_look_ahead_is_gone(
    world, left, lane
):
    """That is 2 × 10 s × 10 m/s + 7.5 m. Staying costs 15 s for all of it, and forcing 5.2 s."""
    world.segments[1].entry.clear = NOW
    assert choice_from(world, 0, left)[0] == lane


@pytest.mark.parametrize(("left", "options"), [(330, 0b10), (340, 0b11)])
def test_a_lane_that_ends_is_an_option_with_two_look_aheads_to_spare(world, left, options):
    """Each is 1.6 × 10 s × 10 m/s + 7.5 m."""
    assert choice_from(world, 1, left)[1] == options


def test_a_driver_returns_to_a_free_right_lane_in_5_s_and_to_a_slow_one_far_later(world):
    """It would catch up in 9 s, and wants 70."""
    world.vtypes.keeps_right, car, right = 1, world.vehicles[1], world.segments[0]
    assert choice.return_rate(world, car, right, NOW) == approx(1 / 5)
    due_on(world, 0, NOW + 10).entered = NOW - 10
    assert choice.return_rate(world, car, right, NOW) == approx(9 / 70 / 5)


def test_queues_count_for_1500_m(world):
    loop_back(world)
    world.segments[2].load = 50
    assert choice._queue_on(world, world.vehicles[0], 1, 2, 5000.0) == 14 * 50


@pytest.mark.parametrize(("waited", "metres"), [(3.9, 0), (4.1, 40)])
def test_an_apron_that_has_let_nobody_in_for_4_s_counts_as_a_queue(world, waited, metres):
    world.edges.has_exit, world.edges.stop, world.segments.held = True, 60, HELD_BY_QUEUE
    due_on(world, 0, NOW - waited)
    assert best_lanes.queue_ahead(world, world.vehicles[0], 1, 0, 500.0) == metres


@pytest.mark.parametrize(("due", "least"), [(5, 5), (20, 6)])
def test_nobody_passes_on_the_right_above_60_km_per_h(world, due, least):
    due_on(world, 1, NOW + due)
    assert passing.time_behind_left(world, world.segments[0], 100.0, NOW) == approx(least)
    world.clock.passes_on_the_right = True
    assert passing.time_behind_left(world, world.segments[0], 100.0, NOW) == -NEVER


@pytest.mark.parametrize(
    ("cruise", "ahead", "wants"), [(2.9, 15, False), (3.1, 15, True), (3.1, 16, False)]
)
def test_a_driver_passes_a_bus_from_4_s_away_if_it_gains_3_m_per_s(world, cruise, ahead, wants):
    """Both stand, so it reckons with 2 m/s, and with 7.5 m for the bus."""
    car, bus, vtype = *world.vehicles[:2], world.vtypes[0]
    car.cruise, bus.pos = cruise, ahead
    assert gaps.wants_past(car, vtype, bus, vtype) == wants


def test_forced_changes_and_blocked_lanes_widen_the_gaps_on_fast_roads(world):
    car, segment, world.lanes.speed = world.vehicles[0], world.segments[0], 30
    due_on(world, 1, NOW).halt_end, world.segments[1].ghosts = NEVER, 1
    assert headway.squeezing(world, segment, car) == 0.6
    car.forced_in = True
    assert headway.squeezing(world, segment, car) == 1
    world.lanes.speed = 14
    assert headway.squeezing(world, segment, car) == 0
