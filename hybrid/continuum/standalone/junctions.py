"""Junctions between roads: first in, first out, with room shared in proportion to capacity."""

import math

from hybrid.continuum.models.curve import curve_of, demand, supply
from hybrid.continuum.segments import Field
from hybrid.continuum.standalone.arrays import OUTFLOW, Net
from hybrid.jit import Floats, Records, inlined, kernel

NOTHING = 1e-14  # veh


@kernel
def _offer(field: Field, links: Records, controls: Floats, turns: Records, step: float) -> None:
    """What a segment has been promised but has not yet moved counts against it."""
    for turn in turns:
        segment, link = field.segments[turn.source], links[turn.source]
        curve, last = curve_of(field, segment), segment.first_cell + segment.cell_count - 1
        wanting = min(demand(curve, field.density[last], 0.0) * step * link.lanes, link.vehicles)
        allowed = controls[link.first_control + OUTFLOW] * step
        link.sending = min(wanting - segment.outlet * link.lanes, allowed)
        link.priority, link.sent = curve.capacity * link.lanes, 0.0
        segment, link = field.segments[turn.target], links[turn.target]
        accepted = supply(curve_of(field, segment), field.density[segment.first_cell], 0.0)
        link.room = (accepted * step - segment.inlet) * link.lanes


@kernel
def _share_out(links: Records, turns: Records) -> None:
    """Raise all flows together; each stops when it is satisfied or a road that it needs is full."""
    for _ in range(2 * len(turns)):
        for turn in turns:
            links[turn.target].claim = 0.0
            if links[turn.target].room <= NOTHING:
                links[turn.source].sending = 0.0
        rise = math.inf
        for turn in turns:
            source, target = links[turn.source], links[turn.target]
            if source.sending > NOTHING:
                target.claim += source.priority * turn.share
                rise = min(rise, source.sending / source.priority, target.room / target.claim)
        if rise == math.inf:
            return
        previous = -1  # the turns of one road lie together
        for turn in turns:
            source, target = links[turn.source], links[turn.target]
            target.room -= rise * target.claim
            target.claim = 0.0
            if turn.source != previous and source.sending > NOTHING:
                source.sending -= rise * source.priority
                source.sent += rise * source.priority
            previous = turn.source


@inlined
def pass_junctions(field: Field, net: Net, step: float) -> None:
    for junction in net.junctions:
        turns = net.turns[junction.first_turn : junction.end_turn]
        _offer(field, net.links, net.controls, turns, step)
        _share_out(net.links, turns)
        for turn in turns:
            source, target = field.segments[turn.source], field.segments[turn.target]
            vehicles = net.links[turn.source].sent * turn.share
            if vehicles > 0.0:
                source.outlet += vehicles / net.links[turn.source].lanes
                arriving = vehicles / net.links[turn.target].lanes
                target.inlet += arriving
                speed = field.speed[source.first_cell + source.cell_count - 1]
                target.inlet_speed += arriving / target.inlet * (speed - target.inlet_speed)
