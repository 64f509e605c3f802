"""Routes on their way between SUMO and the continuum. Those that vehicles share travel once."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hybrid.micro.api import SumoApi
from hybrid.micro.own_ids import OWN_ROUTE
from hybrid.scenario.net import Network

MOST_ROUTES = 5000  # to remember


class Routes:
    def __init__(self, api: SumoApi, network: Network) -> None:
        self._api, self._index_of = api, network.edge_index.__getitem__
        self._by_id: dict[str, Sequence[str]] = {}
        self._own_ids: dict[Sequence[str], str] = {}
        self._indices: dict[int, Any] = {}  # by id() of a route in `_by_id`
        self._lent = 0

    def _remember(self, route_id: str, route: Sequence[str]) -> None:
        self._by_id[route_id] = route
        self._indices[id(route)] = np.array(self.indices(route))

    def of(self, vehicle: str) -> Sequence[str]:
        route_id = self._api.vehicle.getRouteID(vehicle)
        route: Sequence[str] | None = self._by_id.get(route_id)
        if route is None:
            route = self._api.vehicle.getRoute(vehicle)
            if not route_id.startswith(("!", OWN_ROUTE)) and len(self._by_id) < MOST_ROUTES:
                self._remember(route_id, route)
        return route

    def indices(self, route: Sequence[str]) -> Sequence[int]:
        known: Sequence[int] | None = self._indices.get(id(route))
        return list(map(self._index_of, route)) if known is None else known

    def lend(self, edges: Sequence[str]) -> str:
        """The id under which SUMO knows this route until `take_back`."""
        route_id = self._own_ids.get(edges := tuple(edges))
        if route_id is None:
            self._lent += 1
            route_id = f"{OWN_ROUTE}{self._lent}"
            self._api.route.add(route_id, edges)
            if len(self._own_ids) < MOST_ROUTES:
                self._own_ids[edges] = route_id
                self._remember(route_id, edges)
        return route_id

    def take_back(self, route_id: str) -> None:
        """A vehicle that has the route keeps it."""
        if route_id not in self._by_id:
            self._api.route.remove(route_id)
