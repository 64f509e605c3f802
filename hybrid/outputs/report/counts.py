"""Simulated flows against observed ones, in words and as a table."""

from collections.abc import Sequence
from typing import TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hybrid.outputs.report.tables import Table

GOOD_GEH = 5.0


class CountedSite(TypedDict):
    site: str
    edge: str
    observed: float  # veh/h, over all the time in which it was counted
    simulated: float
    geh: float


def geh(flow: ArrayLike, reference: ArrayLike) -> NDArray[np.float64]:
    """Of flows in veh/h."""
    squared = 2 * np.subtract(flow, reference) ** 2
    return np.asarray(np.sqrt(squared / np.maximum(np.add(flow, reference), 1e-9)))


def counted_site(site: str, edge: str, observed: float, simulated: float) -> CountedSite:
    return CountedSite(
        site=site,
        edge=edge,
        observed=round(observed, 2),
        simulated=round(simulated, 2),
        geh=round(float(geh(simulated, observed)), 2),
    )


def counts_line(sites: Sequence[CountedSite]) -> str:
    good, worst = sum(s["geh"] < GOOD_GEH for s in sites), max(sites, key=lambda s: s["geh"])
    return (
        f"Counts: GEH is below {GOOD_GEH:g} at {good} of {len(sites)} sites"
        f" ({good / len(sites):.0%}); the highest is {worst['geh']:.1f}, at {worst['site']!r}"
    )


def counts_table(sites: Sequence[CountedSite]) -> Table:
    ranked = sorted(sites, key=lambda site: -site["geh"])
    rows = [
        [s["site"], f"{s['observed']:,.0f}", f"{s['simulated']:,.0f}", f"{s['geh']:.1f}"]
        for s in ranked
    ]
    header = ["site", "observed (veh/h)", "simulated", "GEH"]
    return Table("GEH by site", header, rows, places=[[s["edge"]] for s in ranked])
