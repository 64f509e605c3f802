"""A look at the traffic on every edge, whichever level it is on."""

from typing import NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.jit import Floats
from hybrid.macro.terms import CAR_SPACING

FLOWING = 0.6  # share of the limit from which a vehicle is in no queue at all
USUAL_DRIVER = 1.3, CAR_SPACING  # until the continuum has met any


class Survey(NamedTuple):
    """The arrays are by edge."""

    time: float
    total: float  # vehicles on the road, those inside junctions too, and those that wait to depart
    vehicles: Floats
    flow: Floats  # veh/s
    queued: Floats  # vehicles; a slow one counts in part
    backlog: Floats  # vehicles that wait to depart
    time_gap: float  # s, of the mean driver
    spacing: float  # m


class Surveyor:
    def __init__(self, coordinator: Coordinator) -> None:
        self._coordinator = coordinator
        self._pending: dict[str, int] = {}  # the edge on which each waits for SUMO to insert it

    def _backlogs(self) -> Floats:
        api, index = self._coordinator.api, self._coordinator.scenario.network.edge_index
        known = self._pending
        self._pending = {
            name: known[name] if name in known else index.get(api.vehicle.getRoute(name)[0], -1)
            for name in api.simulation.getPendingVehicles()
        }
        edges = np.array([edge for edge in self._pending.values() if edge >= 0], int)
        return self._coordinator.macro.backlogs() + np.bincount(edges, minlength=len(index))

    def look(self) -> Survey:
        coordinator = self._coordinator
        network, macro, vehicle = (
            coordinator.scenario.network,
            coordinator.macro,
            coordinator.api.vehicle,
        )
        edges, cars, names = network.edges, macro.locate(), vehicle.getIDList()
        roads = np.array([*map(network.edge_of, map(vehicle.getLaneID, names))], int)
        on = np.concatenate([network.lanes["edge"][cars.lane], roads[roads >= 0]])
        speeds = np.concatenate([cars.speed, np.array([*map(vehicle.getSpeed, names)])[roads >= 0]])

        def by_edge(weights: Floats | None) -> Floats:
            return np.bincount(on, weights, len(edges)).astype(float)

        backlog = self._backlogs()
        slowness = np.maximum(1 - speeds / (FLOWING * np.maximum(edges["speed"][on], 0.1)), 0)
        return Survey(
            coordinator.time,
            len(names) + len(cars.slot) + backlog.sum(),
            by_edge(None),
            by_edge(speeds) / np.maximum(edges["length"], edges["speed"] + 0.1),
            by_edge(slowness),
            backlog,
            *(macro.mean_driver(cars) if len(cars.slot) else USUAL_DRIVER),
        )
