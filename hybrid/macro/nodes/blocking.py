"""A queue that reaches back into a junction holds up the streams that cross it there."""

from hybrid.jit import inner
from hybrid.macro.records import HELD_BY_QUEUE, HELD_BY_RULE, NONE, Link, Segment, World


@inner
def _reaches_back(world: World, segment: Segment) -> bool:
    overhang = segment.load - (segment.end - segment.start)
    return bool(overhang > world.drivers[0].blocking_overhang)


@inner
def note_overhang(world: World, index: int) -> None:
    """Call when a vehicle has taken this link."""
    link = world.links[index]
    if _reaches_back(world, world.segments[world.lanes[link.to_lane].first_segment]):
        for at in range(link.first_crossed, link.first_crossed + link.crossed_count):
            world.links[world.crossed[at]].blocked_by = index


@inner
def is_blocked(world: World, link: Link) -> bool:
    if link.blocked_by == NONE:
        return False
    beyond = world.segments[world.lanes[world.links[link.blocked_by].to_lane].first_segment]
    if not _reaches_back(world, beyond):
        link.blocked_by = NONE
        return False
    return beyond.held in (HELD_BY_RULE, HELD_BY_QUEUE)
