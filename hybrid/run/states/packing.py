"""Finds places on SUMO's lanes for vehicles whose positions are only estimates."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from hybrid.macro.terms import safe_speed
from hybrid.record.vehicles import VehicleType
from hybrid.scenario.net import Network

ROUNDS = 4  # in each, a queue may push back across one more junction
SLACK = 0.02  # m, as the file rounds positions


@dataclass(slots=True)
class Occupant:
    name: str
    vtype: VehicleType
    pos: float
    speed: float
    onward: Sequence[int] = ()  # the next edges of its route
    is_fixed: bool = False  # SUMO has it there

    @property
    def spacing(self) -> float:
        return self.vtype.length + self.vtype.min_gap + SLACK


Packed = tuple[list[Occupant], list[Occupant]]  # from front to back, and those without room


def pack_lanes(network: Network, lanes: Mapping[int, Sequence[Occupant]]) -> dict[int, Packed]:
    """Move and slow those who are not fixed, as little as keeps them all apart."""
    lengths = network.edges["length"][network.lanes["edge"]].tolist()
    first_link = network.connections["from_lane"].searchsorted(range(len(lengths) + 1)).tolist()
    packed = {lane: _pack(own, lengths[lane], None) for lane, own in lanes.items()}
    for _ in range(ROUNDS):
        for lane, (placed, left_over) in packed.items():
            if placed and (leader := _leader_beyond(network, first_link, packed, lane, placed[0])):
                placed, more = _pack(placed, lengths[lane], leader)
                packed[lane] = placed, left_over + more
    return packed


def _leader_beyond(
    network: Network,
    first_link: Sequence[int],
    packed: Mapping[int, Packed],
    lane: int,
    head: Occupant,
) -> Occupant | None:
    """The nearest on the head's next edges, with its position counted along this lane."""
    lane_edge, offset = network.lanes["edge"], 0.0
    for edge in head.onward:
        links = network.connections[first_link[lane] : first_link[lane + 1]]
        if not len(links := links[lane_edge[links["to_lane"]] == edge]):
            break
        offset += network.edges["length"][lane_edge[lane]] + links["length"][0]
        lane = int(links["to_lane"][0])
        if placed := packed.get(lane, ([], []))[0]:
            return replace(placed[-1], pos=placed[-1].pos + offset)
    return None


def _pack(occupants: Sequence[Occupant], length: float, leader: Occupant | None) -> Packed:
    placed = [leader] if leader else []
    loose: list[Occupant] = []
    for occupant in sorted(occupants, key=lambda one: -one.pos):
        if occupant.is_fixed:
            rear = occupant.pos + occupant.vtype.min_gap + SLACK
            loose = _fill(placed, loose, length, rear, may_overhang=False)
            placed.append(occupant)
        else:
            loose.append(occupant)
    loose = _fill(placed, loose, length, 0.0, may_overhang=True)
    return placed[bool(leader) :], loose


def _fill(
    placed: list[Occupant], loose: list[Occupant], length: float, rear: float, may_overhang: bool
) -> list[Occupant]:
    """Append to `placed` those who fit between its last and `rear`, and return the others."""
    room = sum(one.spacing for one in loose)
    for number, one in enumerate(loose):
        vtype, leader = one.vtype, placed[-1] if placed else None
        back = leader.pos - leader.vtype.length - vtype.min_gap - SLACK if leader else math.inf
        room -= one.spacing
        pos = min(max(one.pos, rear + room + vtype.length), back, length - SLACK)
        if pos < rear + vtype.length * (not may_overhang):
            return loose[number:]
        one.pos = pos
        if leader:
            one.speed = min(one.speed, safe_speed(vtype, back - pos, leader.vtype, leader.speed))
        placed.append(one)
    return []
