"""Finds places on SUMO's lanes for vehicles whose positions are only estimates."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from hybrid.coupling.handover.fitting import SLACK, Occupant, behind
from hybrid.scenario.net import Network

ROUNDS = 4  # in each, a queue may push back across one more junction


@dataclass(slots=True)
class Loose(Occupant):
    """One of the continuum's. The others are where SUMO has them."""

    onward: Sequence[int]  # the next edges of its route


Packed = tuple[list[Occupant], list[Occupant]]  # from front to back, and those without room


def pack_lanes(network: Network, lanes: Mapping[int, Sequence[Occupant]]) -> dict[int, Packed]:
    """Move and slow those who are loose, as little as keeps them all apart."""
    lengths = network.lane_lengths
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
    for edge in head.onward if isinstance(head, Loose) else ():
        links = network.connections[first_link[lane] : first_link[lane + 1]]
        if not len(links := links[lane_edge[links["to_lane"]] == edge]):
            break
        offset += network.lane_lengths[lane] + links["length"][0]
        lane = int(links["to_lane"][0])
        if placed := packed.get(lane, ([], []))[0]:
            return replace(placed[-1], pos=placed[-1].pos + offset)
    return None


def _pack(occupants: Sequence[Occupant], length: float, leader: Occupant | None) -> Packed:
    placed = [leader] if leader else []
    loose: list[Occupant] = []
    for occupant in sorted(occupants, key=lambda one: -one.pos):
        if not isinstance(occupant, Loose):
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
    room = sum(one.vtype.spacing + SLACK for one in loose)
    for number, one in enumerate(loose):
        vtype, room = one.vtype, room - one.vtype.spacing - SLACK
        pos, speed = min(max(one.pos, rear + room + vtype.length), length - SLACK), one.speed
        if placed:
            pos, speed = behind(placed[-1], vtype, pos, speed)
        if pos < rear + vtype.length * (not may_overhang):
            return loose[number:]
        one.pos, one.speed = pos, speed
        placed.append(one)
    return []
