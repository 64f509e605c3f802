"""The emissions of macro vehicles, from SUMO's models and their estimated motion."""

import xml.etree.ElementTree as ET

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.jit import Floats
from hybrid.macro.records import Indices
from hybrid.micro.emissions import POLLUTANTS, Table, emission_table, look_up, with_dawdling

SLOPE_STEP = 0.5  # degrees


class Engines:
    def __init__(self, coordinator: Coordinator) -> None:
        self._coordinator, network = coordinator, coordinator.scenario.network
        self._definitions = {
            vtype.get("id"): vtype for vtype in coordinator.scenario.elements("vType")
        }
        first = network.lanes["first_point"]
        rise = network.heights[first + network.lanes["point_count"] - 1] - network.heights[first]
        slope = np.degrees(np.arctan2(rise, network.edges["length"][network.lanes["edge"]]))
        self._slopes, self._slope_of_lane = np.unique(
            np.rint(slope / SLOPE_STEP), return_inverse=True
        )
        self._tables: dict[int, Table] = {}

    def _table(self, key: int) -> Table:
        if key not in self._tables:
            coordinator, (index, slope) = self._coordinator, divmod(key, len(self._slopes))
            vtype, types = coordinator.registry.vtypes.by_index[index], coordinator.api.vehicletype
            definition = ET.Element(
                "vType",
                vClass=vtype.vehicle_class,
                emissionClass=types.getEmissionClass(vtype.name),
            )
            if (written := self._definitions.get(vtype.name)) is not None:
                definition.attrib |= {
                    k: v for k, v in written.items() if k in ("mass", "width", "height", "guiShape")
                }
                definition.extend(written)
            table = emission_table(
                definition, SLOPE_STEP * self._slopes[slope], coordinator.scenario.options
            )
            dawdling = coordinator.traffic.world.vtypes["dawdling"][index, 1]
            self._tables[key] = with_dawdling(table, 2 * dawdling / coordinator.timing.sumo_step)
        return self._tables[key]

    def rates(self, vtype: Indices, lane: Indices, speed: Floats, acceleration: Floats) -> Floats:
        """Per second, by vehicle and pollutant."""
        keys = vtype * len(self._slopes) + self._slope_of_lane[lane]
        rates = np.zeros((len(keys), len(POLLUTANTS)))
        for key in np.unique(keys).tolist():
            own = keys == key
            rates[own] = look_up(self._table(key), speed[own], acceleration[own])
        return rates
