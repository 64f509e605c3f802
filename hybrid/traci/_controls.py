"""The domains whose commands the continuum must hear of, and two that hand-overs show in."""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from hybrid.micro.own_ids import OWN_ROUTE, OWN_TYPE
from hybrid.micro.protocol import REFUSALS, TEMPLATES, TraCIException, constants
from hybrid.scenario.demand.entries import Choice, NamedRoute
from hybrid.traci._domain import Domain
from hybrid.traci._session import Session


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
        self._coordinator.signals.touch(name)

    def setProgramLogic(self, name: str, logic: Any) -> None:
        sumo = self._sumo
        if isinstance(logic, TEMPLATES[self._name].Logic) and not isinstance(logic, sumo.Logic):
            parameters = logic.subParameter
            logic = sumo.Logic(logic.programID, logic.type, logic.currentPhaseIndex, logic.phases)
            logic.subParameter = parameters or {}
        sumo.setProgramLogic(name, logic)
        self._session.remember(self._name, "setProgramLogic", (name, logic))
        self._changed(name)
        if logic.type == constants.TRAFFICLIGHT_TYPE_ACTUATED:
            self._coordinator.signals.rebuild()  # it has new loops to feed
        elif logic.type != constants.TRAFFICLIGHT_TYPE_STATIC:  # it watches single vehicles
            index, lane_edge = self._network.lane_index, self._session.view.lane_edge
            lanes = [index[lane] for lane in sumo.getControlledLanes(name) if lane in index]
            self._session.detail.need([lane_edge[lane] for lane in lanes], math.inf)

    setCompleteRedYellowGreenDefinition = setProgramLogic


class Types(Commanded):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name)
        self._stale: set[str] = set()
        session.before_step.append(self._retype)

    def _changed(self, name: str) -> None:
        self._coordinator.registry.vtypes.forget(name)
        self._stale.add(name)

    def _forward(self, method: str, sumos: Callable[..., Any]) -> Callable[..., Any]:
        def copy(source: str, name: str) -> None:
            sumos(source, name)
            written = self._coordinator.scenario.vehicle_types  # holds what no getter tells
            if (definition := written.get(source.partition("@")[0])) is not None:
                written[name] = definition

        return copy if method == "copy" else super()._forward(method, sumos)

    def setScale(self, name: str, scale: float) -> None:
        self._sumo.setScale(name, scale)
        if self._coordinator.demand:
            self._session.run.messages.warn(
                "vehicletype.setScale acts only on the vehicles that SUMO reads: add --demand sumo"
            )

    def getIDList(self) -> tuple[str, ...]:
        return tuple(name for name in self._sumo.getIDList() if not name.startswith(OWN_TYPE))

    def getIDCount(self) -> int:
        return len(self.getIDList())

    def _retype(self) -> None:
        """Once per step, as a changed type is measured anew."""
        registry, traffic = self._coordinator.registry, self._coordinator.traffic
        for macro_vehicle in registry.by_id.values() if self._stale else ():
            if macro_vehicle.vtype.name in self._stale:
                macro_vehicle.vtype = registry.vtypes[macro_vehicle.vtype.name]
                traffic.set_vtype(macro_vehicle.slot, macro_vehicle.vtype.index)
        if self._stale and self._coordinator.demand:
            self._coordinator.demand.retype()
        self._stale.clear()


class Calibrators(Commanded):
    def _changed(self, name: str) -> None:
        edge = self._network.edge_index.get(self._sumo.getEdgeID(name))
        self._session.detail.need([] if edge is None else [edge], math.inf)


class Routes(Domain):
    """SUMO names the route inside a vehicle or flow !ID. It lacks those of the continuum's."""

    def _unread(self) -> dict[str, bytes | tuple[int, ...]]:
        """Of the vehicles and flows that we have read in its place."""
        demand = self._coordinator.demand
        ways = [(name, due.way) for name, due in self._session.upcoming.items()]
        ways += [(name, flow.entry[3]) for name, flow in demand.flows.items()] if demand else []
        return {f"!{name}": way for name, way in ways if not isinstance(way, Choice | NamedRoute)}

    def getIDList(self) -> tuple[str, ...]:
        sumos = (name for name in self._sumo.getIDList() if not name.startswith(OWN_ROUTE))
        return tuple(sorted({*sumos, *self._unread()}))

    def getIDCount(self) -> int:
        return len(self.getIDList())

    def getEdges(self, name: str) -> tuple[str, ...]:
        with suppress(*REFUSALS):
            return tuple(self._sumo.getEdges(name))
        if (demand := self._coordinator.demand) and (way := self._unread().get(name)):
            return tuple(demand.edges_of(way))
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
