"""Finds single vehicles on either level, for scripts."""

from typing import NamedTuple

from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import MacroVehicle


class Sighting(NamedTuple):
    """A vehicle on the road that SUMO does not have."""

    macro_vehicle: MacroVehicle
    lane: int
    pos: float
    speed: float


class VehicleView:
    """Looks at an edge once, and again only when something may have moved on it."""

    def __init__(self, run: RunRecord) -> None:
        self._run, self._network = run, run.scenario.network
        self.lane_edge: list[int] = self._network.lanes["edge"].tolist()
        self._seen: dict[int, dict[str, Sighting]] = {}
        self._as_of: tuple[float, int, int] | None = None
        self._sections = run.sections

    def on_edge(self, edge: int) -> dict[str, Sighting]:
        """By id, the continuum's vehicles and those that it has yet to find room for in SUMO."""
        run, registry = self._run, self._run.registry
        state = run.time, registry.handovers, len(registry.by_id)
        if state != self._as_of or self._sections is not run.sections:
            self._seen, self._as_of, self._sections = {}, state, run.sections
        if edge not in self._seen:
            found = [
                Sighting(macro_vehicle, place.lane, place.pos, place.speed)
                for macro_vehicle, place in run.unplaced.values()
                if self.lane_edge[place.lane] == edge
            ]
            if run.sections.macro[edge]:
                cars = run.macro.locate(edge)
                columns = (a.tolist() for a in (cars.slot, cars.lane, cars.pos, cars.speed))
                rows = zip(*columns, strict=True)
                found += [Sighting(registry.by_slot[slot], *rest) for slot, *rest in rows]
            self._seen[edge] = {sighting.macro_vehicle.id: sighting for sighting in found}
        return self._seen[edge]

    def look_again(self) -> None:
        """After a change that moves nobody between the levels, such as a new speed limit."""
        self._seen = {}

    def on_lane(self, lane: int) -> list[Sighting]:
        return [one for one in self.on_edge(self.lane_edge[lane]).values() if one.lane == lane]

    def find(self, macro_vehicle: MacroVehicle) -> Sighting | None:
        """None while it waits to depart."""
        if last := self._run.macro.last_place(macro_vehicle.slot):
            lane = last[0]
        elif unplaced := self._run.unplaced.get(macro_vehicle.id):
            lane = unplaced[1].lane
        else:
            return None
        return self.on_edge(self.lane_edge[lane])[macro_vehicle.id]

    def _waits(self) -> list[bool]:
        return self._run.macro.are_waiting(list(self._run.registry.by_slot))

    def waiting(self) -> list[MacroVehicle]:
        """Those who are due, and for whom the continuum has had no room yet."""
        macro_vehicles = self._run.registry.by_slot.values()
        return [one for one, waits in zip(macro_vehicles, self._waits(), strict=True) if waits]

    def vehicle_ids(self) -> tuple[str, ...]:
        """Everyone on the road, sorted as SUMO sorts them."""
        macro_vehicles = self._run.registry.by_slot.values()
        macro = [
            one.id for one, waits in zip(macro_vehicles, self._waits(), strict=True) if not waits
        ]
        return tuple(sorted([*self._run.api.vehicle.getIDList(), *macro]))

    def lane_number(self, lane: int) -> int:
        """Counted from the right of its edge."""
        return lane - int(self._network.edges["first_lane"][self.lane_edge[lane]])

    def point(self, lane: int, pos: float) -> tuple[float, float, float]:
        edge = self.lane_edge[lane]
        pos = min(max(pos, 0.0), float(self._network.edges["length"][edge]))
        convert = self._run.api.simulation.convert3D
        x, y, z = convert(self._network.edge_ids[edge], pos, self.lane_number(lane))
        return x, y, z
