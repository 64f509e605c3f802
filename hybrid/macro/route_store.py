"""All the continuum's routes lie in one array, one behind the other."""

import numpy as np

from hybrid.macro.state import records
from hybrid.macro.state.records import Indices, World


def compacted(world: World, needed: int) -> tuple[Indices, int]:
    """The routes still in use, with ample room for `needed` more edges, and where they end.

    The vehicles then point into the new array.
    """
    vehicles = world.vehicles
    live = np.flatnonzero(vehicles["state"] != records.UNUSED)
    lengths = (vehicles["route_end"] - vehicles["route_start"])[live]
    shift = np.cumsum(lengths) - lengths - vehicles["route_start"][live]
    used = int(lengths.sum())
    routes = np.zeros(max(3 * (used + needed), len(world.routes)), np.int64)
    routes[:used] = world.routes[np.arange(used) - np.repeat(shift, lengths)]
    for name in ("route_start", "route_at", "route_end"):
        vehicles[name][live] += shift
    return routes, used
