"""From the user's roads to the arrays of the time loop."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from hybrid.continuum.segments import Field, new_field
from hybrid.continuum.settings import ModelSettings
from hybrid.continuum.standalone.arrays import (
    EVENT,
    JUNCTION,
    LINK,
    NO_SPEED,
    SIDE,
    TRANSPARENT,
    TURN,
    Net,
)
from hybrid.continuum.standalone.roads import Road, Schedule, changes
from hybrid.errors import HybridError, suggest
from hybrid.jit import Floats, Records


def cell_count(road: Road, cell_length: float) -> int:
    """Rounded down, since shorter cells than were asked for might halve the step."""
    return max(1, int(road.length / cell_length + 1e-9))


def build_field(roads: Sequence[Road], cell_length: float, settings: ModelSettings | None) -> Field:
    counts = [cell_count(road, cell_length) for road in roads]
    shapes = {diagram: diagram.for_segment() for diagram in dict.fromkeys(r.diagram for r in roads)}
    tables = {diagram: shape.table for diagram, shape in shapes.items() if shape.table is not None}
    rows = {diagram: row for row, diagram in enumerate(tables)}
    field = new_field(len(roads), sum(counts), list(tables.values()), settings)
    first = 0
    for segment, road, count in zip(field.segments, roads, counts, strict=True):
        segment["first_cell"], segment["cell_count"], segment["active"] = first, count, True
        segment["cell_length"] = road.length / count
        segment["free_speed"], segment["jam_density"], segment["wave_speed"], _ = shapes[
            road.diagram
        ]
        segment["table"] = rows.get(road.diagram, segment["table"])
        density = np.minimum(_by_cell(road.density, count) / road.lanes, segment["jam_density"])
        speed = road.diagram.speed(density) if road.speed is None else _by_cell(road.speed, count)
        field.density[first : first + count] = density
        field.speed[first : first + count] = np.maximum(speed, 0.0)
        first += count
    return field


def _by_cell(values: ArrayLike, count: int) -> Floats:
    """The mean over each cell of values that hold on equal parts of the road."""
    parts = np.atleast_1d(np.asarray(values, np.float64))
    if len(parts) in (1, count):
        return np.resize(parts, count)
    totals = np.append(0.0, np.cumsum(parts)) * count / len(parts)
    at_faces = np.interp(np.linspace(0, len(parts), count + 1), np.arange(len(totals)), totals)
    return np.asarray(np.maximum(np.diff(at_faces), 0.0))


def build_net(roads: Mapping[str, Road], field: Field, step: float) -> Net:
    turns, junctions = _junctions(roads)
    links = np.zeros(len(roads), LINK)
    schedules: list[Schedule] = []
    sides = []
    for index, (name, road) in enumerate(roads.items()):
        link, segment = links[index], field.segments[index]
        if index in turns["target"] and not (road.inflow_waits and road.inflow_speed is None):
            raise HybridError(
                f"road {name!r}: inflow_speed and inflow_waits are for roads that no turn leads to"
            )
        first, count = segment["first_cell"], segment["cell_count"]
        link["lanes"], link["first_control"] = road.lanes, len(schedules)
        link["is_exit"], link["inflow_waits"] = not road.turns, road.inflow_waits
        link["vehicles"] = field.density[first : first + count].mean() * road.length * road.lanes
        limits = road.outflow if isinstance(road.outflow, Mapping) else {0.0: road.outflow}
        schedules += [
            road.inflow,
            NO_SPEED if road.inflow_speed is None else road.inflow_speed,
            {t: TRANSPARENT if isinstance(q, str) else q for t, q in limits.items()},
        ]
        for side_road in road.side_roads:
            cell = first + min(int(side_road.position / segment["cell_length"]), count - 1)
            sides.append((index, cell, len(schedules), 0.0, 0.0))
            schedules.append(side_road.flow)
    events = np.array(
        [
            (round(min(time / step, 2.0**62)), control, value)
            for control, schedule in enumerate(schedules)
            for time, value in changes(schedule)
        ],
        EVENT,
    )
    events = events[np.argsort(events["step"], kind="stable")]
    return Net(links, turns, junctions, np.array(sides, SIDE), events, np.zeros(len(schedules)))


def _junctions(roads: Mapping[str, Road]) -> tuple[Records, Records]:
    """The turns, and the groups of them that compete for the same roads."""
    index = {name: number for number, name in enumerate(roads)}
    rows = []
    for name, road in roads.items():
        for target, share in road.turns.items():
            if target not in index:
                hint = suggest(str(target), map(str, roads))
                raise HybridError(f"road {name!r} turns into an unknown road {target!r}.{hint}")
            if share > 0:
                rows.append((index[name], index[target], share / sum(road.turns.values())))
    turns = np.array(rows, TURN)
    if not rows:
        return turns, np.zeros(0, JUNCTION)

    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    ends = (turns["source"], len(roads) + turns["target"])  # a road's end and start are two nodes
    _, labels = connected_components(coo_array((turns["share"], ends), (2 * len(roads),) * 2))
    turns = turns[np.argsort(labels[turns["source"]], kind="stable")]
    _, firsts, sizes = np.unique(labels[turns["source"]], return_index=True, return_counts=True)
    return turns, np.array(list(zip(firsts, firsts + sizes, strict=True)), JUNCTION)
