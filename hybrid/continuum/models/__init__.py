"""The continuum models. Each is one module with a kernel `sweep(field, step)`."""

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING

from hybrid.errors import HybridError, suggest

if TYPE_CHECKING:
    from hybrid.continuum.segments import Field

MODELS = ("lwr", "arz", "zhang", "anisotropic", "payne", "navier-stokes")
DEFAULT_MODEL = "lwr"
FIRST_ORDER = ("lwr",)  # these leave `Field.speed` alone: their speed is the equilibrium speed


def load_sweep(name: str) -> "Callable[[Field, float], int]":
    """The kernel that advances every active segment. It returns how many failed to converge."""
    if name not in MODELS:
        hint = suggest(str(name), MODELS) or f" The models are {', '.join(MODELS)}."
        raise HybridError(f"unknown model {name!r}.{hint}")
    sweep: Callable[[Field, float], int] = import_module(
        f"{__name__}.{name.replace('-', '_')}"
    ).sweep
    return sweep
