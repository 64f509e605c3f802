"""Which lane a vehicle takes. Lanes change where pipes meet."""

from hybrid.macro.jit import Record, inner
from hybrid.macro.traffic.best_lanes import lanes_to_best, may_change, measure_reach, queue_ahead
from hybrid.macro.traffic.kinematics import cruise_speed, limit_on
from hybrid.macro.traffic.records import NEVER, NONE, NOT_HELD, World

QUEUE_HORIZON = 1500.0  # m
SHORTEST_CHANGE = 25.0  # m of road that a voluntary lane change needs


@inner
def has_room(world: World, index: int, spacing: float, overhang: float) -> bool:
    """Whether a pipe takes one more vehicle, of which `overhang` m may stick out behind."""
    queue, pipe = world.queues[index], world.pipes[index]
    lane = world.lanes[queue.lane]
    if queue.count == 0:
        return True
    packing = world.edges[lane.edge].own_packing
    if (queue.load + spacing) / packing + max(
        queue.out_of_reach, 0.0
    ) > queue.end - queue.start + overhang:
        return False
    if pipe.cell_count == 0:
        return True
    free = (pipe.jam_density - world.density[pipe.first_cell]) * pipe.cell_length
    return bool(free - pipe.inlet >= world.habits[0].least_room)


@inner
def next_arrival(world: World, index: int) -> float:
    """When the next vehicle is due at the start of a pipe, if it is coming at speed."""
    queue = world.queues[index]
    lane = world.lanes[queue.lane]
    soonest = NEVER
    for at in range(lane.feeder_count if queue.segment == 0 else 1):
        link = world.feeders[lane.first_feeder + at] if queue.segment == 0 else NONE
        feeder = world.queues[index - 1 if link == NONE else world.links[link].from_pipe]
        if feeder.count and feeder.held == NOT_HELD:
            car = world.vehicles[feeder.head]
            if car.link == link and not car.escorted:
                soonest = min(soonest, max(car.ready, feeder.exit.clear + car.gap))
    return soonest


@inner
def _expected_exit(world: World, car: Record, index: int, time: float) -> float:
    queue, kind = world.queues[index], world.kinds[car.kind]
    cruise = cruise_speed(kind, car.speed_factor, limit_on(world, world.lanes[queue.lane], kind))
    leaves = time + (queue.end - queue.start) / cruise
    if queue.count:
        headway = car.gap + kind.spacing / cruise
        head, tail = world.vehicles[queue.head], world.vehicles[queue.tail]
        leaves = max(leaves, tail.expected + headway)
        if head.escorted:
            leaves = max(leaves, head.expected + queue.count * headway)
        if head.ready < time:  # a queue, in which every vehicle ahead counts
            leaves = max(leaves, time + queue.count * headway) + 0.5 * queue.count
    return float(leaves)


@inner
def finds_gap(world: World, car: Record, index: int, time: float) -> bool:
    """Whether a change into this pipe would get in nobody's way."""
    habits = world.habits[0]
    if world.queues[index].entry.clear + car.gap > time:
        return False
    return bool(
        next_arrival(world, index) >= time + habits.change_gap / world.kinds[car.kind].assertiveness
    )


@inner
def choose_pipe(world: World, car: Record, route_at: int, straight: int, time: float) -> int:
    """The pipe to enter, for a vehicle that would get into `straight` without a lane change.

    It follows the thresholds of SUMO's LC2013: a change towards the route's lanes is urgent within
    a look-ahead per lane, and one away from them needs two more look-aheads to spare.
    """
    own = world.queues[straight]
    edge = world.edges[world.lanes[own.lane].edge]
    car.next_options = 0
    if edge.lane_count == 1:
        return straight
    habits, kind = world.habits[0], world.kinds[car.kind]
    reach = world.reach[measure_reach(world, car, route_at, own.end)]
    staying = _expected_exit(world, car, straight, time)
    speed = (own.end - own.start) / max(staying - time, 1e-3)
    speed = max(speed, habits.least_pace * world.lanes[own.lane].speed)
    own_number = own.lane - edge.first_lane
    own_offset = abs(lanes_to_best(reach, own_number, edge.lane_count))
    own_is_open = world.lanes[own.lane].permissions & kind.permission != 0
    best, best_cost, measured, queued = straight, NEVER, NONE, 0.0
    for number in range(edge.lane_count):
        lane = world.lanes[edge.first_lane + number]
        index, changes = lane.first_pipe + own.segment, abs(number - own_number)
        if not lane.permissions & kind.permission:
            continue
        is_barred = edge.has_solid_lines and not may_change(
            world, own.lane, edge.first_lane + number, kind.permission
        )
        if is_barred and own_is_open:
            continue
        to_best = lanes_to_best(reach, number, edge.lane_count)
        offset, left = abs(to_best), reach[number] - own.end
        lookahead = habits.lookahead * speed * kind.foresight * (2.0 if to_best > 0 else 1.0)
        lookahead += 2.0 * kind.spacing
        cost = (
            habits.change_cost * changes
            + habits.keep_right * kind.keeps_right * number
            + habits.off_route_cost * offset
        )
        if changes > 1 and offset >= own_offset and own_is_open:
            continue
        leaves = staying if index == straight else _expected_exit(world, car, index, time)
        if offset:
            wanted = world.lanes[edge.first_lane + number + to_best].first_pipe + own.segment
            if wanted != measured:
                distance = min(left + own.end - own.start, QUEUE_HORIZON)
                measured, queued = wanted, queue_ahead(world, car, route_at, wanted, distance)
            left -= queued
            overdue = min(offset - left / lookahead, offset)
            if overdue > 0.0:
                cost += habits.wrong_lane_cost * overdue + habits.far_lane_cost * max(
                    overdue - 1, 0
                )
                leaves = max(leaves, _expected_exit(world, car, wanted, time))
        is_option = kind.eagerness > 0.0 and (offset == 0 or left >= (offset + 1.0) * lookahead)
        car.next_options |= int(is_option) << number
        if changes and own_is_open:
            if offset >= own_offset:  # nobody needs this change
                too_late = offset > own_offset and left < (offset + 1.0) * lookahead
                if too_late or own.end - own.start < SHORTEST_CHANGE:
                    continue
                if leaves < staying:
                    leaves += (staying - leaves) * max(1.0 - kind.eagerness, 0.0)
            if cost + leaves >= best_cost:
                continue
            if not finds_gap(world, car, index, time):
                cost += habits.pushing_cost if offset >= own_offset else habits.forcing_cost
        cost += leaves
        if not has_room(world, index, kind.spacing, 0.5 * kind.spacing):
            cost += habits.full_lane_cost
        if cost < best_cost:
            best, best_cost = index, cost
    return best
