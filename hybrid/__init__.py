"""Run a SUMO scenario microscopically where you look and as a continuum elsewhere.

The names in `__all__` and the module `hybrid.traci` are public. Everything else is internal.
"""

from importlib import import_module
from typing import Any

from hybrid.errors import HybridError

__version__ = "0.1.0"
__all__ = ["HybridError"]

# Public name -> its module, imported on first use so that `--help` loads neither numba nor SUMO.
_HOMES: dict[str, str] = {}


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(import_module(_HOMES[name]), name)
    raise AttributeError(f"module 'hybrid' has no attribute {name!r}")
