"""Checks what a JSON or TOML file holds. pydantic is slow to load, so import this late."""

import json
from collections.abc import Callable
from dataclasses import MISSING, fields
from pathlib import Path
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    TypeAdapter,
    ValidationError,
    create_model,
)

from hybrid.errors import HybridError, suggest

Amount = Annotated[float, Field(ge=0, allow_inf_nan=False, strict=True)]
Positive = Annotated[float, Field(gt=0, allow_inf_nan=False, strict=True)]
Keys = dict[str, Any]  # key -> its type and its default, which is `...` if it must be given


def keys_of(dataclass: Any, **types: Any) -> Keys:
    """A key for each field. Those that `types` does not name hold a number above 0."""
    keys = {}
    for item in fields(dataclass):
        wanted = types.get(item.name, Positive)
        default = ... if item.default is MISSING else item.default
        keys[item.name] = wanted | None if default is None else wanted, default
    return keys


def entry(build: Callable[..., Any], keys: Keys) -> Any:
    """The type of an object with these keys and no others, whose values are passed to `build`."""

    def check_keys(given: Any) -> Any:
        if not isinstance(given, dict):
            raise ValueError(f"should hold keys and values, not {_shown(given)}")
        for key in given:
            if key not in keys:
                hint = suggest(key, keys) or f" The keys are {', '.join(keys)}."
                raise ValueError(f"unknown key {key!r}.{hint}")
        return given

    def built(values: Any) -> Any:
        try:
            return build(**dict(values))
        except HybridError as error:  # pydantic adds the place only to a ValueError
            raise ValueError(error) from error

    model = create_model("Entry", __config__=ConfigDict(strict=True), **keys)
    return Annotated[model, BeforeValidator(check_keys), AfterValidator(built)]


def record(dataclass: Any, **types: Any) -> Any:
    """The type of an object that holds the fields of a dataclass."""
    return entry(dataclass, keys_of(dataclass, **types))


def parse(wanted: Any, value: object) -> Any:
    return TypeAdapter(wanted).validate_python(value)


def validate(path: Path, wanted: Any, document: object) -> Any:
    """`parse`, with the first fault as a message that names the file, the place and the cause."""
    try:
        return parse(wanted, document)
    except ValidationError as error:
        fault = error.errors()[0]
        steps = (f".{step}" if str(step).isidentifier() else f"[{step!r}]" for step in fault["loc"])
        place = "".join(steps).removeprefix(".") or "top level"
        if fault["type"] == "missing":
            cause = "the key is missing"
        elif fault["type"] == "value_error":
            cause = str(fault["ctx"]["error"])
        else:
            cause = f"{fault['msg'].removeprefix('Input ')}, not {_shown(fault['input'])}"
        raise HybridError(f"{path}: {place}: {cause}") from error


def _shown(value: object) -> str:
    return json.dumps(value, default=str)[:40]
