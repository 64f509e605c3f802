"""The emissions of macro vehicles, from SUMO's models and their estimated motion."""

import xml.etree.ElementTree as ET

import numpy as np

from hybrid.jit import Floats
from hybrid.macro.terms import Indices
from hybrid.micro.emissions import POLLUTANTS, Table, emission_table, look_up, with_dawdling
from hybrid.record.run_record import RunRecord

SLOPE_STEP = 0.5  # degrees


class Engines:
    def __init__(self, run: RunRecord) -> None:
        self._run, network = run, run.scenario.network
        self._definitions = {vtype.get("id"): vtype for vtype in run.scenario.elements("vType")}
        first = network.lanes["first_point"]
        rise = network.heights[first + network.lanes["point_count"] - 1] - network.heights[first]
        slope = np.degrees(np.arctan2(rise, network.edges["length"][network.lanes["edge"]]))
        self._slopes, self._slope_of_lane = np.unique(
            np.rint(slope / SLOPE_STEP), return_inverse=True
        )
        self._tables: dict[int, Table] = {}

    def _table(self, key: int) -> Table:
        if key not in self._tables:
            run, (index, slope) = self._run, divmod(key, len(self._slopes))
            vtype, types = run.vtypes[index], run.api.vehicletype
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
                definition, SLOPE_STEP * self._slopes[slope], run.scenario.options
            )
            dawdling = vtype.behaviour.dawdling[1]
            self._tables[key] = with_dawdling(table, 2 * dawdling / run.timing.sumo_step)
        return self._tables[key]

    def rates(self, vtype: Indices, lane: Indices, speed: Floats, acceleration: Floats) -> Floats:
        """Per second, by vehicle and pollutant."""
        keys = vtype * len(self._slopes) + self._slope_of_lane[lane]
        rates = np.zeros((len(keys), len(POLLUTANTS)))
        for key in np.unique(keys).tolist():
            own = keys == key
            rates[own] = look_up(self._table(key), speed[own], acceleration[own])
        return rates
