"""Recognises a client's `rerouteTraveltime`, which it sends as four commands.

It reads the routing mode, sets another, reroutes, and sets the first again. Taken one by one,
these would turn the road micro and keep the vehicle in SUMO for the rest of its trip.
"""

from collections.abc import Sequence
from typing import Any

from hybrid.micro.protocol import constants as tc
from hybrid.traci._session import Session

MODE_OPTION = "device.rerouting.mode"
Step = tuple[str, tuple[Any, ...]]  # a method of the vehicle domain, and its arguments


class Rerouting:
    def __init__(self, session: Session) -> None:
        self._vehicles, self._macro = session.domains["vehicle"], session.record.registry.by_id
        scenario, self._call = session.run.scenario, session.call
        keys = {
            one.get("key") for vtype in scenario.elements("vType") for one in vtype.iter("param")
        }
        self._modes_are_default = not (
            MODE_OPTION in scenario.options or MODE_OPTION in keys | scenario.device_keys
        )
        self._expected: Step | None = None
        self._held_for: str | None = None  # the vehicle whose new mode is not set yet

    def call(self, method: str, arguments: Sequence[Any]) -> Any:
        """Any call of the vehicle domain."""
        if (method, tuple(arguments)) == self._expected:
            return self._go_on(method, arguments[0])
        self.interrupt()
        if method != "getRoutingMode":
            return self._call("vehicle", method, *arguments)
        (name,) = arguments
        is_known = self._modes_are_default and name in self._macro
        mode = tc.ROUTING_MODE_DEFAULT if is_known else self._call("vehicle", method, name)
        if mode == tc.ROUTING_MODE_DEFAULT:
            self._expected = "setRoutingMode", (name, tc.ROUTING_MODE_AGGREGATED_CUSTOM)
        return mode

    def _go_on(self, method: str, name: str) -> None:
        expected, self._expected, self._held_for = self._expected, None, None
        if method == "rerouteTraveltime":
            self._vehicles.rerouteTraveltime(name, True)
            self._expected = "setRoutingMode", (name, tc.ROUTING_MODE_DEFAULT)
            self._held_for = name
        elif expected == ("setRoutingMode", (name, tc.ROUTING_MODE_AGGREGATED_CUSTOM)):
            self._expected, self._held_for = ("rerouteTraveltime", (name, False)), name

    def interrupt(self) -> None:
        """Another command has come, so the client did mean to change the mode."""
        name, self._held_for, self._expected = self._held_for, None, None
        if name is not None:
            self._vehicles.setRoutingMode(name, tc.ROUTING_MODE_AGGREGATED_CUSTOM)
