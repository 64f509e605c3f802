"""Puts a vehicle into a segment or takes it out, keeping cells, list and accounts in step."""

from hybrid.jit import inner
from hybrid.macro.kinematics import time_gap, travel
from hybrid.macro.lanes.best_lanes import choose_link
from hybrid.macro.lanes.choice import best_segment
from hybrid.macro.link.cells import deposit
from hybrid.macro.link.cruising import cruise_on_segment, keep_distance
from hybrid.macro.link.supply import lanes_with_room
from hybrid.macro.node.approach import approach, approach_speed
from hybrid.macro.parameters import CAR_SPACING, STANDING, STOP_LINE_GAP
from hybrid.macro.passing import time_behind_left
from hybrid.macro.state.account import account, notify, waited_by
from hybrid.macro.state.records import (
    CONTINUED,
    DEPARTED,
    DRIVING,
    ENTERED,
    NEVER,
    NONE,
    NOT_HELD,
    OFF_ROAD,
    ON_WATCHED_EDGE,
    Segment,
    Vehicle,
    World,
)
from hybrid.macro.state.topology import ahead_of, edge_of


@inner
def choose_segment(world: World, car: Vehicle, route_at: int, straight: int, time: float) -> int:
    """The one to enter, for a vehicle that would get into `straight` without a lane change."""
    chosen, options = straight, 0
    if world.edges[world.lanes[world.segments[straight].lane].edge].lane_count > 1:
        roomy = lanes_with_room(world, straight, world.vtypes[car.vtype].spacing)
        chosen, options = best_segment(world, car, route_at, straight, time, roomy)
    car.next_options = options
    return chosen


@inner
def plan(world: World, car: Vehicle, ahead: int) -> None:
    """Work out how and when the vehicle could leave its segment, behind the one `ahead`."""
    segment, vtype = world.segments[car.segment], world.vtypes[car.vtype]
    edge, way = edge_of(world, segment), segment.end - car.entry_pos
    cruise, least = (
        cruise_on_segment(world, car),
        time_behind_left(world, segment, way, car.entered),
    )
    cruise = keep_distance(world, car, ahead, way / least if way < least * cruise else cruise)
    end_speed, lag = NEVER, 0.0
    segment.cruise_sum += cruise - car.cruise
    segment.ending_here -= car.ends_here
    car.cruise = cruise
    car.link, car.ends_here, car.next_speed = segment.bay_link, False, NEVER
    if car.is_ghost:
        car.ready = NEVER
        car.expected = car.in_turn = car.entered + way / cruise
        return
    if segment.bay_link != NONE:
        end_speed = approach_speed(world, world.links[car.link], vtype, True)
    elif car.route_at == car.route_end - 1:
        car.ends_here = car.arrival_pos < segment.end - STOP_LINE_GAP
        segment.ending_here += car.ends_here
        if segment.is_last and not edge.has_exit:
            end_speed = car.arrival_speed
    elif segment.is_last and not edge.has_exit:
        car.link = choose_link(world, car, segment.lane)
        if car.link != NONE:
            end_speed, lag = approach(world, car, max(way, 0.0))
    duration, car.ready_speed = travel(
        way, car.entry_speed, cruise, end_speed, vtype.accel, vtype.decel
    )
    car.expected = car.entered + duration  # others reckon with no lag, and wait the longer
    car.ready, car.in_turn = car.expected + lag, car.expected
    if ahead != NONE:
        headway = car.gap + vtype.spacing / cruise
        car.in_turn = max(car.expected, world.vehicles[ahead].in_turn + headway)


@inner
def refresh(world: World, index: int) -> None:
    """Fit the segment's diagram to the vehicles in it, and its alarm to the first of them."""
    segment, cells = world.segments[index], world.cells[index]
    if segment.count == 0:
        # What the cells still hold belongs to vehicles that have gone.
        for cell in range(cells.first_cell, cells.first_cell + cells.cell_count):
            world.density[cell] = 0.0
        cells.active, cells.inlet, cells.outlet = False, 0.0, 0.0
        segment.load, segment.gap_sum, segment.cruise_sum = 0.0, 0.0, 0.0
        world.wake[index] = NEVER
        return
    cells.active = cells.cell_count > 0
    lane = world.lanes[segment.lane]
    if world.edges[lane.edge].own_gap > 0.0:
        cells.free_speed = max(lane.speed * world.edges[lane.edge].speed_factor, 1e-3)
    else:
        cells.free_speed = max(segment.cruise_sum / segment.count, 1e-3)
        cells.wave_speed = segment.load / (segment.gap_sum * cells.jam_density * CAR_SPACING)
    head = world.vehicles[segment.head]
    is_restless = segment.ending_here or segment.ghosts or head.cruise < STANDING
    world.wake[index] = -NEVER if is_restless else head.ready


@inner
def enter(world: World, slot: int, index: int, ahead: int, time: float, opening: int) -> None:
    """Put a vehicle into a segment at its `pos` and `speed`, behind the vehicle `ahead`."""
    car, segment = world.vehicles[slot], world.segments[index]
    vtype, lane = world.vtypes[car.vtype], world.lanes[segment.lane]
    edge = world.edges[lane.edge]
    if ahead == NONE:
        car.behind, segment.head = segment.head, slot
        segment.held, segment.red_light = NOT_HELD, NONE
    else:
        car.behind, world.vehicles[ahead].behind = world.vehicles[ahead].behind, slot
    if car.behind == NONE:
        segment.tail = slot
    if opening != CONTINUED:
        car.set_off = car.pos if opening == DEPARTED else -NEVER
    car.state, car.segment, car.opening = DRIVING, index, opening
    car.entered, car.entry_pos, car.entry_speed = time, car.pos, car.speed
    car.mark_time, car.mark_pos, car.mark_waited = time, car.pos, waited_by(car, time)
    car.mass, car.cruise, car.ends_here = vtype.spacing / CAR_SPACING, 0.0, False
    car.gap = time_gap(vtype, edge, lane.speed, False) * edge.headway_factor
    car.options = car.next_options * (segment.bay_link == NONE)
    sticks_out = segment.load + STOP_LINE_GAP > segment.end - segment.start
    car.fits_since = NEVER if sticks_out and opening == ENTERED else -NEVER
    segment.count += 1
    segment.ghosts += car.is_ghost
    segment.load += vtype.spacing
    segment.gap_sum += car.gap
    world.clock[0].driving += not car.is_ghost
    plan(world, car, ahead)
    deposit(world, index, car.pos, car.speed, car.mass)
    refresh(world, index)
    if edge.watched and opening == ENTERED:
        notify(world, ON_WATCHED_EDGE, slot, segment.lane, time, car.speed)


@inner
def _move_up(world: World, segment: Segment, time: float) -> None:
    """Note who now has a place on the lane, and no longer inside the junction before it."""
    room, slot = segment.end - segment.start - STOP_LINE_GAP, segment.head
    while slot != NONE and room >= 0.0:
        car = world.vehicles[slot]
        car.fits_since = min(car.fits_since, time)
        room, slot = room - car.mass * CAR_SPACING, car.behind


@inner
def leave(world: World, slot: int, time: float, closing: int) -> None:
    """Take a vehicle out of its segment at its `pos` and `speed`."""
    car = world.vehicles[slot]
    index = car.segment
    segment, cells = world.segments[index], world.cells[index]
    account(world, car, time, closing)
    ahead = ahead_of(world, slot)
    if ahead == NONE:
        segment.yielding_to, segment.last_vtype, segment.last_set_off = NONE, car.vtype, car.set_off
        segment.head, segment.held, segment.red_light = car.behind, NOT_HELD, NONE
    else:
        world.vehicles[ahead].behind = car.behind
    if segment.tail == slot:
        segment.tail = ahead
    segment.count -= 1
    segment.ghosts -= car.is_ghost
    segment.ending_here -= car.ends_here
    segment.load -= car.mass * CAR_SPACING
    segment.gap_sum -= car.gap
    segment.cruise_sum -= car.cruise
    segment.last_mass = car.mass
    if segment.count and world.vehicles[segment.tail].fits_since >= NEVER:
        _move_up(world, segment, time)
    if car.is_ghost:
        segment.out_of_reach = 0.0
    if cells.cell_count:
        cells.outlet += car.mass
    world.clock[0].driving -= not car.is_ghost
    car.state, car.segment = OFF_ROAD, NONE
    refresh(world, index)
