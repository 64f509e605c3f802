"""Gives a base and its variants the same levels, so that a change of level is no effect."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import compress, groupby
from operator import itemgetter
from pathlib import Path
from typing import Any

from hybrid.calibration.parameters import NetStamp, read_parameters, write_parameters
from hybrid.files import write_text
from hybrid.outputs.report.saved import Document
from hybrid.run.request import Request
from hybrid.scenario.net import Network
from hybrid.scenario.selection import select

REASON = "shared by the study"
TIMED = ("wall_seconds", "prices")  # they would give equal runs different names


def is_automatic(request: Request) -> bool:
    return bool(request.switch or request.tolerance) or (
        request.focus is None and request.macro is None
    )


def keeping_micro(
    request: Request, changed: Collection[str], base: Network, network: Network, folder: Path
) -> Request:
    """The base's request as it holds on `network`, with the changed edges in SUMO."""

    def selected(selection: str | None) -> set[str]:
        return set(compress(base.edge_ids, select(base, selection or "none")))

    def as_selection(name: str, edges: set[str]) -> str:
        lines = [f"edge:{edge}\n" for edge in network.edge_ids if edge in edges]
        write_text(folder / name, "".join(lines))
        return str(folder / name) if lines else "none"

    if request.params and network.fingerprint != base.fingerprint:
        request = replace(request, params=_moved_to(request.params, base, network, folder))
    if not changed:
        return request
    switch = request.switch or ("auto" if is_automatic(request) else None)
    focus = selected(request.focus).union(changed)
    macro = request.macro and as_selection("macro.txt", selected(request.macro).difference(changed))
    return replace(request, focus=as_selection("focus.txt", focus), macro=macro, switch=switch)


def _moved_to(path: Path, base: Network, network: Network, folder: Path) -> Path:
    from hybrid.calibration.apply import parameters_for  # loads the solver

    parameters_for(base, path)  # refuses those of yet another net
    given, known = read_parameters(path), network.edge_index.keys()
    moved = replace(
        given,
        net=NetStamp(network.files[0].name, network.fingerprint),
        edges={name: own for name, own in given.edges.items() if name in known},
        movements={pair: own for pair, own in given.movements.items() if known >= set(pair)},
        evidence={name: own for name, own in given.evidence.items() if name in known},
    )
    write_parameters(folder / "params.json", moved)
    return folder / "params.json"


def has_adapted(summary: Document) -> bool:
    """Whether a run has chosen levels or corrections, which another one might choose otherwise."""
    return bool(summary["switches"] or summary.get("trip_time_error"))


def shared_script(
    summaries: Sequence[Document], changed: Collection[str], network: Network
) -> Document:
    """A summary for --replay on `network`, with the corrections of the first.

    At each moment, whatever one of the runs had in SUMO is in SUMO.
    """
    edges, junctions = set(network.edge_ids), set(network.junction_ids)
    micro_edges = [_micro_at_start(summary, edges) for summary in summaries]
    micro_junctions: list[set[str]] = [set() for _ in summaries]

    def in_sumo() -> tuple[set[str], set[str]]:
        return edges & set(changed).union(*micro_edges), junctions & set().union(*micro_junctions)

    before = first = in_sumo()
    logged = [(s["time"], run, s) for run, one in enumerate(summaries) for s in one["switches"]]
    switches = []
    for time, group in groupby(sorted(logged, key=itemgetter(0)), itemgetter(0)):
        for _, run, switch in group:
            apply = set.update if switch["to"] == "micro" else set.difference_update
            apply(micro_edges[run], switch["edges"])
            apply(micro_junctions[run], switch.get("junctions", ()))
        now = in_sumo()
        for level, more, fewer in (("micro", now, before), ("macro", before, now)):
            roads, crossings = (sorted(a - b) for a, b in zip(more, fewer, strict=True))
            if roads or crossings:
                switch = {"time": time, "edges": roads, "to": level, "reason": REASON}
                switches.append(switch | ({"junctions": crossings} if crossings else {}))
        before = now
    script = {key: _on(edges, value) for key, value in summaries[0].items() if key not in TIMED}
    start = {"edges": sorted(first[0]), "others": "macro"}
    return script | {"net": network.fingerprint, "start": start, "switches": switches}


def _micro_at_start(summary: Document, edges: set[str]) -> set[str]:
    listed = set(summary["start"]["edges"])
    return listed if summary["start"]["others"] == "macro" else edges - listed


def _on(edges: set[str], value: Any) -> Any:
    """A part of a summary without its entries about other edges."""
    if not isinstance(value, list):
        return value
    return [
        entry | {"edges": [edge for edge in entry["edges"] if edge in edges]}
        if isinstance(entry, dict) and "edges" in entry
        else entry
        for entry in value
    ]
