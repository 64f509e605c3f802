"""Run a SUMO scenario microscopically where you look and as a continuum elsewhere.

The names in `__all__` and the module `hybrid.traci` are public. Everything else is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from hybrid.errors import HybridError

if TYPE_CHECKING:
    from hybrid.api import EdgeState, LaneArrays, Simulation, VehicleArrays, VehicleState
    from hybrid.continuum.diagrams import PowerLaw, ThreePhase, Triangular
    from hybrid.continuum.settings import ModelSettings
    from hybrid.continuum.standalone.roads import Road, SideRoad, Traffic
    from hybrid.continuum.standalone.solver import solve
    from hybrid.coupling.levels.decide import Region

__version__ = "0.1.0"
__all__ = [
    "EdgeState",
    "HybridError",
    "LaneArrays",
    "ModelSettings",
    "PowerLaw",
    "Region",
    "Road",
    "SideRoad",
    "Simulation",
    "ThreePhase",
    "Traffic",
    "Triangular",
    "VehicleArrays",
    "VehicleState",
    "solve",
]

# Public name -> its module, imported on first use so that `--help` loads neither numba nor SUMO.
_HOMES: dict[str, str] = {
    **dict.fromkeys(("PowerLaw", "ThreePhase", "Triangular"), "hybrid.continuum.diagrams"),
    **dict.fromkeys(("Road", "SideRoad", "Traffic"), "hybrid.continuum.standalone.roads"),
    **dict.fromkeys(("EdgeState", "Simulation", "VehicleState"), "hybrid.api"),
    **dict.fromkeys(("LaneArrays", "VehicleArrays"), "hybrid.api"),
    "Region": "hybrid.coupling.levels.decide",
    "ModelSettings": "hybrid.continuum.settings",
    "solve": "hybrid.continuum.standalone.solver",
}


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(import_module(_HOMES[name]), name)
    raise AttributeError(f"module 'hybrid' has no attribute {name!r}")
