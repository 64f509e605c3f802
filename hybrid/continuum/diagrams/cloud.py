"""Key points in a cloud of observed densities and flows."""

from typing import NamedTuple

import numpy as np

from hybrid.continuum.diagrams.base import Floats

PEAK_SHARE = 0.03  # of the observations that stand for capacity; the single highest is noise


class Peak(NamedTuple):
    density: float
    flow: float


def capacity_point(density: Floats, flow: Floats) -> Peak:
    busiest = flow >= np.quantile(flow, 1 - PEAK_SHARE)
    # Dense traffic carries nearly as much, so free flow ends at the light end of these.
    return Peak(float(np.quantile(density[busiest], 0.25)), float(np.median(flow[busiest])))


def free_flow_speed(density: Floats, flow: Floats, low: float, high: float) -> float:
    """The median speed between two densities, or at the nearest ones that were observed."""
    distance = np.maximum(0.0, np.maximum(low - density, density - high))
    nearest = distance <= np.quantile(distance, PEAK_SHARE)
    return float(np.median(flow[nearest] / density[nearest]))


def ridge(density: Floats, flow: Floats, low: float, high: float, width: float) -> Floats:
    """The median density and flow of each band of densities that holds enough observations."""
    bands = np.where((density > low) & (density < high), (density - low) // width, -1)
    members = [bands == band for band in np.unique(bands[bands >= 0])]
    medians = [(np.median(density[m]), np.median(flow[m])) for m in members if m.sum() >= 5]
    return np.array(medians).reshape(-1, 2).T
