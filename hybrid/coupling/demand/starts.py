"""Where and how fast a vehicle would start on an empty macro edge, as SUMO works it out."""

import math
from random import Random
from typing import NamedTuple

from hybrid.coupling.demand.run_out import RunOut
from hybrid.coupling.handover.aggregation import rule_codes
from hybrid.coupling.handover.ghosts import Ghosts
from hybrid.coupling.handover.registry import Registry
from hybrid.macro import terms
from hybrid.macro.terms import DepartureRules, Edges
from hybrid.record.vehicles import MacroVehicle, VehicleType
from hybrid.scenario.net import CLASS_BITS
from hybrid.scenario.regions import Sections
from hybrid.scenario.scenario import TripRules

BASE_GAP = 0.1  # m between a vehicle and the end of the lane at which it departs
MOST_KNOWN = 50_000  # starts to remember


class _Start(NamedTuple):
    rules: DepartureRules
    lane: int
    pos: float  # negative if it is drawn
    length: float  # of the edge
    speed: float  # negative unless it is given as a number
    lanes: frozenset[int]  # that it may get; none if it takes the best for its route
    is_uneven: bool  # the best lane's limit depends on the route
    own_limit: float  # of the vehicle's class, or 0


# The first arguments of `MacroTraffic.await_departure`, after the slot.
Start = tuple[DepartureRules, int, float, float]


class Starts:
    """Wherever more than the rules decide, it leaves the departure to SUMO."""

    def __init__(self, registry: Registry, ghosts: Ghosts, random: Random) -> None:
        api, scenario, traffic = registry.api, registry.scenario, registry.traffic
        self._api = api
        self._network, self._roads, self._ghosts = scenario.network, traffic.roads, ghosts
        self._limits, self._random = traffic.view.limits(), random
        self._known: dict[tuple[TripRules, int, int], _Start | None] = {}
        self._sections: Sections | None = None
        self._run_out, lanes = RunOut(scenario, traffic), scenario.network.lanes
        self._permissions: list[int] = lanes["permissions"].tolist()
        self._posted: list[float] = lanes["speed"].tolist()
        self._class_limits = scenario.class_limits()

    def of(
        self, macro_vehicle: MacroVehicle, route: Edges, desired_speed: float, sees_lights: bool
    ) -> Start | None:
        """Its speed is NOT_YET if it must be asked for again when the lights can be seen."""
        if self._sections is not self._roads.sections or len(self._known) > MOST_KNOWN:
            self._known, self._sections = {}, self._roads.sections
        rules, vtype, edge = macro_vehicle.rules, macro_vehicle.vtype, int(route[0])
        try:
            start = self._known[rules, edge, vtype.index]
        except KeyError:
            start = self._known[rules, edge, vtype.index] = self._work_out(rules, edge, vtype)
        if start is None or macro_vehicle.id in self._ghosts.requested:
            return None
        codes, lane, pos, length, speed, lanes, is_uneven, own_limit = start
        if pos < 0:
            pos = self._random.uniform(0, length)
        if is_uneven:
            lane = self._run_out.first_lane_on(route, lane)
        limit = self._limits.item(lane)
        if own_limit and limit != self._posted[lane]:  # a speed sign lowers it too
            own_limit = min(own_limit, limit)
        top = min(
            min(own_limit or limit, desired_speed) * macro_vehicle.speed_factor, vtype.max_speed
        )
        if speed < 0:
            rule, speed = rules.depart_speed, top
            if rule == "random":
                speed = self._random.uniform(0, top)
            elif rule == "avg":
                speed = min(top, limit)
                if self._sections.stop[edge] < length:  # those in the apron count too
                    speed = min(
                        top, self._api.lane.getLastStepMeanSpeed(self._network.lane_ids[lane])
                    )
            elif rule == "speedLimit":
                speed = limit
        if speed > top:
            return None
        way = math.inf if rules.depart_pos == "last" else length - pos
        if way < self._run_out.braking_distance(speed, vtype.decel):
            safe = self._run_out.speed(macro_vehicle, route, lanes, way, speed, sees_lights)
            if safe is None or (0 <= safe < speed and codes[2] == terms.SPEED_GIVEN):
                return None
            speed = safe
        return codes, lane, pos, speed

    def _work_out(self, rules: TripRules, edge: int, vtype: VehicleType) -> _Start | None:
        sections, codes = self._roads.sections, rule_codes(rules)
        if not sections.macro[edge] or self._ghosts.reason_of_type(vtype):
            return None
        lanes, permissions = self._network.lanes_of(edge), self._permissions
        allowed = [lane for lane in lanes if permissions[lane] & CLASS_BITS[vtype.vehicle_class]]
        if not allowed:  # a script has changed its class
            return None
        lane = lanes[int(rules.depart_lane)] if rules.depart_lane.isdigit() else allowed[0]
        speed = -1.0 if rules.depart_speed[0].isalpha() else float(rules.depart_speed)
        is_uneven = codes[0] == terms.LANE_BEST and len({self._posted[k] for k in allowed}) > 1
        length = float(self._network.edges["length"][edge])
        pos = min(vtype.length + BASE_GAP, length)
        if rules.depart_pos == "last":
            pos = max(length - BASE_GAP, 0.0)
        elif rules.depart_pos == "free":
            pos = 0.0
        elif rules.depart_pos.startswith("random"):
            pos = -1.0
        elif not rules.depart_pos[:1].isalpha() and rules.depart_pos:
            pos = float(rules.depart_pos)
            pos += length * (pos < 0)
        first, last = (0.0, length) if codes[1] != terms.POS_GIVEN else (pos, pos)
        stop = math.inf if rules.depart_pos == "last" else sections.stop[edge]
        if first < sections.start[edge] or last > stop:
            return None
        own_limit = self._class_limits.get(vtype.vehicle_class, {}).get(edge, 0.0)
        possible = {terms.LANE_GIVEN: [lane], terms.LANE_BEST: []}.get(codes[0], allowed)
        return _Start(codes, lane, pos, length, speed, frozenset(possible), is_uneven, own_limit)
