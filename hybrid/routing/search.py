"""A* over edges, with lower bounds from landmarks (Goldberg and Harrelson's ALT)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hybrid.jit import Floats, Record, Records, inner, unlocked

Numbers = NDArray[np.int32]
TICK = 0.01  # s, the unit of the landmarks' table
UNREACHABLE = 2**29  # ticks
# A stretch is anything that takes time: a node of the graph, or an internal edge on an arc.
STRETCH = np.dtype(
    [
        ("length", np.float64),  # m
        ("limit_time", np.float64),  # s at the limit
        ("penalty", np.float64),  # s
        ("following", np.int64),  # the next stretch on the same arc, or -1
    ]
)
ARC = np.dtype([("to", np.int32), ("via", np.int32)])  # a node, and a stretch or -1
QUERY = np.dtype(
    [
        ("origin", np.int64),
        ("goal", np.int64),
        ("top_pace", np.float64),  # s/m at the vehicle's top speed
        ("slowness", np.float64),  # one over its speed factor
        ("cost", np.float64),  # of the answer, in s; negative if there is no way
        ("end", np.int64),  # of the answer, in the paths
    ]
)
LABEL = np.dtype(
    [
        ("cost", np.float64),  # from the origin, with the node's own
        ("bound", np.float64),  # on the rest of the way
        ("previous", np.int32),
        ("search", np.int32),  # the last that reached it, so that none has to clear the labels
    ]
)
OPEN = np.dtype([("key", np.float64), ("node", np.int64)])


class Graph(NamedTuple):
    """What one vehicle class may use. The nodes are the first of the stretches."""

    stretches: Records
    first_arc: Numbers  # by node, and one more
    arcs: Records
    landmarks: Numbers  # by node: ticks to each landmark, and the negative of those from it


class Scratch(NamedTuple):
    labels: Records  # by node
    heap: Records  # a row for each arc, and one more
    searches: Numbers  # one number, which counts them


@inner
def _time_on(stretch: Record, smoothed: float, query: Record) -> float:
    least = max(stretch.length * query.top_pace, stretch.limit_time * query.slowness)
    return float(max(smoothed, least + stretch.penalty))


@inner
def _push(heap: Records, at: int, key: float, node: int) -> None:
    while at and heap[(at - 1) >> 1].key > key:
        heap[at].key, heap[at].node = heap[(at - 1) >> 1].key, heap[(at - 1) >> 1].node
        at = (at - 1) >> 1
    heap[at].key, heap[at].node = key, node


@inner
def _drop_first(heap: Records, size: int) -> None:
    """`size` is that of the heap afterwards."""
    at, child, key, node = 0, 1, heap[size].key, heap[size].node
    while child < size:
        child += heap[child + 1].key < heap[child].key
        if heap[child].key >= key:
            break
        heap[at].key, heap[at].node = heap[child].key, heap[child].node
        at, child = child, 2 * child + 1
    heap[at].key, heap[at].node = key, node


@inner
def _ticks_at_least(landmarks: Numbers, node: int, goal: int) -> int:
    here, there, most = landmarks[node], landmarks[goal], np.int32(0)
    for column in range(len(here)):
        most = max(most, np.int32(here[column] - there[column]))
    return int(most)


@inner
def _search(graph: Graph, smoothed: Floats, scratch: Scratch, query: Record) -> float:
    labels, heap, stretches = scratch.labels, scratch.heap, graph.stretches
    scratch.searches[0] += 1
    search, tick, size = scratch.searches[0], TICK * min(query.slowness, 1.0), 1
    start = labels[query.origin]
    start.cost = _time_on(stretches[query.origin], smoothed[query.origin], query)
    start.bound, start.previous, start.search = 0.0, -1, search
    heap[0].key, heap[0].node = start.cost, query.origin
    while size:
        key, node = heap[0].key, heap[0].node
        size -= 1
        _drop_first(heap, size)
        reached = labels[node].cost
        if node == query.goal:
            return float(reached)
        if key > reached + labels[node].bound:
            continue  # it has been reached more cheaply since
        for index in range(graph.first_arc[node], graph.first_arc[node + 1]):
            to, via = graph.arcs[index].to, np.int64(graph.arcs[index].via)
            label, cost = labels[to], reached + _time_on(stretches[to], smoothed[to], query)
            if label.search == search and cost >= label.cost:
                continue
            while via >= 0:
                cost += _time_on(stretches[via], smoothed[via], query)
                via = stretches[via].following
            if label.search != search:
                label.search = search
                label.bound = tick * _ticks_at_least(graph.landmarks, to, query.goal)
            elif cost > label.cost - 1e-9:  # rounding must not open a node again
                continue
            label.cost, label.previous = cost, node
            if label.bound > tick * (UNREACHABLE // 2):
                continue  # no way leads from there to the goal
            _push(heap, size, cost + label.bound, to)
            size += 1
    return -1.0


@unlocked
def answer(
    graph: Graph, smoothed: Floats, scratch: Scratch, queries: Records, paths: Numbers
) -> int:
    """Answer queries while `paths` surely has room, and return how many.

    `smoothed` is the time on each stretch at its recent mean speed. The paths run backwards.
    """
    end = 0
    for number in range(len(queries)):
        if end + len(scratch.labels) > len(paths):
            return number
        query = queries[number]
        query.cost = _search(graph, smoothed, scratch, query)
        node = query.goal if query.cost >= 0 else -1
        while node >= 0:
            paths[end], node, end = node, scratch.labels[node].previous, end + 1
        query.end = end
    return len(queries)
