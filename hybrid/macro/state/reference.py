"""Passes a named tuple of arrays to kernels as one pointer.

numba passes a tuple by value: seven words per array on every call. For the traffic kernels that
would be most of their run time. A kernel reads `world.lanes` the same way from either.

This needs numba's low-level extension interface, which is why pyproject.toml bounds its version.
"""

from typing import Any

import numba
import numpy as np
from numba import types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    intrinsic,
    lower_getattr_generic,
    models,
    register_model,
    unbox,
)

from hybrid.jit import IS_COMPILING, bind, kernel, with_attributes

WORDS_PER_ARRAY = 16  # more than any array of up to five dimensions needs


class ReferenceType(types.Type):  # type: ignore[misc]
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"reference to {target}")

    @property
    def mangling_args(self) -> tuple[str, tuple[()]]:
        return self.target.instance_class.__name__, ()


class _Fields(AttributeTemplate):  # type: ignore[misc]
    key = ReferenceType

    def generic_resolve(self, reference: Any, name: str) -> Any:
        fields = reference.target.fields
        return reference.target[fields.index(name)] if name in fields else None


def _read_field(context: Any, builder: Any, reference: Any, pointer: Any, name: str) -> Any:
    whole = builder.bitcast(pointer, context.get_value_type(reference.target).as_pointer())
    index = reference.target.fields.index(name)
    path = [context.get_constant(types.int32, offset) for offset in (0, index)]
    return builder.load(builder.gep(whole, path, inbounds=True))


def _from_address(reference: Any, address: Any, context: Any) -> Any:
    return NativeValue(context.pyapi.long_as_voidptr(address))


def _type_store(typing_context: Any, address: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[1], builder.inttoptr(arguments[0], arguments[1].type.as_pointer()))
        return context.get_dummy_value()

    return types.none(address, value), generate


register_model(ReferenceType)(models.OpaqueModel)
infer_getattr(_Fields)
lower_getattr_generic(ReferenceType)(_read_field)
unbox(ReferenceType)(_from_address)
_store = intrinsic(_type_store)


@kernel
def _write(address: int, arrays: Any) -> None:
    _store(address, arrays)


class _Fresh:
    """What plain Python gets in place of the pointer."""

    def __init__(self, reference: "Reference") -> None:
        self._reference = reference

    def __getattr__(self, name: str) -> Any:
        return with_attributes(getattr(self._reference.arrays, name))


class Reference:
    """Give `type` to `bind`, and `address` to the bound kernel."""

    def __init__(self, arrays: tuple[Any, ...]) -> None:
        self._memory = np.zeros(WORDS_PER_ARRAY * len(arrays), np.int64)
        self.address: Any = self._memory.ctypes.data
        self.type = ReferenceType(numba.typeof(arrays))
        self._write = bind(_write, 0, self.type.target)
        self.point_to(arrays)

    def point_to(self, arrays: tuple[Any, ...]) -> None:
        self.arrays = arrays
        if IS_COMPILING:
            self._write(self.address, arrays)
        else:
            self.address = _Fresh(self)
