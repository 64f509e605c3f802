"""Loads libsumo's machine code on another thread, while Python imports the rest."""

import ctypes
import os
import threading
from importlib.util import find_spec
from pathlib import Path

from hybrid.scenario.options import sumo_binary


def preload_libsumo() -> None:
    """The import then finds it in memory. If anything fails here, the import just loads it."""
    spec = find_spec("libsumo")
    if os.name != "posix" or spec is None or spec.origin is None:
        return
    sumo_binary()  # it sets the environment, which must not change under the other thread
    # Called through ctypes it lets go of the GIL, which an import does not.
    if load := getattr(ctypes.CDLL(None), "dlopen", None):
        for library in Path(spec.origin).parent.glob("_libsumo*.so"):
            threading.Thread(target=load, args=(os.fsencode(library), os.RTLD_NOW)).start()
