"""What TraCI's Python client defines apart from any connection: constants, classes, signatures."""

import copy
import inspect
import re
import warnings
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple, NoReturn

import libsumo
from traci import constants, exceptions, main
from traci.connection import FatalTraCIError, TraCIException
from traci.step import StepListener, StepManager

from hybrid.errors import HybridError

__all__ = [
    "FatalTraCIError",
    "StepListener",
    "StepManager",
    "TraCIException",
    "constants",
    "exceptions",
]

# Importing libsumo has put its own class there. Scripts get the same one on both backends.
exceptions.TraCIException = TraCIException
REFUSALS: tuple[type[Exception], ...] = TraCIException, libsumo.TraCIException
FAILURES: tuple[type[Exception], ...] = (
    FatalTraCIError,
    libsumo.FatalTraCIError,
    ConnectionError,
    HybridError,
)
TEMPLATES: dict[str, Any] = {domain._name: domain for domain in main.DOMAINS}
DOMAIN_NAMES: dict[int, str] = {domain.DOMAIN_ID: name for name, domain in TEMPLATES.items()}


def set_legacy_get_leader(enabled: bool) -> None:
    main.setLegacyGetLeader(enabled)
    libsumo.setLegacyGetLeader(enabled)


def no_leader() -> tuple[str, float] | None:
    return None if main._vehicle._legacyGetLeader else ("", -1.0)


def default_variables(domain: str) -> tuple[int, ...]:
    """Of a subscription that names none."""
    return tuple(TEMPLATES[domain]._subscriptionDefault)


@cache
def parameters_of(domain: str, method: str) -> tuple[inspect.Parameter, ...]:
    return tuple(inspect.signature(getattr(TEMPLATES[domain], method)).parameters.values())


class Command(NamedTuple):
    """How the client sends a method's call."""

    method: str
    takes_id: bool  # whether the method's first argument is sent as the object's id
    layout: str  # of the values that follow, in the client's letters


class _Sent(Exception):
    pass


@cache
def commands_of(domain: str, verb: str) -> dict[int, Command]:
    """By variable, the method for the verb "get" or "set", found by trying each on the client."""

    def note(variable: int, name: str = "", layout: str = "", *_: Any) -> NoReturn:
        found.setdefault(variable, Command(method, name == "first", layout))
        raise _Sent

    found: dict[int, Command] = {}
    probe = copy.copy(TEMPLATES[domain])
    senders = {"get": {"_getCmd", "_getUniversal"}, "set": {"_setCmd"}}[verb]
    probe._connection = None  # the process may have a real one
    setattr(probe, f"_{verb}Cmd", note)
    with warnings.catch_warnings(action="ignore"):  # some are deprecated
        for method in sorted((name for name in dir(probe) if name[0] != "_"), key=len):
            # Methods that only call others are conveniences, and longer names are aliases.
            code = getattr(inspect.unwrap(getattr(probe, method)), "__code__", None)
            if code and senders & set(code.co_names):
                required = sum(one.default is one.empty for one in parameters_of(domain, method))
                # Those that look into their arguments, or ask SUMO first, stay unknown.
                with suppress(_Sent, TypeError, AttributeError, FatalTraCIError):
                    getattr(probe, method)(*["first", *[""] * required][:required])
    return found


@cache
def getters_of(domain: str) -> dict[int, str]:
    """By variable, the getter that asks SUMO for it."""
    return {variable: known.method for variable, known in commands_of(domain, "get").items()}


@cache
def returns_a_double(domain: str, method: str) -> bool:
    """Only the client's documentation tells, and it is wrong about a calibrator's counts."""
    heading = getattr(TEMPLATES[domain], method).__doc__ or ""
    return domain != "calibrator" and bool(re.search(r"-> *(double|float)", heading))
