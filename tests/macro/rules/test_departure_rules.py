"""Departures."""

import pytest
from paper import NOW
from pytest import approx

from hybrid.macro.state import records
from hybrid.macro.state.records import NEVER, NONE
from hybrid.macro.transfer import insertion


@pytest.mark.parametrize(("waited", "row"), [(2.9, NONE), (3.1, insertion.AT_SAFE_SPEED)])
def test_one_who_has_waited_3_s_departs_as_the_probes_backlog_did(world, waited, row):
    car, world.vtypes.insertion_headway = world.vehicles[0], 2
    car.speed_rule, car.due = records.SPEED_SAFE, NOW - waited
    assert insertion._backlog_row(world, car, 10.0, NOW) == row


@pytest.mark.parametrize(("lag", "found"), [(1.9, (185, 17)), (2.1, (150, 15))])
def test_a_leader_eases_off_from_its_departure_unless_it_has_met_a_queue(world, lag, found):
    """From 20 m/s, for 10 s."""
    car = world.vehicles[0]
    car.entered, car.entry_speed, car.cruise, car.speed, car.pos = NOW - 10, 20, 15, 15, 150
    car.lag = lag
    assert insertion._just_departed(car, NOW) == approx(found)


@pytest.mark.parametrize(("load", "speed"), [(76, 0), (78, insertion.REFUSED)])
def test_a_free_position_needs_a_lane_with_30_percent_to_spare(world, load, speed):
    car, segment = world.vehicles[0], world.segments[0]
    car.pos_rule, segment.load, segment.exit.source = records.POS_ANYWHERE, load, 0
    assert insertion._speed_behind(world, car, 0, NONE, 10.0, NOW) == speed


def test_twenty_random_positions_are_tried_on_a_full_lane(world, monkeypatch):
    tried = []
    monkeypatch.setattr(insertion, "_insert_at", lambda *given: tried.append(given[3]))
    world.vehicles.pos_rule, world.edges.stop = records.POS_ANYWHERE, 100
    assert not insertion._insert(world, 0, 0, NOW)
    assert len(set(tried)) == 20 and min(tried) >= 0 and max(tried) < 100


def test_eight_of_a_backlog_choose_a_lane_in_each_step(world, monkeypatch):
    """They all choose a full one."""
    chosen = []
    monkeypatch.setattr(insertion, "_depart_lane", lambda *given: chosen.append(given) or 0)
    world.vehicles.lane_rule, world.vehicles.next_waiting = records.LANE_FREE, [*range(1, 12), NONE]
    world.clock.max_depart_delay, world.segments.count, world.segments.load = NEVER, 20, 150
    insertion.insert_waiting(world, world.edges[0], NOW)
    assert len(chosen) == 8
