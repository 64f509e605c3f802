"""How kernels are compiled and cached."""

import pickle
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any, TypeAlias, TypeVar, cast

import llvmlite.binding as llvm
import numba
import numpy as np
from numba.core import caching, codegen, compiler, serialize
from numba.extending import register_jitable
from numpy.typing import NDArray

from hybrid.cache import PACKAGE, cache_folder, digest, load, store

F = TypeVar("F", bound=Callable[..., Any])
Floats: TypeAlias = NDArray[np.float64]
Record: TypeAlias = Any  # one row of a structured array; kernels read its fields as attributes
Records: TypeAlias = Any  # a structured array

IS_COMPILING = not numba.config.DISABLE_JIT
LONGEST_COMPILE = 300.0  # s, after which the run that holds the lock is taken to be stuck
_COMPILED = re.compile(r"^(@(kernel|inner|inlined|shared|unlocked)$|class .*\(Row\))", re.MULTILINE)
_IMPORT = re.compile(r"^from hybrid\.([\w.]+) import (\([^)]*|.*)", re.MULTILINE)


@cache
def _source(file: Path) -> tuple[str, list[Path]]:
    """Its digest, and the files from which its kernels may take code or constants."""
    text, imported = file.read_text(encoding="utf-8"), list[Path]()
    for module, names in _IMPORT.findall(text) if _COMPILED.search(text) else ():
        stem = PACKAGE.joinpath(*module.split("."))
        if stem.is_dir():
            own = [stem / f"{name}.py" for name in ("__init__", *re.findall(r"\w+", names))]
            imported += filter(Path.is_file, own)
        else:
            imported.append(stem.with_suffix(".py"))
    return digest(text), imported


@cache
def _folder(file: Path) -> str:
    """In the cache. It is named for the sources alone, so that all installations of them share it.

    numba would notice a change only in a kernel's own file, not in those that it calls.
    """
    files, waiting = set(), [file, PACKAGE / "jit.py", PACKAGE / "macro/state/reference.py"]
    while waiting:
        if (one := waiting.pop()) not in files:
            files.add(one)
            waiting += _source(one)[1]
    version = digest(numba.__version__, *sorted(_source(one)[0] for one in files))
    return f"kernels-{version}/{file.stem}"


class _Locator(caching.UserProvidedCacheLocator):  # type: ignore[misc]
    def get_cache_path(self) -> str:
        return _folder(Path(self._py_file))

    def ensure_cache_path(self) -> None:
        pass

    def get_source_stamp(self) -> int:
        return 0

    @classmethod
    def from_function(cls, function: Any, file: str) -> "_Locator":
        return cls(function, file)


class _Stored(caching.CompileResultCacheImpl):  # type: ignore[misc]
    """Leaves out of a load what only linking needs, which would be most of its time."""

    _locator_classes = (_Locator,)

    def reduce(self, compiled: Any) -> Any:
        # The last are the Python environments of the functions inside, which kernels never use.
        *parts, _ = compiled._reduce()
        return *parts, ()

    def rebuild(self, context: Any, stored: Any) -> Any:
        (name, kind, (machine_code, bitcode)), described, *rest = stored
        names = "llvm_func_name", "llvm_cpython_wrapper_name", "llvm_cfunc_wrapper_name"
        context.codegen()._engine._defined_symbols.update(getattr(described, n) for n in names)
        nothing = llvm.parse_assembly("").as_bitcode()
        compiled = super().rebuild(
            context, ((name, kind, (machine_code, nothing)), described, *rest)
        )
        compiled.library._get_module_for_linking = cache(lambda: llvm.parse_bitcode(bitcode))
        return compiled


class _Entries:
    """Keeps a kernel's machine code as entries of our cache, which have checksums."""

    def __init__(self, stem: str) -> None:
        self._stem = stem

    def _name(self, key: object) -> str:
        return f"{self._stem}.{digest(key)[:12]}.nbc"

    def load(self, key: object) -> Any:
        with suppress(Exception):
            stored_key, compiled = pickle.loads(load(self._name(key)))
            if stored_key == key:  # two types may have one name
                return compiled
        return None

    def save(self, key: object, compiled: Any) -> None:
        store(self._name(key), serialize.dumps((key, compiled)))


class _Cache(caching.FunctionCache):  # type: ignore[misc]
    _impl_class = _Stored

    def __init__(self, function: Any) -> None:
        super().__init__(function)
        self._cache_file = _Entries(f"{self.cache_path}/{self._impl.filename_base}")


class _Unfinished(codegen.JITCodeLibrary):  # type: ignore[misc]
    """Code that is only ever linked into other code, and optimised there.

    numba would optimise and assemble it once more for every function between it and the kernel.
    """

    codegen = SimpleNamespace(set_env=lambda *_: None)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _InnerCompiler(compiler.Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _Unfinished(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


class _Whole(codegen.JITCodeLibrary):  # type: ignore[misc]
    """A kernel with all that it calls. LLVM does more with functions that nothing else can call."""

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if function.linkage == llvm.Linkage.linkonce_odr:
                function.linkage = llvm.Linkage.internal
        super()._optimize_final_module()


class _KernelCompiler(compiler.Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _Whole(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)


def _compile(function: F, **options: Any) -> F:
    if not IS_COMPILING:
        return function
    dispatcher = numba.njit(error_model="numpy", pipeline_class=_KernelCompiler, **options)(
        function
    )
    dispatcher._cache = _Cache(function)
    return cast(F, dispatcher)


def kernel(function: F) -> F:
    """Compile a function that allocates nothing, which spares it all reference counting."""
    return _compile(function, _nrt=False)


def unlocked(function: F) -> F:
    """A kernel that lets other threads have the GIL meanwhile."""
    return _compile(function, _nrt=False, nogil=True)


def inner(function: F) -> F:
    """A kernel that only other kernels call. It is cached as a part of them."""
    unwrapped = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    jit = numba.njit(error_model="numpy", _nrt=False, pipeline_class=_InnerCompiler, **unwrapped)
    return cast(F, jit(function))


def shared(function: F) -> F:
    """A plain function that kernels may call too."""
    return cast(F, register_jitable(error_model="numpy", _nrt=False)(function))


def inlined(function: F) -> F:
    """A kernel that is pasted into its callers.

    Such a kernel may take others as arguments: the calls become direct, and can be cached.
    """
    return _compile(function, _nrt=False, inline="always")


def with_attributes(value: Any) -> Any:
    """Plain Python reads a row's fields as attributes only from a record array."""
    if isinstance(value, np.ndarray) and value.dtype.names:
        return value.view(np.recarray)
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return type(value)(*map(with_attributes, value))
    return value


def bind(function: F, *example: Any) -> F:
    """The machine code of a kernel for arguments typed like `example`.

    Calling it skips numba's type dispatch, which costs more than a small kernel itself.
    """
    if not IS_COMPILING:
        return cast(F, lambda *arguments: function(*map(with_attributes, arguments)))
    signature = tuple(e if isinstance(e, numba.types.Type) else numba.typeof(e) for e in example)
    dispatcher = cast(Any, function)
    if signature not in dispatcher.overloads and not _load(dispatcher, signature):
        _announce_compiling()
        with _alone_in(cache_folder() / dispatcher._cache.cache_path):
            dispatcher.compile(signature)
    return cast(F, dispatcher.overloads[signature].entry_point)


@contextmanager
def _alone_in(folder: Path) -> Iterator[None]:
    """Of the runs that start together, one compiles and the others wait for it."""
    import filelock

    with ExitStack() as stack:
        with suppress(OSError, NotImplementedError):  # a timeout, or a disk without locks
            folder.mkdir(parents=True, exist_ok=True)
            lock = filelock.FileLock(folder / "lock")
            stack.enter_context(lock.acquire(LONGEST_COMPILE, poll_interval=0.2))
        yield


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
