"""Finds fastest routes, in batches that the second core may work on."""

import threading
from collections import defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hybrid.cores import has_second_core
from hybrid.jit import Floats, Records, bind
from hybrid.routing import search
from hybrid.routing.graph import Roadmap
from hybrid.routing.search import Graph, Scratch
from hybrid.scenario.scenario import Scenario

WORTH_A_THREAD = 20_000  # searches times nodes, from which a batch outlasts passing it on
PATH_ROOM = 1 << 16  # nodes, besides the longest possible path


class Query(NamedTuple):
    stops: Sequence[int]  # the nodes to pass: the origin, any via edges, and the goal
    vehicle_class: str
    top_speed: float  # m/s
    speed_factor: float


class Route(NamedTuple):
    edges: list[int]  # none if there is no way
    seconds: float


class Router:
    """A batch is answered on the roads and speeds of the moment at which it was started."""

    def __init__(self, scenario: Scenario, speeds: Floats) -> None:
        self._map = Roadmap(scenario)
        self._graphs: dict[str, tuple[Graph, list[bool]]] = {}  # with the nodes that are open
        self._speeds, self._smoothed = speeds, self._map.times_at(speeds)
        self._scratches = self._new_scratch(), self._new_scratch()  # by thread
        self._helper: ThreadPoolExecutor | None = None
        self._answer: Callable[..., int] | None = None

    def _new_scratch(self) -> Scratch:
        labels = np.zeros(self._map.node_count, search.LABEL)
        return Scratch(
            labels, np.zeros(self._map.arc_count + 2, search.OPEN), np.zeros(1, np.int32)
        )

    def set_speeds(self, speeds: Floats) -> None:
        """The recent means, on the edges and then on the internal edges."""
        if speeds is not self._speeds:
            self._speeds, self._smoothed = speeds, self._map.times_at(speeds)

    def change_lane(self, lane: int, speed: float, permissions: int) -> None:
        self._map.limits[lane], self._map.permissions[lane] = speed, permissions
        self._graphs.clear()

    def find(self, queries: Sequence[Query]) -> list[Route]:
        return self.start(queries, may_wait=False)()

    def start(self, queries: Sequence[Query], may_wait: bool = True) -> Callable[[], list[Route]]:
        """Returns the call that gives the answers."""
        numbers: dict[str, list[int]] = defaultdict(list)  # by class, the query of each search
        rows: dict[str, list[tuple[float, ...]]] = defaultdict(list)
        for number, (stops, vehicle_class, top_speed, factor) in enumerate(queries):
            if self._graph(vehicle_class)[1][stops[0]]:
                for origin, goal in pairwise(stops):
                    numbers[vehicle_class].append(number)
                    rows[vehicle_class].append((origin, goal, 1 / top_speed, 1 / factor, 0.0, 0))
        jobs = [(self._graph(name)[0], np.array(own, search.QUERY)) for name, own in rows.items()]
        order = [number for own in numbers.values() for number in own]
        if jobs and self._answer is None:
            graph, searches = jobs[0]
            example = graph, self._smoothed, self._scratches[0], searches, graph.first_arc
            self._answer = bind(search.answer, *example)
        if not (
            may_wait and len(order) * self._map.node_count > WORTH_A_THREAD and has_second_core()
        ):
            routes = self._join(len(queries), order, self._work(jobs, self._smoothed, 0))
            return lambda: routes
        self._helper = self._helper or ThreadPoolExecutor(1, "router")
        begun = threading.Event()
        result = self._helper.submit(self._work, jobs, self._smoothed, 1, begun)
        begun.wait()  # SUMO keeps the GIL as it steps, and the thread needs it to set out
        return lambda: self._join(len(queries), order, result.result())

    def _graph(self, vehicle_class: str) -> tuple[Graph, list[bool]]:
        if vehicle_class not in self._graphs:
            is_open = self._map.open_nodes(vehicle_class).tolist()
            self._graphs[vehicle_class] = self._map.graph(vehicle_class), is_open
        return self._graphs[vehicle_class]

    def _work(
        self,
        jobs: Sequence[tuple[Graph, Records]],
        smoothed: Floats,
        thread: int,
        begun: threading.Event | None = None,
    ) -> list[tuple[Records, search.Numbers]]:
        """The answered searches, with their paths."""
        if begun:
            begun.set()
        done = []
        for graph, searches in jobs:
            while len(searches) and self._answer:
                paths = np.empty(self._map.node_count + PATH_ROOM, np.int32)
                count = self._answer(graph, smoothed, self._scratches[thread], searches, paths)
                done.append((searches[:count], paths))
                searches = searches[count:]
        return done

    def _join(
        self, count: int, order: Sequence[int], done: Sequence[tuple[Records, search.Numbers]]
    ) -> list[Route]:
        """The legs of each query as one route, without the nodes of zones."""
        routes, failed, numbers = [Route([], 0.0)] * count, set(), iter(order)
        for searches, paths in done:
            nodes, start = paths[: searches["end"][-1]].tolist(), 0
            for *_, cost, end in searches.tolist():
                number, leg, start = next(numbers), nodes[start:end][::-1], end
                before = routes[number]
                if cost < 0:
                    failed.add(number)
                routes[number] = Route(before.edges[:-1] + leg, before.seconds + cost)
        for number, (edges, _) in enumerate(routes):
            if number in failed:
                edges.clear()
            for end in (0, -1):
                if edges and edges[end] >= self._map.edge_count:
                    del edges[end]
        return routes

    def close(self) -> None:
        if self._helper:
            self._helper.shutdown()
