"""A domain as scripts see it, with the signatures and exceptions of `traci` on either backend."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hybrid.micro.protocol import (
    FAILURES,
    REFUSALS,
    TEMPLATES,
    FatalTraCIError,
    TraCIException,
    parameters_of,
)
from hybrid.traci._session import Session

PLAIN = frozenset({str, int, float, bool, tuple, list})


def guarded(function: Callable[..., Any], *arguments: Any) -> Any:
    try:
        return function(*arguments)
    except (TraCIException, FatalTraCIError):
        raise
    except REFUSALS as error:
        raise TraCIException(str(error)) from None
    except FAILURES as error:
        raise FatalTraCIError(str(error)) from error


def _positional(domain: str, method: str, given: tuple[Any, ...], named: dict[str, Any]) -> Any:
    """The backends name their parameters differently, but agree on their order."""
    arguments, parameters = list(given), parameters_of(domain, method)
    # traci also takes these older names.
    older = {"key": ["param"], parameters[0].name: ["objID", "vehID"]} if parameters else {}
    for parameter in parameters[len(given) :]:
        if not named:
            break
        if names := [n for n in (parameter.name, *older.get(parameter.name, ())) if n in named]:
            arguments.append(named.pop(names[0]))
        elif parameter.default is parameter.empty:
            raise TypeError(f"{domain}.{method}() lacks the argument {parameter.name!r}")
        else:
            arguments.append(parameter.default)
    if named:
        raise TypeError(f"{domain}.{method}() got an unexpected argument {next(iter(named))!r}")
    return arguments


class Facade:
    def __init__(self, name: str, session: Callable[[], Session]) -> None:
        self._name, self._session = name, session

    def __dir__(self) -> list[str]:
        return [name for name in dir(TEMPLATES[self._name]) if name[0] != "_"]

    def __getattr__(self, method: str) -> Any:
        if method[0] == "_":
            raise AttributeError(method)
        domain, session, template = self._name, self._session, TEMPLATES[self._name]
        if method == "Stage":  # SUMO takes only its backend's own class
            return session().api.simulation.Stage
        known = getattr(template, method)
        if isinstance(known, type) or not callable(known):
            return known

        table: dict[str, Any] = {}  # of the macro vehicles; it is emptied when they change

        def call(*given: Any, **named: Any) -> Any:
            nonlocal table
            if given and table and given[0] in table and len(given) == 1 and not named:
                return table[given[0]]
            arguments = _positional(domain, method, given, named) if named else given
            if not PLAIN.issuperset(map(type, arguments)):
                # libsumo refuses numpy's numbers, which the socket client takes.
                arguments = [a.item() if isinstance(a, np.generic) else a for a in arguments]
            current = session()
            if domain == "vehicle" and method in (readings := current.domains[domain].readings):
                table = readings[method].table
            return guarded(current.call, domain, method, *arguments)

        call.__name__, call.__doc__ = method, known.__doc__
        setattr(self, method, call)
        return call
