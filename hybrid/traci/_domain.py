"""A TraCI domain that passes its calls on to SUMO, and answers subscriptions through its getters.

SUMO's own subscriptions would see the emptied macro lanes, and break at every hand-over.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from hybrid.micro.protocol import (
    DOMAIN_NAMES,
    REFUSALS,
    TraCIException,
    commands_of,
    constants,
    default_variables,
)
from hybrid.traci._context import Context, members
from hybrid.traci._session import Session

UNSET: float = constants.INVALID_DOUBLE_VALUE
Values = dict[int, Any]
LASTING = ("edge", "lane", "poi", "polygon", "vehicletype")  # a saved state has nothing of these
CHANGING = ("set", "add", "adapt", "remove", "copy")
Variables = dict[int, tuple[Any, ...]]  # with their arguments
Subscriptions = dict[tuple[float, float], Variables]  # to one object, by their begin and end


def _with_arguments(variables: Sequence[int], parameters: Values | None) -> Variables:
    found = {}
    for variable in variables:
        given = (parameters or {}).get(variable, ())
        if not isinstance(given, tuple):
            given = (given,)
        elif given:  # a format comes first, and for a compound its size
            given = given[2:] if given[0][:1] == "t" else given[1:]
        found[variable] = given
    return found


def _due(subscriptions: Subscriptions, time: float) -> Variables:
    due: Variables = {}
    for (begin, end), variables in subscriptions.items():
        if begin <= time and (end == UNSET or time <= end):
            due |= variables
    return due


class Domain:
    """Subclasses define the calls that differ, and may route the others in `_forward`."""

    def __init__(self, session: Session, name: str) -> None:
        self._session, self._name, self._sumo = session, name, getattr(session.api, name)
        self._record, self._door, self._network = session.record, session.door, session.network
        self._subscriptions: dict[str, Subscriptions] = {}
        self._contexts: dict[Context, Subscriptions] = {}
        self._getters: dict[int, Callable[..., Any]] = {}  # by variable; each takes the id
        self._results: dict[str, Values] = {}
        self._context_results: dict[str, dict[str, Values]] = {}
        self.found: dict[Context, tuple[list[int], dict[str, Values]]] = {}  # with the variables

    def __getattr__(self, method: str) -> Callable[..., Any]:
        if method[0] == "_":
            raise AttributeError(method)
        if not hasattr(self._sumo, method):
            raise TraCIException(f"libsumo lacks {self._name}.{method}: add --backend traci.")
        function = self._forward(method, getattr(self._sumo, method))
        if self._name in LASTING and method.startswith(CHANGING):
            function = partial(self._change, method, function)
        setattr(self, method, function)
        return function

    def _change(self, method: str, function: Callable[..., Any], *arguments: Any) -> None:
        function(*arguments)
        self._session.remember(self._name, method, arguments)

    def _forward(self, method: str, sumos: Callable[..., Any]) -> Callable[..., Any]:
        return sumos

    def _getter(self, variable: int) -> Callable[..., Any]:
        if (known := commands_of(self._name, "get").get(variable)) is None:
            raise TraCIException(
                f"The variable 0x{variable:02x} of {self._name} cannot be subscribed to."
            )
        own = getattr(self, known.method)
        self._getters[variable] = own if known.takes_id else lambda _, *given: own(*given)
        return self._getters[variable]

    def read(self, name: str, variables: Variables) -> Values:
        getters, values = self._getters, {}
        for variable, arguments in variables.items():
            getter = getters.get(variable) or self._getter(variable)
            values[variable] = getter(name, *arguments) if arguments else getter(name)
        return values

    def subscribe(
        self,
        name: str,
        variables: Sequence[int] | None = None,
        begin: float = UNSET,
        end: float = UNSET,
        parameters: Values | None = None,
    ) -> None:
        if variables is not None and not len(variables):
            return self.unsubscribe(name)
        wanted = default_variables(self._name) if variables is None else variables
        new = _with_arguments(wanted, parameters)
        due = _due(self._subscriptions.get(name, {}), self._record.time)
        self._results[name] = self.read(name, due | new)
        self._subscriptions.setdefault(name, {}).setdefault((begin, end), {}).update(new)

    subscribe_by_id = subscribe  # in the simulation domain too, whose `subscribe` takes none

    def subscribeParameterWithKey(
        self, name: str, key: str, begin: float = UNSET, end: float = UNSET
    ) -> None:
        variable = constants.VAR_PARAMETER_WITH_KEY
        self.subscribe_by_id(name, [variable], begin, end, {variable: key})

    def unsubscribe(self, name: str) -> None:
        self._subscriptions.pop(name, None)

    def getSubscriptionResults(self, name: str = "") -> Values:
        return self._results.get(name, {})

    def getAllSubscriptionResults(self) -> dict[str, Values]:
        return self._results

    def subscribeContext(
        self,
        name: str,
        domain: int,
        reach: float,
        variables: Sequence[int] | None = None,
        begin: float = UNSET,
        end: float = UNSET,
        parameters: Values | None = None,
    ) -> None:
        if domain not in DOMAIN_NAMES:
            raise TraCIException(f"There is no domain {domain!r} for a context subscription.")
        if variables is not None and not len(variables):
            return self.unsubscribeContext(name, domain, reach)
        context = Context(self._name, name, DOMAIN_NAMES[domain], reach)
        wanted = default_variables(context.of) if variables is None else variables
        new = _with_arguments(wanted, parameters)
        self._read_context(context, _due(self._contexts.get(context, {}), self._record.time) | new)
        # It becomes the last, to which filters apply.
        own = self._contexts[context] = self._contexts.pop(context, {})
        own.setdefault((begin, end), {}).update(new)

    def _members(self, context: Context) -> Sequence[str]:
        return members(self._session, context)

    def _read_context(self, context: Context, variables: Variables) -> None:
        read = self._session.domains[context.of].read
        found = {name: read(name, variables) for name in self._members(context)}
        results = self._context_results.setdefault(context.centre, {})
        results |= {name: results.get(name, {}) | values for name, values in found.items()}
        self.found[context] = list(variables), found

    def unsubscribeContext(self, name: str, domain: int, reach: float) -> None:
        for context in list(self._contexts):
            if (context.centre, context.of) == (name, DOMAIN_NAMES.get(domain)):
                del self._contexts[context]

    def getContextSubscriptionResults(self, name: str) -> dict[str, Values]:
        return self._context_results.get(name, {})

    def getAllContextSubscriptionResults(self) -> dict[str, dict[str, Values]]:
        return self._context_results

    def drop_subscriptions(self, name: str) -> None:
        self._subscriptions.pop(name, None)
        for context in [context for context in self._contexts if context.centre == name]:
            del self._contexts[context]

    def refresh_subscriptions(self) -> None:
        if not (self._subscriptions or self._contexts or self._results or self._context_results):
            return
        time = self._record.time
        self._results, self._context_results, self.found = {}, {}, {}
        everyone: list[tuple[str | Context, Subscriptions]]
        everyone = [*self._subscriptions.items(), *self._contexts.items()]
        for key, subscriptions in everyone:
            if not (variables := _due(subscriptions, time)):
                continue
            name = key.centre if isinstance(key, Context) else key
            try:
                if isinstance(key, Context):
                    self._read_context(key, variables)
                else:
                    self._results[name] = self.read(name, variables)
            except REFUSALS:
                if not name or name in self.getIDList():
                    raise
                self.drop_subscriptions(name)  # its object is gone
