"""Nobody passes on the right, unless SUMO allows it or the traffic on the left is congested."""

from hybrid.jit import inner
from hybrid.macro.parameters import CONGESTED
from hybrid.macro.state.records import NEVER, NONE, Segment, World
from hybrid.macro.state.topology import beside, edge_of, stands


@inner
def time_behind_left(world: World, segment: Segment, way: float, time: float) -> float:
    """The least time for the last `way` m of a segment, for one who sets out on them at `time`."""
    edge = edge_of(world, segment)
    is_leftmost = segment.lane + 1 == edge.first_lane + edge.lane_count
    if is_leftmost or segment.bay_link != NONE or world.clock[0].passes_on_the_right:
        return -NEVER
    left = world.segments[beside(world, segment, segment.lane + 1)]
    if left.count == 0 or stands(left):
        return -NEVER
    return float(min(world.vehicles[left.tail].in_turn - time, way / CONGESTED))
