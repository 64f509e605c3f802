"""Times both levels as the run goes, and prices each region on either."""

from typing import NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.switching.decide import Region
from hybrid.jit import Floats
from hybrid.scenario.regions import connected_regions, place_boundaries
from hybrid.scenario.selection import EdgeMask

# Until they have been timed, in units of one vehicle's step in SUMO. They are typical ratios.
MACRO_SECOND = 0.05  # one vehicle's second in the continuum
HANDOVER = 25.0
MACRO_STEP = 20.0  # one step of a continuum however empty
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
    def __init__(self, coordinator: Coordinator) -> None:
        self._coordinator, self._network = coordinator, coordinator.scenario.network
        self._earlier = self._totals()
        self._recent = np.zeros(len(self._earlier))
        self._departures = np.zeros(len(self._network.edges))  # by edge, weighted like `_recent`
        self._micro_second = 0.0
        self._free = np.zeros(0, bool)
        self._regions: list[list[int]] = []

    def _totals(self) -> Floats:
        coordinator = self._coordinator
        wall, counting = coordinator.wall, coordinator.counting
        walls = wall.micro, wall.macro, wall.coupling
        seconds = counting.micro_seconds, counting.macro_seconds
        return np.array(_Totals(coordinator.time, *walls, *seconds, coordinator.registry.handovers))

    def overlook(self, seconds: float) -> None:
        """A switch took this long. It happens once, so it says nothing about running costs."""
        self._earlier[_Totals._fields.index("coupling_wall")] += seconds

    def count_departures(self) -> None:
        """Each departure in a macro region is a hand-over too."""
        coordinator = self._coordinator
        for name in coordinator.departed:
            if macro_vehicle := coordinator.registry.by_id.get(name):
                edge = self._network.edge_index.get(macro_vehicle.route[macro_vehicle.first_leg])
            elif name not in coordinator.arrived:
                edge = self._network.edge_index.get(coordinator.api.vehicle.getRoadID(name))
            else:
                continue
            if edge is not None:
                self._departures[edge] += 1

    def _traffic(self) -> tuple[Floats, Floats]:
        """By edge, the vehicles and their flow in veh/s."""
        coordinator, edges = self._coordinator, self._network.edges
        count, vehicle = coordinator.macro.edge_counts(), coordinator.api.vehicle
        pace = 0.5 * count * edges["speed"]  # a rough speed will do for the few boundary edges
        for name in vehicle.getIDList():
            if (edge := self._network.edge_index.get(vehicle.getRoadID(name))) is not None:
                count[edge] += name not in coordinator.ghosts.by_id
                pace[edge] += vehicle.getSpeed(name)
        return np.asarray(count, np.float64), pace / np.maximum(edges["length"], edges["speed"])

    def regions(self, free: EdgeMask, macro: EdgeMask, switched: Floats) -> list[Region]:
        """`free` edges may switch, `macro` ones are meant to be so, `switched` says since when."""
        network, coordinator = self._network, self._coordinator
        if not np.array_equal(free, self._free):
            self._free, self._regions = free.copy(), connected_regions(network, free)
            self._sections = place_boundaries(network, free)
        totals = self._totals()
        self._recent, self._earlier = MEMORY * self._recent + totals - self._earlier, totals
        recent, timing = _Totals(*self._recent.tolist()), coordinator.timing
        micro_second = recent.micro_wall / max(recent.micro_seconds, 1.0)
        if recent.micro_seconds > recent.macro_seconds or not self._micro_second:
            # With most traffic macro, SUMO's time is mainly loading, which no switch changes.
            self._micro_second = micro_second
        micro_second = self._micro_second
        unit = micro_second * timing.sumo_step
        macro_second = recent.macro_wall + PRIOR_SECONDS * MACRO_SECOND * unit
        macro_second /= recent.macro_seconds + PRIOR_SECONDS
        handover = recent.coupling_wall * (recent.handovers > 0) + PRIOR_HANDOVERS * HANDOVER * unit
        handover /= recent.handovers + PRIOR_HANDOVERS

        count, flow = self._traffic()
        sections, length = self._sections, network.edges["length"]
        inside = sections.macro * (sections.stop - sections.start) / length
        boundaries = 1.0 * (sections.start > 0) + (sections.stop < length)
        handovers = flow * boundaries + self._departures * inside / max(recent.time, 1.0)
        self._departures *= MEMORY
        micro_cost = count * micro_second
        macro_cost = (
            (1 - inside) * micro_cost + inside * count * macro_second + handovers * handover
        )
        return [
            Region(
                edges=tuple(network.edge_ids[edge] for edge in edges),
                level="macro" if 2 * macro[edges].sum() > len(edges) else "micro",
                time=coordinator.time,
                dwell=coordinator.time - float(switched[edges].max()),
                vehicles=int(count[edges].sum()),
                length=float(length[edges].sum()),
                micro_cost=float(micro_cost[edges].sum()),
                macro_cost=float(macro_cost[edges].sum()) + MACRO_STEP * unit / timing.step,
            )
            for edges in self._regions
        ]
