"""How much a segment takes, and at what speed."""

from hybrid.jit import inner
from hybrid.macro.link.cells import cell_speed
from hybrid.macro.parameters import DIFFUSION
from hybrid.macro.state.records import Mask, World
from hybrid.macro.state.topology import beside, edge_of


@inner
def has_room(world: World, index: int, spacing: float, overhang: float) -> bool:
    """Whether a segment takes one more vehicle, of which `overhang` m may stick out behind."""
    segment, cells = world.segments[index], world.cells[index]
    if segment.count == 0:
        return True
    needed = (segment.load + spacing) / edge_of(world, segment).own_packing
    if needed + max(segment.out_of_reach, 0.0) > segment.end - segment.start + overhang:
        return False
    if cells.cell_count == 0:
        return True
    free = (cells.jam_density - world.density[cells.first_cell]) * cells.cell_length
    return bool(free - cells.inlet >= DIFFUSION)


@inner
def speed_into(world: World, index: int) -> float:
    """How fast the queue in a segment moves where a newcomer joins it."""
    cells = world.cells[index]
    if cells.cell_count == 0 or not cells.active:
        return float(world.segments[index].exit.speed)
    return cell_speed(world, index, 0)


@inner
def lanes_with_room(world: World, index: int, spacing: float) -> Mask:
    """Of the segments abreast of this one, by the number of their lane."""
    segment, roomy = world.segments[index], 0
    edge = edge_of(world, segment)
    for number in range(edge.lane_count):
        other = beside(world, segment, edge.first_lane + number)
        roomy |= int(has_room(world, other, spacing, 0.5 * spacing)) << number
    return roomy
