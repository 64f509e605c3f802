"""Perimeter control on a user's scenario: run it, fit its zones, and run it again with gates."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import chdir
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hybrid.errors import HybridError
from hybrid.macro.terms import Indices
from hybrid.run.request import Request, parse_request
from hybrid.run.run import Run
from hybrid.scenario.selection import EdgeMask
from hybrid.studies.measure import Sandbox
from hybrid.studies.zones.diagram import ZoneDiagram, fit_diagram
from hybrid.studies.zones.gates import Perimeter, entrances
from hybrid.studies.zones.model import TwoZones, Zone
from hybrid.studies.zones.partition import found_zones, given_zones, storage
from hybrid.studies.zones.survey import OFF_THE_NET, Survey

LOCKED_AFTER = 900.0  # s in which nobody has moved
SetPoints = list[tuple[EdgeMask, float]]


class Outcome(NamedTuple):
    simulator: str  # "hybrid" or "sumo"
    control: bool
    hours: float  # spent by all vehicles, on the road or waiting to depart
    arrived: int
    unfinished: int


@dataclass
class MeasuredZone:
    edges: EdgeMask
    diagram: ZoneDiagram
    signals: list[str]  # on the ways into it
    lanes: list[str]  # that lead into it without a signal
    set_point: float | None = None  # if it is controlled


@dataclass
class Findings:
    zones: list[MeasuredZone]
    outcomes: list[Outcome]
    rates: dict[tuple[int, int], float]  # veh/s from one zone into another, while demand lasted

    def as_two_zones(self) -> TwoZones:
        """Zone 1 counts only with the share of its outflow that is bound for zone 2."""
        if len(self.zones) != 2:
            raise HybridError(f"a zone file describes two zones, and there are {len(self.zones)}")
        outer, centre = (zone.diagram for zone in self.zones)
        inward, rates = self.rates.get((0, 1), 0.0), self.rates
        if not (inward and outer.capacity and centre.capacity):
            raise HybridError("a zone file needs traffic from zone 1 into zone 2, and none went")
        share = inward / (inward + rates.get((0, OFF_THE_NET), 0.0))
        return TwoZones(
            Zone(inward, share * outer.capacity, outer.critical, outer.jam),
            Zone(rates.get((OFF_THE_NET, 1), 0.0), centre.capacity, centre.critical, centre.jam),
            gate=1.0,
        )


def observe(box: Sandbox, request: Request, set_points: SetPoints) -> tuple[Survey, Outcome]:
    """One run of the copy, with these zones held at their set points."""
    command = box.command(request, {})
    in_the_box = parse_request(command[command.index("hybrid") + 1 :])
    with chdir(box.folder), Run(in_the_box) as run, run.sumo.reporting_errors():
        coordinator = run.coordinator
        survey, perimeter = Survey(coordinator), Perimeter(coordinator, set_points)
        # Nothing is left to count once everybody has arrived, whatever --end says.
        while not run.is_over and coordinator.expected:
            perimeter.show_lights()
            run.step()
            if survey.is_due:
                survey.sample()
                perimeter.decide(survey.vehicles)
                if run.end < 0 and coordinator.time - survey.last_motion > LOCKED_AFTER:
                    raise HybridError(
                        f"the traffic is locked for good from time {survey.last_motion:g}:"
                        " give --end, so that runs can be compared up to that time"
                    )
    counts, is_plain = run.summary["vehicles"], request.macro == "none"
    unfinished = counts["micro"] + counts["macro"] + counts["waiting"]
    totals = survey.seconds / 3600, counts["arrived"], unfinished
    return survey, Outcome("sumo" if is_plain else "hybrid", bool(set_points), *totals)


def _measure(box: Sandbox, survey: Survey, zone_of: Indices) -> list[MeasuredZone]:
    network, zones = box.network, []
    vehicles, production = survey.means()
    exits = Counter[int]()
    for (origin, _), count in survey.transfers(zone_of).items():
        exits[origin] += count
    for number in range(zone_of.max() + 1):
        edges = zone_of == number
        # Production over the mean way through the zone is its outflow, with far less noise.
        exits_per_metre = exits[number] / max(survey.metres()[edges].sum(), 1.0)
        accumulation = vehicles[:, edges].sum(axis=1)
        # A zone that empties passes less than one that fills, and control acts while it fills.
        filling = slice(int(np.argmax(accumulation)) + 1)
        points = accumulation[filling], exits_per_metre * production[filling, edges].sum(axis=1)
        diagram = fit_diagram(*points, float(storage(network)[edges].sum()))
        signals, lanes = entrances(network, edges)
        zones.append(MeasuredZone(edges, diagram, [*signals], [network.lane_ids[i] for i in lanes]))
    return zones


def study(
    box: Sandbox,
    request: Request,
    selections: Sequence[str],
    share: float,
    in_sumo_too: bool,
    announce: Callable[[str], None],
) -> Findings:
    """Each given or found zone that congests is held at `share` of its critical count."""
    zone_of = given_zones(box.network, selections)
    announce("Running without control")
    survey, outcome = observe(box, request, [])
    if not survey.moves or not survey.metres().any():
        raise HybridError("no vehicle drove in this run, so there is nothing to measure")
    if not selections:
        zone_of = found_zones(box.network, *survey.means())
    zones, outcomes = _measure(box, survey, zone_of), [outcome]
    set_points: SetPoints = []
    for zone in zones[-(len(selections) or len(zones) - 1) :]:
        if zone.diagram.congests and (zone.signals or zone.lanes):
            zone.set_point = share * zone.diagram.critical
            set_points.append((zone.edges, zone.set_point))
    if set_points:
        announce("Running with control")
        # Its transfers are the better guide to demand, as a jam holds traffic back.
        survey, controlled = observe(box, request, set_points)
        outcomes.append(controlled)
    if set_points and in_sumo_too and outcome.simulator == "hybrid":
        plain = Request(request.sumo_arguments, macro="none", backend=request.backend)
        for points in (SetPoints(), set_points):
            announce(f"Running {'with' if points else 'without'} control in plain SUMO")
            outcomes.append(observe(box, plain, points)[1])
    transfers = survey.transfers(zone_of).items()
    return Findings(zones, outcomes, {way: n / survey.demand_duration for way, n in transfers})
