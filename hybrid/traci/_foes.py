"""Adds the continuum's vehicles to what SUMO says of a link's foes."""

import numpy as np

from hybrid.micro.api import Link
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicle_view import VehicleView
from hybrid.record.vehicles import HALTING_SPEED

LENGTH = 5.0  # m, of the default vehicle on whose behalf SUMO asks
MARGIN = 1.0  # s between it and a foe


class Foes:
    def __init__(self, run: RunRecord, view: VehicleView) -> None:
        self._network, self._view, self._light = run.scenario.network, view, run.macro.light
        self._from_lanes = self._network.connections["from_lane"].copy()

    def _number(self, lane: int, to_lane: str) -> int | None:
        network = self._network
        own = range(*self._from_lanes.searchsorted([lane, lane + 1]))
        ends = network.connections["to_lane"]
        return next((at for at in own if network.lane_ids[ends[at]] == to_lane), None)

    def completed(self, lane: int, link: Link) -> Link:
        """As in SUMO, a foe counts if it is about to cross, or will merge from however far."""
        if (number := self._number(lane, link[0])) is None:
            return link
        network, cars = self._network, self._view.frame.cars
        own = network.connections[number]
        foes = network.foes[own["first_foe"] : own["first_foe"] + own["foe_count"]]
        cars = cars[np.isin(cars["link"], [foe for foe in foes if self._light(foe) not in "ru"])]
        if not len(cars := cars[cars["speed"] >= HALTING_SPEED]):
            return link
        way = network.edges["length"][network.lanes["edge"][cars["lane"]]] - cars["pos"]
        due = np.where(cars["outside"] == 0, way / cars["speed"], 0.0)
        merges = network.connections["to_lane"][cars["link"]] == own["to_lane"]
        has_foe = (merges | (due < MARGIN)).any()
        is_blocked = not link[1] and (due < MARGIN + (link[7] + LENGTH) / own["speed"]).any()
        return link[0], link[1], link[2] and not is_blocked, link[3] or bool(has_foe), *link[4:]
