"""What TraCI's Python client defines apart from any connection: constants, classes, signatures."""

import copy
import inspect
import warnings
from contextlib import suppress
from functools import cache
from typing import Any, NoReturn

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


@cache
def getters_of(domain: str) -> dict[int, str]:
    """By variable, the getter that asks SUMO for it."""

    def refuse(variable: int, *_: Any) -> NoReturn:
        found.setdefault(variable, method)
        raise FatalTraCIError("only asked which variable this is")

    found: dict[int, str] = {}
    probe = copy.copy(TEMPLATES[domain])
    probe._getCmd = refuse
    getters = [name for name in dir(probe) if name[:3] == "get" and "Subscription" not in name]
    with warnings.catch_warnings(action="ignore"):  # some are deprecated
        # Where several ask for one variable, the longer names are conveniences on top of it.
        for method in sorted(getters, key=len):
            blanks = ["" for one in parameters_of(domain, method) if one.default is one.empty]
            with suppress(FatalTraCIError):
                getattr(probe, method)(*blanks)
    return found
