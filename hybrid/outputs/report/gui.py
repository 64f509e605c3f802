"""Paints the continuum's cells in sumo-gui, which would otherwise show those roads as empty.

Polygons work under any colouring scheme, so the user's view settings stay as they are.
"""

import numpy as np

from hybrid.outputs.report.cells import Cells
from hybrid.outputs.report.gui_legend import legend_shapes
from hybrid.record.run_record import RunRecord

# From a standstill to the speed limit, and then for an empty cell.
COLOURS = ((178, 24, 43), (239, 101, 72), (253, 200, 100), (145, 200, 225), (49, 130, 189))
EMPTY_COLOUR = (150, 160, 172)
NOT_DRAWN = -1
LANE_WIDTH = 3.2  # m
LAYER = 10  # above roads and junctions, below vehicles
PAUSE = 2.0  # s


class Painter:
    def __init__(self, run: RunRecord) -> None:
        self._run = run
        network = run.scenario.network
        self._cells = Cells(network)
        self._shapes = self._cells.shapes()
        self._edges = network.edges[self._cells.edge]
        self._shown = np.full(len(self._edges), NOT_DRAWN)
        self._due = run.now
        self._has_legend = False

    def _add_legend(self) -> None:
        step = 100 // len(COLOURS)
        entries = [(f"{at * step}–{(at + 1) * step}%", colour) for at, colour in enumerate(COLOURS)]
        shapes = legend_shapes(
            self._run.scenario.network.points, [*entries, ("empty", EMPTY_COLOUR)]
        )
        for number, (shape, colour) in enumerate(shapes):
            name, layer = f"sumo-hybrid:legend:{number}", LAYER + 1 + bool(number)
            self._run.api.polygon.add(name, shape, colour, True, "continuum.legend", layer, 0.0)
        self._has_legend = True

    def look(self) -> None:
        """Call after each step of the continuum."""
        run, polygon = self._run, self._run.api.polygon
        if run.now < self._due:
            return
        self._due = run.now + PAUSE
        vehicles, speeds = self._cells.count(run)
        share = speeds / np.maximum(vehicles * self._edges["speed"], 1e-9)
        shade = np.minimum(share * len(COLOURS), len(COLOURS) - 1).astype(np.int64)
        shade[vehicles == 0] = len(COLOURS)
        shade[~self._cells.in_continuum(run.sections)] = NOT_DRAWN
        for cell in np.flatnonzero(shade != self._shown).tolist():
            name, colour = f"sumo-hybrid:{cell}", (*COLOURS, EMPTY_COLOUR)[shade[cell]]
            if shade[cell] == NOT_DRAWN:
                polygon.remove(name)
            elif self._shown[cell] == NOT_DRAWN:
                width = LANE_WIDTH * int(self._edges["lane_count"][cell])
                shape = self._shapes[cell].tolist()
                polygon.add(name, shape, colour, False, "continuum", LAYER, width)
            else:
                polygon.setColor(name, colour)
        self._shown = shade
        if not self._has_legend and (shade != NOT_DRAWN).any():
            self._add_legend()
