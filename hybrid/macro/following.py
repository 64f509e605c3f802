"""Krauss's rule of safe following, which SUMO demands of an insertion or a lane change.

Kernels and plain Python both call these, each with its own record of a vehicle type.
"""

import math
from typing import Protocol

from hybrid.jit import shared


class Driver(Protocol):
    @property
    def decel(self) -> float: ...

    @property
    def tau(self) -> float: ...


@shared
def _leaders_way(follower: Driver, leader: Driver, leader_speed: float) -> float:
    """Its braking distance. Drivers expect a leader to brake at least as hard as they can."""
    return leader_speed * leader_speed / (2.0 * max(leader.decel, follower.decel))


@shared
def secure_gap(follower: Driver, speed: float, leader: Driver, leader_speed: float) -> float:
    stopping = speed * follower.tau + speed * speed / (2.0 * follower.decel)
    return max(stopping - _leaders_way(follower, leader, leader_speed), 0.0)


@shared
def safe_speed(follower: Driver, gap: float, leader: Driver, leader_speed: float) -> float:
    """The speed for which the net `gap` is just secure."""
    reaction = follower.decel * follower.tau
    room = max(gap + _leaders_way(follower, leader, leader_speed), 0.0)
    return math.sqrt(reaction * reaction + 2.0 * follower.decel * room) - reaction
