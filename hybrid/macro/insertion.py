"""Departures on macro edges, after SUMO's insertion rules."""

from hybrid.jit import inner
from hybrid.macro import cross_sections, records
from hybrid.macro.kinematics import safe_speed, secure_gap, travel
from hybrid.macro.links.best_lanes import FURTHEST, lanes_to_best, measure_reach
from hybrid.macro.links.lane_choice import choose_segment, next_arrival
from hybrid.macro.links.positions import neighbours
from hybrid.macro.links.vehicles import enter, has_space_to_record, notify, segment_at
from hybrid.macro.records import NEVER, NONE, Edge, Segment, Vehicle, World

CHOOSERS_PER_STEP = 8  # vehicles per edge that may choose a lane in vain
RANDOM_POSITIONS = 20  # SUMO tries ten, and then every gap in turn
MOST_BACKLOG = 8.0  # veh by which insertions may run ahead of the cells


@inner
def _dice(car: Vehicle, time: float, throw: int) -> float:
    """A number in [0, 1) that depends on nothing but its arguments."""
    bits = (car.serial * 7919 + int(time * 1000.0) * 104729 + throw * 1299709) & 0x7FFFFFFF
    for _ in range(3):
        bits = ((bits ^ (bits >> 15)) * 0x2C1B3C6D) & 0x7FFFFFFF
    return float(bits / 0x80000000)


@inner
def _depart_lane(world: World, car: Vehicle, edge: Edge, time: float) -> int:
    if car.lane_rule == records.LANE_GIVEN or edge.lane_count == 1:
        return int(car.depart_lane)
    reach = world.reach[measure_reach(world, car, car.route_at, 0.0)]
    permission = world.vtypes[car.vtype].permission
    best, best_score = car.depart_lane, -NEVER
    for number in range(edge.lane_count):
        index = edge.first_lane + number
        is_best = lanes_to_best(reach, number, edge.lane_count) == 0
        will_do = is_best or car.lane_rule != records.LANE_BEST or reach[number] > FURTHEST
        if will_do and world.lanes[index].permissions & permission:
            if car.lane_rule == records.LANE_RANDOM:
                score = _dice(car, time, number)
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
def _insert_at(world: World, slot: int, lane: int, pos: float, time: float) -> bool:
    car = world.vehicles[slot]
    vtype, index, speed = world.vtypes[car.vtype], segment_at(world, lane, pos), car.entry_speed
    segment, ahead = world.segments[index], NONE
    if segment.count and segment.load + vtype.length > segment.end - segment.start + vtype.spacing:
        return False
    if world.cells[index].inlet > MOST_BACKLOG:
        return False
    leader, follower = neighbours(world, lane, pos, time)
    if leader != NONE:
        front = world.vehicles[leader]
        gap = front.pos - world.vtypes[front.vtype].length - (vtype.spacing - vtype.length) - pos
        if car.speed_rule == records.SPEED_OF_LANE:
            speed = min(speed, _mean_speed(world, world.segments[front.segment]))
        elif car.speed_rule == records.SPEED_SAFE:
            speed = min(speed, max(safe_speed(vtype, gap, front.speed), 0.0))
        if gap < secure_gap(vtype, speed, front.speed) - 1e-6:
            return False
        ahead = leader if front.segment == index else NONE
    if follower != NONE:
        back = world.vehicles[follower]
        if pos - vtype.spacing - back.pos < secure_gap(world.vtypes[back.vtype], back.speed, speed):
            return False
    elif pos < segment.start + 10.0 * vtype.spacing:
        oncoming = world.lanes[lane].speed
        distance = (next_arrival(world, world.lanes[lane].first_segment) - time) * oncoming + pos
        if distance - vtype.spacing < secure_gap(vtype, oncoming, speed):
            return False
    car.pos, car.speed = pos, speed
    choose_segment(world, car, car.route_at, index, time)  # only to learn its options
    at_the_start, moving_off = pos < segment.start + vtype.spacing, time
    run_up, _ = travel(pos - segment.start, speed, max(speed, 1.0), NEVER, vtype.accel, vtype.decel)
    if at_the_start and car.speed_rule == records.SPEED_SAFE:
        # Squeezed in closer than it would follow, it brakes, the harder the longer SUMO's step.
        too_early = max(segment.entry.clear + vtype.moving_gap[1] + run_up - time, 0.0)
        moving_off += too_early * min(world.clock[0].sumo_step, 1.0)
        car.speed = max(speed - vtype.dawdling[1] * (speed < car.entry_speed), 0.0)
    enter(world, slot, index, ahead, moving_off, records.DEPARTED)
    if at_the_start:
        cross_sections.record_crossing(
            segment.entry, vtype, NONE, moving_off - run_up, car.speed, car.cruise, NEVER
        )
    notify(world, records.DEPARTED, slot, lane, time, speed)
    return True


@inner
def _insert(world: World, slot: int, lane: int, time: float) -> bool:
    car = world.vehicles[slot]
    vtype, edge = world.vtypes[car.vtype], world.edges[world.lanes[lane].edge]
    pos = min(max(car.entry_pos, edge.start), edge.stop)
    if car.pos_rule == records.POS_LAST:
        last, _ = neighbours(world, lane, -1.0, time)
        if last != NONE:
            front = world.vehicles[last]
            behind = world.vtypes[front.vtype].length + vtype.spacing - vtype.length + 0.1
            pos = front.pos - behind - secure_gap(vtype, car.entry_speed, front.speed)
        return pos >= edge.start and _insert_at(world, slot, lane, pos, time)
    for throw in range(RANDOM_POSITIONS if car.pos_rule == records.POS_ANYWHERE else 1):
        if _insert_at(world, slot, lane, pos, time):
            return True
        pos = edge.start + _dice(car, time, 100 + throw) * (edge.stop - edge.start)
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
        has_chance = car.lane_rule == records.LANE_GIVEN or failures < CHOOSERS_PER_STEP
        if has_chance:
            lane = _depart_lane(world, car, edge, time)
        bit = has_chance << (lane - edge.first_lane)
        if bit & ~refused and _insert(world, slot, lane, time):
            unqueue(world, edge, slot)
        else:
            refused |= 0 if clock.inserts_eagerly else bit
            failures += car.lane_rule != records.LANE_GIVEN
            if is_overdue:
                unqueue(world, edge, slot)
                car.state = records.OFF_ROAD
                notify(world, records.DISCARDED, slot, lane, time, 0.0)
        slot = following
