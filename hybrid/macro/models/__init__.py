"""The continuum models. Each is one module with a kernel `sweep(field, step)`."""

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hybrid.macro.pipes import Field

MODELS = ("lwr",)
DEFAULT_MODEL = "lwr"


def load_sweep(name: str) -> "Callable[[Field, float], int]":
    """The kernel that advances every active pipe. It returns how many failed to converge."""
    sweep: Callable[[Field, float], int] = import_module(
        f"{__name__}.{name.replace('-', '_')}"
    ).sweep
    return sweep
