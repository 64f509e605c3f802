"""How kernels are compiled and cached."""

import pickle
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any, TypeAlias, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from hybrid.cache import PACKAGE, cache_folder, digest, source_digest

F = TypeVar("F", bound=Callable[..., Any])
Floats: TypeAlias = NDArray[np.float64]
Record: TypeAlias = Any  # one row of a structured array; kernels read its fields as attributes
Records: TypeAlias = Any  # a structured array

_COMPILED = re.compile(
    rb"^(@(kernel|inner|inlined|unlocked)$|class .*\(Row\)|from numba)", re.MULTILINE
)


@cache
def _version(package: str) -> str:
    """numba notices a change only in a kernel's own file, not in those that it calls."""
    files = [*PACKAGE.glob(f"{package}/**/*.py"), PACKAGE / "continuum/segments.py"]
    sources = (file.read_bytes() for file in sorted(files))
    return digest(source_digest("jit.py"), *filter(_COMPILED.search, sources))


def _compile(function: F, **options: Any) -> F:
    version = _version("macro" if ".macro." in function.__module__ else "continuum")
    users_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache_folder() / f"kernels-{version}")
    try:
        return cast(F, numba.njit(cache=True, error_model="numpy", **options)(function))
    finally:
        numba.config.CACHE_DIR = users_folder


def kernel(function: F) -> F:
    """Compile a function that allocates nothing, which spares it all reference counting."""
    return _compile(function, _nrt=False)


def unlocked(function: F) -> F:
    """A kernel that lets other threads have the GIL meanwhile."""
    return _compile(function, _nrt=False, nogil=True)


def inner(function: F) -> F:
    """A kernel that only other kernels call. It is cached as a part of them."""
    unwrapped = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(F, numba.njit(error_model="numpy", _nrt=False, **unwrapped)(function))


def inlined(function: F) -> F:
    """A kernel that is pasted into its callers.

    Such a kernel may take others as arguments: the calls become direct, and can be cached.
    """
    return _compile(function, _nrt=False, inline="always")


def bind(function: F, *example: Any) -> F:
    """The machine code of a kernel for arguments typed like `example`.

    Calling it skips numba's type dispatch, which costs more than a small kernel itself.
    """
    signature = tuple(e if isinstance(e, numba.types.Type) else numba.typeof(e) for e in example)
    dispatcher = cast(Any, function)
    if signature not in dispatcher.overloads and not _load(dispatcher, signature):
        _announce_compiling()
        try:
            dispatcher.compile(signature)
        except (pickle.UnpicklingError, EOFError, ValueError, AttributeError, ImportError):
            for file in cache_folder().glob("kernels-*/*/*.nb[ic]"):  # the cache is damaged
                file.unlink(missing_ok=True)
            dispatcher.compile(signature)
    return cast(F, dispatcher.overloads[signature].entry_point)


def _load(dispatcher: Any, signature: tuple[Any, ...]) -> bool:
    """Take a kernel from the cache without first setting up the compiler, which is slow to load."""
    with suppress(Exception):  # on any surprise, numba's public way follows
        if not dispatcher.targetoptions["_nrt"]:
            compiled = dispatcher._cache._load_overload(signature, dispatcher.targetctx)
            dispatcher.targetctx.insert_user_function(
                compiled.entry_point, compiled.fndesc, [compiled.library]
            )
            dispatcher.add_overload(compiled)
            return True
    return False


@cache
def _announce_compiling() -> None:
    print("Compiling the solver. Later runs take it from the cache.", file=sys.stderr)


def has_compiled() -> bool:
    """Whether this process has found a kernel missing from the cache."""
    return _announce_compiling.cache_info().currsize > 0
