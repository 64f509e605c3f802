"""The run's summary: the JSON of --hybrid-output, and the lines that close a run."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import NotRequired, cast

from hybrid.errors import HybridError
from hybrid.files import read_text, write_text
from hybrid.outputs.report.counts import CountedSite, counts_line
from hybrid.record.levels import LevelsSummary
from hybrid.record.run_record import RunRecord

FORMAT = 1


class Summary(LevelsSummary):
    format: int
    end: float
    vehicles: dict[str, int]
    vehicle_seconds: dict[str, float]
    wall_seconds: dict[str, float]
    macro_teleports: int
    kept_in_sumo: dict[str, int]  # by reason
    demand_left_to_sumo: str  # why; empty if we read the ordinary vehicles
    counts: NotRequired[list[CountedSite]]


def summarise(run: RunRecord, kept_in_sumo: Mapping[str, int], levels: LevelsSummary) -> Summary:
    counting = run.counting
    return {
        "format": FORMAT,
        "end": run.time,
        "vehicles": run.counts()._asdict(),
        "vehicle_seconds": {"micro": counting.micro_seconds, "macro": counting.macro_seconds},
        "wall_seconds": asdict(run.wall),
        "macro_teleports": counting.teleports.total(),
        "kept_in_sumo": dict(kept_in_sumo),
        "demand_left_to_sumo": "",
        "counts": [],
        **levels,
    }


def write_summary(path: Path, summary: Summary) -> None:
    write_text(path, json.dumps(summary, indent=1, ensure_ascii=False) + "\n")


def write_doubted(path: Path, summary: Summary) -> None:
    """As a selection for --focus, which netedit and sumo-gui read too."""
    edges = dict.fromkeys(edge for place in summary.get("doubted", ()) for edge in place["edges"])
    write_text(path, "".join(f"edge:{edge}\n" for edge in edges))


def read_summary(path: Path) -> Summary:
    try:
        summary = json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise HybridError(f"{path}, line {error.lineno}: not valid JSON: {error.msg}") from error
    if not isinstance(summary, dict) or not {"format", "vehicles", "switches"} <= summary.keys():
        raise HybridError(f"{path}: not a summary written by --hybrid-output")
    if summary["format"] != FORMAT:
        raise HybridError(
            f"{path}: its format is {summary['format']!r} and this release reads {FORMAT};"
            " upgrade sumo-hybrid"
        )
    return cast(Summary, summary)


def micro_share(summary: Summary) -> float:
    seconds = summary["vehicle_seconds"]
    total = seconds["micro"] + seconds["macro"]
    return float(seconds["micro"] / total) if total else 1.0


def error_line(summary: Summary) -> str:
    if not (error := summary.get("trip_time_error")):
        unchecked = "Error in total trip time: unchecked; --tolerance 0.05 checks it against SUMO"
        return unchecked if summary["vehicle_seconds"]["macro"] else ""
    causes = " and ".join(source["what"] for source in error["sources"][:2] if source["percent"])
    line = f"Error in total trip time: {error['low']:+z.1f}% to {error['high']:+z.1f}%"
    return line + f", mostly from {causes}" * bool(causes)


def closing_lines(summary: Summary) -> str:
    vehicles, wall = summary["vehicles"], summary["wall_seconds"]
    counts = ", ".join(f"{count} {name}" for name, count in vehicles.items() if count)
    times = ", ".join(f"{name} {seconds:.1f}" for name, seconds in wall.items())
    lines = [
        f"Simulation ended at time {summary['end']:.2f}.",
        f"Vehicles: {counts or 'none'}",
        f"Traffic: {micro_share(summary):.0%} of the vehicle-seconds ran in SUMO",
        f"Wall time: {sum(wall.values()):.1f} s ({times})",
    ]
    if sites := summary.get("counts"):
        lines.append(counts_line(sites))
    if summary["macro_teleports"]:
        lines.append(f"Teleports in the continuum: {summary['macro_teleports']}")
    if summary["switches"]:
        lines.append(f"Switches of level: {len(summary['switches'])}")
    if summary["pinned"]:
        lines.append(f"Kept micro: {len(summary['pinned'])} edges; --hybrid-output says why")
    if kept := summary.get("kept_in_sumo"):
        lines.append(f"Kept in SUMO: {sum(kept.values())} vehicles; --hybrid-output says why")
    if line := error_line(summary):
        lines.append(line)
    if doubted := summary.get("doubted"):
        worst, others = doubted[0], f" and {len(doubted) - 1} more" * (len(doubted) > 1)
        lines.append(
            f"In doubt: edge {worst['edges'][0]!r} ({worst['reason']}){others};"
            " --focus-output writes a focus for them"
        )
    return "\n".join(lines)
