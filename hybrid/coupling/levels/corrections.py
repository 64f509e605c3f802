"""The factors by which a run has corrected its continuum, and their log."""

from collections.abc import Sequence
from itertools import compress

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.levels.places import Places
from hybrid.jit import Floats
from hybrid.record.levels import Correction, Learnt

SPEED, CROWDED, HEADWAY = FACTORS = "speed_factor", "crowded_speed_factor", "headway_factor"
IN_SUMO = "in_sumo"


class Corrections:
    """They come on top of the factors of a parameter file."""

    def __init__(self, coordinator: Coordinator) -> None:
        self._coordinator, self._network = coordinator, coordinator.scenario.network
        self.by_edge = {name: np.ones(len(self._network.edges)) for name in FACTORS}
        self.by_type: dict[str, float] = {}
        self.log: list[Correction] = []

    def apply(self, correction: Correction) -> None:
        self.log.append(correction)
        name, value, coordinator = correction["factor"], correction["value"], self._coordinator
        if edges := [self._network.edge_index[edge] for edge in correction.get("edges", ())]:
            coordinator.traffic.roads.scale(name, edges, value / self.by_edge[name][edges])
            self.by_edge[name][edges] = value
        for vtype in correction.get("types", ()):
            if name == IN_SUMO:
                coordinator.ghosts.distrusted.add(vtype)
            else:
                coordinator.registry.vtypes.scale(vtype, value / self.by_type.get(vtype, 1.0))
                self.by_type[vtype] = value

    def set_on_edges(self, name: str, edges: Sequence[int], values: Floats) -> None:
        time, ids = self._coordinator.time, self._network.edge_ids
        for value in np.unique(values).tolist():
            own = [ids[edge] for edge in np.compress(values == value, edges).tolist()]
            self.apply(Correction(time=time, factor=name, value=value, edges=own))

    def set_on_type(self, name: str, vtype: str, value: float) -> None:
        self.apply(Correction(time=self._coordinator.time, factor=name, value=value, types=[vtype]))


def from_learnt(learnt: Sequence[Learnt], places: Places, ids: Sequence[str]) -> list[Correction]:
    """The corrections that the list `learnt` of an older summary stands for."""
    index, own_spread, kind_spread = {name: at for at, name in enumerate(ids)}, 0.12, 0.03
    is_only_way_in = places.at_end((~places.inner).astype(float))[places.after] == 1
    kind = np.select([places.is_signalled, places.merges & is_only_way_in], [1, 2], 0)
    error, weight, factors = *np.zeros((2, len(ids))), np.ones(len(ids))
    found = []
    for entry in learnt:
        at = index[entry["edge"]]
        error[at], weight[at] = entry["error"], entry["weight"]
        telling = weight / (1 + weight * own_spread**2) * (kind > 0)
        common = np.bincount(kind, telling * error) / (np.bincount(kind, telling) + kind_spread**-2)
        pooled = places.at_end(weight)[places.after]
        inside = places.at_end(weight * error)[places.after] / np.maximum(pooled, 1e-9)
        value, trust = np.where(places.inner, [inside, pooled], [error, weight])
        value = common[kind] + (value - common[kind]) * trust / (trust + own_spread**-2)
        earlier, factors = factors, np.exp(np.clip(value / 0.7, -0.5, 0.5)).round(3)
        for factor in np.unique(factors[factors != earlier]).tolist():
            edges = list(compress(ids, (factors == factor) & (factors != earlier)))
            found.append(
                Correction(time=float(entry["time"]), factor=HEADWAY, value=factor, edges=edges)
            )
    return found
