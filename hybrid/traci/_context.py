"""Finds the objects within the reach of a context subscription."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hybrid.jit import Floats
from hybrid.micro.protocol import TEMPLATES, TraCIException, constants
from hybrid.traci._session import Session


class Context(NamedTuple):
    around: str  # the domain of the centre
    centre: str
    of: str  # the domain of the objects
    reach: float  # m


def members(session: Session, context: Context) -> Sequence[str]:
    if context.around == "simulation":
        return tuple(session.domains[context.of].getIDList())
    if context.of == "vehicle":
        return _vehicles_near(session, _shapes(session, context), context.reach)
    sumos, wanted = getattr(session.api, context.around), TEMPLATES[context.of].DOMAIN_ID

    def look() -> tuple[str, ...]:
        sumos.subscribeContext(context.centre, wanted, context.reach, [constants.TRACI_ID_LIST])
        found = tuple(sumos.getContextSubscriptionResults(context.centre))
        sumos.unsubscribeContext(context.centre, wanted, context.reach)
        return found

    found = session.detail.ask(context.centre, look) if context.around == "vehicle" else look()
    # SUMO keeps the results of a step together, whichever domain they are of.
    own = set(session.domains[context.of].getIDList())
    return [name for name in found if name in own]


def _shapes(session: Session, context: Context) -> list[Floats]:
    around, name, api = context.around, context.centre, session.api
    domain = session.domains[around]
    if around in ("vehicle", "person", "junction", "poi"):
        shapes = [[domain.getPosition(name)]]
    elif around in ("lane", "polygon"):
        shapes = [domain.getShape(name)]
    elif around == "edge":
        shapes = [list(api.lane.getShape(f"{name}_{n}")) for n in range(domain.getLaneNumber(name))]
    elif around == "inductionloop":
        edge, _, number = domain.getLaneID(name).rpartition("_")
        shapes = [[api.simulation.convert2D(edge, domain.getPosition(name), int(number))]]
    else:
        raise TraCIException(
            f"The vehicles around a {around} cannot be subscribed to: use its lane or a junction."
        )
    return [np.array([*shape, shape[-1]]) for shape in shapes]


def _distances(points: Floats, shapes: list[Floats]) -> Floats:
    start = np.concatenate([shape[:-1] for shape in shapes])
    direction = np.concatenate([np.diff(shape, axis=0) for shape in shapes])
    offset = points[:, None] - start
    along = (offset * direction).sum(axis=2) / np.maximum((direction**2).sum(axis=1), 1e-12)
    away = offset - np.clip(along, 0, 1)[..., None] * direction
    return np.asarray(np.hypot(away[..., 0], away[..., 1]).min(axis=1))


def _vehicles_near(session: Session, shapes: list[Floats], reach: float) -> list[str]:
    corners = np.concatenate(shapes)
    middle = (corners.min(axis=0) + corners.max(axis=0)) / 2
    radius = reach + float(np.linalg.norm(corners - middle, axis=1).max())
    sumos, frame = session.sumo_positions(), session.view.frame
    points = np.concatenate([np.reshape(list(sumos.values()), (-1, 2)), frame.points[:, :2]])
    near = np.flatnonzero(np.hypot(*(points - middle).T) <= radius + 1e-6)
    names = [*sumos, *frame.names]
    return sorted(names[row] for row in near[_distances(points[near], shapes) <= reach].tolist())
