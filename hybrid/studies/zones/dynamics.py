"""Where the two zones go from a given state, and from which states they recover."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from scipy.integrate import solve_ivp

from hybrid.continuum.diagrams.base import Floats
from hybrid.errors import HybridError
from hybrid.studies.zones.model import State, TwoZones

Stop = Callable[[Floats], float]  # of (n₁, n₂); the integration ends where it falls to 0
Outcome = Literal["settles", "zone 1 jams", "zone 2 jams", "undecided"]

HORIZON = 1e4  # in units of the slowest time constant
STIFFEST = 1e4  # slowest to fastest time constant; far beyond this the integrator stalls
SETTLED = 1e-3  # distance from the stable state, as a share of the jam accumulations


@dataclass(frozen=True)
class Region:
    """The states attracted to the stable equilibrium: those under the curve n₂(n₁)."""

    n1: Floats  # ascending from 0; empty when nothing is stable
    n2: Floats
    share: float  # of the rectangle between empty and jammed

    def __contains__(self, state: State) -> bool:
        if not self.n1.size or state.n1 >= self.n1[-1]:
            return False
        return bool(state.n2 < np.interp(state.n1, self.n1, self.n2))


@dataclass(frozen=True)
class Trajectory:
    time: Floats  # s
    n1: Floats
    n2: Floats
    outcome: Outcome
    advice: Literal["light", "strict"]


def region_of_attraction(zones: TwoZones) -> Region:
    """Trace the border, which consists of the two trajectories into the saddle with zone 1 free.

    Zone 1 does not depend on zone 2, so two trajectories from the same n₁ keep their order in n₂:
    those below the border recover and those above it jam.
    """
    if zones.why_unstable():
        return Region(np.empty(0), np.empty(0), 0.0)
    _, (saddle, _), (outer_congested, _), _ = zones.equilibria()
    draining = zones.gate * zones.outer.rise
    eigenvector = np.array([1.0, -draining / (draining + zones.centre.fall)])
    # Up to the first kink of a diagram the system is linear, and the border is the eigenvector.
    room = min(zones.outer.critical - saddle.n1, saddle.n2 - zones.centre.critical)
    start = np.array(saddle) + room * eigenvector
    last_n1 = outer_congested.n1 * (1 - 1e-12)  # n₁ approaches the equilibrium without arriving
    solution = _integrate(zones, start, -1, [lambda n: last_n1 - n[0], lambda n: n[1]])
    steps = np.arange(solution.t.size)
    refined = np.interp(np.linspace(0, steps[-1], 16 * steps.size), steps, solution.t)
    n1, n2 = solution.sol(refined)
    n1 = np.maximum.accumulate(np.append(0.0, n1))
    n2 = np.append(saddle.n2 - saddle.n1 * eigenvector[1], n2).clip(0, zones.centre.jam)
    return Region(n1, n2, float(np.trapezoid(n2, n1)) / (zones.outer.jam * zones.centre.jam))


def trajectory(zones: TwoZones, region: Region, start: State, samples: int = 201) -> Trajectory:
    """Follow a state, with the gate held, until it settles or a zone jams."""
    jams = np.array([zones.outer.jam, zones.centre.jam])
    stops: dict[Outcome, Stop] = {
        "zone 1 jams": lambda n: jams[0] - n[0],
        "zone 2 jams": lambda n: jams[1] - n[1],
    }
    advice: Literal["light", "strict"] = "light" if start in region else "strict"
    if advice == "light":
        stable = np.array(zones.equilibria()[0].state)
        stops["settles"] = lambda n: np.abs((n - stable) / jams).max() - SETTLED
    first = np.array(start)
    for outcome, stop in stops.items():
        if stop(first) <= 0:
            return Trajectory(np.zeros(1), first[:1], first[1:], outcome, advice)
    solution = _integrate(zones, first, 1, list(stops.values()))
    reached = [name for name, times in zip(stops, solution.t_events, strict=True) if times.size]
    time = np.linspace(0, solution.t[-1], samples)
    n1, n2 = solution.sol(time).clip(0, jams[:, None])
    return Trajectory(time, n1, n2, reached[0] if reached else "undecided", advice)


def _integrate(zones: TwoZones, start: Floats, direction: int, stops: Sequence[Stop]) -> Any:
    def as_event(stop: Stop) -> Any:
        event: Any = lambda _, state: stop(state)  # noqa: E731 (SciPy wants attributes on it)
        event.terminal = True
        return event

    outer, centre = zones.outer, zones.centre
    slowest, *_, fastest = sorted(
        [zones.gate * outer.rise, zones.gate * outer.fall, centre.rise, centre.fall]
    )
    if fastest > STIFFEST * slowest:
        raise HybridError(
            f"The zones' time scales run from {1 / fastest:.3g} s to {1 / slowest:.3g} s, over"
            f" {STIFFEST:,.0f} times apart. Check the gate and the units: veh and veh/s."
        )
    solution = solve_ivp(
        lambda _, state: zones.rates(*state),
        (0, direction * HORIZON / slowest),
        start,
        method="LSODA",
        jac=lambda _, state: zones.jacobian(*state),
        events=[as_event(stop) for stop in stops],
        dense_output=True,
        rtol=1e-9,
        atol=1e-11 * np.array([outer.jam, centre.jam]),
    )
    if not solution.success:
        raise HybridError(f"Cannot integrate the zones' equations: {solution.message}")
    return solution
