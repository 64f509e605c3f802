"""Changes the continuum's roads: their boundaries, limits, permissions and signals."""

from collections.abc import Mapping, Sequence

import numpy as np

from hybrid.jit import Floats, Records
from hybrid.macro.node.programs import Program, load_programs
from hybrid.macro.node.signal import hold_state
from hybrid.macro.state import records
from hybrid.macro.state.records import Flags, Indices
from hybrid.macro.state.rows import dtype_of, new_rows
from hybrid.macro.storage import Storage
from hybrid.macro.transfer import boundary
from hybrid.macro.view import TrafficView
from hybrid.scenario.net import CLASS_BITS
from hybrid.scenario.regions import Sections


class Roads:
    """Edges, lanes, links and signals have their numbers in the `Network`."""

    def __init__(self, storage: Storage, view: TrafficView) -> None:
        self._storage, self._view, self._layout = storage, view, storage.layout
        lengths = self._layout.edges["length"].copy()
        self.sections = Sections(np.zeros(len(lengths), bool), np.zeros(len(lengths)), lengths)
        self._light_spans = self._layout.signals[["first_light", "light_count"]].tolist()
        self._show = storage.bind(hold_state, 0)
        self._replan = storage.bind(boundary.replan, 0)
        self._forget_pace = storage.bind(boundary.forget_pace, 0)
        loops, counted = new_rows(records.Loop, 0), np.zeros((0, 0), bool)
        self._detect = storage.bind(boundary.detect, loops, counted)

    def set_sections(self, sections: Sections) -> None:
        """Move the boundaries. The edges on which they change must be empty."""
        changed, self.sections = sections.differs_from(self.sections), sections
        edges, segments, cells = (
            self._layout.edges,
            self._layout.segments,
            self._storage.world.cells,
        )
        for name in ("macro", "start", "stop"):
            edges[name] = getattr(sections, name)
        edges["has_exit"] = sections.stop < edges["length"]
        own, counts = self._layout.stretch(changed)
        lengths = (segments["end"] - segments["start"])[own]
        cells["cell_count"][own], cells["cell_length"][own] = (
            counts,
            lengths / np.maximum(counts, 1),
        )

    @property
    def have_exit(self) -> Flags:
        """By edge, whether SUMO takes over before its end."""
        return np.array(self._layout.edges["has_exit"])

    @property
    def watched(self) -> Flags:
        return np.array(self._layout.edges["watched"])

    def watch(self, edges: Sequence[int]) -> None:
        """Give notice of everyone who enters these edges."""
        self._layout.edges["watched"][edges] = True

    def adjust_edge(self, edge: int, speed: float, crowded_speed: float, headway: float) -> None:
        """Apply the factors of a parameter file."""
        row = self._layout.edges[edge]
        row["speed_factor"] *= speed
        row["crowded_speed_factor"], row["headway_factor"] = crowded_speed, headway

    def adjust_link(self, link: int, headway: float, gap: float) -> None:
        row = self._layout.links[link]
        row["headway_factor"], row["gap_factor"] = headway, gap

    def scale(self, name: str, edges: Sequence[int] | slice, factors: Floats | float) -> None:
        """Multiply a factor of these edges. The gaps accepted at their ends follow the headways."""
        layout, by_edge = self._layout, np.ones(len(self._layout.edges))
        by_edge[edges] = factors
        layout.edges[name] *= by_edge
        if name == "headway_factor":
            layout.links["gap_factor"] *= by_edge[layout.lanes["edge"][layout.links["from_lane"]]]

    def limit_classes(self, edges: Sequence[int], limits: Mapping[str, float]) -> None:
        """Give these edges speed limits of their own for some vehicle classes."""
        world, row = self._storage.world, [limits.get(name, 0.0) for name in CLASS_BITS]
        world.lanes["restriction"][np.isin(world.lanes["edge"], edges)] = len(world.class_limits)
        self._storage.replace(class_limits=np.vstack([world.class_limits, row]))

    def permissions(self, lane: int) -> int:
        return int(self._layout.lanes["permissions"][lane])

    def change_lane(self, lane: int, **fields: float) -> None:
        """Set a lane's `speed` or `permissions`, for those on it too."""
        world = self._storage.world
        row = world.lanes[lane]
        own = self._layout.segments_of(row["edge"])
        own = own[world.segments["lane"][own] == lane]
        self._view.estimate(own, book=True)  # time is lost against the limit that held
        for index in own.tolist() if fields.get("speed", 0.0) > row["speed"] else ():
            self._forget_pace(index)
        for name, value in fields.items():
            row[name] = value
        edges = {int(row["edge"])}
        if "permissions" in fields:  # those about to enter must choose another link
            feeders = world.feeders[row["first_feeder"] :][: row["feeder_count"]]
            edges |= set(world.lanes["edge"][world.links["from_lane"][feeders]].tolist())
        for edge in sorted(edges):
            for index in self._layout.segments_of(edge).tolist():
                self._replan(index)

    def close_links(self, links: Sequence[int], until: float) -> None:
        """Their drivers wait for someone on foot."""
        self._layout.links["closed_until"][links] = until

    def run_programs(self, programs: Mapping[int, Program]) -> None:
        """From now on, these signals switch by themselves."""
        phases, letters = load_programs(self._storage.world, programs)
        self._storage.replace(phases=phases, letters=letters)

    def show(self, signal: int, state: str) -> None:
        """Set a signal's lights from the next step on. That ends its program, if it had one."""
        first, count = self._light_spans[signal]
        self._storage.world.letters.data[first : first + count] = state.encode()[:count]
        self._show(signal)

    def new_loops(self, loops: Sequence[tuple[int, float, float, float]]) -> Records:
        """From the lane, position, length and last detection of each, for `detect`."""
        return np.array(loops, dtype_of(records.Loop))

    def detect(self, loops: Records, chosen: Indices, counted: Flags) -> Floats:
        """When a vehicle last covered each chosen loop. `counted` is by loop and vehicle type."""
        own = loops.take(chosen)
        self._detect(own, counted[chosen])
        loops["detected"][chosen] = own["detected"]
        return np.asarray(own["detected"])
