"""From SUMO into the continuum: over a boundary, at departure, or from wherever a vehicle is."""

import math
from collections.abc import Iterable
from functools import lru_cache
from operator import itemgetter

import numpy as np

from hybrid.coupling.handover.ghosts import Ghosts
from hybrid.coupling.handover.registry import Registry
from hybrid.macro import terms
from hybrid.macro.terms import FULL
from hybrid.record.vehicles import Place
from hybrid.scenario.scenario import TripRules

LANE_RULES = {
    "random": terms.LANE_RANDOM,
    "free": terms.LANE_FREE,
    "allowed": terms.LANE_FREE,
    "best": terms.LANE_BEST,
    "best_prob": terms.LANE_BEST,
}
POS_RULES = {
    "last": terms.POS_LAST,
    "random": terms.POS_ANYWHERE,
    "random_free": terms.POS_ANYWHERE,
    "free": terms.POS_ANYWHERE,
}
SPEED_RULES = {
    "max": terms.SPEED_SAFE,
    "random": terms.SPEED_SAFE,
    "avg": terms.SPEED_OF_LANE,
    "last": terms.SPEED_OF_LANE,
}
BRAKING = 2.5  # m/s², with which a vehicle is eased into a macro queue
FASTEST = 1.6  # s at the limit that a vehicle may cover between two looks

MacroLanes = dict[str, tuple[int, float, float, str]]  # lane id -> index, start, stop, edge id


@lru_cache(maxsize=1024)
def rule_codes(rules: TripRules) -> tuple[int, int, int]:
    return (
        int(LANE_RULES.get(rules.depart_lane, terms.LANE_GIVEN)),
        int(POS_RULES.get(rules.depart_pos, terms.POS_GIVEN)),
        int(SPEED_RULES.get(rules.depart_speed, terms.SPEED_GIVEN)),
    )


class Aggregation:
    def __init__(self, registry: Registry, ghosts: Ghosts) -> None:
        scenario = registry.scenario
        self._api, self._scenario, self._traffic = registry.api, scenario, registry.traffic
        self._registry, self._ghosts = registry, ghosts
        self._macro_lanes: MacroLanes = {}
        self._boundaries: list[tuple[str, int, float, float]] = []
        self._beyond: list[str] = []  # lanes after a section that a fast driver may jump
        self._slowed: set[str] = set()
        self._inserts_harshly = scenario.options.flag("emergency-insert")
        self.unchecked: set[int] = set()  # macro edges that have just had such an insertion
        index = scenario.network.edge_index
        # The edges on which vehicles depart that stay in SUMO.
        self.ghost_entries = {index[name] for name in scenario.entries.edges if name in index}
        # Just handed over, and possibly a few metres short of the exit.
        self.released: dict[str, int] = {}  # vehicle -> edge
        self.stragglers: dict[str, None] = {}  # a set that keeps its order

    def set_macro_lanes(self, lanes: MacroLanes) -> None:
        self._macro_lanes = lanes
        self._boundaries = [(name, *rest[:3]) for name, rest in lanes.items() if rest[1] > 0]
        self._boundaries.sort(key=itemgetter(1))
        network, limits = self._scenario.network, self._traffic.view.limits()
        links, lane_ids = network.connections, network.lane_ids
        short = [
            lane
            for _, lane, start, stop in self._boundaries
            if stop - start < FASTEST * limits[lane]
        ]
        onward = links["to_lane"][np.isin(links["from_lane"], short)]
        self._beyond = sorted({lane_ids[lane] for lane in onward} & lanes.keys())

    def forget(self, name: str) -> None:
        """The vehicle is no longer in SUMO."""
        self._slowed.discard(name)
        self.released.pop(name, None)
        self.stragglers.pop(name, None)

    def is_leaving(self, name: str, edge: int) -> bool:
        return self.released.get(name) == edge and self._api.vehicle.getRouteIndex(name) == 0

    def can_take(self, name: str, lane: int) -> bool:
        """Of one that SUMO has on a macro section. If it must stay there, it gets a ghost."""
        edge = self._scenario.network.lane_edges[lane]
        if name in self._ghosts.by_id or self.is_leaving(name, edge):
            return False
        if is_needed := self._ghosts.is_needed(name):
            self._ghosts.add(name)
        return not is_needed

    def takeable_on(self, lane_id: str, time: float) -> list[tuple[Place, str]]:
        """Those within the lane's macro section, from front to back."""
        if not (names := self._api.lane.getLastStepVehicleIDs(lane_id)):
            return []
        vehicle, (lane, start, stop, _) = self._api.vehicle, self._macro_lanes[lane_id]
        for name in names:  # the boundary that it was released at has gone
            self.released.pop(name, None)
        return [
            (Place(time, lane, pos, vehicle.getSpeed(name)), name)
            for name in reversed(names)
            if start <= (pos := vehicle.getLanePosition(name)) <= stop and self.can_take(name, lane)
        ]

    def await_those_in_junctions(self) -> None:
        """Call when junctions may have turned macro under them."""
        names, lane_of = self._api.vehicle.getIDList(), self._api.vehicle.getLaneID
        self.stragglers |= {name: None for name in names if lane_of(name)[:1] == ":"}

    def take_departures(self, departed: Iterable[str], time: float) -> list[str]:
        """SUMO found these lanes empty. The continuum decides when there really is room.

        Returns those that stay in SUMO.
        """
        return [name for name in departed if not self._take_departure(name, time)]

    def _take_departure(self, name: str, time: float) -> bool:
        vehicle = self._api.vehicle
        section = self._macro_lanes.get(vehicle.getLaneID(name))
        if section is None:
            return False
        lane, start, stop, _ = section
        pos, rules = vehicle.getLanePosition(name), self._scenario.rules_of(name)
        if pos < start or (pos > stop and rules.depart_pos != "last"):
            return False
        edge = self._scenario.network.lane_edges[lane]
        if self._inserts_harshly or rules.insertion_checks != "all":
            self.unchecked.add(edge)
            self._ghosts.add(name)
        if not self.can_take(name, lane):
            self.ghost_entries.add(edge)
            return False
        speed, due = vehicle.getSpeed(name), time - vehicle.getDepartDelay(name)
        if rules.depart_pos == "last" and rules.depart_speed == "max":
            speed = vehicle.getAllowedSpeed(name)
        macro_vehicle = self._registry.take(name, Place(time, lane, pos, speed), due)
        codes = rule_codes(rules)
        self._traffic.await_departure(macro_vehicle.slot, codes, lane, pos, speed, time, due)
        return True

    def take(self, name: str, place: Place, how: int) -> None:
        self.forget(name)
        macro_vehicle = self._registry.take(name, place)
        self._traffic.place(macro_vehicle.slot, place.lane, place.pos, place.speed, how)

    def take_arrivals(self, time: float) -> None:
        """Take who has crossed a boundary, and slow the next vehicle to the continuum's pace."""
        vehicle, on_lane = self._api.vehicle, self._api.lane.getLastStepVehicleIDs
        slowed_before, self._slowed = self._slowed, set()
        for lane_id, lane, start, stop in self._boundaries:
            for name in reversed(on_lane(lane_id)):
                pos = vehicle.getLanePosition(name)
                if pos > stop or name in self._ghosts.by_id:
                    continue
                speed = self._traffic.entry_speed(lane)
                if pos >= start - 1.0:
                    if not self.can_take(name, lane):
                        continue
                    own_speed = vehicle.getSpeed(name)
                    if speed != FULL or pos + own_speed + 5.0 > stop:
                        slowed_before.discard(name)
                        self.take(name, Place(time, lane, pos, own_speed), terms.ARRIVING)
                        continue
                if speed < terms.NEVER:
                    eased = math.sqrt(max(speed, 0.0) ** 2 + 2 * BRAKING * max(start - 2 - pos, 0))
                    if pos < start - 1.0:
                        eased = max(eased, min(start - pos, 3.0))
                    if eased < vehicle.getAllowedSpeed(name):
                        vehicle.setSpeed(name, eased)
                        self._slowed.add(name)
                break
        for name in slowed_before - self._slowed:
            vehicle.setSpeed(name, -1)
        for lane_id in self._beyond:
            if names := on_lane(lane_id):
                self.take_strays(reversed(names), time)

    def take_stragglers(self, time: float) -> None:
        """Take those who teleported onto a macro road, or were inside a junction that switched."""
        self.take_strays(filter(self.stragglers.__contains__, list(self.stragglers)), time)
        lane_of = self._api.vehicle.getLaneID
        self.stragglers = {name: None for name in self.stragglers if lane_of(name)[:1] == ":"}

    def take_strays(self, names: Iterable[str], time: float) -> None:
        """Take those of these vehicles that are on a macro section."""
        vehicle = self._api.vehicle
        for name in names:
            if (section := self._macro_lanes.get(vehicle.getLaneID(name))) is None:
                continue
            (lane, start, stop, _), pos = section, vehicle.getLanePosition(name)
            # `take_arrivals` looks after a lane with a boundary.
            if start == 0 <= pos <= stop and self.can_take(name, lane):
                self.take(name, Place(time, lane, pos, vehicle.getSpeed(name)), terms.IN_BETWEEN)
