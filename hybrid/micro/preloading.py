"""Loads libsumo's machine code on another thread, while Python imports the rest."""

from importlib.util import find_spec
from pathlib import Path

from hybrid.scenario.options import sumo_binary
from hybrid.system import preload


def preload_libsumo() -> None:
    """The import then finds it in memory. If anything fails here, the import just loads it."""
    spec = find_spec("libsumo")
    if spec is None or spec.origin is None:
        return
    sumo_binary()  # it sets the environment, which must not change under the other thread
    preload(Path(spec.origin).with_name("_libsumo"))
