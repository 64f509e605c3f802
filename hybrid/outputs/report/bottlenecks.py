"""Ranks the places that delay traffic. A queue's delay counts for the edge at its head."""

from collections import defaultdict

import numpy as np

from hybrid.outputs.report.field import Field
from hybrid.outputs.report.tables import Table, edge_label

LISTED = 15
LEAST_DELAY = 18.0  # s; less would show as 0.00 h
BACKED_UP = 1 / 3  # of the speed limit, below which an edge's queue has reached its entry
LEGEND = "A queue's delay counts for the edge at its head. The vehicles are those on that edge."


def bottleneck_table(field: Field) -> Table:
    delay, vehicles = field.arrays["edge_delay"], field.arrays["edge_vehicles"]
    queues = sorted(_queues(field).items(), key=lambda item: -delay[item[1]].sum())
    queues = [(head, edges) for head, edges in queues[:LISTED] if delay[edges].sum() >= LEAST_DELAY]
    rows = [
        [
            edge_label(field.edge_ids[head], field.street_names[head]),
            f"{delay[edges].sum() / 3600:,.2f}",
            f"{delay[edges].sum() / delay.sum():.0%}",
            f"{vehicles[head]:,.0f}",
            str(len(edges)),
        ]
        for head, edges in queues
    ]
    places = [[field.edge_ids[edge] for edge in edges] for _, edges in queues]
    return Table(
        "Bottlenecks", ["edge", "delay (h)", "share", "vehicles", "edges"], rows, 1, places
    )


def _queues(field: Field) -> dict[int, list[int]]:
    """By the edge at its head, the edges of each queue."""
    arrays = field.arrays
    _, first, cells = np.unique(arrays["cell_edge"], return_index=True, return_counts=True)
    entry = first + (cells > 1)  # the first cell also holds those on the junction before it
    density, flow = (arrays["duration"] @ arrays[name][:, entry] for name in ("density", "flow"))
    is_backed_up = flow < BACKED_UP * arrays["edge_limit"] * density
    queues = defaultdict(list)
    for edge in np.flatnonzero(arrays["edge_delay"]).tolist():
        way = [edge]
        while ahead := [e for e in arrays["edge_next"][way[-1]].tolist() if e >= 0]:
            busiest = max(ahead, key=arrays["edge_vehicles"].__getitem__)
            if not is_backed_up[busiest]:
                break
            if busiest in way:  # a ring that is locked has one head for all who join it
                way.append(min(way[way.index(busiest) :]))
                break
            way.append(busiest)
        queues[way[-1]].append(edge)
    return queues
