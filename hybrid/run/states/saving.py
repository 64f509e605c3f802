"""Writes the state of both levels, at the times that the options name or when a script asks."""

import gzip
import xml.etree.ElementTree as ET
from collections import defaultdict, deque
from pathlib import Path

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.handover.disaggregation import PATIENCE
from hybrid.coupling.handover.fitting import Occupant
from hybrid.errors import HybridError
from hybrid.files import check_outputs, replacing
from hybrid.micro.own_ids import OWN_ROUTE, OWN_TYPE
from hybrid.outputs.plan import OutputPlan
from hybrid.outputs.sumo_format import Style, is_multiple
from hybrid.record.books import Books
from hybrid.record.vehicles import Place
from hybrid.run.states import vehicles
from hybrid.run.states.demand import add_demand
from hybrid.run.states.packing import Loose, pack_lanes
from hybrid.scenario.options import SumoOptions, input_files, parse_time
from hybrid.scenario.saved_state import note_for
from hybrid.scenario.xml_stream import read_tree

# SUMO must meet each of these before any that follows it, and all before the other elements.
ORDER = (
    "rngState",
    "edgeControl",
    "route",
    "routeDistribution",
    "delay",
    "vType",
    "vTypeDistribution",
    "flowState",
    "vehicle",
)


class Schedule:
    """The files that --save-state.times and --save-state.period ask for, named as by SUMO."""

    def __init__(self, options: SumoOptions) -> None:
        self._options, self._style = options, Style(options)
        self._period = options.number("save-state.period")
        self._periodic: deque[Path] = deque()
        words = options.text("save-state.times").replace(",", " ").split()
        try:
            times = [parse_time(word) for word in words]
        except ValueError:
            raise HybridError(f"--save-state.times: {','.join(words)!r} are not times") from None
        files = [self._style.path(path) for path in options.paths("save-state.files")]
        if files and len(files) != len(times):
            raise HybridError(f"--save-state.files: give one file for each of {len(times)} times")
        self._files = dict(
            zip(map(vehicles.milliseconds, times), files or map(self._name, times), strict=True)
        )
        check_outputs([*self._files.values()], input_files(options.changed({"load-state": ""})))
        check_outputs([self._name(0.0)] if self._period > 0 else [])
        self.is_empty = not times and self._period <= 0

    def _name(self, time: float) -> Path:
        prefix, suffix = (self._options.text(f"save-state.{k}") for k in ("prefix", "suffix"))
        return self._style.path(
            Path(f"{prefix}_{self._style.time(time).replace(':', '-')}{suffix}")
        )

    def due(self, time: float) -> list[Path]:
        files = [file] if (file := self._files.pop(vehicles.milliseconds(time), None)) else []
        if self._period > 0 and is_multiple(time, self._period):
            self._periodic.append(self._name(time))
            files.append(self._periodic[-1])
        return files

    @property
    def missed(self) -> list[str]:
        """The times at which no step has begun."""
        return [self._style.time(time / 1000) for time in self._files]

    def drop_old(self) -> None:
        while 0 < self._options.number("save-state.period.keep") < len(self._periodic):
            self._periodic.popleft().unlink(missing_ok=True)


class StateWriter:
    """It only reads the run, which goes on as if nothing had been saved."""

    def __init__(self, run: Coordinator, books: Books, plan: OutputPlan) -> None:
        self._run, self._network = run, run.scenario.network
        self._moved: dict[str, float] = {}  # m by which packing has shifted each vehicle
        self._options = options = plan.options
        self._journeys, self._tally, self._totals = books.journeys, books.tally, books.totals
        self._sumo_name, self._raw = plan.scratch.output()
        self._devices = [name for name in ("tripinfo", "vehroute") if f"{name}-output" in options]

    def save(self, path: Path) -> None:
        run = self._run
        run.catch_up()
        run.api.simulation.saveState(self._sumo_name)
        root = read_tree(self._raw)
        elements = {one.attrib["id"]: one for one in root.iterfind("vehicle")}
        routes = {one.attrib["id"]: one.attrib["edges"].split() for one in root.iterfind("route")}
        places = self._places()
        for name, one in run.registry.by_id.items():
            leg, memory = run.registry.route_leg(one), self._options.number("waiting-time-memory")
            elements[name] = vehicles.new_element(one, leg, self._devices, run.now, memory)
            root.append(elements[name])
        self._put_on_lanes(root, elements, places)
        for name, journey in self._journeys.by_id.items():
            if (element := elements.get(name)) is None:
                continue  # SUMO has dropped it from its waiting list
            if macro_vehicle := run.registry.by_id.get(name):
                route = [*journey.driven, *macro_vehicle.route]
                journey = self._journeys.up_to_now(macro_vehicle)
                journey.distance += self._moved.pop(name, 0.0)
            else:
                route = [*journey.driven, *routes[element.attrib["route"]]]
                journey = vehicles.with_sumos_leg(journey, element)
            if name not in run.ghosts.requested:  # then its own device keeps the time
                vehicles.set_rerouting(element, run.routing.period_of(name) or 0.0)
            vehicles.set_trip(element, journey, self._journeys.starts.get(name), route)
            if routes.get(journey.route_id) == route:
                element.set("route", journey.route_id)
            else:
                element.set("route", own := self._new_route_id(name, routes))
                ET.SubElement(root, "route", id=own, state="0", edges=" ".join(route))
        added = add_demand(root, run.demand, run.time, self._devices) if run.demand else 0
        self._set_totals(root, len(elements) + added, run.counting.not_yet_due - added)
        if run.routing.times.in_use and (engine := root.find("routingEngine")) is not None:
            self._set_speeds(engine)
        self._write(root, path)

    def _new_route_id(self, name: str, routes: dict[str, list[str]]) -> str:
        own = f"!{name}!saved"
        while own in routes:
            own += "#"
        return own

    def _places(self) -> dict[int, list[Occupant]]:
        """The lanes with macro vehicles, which are slow enough for the junction ahead."""
        run, index = self._run, self._network.edge_index
        by_lane: dict[int, list[Occupant]] = defaultdict(list)
        found = list(run.unplaced.values())
        for slot, _, *where in zip(*(a.tolist() for a in run.macro.locate()), strict=True):
            found.append((run.registry.by_slot[slot], Place(run.now, *where)))
        for one, place in found:
            speed = min(place.speed, run.fitting.approach_speed(one, place.lane, place.pos))
            onward = [index[edge] for edge in one.route[run.registry.route_leg(one) + 1 :][:8]]
            by_lane[place.lane].append(Loose(one.id, one.vtype, place.pos, speed, onward))
        for lane, occupants in by_lane.items():
            for name in run.api.lane.getLastStepVehicleIDs(self._network.lane_ids[lane]):
                occupants.append(run.fitting.occupant(name, run.api.vehicle.getLanePosition(name)))
        return by_lane

    def _put_on_lanes(
        self, root: ET.Element, elements: dict[str, ET.Element], places: dict[int, list[Occupant]]
    ) -> None:
        run, network = self._run, self._network
        listed = {lane.attrib["id"]: lane for lane in root.iterfind("lane")}
        estimates = {one.name: one.pos for own in places.values() for one in own}
        for lane, (placed, left_over) in pack_lanes(network, places).items():
            lane_id, occupants = network.lane_ids[lane], places[lane]
            for one in (one for one in occupants if isinstance(one, Loose)):
                angle, step = run.api.lane.getAngle(lane_id, one.pos), run.timing.sumo_step
                motion = one.pos, one.speed, one.vtype.length, angle, step
                vehicles.set_motion(elements[one.name], *motion)
                slot, estimate = run.registry.by_id[one.name].slot, estimates[one.name]
                self._moved[one.name] = one.pos - estimate - run.macro.booked_beyond(slot, estimate)
            for other in left_over:  # as after a teleport, SUMO inserts it where it next finds room
                soon = str(vehicles.milliseconds(run.time + PATIENCE))
                ET.SubElement(root, "vehicleTransfer", id=other.name, depart=soon)
            if lane_id not in listed:
                listed[lane_id] = ET.SubElement(root, "lane", id=lane_id)
            if (names := listed[lane_id].find("vehicles")) is None:
                listed[lane_id].insert(0, names := ET.Element("vehicles"))
            names.set("value", " ".join(one.name for one in reversed(placed)))
            if not placed:  # on Windows, SUMO hangs on an empty list
                listed[lane_id].remove(names)
        if (active := root.find("edgeControl")) is not None:
            lanes = [*active.get("lanes", "").split(), *(network.lane_ids[lane] for lane in places)]
            active.set("lanes", " ".join(dict.fromkeys(lanes)))

    def _set_totals(self, root: ET.Element, present: int, left_out: int) -> None:
        """Those `left_out` are loaded, and will be read again."""
        counts, totals = self._tally.counts(), self._totals
        for element in root.iterfind("delay"):
            element.set("number", str(counts.running))
            element.set("begin", str(counts.loaded - left_out))
            element.set("end", str(counts.loaded - left_out - present))
            element.set("depart", f"{totals.delay:.2f}")
            element.set("time", f"{totals.travel_time:.2f}")
            # SUMO skips the demand up to this time, though it has read only the first vehicle that
            # departs just then. It passes over that one if it meets it again.
            read = [int(element.attrib["loaderTime"])] if "loaderTime" in element.attrib else []
            if read := read + [vehicles.milliseconds(self._run.time)] * bool(self._run.demand):
                element.set("loaderTime", str(min(read) - 1))

    def _set_speeds(self, engine: ET.Element) -> None:
        """Those of both levels, as if they had held for all of the router's memory."""
        listed, options = {edge.attrib["id"]: edge for edge in engine}, self._options
        is_moving_average = options.has_default("device.rerouting.adaptation-weight")
        steps = int(options.number("device.rerouting.adaptation-steps")) * is_moving_average
        speeds, limits = self._run.routing.times.speeds.tolist(), self._network.edges["speed"]
        for name, speed, limit in zip(self._network.edge_ids, speeds, limits, strict=False):
            if name in listed or not np.isclose(speed, limit):
                edge = listed[name] if name in listed else ET.SubElement(engine, "edge", id=name)
                edge.set("speed", f"{speed:.2f}")
                if steps:
                    edge.set("pastSpeed", " ".join([f"{speed:.2f}"] * steps))

    def _write(self, root: ET.Element, path: Path) -> None:
        rank = {tag: number for number, tag in enumerate(ORDER)}
        kept = [one for one in root if not one.get("id", "").startswith((OWN_ROUTE, OWN_TYPE))]
        root[:] = sorted(kept, key=lambda one: rank.get(one.tag, len(ORDER)))
        macro = [self._network.edge_ids[edge] for edge in np.flatnonzero(self._run.sections.macro)]
        root.insert(0, ET.Comment(note_for(self._network, macro)))
        # SUMO would refuse some of what it writes itself, such as a signal that is switched off.
        root.attrib = {key: value for key, value in root.items() if "Schema" not in key}
        ET.indent(root, "    ")
        text = ET.tostring(root, "utf-8", xml_declaration=True) + b"\n"
        with replacing(path) as draft:
            draft.write_bytes(gzip.compress(text, 6, mtime=0) if path.suffix == ".gz" else text)
