"""Lets a class describe the rows of a structured array, for numpy and for the type checker.

No such class is ever instantiated. numba reads a row's fields as attributes.
"""

from collections.abc import Iterator
from functools import cache
from struct import Struct
from typing import Any, Generic, TypeVar, cast, overload

import numpy as np

T = TypeVar("T")


class Row:
    def __getitem__(self, field: str) -> Any: ...

    def __setitem__(self, field: str, value: Any) -> None: ...


class Rows(Generic[T]):
    @overload
    def __getitem__(self, key: int) -> T: ...

    @overload
    def __getitem__(self, key: str | slice | list[Any] | np.ndarray) -> Any: ...

    def __getitem__(self, key: Any) -> Any: ...

    def __setitem__(self, key: Any, value: Any) -> None: ...

    def __iter__(self) -> Iterator[T]:
        raise NotImplementedError

    def __len__(self) -> int:
        raise NotImplementedError

    def __getattr__(self, name: str) -> Any: ...


@cache
def dtype_of(row: type) -> np.dtype[Any]:
    def layout(hint: Any) -> Any:
        if hint in (int, float, bool):
            return np.int64 if hint is int else hint
        return hint.__metadata__[0] if hasattr(hint, "__metadata__") else dtype_of(hint)

    return np.dtype(
        [(name, layout(hint)) for name, hint in row.__annotations__.items()], align=True
    )


def new_rows(row: type, count: int) -> Any:
    return np.zeros(count, dtype_of(row))


def unpacker(row: type, *names: str) -> Struct:
    """Reads these fields of a row, given in their order, several times faster than numpy does."""
    layout, end, fields = "=", 0, cast(Any, dtype_of(row).fields)
    for name in names:
        kind, offset = fields[name][:2]
        layout += f"{offset - end}x{'d' if kind == np.float64 else 'q'}"
        end = offset + kind.itemsize
    return Struct(layout)
