"""The free branch of the diagram: how fast a vehicle goes in traffic that is not yet a queue."""

import math

from hybrid.macro.jit import Record, inner
from hybrid.macro.pipes import equilibrium_speed
from hybrid.macro.traffic.kinematics import cruise_speed, desired_speed, limit_on
from hybrid.macro.traffic.records import (
    CAR_SPACING,
    CROWDED,
    MOST_CROWDING,
    NEVER,
    NONE,
    PROBE_SPEEDS,
    World,
)

TOWN_SPEED = PROBE_SPEEDS[1]
SHORTEST_SAMPLE = 80.0  # m over which a density means something


@inner
def _density(world: World, kind: Record, queue: Record, edge: Record) -> float:
    """Per lane, for a vehicle that has just entered. A queue counts only as a full lane."""
    length = queue.end - queue.start
    most = length / (kind.spacing + TOWN_SPEED * kind.moving_gap[1])
    count = -0.5  # on average, half of the newcomer
    for number in range(edge.lane_count):
        first_pipe = world.lanes[edge.first_lane + number].first_pipe
        count += min(world.queues[first_pipe + queue.segment].count, most)
    return float(max(count, 0.0) / (edge.lane_count * length))


@inner
def _speed_among_lane_changes(kind: Record, net_spacing: float, restlessness: float) -> float:
    """Above town speed, the time gap that lane changes call for grows linearly with speed."""
    linear = kind.moving_gap[1] - restlessness * TOWN_SPEED
    root = math.sqrt(linear * linear + 4.0 * restlessness * max(net_spacing, 0.0))
    at_capacity = math.sqrt(kind.spacing / restlessness)  # below it, the cells take over
    return float(max((root - linear) / (2.0 * restlessness), at_capacity, TOWN_SPEED))


@inner
def _by_diagram(world: World, car: Record, lane: Record, edge: Record) -> float:
    queue, pipe = world.queues[car.pipe], world.pipes[car.pipe]
    others = max(queue.load / CAR_SPACING - car.mass, 0.0) / (queue.end - queue.start)
    # Near capacity the cells set the pace. A slow driver must not add to that.
    slowed = equilibrium_speed(pipe, world.tables, min(others, 0.7 * edge.own_critical))
    kind = world.kinds[car.kind]
    free = desired_speed(kind, car.speed_factor, limit_on(world, lane, kind) * edge.speed_factor)
    return float(free * slowed / pipe.free_speed)


@inner
def cruise_on_pipe(world: World, car: Record) -> float:
    queue, kind, habits = world.queues[car.pipe], world.kinds[car.kind], world.habits[0]
    if queue.bay_link != NONE:
        return cruise_speed(kind, car.speed_factor, world.links[queue.bay_link].speed)
    lane = world.lanes[queue.lane]
    edge = world.edges[lane.edge]
    if edge.own_gap > 0.0:
        return _by_diagram(world, car, lane, edge)
    if queue.end - queue.start > SHORTEST_SAMPLE:  # else it goes by the stretch before
        car.density = _density(world, kind, queue, edge)
    cruise, ceiling = cruise_speed(kind, car.speed_factor, limit_on(world, lane, kind)), NEVER
    restlessness = kind.restlessness
    if cruise > TOWN_SPEED and edge.lane_count > 1 and restlessness * car.density > 0.0:
        net_spacing = 1.0 / car.density - queue.load / queue.count
        ceiling = _speed_among_lane_changes(kind, net_spacing, restlessness)
    if car.forced_in:
        cruise = max(cruise * habits.forcing_pace, min(cruise, TOWN_SPEED))
    if edge.crowded_speed_factor != 1.0:
        factor = edge.crowded_speed_factor ** min((car.density / CROWDED) ** 2, MOST_CROWDING)
        cruise = max(cruise * factor, 0.5 * cruise)  # anything slower is a queue
        ceiling *= max(factor, 1.0)
    return float(min(cruise, ceiling) * edge.speed_factor)
