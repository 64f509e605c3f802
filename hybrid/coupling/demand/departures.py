"""Lets the vehicles that we read depart: in the continuum, or through SUMO where it must be."""

import sys
from collections import deque
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hybrid.coupling.demand.draws import Draws, Newcomer, random_for
from hybrid.coupling.demand.routing import Routing
from hybrid.coupling.demand.run_out import NOT_YET
from hybrid.coupling.demand.starts import Start, Starts
from hybrid.coupling.handover.ghosts import Ghosts
from hybrid.coupling.handover.registry import Registry
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.routing.router import Route
from hybrid.scenario.demand.fleet import Fleet
from hybrid.scenario.demand.schedule import Due, Flow, Schedule
from hybrid.scenario.demand.store import SplitDemand
from hybrid.scenario.zones import zones_of

BATCH = 4000  # ms of demand that are drawn and routed together, one batch ahead


class Takeover(NamedTuple):
    """What we do instead of SUMO."""

    demand: tuple[SplitDemand, Fleet] | None = None
    sumo_routes_too: bool = True  # for rerouters, or for vehicles that it reads
    is_whole: bool = False  # SUMO reads no vehicle and no person
    is_scripted: bool = False  # so SUMO may be asked anything, and be given vehicles, at any time


class _Batch(NamedTuple):
    newcomers: list[Newcomer]
    answers: Callable[[], list[Route]]
    road_changes: int


class Demand:
    """In each step, call `send` before SUMO moves, and the two `admit`s before the insertions."""

    def __init__(
        self,
        registry: Registry,
        source: tuple[SplitDemand, Fleet],
        ghosts: Ghosts,
        routing: Routing,
        restricted_edges: set[int],
    ) -> None:
        api, scenario, traffic = registry.api, registry.scenario, registry.traffic
        self._traffic, self._registry, self._counting = traffic, registry, registry.counting
        self._api, self._routing = api, routing
        self._restricted, options = restricted_edges, scenario.options
        self._draws = Draws(api, scenario, source[1], registry.vtypes)
        self._schedule = Schedule(source[0].entries(), options, source[1], self._draws.speed_factor)
        self.frame = self._schedule.frame
        begin, step = self.frame.begin, self.frame.step
        self._starts = Starts(registry, ghosts, random_for(options, "starts"))
        self._edge_of = {  # an edge of each zone's node
            node: edges[0]
            for zone in zones_of(scenario).values()
            for node, edges in ((zone.source, zone.sources), (zone.sink, zone.sinks))
            if edges
        }
        self._node_names = [*scenario.network.edge_ids]
        self._node_names += (f"{z}-{end}" for z in zones_of(scenario) for end in ("source", "sink"))
        self._is_lenient = options.flag("ignore-route-errors")
        self._warns = not options.flag("no-warnings")
        self._length = max(BATCH, step)
        self._ready: deque[tuple[Newcomer, Route | None, int]] = deque()
        self._ready_until = begin - self._length - 1  # the batch being routed follows
        self._batch = _Batch([], list, 0)
        self._dropped: deque[int] = deque()  # when flows make a vehicle that --scale drops
        self._admitted: list[tuple[Newcomer, Route | None, int, Start]] = []
        self._at_signals: list[tuple[Newcomer, Route | None, int, Start]] = []
        # What SUMO would have loaded by now, by id.
        self.upcoming: dict[str, Due] = {}
        self.flows: dict[str, Flow] = {}
        self.loaded: list[str] = []  # in the last step
        self._sent_early: set[str] = set()
        self._load(begin)

    def _load(self, time: int) -> None:
        counting = self._counting
        for load in self._schedule.loaded_by(time):
            counting.read_by_us += len(load.vehicles) + load.dropped
            counting.not_yet_due += len(load.vehicles)
            counting.scaled_away += load.dropped
            self.loaded += (due.name for due in load.vehicles)
            self.upcoming |= {due.name: due for due in load.vehicles}
            self.flows |= {flow.entry[1]: flow for flow in load.flows}
        if ended := self._schedule.ended:
            ended[:] = [f for f in ended if f.ahead or not self.flows.pop(f.entry[1], None)]

    @property
    def expected(self) -> int:
        """At least so many are still to come. As in SUMO, a flow counts as one."""
        has_more = bool(self._ready or self._batch.newcomers) or not self._schedule.is_over
        flows = len(self.flows) - sum(not flow.ahead for flow in self._schedule.ended)
        return max(len(self.upcoming) + flows, int(has_more and not self._sent_early))

    def _draw_ahead(self, time: int) -> None:
        while self._ready_until < time:
            newcomers, answers, road_changes = self._batch
            routes = iter(answers())
            self._ready += [
                (new, next(routes) if new.stops else None, road_changes) for new in newcomers
            ]
            self._ready_until += self._length
            due = self._schedule.until(self._ready_until + self._length)
            self._dropped += [vehicle.time for vehicle in due if not vehicle.name]
            newcomers = [self._draws.draw(vehicle) for vehicle in due if vehicle.name]
            self._batch = _Batch(newcomers, list, 0)
            routing = self._routing
            if queries := [routing.query(new.vehicle, new.stops) for new in newcomers if new.stops]:
                self._batch = _Batch(newcomers, routing.start(queries), routing.road_changes)

    def send(self, now: float) -> None:
        """Give SUMO those who are due and start where it decides. The others are kept."""
        time, ready, counting = round(now * 1000), self._ready, self._counting
        self.loaded = []
        self._load(time)
        if time > self._ready_until:
            self._draw_ahead(time)
        while self._dropped and self._dropped[0] <= time:
            self._dropped.popleft()
            counting.read_by_us += 1
            counting.scaled_away += 1
        while ready and ready[0][0].due <= time:
            new, route, road_changes = ready.popleft()
            name = new.vehicle.id
            if new.flow:
                counting.read_by_us += 1
                new.flow.ahead.popleft()
                self.loaded.append(name)
            elif name in self._sent_early:
                self._sent_early.remove(name)
                continue
            else:
                counting.not_yet_due -= 1
                self.upcoming.pop(name, None)
            self._dispatch(new, route, road_changes, now)

    def send_early(self, name: str, now: float) -> None:
        """A script has named one of the `upcoming`. SUMO has it until it departs."""
        new, routing = self._draws.draw(self.upcoming.pop(name)), self._routing
        self._sent_early.add(name)
        self._counting.not_yet_due -= 1
        queries = [routing.query(new.vehicle, new.stops)] if new.stops else []
        self._create(new, routing.start(queries, may_wait=False)()[0] if queries else None, now)
        due = max(new.due / 1000, self._api.simulation.getTime())
        self._registry.hand_over(new.vehicle, Place.nowhere(now), due)

    def set_scale(self, scale: float) -> None:
        self._schedule.set_scale(scale)

    def retype(self) -> None:
        """A script has changed some types."""
        self._draws.forget_types()
        for new in (*(new for new, *_ in self._ready), *self._batch.newcomers):
            new.vehicle.vtype = self._registry.vtypes[new.vehicle.vtype.name]

    def edges_of(self, way: bytes | tuple[int, ...]) -> list[str]:
        """For a trip, the edges and zones that it must pass."""
        nodes = way if isinstance(way, tuple) else np.frombuffer(way, np.int32).tolist()
        return [self._node_names[node] for node in nodes]

    def overdue(self, time: int) -> list[tuple[MacroVehicle, float]]:
        """The single vehicles that are due by then and not sent, with their rerouting periods."""
        found = []
        for new, route, _ in self._ready:
            edges = self._draws.names(route.edges) if route and route.edges else new.vehicle.route
            if new.due <= time and new.vehicle.id in self.upcoming and edges:
                own = f"!{new.vehicle.id}!var#1" if route else new.vehicle.route_id
                found.append((replace(new.vehicle, route=edges, route_id=own), new.period))
        return found

    def _dispatch(
        self,
        new: Newcomer,
        route: Route | None,
        road_changes: int,
        now: float,
        sees_lights: bool = False,
    ) -> None:
        routing, start = self._routing, None
        if new.stops and road_changes != routing.road_changes:
            (route,) = routing.start([routing.query(new.vehicle, new.stops)], may_wait=False)()
        edges = route.edges if route and route.edges else new.edges
        if edges is not None:
            is_doubtful = self._restricted and not self._restricted.isdisjoint(
                edges[:1] if route and route.edges else edges
            )
            if not is_doubtful:
                start = self._starts.of(new.vehicle, edges, new.desired_speed, sees_lights)
        if start:
            waiting = self._at_signals if start[-1] == NOT_YET else self._admitted
            waiting.append((new, route, routing.road_changes, start))
            return
        self._create(new, route, now)
        if edges is None and self._is_lenient and new.stops[0] in self._edge_of:
            self._drop(new, now)
        else:
            self._registry.hand_over(new.vehicle, Place.nowhere(now))

    def admit(self, now: float) -> None:
        """Put the others on the continuum's waiting lists, which it may do while that moves."""
        admitted, self._admitted, changes = self._admitted, [], self._routing.road_changes
        for new, route, road_changes, start in admitted:
            if road_changes != changes:  # a closure has begun in this very step
                self._dispatch(new, route, -1, now)
            else:
                self._create(new, route, now)
                self._traffic.await_departure(new.vehicle.slot, *start, now, new.due / 1000)
        if self._admitted:
            self.admit(now)
        self._draw_ahead(round(now * 1000) + 1000)

    def admit_at_signals(self, now: float) -> None:
        """Those whose speed depends on a light, once the continuum has moved."""
        if self._at_signals:
            for new, route, road_changes, _ in self._at_signals:
                self._dispatch(new, route, road_changes, now, sees_lights=True)
            self._at_signals.clear()
            self.admit(now)

    def _create(self, new: Newcomer, route: Route | None, now: float) -> None:
        vehicle, found = new.vehicle, route.edges if route else []
        if new.edges is not None:
            self._registry.create(vehicle, new.edges)
            if found:
                self._registry.reroute(vehicle, self._draws.names(found))
        elif found:
            vehicle.route = self._draws.names(found)
            vehicle.reroutes = int(len(found) != len(new.stops) or tuple(found) != new.stops)
            self._registry.create(vehicle, found)
        else:
            self._create_unroutable(new)
        if "rerouting" not in vehicle.lacks:
            self._routing.equip(vehicle, new.period, now)

    def _create_unroutable(self, new: Newcomer) -> None:
        """With its stops for a route, SUMO meets the same fault, and treats it as it is told to."""
        edges = [self._edge_of.get(node, node) for node in new.stops]
        new.vehicle.route = self._draws.names(edges)
        self._registry.create(new.vehicle, edges)

    def _drop(self, new: Newcomer, now: float) -> None:
        """As SUMO does with a trip from a zone that has no route, if it is to ignore errors."""
        if self._warns:
            print(
                f"Warning: vehicle {new.vehicle.id!r} has no route, and is dropped", file=sys.stderr
            )
        self._counting.discarded += 1
        self._registry.end_leg(new.vehicle, "discarded", Place.nowhere(now))

    def close(self, time: float) -> None:
        """Those who fell due after the last step are written as undeparted, as SUMO does."""
        end = round(time * 1000)
        self._draw_ahead(end)
        for new, route, _ in self._ready:
            is_known = new.edges is not None or (route and route.edges)
            if new.due <= end and new.vehicle.id in self.upcoming and is_known:
                self._create(new, route, time)
