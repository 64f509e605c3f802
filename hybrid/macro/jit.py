"""How kernels are compiled and cached."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from hybrid.cache import PACKAGE, cache_folder, source_digest

F = TypeVar("F", bound=Callable[..., Any])
Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int32]
Record: TypeAlias = Any  # one row of a structured array; kernels read its fields as attributes
Records: TypeAlias = Any  # a structured array

# A folder -> the other files whose kernels its own kernels call.
_CALLS_INTO = {"macro/standalone": ("macro/models/curve.py",)}


def _compile(function: F, **options: Any) -> F:
    # numba notices a change only in a kernel's own file, not in those it calls. So the cache is
    # keyed by the kernel's folder and the shared files beside this one.
    folder = Path(function.__code__.co_filename).parent
    own = folder.relative_to(PACKAGE).as_posix() if folder.is_relative_to(PACKAGE) else "macro"
    others = _CALLS_INTO.get(own, ())
    version = source_digest("macro/jit.py", "macro/pipes.py", f"{own}/*.py", *others)
    users_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache_folder() / f"kernels-{version}")
    try:
        return cast(F, numba.njit(cache=True, error_model="numpy", **options)(function))
    finally:
        numba.config.CACHE_DIR = users_folder


def kernel(function: F) -> F:
    """Compile a function that allocates nothing, which spares it all reference counting."""
    return _compile(function, _nrt=False)


def inlined(function: F) -> F:
    """A kernel that is pasted into its callers.

    Such a kernel may take others as arguments: the calls become direct, and can be cached.
    """
    return _compile(function, _nrt=False, inline="always")


def allocating_kernel(function: F) -> F:
    """Compile a function that creates arrays."""
    return _compile(function, _nrt=True)


def bind(function: F, *example: Any) -> F:
    """The machine code of a kernel for arguments typed like `example`.

    Calling it skips numba's type dispatch, which costs more than a small kernel itself.
    """
    signature = tuple(numba.typeof(argument) for argument in example)
    return cast(F, cast(Any, function).compile(signature))
