"""Fundamental diagrams, per lane and in SI units. A new one is a module and a line in DIAGRAMS."""

from hybrid.continuum.diagrams.base import Diagram, SegmentDiagram
from hybrid.continuum.diagrams.power_law import PowerLaw
from hybrid.continuum.diagrams.three_phase import ThreePhase
from hybrid.continuum.diagrams.triangular import Triangular

__all__ = [
    "DIAGRAMS",
    "Diagram",
    "PowerLaw",
    "SegmentDiagram",
    "ThreePhase",
    "Triangular",
    "kind_of",
]

DIAGRAMS: dict[str, type[Diagram]] = {
    "triangular": Triangular,
    "three-phase": ThreePhase,
    "power-law": PowerLaw,
}


def kind_of(diagram: Diagram) -> str:
    return next(kind for kind, family in DIAGRAMS.items() if type(diagram) is family)
