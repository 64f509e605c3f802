"""`solve`: run roads through time."""

import math
import warnings
from collections.abc import Mapping
from typing import TypedDict, Unpack, overload

import numpy as np

from hybrid.continuum.models import DEFAULT_MODEL, FIRST_ORDER
from hybrid.continuum.segments import TRIANGULAR, Field
from hybrid.continuum.settings import ModelSettings
from hybrid.continuum.standalone.arrays import History, Net
from hybrid.continuum.standalone.layout import build_field, build_net, cell_count
from hybrid.continuum.standalone.loop import run_loop
from hybrid.continuum.standalone.roads import Road, Traffic, require_positive
from hybrid.errors import HybridError

MOST_VALUES = 200_000_000  # in one recorded array, which is 1.6 GB


class _Options(TypedDict, total=False):
    model: str
    cell_length: float
    step: float | None
    interval: float
    settings: ModelSettings | None


@overload
def solve(roads: Road, duration: float, **options: Unpack[_Options]) -> Traffic: ...
@overload
def solve(
    roads: Mapping[str, Road], duration: float, **options: Unpack[_Options]
) -> dict[str, Traffic]: ...
def solve(
    roads: Road | Mapping[str, Road],
    duration: float,
    *,
    model: str = DEFAULT_MODEL,
    cell_length: float = 50.0,
    step: float | None = None,
    interval: float = 60.0,
    settings: ModelSettings | None = None,
) -> Traffic | dict[str, Traffic]:
    """The traffic on one road, or on a net of named roads, recorded every `interval` seconds.

    The default step is the longest in which no kinematic wave crosses more than a cell. A step
    that fails to converge gives a RuntimeWarning; vehicles are conserved all the same.
    """
    named = {"road": roads} if isinstance(roads, Road) else roads
    if not (isinstance(named, Mapping) and {type(road) for road in named.values()} == {Road}):
        raise HybridError("roads must be a Road, or a dict from names to at least one Road")
    require_positive(duration=duration, cell_length=cell_length, interval=interval)
    cells = sum(cell_count(road, cell_length) for road in named.values())
    if cells * (duration / interval + 2) > MOST_VALUES:
        raise HybridError("the result would not fit in memory; raise interval or cell_length")
    field = build_field(list(named.values()), cell_length, settings)
    if step is None:
        between = min(interval, duration)
        step = between / math.ceil(between / _stable_step(field) - 1e-9)
    require_positive(step=step)
    steps = max(1, math.ceil(duration / step - 1e-9))
    step = duration / steps

    due = np.unique(np.append(np.round(np.arange(0, duration, interval) / step), steps))
    by_cell, by_road = np.zeros((2, len(due), cells)), np.zeros((3, len(due), len(named)))
    history = History(due.astype(np.int64), *by_cell, *by_road)
    net = build_net(named, field, step)
    if failures := run_loop(model, field, net, history, step):
        warnings.warn(
            f"{model} failed to converge {failures} times in {steps} steps; "
            f"shorten the step or raise max_iterations",
            RuntimeWarning,
            stacklevel=2,
        )
    results = {
        name: _traffic(index, road, field, net, history, step, model)
        for index, (name, road) in enumerate(named.items())
    }
    return results["road"] if isinstance(roads, Road) else results


def _stable_step(field: Field) -> float:
    segments = field.segments
    fastest = np.maximum(segments["free_speed"], segments["wave_speed"])
    tabulated = segments["table"] != TRIANGULAR
    steepest = field.shapes["steepest"][segments["table"][tabulated]]
    fastest[tabulated] = segments["free_speed"][tabulated] * steepest
    return float((segments["cell_length"] / fastest).min())


def _traffic(
    index: int, road: Road, field: Field, net: Net, history: History, step: float, model: str
) -> Traffic:
    segment, link = field.segments[index], net.links[index]
    cells = slice(segment["first_cell"], segment["first_cell"] + segment["cell_count"])
    position = (np.arange(segment["cell_count"]) + 0.5) * segment["cell_length"]
    speed = history.speed[:, cells]
    if model in FIRST_ORDER:
        speed = np.maximum(road.diagram.speed(history.density[:, cells]), 0.0)
    density = history.density[:, cells] * road.lanes
    # The distance driven is where vehicles ended up less where they began.
    sides = net.sides[net.sides["road"] == index]
    metres = (density[-1] - density[0]) @ position * segment["cell_length"]
    metres += link["left"] * road.length - sides["joined"] @ position[sides["cell"] - cells.start]
    time, seconds = history.steps * step, float(link["vehicle_seconds"])
    return Traffic(
        time=time,
        position=position,
        density=density,
        speed=speed,
        flow=density * speed,
        entered=history.entered[:, index],
        left=history.left[:, index],
        waiting=history.waiting[:, index],
        vehicle_seconds=seconds,
        vehicle_metres=float(metres),
        throughput=float(link["left"] / time[-1]),
        travel_time=float(road.length * seconds / metres) if metres > 1e-6 else math.nan,
    )
