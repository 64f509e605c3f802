"""Lower bounds on travel times, from the times to and from a few nodes at the rim of the net."""

import hashlib

import numpy as np

from hybrid.cache import cached, source_digest
from hybrid.jit import Floats
from hybrid.routing.search import TICK, UNREACHABLE, Numbers

COUNT = 16
LONGEST_ARC = 100_000  # ticks, so that no way adds up to what counts as unreachable


def landmark_table(nodes: int, origins: Numbers, goals: Numbers, seconds: Floats) -> Numbers:
    """See `Graph.landmarks`. The arcs are distinct, and each takes at least these seconds."""
    ticks = np.minimum(np.floor(seconds / TICK), LONGEST_ARC)  # rounded down, they stay bounds
    content = hashlib.sha256(b"".join(array.tobytes() for array in (origins, goals, ticks)))
    version = source_digest("routing/landmarks.py", "routing/search.py")
    name = f"landmarks-{nodes}-{content.hexdigest()[:24]}-{version}"
    return cached(name, lambda: _measure(nodes, origins, goals, ticks))


def _measure(nodes: int, origins: Numbers, goals: Numbers, ticks: Floats) -> Numbers:
    from scipy.sparse import csgraph, csr_array  # slow to load, and seldom needed

    forward = csr_array((ticks, (origins, goals)), (nodes, nodes))
    backward = forward.T.tocsr()
    _, parts = csgraph.connected_components(forward, connection="strong")
    in_core = parts == np.bincount(parts).argmax()
    if in_core.sum() < nodes / 10:  # a motorway has no core, and any node will do
        in_core = np.isin(np.arange(nodes), origins) | (not len(origins))
    # Each landmark is as far as can be from those before it.
    remoteness, columns = np.where(in_core, np.inf, -1.0), []
    for _ in range(COUNT):
        node = int(remoteness.argmax())
        towards, away = (csgraph.dijkstra(graph, indices=node) for graph in (backward, forward))
        columns += [np.minimum(towards, UNREACHABLE), -np.minimum(away, UNREACHABLE)]
        remoteness = np.minimum(remoteness, np.minimum(towards, away))
    return np.ascontiguousarray(np.array(columns, np.int32).T)
