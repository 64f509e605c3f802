"""Turns the places micro at which a script needs single vehicles, for as long as it does."""

from collections.abc import Callable, Sequence
from typing import Any

from hybrid.micro.protocol import REFUSALS
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicle_view import VehicleView
from hybrid.run.run import Run

LEASE = 60.0  # s for which a place stays micro after the last call that needed it
LOOK_AHEAD = 100.0  # m
Call = Callable[[], Any]


def nothing() -> None:
    pass


class Detail:
    def __init__(self, run: Run, view: VehicleView) -> None:
        self._record: RunRecord = run.coordinator
        self._door, self._switcher, self._view = run.door, run.switcher, view
        self._network, self._vehicle = run.scenario.network, run.coordinator.api.vehicle
        self._macro, self._messages = run.coordinator.registry.by_id, run.messages
        self._accompanied: dict[str, float] = {}  # vehicle -> until when
        self.speeds: dict[str, float] = {}  # that the script has set
        # By vehicle, the commands that wait for SUMO to have a gap for it, each with its sequel.
        self.owed: dict[str, list[tuple[Call, Call]]] = {}
        # Those whom moveToXY has yet to put on any lane. SUMO crashes if asked for their road.
        self.adrift: set[str] = set()

    def forget(self, name: str) -> None:
        self.adrift.discard(name)
        for book in (self._accompanied, self.speeds, self.owed):
            book.pop(name, None)

    def need(self, edges: Sequence[int], duration: float = LEASE) -> None:
        if self._switcher.interest.lease(edges, duration, "interest: script"):
            self._switcher.attend_to_interest()
            self._view.look_again()

    def fetch(self, name: str) -> bool:
        """Turn this vehicle's edge micro. False if SUMO has no gap for it yet."""
        if macro_vehicle := self._macro.get(name):
            seen = self._view.find(macro_vehicle)
            lane = seen.lane if seen else self._record.macro.depart_lane(macro_vehicle.slot)
            self.need([self._network.lane_edges[lane]])
        if name in self._macro:
            return False
        for call, sequel in self.owed.pop(name, ()):
            try:
                call()
                sequel()
            except REFUSALS as error:
                self._messages.warn(f"a command had to wait for a gap, and then failed: {error}")
        return True

    def ask(self, name: str, call: Call) -> Any:
        """What `call` gives while SUMO has the vehicle, if only for a visit."""
        if self.fetch(name):
            return call()
        place = self._view.find(self._macro[name])
        assert place  # one that waited to depart is now on SUMO's list
        with self._door.visiting(self._macro[name], place):
            for earlier, _ in self.owed.get(name, ()):
                earlier()
            return call()

    def command(self, name: str, call: Call, sequel: Call = nothing) -> Any:
        """SUMO checks `call` at once. It lasts, and `sequel` follows, once SUMO has a gap."""
        answer = self.ask(name, call)
        if name in self._macro:
            self.owed.setdefault(name, []).append((call, sequel))
        else:
            sequel()
        return answer

    def force(self, name: str) -> None:
        """SUMO gets the vehicle even without a gap, as the script is about to move it."""
        if not self.fetch(name):
            self._door.force_into_sumo(name)
            self._view.look_again()
            self.fetch(name)

    def surround(self, name: str, ahead: float = LOOK_AHEAD) -> None:
        """Turn this vehicle's edge micro, and its next metres once SUMO has it."""
        if not self.fetch(name):
            return
        vehicle, network, edges = self._vehicle, self._network, []
        way = max(vehicle.getLanePosition(name), 0.0) + max(ahead, LOOK_AHEAD)
        for number, edge in enumerate(
            vehicle.getRoute(name)[max(vehicle.getRouteIndex(name), 0) :]
        ):
            if edge in network.edge_index:
                edges.append(network.edge_index[edge])
                is_behind = number == 0 and vehicle.getLaneID(name)[:1] == ":"
                way -= 0.0 if is_behind else network.edges["length"][edges[-1]]
            if way < 0:
                break
        self.need(edges)

    def accompany(self, name: str, duration: float) -> None:
        """Keep the road around a vehicle micro while it carries out a command."""
        until = self._record.time + duration
        self._accompanied[name] = max(self._accompanied.get(name, until), until)

    def update(self) -> None:
        """Call after each step."""
        if self.adrift:
            self.adrift.intersection_update(self._vehicle.getLoadedIDList())
            self.adrift = {name for name in self.adrift if not self._vehicle.getLaneID(name)}
        for name in list(self.owed):
            self.fetch(name)
        time = self._record.time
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
