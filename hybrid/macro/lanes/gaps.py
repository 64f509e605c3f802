"""Whether the lane beside has a gap."""

from hybrid.jit import inner
from hybrid.macro.following import secure_gap
from hybrid.macro.parameters import AT_REST, CHANGE_GAP, PASSING_NOTICE, WORTH_PASSING
from hybrid.macro.state.lights import GREEN
from hybrid.macro.state.records import (
    HELD_BY_RULE,
    NEVER,
    NONE,
    Segment,
    Vehicle,
    VehicleType,
    World,
)
from hybrid.macro.state.topology import stands


@inner
def _is_under_way(world: World, feeder: Segment, link: int) -> bool:
    """At the start of a green, a head that has yet to take its turn still counts as held."""
    if feeder.held == HELD_BY_RULE and link != NONE:
        return bool(world.lights[world.links[link].light] == GREEN and feeder.yielding_to == NONE)
    return not stands(feeder)


@inner
def next_arrival(world: World, index: int) -> float:
    """When the next vehicle is due at the start of a segment, if it is coming at speed."""
    segment = world.segments[index]
    lane = world.lanes[segment.lane]
    soonest = NEVER
    for at in range(lane.feeder_count if segment.number == 0 else 1):
        link = world.feeders[lane.first_feeder + at] if segment.number == 0 else NONE
        feeder = world.segments[index - 1 if link == NONE else world.links[link].from_segment]
        if feeder.count and _is_under_way(world, feeder, link):
            car = world.vehicles[feeder.head]
            if car.link == link and not car.is_ghost:
                soonest = min(soonest, max(car.ready, feeder.exit.clear + car.gap))
    return soonest


@inner
def finds_gap(world: World, car: Vehicle, index: int, time: float) -> bool:
    """Whether a change into this segment would get in nobody's way."""
    boldness = world.vtypes[car.vtype].assertiveness
    if world.segments[index].entry.clear + car.gap / boldness > time:
        return False
    return bool(next_arrival(world, index) >= time + CHANGE_GAP / boldness)


@inner
def wants_past(car: Vehicle, vtype: VehicleType, slow: Vehicle, its_type: VehicleType) -> bool:
    """Whether a driver has come close enough to a slow vehicle to look for a gap."""
    notice = PASSING_NOTICE * max(car.speed - slow.speed, AT_REST)
    near = secure_gap(vtype, car.speed, its_type, slow.speed) + notice + its_type.spacing
    return bool(car.cruise >= slow.speed + WORTH_PASSING and slow.pos - car.pos <= near)
