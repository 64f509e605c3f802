"""Tells SUMO's drivers how full the macro lanes ahead of them are.

They change lanes the earlier, the more of the way ahead other vehicles take up. TraCI cannot set
that sum. But a lane adds a vehicle's length and gap when it comes, and subtracts them when it goes.
So a filler whose gap changes in between leaves the difference behind. SUMO forgets it once one of
its own vehicles has left the lane empty.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hybrid.coupling.escorts import STATEFUL_DEVICES, Escorts
from hybrid.coupling.events import Observer, Place
from hybrid.coupling.roster import Roster, Traveller
from hybrid.macro.continuum import Continuum
from hybrid.macro.traffic.best_lanes import MOST_EDGES
from hybrid.micro.sumo import REMOVE_VAPORIZED
from hybrid.network.net import Network
from hybrid.network.regions import Sections

FILLER = "sumo-hybrid#filler"  # the vehicle and its type, which a saved state must be able to hold
SAMPLE_EVERY = 7.0  # s; prime, so that it does not beat with signal cycles
NEW_WEIGHT = 0.15  # of a sample in the running mean
LEAST_METRES, LEAST_SHARE = 20.0, 0.2  # the smallest change worth telling


class Occupation(Observer):
    def __init__(
        self, api: Any, network: Network, continuum: Continuum, roster: Roster, escorts: Escorts
    ) -> None:
        self._api, self._network = api, network
        self._continuum, self._roster, self._escorts = continuum, roster, escorts
        self._told, self._mean = np.zeros((2, len(network.lanes)))  # m, by lane
        self._in_view = np.zeros(len(network.lanes), bool)
        self._forgotten: set[int] = set()  # or soon to be
        self._next_sample = -np.inf
        self._has_type = False

    def set_sections(self, sections: Sections, now: float) -> None:
        """Find the wholly macro lanes that SUMO's drivers can look ahead to."""
        lane_edge, links = self._network.lanes["edge"], self._continuum.world.links
        origins, goals = lane_edge[links["from_lane"]], links["to_edge"]
        has_exit = sections.stop < self._network.edges["length"]
        ahead = (self._network.edges["is_road"] & ~sections.macro) | has_exit
        for _ in range(MOST_EDGES + 1):
            ahead[goals[ahead[origins]]] = True
        # A lane with an apron keeps forgetting, and a trigger would act on the filler. So the lanes
        # after them carry their vehicles too.
        is_unfit = sections.macro & ((sections.start > 0) | self._continuum.world.edges["watched"])
        self._in_view = (ahead & sections.macro & ~is_unfit & ~has_exit)[lane_edge]
        carried = links[is_unfit[origins]]
        self._carried, self._carriers = carried["from_lane"], carried["to_lane"]
        self._next_sample = -np.inf if self._in_view.any() else np.inf
        self._mean *= self._in_view
        self._tell(~self._in_view & (self._told > 0), now)

    def taken(self, traveller: Traveller, place: Place) -> None:
        if traveller.due is None and self._told.item(place.lane):
            self._forgotten.add(place.lane)

    def update(self, now: float) -> None:
        if now < self._next_sample:
            return
        self._next_sample = now + SAMPLE_EVERY
        loads = self._continuum.lane_loads()
        carried = np.zeros(len(loads))
        np.maximum.at(carried, self._carriers, loads[self._carried])
        self._mean += NEW_WEIGHT * ((loads + carried) * self._in_view - self._mean)
        noticeable = np.maximum(LEAST_METRES, LEAST_SHARE * self._mean)
        self._tell(abs(self._mean - self._told) > noticeable, now)

    def _tell(self, due: NDArray[np.bool_], now: float) -> None:
        self._forgotten.update(lane for lane in self._escorts.lanes_left if self._told[lane])
        self._escorts.lanes_left.clear()
        due[list(self._forgotten)] = False
        count_on, lane_ids = self._api.lane.getLastStepVehicleNumber, self._network.lane_ids
        emptied = [lane for lane in self._forgotten if not count_on(lane_ids[lane])]
        self._told[emptied] = 0.0
        self._forgotten.difference_update(emptied)
        for lane in np.flatnonzero(due).tolist():
            self._fill(lane, float(self._mean[lane] - self._told[lane]))
            for observer in self._roster.observers:
                observer.filled(lane, now)
        self._told[due] = self._mean[due]

    def _add_type(self) -> None:
        # To copy the default type would bar a later route file from redefining it.
        types = self._api.vehicletype
        known = set(types.getIDList())
        in_use = (kind.name for kind in self._roster.kinds.by_index if kind.name in known)
        types.copy(next(in_use, "DEFAULT_VEHTYPE"), FILLER)
        types.setVehicleClass(FILLER, "ignoring")
        types.setLength(FILLER, 0.001)
        for device in ("tripinfo", "vehroute", "fcd", "rerouting", *STATEFUL_DEVICES):
            types.setParameter(FILLER, f"has.{device}.device", "false")
        self._has_type = True

    def _fill(self, lane: int, metres: float) -> None:
        if not self._has_type:
            self._add_type()
        types, vehicle, routes = self._api.vehicletype, self._api.vehicle, self._roster.routes
        network, edge = self._network, self._network.lanes["edge"][lane]
        route = routes.lend([network.edge_ids[edge]])
        types.setMinGap(FILLER, max(metres, 0.0))
        vehicle.add(FILLER, route, FILLER)
        # At the very end it is past every detector.
        vehicle.moveTo(FILLER, network.lane_ids[lane], float(network.edges["length"][edge]))
        types.setMinGap(FILLER, max(-metres, 0.0))
        vehicle.remove(FILLER, REMOVE_VAPORIZED)
        routes.take_back(route)
        self._roster.reloaded += 1
