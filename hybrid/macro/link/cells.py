"""How vehicles and the cells under them exchange mass and speed."""

from hybrid.continuum.segments import equilibrium_speed
from hybrid.jit import inner
from hybrid.macro.parameters import THINNEST
from hybrid.macro.state.records import World


@inner
def cell_speed(world: World, index: int, number: int) -> float:
    """With a second-order model, speed is a state of its own."""
    cells = world.cells[index]
    density = world.density[cells.first_cell + number]
    if len(world.speeds) and density * cells.cell_length > THINNEST:
        return float(world.speeds[cells.first_cell + number])
    return equilibrium_speed(cells, world.tables, density)


@inner
def share_of_equilibrium(world: World, index: int) -> float:
    """How far the traffic in a segment has got towards the speed that its density allows."""
    cells, actual, allowed = world.cells[index], 0.0, 0.0
    for cell in range(cells.first_cell, cells.first_cell + cells.cell_count):
        density = world.density[cell]
        actual += density * world.speeds[cell]
        allowed += density * equilibrium_speed(cells, world.tables, density)
    # An empty road stands for one more vehicle, so that traces of mass decide nothing.
    empty = cells.free_speed / max(cells.cell_length, 1.0)
    return float(min((actual + empty) / (allowed + empty), 1.0))


@inner
def deposit(world: World, index: int, pos: float, speed: float, mass: float) -> None:
    """Add a vehicle at its position; what does not fit there backs up towards the inlet."""
    segment, cells = world.segments[index], world.cells[index]
    if cells.cell_count == 0:
        return
    nearest = min(int((pos - segment.start) / cells.cell_length), cells.cell_count - 1)
    for cell in range(cells.first_cell + nearest, cells.first_cell, -1):
        taken = min(mass, max(cells.jam_density - world.density[cell], 0.0) * cells.cell_length)
        world.density[cell] += taken / cells.cell_length
        mass -= taken
        if len(world.speeds) and taken > 0.0:
            share = taken / (world.density[cell] * cells.cell_length)
            world.speeds[cell] += share * (speed - world.speeds[cell])
    if mass > 0.0:
        cells.inlet_speed += mass / (mass + max(cells.inlet, 0.0)) * (speed - cells.inlet_speed)
        cells.inlet += mass
