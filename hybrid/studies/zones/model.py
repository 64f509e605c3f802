"""Two zones, the outer one feeding the centre through a gate u (Jiang, T-Comm 16(2), 2022).

    n₁′ = q₁ − u G₁(n₁),    n₂′ = q₂ + u G₁(n₁) − G₂(n₂)

n is a zone's accumulation (veh), q its demand and G its macroscopic fundamental diagram (veh/s).
"""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

Kind = Literal["stable", "saddle", "unstable", "marginal"]


class State(NamedTuple):
    n1: float
    n2: float


class Equilibrium(NamedTuple):
    state: State
    kind: Kind


@dataclass(frozen=True)
class Zone:
    """A zone whose diagram is a triangle."""

    demand: float  # veh/s
    capacity: float  # veh/s
    critical: float  # veh
    jam: float  # veh

    @property
    def rise(self) -> float:
        """G′ below the critical accumulation, in 1/s."""
        return self.capacity / self.critical

    @property
    def fall(self) -> float:
        """−G′ above the critical accumulation, in 1/s."""
        return self.capacity / (self.jam - self.critical)

    def outflow(self, accumulation: float) -> float:
        return min(self.rise * accumulation, self.fall * (self.jam - accumulation))

    def slope(self, accumulation: float) -> float:
        return self.rise if accumulation < self.critical else -self.fall

    def accumulations_at(self, outflow: float) -> list[float]:
        """The free and the congested solution of G(n) = outflow; one at capacity, none above."""
        if math.isclose(outflow, self.capacity):
            return [self.critical]
        if outflow > self.capacity:
            return []
        return [outflow / self.rise, self.jam - outflow / self.fall]


@dataclass(frozen=True)
class TwoZones:
    outer: Zone
    centre: Zone
    gate: float

    def rates(self, n1: float, n2: float) -> tuple[float, float]:
        transfer = self.gate * self.outer.outflow(n1)
        return self.outer.demand - transfer, self.centre.demand + transfer - self.centre.outflow(n2)

    def jacobian(self, n1: float, n2: float) -> list[list[float]]:
        transfer = self.gate * self.outer.slope(n1)
        return [[-transfer, 0.0], [transfer, -self.centre.slope(n2)]]

    def equilibria(self) -> list[Equilibrium]:
        """In order of n₁, then n₂: the stable one, if there is one, comes first."""
        outer = self.outer.accumulations_at(self.outer.demand / self.gate)
        centre = self.centre.accumulations_at(self.outer.demand + self.centre.demand)
        # The Jacobian is triangular, with eigenvalues −uG₁′ and −G₂′: each congested zone makes
        # one of them positive. At capacity G has a kink and the two solutions have merged.
        kinds: tuple[Kind, ...] = ("stable", "saddle", "unstable")
        merged = 1 in (len(outer), len(centre))
        return [
            Equilibrium(State(n1, n2), "marginal" if merged else kinds[i + j])
            for i, n1 in enumerate(outer)
            for j, n2 in enumerate(centre)
        ]

    def why_unstable(self) -> str | None:
        """Why no equilibrium is stable, or None if one is."""
        total = self.outer.demand + self.centre.demand
        if len(self.centre.accumulations_at(total)) < 2:
            return (
                f"the total demand, {total:g} veh/s, is not below the capacity of zone 2,"
                f" {self.centre.capacity:g} veh/s"
            )
        if len(self.outer.accumulations_at(self.outer.demand / self.gate)) < 2:
            return (
                f"the gate passes at most {self.gate * self.outer.capacity:g} veh/s, and the demand"
                f" of zone 1 is {self.outer.demand:g} veh/s"
            )
        return None
