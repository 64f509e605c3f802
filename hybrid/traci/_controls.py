"""The domains whose commands the continuum must hear of, and two that hand-overs show in."""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from hybrid.micro.own_ids import OWN_ROUTE, OWN_TYPE
from hybrid.micro.protocol import REFUSALS, TEMPLATES, TraCIException, constants
from hybrid.traci._domain import Domain


class Commanded(Domain):
    """Calls `_changed` after each setter."""

    def _changed(self, name: str) -> None:
        raise NotImplementedError

    def _forward(self, method: str, sumos: Callable[..., Any]) -> Callable[..., Any]:
        def command(name: str, *arguments: Any) -> None:
            sumos(name, *arguments)
            self._changed(name)

        return command if method.startswith("set") else sumos


class TrafficLights(Commanded):
    def _changed(self, name: str) -> None:
        self._door.signal_changed(name)

    def setProgramLogic(self, name: str, logic: Any) -> None:
        sumo = self._sumo
        if isinstance(logic, TEMPLATES[self._name].Logic) and not isinstance(logic, sumo.Logic):
            parameters = logic.subParameter
            logic = sumo.Logic(logic.programID, logic.type, logic.currentPhaseIndex, logic.phases)
            logic.subParameter = parameters or {}
        sumo.setProgramLogic(name, logic)
        self._session.remember(self._name, "setProgramLogic", (name, logic))
        has_loops = logic.type == constants.TRAFFICLIGHT_TYPE_ACTUATED
        self._door.signal_changed(name, has_loops)
        if (
            not has_loops and logic.type != constants.TRAFFICLIGHT_TYPE_STATIC
        ):  # it watches vehicles
            index, lane_edge = self._network.lane_index, self._network.lane_edges
            lanes = [index[lane] for lane in sumo.getControlledLanes(name) if lane in index]
            self._session.detail.need([lane_edge[lane] for lane in lanes], math.inf)

    setCompleteRedYellowGreenDefinition = setProgramLogic


class Types(Commanded):
    def _changed(self, name: str) -> None:
        self._door.type_changed(name)

    def _forward(self, method: str, sumos: Callable[..., Any]) -> Callable[..., Any]:
        def copy(source: str, name: str) -> None:
            sumos(source, name)
            written = self._record.scenario.vehicle_types  # holds what no getter tells
            if (definition := written.get(source.partition("@")[0])) is not None:
                written[name] = definition

        return copy if method == "copy" else super()._forward(method, sumos)

    def setScale(self, name: str, scale: float) -> None:
        self._sumo.setScale(name, scale)
        if self._door.reads_demand:
            self._session.run.messages.warn(
                "vehicletype.setScale acts only on the vehicles that SUMO reads: add --demand sumo"
            )

    def getIDList(self) -> tuple[str, ...]:
        return tuple(name for name in self._sumo.getIDList() if not name.startswith(OWN_TYPE))

    def getIDCount(self) -> int:
        return len(self.getIDList())


class Calibrators(Commanded):
    def _changed(self, name: str) -> None:
        edge = self._network.edge_index.get(self._sumo.getEdgeID(name))
        self._session.detail.need([] if edge is None else [edge], math.inf)


class Routes(Domain):
    """SUMO names the route inside a vehicle or flow !ID. It lacks those of the continuum's."""

    def getIDList(self) -> tuple[str, ...]:
        sumos = (name for name in self._sumo.getIDList() if not name.startswith(OWN_ROUTE))
        return tuple(sorted({*sumos, *self._door.unread_routes()}))

    def getIDCount(self) -> int:
        return len(self.getIDList())

    def getEdges(self, name: str) -> tuple[str, ...]:
        with suppress(*REFUSALS):
            return tuple(self._sumo.getEdges(name))
        if edges_of := self._door.unread_routes().get(name):
            return tuple(edges_of())
        for vehicle, journey in self._session.journeys.by_id.items():
            if journey.route_id == name:
                return tuple(self._session.domains["vehicle"].getRoute(vehicle))
        return tuple(self._sumo.getEdges(name))

    def provide(self, name: str) -> None:
        """See that SUMO has this route, if anyone has."""
        if name[:1] == "!" and name not in self._sumo.getIDList():
            with suppress(*REFUSALS):
                self._sumo.add(name, self.getEdges(name))


class MeanData(Domain):
    def _forward(self, method: str, sumos: Callable[..., Any]) -> Callable[..., Any]:
        def read(*arguments: Any) -> Any:
            if self._session.has_been_hybrid:
                raise TraCIException(
                    "Mean data is completed for macro edges only in its file: read that after the"
                    " run, or use the edge and lane getters."
                )
            return sumos(*arguments)

        return read if method.startswith("getAttributeValue") else sumos
