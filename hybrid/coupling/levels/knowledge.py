"""What the checks have shown of the continuum, and the corrections that follow from it."""

import math
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hybrid.coupling.levels.corrections import CROWDED, HEADWAY, IN_SUMO, SPEED, Corrections
from hybrid.coupling.levels.places import Places
from hybrid.coupling.levels.pool import Pool, Spreads
from hybrid.coupling.levels.replay import Replay, Stays
from hybrid.jit import Floats
from hybrid.macro.terms import Flags, Indices
from hybrid.record.levels import Evidence

# All of these are logarithms of factors.
SPREADS = {
    SPEED: Spreads(net=0.015, kind=0.01, own=0.025, gross=0.25),
    CROWDED: Spreads(net=0.02, kind=0.015, own=0.08, gross=0.25),
    HEADWAY: Spreads(net=0.05, kind=0.04, own=0.08, gross=0.5),
}
SMALLEST = {SPEED: 0.015, CROWDED: 0.02, HEADWAY: 0.04}  # correction that is worth making
TRIED_HEADWAYS = np.array([-0.7, -0.25, 0.0, 0.25, 0.7])
FAR_OFF = 0.06  # a pace that is measured again with a first correction
LARGEST_FOR_A_TYPE = 0.35  # beyond it, the continuum has misunderstood more than the type's speed

FEWEST = 4  # vehicles
PACE_NOISE = 0.08, 0.01  # of one vehicle's pace at least, and of any number of them
DENSE = 0.3  # crowding, from which a speed is no longer the free one
REPLAY_ERROR = 0.04, 0.01  # share of the time by which a replay errs: on an edge, and on all
COUNTING = 0.4  # spread of a capacity that is counted on one vehicle
GROWTH = 1.5  # of a misfit, once the continuum no longer starts from SUMO's state
USUAL_CHECK = 2000.0  # vehicle-seconds
LOAD_STEP, LOADS = 0.1, 13
LIKE_ITS_KIND = 0.2, 2.0  # what a check of another edge of its kind counts, and all of them at most


class Window(NamedTuple):
    """By edge, while a check ran."""

    is_valid: Flags
    crowding: Floats
    load: Floats


def _load_step(load: Floats) -> Indices:
    return np.minimum(load / LOAD_STEP, LOADS - 1).astype(np.int64)


def _medians(groups: Indices, values: Floats) -> tuple[Indices, Floats, Floats]:
    """The groups with enough members, their medians, and the spreads of those."""

    def median(values: Floats) -> Floats:
        ordered = values[np.lexsort((values, groups))]
        return np.asarray((ordered[first + (count - 1) // 2] + ordered[first + count // 2]) / 2)

    names, member, count = np.unique(groups, return_inverse=True, return_counts=True)
    first = np.cumsum(count) - count
    middle = median(values)
    scatter = np.maximum(1.9 * median(np.abs(values - middle[member])), PACE_NOISE[0])
    spread, enough = np.hypot(scatter / np.sqrt(count), PACE_NOISE[1]), count > 1
    return names[enough], middle[enough], spread[enough]


@dataclass
class Findings:
    pools: dict[str, Pool]  # by factor
    misfit: Floats  # by edge, the share of its time that its last checks missed
    checks: Floats  # by edge, at each load or a higher one
    kinds_checks: Floats
    kinds_misfit: Floats  # by kind and load: the seconds checked, and those times the misfit²
    types: dict[str, Floats] = field(default_factory=dict)  # the evidence's weight and its sum
    rounds: int = 0

    @staticmethod
    def none(kinds: Indices) -> "Findings":
        pools = {name: Pool(kinds, spreads) for name, spreads in SPREADS.items()}
        by_edge, by_kind = (len(kinds), LOADS), (kinds.max(initial=0) + 1, LOADS)
        return Findings(
            pools,
            np.zeros(len(kinds)),
            np.zeros(by_edge),
            np.zeros(by_kind),
            np.zeros((2, *by_kind)),
        )


class Knowledge:
    """`fixed` are the edges on which the user has given the diagram."""

    def __init__(
        self, places: Places, corrections: Corrections, fixed: Flags, earlier: Findings | None
    ) -> None:
        self._places, self.corrections, self.fixed = places, corrections, fixed
        self.findings = found = deepcopy(earlier) or Findings.none(places.kind)
        self.pools, self.misfit, self._checks = found.pools, found.misfit, found.checks
        self._kinds_checks, self._kinds_misfit = found.kinds_checks, found.kinds_misfit
        for name in self.pools if earlier else ():
            self._correct(name)
        for name in found.types:
            self._correct_type(name)

    def checks_at(self, load: Floats) -> Floats:
        """By edge, how many checks vouch for it at this load."""
        at = _load_step(load)
        alike = np.minimum(LIKE_ITS_KIND[0] * self._kinds_checks, LIKE_ITS_KIND[1])
        return np.asarray(self._checks[np.arange(len(at)), at] + alike[self._places.kind, at])

    def misfit_at(self, load: Floats) -> Floats:
        """By edge. One with few checks may be as far off as those of its kind were at its load."""
        seconds, squares = self._kinds_misfit[:, self._places.kind, _load_step(load)]
        alike, own = squares / (seconds + USUAL_CHECK), self.own_checks
        return np.asarray(np.sqrt((own * self.misfit**2 + alike) / (own + 1)), np.float64)

    @property
    def own_checks(self) -> Floats:
        return self._checks[:, 0]

    def _count_checks(self, edges: Indices, load: Floats, count: Floats) -> None:
        reached = count[:, None] * (np.arange(LOADS) * LOAD_STEP <= load[:, None] + LOAD_STEP / 2)
        self._checks[edges] += reached
        np.add.at(self._kinds_checks, self._places.kind[edges], reached)

    def applied(self, name: str) -> Floats:
        return np.asarray(np.log(self.corrections.by_edge[name]), np.float64)

    def learn(self, replay: Replay, window: Window, type_names: list[str]) -> None:
        if not window.is_valid[replay.approach].any():
            return
        as_it_is = replay.in_continuum()
        logged, before = len(self.corrections.log), self._misfits(replay, as_it_is)
        self._learn_speeds(replay, window, as_it_is, type_names)
        if len(self.corrections.log) > logged:
            as_it_is, logged = replay.in_continuum(), len(self.corrections.log)
        tried = [replay.in_continuum(math.exp(h)) if h else as_it_is for h in TRIED_HEADWAYS]
        self._learn_headways(replay, window, np.array([*map(replay.excess, tried)]))
        if len(self.corrections.log) > logged:
            as_it_is = replay.in_continuum()
        self._note_misfits(replay, window, before, self._misfits(replay, as_it_is))

    def _sums(self, replay: Replay, excess: Floats) -> tuple[Floats, Floats, Floats]:
        """By approach: the continuum's excess of time, what chance makes of it, and the stays."""

        def by_approach(values: Floats | None) -> Floats:
            return np.bincount(replay.approach, values, len(self.fixed)).astype(float)

        total, count = by_approach(excess), by_approach(None)
        scatter = by_approach(excess**2) - total**2 / np.maximum(count, 1)
        # Twice, as neighbours in a queue share their luck.
        noise = 2 * scatter + count + (REPLAY_ERROR[0] * by_approach(replay.seconds)) ** 2
        return total, np.sqrt(noise), count

    def _misfits(self, replay: Replay, continuum: Stays) -> Floats:
        total, noise, _ = self._sums(replay, replay.excess(continuum))
        seconds = np.bincount(replay.approach, replay.seconds, len(total))
        return np.asarray(np.clip(GROWTH * (np.abs(total) - noise) / np.maximum(seconds, 1), 0, 1))

    def _note_misfits(self, replay: Replay, window: Window, before: Floats, after: Floats) -> None:
        """A correction counts in full only once another check has borne it out."""
        count = np.bincount(replay.approach, None, len(after))
        edges = np.flatnonzero(window.is_valid & (count >= FEWEST))
        seconds, missed = np.bincount(replay.approach, replay.seconds)[edges], after[edges]
        self.misfit[edges] = np.max([missed, before[edges] / 4, self.misfit[edges] / 2], axis=0)
        is_near = np.abs(np.arange(LOADS) - _load_step(window.load[edges])[:, None] - 1) <= 2
        for sums, values in zip(self._kinds_misfit, (seconds, seconds * missed**2), strict=True):
            np.add.at(sums, self._places.kind[edges], is_near * values[:, None])
        used = np.flatnonzero(window.is_valid & (np.bincount(replay.edge, None, len(after)) > 0))
        self._count_checks(used, window.load[used], np.ones(len(used)))

    def _learn_speeds(
        self, replay: Replay, window: Window, continuum: Stays, names: list[str]
    ) -> None:
        stays, paces = replay.paces(continuum)
        if len(paces) and abs(guess := float(np.median(paces))) > FAR_OFF:  # measure from nearer
            stays, paces = replay.paces(replay.in_continuum(speed=math.exp(guess)))
            paces += guess
        is_valid = window.is_valid[replay.edge[stays]]
        stays, paces = stays[is_valid], paces[is_valid]
        edges, pace, spread = _medians(replay.edge[stays], paces)
        crowding, speeds = window.crowding[edges], self.pools[SPEED]
        wanted = pace + self.applied(SPEED)[edges] + crowding * self.applied(CROWDED)[edges]
        # Until an edge has been seen in light traffic, a wrong speed is taken for its free one.
        dense = (crowding > DENSE) & (self.own_checks[edges] > 0)
        light = wanted - crowding * self.pools[CROWDED].mean[edges]
        blur = np.hypot(spread, crowding * self.pools[CROWDED].own[edges])
        speeds.add_normal(edges[~dense], light[~dense], blur[~dense])
        rest, blur = wanted - speeds.mean[edges], np.hypot(spread, speeds.own[edges])
        by = crowding[dense]
        self.pools[CROWDED].add_normal(edges[dense], rest[dense] / by, blur[dense] / by)
        on_edge = np.full(len(self.fixed), np.nan)
        on_edge[edges] = pace
        known = np.isin(replay.edge[stays], edges)
        own = _medians(replay.vtype[stays][known], (paces - on_edge[replay.edge[stays]])[known])
        for vtype, value, noise in zip(*(part.tolist() for part in own), strict=True):
            self._learn_type(names[vtype], value, noise)
        self._correct(SPEED)
        self._correct(CROWDED)

    def _learn_type(self, name: str, pace: float, spread: float) -> None:
        applied = math.log(self.corrections.by_type.get(name, 1.0))
        evidence = self.findings.types.setdefault(name, np.zeros(2))
        evidence += np.array([1, applied + pace]) / spread**2
        self._correct_type(name)

    def _correct_type(self, name: str) -> None:
        applied, evidence = (
            math.log(self.corrections.by_type.get(name, 1.0)),
            self.findings.types[name],
        )
        wanted, spread = evidence[1] / evidence[0], evidence[0] ** -0.5
        if abs(wanted - applied) > max(3 * spread, 2 * SMALLEST[SPEED]):
            if abs(wanted) > LARGEST_FOR_A_TYPE:
                self.corrections.set_on_type(IN_SUMO, name, 1.0)
            else:
                self.corrections.set_on_type(SPEED, name, round(math.exp(wanted), 3))

    def _learn_headways(self, replay: Replay, window: Window, excesses: Floats) -> None:
        totals, noises, counts = np.array([self._sums(replay, e) for e in excesses]).swapaxes(0, 1)
        edges = np.flatnonzero(window.is_valid & (counts[0] >= FEWEST))
        pool, applied, kind = self.pools[HEADWAY], self.applied(HEADWAY), self._places.kind[edges]
        totals, noises, counts = totals[:, edges], noises.min(axis=0)[edges], counts[0, edges]
        seconds = np.bincount(replay.approach, replay.seconds)[edges]

        def likelihood(total: Floats, now: float, noise: float, count: float) -> Floats:
            # Wider gaps save no time, so where they seem to, that is chance.
            missed = np.interp(pool.grid - now, TRIED_HEADWAYS, np.sort(total))
            fits = (1 + (missed / noise) ** 2 / 8) ** -4.5  # Student's t, for the odd outlier
            blur = np.exp(-0.5 * count * ((pool.grid[:, None] - pool.grid) / COUNTING) ** 2)
            return np.asarray(np.log(fits @ blur / blur.sum(axis=0)), np.float64)

        # Delay grows ever faster with the gaps, so single edges would make a kind's seem too wide.
        # Their sum does not. It says the less, the fewer edges it comes from.
        of_kinds = np.zeros((len(pool.kinds_mean), len(pool.grid)))
        as_it_is, slope = totals[2], (totals[3] - totals[1]) / np.ptp(TRIED_HEADWAYS[1:4])
        own = (slope * SPREADS[HEADWAY].own) ** 2 * self.own_checks[edges]
        variances = np.maximum(noises**2 + own, as_it_is**2 / 2)
        for number in np.unique(kind).tolist():
            alike, now = kind == number, pool.kinds_mean[number]
            total, allowed = totals[:, alike].sum(axis=1), REPLAY_ERROR[1] * seconds[alike].sum()
            total -= np.clip(total, -allowed, allowed)
            noise = math.hypot(variances[alike].sum() ** 0.5, allowed)
            of_kinds[number] = likelihood(total, now, noise, counts[alike].sum())
        pool.add_to_kinds(of_kinds)
        of_edges = np.reshape(
            [*map(likelihood, totals.T, applied[edges], noises, counts)], (-1, len(pool.grid))
        )
        # The queue before a narrow road is that road's doing too, and so within a junction.
        rows, onward = self._places.sharing_capacity(edges)
        pool.add(np.concatenate([edges, onward]), np.vstack([of_edges, of_edges[rows]]))
        self._correct(HEADWAY)

    def _correct(self, name: str) -> None:
        wanted, smallest = self.pools[name].mean, SMALLEST[name]
        edges = np.flatnonzero((np.abs(wanted - self.applied(name)) > smallest) & ~self.fixed)
        steps = np.rint(2 * wanted[edges] / smallest) * smallest / 2
        self.corrections.set_on_edges(name, edges.tolist(), np.exp(steps).round(3))

    def evidence(self, given: Mapping[str, Floats]) -> dict[int, Evidence]:
        """By edge. `given` are the factors of the parameter file."""
        normals = {name: pool.as_normal() for name, pool in self.pools.items()}
        return {
            edge: Evidence(
                checks=round(float(self.own_checks[edge])),
                load=round(LOAD_STEP * (np.count_nonzero(self._checks[edge]) - 1), 2),
                misfit=round(float(self.misfit[edge]), 3),
                factors={
                    name: (
                        round(given[name][edge] * math.exp(own[edge][0]), 3),
                        round(own[edge][1], 3),
                    )
                    for name, own in normals.items()
                    if edge in own
                },
            )
            for edge in np.flatnonzero(self.own_checks).tolist()
        }

    def recall(self, evidence: Mapping[int, Evidence], given: Mapping[str, Floats]) -> None:
        """Start from what an earlier run has found."""
        edges = np.array(list(evidence), int)
        load, checks, self.misfit[edges] = (
            np.array([getattr(own, key) for own in evidence.values()], float)
            for key in ("load", "checks", "misfit")
        )
        self._count_checks(edges, load, checks)
        for name, pool in self.pools.items():
            own = {edge: e.factors[name] for edge, e in evidence.items() if name in e.factors}
            edges = np.array(list(own), int)
            values, spreads = np.reshape([*own.values()], (-1, 2)).T
            pool.add_normal(edges, np.log(values / given[name][edges]), spreads)
            self._correct(name)
