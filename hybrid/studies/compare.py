"""Holds a hybrid run against plain SUMO, beside what chance alone does to SUMO."""

import statistics
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from hybrid.continuum.diagrams.base import Floats
from hybrid.outputs.report.counts import GOOD_GEH, geh
from hybrid.outputs.report.field import Field, read_field
from hybrid.outputs.report.saved import Document, new_document
from hybrid.outputs.summary import write_summary
from hybrid.run.request import Request
from hybrid.scenario.net import Network
from hybrid.scenario.selection import EdgeMask, select
from hybrid.studies.measure import FIELD, PERIOD, Measurement, Sandbox

LISTED = 10  # edges that diverge first, and as many that diverge most
# An edge is off in an interval if its vehicle-seconds differ by more than each of these.
OFF_SIGMAS, OFF_SHARE, OFF_VEHICLES = 3.0, 0.2, 0.5


class Totals(NamedTuple):
    """A run, or the mean of several, on intervals that all runs share."""

    trip_time: float
    arrived: float
    left: Floats
    seconds: Floats


def compare(
    box: Sandbox, request: Request, seeds: Sequence[int], announce: Callable[[str], None]
) -> Document:
    announce("Warming up, so that compiling is not timed")
    box.warm_up(request)
    announce(f"Running the hybrid, seed {seeds[0]}")
    hybrid = box.measure(request, {"seed": str(seeds[0])})
    plain = []
    for seed in seeds:
        announce(f"Running plain SUMO, seed {seed}")
        plain.append(box.measure(None, {"seed": str(seed)}))
    return evaluate(box.network.edge_ids, focus_of(box.network, request), hybrid, plain, seeds)


def record_again(box: Sandbox, request: Request, comparison: Document) -> Field:
    """The traffic of the comparison's hybrid run. Recording it then would have cost time."""
    summary = comparison["summary"]
    if summary["switches"]:  # they may follow measured times, which do not repeat
        write_summary(script := box.folder / "replay.json", summary)
        request = replace(request, replay=script)
    command = box.command(request, {"seed": str(comparison["seeds"][0])})
    box.execute([*command, "--field-output", FIELD])
    return read_field(box.folder / FIELD)._replace(title=box.inputs[0].name, summary=summary)


def focus_of(network: Network, request: Request) -> EdgeMask:
    if request.focus is None and request.macro is not None:
        return ~select(network, request.macro)
    return select(network, request.focus or "none")


def evaluate(
    edge_ids: Sequence[str],
    focus: EdgeMask,
    hybrid: Measurement,
    plain: Sequence[Measurement],
    seeds: Sequence[int],
) -> Document:
    """The first plain run shares the hybrid's seed. The others, if any, make the reference."""
    longest = max([hybrid, *plain], key=lambda run: run.end)
    ours, *theirs = (_padded(run, len(longest.begins)) for run in (hybrid, *plain))
    reference = Totals(*(np.mean(column, 0) for column in zip(*theirs[1:] or theirs, strict=True)))
    twin = theirs[0] if len(theirs) > 1 else None
    spans = np.diff([*longest.begins, longest.end])
    onsets = _onsets(ours, reference, theirs, spans)
    edges = _edge_rows(edge_ids, focus, (ours, reference, twin), spans)
    for edge, interval in onsets.items():
        edges[edge]["diverges_at"] = float(longest.begins[interval])
    most = sorted(onsets, key=lambda e: (edges[e]["time_noise"] or 0) - edges[e]["time_error"])
    sumo_wall = statistics.median(run.wall for run in plain)
    return new_document(
        "compare",
        seeds=list(seeds),
        wall_seconds={"sumo": sumo_wall, "hybrid": hybrid.wall},
        speed_up=sumo_wall / hybrid.wall,
        errors=_errors(ours, reference, focus, spans),
        noise=_errors(twin, reference, focus, spans) if twin else None,
        first=[edge_ids[edge] for edge in sorted(most, key=onsets.__getitem__)[:LISTED]],
        most=[edge_ids[edge] for edge in most[:LISTED]],
        edges=list(edges.values()),
        intervals={
            "begin": longest.begins.tolist(),
            "hybrid": (ours.seconds.sum(axis=1) / spans).tolist(),
            "sumo": [(run.seconds.sum(axis=1) / spans).tolist() for run in theirs],
        },
        summary=hybrid.summary,
    )


def _padded(run: Measurement, intervals: int) -> Totals:
    rest = ((0, intervals - len(run.begins)), (0, 0))
    return Totals(run.trip_time, run.arrived, np.pad(run.left, rest), np.pad(run.seconds, rest))


def _hourly_flows(left: Floats, spans: Floats) -> Floats:
    """By edge, in equal parts of the run that are as near to an hour as can be."""
    parts = np.array_split(np.arange(len(spans)), max(round(len(spans) * PERIOD / 3600), 1))
    return np.array([3600 * left[part].sum(0) / max(spans[part].sum(), 1e-9) for part in parts])


def _errors(
    run: Totals, reference: Totals, focus: EdgeMask, spans: Floats
) -> dict[str, float | None]:
    def share(part: Any, whole: Any) -> float | None:
        return float(100 * np.sum(part) / np.sum(whole)) if np.sum(whole) else None

    flows = _hourly_flows(run.left, spans), _hourly_flows(reference.left, spans)
    used = geh(*flows)[flows[0] + flows[1] > 0]
    left, seconds = np.abs(run.left - reference.left), np.abs(run.seconds - reference.seconds)
    return {
        "trip_time": share(run.trip_time - reference.trip_time, reference.trip_time),
        "arrived": share(run.arrived - reference.arrived, reference.arrived),
        "edge_flow": share(left, reference.left),
        "edge_time": share(seconds, reference.seconds),
        "focus_flow": share(left[:, focus], reference.left[:, focus]),
        "focus_time": share(seconds[:, focus], reference.seconds[:, focus]),
        "geh_below_5": share(used < GOOD_GEH, len(used)),
        "geh_mean": float(used.mean()) if len(used) else None,
    }


def _onsets(ours: Totals, reference: Totals, plain: list[Totals], spans: Floats) -> dict[int, int]:
    """Edge -> the first of two intervals in a row in which it is off in the same direction."""
    if not len(spans):
        return {}
    difference = ours.seconds - reference.seconds
    least = np.maximum(OFF_SHARE * reference.seconds, OFF_VEHICLES * spans[:, None])
    if len(plain) > 1:
        variance = np.var([run.seconds for run in plain], axis=0, ddof=1)
        # A few seeds may agree by chance in one interval, but hardly over the whole run.
        least = np.maximum(least, OFF_SIGMAS * np.sqrt(np.maximum(variance, variance.mean(axis=0))))
    direction = np.sign(difference) * (np.abs(difference) > least)
    lasting = direction[:-1] * direction[1:] > 0 if len(spans) > 1 else direction != 0
    return {int(edge): int(lasting[:, edge].argmax()) for edge in np.flatnonzero(lasting.any(0))}


def _edge_rows(
    edge_ids: Sequence[str],
    focus: EdgeMask,
    runs: tuple[Totals, Totals, Totals | None],
    spans: Floats,
) -> dict[int, dict[str, Any]]:
    ours, reference, twin = runs
    columns = {
        "sumo_vehicles": reference.left.sum(axis=0),
        "hybrid_vehicles": ours.left.sum(axis=0),
        "sumo_seconds": reference.seconds.sum(axis=0),
        "hybrid_seconds": ours.seconds.sum(axis=0),
        "geh": geh(_hourly_flows(ours.left, spans), _hourly_flows(reference.left, spans)).max(0),
        "time_error": np.abs(ours.seconds - reference.seconds).sum(axis=0),
        "time_noise": np.abs(twin.seconds - reference.seconds).sum(axis=0) if twin else None,
    }
    used = np.flatnonzero((ours.seconds + reference.seconds).sum(axis=0)).tolist()
    return {
        edge: {
            "id": edge_ids[edge],
            "in_focus": bool(focus[edge]),
            **{k: None if v is None else round(float(v[edge]), 2) for k, v in columns.items()},
            "diverges_at": None,
        }
        for edge in used
    }
