"""The page of a study: what each variant changes, in all and on each edge."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from hybrid.outputs.report.cells import Cells
from hybrid.outputs.report.counts import CountedSite
from hybrid.outputs.report.effects import HEADLINE, Effect, effect_table, findings, percent
from hybrid.outputs.report.markup import (
    asset,
    card,
    columns,
    note,
    scripts,
    sentence,
    table_card,
    tiles,
    write_page,
)
from hybrid.outputs.report.page import counts_cards, stated_error
from hybrid.outputs.report.plots import effect_plot
from hybrid.outputs.report.saved import Document
from hybrid.outputs.report.tables import Table, edge_label, number
from hybrid.outputs.report.viewer import geometry
from hybrid.scenario.net import Network

SCRIPTS = ("colours.js", "labels.js", "map.js", "study.js")
LISTED = 12


class Study(NamedTuple):
    title: str
    seeds: int
    effects: Sequence[Effect]
    networks: Sequence[Network]  # the base's comes first
    changed: Collection[str]  # the edges that stay in SUMO because a variant changes them
    counts: Mapping[str, Sequence[CountedSite]]  # by the label of a base
    pilots: Mapping[str, Document]  # summaries, by label


def write_study(path: Path, study: Study) -> None:
    figures = {
        f"total time, {effect.label}: {ours.change.verdict}": percent(ours)
        for effect in study.effects
        if (ours := effect.ours.get(HEADLINE))
    }
    parts = [tiles({**figures, "seeds": str(study.seeds)})]
    if study.effects:
        tables = [table_card(effect_table(e), *map(sentence, findings(e))) for e in study.effects]
        parts += [card("Effects", effect_plot(study.effects)), *tables]
    parts.append(_map(study))
    for label, sites in study.counts.items():
        parts.append(counts_cards(sites, f"Observed counts, {label}"))
    if study.pilots:
        rows = [[label, stated_error(summary)] for label, summary in study.pilots.items()]
        remark = note(
            "Each pilot's own estimate of its error in total time against plain SUMO. On all"
            f" sides, SUMO ran the {len(study.changed)} edges at and before the changes."
        )
        parts.append(table_card(Table("Pilot runs", ["", "stated error"], rows), remark))
    write_page(path, study.title, parts)


def _map(study: Study) -> str:
    ids: list[str] = []
    streets: list[str] = []
    shapes, cell_edges, lengths, lanes = [], [], [], []
    for network in study.networks:  # each adds the edges that those before it lack
        cells, is_new = Cells(network), ~np.isin(network.edge_ids, ids)
        drawn = is_new[cells.edge]
        shapes.append(cells.shapes()[drawn] + _offset(study.networks[0], network))
        cell_edges.append(len(ids) + (np.cumsum(is_new) - 1)[cells.edge[drawn]])
        lengths.append(cells.length[drawn])
        lanes.append(network.edges["lane_count"][is_new])
        ids += (network.edge_ids[edge] for edge in np.flatnonzero(is_new))
        streets += (network.street_names[edge] for edge in np.flatnonzero(is_new))
    points = np.concatenate(shapes)
    arrays = {"cell_edge": cell_edges, "cell_length": lengths, "edge_lanes": lanes}
    joined = {name: np.concatenate(parts) for name, parts in arrays.items()}
    content = geometry(ids, streets, {**joined, "x": points[..., 0], "y": points[..., 1]})
    content["changed"] = [name in study.changed for name in ids]
    content["effects"] = [_by_edge(effect, ids) for effect in study.effects]
    street_of = dict(zip(ids, streets, strict=True))
    tables = "".join(
        f'<div class="stack" data-effect="{at}">{table_card(table)}</div>'
        for at, table in enumerate(_largest_changes(study.effects, street_of))
    )
    return columns(asset("study.html"), tables) + scripts(content, SCRIPTS)


def _offset(base: Network, network: Network) -> np.ndarray:
    """netconvert moves a net that has grown to the left or downwards."""
    _, here, there = np.intersect1d(base.junction_ids, network.junction_ids, return_indices=True)
    gaps = base.junction_points[here] - network.junction_points[there]
    return np.asarray(np.median(gaps, axis=0)) if len(gaps) else np.zeros(2)


def _by_edge(effect: Effect, ids: Sequence[str]) -> Document:
    """For each edge with traffic: the base, the change, and the change beyond chance."""
    changes = {edge: differences for edge, *differences in effect.edges}
    rows = [
        [[base, change.mean, change.beyond_chance] for _, base, change in changes.get(name, ())]
        for name in ids
    ]
    return {"label": effect.label, "edges": rows}


def _largest_changes(effects: Sequence[Effect], street_of: Mapping[str, str]) -> Iterator[Table]:
    for effect in effects:
        changes = [
            (round(delay.change.beyond_chance / 3600, 2), round(flow.change.beyond_chance), at)
            for at, (_, flow, delay) in enumerate(effect.edges)
        ]
        changes.sort(key=lambda change: (-abs(change[0]), -abs(change[1])))
        rows, places = [], []
        for hours, vehicles, at in changes[:LISTED]:
            edge, flow, delay = effect.edges[at]
            if hours or vehicles:
                row = [edge_label(edge, street_of[edge]), f"{delay.base / 3600:,.2f}"]
                row += [number(hours or None, "+,.2f"), f"{flow.base:,.0f}"]
                rows.append([*row, number(vehicles or None, "+,")])
                places.append([edge])
        header = ["edge", "delay (h)", "change", "vehicles", "change"]
        yield Table(f"Largest changes beyond chance: {effect.label}", header, rows, 1, places)
