"""Steps SUMO and the continuum together."""

from collections.abc import Callable, Iterator, Sequence
from time import perf_counter

import numpy as np

from hybrid.coupling.controls.signals import Signals
from hybrid.coupling.controls.triggers import Triggers
from hybrid.coupling.demand.departures import Demand, Takeover
from hybrid.coupling.demand.routing import Routing
from hybrid.coupling.handover.aggregation import Aggregation, MacroLanes
from hybrid.coupling.handover.disaggregation import Disaggregation
from hybrid.coupling.handover.fitting import Fitting
from hybrid.coupling.handover.ghosts import Ghosts
from hybrid.coupling.handover.occupation import Occupation
from hybrid.coupling.handover.registry import Registry
from hybrid.coupling.handover.reinjection import Reinjection
from hybrid.coupling.handover.vehicle_types import BehaviourOf, VehicleTypes
from hybrid.jit import Records
from hybrid.macro import terms
from hybrid.macro.terms import Notice, Timing
from hybrid.macro.traffic import MacroTraffic
from hybrid.micro.api import SumoApi
from hybrid.micro.pace import Pace
from hybrid.record.counting import Counts
from hybrid.record.events import Observer
from hybrid.record.run_record import WallSeconds
from hybrid.record.vehicles import Place
from hybrid.scenario.options import SumoOptions
from hybrid.scenario.regions import Sections
from hybrid.scenario.scenario import Scenario

MACRO_STEP = 1.0  # s, rounded to a whole number of SUMO's steps
STRAY_SEARCH_STEPS = 60
ARRIVED, DEPARTED, AT_EXIT = int(terms.ARRIVED), int(terms.DEPARTED), int(terms.AT_EXIT)
TELEPORT_CAUSES = {
    terms.JAMMED: "jam",
    terms.YIELDING: "yield",
    terms.IN_WRONG_LANE: "wrongLane",
}


def timing_of(options: SumoOptions, time: float) -> Timing:
    def limit(name: str, least: float) -> float:
        return options.number(name) if options.number(name) >= least else terms.NEVER

    sumo_step = options.number("step-length")
    return Timing(
        now=time - sumo_step,
        step=sumo_step * max(round(MACRO_STEP / sumo_step), 1),
        sumo_step=sumo_step,
        impatient_after=limit("time-to-impatience", 1e-3),
        max_depart_delay=limit("max-depart-delay", 0.0),
        inserts_eagerly=options.flag("eager-insert"),
        passes_on_the_right=options.flag("lanechange.overtake-right"),
    )


class Coordinator:
    """It is the `RunRecord` of its run, which says what the attributes mean."""

    def __init__(
        self,
        api: SumoApi,
        scenario: Scenario,
        traffic: MacroTraffic,
        behaviour_of: BehaviourOf,
        takeover: Takeover,
    ) -> None:
        self.api, self.scenario, self.traffic = api, scenario, traffic
        self.time: float = api.simulation.getTime()
        self.timing = timing_of(scenario.options, self.time)
        self.now = self.timing.now
        self._substeps = round(self.timing.step / self.timing.sumo_step)
        self._steps_done = self._arrived_in_sumo = 0
        self.wall = WallSeconds()
        vtypes = VehicleTypes(api, traffic, behaviour_of)
        self.registry = registry = Registry(api, scenario, traffic, vtypes)
        self.counting, self.ghosts = registry.counting, Ghosts(registry)
        self.aggregation, self.fitting = Aggregation(registry, self.ghosts), Fitting(registry)
        self._reinjection = Reinjection(registry, self.fitting, self.aggregation, self.timing.step)
        self._disaggregation = Disaggregation(registry, self.fitting)
        self._occupation, self.signals = Occupation(registry), Signals(api, scenario, traffic)
        self.routing = Routing(registry, takeover.sumo_routes_too, takeover.is_scripted)
        self.triggers = Triggers(registry, self.routing)
        self.demand = takeover.demand and Demand(
            registry, takeover.demand, self.ghosts, self.routing, self.triggers.restricted_edges
        )
        self._pace = Pace(api, self.timing.sumo_step)
        self._may_lag = takeover.is_whole and not takeover.is_scripted
        self.catch_up = registry.before_add = self._pace.catch_up
        self._held: Records | None = None  # passages, until there is time for them
        self._on_idle: list[Callable[[], None]] = []
        registry.observers.append(self.routing)
        self._observers: list[Observer] = []
        self._on_step: list[Callable[[], None]] = []
        self.macro, self.sections = traffic.view, traffic.roads.sections
        self.vtypes, self.unplaced = registry.vtypes.by_index, self._disaggregation.unplaced
        self.macro_lanes: MacroLanes = {}
        self.departed: list[str] = []
        self.arrived: list[str] = []
        self.loaded: list[str] = []
        self.teleported: list[str] = []  # in the continuum only

    def observe(self, observer: Observer) -> None:
        self._observers.append(observer)
        self.registry.observers.append(observer)
        if type(observer).stepped is not Observer.stepped:
            self._on_step.append(observer.stepped)
        if type(observer).meanwhile is not Observer.meanwhile:
            self._on_idle.append(observer.meanwhile)

    def set_sections(self, sections: Sections) -> None:
        """Move the boundaries. The continuum must be empty wherever they change."""
        network = self.scenario.network
        self._pace.catch_up()
        self.traffic.roads.set_sections(sections)
        changed, self.sections = sections.differs_from(self.sections), sections
        self.macro_lanes = dict(self.macro_lanes)
        for lane in np.flatnonzero(changed[network.lanes["edge"]]).tolist():
            self.macro_lanes.pop(network.lane_ids[lane], None)
        lanes = np.flatnonzero((changed & sections.macro)[network.lanes["edge"]])
        edges = network.lanes["edge"][lanes]
        rows = zip(
            *(a.tolist() for a in (lanes, sections.start[edges], sections.stop[edges], edges)),
            strict=True,
        )
        self.macro_lanes |= {
            network.lane_ids[lane]: (lane, start, stop, network.edge_ids[edge])
            for lane, start, stop, edge in rows
        }
        self.aggregation.set_macro_lanes(self.macro_lanes)
        self.ghosts.set_macro_lanes(self.macro_lanes)
        self.signals.rebuild()
        self._occupation.set_sections(sections, self.now)
        is_all_macro = bool(sections.macro[network.edges["is_road"]].all())
        self._pace.may_lag = self._may_lag and is_all_macro and not self.signals.has_loops

    @property
    def is_between_macro_steps(self) -> bool:
        return self._steps_done % self._substeps == 0

    def step(self) -> None:
        """One SUMO step, and a step of the continuum if one is complete.

        The continuum starts as soon as it knows its lights and limits, mostly before SUMO does.
        """
        started, now = perf_counter(), self.time
        if self.is_between_macro_steps:
            self.signals.feed_detectors(self.now + self.timing.step, self.vtypes)
        self._steps_done += 1
        completes, solving = self.is_between_macro_steps, 0.0
        solves = completes and bool(self.macro_lanes)
        leads = solves and self.signals.are_known(now) and self.triggers.are_known(now)
        try:
            if leads:
                solving = self._begin_solving(now)
            if self.demand:
                self.demand.send(now)
            stepping = perf_counter()
            is_skipped = (leads or not completes) and self._pace.skip()
            if not is_skipped:
                self._pace.step()
            micro = perf_counter() - stepping
            if solves and not leads:
                self.signals.read(now)
                self.triggers.read(now)
                solving = self._begin_solving(now)
            elif completes and not solves:
                self.triggers.read_roads(now)
            self.now, self.time = now, self._pace.time
            if is_skipped:
                self.departed, self.arrived, self.loaded, self.teleported = [], [], [], []
            else:
                self._count_and_take_departures()
            if self.demand:
                self.demand.admit(now)
                self.loaded += self.demand.loaded
            if completes:
                self._use_the_wait()
        finally:
            waiting = perf_counter()
            self.traffic.wait()
        notices = self.traffic.end_step() if solves else None
        solving += perf_counter() - waiting
        if self.demand:
            self.demand.admit_at_signals(now)
        for name in self.arrived:
            self.forget(name)
        if completes:
            self._exchange(notices)
        self.routing.departed(self.departed, now)
        coupled = perf_counter()
        if completes:
            self._report()
        for stepped in self._on_step:
            stepped()
        wall = self.wall
        wall.micro += micro
        wall.macro += solving
        wall.coupling += coupled - started - micro - solving
        wall.output += perf_counter() - coupled

    def _begin_solving(self, now: float) -> float:
        started = perf_counter()
        self.traffic.begin_step(now)
        return perf_counter() - started

    def _use_the_wait(self) -> None:
        """The continuum may still be moving, on the second core."""
        if self._held is not None:
            self._deliver_held()
        for meanwhile in self._on_idle:
            meanwhile()

    def _count_and_take_departures(self) -> None:
        simulation, counting = self.api.simulation, self.counting
        self.departed, self.arrived = [], list(simulation.getArrivedIDList())
        self.loaded, self.teleported = list(simulation.getLoadedIDList()), []
        counting.arrived += len(self.arrived)
        self._arrived_in_sumo = len(self.arrived)
        self.registry.on_next_removal = self._count_late_arrivals
        if self.loaded:
            counting.expect(self.loaded)
        if landed := simulation.getEndingTeleportIDList():
            self.aggregation.stragglers |= dict.fromkeys(landed)
        departed: Sequence[str]
        if departed := simulation.getDepartedIDList():
            counting.note(departed)
            if self.arrived:
                departed = [name for name in departed if name not in self.arrived]
            if self.macro_lanes:
                self.routing.inserted_by_sumo(departed, self.now)
                departed = self.aggregation.take_departures(departed, self.now)
            self.departed += departed

    def _count_late_arrivals(self, removed: str) -> None:
        """Removing one vehicle also ends those that SUMO would have ended in its next step.

        That happens to one that has just teleported past its goal.
        """
        for name in self.api.simulation.getArrivedIDList()[self._arrived_in_sumo :]:
            if name != removed:
                self.counting.arrived += 1
                self.arrived.append(name)
                self.traffic.wait()
                self.forget(name)

    def forget(self, name: str) -> None:
        """A vehicle has left SUMO for good."""
        self.aggregation.forget(name)
        self.ghosts.forget(name)
        self.routing.forget(name)

    def _exchange(self, notices: Iterator[Notice] | None) -> None:
        """Hand over at the boundaries. Without a macro road there are no notices."""
        now, step = self.now, self.timing.step
        if notices is not None:
            self._handle(notices)
            self.triggers.start_intervals(now)
            self._handle(self.traffic.depart())
            self.aggregation.take_arrivals(now)
            if self.aggregation.stragglers:
                self.aggregation.take_stragglers(now)
            if self._steps_done % (STRAY_SEARCH_STEPS * self._substeps) == self._substeps:
                self.aggregation.take_strays(self.api.vehicle.getIDList(), now)
            self.ghosts.follow()
            self.routing.update(now)
            self._occupation.update(now, bool(self.ghosts.by_id))
        else:
            self.traffic.stand_by(now)
            self.routing.update(now)
        if self.unplaced:
            self._disaggregation.retry(now, self.sections)
        self.counting.micro_seconds += step * self.counting.in_sumo
        self.counting.macro_seconds += step * self.macro.driving

    def _handle(self, notices: Iterator[Notice]) -> None:
        by_slot = self.registry.by_slot
        for what, slot, lane, time, pos, speed in notices:
            macro_vehicle, place = by_slot.get(slot), Place(time, lane, pos, speed)
            if macro_vehicle is None:
                continue
            if what == AT_EXIT:
                self._reinjection.offer(macro_vehicle, place, self.now)
            elif what == DEPARTED:
                macro_vehicle.departure = place
                self.departed.append(macro_vehicle.id)
                if macro_vehicle.written is not None:  # the others met the triggers in SUMO
                    self.triggers.entered(macro_vehicle, place)
            elif what == ARRIVED:
                self.counting.arrived += 1
                self.arrived.append(macro_vehicle.id)
                self.registry.end_leg(macro_vehicle, "arrived", place)
            elif what == terms.ON_WATCHED_EDGE:
                self.triggers.entered(macro_vehicle, place)
            elif cause := TELEPORT_CAUSES.get(what):
                self.counting.teleports[cause] += 1
                self.teleported.append(macro_vehicle.id)
                for observer in self._observers:
                    observer.teleported(macro_vehicle, place, cause)
            else:
                self.counting.discarded += 1
                self.registry.end_leg(macro_vehicle, "discarded", place)

    def _deliver_held(self) -> None:
        passages, self._held = self._held, None
        for observer in self._observers:
            observer.passages(passages)

    def deliver_passages(self) -> None:
        if self._held is not None:
            self._deliver_held()
        passages = self.traffic.take_passages()
        for observer in self._observers if len(passages) else ():
            observer.passages(passages)

    def _report(self) -> None:
        due = [observer for observer in self._observers if observer.due <= self.time + 1e-6]
        if due:
            self.deliver_passages()
        elif self.traffic.has_many_passages:
            passages = self.traffic.take_passages()
            self._held = passages.view(np.uint8).copy().view(passages.dtype)  # far faster as bytes
        under_way = self.macro.open_passages() if due else None
        for observer in due:
            observer.sample(self.time, under_way)

    @property
    def expected(self) -> int:
        """How many vehicles and persons are still to come or on their way."""
        ours = len(self.registry.by_id) + (self.demand.expected if self.demand else 0)
        return int(self.api.simulation.getMinExpectedNumber()) + ours

    def counts(self) -> Counts:
        macro = self.macro.driving + len(self.unplaced)
        return self.counting.count(macro, self.macro.waiting)

    def close_books(self) -> None:
        """End the legs of those who are still in the continuum."""
        self._pace.catch_up()
        for observer in self._observers:
            observer.closing()
        self.deliver_passages()
        self.traffic.book()
        self.deliver_passages()
        if self.demand:
            self.demand.close(self.time)
        for macro_vehicle, place in self.unplaced.values():
            self.registry.end_leg(macro_vehicle, "unfinished", place._replace(time=self.time))
        for macro_vehicle in list(self.registry.by_id.values()):
            if last := self.macro.last_place(macro_vehicle.slot):
                self.registry.end_leg(macro_vehicle, "unfinished", Place(self.time, *last))
            else:
                self.registry.end_leg(macro_vehicle, "undeparted", Place.nowhere(self.time))
