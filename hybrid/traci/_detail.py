"""Turns the places micro at which a script needs single vehicles, for as long as it does."""

from collections.abc import Sequence

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.switching.claims import Claim
from hybrid.coupling.switching.switcher import Switcher
from hybrid.micro.protocol import TraCIException
from hybrid.record.vehicle_view import VehicleView

LEASE = 60.0  # s for which a place stays micro after the last call that needed it
LOOK_AHEAD = 100.0  # m


class Detail:
    def __init__(self, coordinator: Coordinator, switcher: Switcher, view: VehicleView) -> None:
        self._coordinator, self._switcher, self._view = coordinator, switcher, view
        self._network, self._vehicle = coordinator.scenario.network, coordinator.api.vehicle
        self._accompanied: dict[str, float] = {}  # vehicle -> until when
        self.speeds: dict[str, float] = {}  # that the script has set

    def forget(self, name: str) -> None:
        self._accompanied.pop(name, None)
        self.speeds.pop(name, None)

    def need(self, edges: Sequence[int], duration: float = LEASE) -> None:
        if self._switcher.interest.lease(Claim(edges, duration, "interest: script")):
            self._switcher.attend_to_interest()

    def fetch(self, name: str) -> None:
        """See that SUMO has this vehicle."""
        coordinator, network = self._coordinator, self._network
        if (macro_vehicle := coordinator.registry.by_id.get(name)) is None:
            return
        if seen := self._view.find(macro_vehicle):
            lane = seen.lane
        else:
            lane = coordinator.macro.depart_lane(macro_vehicle.slot)
        edge = self._view.lane_edge[lane]
        self.need([edge])
        if name in coordinator.registry.by_id:
            raise TraCIException(
                f"Vehicle '{name}' is coming back from the continuum, and SUMO has no gap for it"
                f" yet. Repeat the call after the next step, or put the edge"
                f" '{network.edge_ids[edge]}' in --focus."
            )

    def surround(self, name: str, ahead: float = LOOK_AHEAD) -> None:
        """See that SUMO has this vehicle and the others on its edge and on its next metres."""
        self.fetch(name)
        vehicle, network, edges = self._vehicle, self._network, []
        way = max(vehicle.getLanePosition(name), 0.0) + max(ahead, LOOK_AHEAD)
        for number, edge in enumerate(
            vehicle.getRoute(name)[max(vehicle.getRouteIndex(name), 0) :]
        ):
            if edge in network.edge_index:
                edges.append(network.edge_index[edge])
                is_behind = number == 0 and vehicle.getRoadID(name)[:1] == ":"
                way -= 0.0 if is_behind else network.edges["length"][edges[-1]]
            if way < 0:
                break
        self.need(edges)

    def keep_in_sumo(self, name: str) -> None:
        """What a script has set on a vehicle would be lost in the continuum."""
        self._coordinator.ghosts.requested.add(name)
        self._coordinator.routing.hand_back(name)

    def accompany(self, name: str, duration: float) -> None:
        """Keep the road around a vehicle micro while it carries out a command."""
        until = self._coordinator.time + duration
        self._accompanied[name] = max(self._accompanied.get(name, until), until)

    def update(self) -> None:
        """Call after each step."""
        time = self._coordinator.time
        self._accompanied = {name: end for name, end in self._accompanied.items() if end > time}
        if self._accompanied or self.speeds:
            # SUMO does not report the vehicles that it discards.
            known = set(self._vehicle.getLoadedIDList())
            for name in self._accompanied | self.speeds:
                if name in known:
                    self.surround(name, LOOK_AHEAD + 2 * max(self._vehicle.getSpeed(name), 0.0))
                else:
                    self.forget(name)
        for name, speed in self.speeds.items():  # the coupling resets those that it had slowed
            self._vehicle.setSpeed(name, speed)
