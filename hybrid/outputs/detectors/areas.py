"""Lane-area detectors. A jam may reach across a boundary, so both levels are measured here."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hybrid.jit import Records, bind
from hybrid.macro.terms import Indices
from hybrid.outputs.detectors import area_kernels as kernels
from hybrid.outputs.detectors.area_kernels import AREA, ENTRY, KEY_BITS, PIECE, SIGHTING, SUMS
from hybrid.record.events import Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.tracks import Tracks
from hybrid.scenario.regions import Sections


class Area(NamedTuple):
    id: str
    lane_starts: dict[int, float]  # of its lanes, from its own start; the first is not above 0
    types: frozenset[str]  # empty for all
    length: float
    halting_speed: float
    halting_time: float
    jam_gap: float


class AreaMeter(Observer):
    """`readings` has the last step and `sums` the running interval, by the detectors' numbers."""

    def __init__(self, run: RunRecord, tracks: Tracks, areas: Sequence[Area]) -> None:
        self._run, self._tracks, self.areas = run, tracks, areas
        self._network = network = run.scenario.network
        self.readings, self.sums = np.zeros(len(areas), AREA), np.zeros(len(areas), SUMS)
        for name in Area._fields[3:]:
            self.readings[name] = [getattr(area, name) for area in areas]
        self.readings["mean_speed"] = -1.0
        self._note_filters()
        lengths = network.lane_lengths
        pieces = sorted(
            (lane, number, start, start + lengths[lane])
            for number, area in enumerate(areas)
            for lane, start in area.lane_starts.items()
        )
        tracks.watch(lanes := [piece[0] for piece in pieces])
        self._lanes = {network.lane_ids[lane]: lane for lane in lanes}
        self._pieces = np.array([piece[1:] for piece in pieces], PIECE)
        self._piece_edges = network.lanes["edge"][lanes]
        self._first = np.searchsorted(lanes, range(len(lengths) + 1))
        self._most_pieces = int(np.diff(self._first).max())
        self._entries, self._vtypes = np.zeros(0, ENTRY), np.zeros((0, 3))
        self._sections: Sections | None = None
        self._bind_kernels()

    def _note_filters(self) -> None:
        """Each type that a filter names gets a column, and all others share the first."""
        filters = {types: n for n, types in enumerate(dict.fromkeys(a.types for a in self.areas))}
        self.readings["filter"] = [filters[area.types] for area in self.areas]
        names = ["", *sorted({name for types in filters for name in types})]
        self._columns = {name: column for column, name in enumerate(names) if name}
        self._counted = np.array([[not own or name in own for name in names] for own in filters])

    def _bind_kernels(self) -> None:
        tracks, entries, indices = self._tracks, self._entries, self._first
        state, sightings = (self.readings, self.sums), np.zeros(0, SIGHTING)
        moves = tracks.moves, indices, tracks.tracks
        self._sight = bind(
            kernels.sight, *moves, self._vtypes, self._run.macro.limits(), 0.0, sightings
        )
        self._spread = bind(
            kernels.spread, sightings, indices, self._pieces, self._counted, *state, entries
        )
        self._unseen = bind(kernels.unseen, entries, indices, self.readings, False, indices)
        self._advance = bind(kernels.advance, entries, entries, indices, *state, 0.0, entries)
        self._read = bind(kernels.read, entries, *state, 0, indices)
        self._end_interval = bind(kernels.end_interval, entries, np.zeros(0, bool), self.sums)

    def vehicles_on(self, number: int) -> list[str]:
        first, last = np.searchsorted(
            self._entries["code"], np.array([number, number + 1]) << KEY_BITS
        )
        own = self._entries[first:last]
        keys = own["code"][own["has_passed"] == 0] - (number << KEY_BITS)
        return [self._tracks.names[key] for key in keys.tolist()]

    def take_sums(self, numbers: Indices) -> Records:
        """End the interval of these detectors."""
        ending = np.zeros(len(self.sums), bool)
        ending[numbers] = True
        self._end_interval(self._entries, ending, self.sums)
        sums, self.sums[numbers] = self.sums[numbers], 0
        self.sums["seen"][numbers] = self.readings["vehicles"][numbers]
        return sums

    def stepped(self) -> None:
        run = self._run
        if not run.is_between_macro_steps:
            return
        if self._sections is not run.sections:
            self._sections, self.readings["is_macro"] = run.sections, 0
            self.readings["is_macro"][
                self._pieces["area"][run.sections.macro[self._piece_edges]]
            ] = 1
        sightings, before, state = self._sightings(), self._entries, (self.readings, self.sums)
        entries = np.empty(len(sightings) * self._most_pieces + len(before) + 1, ENTRY)
        count = self._spread(sightings, self._first, self._pieces, self._counted, *state, entries)
        count = self._add_unseen(entries, count)
        order = np.argsort(entries["code"][:count], kind="stable")
        after = np.empty(count + len(before), ENTRY)
        self._entries = after[
            : self._advance(before, entries, order, *state, run.timing.step, after)
        ]
        sumo_steps = round(run.timing.step / run.timing.sumo_step)
        self._read(self._entries, *state, sumo_steps, np.empty(len(after), np.int64))

    def _sightings(self) -> Records:
        run, tracks, vehicle = self._run, self._tracks, self._run.api.vehicle
        if len(self._vtypes) < len(run.vtypes):
            rows = [
                (t.length, t.max_speed, t.behaviour.desired_speed, self._columns.get(t.name, 0))
                for t in run.vtypes
            ]
            self._vtypes = np.array(rows, float)
        names, key_of, columns = vehicle.getIDList(), tracks.key_of, self._columns
        sumos = [
            (
                *(key_of(name), lane, columns.get(vehicle.getTypeID(name), 0) if columns else 0, 0),
                *(vehicle.getLanePosition(name), vehicle.getSpeed(name)),
                *(vehicle.getLength(name), vehicle.getAllowedSpeed(name)),
            )
            for name, lane in zip(
                names, map(self._lanes.get, map(vehicle.getLaneID, names)), strict=True
            )
            if lane is not None
        ]
        sightings = np.empty(len(tracks.moves) + len(sumos), SIGHTING)
        moves = tracks.moves, tracks.rows, tracks.tracks
        self._sight(*moves, self._vtypes, run.macro.limits(), run.now, sightings)
        if sumos:
            sightings[len(tracks.moves) :] = sumos
        return sightings

    def _add_unseen(self, entries: Records, count: int) -> int:
        """Add those who are on no lane, but have not left their detector. Returns the new count."""
        run, before, found = self._run, self._entries, np.empty(len(self._entries), np.int64)
        codes = np.sort(entries["code"][:count])
        for at in found[
            : self._unseen(before, codes, self.readings, bool(run.unplaced), found)
        ].tolist():
            number, key = divmod(before.item(at)[0], 1 << KEY_BITS)
            area, name = self.areas[number], self._tracks.names.get(key, "")
            entries[count] = before[at]
            if name in run.registry.by_id:
                count += self._is_between_lanes(area, name, before[at])
            elif name in run.api.lanearea.getLastStepVehicleIDs(area.id):
                entries[count]["speed"] = speed = run.api.vehicle.getSpeed(name)
                entries[count]["front"] += speed * run.timing.step
                count += 1
        return count

    def _is_between_lanes(self, area: Area, name: str, last: Records) -> bool:
        run, network, one = self._run, self._network, self._run.registry.by_id[name]
        if name in run.unplaced:
            return True
        edge = network.edge_index[one.route[run.registry.route_leg(one)]]
        is_on_course = edge in network.lanes["edge"][list(area.lane_starts)]
        return bool(
            is_on_course and last["lane_end"] <= last["front"] and last["lane_end"] < area.length
        )
