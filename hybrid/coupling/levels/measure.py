"""Prices each region on either level, by fixed ratios or by timing both as the run goes."""

from typing import NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.levels.decide import Region
from hybrid.coupling.levels.survey import Survey
from hybrid.jit import Floats
from hybrid.macro.terms import Indices
from hybrid.record.levels import Prices
from hybrid.scenario.regions import connected_regions, place_boundaries
from hybrid.scenario.selection import EdgeMask

MICRO_STEP = 2.5e-6  # s for one vehicle's step in SUMO
# In units of that step. The ratios hold on any machine, and are typical of real scenarios.
MACRO_SECOND = 0.05  # one vehicle's second in the continuum
HANDOVER = 12.0
MACRO_STEP = 20.0  # one step of a continuum however empty
RULES_STEP = 130.0  # more where signals and minor roads have to be followed and checked
TOWN = 0.2  # share of the vehicles before those, from which all of that is due
PERSON, GHOST = 0.5, 2.0  # a second of looking after someone on foot, or a vehicle that SUMO keeps
USUAL_SHARE = 0.25  # of its cost in SUMO, that a region has for checks and what they keep there
PRIOR_SECONDS, PRIOR_HANDOVERS = 2000.0, 50.0  # how much measuring outweighs those guesses
MEMORY = 0.9  # weight that a measurement keeps at each decision


class _Totals(NamedTuple):
    time: float
    micro_wall: float
    macro_wall: float
    coupling_wall: float
    micro_seconds: float
    macro_seconds: float
    handovers: float


class Meter:
    def __init__(self, coordinator: Coordinator, is_timed: bool) -> None:
        self._is_timed = is_timed
        self._coordinator, self._network = coordinator, coordinator.scenario.network
        self._earlier = self._totals()
        self._switching = 0.0
        self._recent = np.zeros(len(self._earlier))
        self._departures = np.zeros(len(self._network.edges))  # by edge, weighted like `_recent`
        self._micro_second = 0.0
        self._free = np.zeros(0, bool)
        links, lane_edge = self._network.connections, self._network.lanes["edge"]
        has_rule = (links["signal"] >= 0) | np.isin(links["state"], list(b"sw="))
        has_rule |= (links["state"] == ord("m")) & (links["foe_count"] > 0)
        self._has_rules = np.isin(
            np.arange(len(self._departures)), lane_edge[links["from_lane"][has_rule]]
        )
        self._regions: list[tuple[Indices, tuple[str, ...]]] = []

    def _totals(self) -> Floats:
        coordinator = self._coordinator
        wall, counting = coordinator.wall, coordinator.counting
        walls = wall.micro, wall.macro, wall.coupling
        seconds = counting.micro_seconds, counting.macro_seconds
        return np.array(_Totals(coordinator.time, *walls, *seconds, coordinator.registry.handovers))

    def overlook(self, seconds: float) -> None:
        """A switch took this long. It happens once, so it says nothing about running costs."""
        self._earlier[_Totals._fields.index("coupling_wall")] += seconds
        self._switching += seconds

    def count_departures(self) -> None:
        """Each departure in a macro region is a hand-over too."""
        coordinator = self._coordinator
        for name in coordinator.departed:
            if macro_vehicle := coordinator.registry.by_id.get(name):
                edge = self._network.edge_index[macro_vehicle.route[macro_vehicle.first_leg]]
            elif name not in coordinator.arrived:
                edge = self._network.edge_of(coordinator.api.vehicle.getLaneID(name))
            else:
                continue
            if edge >= 0:
                self._departures[edge] += 1

    def _assumed(self) -> tuple[float, float, float]:
        """Seconds for a vehicle's step in SUMO, its second in the continuum, and a hand-over."""
        return MICRO_STEP, MACRO_SECOND * MICRO_STEP, HANDOVER * MICRO_STEP

    def _timed(self, recent: _Totals) -> tuple[float, float, float]:
        micro_second = recent.micro_wall / max(recent.micro_seconds, 1.0)
        if recent.micro_seconds > recent.macro_seconds or not self._micro_second:
            # With most traffic macro, SUMO's time is mainly loading, which no switch changes.
            self._micro_second = micro_second
        unit = self._micro_second * self._coordinator.timing.sumo_step
        macro_second = recent.macro_wall + PRIOR_SECONDS * MACRO_SECOND * unit
        macro_second /= recent.macro_seconds + PRIOR_SECONDS
        handover = recent.coupling_wall * (recent.handovers > 0) + PRIOR_HANDOVERS * HANDOVER * unit
        return unit, macro_second, handover / (recent.handovers + PRIOR_HANDOVERS)

    def prices(self) -> dict[str, Prices]:
        def micros(seconds: float, count: float = 1.0) -> float | None:
            return round(1e6 * seconds / count, 3) if count else None

        run, (step, second, handover) = _Totals(*self._totals().tolist()), self._assumed()
        steps = run.micro_seconds / self._coordinator.timing.sumo_step
        return {
            "assumed": Prices(
                micro_vehicle_step=micros(step),
                macro_vehicle_second=micros(second),
                handover=micros(handover),
            ),
            "measured": Prices(
                micro_vehicle_step=micros(run.micro_wall, steps),
                macro_vehicle_second=micros(run.macro_wall, run.macro_seconds),
                handover=micros(run.coupling_wall - self._switching, run.handovers),
            ),
        }

    def regions(
        self, survey: Survey, free: EdgeMask, macro: EdgeMask, switched: Floats
    ) -> list[tuple[Indices, Region]]:
        """`free` edges may switch, `macro` ones are meant to be so, `switched` says since when."""
        network, coordinator = self._network, self._coordinator
        if not np.array_equal(free, self._free):
            self._free, self._sections = free.copy(), place_boundaries(network, free)
            self._regions = [
                (np.array(edges), tuple(network.edge_ids[edge] for edge in edges))
                for edges in connected_regions(network, free)
            ]
        totals = self._totals()
        self._recent, self._earlier = MEMORY * self._recent + totals - self._earlier, totals
        recent, timing = _Totals(*self._recent.tolist()), coordinator.timing
        unit, macro_second, handover = self._timed(recent) if self._is_timed else self._assumed()
        count, flow, micro_second = survey.vehicles, survey.flow, unit / timing.sumo_step
        sections, length = self._sections, network.edges["length"]
        inside = sections.macro * (sections.stop - sections.start) / length
        boundaries = 1.0 * (sections.start > 0) + (sections.stop < length)
        handovers = flow * boundaries + self._departures * inside / max(recent.time, 1.0)
        self._departures *= MEMORY
        micro_cost, inside = count * micro_second, inside * (1 - USUAL_SHARE)
        macro_cost = (
            (1 - inside) * micro_cost + inside * count * macro_second + handovers * handover
        )
        others = PERSON * coordinator.api.person.getIDCount() + GHOST * len(
            coordinator.ghosts.by_id
        )
        macro_cost += others * unit * count / max(count.sum(), 1)

        def fixed_cost(edges: Indices) -> float:
            ruled = float(count[edges] @ self._has_rules[edges] / max(count[edges].sum(), 1))
            return float((MACRO_STEP + RULES_STEP * min(ruled / TOWN, 1)) * unit / timing.step)

        return [
            (
                edges,
                Region(
                    edges=names,
                    level="macro" if 2 * macro[edges].sum() > len(edges) else "micro",
                    time=coordinator.time,
                    dwell=coordinator.time - float(switched[edges].max()),
                    vehicles=int(count[edges].sum()),
                    length=float(length[edges].sum()),
                    micro_cost=float(micro_cost[edges].sum()),
                    macro_cost=float(macro_cost[edges].sum()) + fixed_cost(edges),
                ),
            )
            for edges, names in self._regions
        ]
