"""Signals, yielding, merging and blocking."""

import pytest
from paper import NOW, due_on, loop_back
from pytest import approx

from hybrid.macro import cross_sections
from hybrid.macro.node import approach, blocking, headway, merging, signal, yielding
from hybrid.macro.state.records import HELD_BY_QUEUE, HELD_BY_RULE, NEVER, NONE
from hybrid.macro.transfer import boundary


@pytest.mark.parametrize(
    ("light", "speed", "after", "passes"),
    [("G", 0, 9, True), ("r", 9, 0, False), ("y", 12, 0.9, True), ("y", 12, 1.1, False)],
)
def test_on_yellow_only_those_pass_who_cannot_stop(world, light, speed, after, passes):
    """From 12 m/s a car needs 18 m to stop, 1.5 s of driving, less half a step."""
    world.links.signal = 0
    world.lights[0] = world.shown[0] = ord(light)
    assert signal.is_open(world, world.links[0], NOW + after, speed, world.vtypes[0]) == passes


@pytest.mark.parametrize(("due", "foe"), [(6.6, 1), (6.7, NONE)])
def test_a_driver_at_rest_needs_the_time_to_cross_and_to_get_up_to_speed(world, due, foe):
    """15 m at a mean of √40 / 2 m/s take 4.74 s. It adds 1 s, and (10 − √40) / 4 s."""
    due_on(world, 1, NOW + due)
    assert yielding.first_foe(world, world.links[0], world.vehicles[0], NOW, 0.0, 0.0) == foe


def test_a_driver_may_start_before_a_foe_is_off_the_junction(world):
    """The foe is out of the way after 0.7 × 5 s. The first 4 m from rest take 2 s."""
    world.links[1].busy_since, world.links[1].busy_until = NOW, NOW + 5
    assert yielding.path_clears(world, world.vehicles[0], True) == approx(NOW + 1.5)
    assert yielding.path_clears(world, world.vehicles[1], False) == -NEVER


@pytest.mark.parametrize(("leader_from", "gap"), [(1, 1.0), (0, 1.2)])
def test_one_who_follows_a_vehicle_from_another_lane_keeps_more_distance(world, leader_from, gap):
    onto, car = world.segments[2], world.vehicles[1]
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


@pytest.mark.parametrize(("after", "passes"), [(0.19, True), (0.21, False)])
def test_a_queue_that_still_gathers_speed_uses_0_3_s_less_of_the_yellow(world, after, passes):
    world.lights[0], world.links.signal, world.segments.exit.from_rest = ord("y"), 0, True
    assert signal.is_open(world, world.links[0], NOW + after, 8.0, world.vtypes[0]) == passes


@pytest.mark.parametrize(("due", "foe"), [(3.6, 1), (3.7, NONE)])
def test_impatience_shortens_the_gap(world, due, foe):
    """After 18 s it is a tenth impatient, which takes 3 s off the 6.66 s."""
    world.vtypes.decel = 20
    due_on(world, 1, NOW + due)
    assert yielding.first_foe(world, world.links[0], world.vehicles[0], NOW, 0.0, 18.0) == foe


def test_a_turner_sets_off_from_its_waiting_place_just_before_the_foe_has_passed(world):
    """A tenth of the 40 m that are left takes 2 s, less one step."""
    world.links[0].bay, world.links[0].length = 2, 140
    assert yielding._head_start(world, world.links[0], world.vtypes[0]) == approx(1)


@pytest.mark.parametrize(("due", "is_seen"), [(4.8, True), (5.0, False)])
def test_a_foe_beyond_a_short_edge_counts_within_one_and_a_half_stopping_times(world, due, is_seen):
    """Stopping takes a step, 1 s of reaction and 1.25 s of driving."""
    world.feeders, world.lanes[1].feeder_count = [0], 1
    due_on(world, 0, NOW + due)
    assert yielding._is_approached(world, world.vehicles[1], 1, NOW + 30) == is_seen


@pytest.mark.parametrize(("since", "claims"), [(0.4, False), (0.6, True)])
def test_the_next_in_a_queue_claims_right_before_left_once_it_rolls(world, since, claims):
    world.lights[1], line = ord("="), world.segments[1].exit
    line.from_rest, line.crossed = True, NOW - 1 - since
    due_on(world, 1, NOW)
    assert yielding._is_approached(world, world.vehicles[0], 1, NOW + 5) == claims


@pytest.mark.parametrize(("waited", "waits"), [(2.9, True), (3.1, False)])
def test_two_who_wait_for_each_other_give_up_after_3_s(world, waited, waits):
    due_on(world, 1, NOW)
    world.segments[1].yielding_to = 0
    assert yielding._is_waited_at(world, 1, world.links[0], waited) == waits


@pytest.mark.parametrize(("load", "clears"), [(105, NEVER), (104, -NEVER)])
def test_a_queue_blocks_the_other_links_of_its_lane_in_their_first_metres(world, load, clears):
    """They share 5.5 m of the junction's 10 m."""
    world.lanes[0].link_count, beyond = 2, world.segments[2]
    beyond.load, beyond.held, beyond.entry.source = load, HELD_BY_RULE, 1
    assert blocking.junction_clears(world, world.vehicles[0], True, False) == clears


@pytest.mark.parametrize(("length", "turn"), [(100, NOW + 1.7), (101, -NEVER)])
def test_drivers_take_turns_from_100_m_before_a_zipper(world, length, turn):
    world.lights[:], world.vtypes.zipper_gap, world.edges.length = b"ZZ", 1.5, length
    world.segments[1].entry.clear = NOW
    assert merging.turn_at_zipper(world, world.vtypes[0], world.segments[0]) == approx(turn)


def test_a_zipper_is_half_jammed_at_a_delay_of_2_5_s(world):
    world.lights[0] = ord("Z")
    assert [merging.zipping(world, car, 2.5) for car in world.vehicles[:2]] == [0.5, 0]


def test_half_the_slowing_for_the_probes_corner_adds_half_of_its_gap(world):
    world.lanes.speed, world.links.speed, world.vtypes.turn_gap = 14, 10.25, 3
    assert headway.gap_at_line(world, world.links[1], world.vtypes[0], 1.0) == approx(2)


def test_a_view_four_times_as_long_doubles_the_speed_on_a_minor_road(world):
    world.links.visibility, world.vtypes.yield_speed = 18, 4
    assert approach.approach_speed(world, world.links[0], world.vtypes[0], False) == approx(8)


@pytest.mark.parametrize(("measured", "lost"), [(9, 2), (1, 1), (-9, -0.4)])
def test_an_approach_of_20_m_bounds_the_time_lost_at_a_stop_sign(world, measured, lost):
    world.lights[0], world.vtypes.stop_lag = ord("s"), measured
    assert approach.approach(world, world.vehicles[0], 20.0) == approx((0, lost))


@pytest.mark.parametrize(("length", "link"), [(39, 1), (41, NONE)])
def test_a_driver_sees_the_junction_beyond_a_short_edge(world, length, link):
    loop_back(world)
    world.edges[1].length = length
    assert approach._onward_link(world, world.vehicles[0]) == link


def test_headways_at_a_signal_vary_with_the_dawdling(world):
    world.vtypes.queue_gap, world.vtypes.dawdling, world.links.signal = 1.5, 0.5, 0
    car, line, found = world.vehicles[1], world.segments[1].exit, []
    line.from_rest = True
    for car.serial in range(300):
        found.append(headway.gap_at(world, car, line, world.lanes[1], False))
    assert (min(found), max(found)) == approx((1.5 - 0.325, 1.5 + 0.325), abs=0.02)


@pytest.mark.parametrize(("speed", "from_rest"), [(1.9, True), (2.1, False)])
def test_a_platoon_starts_from_rest_below_2_m_per_s(world, speed, from_rest):
    line = world.segments[0].exit
    cross_sections.record_crossing(line, world.vtypes[0], 0, NOW, speed, 10.0, NEVER)
    assert line.from_rest == from_rest
    assert line.speed == approx((speed**2 + 2 * 2 * 7.5) ** 0.5)


@pytest.mark.parametrize(("slack", "top"), [(0.4, 5), (0.6, 10)])
def test_a_close_follower_keeps_the_pace_of_its_platoon(world, slack, top):
    line = world.segments[2].entry
    line.pace, line.pace_until = 5, NEVER
    assert cross_sections.keep_pace(line, NOW, 10.0, slack, 100.0) == top


def test_a_lane_that_opens_again_lets_the_next_go_within_3_s(world):
    world.segments[0].exit.clear = NOW + 750
    boundary.forget_pace(world, 0)
    assert world.segments[0].exit.clear == NOW + 3
