"""Small disturbances on a motorway with side roads, in dimensionless form on 0 <= x <= 1.

    Cₜ + Jₓ = ε Σ Jᵢ δ(x - xᵢ),    Jₜ + a²Cₓ = 0,    Jᵢ = Aᵢ sin ωᵢt + Bᵢ C(xᵢ, t)

The road starts at rest, C(0, t) is a sine, and C(1, t) = 0.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.special import bdtrc

from hybrid.continuum.diagrams.base import Floats
from hybrid.errors import HybridError

Complexes: TypeAlias = NDArray[np.complex128]
ALIASING = 18.4  # the inversion's discretisation error is exp(-ALIASING), about 1e-8
MOST_CROSSINGS = 1000  # and radians of the fastest sine, for a bounded running time


class Sine(NamedTuple):
    amplitude: float
    frequency: float  # ω, in radians per unit of time

    def at(self, time: float) -> float:
        return self.amplitude * math.sin(self.frequency * time)

    def transform(self, s: Complexes) -> Complexes:
        return self.amplitude * self.frequency / (s**2 + self.frequency**2)


class Ramp(NamedTuple):
    position: float
    forcing: Sine
    feedback: float  # B: a denser motorway lets fewer vehicles in


@dataclass(frozen=True)
class Motorway:
    wave_speed: float
    coupling: float  # ε
    entrance: Sine  # C(0, t)
    ramps: Sequence[Ramp] = ()

    def __post_init__(self) -> None:
        if not (self.wave_speed > 0 and self.coupling >= 0):
            raise HybridError("the wave speed must be above 0, and epsilon must not be negative")
        for ramp in self.ramps:
            if not (0 < ramp.position < 1 and ramp.feedback <= 0):
                raise HybridError("a side road needs a position between 0 and 1, and B <= 0")

    def fastest_rate(self) -> float:
        sines = [self.entrance, *(ramp.forcing for ramp in self.ramps)]
        return max(self.wave_speed, *(abs(sine.frequency) for sine in sines))

    def check_span(self, times: Floats) -> None:
        if self.fastest_rate() * times.max() > MOST_CROSSINGS:
            longest = MOST_CROSSINGS / self.fastest_rate()
            raise HybridError(f"with these waves the time must not exceed {longest:g}")


def by_finite_volumes(road: Motorway, times: Floats, places: Floats, cells: int = 1000) -> Floats:
    """C by rising time and place: upwinding in the two characteristic variables (C ± J/a)/2.

    Each step moves them by exactly one cell. A side road acts on the nearest face.
    """
    road.check_span(times)
    step, gain = 1 / (cells * road.wave_speed), road.coupling / (2 * road.wave_speed)
    faces = [min(max(round(ramp.position * cells), 1), cells - 1) for ramp in road.ramps]
    feedback = np.zeros(cells + 1)
    np.add.at(feedback, np.array(faces, int), [gain * ramp.feedback for ramp in road.ramps])
    # What is about to cross each face: from the cell behind it, and from the cell ahead.
    forward, backward, forcing = np.zeros((3, cells + 1))
    nodes = np.concatenate([[0.0], (np.arange(cells) + 0.5) / cells, [1.0]])

    def profile(time: float) -> Floats:
        values = np.concatenate([[road.entrance.at(time)], forward[1:] + backward[:-1], [0.0]])
        return np.asarray(np.interp(places, nodes, values))

    result, done = np.zeros((len(times), len(places))), 0
    earlier = later = profile(0.0)
    for row, time in enumerate(times):
        while done * step < time:
            middle = (done + 0.5) * step
            forward[0], backward[-1] = road.entrance.at(middle) - backward[0], -forward[-1]
            forcing[:] = 0.0
            for face, ramp in zip(faces, road.ramps, strict=True):
                forcing[face] += gain * ramp.forcing.at(middle)
            emitted = (forcing + feedback * (forward + backward)) / (1 - feedback)
            forward[1:], backward[:-1] = (forward + emitted)[:-1], (backward + emitted)[1:]
            done += 1
            earlier, later = later, profile(done * step)
        result[row] = later + (done - time / step) * (earlier - later)
    return result


def by_expansion(road: Motorway, times: Floats, places: Floats) -> Floats:
    """C₀ + εC₁ by time and place, from their Laplace transforms.

    The inversion is Abate and Whitt's Euler algorithm, which replaces the exponential in
    Bromwich's integral by a rational function.
    """
    road.check_span(times)
    terms = 400 + math.ceil(4 * road.fastest_rate() * times.max())
    order = np.arange(2 * terms + 1)
    weights = (-1.0) ** order * np.append(np.ones(terms + 1), bdtrc(np.arange(terms), terms, 0.5))
    weights[0] /= 2
    result = np.zeros((len(times), len(places)))
    for row in np.flatnonzero(times > 0):
        s = (ALIASING / 2 + 1j * np.pi * order[:, None]) / times[row]
        result[row] = (
            math.exp(ALIASING / 2) / times[row] * weights @ _transform(road, s, places).real
        )
    return result


def _transform(road: Motorway, s: Complexes, places: Floats) -> Complexes:
    k = s / road.wave_speed

    def damped_sinh(length: Floats | float) -> Complexes:
        """2 sinh(k length) exp(-k length), which cannot overflow."""
        return np.asarray(-np.expm1(-2 * k * length))

    def undisturbed(x: Floats | float) -> Complexes:
        return road.entrance.transform(s) * np.exp(-k * x) * damped_sinh(1 - x) / damped_sinh(1.0)

    total = undisturbed(places)
    for ramp in road.ramps:
        near, far = np.minimum(places, ramp.position), np.maximum(places, ramp.position)
        green = np.exp(-k * (far - near)) * damped_sinh(near) * damped_sinh(1 - far)
        source = ramp.forcing.transform(s) + ramp.feedback * undisturbed(ramp.position)
        total = total + road.coupling * source * green / (2 * road.wave_speed * damped_sinh(1.0))
    return total
