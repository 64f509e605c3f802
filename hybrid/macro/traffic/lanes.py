"""Which lane a vehicle takes, and by which link it leaves. Lanes change where pipes meet."""

from hybrid.macro.jit import Record, kernel
from hybrid.macro.traffic.kinematics import cruise_speed
from hybrid.macro.traffic.records import NEVER, NONE, NOT_HELD, World

FULL_LANE_COST = 30.0  # s
SHORTEST_CHANGE = 25.0  # m of road that a voluntary lane change needs


@kernel
def _lanes_leading_to(
    world: World, edge_index: int, target: int, onto: int, permission: int
) -> int:
    """The lanes of an edge, as bits, with a link to the lanes `onto` of the edge `target`."""
    edge, found = world.edges[edge_index], 0
    first_target_lane = world.edges[target].first_lane
    for number in range(edge.lane_count):
        lane = world.lanes[edge.first_lane + number]
        if lane.permissions & permission:
            for index in range(lane.first_link, lane.first_link + lane.link_count):
                link = world.links[index]
                if link.to_edge == target and (onto >> (link.to_lane - first_target_lane)) & 1:
                    open_to = link.permissions & world.lanes[link.to_lane].permissions
                    found |= int(open_to & permission != 0) << number
    return found


@kernel
def good_lanes(world: World, car: Record, route_at: int, reach: float) -> int:
    """The lanes of a route's edge, as bits, that need no change for `reach` m beyond its end."""
    if reach < 0.0:
        return -1
    permission = world.kinds[car.kind].permission
    last = min(route_at + 1, car.route_end - 1)
    while last < car.route_end - 1 and reach > world.edges[world.routes[last]].length:
        reach -= world.edges[world.routes[last]].length
        last += 1
    good = -1
    for at in range(last - 1, route_at - 1, -1):
        edge, target = world.routes[at], world.routes[at + 1]
        good = _lanes_leading_to(world, edge, target, good, permission)
        if not good:
            good = _lanes_leading_to(world, edge, target, -1, permission)
    return good if good else -1


@kernel
def choose_link(world: World, car: Record, lane_index: int) -> int:
    """The link to the route's next edge. From a wrong lane, that of the nearest right one."""
    target = world.edges[world.routes[car.route_at + 1]]
    edge = world.edges[world.routes[car.route_at]]
    permission = world.kinds[car.kind].permission
    first, last = world.lanes[edge.first_lane], world.lanes[edge.first_lane + edge.lane_count - 1]
    best, best_cost, good = NONE, NEVER, 0
    for index in range(first.first_link, last.first_link + last.link_count):
        link = world.links[index]
        if link.to_edge != world.routes[car.route_at + 1]:
            continue
        onto = world.lanes[link.to_lane]
        if not link.permissions & onto.permissions & permission:
            continue
        cost = 1e4 * abs(link.from_lane - lane_index)
        if target.lane_count > 1 and cost <= best_cost:
            if not good:
                reach = world.habits[0].lookahead * onto.speed - target.length
                good = good_lanes(world, car, car.route_at + 1, max(reach, 0.0))
            cost += 1e3 * (1 - ((good >> (link.to_lane - target.first_lane)) & 1))
            cost += world.queues[onto.first_pipe].count
        if cost < best_cost:
            best, best_cost = index, cost
    return best


@kernel
def has_room(world: World, index: int, spacing: float, overhang: float) -> bool:
    """Whether a pipe takes one more vehicle, of which `overhang` m may stick out behind."""
    queue, pipe = world.queues[index], world.pipes[index]
    lane = world.lanes[queue.lane]
    if queue.count == 0:
        return bool(lane.capacity_share > 0.0)
    packing = world.edges[lane.edge].own_packing
    if (queue.load + spacing) / packing > queue.end - queue.start + overhang:
        return False
    if pipe.cell_count == 0:
        return True
    free = (pipe.jam_density - world.density[pipe.first_cell]) * pipe.cell_length
    return bool(free - pipe.inlet >= world.habits[0].spare0 and lane.capacity_share > 0.0)


@kernel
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


@kernel
def _expected_exit(world: World, car: Record, index: int, time: float) -> float:
    queue, kind = world.queues[index], world.kinds[car.kind]
    cruise = cruise_speed(kind, car.speed_factor, world.lanes[queue.lane].speed)
    leaves = max(time, queue.entry.clear + car.gap) + (queue.end - queue.start) / cruise
    if queue.count:
        headway = car.gap + kind.spacing / cruise
        tail = world.vehicles[queue.tail]
        last_ready = time + (queue.end - tail.pos) / max(tail.speed, 1.0)
        leaves = max(leaves, (last_ready if tail.escorted else tail.ready) + headway)
        head = world.vehicles[queue.head]
        if head.ready < time:  # a queue, in which every vehicle ahead counts
            leaves = max(leaves, time + queue.count * headway) + 0.5 * queue.count
    return float(leaves)


@kernel
def _lanes_from_good(good: int, number: int, count: int) -> int:
    for distance in range(count):
        if (good >> (number + distance)) & 1 or (
            distance <= number and (good >> (number - distance)) & 1
        ):
            return distance
    return 0


@kernel
def choose_pipe(world: World, car: Record, route_at: int, straight: int, time: float) -> int:
    """The pipe to enter, for a vehicle that would get into `straight` without a lane change."""
    own = world.queues[straight]
    edge = world.edges[world.lanes[own.lane].edge]
    if edge.lane_count == 1:
        return straight
    habits, kind = world.habits[0], world.kinds[car.kind]
    reach = habits.lookahead * world.lanes[own.lane].speed - (edge.length - own.end)
    good = good_lanes(world, car, route_at, max(reach, 0.0) if own.is_last else reach)
    own_number = own.lane - edge.first_lane
    own_offset = _lanes_from_good(good, own_number, edge.lane_count)
    own_is_open = world.lanes[own.lane].permissions & kind.permission != 0
    best, best_cost = straight, NEVER
    for number in range(edge.lane_count):
        lane = world.lanes[edge.first_lane + number]
        index, changes = lane.first_pipe + own.segment, abs(number - own_number)
        offset = _lanes_from_good(good, number, edge.lane_count)
        if not lane.permissions & kind.permission:
            continue
        if changes and offset >= own_offset and own_is_open:
            # Nobody needs this change, so it must be a short one into a real gap.
            if offset > own_offset or changes > 1 or own.end - own.start < SHORTEST_CHANGE:
                continue
            coming = next_arrival(world, index) < time + habits.change_gap
            if coming or world.queues[index].entry.clear + car.gap > time + habits.spare1:
                continue
        cost = _expected_exit(world, car, index, time) + habits.keep_right * number
        cost += habits.change_cost * changes + habits.wrong_lane_cost * offset
        if not has_room(world, index, kind.spacing, 0.5 * kind.spacing):
            cost += FULL_LANE_COST
        if cost < best_cost:
            best, best_cost = index, cost
    return best
