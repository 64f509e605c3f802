"""Pools evidence, so that what is found on a few edges counts for all those like them.

The logarithm of the factor that an edge needs is the sum of three parts: one for the whole net,
one for its kind of edge, and its own. Each is usually small, and now and then gross. The
distributions are kept on a grid, as the evidence on a capacity is often one-sided.
"""

from typing import NamedTuple

import numpy as np

from hybrid.jit import Floats
from hybrid.macro.terms import Indices

GRID_POINTS = 81
GROSS = 0.1, 0.02, 0.02  # the chance that each of the three parts is
FAINTEST = -40.0  # log-likelihood; no evidence rules anything out entirely


class Spreads(NamedTuple):
    """As standard deviations, before any evidence."""

    net: float
    kind: float
    own: float
    gross: float


class Pool:
    """`mean`, `own` and `shared` are by edge. The last two are the spreads of what is not known."""

    def __init__(self, kinds: Indices, spreads: Spreads) -> None:
        self.grid = grid = np.linspace(-2.0, 2.0, GRID_POINTS) * spreads.gross
        self._kinds = kinds
        offsets = grid[:, None] - grid

        def prior(usual: float, chance: float) -> Floats:
            parts = (np.exp(-0.5 * (offsets / s) ** 2) for s in (usual, spreads.gross))
            narrow, wide = (part / part.sum(axis=0) for part in parts)
            return np.asarray((1 - chance) * narrow + chance * wide, np.float64)

        self._net, self._kind, self._own = map(prior, spreads[:3], GROSS)
        self._evidence: dict[int, Floats] = {}  # by edge, the log-likelihood on the grid
        self._of_kinds: Floats | None = None
        self.mean, self.own, self.shared = np.zeros((3, len(kinds)))
        self.kinds_mean = np.zeros(kinds.max(initial=0) + 1)
        self._update()

    def add(self, edges: Indices, likelihoods: Floats) -> None:
        for edge, more in zip(edges.tolist(), likelihoods, strict=True):
            known = self._evidence.get(edge, 0.0) + more
            self._evidence[edge] = np.maximum(known - known.max(), FAINTEST)
        if len(edges):
            self._update()

    def add_to_kinds(self, likelihoods: Floats) -> None:
        """Evidence on each kind as a whole. That of single edges then counts only for them."""
        known = likelihoods + (0.0 if self._of_kinds is None else self._of_kinds)
        self._of_kinds = np.maximum(known - known.max(axis=1, keepdims=True), FAINTEST)

    def add_normal(self, edges: Indices, values: Floats, spreads: Floats) -> None:
        values = np.clip(values, self.grid[0], self.grid[-1])
        self.add(edges, -0.5 * ((self.grid - values[:, None]) / spreads[:, None]) ** 2)

    def as_normal(self) -> dict[int, tuple[float, float]]:
        """By edge, the value and spread that say about as much as its own evidence does."""
        found = {}
        for edge, known in self._evidence.items():
            weights = np.exp(known) * self._own[:, np.abs(self.grid - self.mean[edge]).argmin()]
            flat = np.exp(known) / np.exp(known).sum()
            spread = np.sqrt(flat @ (self.grid - flat @ self.grid) ** 2)
            finest = self.grid[1] - self.grid[0]
            found[edge] = float(weights @ self.grid / weights.sum()), float(max(spread, finest))
        return found

    def _update(self) -> None:
        edges, count = np.array(list(self._evidence), int), len(self.kinds_mean)
        # A row for each edge with evidence, and then one for the others of each kind.
        kinds = np.concatenate([self._kinds[edges], np.arange(count)])
        likelihood = np.exp([*self._evidence.values(), *np.zeros((count, GRID_POINTS))])
        chance, first, second = (
            np.einsum("eh,hk->ek", likelihood * self.grid**power, self._own) for power in range(3)
        )
        by_kind = np.array([np.log(chance[kinds == kind]).sum(axis=0) for kind in range(count)])
        if self._of_kinds is not None:
            by_kind = self._of_kinds
        by_kind = np.exp(by_kind - by_kind.max(axis=1, keepdims=True))
        by_net = by_kind @ self._kind
        net = self._net[:, GRID_POINTS // 2] * by_net.prod(axis=0)
        weights = by_kind * ((net / by_net) @ self._kind.T)
        weights = (weights / weights.sum(axis=1, keepdims=True))[kinds]
        first, second = first / chance, second / chance  # given the value of the edge's kind
        mean = (weights * first).sum(axis=1)
        own = (weights * (second - first**2)).sum(axis=1)
        shared = (weights * (first - mean[:, None]) ** 2).sum(axis=1)
        self.kinds_mean, row = mean[len(edges) :], self._kinds + len(edges)
        row[edges] = np.arange(len(edges))
        self.mean, self.own, self.shared = (
            mean[row],
            np.sqrt(own.clip(0))[row],
            np.sqrt(shared)[row],
        )
