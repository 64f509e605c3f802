"""Which lanes and links carry a route furthest without a lane change, as SUMO's best lanes do."""

from hybrid.jit import Floats, inner
from hybrid.macro.parameters import FURTHEST, MOST_EDGES, NEAREST, SIDESTEP_AFTER
from hybrid.macro.state.records import HELD_BY_QUEUE, NONE, Edge, Link, Segment, Vehicle, World
from hybrid.macro.state.topology import edge_of, may_change


@inner
def _horizon(world: World, car: Vehicle, route_at: int, pos: float) -> int:
    last, seen = route_at, -pos
    while last < car.route_end - 1:
        edge, count = world.edges[world.routes[last]], last - route_at
        seen += edge.length
        if seen > FURTHEST or (count >= MOST_EDGES and seen > NEAREST):
            break
        if count and edge.lane_count == 1:
            break  # what follows is the same from every lane
        last += 1
    return int(last)


@inner
def _is_usable(world: World, link: Link, to_edge: int, permission: int) -> bool:
    open_to = link.permissions & world.lanes[link.to_lane].permissions
    return bool(link.to_edge == to_edge and open_to & permission)


@inner
def _shorten_traps(world: World, edge: Edge, reach: Floats, permission: int) -> None:
    """A wrong lane with no way out must be left before its edge."""
    for number in range(edge.lane_count):
        lane = edge.first_lane + number
        if not may_change(
            world, lane, lane + lanes_to_best(reach, number, edge.lane_count), permission
        ):
            reach[number] = max(reach[number] - edge.length, 0.0)


@inner
def _favour_inner_lanes(edge: Edge, reach: Floats) -> None:
    """Those who stay in a roundabout past its next exit use all of its lanes that go on."""
    for number in range(edge.lane_count):
        if reach[number] > edge.length:
            reach[number] = FURTHEST + number


@inner
def measure_reach(world: World, car: Vehicle, route_at: int, pos: float) -> int:
    """By lane of a route's edge, the metres from its start that the route can follow that lane.

    Returns the row of `world.reach` that holds them until the next call.
    """
    edge, row, leg = world.edges[world.routes[route_at]], route_at & 1, route_at - car.route_start
    is_lasting = edge.length - pos <= FURTHEST and edge.lane_count <= len(car.reach)
    if is_lasting and car.reach_leg == leg:
        for number in range(edge.lane_count):
            world.reach[row, number] = car.reach[number]
        return row
    _measure(world, car, route_at, pos)
    for number in range(edge.lane_count * is_lasting):
        car.reach[number], car.reach_leg = world.reach[row, number], leg
    return row


@inner
def _measure(world: World, car: Vehicle, route_at: int, pos: float) -> None:
    permission, last = world.vtypes[car.vtype].permission, _horizon(world, car, route_at, pos)
    for at in range(last, route_at - 1, -1):
        edge = world.edges[world.routes[at]]
        reach, onward = world.reach[at & 1], world.reach[1 - (at & 1)]
        major_lanes, best_major = 0, -1.0
        for number in range(edge.lane_count):
            lane, beyond = world.lanes[edge.first_lane + number], 0.0
            for index in range(lane.first_link, lane.first_link + lane.link_count * (at < last)):
                link = world.links[index]
                if _is_usable(world, link, world.routes[at + 1], permission):
                    further = 1.0 + onward[link.to_lane - world.edges[link.to_edge].first_lane]
                    beyond = max(beyond, further)
                    if not link.minor and lane.permissions & permission:
                        major_lanes |= 1 << number
                        best_major = max(best_major, further)
            reach[number] = edge.length + beyond if lane.permissions & permission else 0.0
        for number in range(edge.lane_count if major_lanes else 0):
            # Drivers leave a lane that yields if another that does not leads as far.
            if not (major_lanes >> number) & 1 and reach[number] <= edge.length + best_major:
                reach[number] = min(reach[number], edge.length)
        if edge.in_roundabout and at < last and world.edges[world.routes[at + 1]].in_roundabout:
            _favour_inner_lanes(edge, reach)
        if at == car.route_end - 1 and 0 <= car.arrival_lane < edge.lane_count:
            reach[car.arrival_lane] += 1.0
        if edge.has_solid_lines and at > route_at:
            _shorten_traps(world, edge, reach, permission)


@inner
def _full_apron(world: World, segment: Segment) -> float:
    """SUMO's part of a lane is taken to be full once it has let nobody in for a while."""
    edge = edge_of(world, segment)
    if not (edge.has_exit and segment.held == HELD_BY_QUEUE):
        return 0.0
    waited = world.clock[0].now - max(world.vehicles[segment.head].ready, segment.exit.clear)
    return float((edge.length - edge.stop) * (waited > SIDESTEP_AFTER))


@inner
def queue_ahead(world: World, car: Vehicle, route_at: int, index: int, distance: float) -> float:
    """Metres that vehicles take up within `distance` from a segment's start, along the route."""
    permission, load = world.vtypes[car.vtype].permission, 0.0
    while distance > 0.0 and index != NONE:
        segment = world.segments[index]
        load, distance = load + segment.load, distance - (segment.end - segment.start)
        index += 1
        if segment.is_last:
            apron = min(_full_apron(world, segment), max(distance, 0.0))
            load, distance = load + apron, distance - apron
            lane, index, route_at = world.lanes[segment.lane], NONE, route_at + 1
            for number in range(lane.link_count if route_at < car.route_end else 0):
                link = world.links[lane.first_link + number]
                if _is_usable(world, link, world.routes[route_at], permission):
                    onto = world.lanes[link.to_lane].first_segment
                    if index == NONE or world.segments[onto].load > world.segments[index].load:
                        index = onto
    return load


@inner
def lanes_to_best(reach: Floats, number: int, count: int) -> int:
    """The changes, positive to the left, from a lane to the nearest that reaches furthest."""
    best = number
    for other in range(count):
        nearer = abs(other - number) < abs(best - number)
        if reach[other] > reach[best] + 0.5 or (reach[other] > reach[best] - 0.5 and nearer):
            best = other
    return best - number


@inner
def _leads_further(world: World, car: Vehicle, lane: int, other: int) -> bool:
    """Of two lanes of its next edge. Where they lead as far, the emptier one does."""
    reach = world.reach[measure_reach(world, car, car.route_at + 1, 0.0)]
    first, segments = world.edges[world.lanes[lane].edge].first_lane, world.segments
    further = reach[lane - first] - reach[other - first]
    load = segments[world.lanes[lane].first_segment].load
    return bool(further > 1e-3 * (load - segments[world.lanes[other].first_segment].load))


@inner
def choose_link(world: World, car: Vehicle, lane_index: int) -> int:
    """The link to the route's next edge. From a wrong lane, that of the nearest right one."""
    edge, to_edge = world.edges[world.routes[car.route_at]], world.routes[car.route_at + 1]
    first, last = world.lanes[edge.first_lane], world.lanes[edge.first_lane + edge.lane_count - 1]
    best, least = NONE, edge.lane_count
    for index in range(first.first_link, last.first_link + last.link_count):
        link = world.links[index]
        away = abs(link.from_lane - lane_index)
        if away > least or not _is_usable(world, link, to_edge, world.vtypes[car.vtype].permission):
            continue
        if away < least or _leads_further(world, car, link.to_lane, world.links[best].to_lane):
            best, least = index, away
    return best
