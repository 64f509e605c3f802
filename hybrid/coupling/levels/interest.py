"""The edges that must be micro right now because someone is looking at them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.levels.claims import Claims
from hybrid.errors import HybridError
from hybrid.jit import Floats
from hybrid.scenario.net import Network
from hybrid.scenario.options import parse_time
from hybrid.scenario.selection import EdgeMask, Proximity, select

LEEWAY = 60.0  # m that a followed vehicle may move before its surroundings are looked up again


class Window(NamedTuple):
    begin: float
    end: float
    edges: EdgeMask
    reason: str


def parse_window(network: Network, text: str) -> Window:
    try:
        first, second, selection = text.split(",", 2)
        begin, end = parse_time(first), parse_time(second)
    except ValueError:
        raise HybridError(f"--focus-during {text!r}: expected BEGIN,END,SEL") from None
    if not begin < end:
        raise HybridError(f"--focus-during {text!r}: the end must come after the beginning")
    return Window(begin, end, select(network, selection), "interest: time window")


class Interest:
    def __init__(
        self,
        coordinator: Coordinator,
        windows: Sequence[Window],
        followed: Sequence[str],
        radius: float,
    ) -> None:
        self._coordinator, self._radius = coordinator, radius
        self.windows, self.followed = list(windows), set(followed)
        self.unseen = set(followed)
        coordinator.ghosts.requested |= self.followed
        self._proximity = Proximity(coordinator.scenario.network) if followed else None
        self._surroundings: dict[str, tuple[tuple[float, float], EdgeMask]] = {}
        self._open: list[int] = []
        self._held: dict[str, EdgeMask] = {}
        self._holds_changed = False
        self._claims = Claims(coordinator)
        self._expires: dict[str, Floats] = {}  # by reason and edge
        self._next_expiry = math.inf

    def lease(self, edges: Sequence[int], seconds: float, reason: str) -> bool:
        """Hold these edges for a while, beside the others that are held for that reason.

        Returns whether any of them is new.
        """
        edges = list(edges)
        if reason not in self._expires:
            self._expires[reason] = np.full(len(self._coordinator.scenario.network.edges), -np.inf)
        expires, time = self._expires[reason], self._coordinator.time
        if is_new := bool((expires[edges] <= time).any()):
            self._next_expiry = time
        expires[edges] = np.maximum(expires[edges], time + seconds)
        return is_new

    def _review_leases(self, time: float) -> None:
        self._next_expiry = math.inf
        for reason, expires in self._expires.items():
            held = expires > time
            self._next_expiry = expires[held].min(initial=self._next_expiry)
            if not np.array_equal(held, self._held.get(reason, held & False)):
                self.hold(held, reason)

    def hold(self, edges: EdgeMask, reason: str) -> None:
        """These edges take the place of those held for that reason so far."""
        self._held[reason], self._holds_changed = edges, True

    def update(self) -> bool:
        """Whether the edges of interest may have changed."""
        time = self._coordinator.time
        for claim in self._claims.current():
            self.lease(*claim)
        if self._next_expiry <= time:
            self._review_leases(time)
        earlier = self._open
        self._open = [n for n, window in enumerate(self.windows) if window[0] <= time < window[1]]
        holds_changed, self._holds_changed = self._holds_changed, False
        return self._follow() | (self._open != earlier) | holds_changed

    def _follow(self) -> bool:
        if self._proximity is None:
            return False
        coordinator, changed = self._coordinator, False
        for name in self.followed.intersection(coordinator.departed):
            self.unseen.discard(name)
            self._surroundings[name] = (math.inf, math.inf), np.zeros(0, bool)
        for name in self._surroundings.keys() & coordinator.arrived:
            del self._surroundings[name]
            changed = True
        for name, (centre, _) in self._surroundings.items():
            point = coordinator.api.vehicle.getPosition(name)
            is_on_the_map = point[0] > -1e9  # not while it teleports
            if is_on_the_map and math.dist(point, centre) > LEEWAY:
                # Twice the leeway, as it also moves on while the switch takes effect.
                near = self._proximity.edges_near(np.array(point), self._radius + 2 * LEEWAY)
                self._surroundings[name], changed = (point, near), True
        return changed

    def claims(self) -> list[tuple[EdgeMask, str]]:
        claims = [self.windows[number][2:] for number in self._open]
        following = [(own[1], f"interest: vehicle {v}") for v, own in self._surroundings.items()]
        return claims + following + [(edges, reason) for reason, edges in self._held.items()]
