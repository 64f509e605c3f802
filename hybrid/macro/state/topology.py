"""How lanes, segments and links hang together."""

from hybrid.jit import inner
from hybrid.macro.state.records import HELD_BY_QUEUE, HELD_BY_RULE, NONE, Edge, Segment, World


@inner
def edge_of(world: World, segment: Segment) -> Edge:
    return world.edges[world.lanes[segment.lane].edge]


@inner
def beside(world: World, segment: Segment, lane: int) -> int:
    """The segment abreast of this one, on any lane of its edge."""
    return int(world.lanes[lane].first_segment + segment.number)


@inner
def stands(segment: Segment) -> bool:
    return segment.held in (HELD_BY_RULE, HELD_BY_QUEUE)


@inner
def ahead_of(world: World, slot: int) -> int:
    """The vehicle before this one in its segment, or NONE."""
    ahead, other = NONE, world.segments[world.vehicles[slot].segment].head
    while other != slot:
        ahead, other = other, world.vehicles[other].behind
    return int(ahead)


@inner
def may_change(world: World, lane: int, to_lane: int, permission: int) -> bool:
    """Whether no solid line lies between two lanes of an edge."""
    while lane != to_lane:
        own = world.lanes[lane]
        if not permission & (own.may_go_left if to_lane > lane else own.may_go_right):
            return False
        lane += 1 if to_lane > lane else -1
    return True


@inner
def link_towards(world: World, lane_index: int, to_edge: int) -> int:
    """A lane's first link to an edge, or NONE."""
    lane = world.lanes[lane_index]
    for index in range(lane.first_link, lane.first_link + lane.link_count):
        if world.links[index].to_edge == to_edge:
            return index
    return NONE


@inner
def segment_at(world: World, lane_index: int, pos: float) -> int:
    index = world.lanes[lane_index].first_segment
    while not world.segments[index].is_last and pos >= world.segments[index].end:
        index += 1
    return int(index)
