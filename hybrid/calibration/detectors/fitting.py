"""A diagram for each station, and the reasons not to trust a station."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from hybrid.calibration.detectors.stations import Station
from hybrid.calibration.parameters import EdgeParameters, Parameters, StationParameters
from hybrid.continuum.diagrams import DIAGRAMS
from hybrid.continuum.diagrams.cloud import capacity_point
from hybrid.errors import HybridError

JAM_SPACING = 7.5  # m per standing vehicle: SUMO's default car and its gap
LANE_CAPACITY = 2000 / 3600  # veh/s; only to guess the lanes of a station that gives none
FEWEST_SAMPLES = 12
TOP_SPEED = 70.0  # m/s that no mean speed reaches
TOP_LANE_FLOW = 3600 / 3600  # veh/s that no lane sustains
STUCK_TIME = 3 * 3600.0  # s of identical readings
UNDERCOUNT = 0.6  # of the flow on either side


def fit_station(
    station: Station, kind: str, lanes: int | None = None, jam_spacing: float = JAM_SPACING
) -> StationParameters:
    """The fit per lane. A station whose own data is faulty gets the reasons instead."""
    lanes = station.lanes or lanes
    density, flow = station.moving()
    faults, diagram, error = _own_faults(station, lanes), None, None
    if not faults:
        lanes = lanes or max(1, round(capacity_point(density, flow).flow / LANE_CAPACITY))
        try:
            diagram = DIAGRAMS[kind].fit(density / lanes, flow / lanes, 1 / jam_spacing)
            error = float(np.sqrt(np.mean((diagram.speed(density / lanes) - flow / density) ** 2)))
        except HybridError as refusal:
            faults.append(f"no {kind} diagram fits ({refusal})")
    return StationParameters(diagram, lanes, station.edge, len(flow) or None, error, tuple(faults))


def _own_faults(station: Station, lanes: int | None) -> list[str]:
    density, flow = station.moving()
    if len(flow) < FEWEST_SAMPLES:
        return [
            f"only {len(flow)} intervals have vehicles and a speed; {FEWEST_SAMPLES} are needed"
        ]
    faults = []
    missing = np.mean(np.isnan(station.flow) | ((station.flow > 0) & ~(station.speed > 0)))
    if missing > 0.5:
        faults.append(f"{missing:.0%} of the readings are missing")
    if np.quantile(flow / density, 0.95) > TOP_SPEED:
        faults.append(f"speeds exceed {TOP_SPEED * 3.6:.0f} km/h; is the unit right?")
    if lanes and np.quantile(flow, 0.95) > TOP_LANE_FLOW * lanes:
        faults.append(f"flows exceed {TOP_LANE_FLOW * 3600:.0f} veh/h per lane; is the unit right?")
    repeats = (np.diff(station.flow) == 0) & (np.diff(station.speed) == 0) & (station.flow[1:] > 0)
    starts, ends = np.flatnonzero(np.diff(np.concatenate([[0], repeats, [0]]))).reshape(-1, 2).T
    longest = (station.time[ends] - station.time[starts])[ends - starts >= FEWEST_SAMPLES]
    if longest.max(initial=0.0) >= STUCK_TIME:
        faults.append(f"stuck at one reading for {longest.max() / 3600:.1f} h")
    return faults


def undercounts(stations: Sequence[Station]) -> dict[str, str]:
    """Stations that count far fewer vehicles than those before and after them along the road."""
    placed = [s for s in stations if s.position is not None and len(s.moving()[0])]
    placed.sort(key=lambda station: station.position or 0.0)
    faults = {}
    for index, station in enumerate(placed):
        # Two stations each way, so that one faulty neighbour hides nothing.
        sides = [placed[max(0, index - 2) : index], placed[index + 1 : index + 3]]
        if all(sides):
            share = max(min(_share(station, other) for other in side) for side in sides)
            if share < UNDERCOUNT:
                faults[station.name] = f"counts only {share:.0%} of its neighbours' vehicles"
    return faults


def _share(station: Station, other: Station) -> float:
    own, others = station.shared_means(other)
    return own / others if others else 1.0


def calibrate(
    stations: Sequence[Station],
    kind: str,
    lanes_by_edge: Mapping[str, int],
    lanes: int | None = None,
    jam_spacing: float = JAM_SPACING,
) -> Parameters:
    """Every station's fit. An edge takes the diagram of its sound station with the most data."""
    low = undercounts(stations)
    fits = {}
    for station in stations:
        fit = fit_station(
            station, kind, lanes or lanes_by_edge.get(station.edge or ""), jam_spacing
        )
        if station.name in low:
            fit = replace(fit, faults=(*fit.faults, low[station.name]))
        fits[station.name] = fit
    ranked = sorted(fits.values(), key=lambda fit: fit.samples or 0)
    edges = {fit.edge: EdgeParameters(fit.diagram) for fit in ranked if fit.edge and not fit.faults}
    return Parameters(edges=dict(sorted(edges.items())), stations=fits)
