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
        # No ranges, as a dash is thinner than a pixel.
        bounds = [f"{at / len(COLOURS):.0%}" for at in range(1, len(COLOURS))]
        labels = *(f"< {bound}" for bound in bounds), f"> {bounds[-1]}", "empty"
        entries = list(zip(labels, (*COLOURS, EMPTY_COLOUR), strict=True))
        shapes = legend_shapes(self._shapes.reshape(-1, 2), entries)
        for number, (outline, colour, layer) in enumerate(shapes):
            look = colour, True, "continuum.legend", LAYER + 1 + layer, 0.0
            self._run.api.polygon.add(f"sumo-hybrid:legend:{number}", outline.tolist(), *look)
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
