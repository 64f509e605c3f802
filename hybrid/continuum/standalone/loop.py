"""The compiled time loop."""

from collections.abc import Callable
from functools import partial
from typing import Any, cast

import numba

from hybrid.continuum.models import load_sweep
from hybrid.continuum.models.curve import EMPTY, curve_of, speed_at
from hybrid.continuum.segments import Field
from hybrid.continuum.standalone.arrays import (
    INFLOW,
    INFLOW_SPEED,
    NO_SPEED,
    OUTFLOW,
    TRANSPARENT,
    History,
    Net,
)
from hybrid.continuum.standalone.junctions import pass_junctions
from hybrid.jit import Record, bind, inlined, kernel

OPEN_ROAD = 1000.0  # m/s; an open outlet allows a jam at this speed, as infinity cannot be counted


@inlined
def _feed(field: Field, net: Net, step: float) -> None:
    for road, link in enumerate(net.links):
        segment = field.segments[road]
        inflow = net.controls[link.first_control + INFLOW] / link.lanes
        if inflow > 0.0:
            speed = net.controls[link.first_control + INFLOW_SPEED]
            segment.inlet += inflow * step
            segment.inlet_speed = segment.free_speed if speed == NO_SPEED else speed
            known = min(inflow / max(speed, 1e-9), segment.jam_density)
            segment.inlet_density = 0.0 if speed == NO_SPEED else known


@inlined
def _open_exits(field: Field, net: Net, step: float) -> None:
    for road, link in enumerate(net.links):
        segment = field.segments[road]
        if link.is_exit:
            allowed, most = (
                net.controls[link.first_control + OUTFLOW],
                OPEN_ROAD * segment.jam_density,
            )
            segment.transparent = allowed == TRANSPARENT
            segment.outlet = (
                most if segment.transparent else min(allowed / link.lanes, most)
            ) * step
        link.inlet, link.outlet = segment.inlet, segment.outlet


@inlined
def _count(field: Field, net: Net, step: float) -> None:
    for road, link in enumerate(net.links):
        segment = field.segments[road]
        entered = (link.inlet - segment.inlet) * link.lanes
        left = (link.outlet - segment.outlet) * link.lanes
        link.entered += entered
        link.left += left
        link.vehicle_seconds += (link.vehicles + (entered - left) / 2) * step
        link.vehicles += entered - left
        if not link.inflow_waits:
            segment.inlet = 0.0


@kernel
def _add(field: Field, segment: Record, cell: int, vehicles: float) -> float:
    """Add vehicles as far as there is room, or take them as far as there are any."""
    curve, before = curve_of(field, segment), field.density[cell]
    after = min(max(0.0, before + vehicles / segment.cell_length), curve.jam)
    surplus = field.speed[cell] - speed_at(curve, before) if before > EMPTY * curve.jam else 0.0
    field.density[cell] = after
    field.speed[cell] = max(0.0, speed_at(curve, after) + surplus)
    return float((after - before) * segment.cell_length)


@kernel
def _use_side_road(field: Field, side: Record, link: Record, flow: float, step: float) -> None:
    segment, wanted = field.segments[side.road], side.waiting + flow * step
    joined = _add(field, segment, side.cell, wanted / link.lanes) * link.lanes
    # Some of those who wanted to leave may have run on into further cells during the step.
    furthest = side.cell + int(segment.free_speed * step / segment.cell_length + 0.5)
    for cell in range(side.cell + 1, min(furthest + 1, segment.first_cell + segment.cell_count)):
        if joined > wanted:
            joined += _add(field, segment, cell, (wanted - joined) / link.lanes) * link.lanes
    side.waiting = max(0.0, wanted - joined)
    side.joined += joined
    link.vehicles += joined


@kernel
def _record(field: Field, net: Net, history: History, record: int) -> None:
    for cell in range(len(field.density)):
        history.density[record, cell] = field.density[cell]
        history.speed[record, cell] = field.speed[cell]
    for road, link in enumerate(net.links):
        history.entered[record, road], history.left[record, road] = link.entered, link.left
        history.waiting[record, road] = field.segments[road].inlet * link.lanes
    for side in net.sides:
        history.waiting[record, side.road] += side.waiting


@kernel
def _run(
    sweep: Callable[[Field, float], int], field: Field, net: Net, history: History, step: float
) -> int:
    done, event, failures = 0, 0, 0
    for record, due in enumerate(history.steps):
        while done < due:
            while event < len(net.events) and net.events[event].step <= done:
                net.controls[net.events[event].control] = net.events[event].value
                event += 1
            _feed(field, net, step)
            pass_junctions(field, net, step)
            _open_exits(field, net, step)
            failures += sweep(field, step)
            _count(field, net, step)
            for side in net.sides:
                _use_side_road(field, side, net.links[side.road], net.controls[side.control], step)
            done += 1
        _record(field, net, history, record)
    return failures


# By model. Every solve has the same types, and finding them takes as long as a small solve.
_LOOPS: dict[str, Callable[[Field, Net, History, float], int]] = {}


def run_loop(model: str, field: Field, net: Net, history: History, step: float) -> int:
    """Run to the end. Returns how many steps failed to converge."""
    sweep = load_sweep(model)
    if model not in _LOOPS:
        bind(sweep, field, 1.0)
        types = [numba.typeof(arrays) for arrays in (field, net, history)]
        # Typed as a function pointer, the sweep leaves the loop cacheable and the same for all.
        pointer = numba.types.FunctionType(numba.int64(types[0], numba.float64))
        _LOOPS[model] = partial(cast(Any, _run).compile((pointer, *types, numba.float64)), sweep)
    return int(_LOOPS[model](field, net, history, step))
