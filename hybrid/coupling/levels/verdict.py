"""What a run says of its own error, and of the places behind it."""

import numpy as np

from hybrid.coupling.levels.corrections import IN_SUMO, Corrections
from hybrid.coupling.levels.estimate import CHANCE_OF_A_TRIP, CONFIDENCE, REASONS
from hybrid.coupling.levels.refinement import Refinement
from hybrid.record.levels import Doubted, ErrorSource, TripTimeError
from hybrid.scenario.net import Network

MOST_LISTED, MOST_SOURCES = 20, 5
WORTH_LISTING = 0.005, 240.0  # share of the total trip time, and vehicle-seconds
LEAST_SOURCE = 0.1  # percent


def doubted(refinement: Refinement, network: Network) -> list[Doubted]:
    """The places that it would rather have had in SUMO, from the worst."""
    places, estimate = refinement.places, refinement.estimate
    risk = estimate.whole_run().by_reason ** 2
    risk[0] = 0  # a speed is cheaper to correct than to keep in SUMO
    seconds, listed = CONFIDENCE * np.sqrt(places.at_end(risk.sum(axis=0))), []
    for place in np.argsort(-seconds, kind="stable")[:MOST_LISTED].tolist():
        if seconds[place] < max(WORTH_LISTING[0] * estimate.seconds, WORTH_LISTING[1]):
            break
        own = places.after == place
        edges = own & places.inner
        edges[np.argmax(own * risk.sum(axis=0))] = True
        junctions = np.flatnonzero(places.of_junction == place)
        listed.append(
            Doubted(
                junctions=[network.junction_ids[junction] for junction in junctions],
                edges=[network.edge_ids[edge] for edge in np.flatnonzero(edges)],
                reason=REASONS[int(risk[:, own].sum(axis=1).argmax())],
                vehicle_seconds=round(float(seconds[place])),
            )
        )
    return listed


def trip_time_error(
    refinement: Refinement | None, corrections: Corrections, network: Network, vehicles: int
) -> TripTimeError:
    """Without a `refinement`, the run never had enough traffic to look at."""
    if refinement is None or not refinement.estimate.seconds:
        chance = round(100 * CONFIDENCE * CHANCE_OF_A_TRIP / max(vehicles, 1) ** 0.5, 1)
        return TripTimeError(low=-chance, high=chance, sources=[])
    estimate = refinement.estimate
    percent, risk, bias = 100 / estimate.seconds, estimate.whole_run(), estimate.bias()
    chance = CONFIDENCE * percent * estimate.chance(vehicles)
    half = float(np.hypot(CONFIDENCE * percent * estimate.spread(risk), chance))
    by_edge = percent * np.hypot(CONFIDENCE * np.linalg.norm(risk.by_reason, axis=0), bias)
    is_corrected = np.count_nonzero(np.log([*corrections.by_edge.values()]), axis=0)
    is_kept = refinement.kept_for.sum(axis=0)[refinement.places.after] > 0
    sources = [
        ErrorSource(what="chance, as among SUMO's seeds", action="", percent=round(chance, 1))
    ]
    for edge in np.argsort(-by_edge, kind="stable")[:MOST_SOURCES].tolist():
        done = {
            "checked": refinement.knowledge.own_checks[edge] > 0,
            "corrected": is_corrected[edge],
            "in SUMO for a time": is_kept[edge],
        }
        if by_edge[edge] >= LEAST_SOURCE:
            reason = REASONS[int(risk.by_reason[:, edge].argmax())]
            sources.append(
                ErrorSource(
                    what=f"edge {network.edge_ids[edge]!r} ({reason})",
                    action=", ".join(what for what, is_so in done.items() if is_so)
                    or "not checked",
                    percent=round(float(by_edge[edge]), 1),
                )
            )
    sources.sort(key=lambda source: -source["percent"])
    by_type = {name: entry for entry in corrections.log for name in entry.get("types", ())}
    for name, entry in by_type.items():
        stays = entry["factor"] == IN_SUMO
        action = "kept in SUMO" if stays else f"speed corrected by {entry['value'] - 1:+.0%}"
        sources.append(ErrorSource(what=f"type {name!r}", action=action, percent=0.0))
    middle = percent * float(bias.sum())
    return TripTimeError(low=round(middle - half, 1), high=round(middle + half, 1), sources=sources)
