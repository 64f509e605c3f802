"""Signals and right of way, after SUMO's rules for links."""

import math

from hybrid.macro.jit import Record, inner
from hybrid.macro.traffic.kinematics import travel
from hybrid.macro.traffic.records import HELD_BY_CELLS, NEVER, NONE, NOT_HELD, World

RED, RED_YELLOW, YELLOW, MAJOR_YELLOW = ord("r"), ord("u"), ord("y"), ord("Y")
STOP_SIGN, ALL_WAY_STOP, EQUAL, ZIPPER = ord("s"), ord("w"), ord("="), ord("Z")
LARGEST_CIRCLE = 6  # approaches
FOES_IN_VIEW = 4  # vehicles per pipe
FOE_BRAKING_GAIN = 30.0  # s by which a wholly impatient driver expects a foe to hold back


@inner
def is_red(light: int) -> bool:
    return light in (RED, RED_YELLOW)


@inner
def must_yield(light: int) -> bool:
    """SUMO writes the links that have priority in capitals."""
    return not ord("A") <= light <= ord("Z")


@inner
def approach_speed(world: World, link: Record, kind: Record, in_bay: bool) -> float:
    """A driver who may have to yield is slow enough to stop until the foes come into view."""
    light = world.lights[link.light]
    if light in (STOP_SIGN, ALL_WAY_STOP) and not in_bay:
        return 0.0
    undecided = link.signal != NONE and (is_red(light) or light == YELLOW)
    if not must_yield(light) or undecided or in_bay != (link.bay != NONE):
        return NEVER
    return math.sqrt(2.0 * kind.decel * link.visibility)


@inner
def is_open(world: World, link: Record, time: float, speed: float, kind: Record) -> bool:
    """On yellow, only those pass who were too close to stop when it came on."""
    light = world.lights[link.light]
    if light in (YELLOW, MAJOR_YELLOW):
        too_close = speed / (2.0 * kind.decel) - 0.5 * world.clock[0].sumo_step
        if world.shown[link.light] != RED and speed > 1.0:
            too_close = max(too_close, kind.runs_yellow)
        return bool(time < world.signals[link.signal].changed + too_close)
    return not is_red(light)


@inner
def _is_flowing(queue: Record) -> bool:
    return bool(queue.count and queue.held in (NOT_HELD, HELD_BY_CELLS))


@inner
def _first_due(
    world: World, own: Record, index: int, link: int, then: int, deadline: float
) -> float:
    """When the pipe's first vehicle for `link` (and then the edge `then`) is due at its end.

    SUMO's vehicles see each other there, so they do not count for an `own` one that is escorted.
    """
    queue = world.queues[index]
    if not _is_flowing(queue):
        return NEVER
    slot, earliest = queue.head, queue.exit.clear
    for _ in range(FOES_IN_VIEW):
        car = world.vehicles[slot]
        due = max(car.expected, earliest + car.gap)
        if due > deadline:
            break
        if car.link == link and not (car.escorted and own.escorted):
            further = min(car.route_at + 2, car.route_end - 1)
            if then == NONE or world.routes[further] == then:
                return float(due)
        slot, earliest = car.behind, due + 0.5
        if slot == NONE:
            break
    return NEVER


@inner
def _is_approached(world: World, own: Record, index: int, deadline: float) -> bool:
    link = world.links[index]
    if link.bay != NONE and _first_due(world, own, link.bay, index, NONE, deadline) < NEVER:
        return True
    if is_red(world.lights[link.light]):
        return False
    due = _first_due(world, own, link.from_pipe, index, NONE, deadline)
    lane, queue = world.lanes[link.from_lane], world.queues[link.from_pipe]
    if due < NEVER:
        return is_open(world, link, due, min(lane.speed, link.speed), world.kinds[own.kind])
    deadline -= (queue.end - queue.start) / lane.speed
    if deadline < world.clock[0].before or (queue.count and not _is_flowing(queue)):
        return False
    # The foe's edge is so short that those before it count too, as on a roundabout.
    for at in range(lane.first_feeder, lane.first_feeder + lane.feeder_count):
        feeder = world.links[world.feeders[at]]
        if not is_red(world.lights[feeder.light]):
            by = deadline - feeder.length / feeder.speed
            if (
                _first_due(world, own, feeder.from_pipe, world.feeders[at], link.to_edge, by)
                < NEVER
            ):
                return True
    return False


@inner
def is_bay_in_the_way(world: World, lane: Record, own_link: int) -> bool:
    """Whether someone who waits inside the junction to turn off still blocks the lane."""
    for index in range(lane.first_link, lane.first_link + lane.link_count):
        bay = world.links[index].bay
        if bay != NONE and index != own_link:
            queue = world.queues[bay]
            if queue.count and queue.load + world.habits[0].bay_clearance > queue.end:
                return True
    return False


@inner
def foes_gone(world: World, link: Record, own: Record) -> float:
    """When those already on the junction are out of the way."""
    gone = link.closed_until
    for at in range(link.first_foe, link.first_foe + link.foe_count):
        foe = world.links[world.foes[at]]
        margin = world.habits[0].merge_margin * (foe.to_lane == link.to_lane)
        # A foe that moves off from rest is passed behind before it has left the junction.
        if world.queues[foe.from_pipe].exit.from_rest and world.lights[link.light] in (
            EQUAL,
            ALL_WAY_STOP,
        ):
            margin -= world.habits[0].early_start
        gone = max(gone, foe.busy_until + margin, -NEVER if own.escorted else foe.escort_until)
    return float(gone)


@inner
def _is_waited_at(world: World, index: int, own: Record, waited: float) -> bool:
    """A foe that itself waits for a gap keeps its right of way, unless all wait in a circle."""
    pipe = world.links[index].from_pipe
    queue = world.queues[pipe]
    if queue.yielding_to == NONE or world.vehicles[queue.head].link != index:
        return False
    for _ in range(LARGEST_CIRCLE if waited > world.habits[0].deadlock_lasts else 0):
        pipe = world.queues[pipe].yielding_to
        if pipe in (own.from_pipe, NONE):
            return bool(pipe == NONE)
    return True


@inner
def first_foe(
    world: World, link: Record, car: Record, time: float, speed: float, waited: float
) -> int:
    """The link of a foe that would arrive before the vehicle is across with a margin, or NONE."""
    if world.lights[link.light] == ALL_WAY_STOP:
        return NONE
    kind = world.kinds[car.kind]
    way = link.length + kind.length
    if link.bay != NONE:
        way -= world.queues[link.bay].end
    _, leaving = travel(way, speed, link.speed, NEVER, kind.accel, kind.decel)
    crossing = 2.0 * way / (speed + leaving)
    needed = (crossing + kind.yield_margin) * link.gap_factor
    impatience = max(min(kind.impatience + waited / world.clock[0].impatient_after, 1.0), 0.0)
    for at in range(link.first_foe, link.first_foe + link.foe_count):
        foe = world.links[world.foes[at]]
        # The more impatient the driver, the harder the braking that is expected of the foe.
        cannot_brake = world.lanes[foe.from_lane].speed / (2.0 * kind.decel * impatience + 1e-9)
        gap = needed
        if foe.to_lane == link.to_lane:  # it must also get up to speed ahead of the foe
            faster = min(foe.speed, world.lanes[foe.from_lane].speed) - leaving
            gap += world.habits[0].merge_lead * max(faster, 0.0) / kind.accel
        gap = max(gap - impatience * FOE_BRAKING_GAIN, min(cannot_brake, gap))
        if _is_approached(world, car, world.foes[at], time + gap) or (
            gap > 0.5 * needed and _is_waited_at(world, world.foes[at], link, waited)
        ):
            return int(world.foes[at])
    return NONE
