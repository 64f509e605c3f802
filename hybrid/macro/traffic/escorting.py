"""Stand-ins for the vehicles that SUMO drives over macro roads."""

import math

from hybrid.macro.jit import Floats, inner, kernel
from hybrid.macro.traffic import gates, records
from hybrid.macro.traffic.best_lanes import choose_link
from hybrid.macro.traffic.boundary import place
from hybrid.macro.traffic.kinematics import safe_speed
from hybrid.macro.traffic.lanes import has_room
from hybrid.macro.traffic.ledger import leave, pipe_at
from hybrid.macro.traffic.positions import locate
from hybrid.macro.traffic.records import NEVER, NONE, Indices, World


@inner
def _escort(world: World, slot: int, leg: int, lane: int, pos: float, speed: float) -> float:
    """Keep the room of a vehicle that SUMO drives. Returns the most that its speed may be.

    `leg` counts the edges of its route. `lane` is NONE while the vehicle is off the macro sections.
    """
    car, now = world.vehicles[slot], world.clock[0].now
    kind = world.kinds[car.kind]
    index = NONE if lane == NONE else pipe_at(world, lane, pos)
    if car.pipe not in (NONE, index):
        queue = world.queues[car.pipe]
        if queue.head == slot:
            gates.pass_gate(queue.exit, kind, car.pipe, now - 0.5, speed, NEVER, NEVER)
        leave(world, slot, now, records.CONTINUED)
    if index == NONE:
        return NEVER
    car.route_at = car.route_start + leg
    if car.pipe == NONE:
        place(world, slot, lane, pos, speed, records.IN_BETWEEN)
    car.pos, car.speed = pos, speed
    queue, allowed = world.queues[index], NEVER
    is_full = not has_room(world, index, records.CAR_SPACING, 0.0)
    queue.out_of_reach = queue.end - pos
    if speed < 1.0 and is_full:
        # The queue behind it reaches the entry, and moves again only when the wave gets there.
        wave_arrives = now + (pos - queue.start) / world.pipes[index].wave_speed
        queue.entry.clear, queue.entry.speed = max(queue.entry.clear, wave_arrives), 0.0
        queue.entry.accel, queue.entry.from_rest = kind.accel, True
    if queue.head != slot:
        locate(world, index, now)
        front = world.vehicles[queue.head]
        queue.out_of_reach -= front.mass * records.CAR_SPACING
        while front.behind != slot:
            front = world.vehicles[front.behind]
            queue.out_of_reach -= front.mass * records.CAR_SPACING
        gap = front.pos - world.kinds[front.kind].spacing - pos
        # However the others are estimated, it cannot leave the pipe before them.
        stopping = safe_speed(kind, queue.out_of_reach, 0.0)
        return max(
            min(
                safe_speed(kind, gap, front.speed),
                stopping + min(front.speed, 0.5 * queue.out_of_reach),
            ),
            0.0,
        )
    onto = NONE if queue.is_last else index + 1
    if queue.is_last and car.route_at < car.route_end - 1:
        link = choose_link(world, car, lane)
        if link != NONE and world.edges[world.links[link].to_edge].macro:
            onto = world.lanes[world.links[link].to_lane].first_pipe
    if onto != NONE and not has_room(world, onto, records.CAR_SPACING, records.CAR_SPACING):
        allowed = max(math.sqrt(kind.decel * max(queue.end - pos - 2.0, 0.0)), 0.0)
    return allowed


@kernel
def escort(world: World, places: Indices, motion: Floats) -> None:
    """`places` has each one's slot, leg and lane in turn, `motion` all positions, then speeds.

    Each position is replaced by the most that the vehicle's speed may be.
    """
    count = len(places) // 3
    for at in range(count):
        slot, leg, lane, pos = places[3 * at], places[3 * at + 1], places[3 * at + 2], motion[at]
        edge = world.edges[world.lanes[lane].edge]
        if not edge.start <= pos <= edge.stop:
            lane = NONE
        motion[at] = _escort(world, slot, leg, lane, pos, motion[count + at])
