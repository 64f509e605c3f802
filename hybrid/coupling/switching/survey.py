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
    total: float  # vehicles on the road, those inside junctions too
    vehicles: Floats
    flow: Floats  # veh/s
    queued: Floats  # vehicles; a slow one counts in part
    backlog: Floats  # vehicles that wait to depart
    let_out: Floats  # from its macro section, since the run began
    time_gap: float  # s, of the mean driver
    spacing: float  # m


def take_survey(coordinator: Coordinator, entries_in_sumo: list[int]) -> Survey:
    """SUMO is asked for the backlog only on `entries_in_sumo`, as that is slow."""
    network, macro, api = coordinator.scenario.network, coordinator.macro, coordinator.api
    edges, vehicle, cars = network.edges, api.vehicle, macro.locate()
    names = vehicle.getIDList()
    roads = np.array([network.edge_index.get(vehicle.getRoadID(name), -1) for name in names], int)
    on = np.concatenate([network.lanes["edge"][cars.lane], roads[roads >= 0]])
    speeds = np.concatenate([cars.speed, np.array([*map(vehicle.getSpeed, names)])[roads >= 0]])

    def by_edge(weights: Floats | None) -> Floats:
        return np.bincount(on, weights, len(edges)).astype(float)

    backlog = macro.backlogs()
    for edge in entries_in_sumo:
        backlog[edge] += len(api.edge.getPendingVehicles(network.edge_ids[edge]))
    slowness = np.maximum(1 - speeds / (FLOWING * np.maximum(edges["speed"][on], 0.1)), 0)
    return Survey(
        coordinator.time,
        len(names) + len(cars.slot),
        by_edge(None),
        by_edge(speeds) / np.maximum(edges["length"], edges["speed"] + 0.1),
        by_edge(slowness),
        backlog,
        macro.let_out(),
        *(macro.mean_driver(cars) if len(cars.slot) else USUAL_DRIVER),
    )
