"""Departures on macro edges, after SUMO's insertion rules."""

from hybrid.jit import inner
from hybrid.macro.cross_sections import record_crossing
from hybrid.macro.dice import dice
from hybrid.macro.following import safe_speed, secure_gap
from hybrid.macro.kinematics import at_speed, cruise_speed, travel
from hybrid.macro.lanes.best_lanes import lanes_to_best, measure_reach
from hybrid.macro.lanes.gaps import next_arrival
from hybrid.macro.link.positions import neighbours
from hybrid.macro.parameters import (
    BACKLOG_AFTER,
    CHOOSERS_PER_STEP,
    EASING,
    FLOWING,
    FREE_LAG,
    FURTHEST,
    RANDOM_POSITIONS,
    ROOM_ANYWHERE,
)
from hybrid.macro.state.account import has_space_to_record, notify
from hybrid.macro.state.records import (
    DEPARTED,
    DISCARDED,
    INSERTION_SPEEDS,
    LANE_BEST,
    LANE_GIVEN,
    LANE_RANDOM,
    NEVER,
    NONE,
    OFF_ROAD,
    POS_ANYWHERE,
    POS_GIVEN,
    POS_LAST,
    SPEED_GIVEN,
    SPEED_OF_LANE,
    SPEED_SAFE,
    Edge,
    Segment,
    Vehicle,
    World,
)
from hybrid.macro.state.topology import segment_at
from hybrid.macro.transfer.segments import choose_segment, enter

FROM_REST, AT_SAFE_SPEED, AT_MEAN_SPEED, AT_FULL_SPEED = range(len(INSERTION_SPEEDS))
REFUSED = -1.0


@inner
def _depart_lane(world: World, car: Vehicle, edge: Edge, time: float) -> int:
    if car.lane_rule == LANE_GIVEN or edge.lane_count == 1:
        return int(car.depart_lane)
    reach = world.reach[measure_reach(world, car, car.route_at, 0.0)]
    permission = world.vtypes[car.vtype].permission
    best, best_score = car.depart_lane, -NEVER
    for number in range(edge.lane_count):
        index = edge.first_lane + number
        is_best = lanes_to_best(reach, number, edge.lane_count) == 0
        will_do = is_best or car.lane_rule != LANE_BEST or reach[number] > FURTHEST
        if will_do and world.lanes[index].permissions & permission:
            if car.lane_rule == LANE_RANDOM:
                score = dice(car, time, number)
            else:
                last, _ = neighbours(world, index, -1.0, time)
                score = edge.length if last == NONE else world.vehicles[last].pos
            if score > best_score:
                best, best_score = index, score
    return int(best)


@inner
def _mean_speed(world: World, segment: Segment) -> float:
    total, slot = 0.0, segment.head
    while slot != NONE:
        total, slot = total + world.vehicles[slot].speed, world.vehicles[slot].behind
    return float(total / segment.count)


@inner
def _backlog_row(world: World, car: Vehicle, cruise: float, time: float) -> int:
    """Which of INSERTION_SPEEDS tells how this vehicle departs, if it is one of a backlog."""
    vtype = world.vtypes[car.vtype]
    is_measured = car.pos_rule == POS_GIVEN and vtype.insertion_headway[0, 0] > 0.0
    if is_measured and car.speed_rule == SPEED_GIVEN and car.entry_speed > FLOWING * cruise:
        return AT_FULL_SPEED  # one that cannot slow down to fit in always needs that headway
    if time - car.due < BACKLOG_AFTER or not is_measured:
        return NONE
    if car.speed_rule != SPEED_GIVEN:
        return AT_SAFE_SPEED if car.speed_rule == SPEED_SAFE else AT_MEAN_SPEED
    return FROM_REST if car.entry_speed == 0.0 else NONE


@inner
def _just_departed(front: Vehicle, time: float) -> tuple[float, float]:
    """Position and speed of a leader that has yet to slow down to its cruising speed."""
    elapsed = time - front.entered
    speed = front.entry_speed - EASING * elapsed
    if front.lag >= FREE_LAG or not front.cruise <= front.speed < speed:
        return front.pos, front.speed
    return front.entry_pos + 0.5 * (front.entry_speed + speed) * elapsed, speed


@inner
def _speed_behind(
    world: World, car: Vehicle, index: int, leader: int, pos: float, time: float
) -> float:
    """The speed at which a vehicle may depart, or REFUSED."""
    vtype, speed, segment = world.vtypes[car.vtype], car.entry_speed, world.segments[index]
    if leader != NONE:
        front = world.vehicles[leader]
        front_type = world.vtypes[front.vtype]
        front_pos, front_speed = _just_departed(front, time)
        if car.speed_rule == SPEED_OF_LANE:
            speed = min(speed, _mean_speed(world, world.segments[front.segment]))
    elif segment.exit.source != NONE:  # the last to leave may not be far
        front_type, front_speed = vtype, segment.exit.speed
        front_pos = segment.end + max(front_speed, 0.5 * speed) * (time - segment.exit.crossed)
    else:
        return float(speed)
    gap = front_pos - front_type.length - (vtype.spacing - vtype.length) - pos
    if car.speed_rule == SPEED_SAFE:
        speed = min(speed, safe_speed(vtype, gap, front_type, front_speed))
    if car.pos_rule == POS_ANYWHERE:
        # Estimates show gaps in dense traffic that are not there.
        needed = segment.load + max(front_speed, speed) * segment.gap_sum
        if needed * ROOM_ANYWHERE > segment.end - segment.start:
            return REFUSED
    is_secure = gap >= secure_gap(vtype, speed, front_type, front_speed) - 1e-6
    return float(speed if is_secure else REFUSED)


@inner
def _is_safe_for_follower(
    world: World, car: Vehicle, follower: int, index: int, pos: float, speed: float, time: float
) -> bool:
    vtype, segment = world.vtypes[car.vtype], world.segments[index]
    if follower != NONE:
        back = world.vehicles[follower]
        needed = secure_gap(world.vtypes[back.vtype], back.speed, vtype, speed)
        return bool(pos - vtype.spacing - back.pos >= needed)
    lane = world.lanes[segment.lane]
    distance = (next_arrival(world, lane.first_segment) - time) * lane.speed + pos
    return bool(distance - vtype.spacing >= secure_gap(vtype, lane.speed, vtype, speed))


@inner
def _set_off(world: World, slot: int, index: int, ahead: int, time: float, brakes: bool) -> None:
    """Put a vehicle on the road at its `pos` and `speed`."""
    car, segment = world.vehicles[slot], world.segments[index]
    vtype, speed, way = world.vtypes[car.vtype], car.speed, car.pos - segment.start
    choose_segment(world, car, car.route_at, index, time)  # only to learn its options
    at_the_start, moving_off = way < vtype.spacing, time
    run_up, _ = travel(way, speed, max(speed, 1.0), NEVER, vtype.accel, vtype.decel)
    if at_the_start and brakes:
        # Squeezed in closer than it would follow, it brakes, the harder the longer SUMO's step.
        too_early = max(segment.entry.clear + vtype.moving_gap[1] + run_up - time, 0.0)
        moving_off += too_early * min(world.clock[0].sumo_step, 1.0)
        car.speed = max(speed - vtype.dawdling[1] * (speed < car.entry_speed), 0.0)
    enter(world, slot, index, ahead, moving_off, DEPARTED)
    if at_the_start:
        record_crossing(
            segment.entry, vtype, NONE, moving_off - run_up, car.speed, car.cruise, NEVER
        )
    notify(world, DEPARTED, slot, segment.lane, time, speed)


@inner
def _insert_at(world: World, slot: int, lane: int, pos: float, time: float) -> bool:
    car, index = world.vehicles[slot], segment_at(world, lane, pos)
    vtype, segment = world.vtypes[car.vtype], world.segments[index]
    if segment.count and segment.load + vtype.length > segment.end - segment.start + vtype.spacing:
        return False
    cruise = cruise_speed(vtype, car.speed_factor, world.lanes[lane].speed)
    row, sumo_step = _backlog_row(world, car, cruise, time), world.clock[0].sumo_step
    late = time - segment.next_insertion
    if row != NONE and late < -0.5 * sumo_step:
        return False
    leader, follower = neighbours(world, lane, pos, time)
    speed, ahead, is_paced = car.entry_speed, NONE, False
    if leader != NONE:
        front = world.vehicles[leader]
        ahead = leader if front.segment == index else NONE
        # Unless a queue reaches the entry, a backlog departs as it did in the probes.
        is_paced = row != NONE and row != AT_FULL_SPEED and late < 2.0 * sumo_step
        is_paced &= front.pos > pos and front.lag < FREE_LAG
        if is_paced:
            pace = at_speed(vtype.insertion_pace[row], cruise)
            speed = min(speed, pace * min(cruise, front.cruise))
    if not is_paced:
        speed = _speed_behind(world, car, index, leader, pos, time)
    if speed == REFUSED or not _is_safe_for_follower(world, car, follower, index, pos, speed, time):
        return False
    if row != NONE:  # the part of a step that is left over carries on
        since = segment.next_insertion if late < 0.5 * sumo_step else time
        segment.next_insertion = since + at_speed(vtype.insertion_headway[row], cruise)
    car.pos, car.speed = pos, speed
    _set_off(world, slot, index, ahead, time, car.speed_rule == SPEED_SAFE and not is_paced)
    return True


@inner
def _insert(world: World, slot: int, lane: int, time: float) -> bool:
    car = world.vehicles[slot]
    vtype, edge = world.vtypes[car.vtype], world.edges[world.lanes[lane].edge]
    pos = min(max(car.entry_pos, edge.start), edge.stop)
    if car.pos_rule == POS_LAST:
        last, _ = neighbours(world, lane, -1.0, time)
        if last != NONE:
            front = world.vehicles[last]
            leader = world.vtypes[front.vtype]
            behind = leader.length + vtype.spacing - vtype.length + 1e-3
            pos = front.pos - behind - secure_gap(vtype, car.entry_speed, leader, front.speed)
        return pos >= edge.start and _insert_at(world, slot, lane, pos, time)
    for throw in range(RANDOM_POSITIONS if car.pos_rule == POS_ANYWHERE else 1):
        if _insert_at(world, slot, lane, pos, time):
            return True
        pos = edge.start + dice(car, time, edge.lane_count + throw) * (edge.stop - edge.start)
    return False


@inner
def unqueue(world: World, edge: Edge, slot: int) -> None:
    """Strike a vehicle off the list of those waiting to depart."""
    previous, behind = NONE, world.vehicles[slot].next_waiting
    if edge.first_waiting == slot:
        edge.first_waiting = behind
    else:
        previous = edge.first_waiting
        while world.vehicles[previous].next_waiting != slot:
            previous = world.vehicles[previous].next_waiting
        world.vehicles[previous].next_waiting = behind
    if edge.last_waiting == slot:
        edge.last_waiting = previous
    world.clock[0].waiting -= 1


@inner
def insert_waiting(world: World, edge: Edge, time: float) -> None:
    """One SUMO step's worth of attempts. As there, a lane that refused one vehicle takes none."""
    clock = world.clock[0]
    slot, refused, failures = edge.first_waiting, 0, 0
    while slot != NONE and has_space_to_record(world):
        car = world.vehicles[slot]
        following, is_overdue = car.next_waiting, time - car.due > clock.max_depart_delay
        is_hopeless = refused == (1 << edge.lane_count) - 1
        if car.entered > time + 1e-6 or (is_hopeless and not is_overdue):
            break
        lane = car.depart_lane
        has_chance = car.lane_rule == LANE_GIVEN or failures < CHOOSERS_PER_STEP
        has_chance |= clock.inserts_eagerly
        if has_chance:
            lane = _depart_lane(world, car, edge, time)
        bit = has_chance << (lane - edge.first_lane)
        if bit & ~refused and _insert(world, slot, lane, time):
            unqueue(world, edge, slot)
        else:
            refused |= 0 if clock.inserts_eagerly else bit
            failures += car.lane_rule != LANE_GIVEN
            if is_overdue:
                unqueue(world, edge, slot)
                car.state = OFF_ROAD
                notify(world, DISCARDED, slot, lane, time, 0.0)
        slot = following
