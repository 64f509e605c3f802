"""Who goes first where two streams enter one lane, and how closely the other follows."""

from hybrid.jit import inner
from hybrid.macro.kinematics import at_speed
from hybrid.macro.node.headway import gap_at
from hybrid.macro.parameters import MERGE_GAP, ZIPPER_IN_VIEW, ZIPPER_JAMS
from hybrid.macro.state.lights import ZIPPER
from hybrid.macro.state.records import NEVER, NONE, Lane, Segment, Vehicle, VehicleType, World


@inner
def zipping(world: World, car: Vehicle, delay: float) -> float:
    """From 0 to 1, how jammed the zipper is at which a driver has lost `delay`."""
    is_zipper = world.lights[world.links[car.link].light] == ZIPPER
    return float(is_zipper * min(delay / ZIPPER_JAMS, 1.0))


@inner
def merging_gap(world: World, car: Vehicle, onto: Segment) -> float:
    """The time gap behind the last to enter `onto`, who may have come from another lane."""
    gap = gap_at(world, car, onto.entry, world.lanes[onto.lane], False)
    delay = onto.entry.clear + gap - car.ready
    if delay <= 0.0 or onto.entry.source == car.segment or car.link == NONE:
        return gap
    jammed = at_speed(world.vtypes[car.vtype].zipper_gap, world.lanes[onto.lane].speed)
    in_turn = zipping(world, car, delay) * (jammed * world.links[car.link].headway_factor - gap)
    return float(gap + max(MERGE_GAP, in_turn) * world.links[car.link].gap_factor)


@inner
def has_turn(world: World, index: int, onto: Segment, time: float, yields: bool) -> bool:
    """Whoever was due first keeps the turn, although one behind the leader needs less of a gap."""
    clock = world.clock[0]
    if onto.claimed_by != index and onto.claimed_until >= clock.now:
        return False
    if time <= clock.now:
        onto.claimed_until = -NEVER
    elif not yields:
        onto.claimed_by, onto.claimed_until = index, 2.0 * clock.now - clock.before + 1e-6
    return time <= clock.now


@inner
def _ends_in_zipper(world: World, lane: Lane) -> bool:
    return bool(lane.link_count and world.lights[world.links[lane.first_link].light] == ZIPPER)


@inner
def turn_at_zipper(world: World, vtype: VehicleType, onto: Segment) -> float:
    """When it may enter a lane. With a zipper in view, drivers take turns from here on."""
    lane, time = world.lanes[onto.lane], -NEVER
    edge = world.edges[lane.edge]
    if edge.length > ZIPPER_IN_VIEW or onto.bay_link != NONE or not _ends_in_zipper(world, lane):
        return time
    for index in range(edge.first_lane, edge.first_lane + edge.lane_count):
        if index != onto.lane and _ends_in_zipper(world, world.lanes[index]):
            last = world.segments[world.lanes[index].first_segment].entry
            gap = at_speed(vtype.zipper_gap, lane.speed) + MERGE_GAP
            time = max(time, last.clear + gap)
    return float(time)
