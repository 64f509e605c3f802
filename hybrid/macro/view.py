"""Shows the continuum's vehicles. Positions and speeds are estimates, and asking changes none."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hybrid.jit import Floats, Records
from hybrid.macro import sightings
from hybrid.macro.state import records
from hybrid.macro.state.records import DRIVING, NONE, Flags, Indices
from hybrid.macro.state.rows import dtype_of, unpacker
from hybrid.macro.storage import Storage
from hybrid.macro.transfer import boundary

VEHICLE_SIZE = dtype_of(records.Vehicle).itemsize
SIGHTING = dtype_of(sightings.Sighting)
TOTALS = unpacker(
    records.Vehicle, "route_start", "route_at", "halts", "distance", "time_loss", "waiting_time"
)


class Located(NamedTuple):
    """By vehicle. `Registry.by_slot` says who they are."""

    slot: Indices
    vtype: Indices
    lane: Indices
    pos: Floats  # m; those still crossing a junction stand at the start of their lane
    speed: Floats  # m/s


class TrafficView:
    """A vehicle is known by its slot, which another may get once it has left."""

    def __init__(self, storage: Storage) -> None:
        self._storage, self._layout = storage, storage.layout
        world = storage.world
        self._survey = storage.bind(boundary.survey, world.foes, False)
        self._open_passages = storage.bind(boundary.open_passages, world.foes, world.passages)
        self._driving: memoryview = world.clock["driving"].data
        self._waiting: memoryview = world.clock["waiting"].data

    @property
    def now(self) -> float:
        """The end of the continuum's last step."""
        return float(self._storage.world.clock["now"][0])

    @property
    def driving(self) -> int:
        """The vehicles on the road, without the ghosts."""
        return self._driving[0]

    @property
    def waiting(self) -> int:
        return self._waiting[0]

    @property
    def slot_count(self) -> int:
        return len(self._storage.world.vehicles)

    def estimate(self, segments: Indices | None = None, book: bool = False) -> None:
        """Update the places of those in these segments, by default in all."""
        counts = self._storage.world.segments["count"]
        self._survey(np.flatnonzero(counts) if segments is None else segments, book)

    def slots_in(self, segments: Indices) -> Iterator[int]:
        """The vehicles of each segment in turn, from front to back."""
        world = self._storage.world
        behind = world.vehicles["behind"]
        for slot in world.segments["head"][segments].tolist():
            while slot != NONE:
                yield slot
                slot = behind.item(slot)

    @cached_property
    def _sight(self) -> Callable[[float, Floats, Records], int]:
        return self._storage.bind(sightings.sight, 0.0, np.zeros(0), np.zeros(0, SIGHTING))

    def sight(self, lead: float = 0.0) -> Records:
        """A `sightings.Sighting` of everyone, `lead` seconds after the last step."""
        seen = np.empty(self.slot_count, SIGHTING)
        return seen[: self._sight(lead, np.empty(len(seen)), seen)]

    def locate(self, edge: int | None = None) -> Located:
        """Those on one edge, or on all. Ghosts are SUMO's and not among them."""
        if edge is None:
            seen = self.sight()
            return Located._make(seen[name].copy() for name in Located._fields)
        world, segments = self._storage.world, self._layout.segments_of(edge)
        self.estimate(segments)
        cars = world.vehicles
        slots = np.array([s for s in self.slots_in(segments) if not cars["is_ghost"][s]], int)
        segment = cars["segment"][slots]
        lane = world.segments["lane"][segment]
        lane_end = world.edges["length"][world.lanes["edge"][lane]]
        pos = np.where(self._layout.is_bay[segment], lane_end, cars["pos"][slots])
        return Located(slots, cars["vtype"][slots], lane, pos, cars["speed"][slots])

    def last_place(self, slot: int) -> tuple[int, float, float] | None:
        """Lane, position and speed as last estimated. None for one that is not on the road."""
        world = self._storage.world
        car = world.vehicles[slot]
        if car["state"] != DRIVING:
            return None
        return int(world.segments["lane"][car["segment"]]), float(car["pos"]), float(car["speed"])

    def is_in_junction(self, slot: int) -> bool:
        car = self._storage.world.vehicles[slot]
        return bool(car["state"] == DRIVING and self._layout.is_bay[car["segment"]])

    def place_on_lane(self, slot: int) -> tuple[int, float] | None:
        """Lane and position. None while the vehicle waits to depart, or inside a junction."""
        car = self._storage.world.vehicles[slot]
        if car["state"] != DRIVING or self.is_in_junction(slot):
            return None
        self.estimate(np.array([car["segment"]]))
        return int(self._layout.segments["lane"][car["segment"]]), float(car["pos"])

    def was_on_lane_before(self, slot: int, time: float) -> bool:
        """Whether it is on a lane, and has not just entered its edge at `time` or later."""
        car = self._storage.world.vehicles[slot]
        is_new = car["mark_time"] >= time and car["opening"] == records.ENTERED
        return not (is_new or self._layout.is_bay[car["segment"]])

    def are_waiting(self, slots: Sequence[int]) -> list[bool]:
        waits: list[bool] = (self._storage.states[slots] == records.WAITING).tolist()
        return waits

    def depart_lane(self, slot: int) -> int:
        return int(self._storage.world.vehicles["depart_lane"][slot])

    def are_in_junctions(self, slots: Indices) -> Flags:
        """Whether they wait inside one, or have yet to reach the lane on which they are shown."""
        cars = self._storage.world.vehicles
        return np.asarray(
            self._layout.is_bay[cars["segment"][slots]] | (cars["entered"][slots] > self.now)
        )

    def lengths(self, slots: Indices) -> Floats:
        world = self._storage.world
        return np.asarray(world.vtypes["length"][world.vehicles["vtype"][slots]])

    def uncertainty(self, cars: Located) -> tuple[Floats, Floats]:
        """The positions between which each one is.

        A delayed vehicle is located at the end of its segment. That is true only before a junction.
        """
        world = self._storage.world
        own = world.vehicles["segment"][cars.slot]
        is_last, start, end = (world.segments[name][own] for name in ("is_last", "start", "end"))
        return np.where(is_last, cars.pos, start), np.where(is_last, cars.pos, end)

    def totals(self, slot: int) -> tuple[int, int, int, float, float, float]:
        """See TOTALS."""
        return TOTALS.unpack_from(self._storage.vehicle_bytes, slot * VEHICLE_SIZE)

    def leg_so_far(self, slot: int) -> tuple[float, float, float, int]:
        """Distance, time loss, waiting time and halts, with what is not booked yet."""
        car, (*_, halts, way, lost, waited) = self._storage.world.vehicles[slot], self.totals(slot)
        if car["state"] == DRIVING:
            passages = self.open_passages(np.array([car["segment"]]))
            for own in passages[passages["serial"] == car["serial"]]:
                way, lost = way + own["to_pos"] - own["from_pos"], lost + own["time_loss"]
                waited += own["waiting_time"]
        return float(way), float(lost), float(waited), halts

    def booked_beyond(self, slot: int, pos: float) -> float:
        """The metres by which its distance is ahead of `pos`, if a queue has pushed that back."""
        world = self._storage.world
        car = world.vehicles[slot]
        is_on_lane = car["state"] == DRIVING and world.segments["bay_link"][car["segment"]] == NONE
        return max(float(car["mark_pos"]) - pos, 0.0) if is_on_lane else 0.0

    def free_way_out(self, slot: int, lane: int) -> tuple[float, float]:
        """The limit across the junction ahead, and the metres to the end of the next edge.

        Both are 0 unless the vehicle has the right of way there at all times, from this lane.
        """
        world = self._storage.world
        if (number := world.vehicles["link"][slot]) == NONE:
            return 0.0, 0.0
        link = world.links[number]
        if world.lights[link["light"]] != ord("M") or link["from_lane"] != lane:
            return 0.0, 0.0
        return link["speed"], link["length"] + world.edges["length"][link["to_edge"]]

    def light(self, link: int) -> str:
        """SUMO's state letter, as drivers obey it."""
        return chr(self._storage.world.lights[self._layout.links["light"][link]])

    def lane_loads(self) -> Floats:
        """By lane, the metres that its vehicles would take up in a standing queue."""
        loads = self._layout.segments["load"] * ~self._layout.is_bay
        return np.asarray(np.add.reduceat(loads, self._layout.lanes["first_segment"]), np.float64)

    def lane_speeds(self) -> tuple[Indices, Floats]:
        """By lane, how many are on it, without the ghosts, and the sum of their speeds."""
        self.estimate()
        world = self._storage.world
        driving = np.flatnonzero((self._storage.states == DRIVING) & ~world.vehicles["is_ghost"])
        driving = driving[~self._layout.is_bay[world.vehicles["segment"][driving]]]
        lane, size = world.segments["lane"][world.vehicles["segment"][driving]], len(world.lanes)
        speeds = np.bincount(lane, world.vehicles["speed"][driving], size).astype(float)
        return np.bincount(lane, minlength=size), speeds

    def backlogs(self) -> Floats:
        """By edge, how many wait to depart."""
        lanes = self._storage.world.vehicles["depart_lane"][self._storage.states == records.WAITING]
        edges = self._layout.lanes["edge"][lanes]
        return np.bincount(edges, minlength=len(self._layout.edges)).astype(float)

    def mean_driver(self, cars: Located) -> tuple[float, float]:
        """The time gap at speed and the spacing at rest, over these vehicles."""
        vtypes = self._storage.world.vtypes
        gaps, spacings = vtypes["moving_gap"][:, -1][cars.vtype], vtypes["spacing"][cars.vtype]
        return float(gaps.mean()), float(spacings.mean())

    def segments_on(self, edges: Flags) -> Indices:
        return np.flatnonzero(edges[self._layout.segment_edge] & ~self._layout.is_bay)

    def open_passages(self, segments: Indices | None = None) -> Records:
        """From each vehicle's last booking to where it is now, in these segments or in all."""
        counts = self._layout.segments["count"]
        occupied = np.flatnonzero(counts) if segments is None else segments
        passages = np.empty(counts[occupied].sum(), dtype_of(records.Passage))
        return passages[: self._open_passages(occupied, passages)]

    def limits(self) -> Floats:
        """By lane, in m/s. They follow later changes, and cannot be written to."""
        limits: Floats = self._layout.lanes["speed"]
        limits.flags.writeable = False
        return limits
