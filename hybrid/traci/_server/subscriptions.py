"""The commands that subscribe and filter, and the results that follow each step."""

import struct
from collections.abc import Mapping
from typing import Any

from hybrid.micro.protocol import (
    DOMAIN_NAMES,
    TEMPLATES,
    TraCIException,
    constants as tc,
    getters_of,
)
from hybrid.traci._context import Context
from hybrid.traci._domain import UNSET, Values
from hybrid.traci._server import answers, calls, wire
from hybrid.traci._session import Session

FILTERS = {  # the method's ending, and the kind of its value
    tc.FILTER_TYPE_NOOPPOSITE: ("NoOpposite", ""),
    tc.FILTER_TYPE_DOWNSTREAM_DIST: ("DownstreamDistance", "n"),
    tc.FILTER_TYPE_UPSTREAM_DIST: ("UpstreamDistance", "n"),
    tc.FILTER_TYPE_TURN: ("Turn", "n"),
    tc.FILTER_TYPE_VCLASS: ("VClass", "l"),
    tc.FILTER_TYPE_VTYPE: ("VType", "l"),
    tc.FILTER_TYPE_FIELD_OF_VISION: ("FieldOfVision", "n"),
    tc.FILTER_TYPE_LATERAL_DIST: ("LateralDistance", "n"),
}


class Subscriptions:
    """As in SUMO, all clients share them."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._latest: tuple[Any, ...] = ()  # the context subscription that filters apply to
        self._lanes: list[int] = []  # of its filter

    def subscribe(self, domain: str, content: wire.Reader) -> bytes:
        begin, end = content.numbers("dd")
        name = content.string()
        variables, parameters = _read_variables(domain, content)
        objects = self._session.domains[domain]
        arguments = name, variables, begin, end, parameters
        self._session.call(domain, "subscribe_by_id", *arguments)
        if not variables:
            return b""
        values = objects.getSubscriptionResults(name)
        return _variables_response(domain, name, {each: values[each] for each in variables})

    def subscribe_context(self, domain: str, content: wire.Reader) -> bytes:
        begin, end = content.numbers("dd")
        name = content.string()
        wanted, reach = content.numbers("Bd")
        if wanted not in DOMAIN_NAMES:
            raise TraCIException(f"There is no domain 0x{wanted:02x} for a context subscription.")
        variables, parameters = _read_variables(DOMAIN_NAMES[wanted], content)
        objects = self._session.domains[domain]
        arguments = name, wanted, reach, variables, begin, end, parameters
        self._session.call(domain, "subscribeContext", *arguments)
        if not variables:
            return b""
        if domain == "vehicle":
            self._latest, self._lanes = arguments, []
        context = Context(domain, name, DOMAIN_NAMES[wanted], reach)
        return _context_response(context, variables, objects.found[context][1])

    def add_filter(self, content: wire.Reader) -> None:
        vehicles, kind = self._session.domains["vehicle"], content.byte()
        if kind == tc.FILTER_TYPE_LANES:
            self._lanes = list(content.numbers(f"{content.byte()}b"))
            vehicles.addSubscriptionFilterLanes(self._lanes)
        elif kind == tc.FILTER_TYPE_LEAD_FOLLOW:  # clients send its lanes as a filter of their own
            vehicles.addSubscriptionFilterLeadFollow(self._lanes)
        elif kind == tc.FILTER_TYPE_NONE:
            if self._latest:
                vehicles.unsubscribeContext(*self._latest[:3])
                vehicles.subscribeContext(*self._latest)
        elif kind in FILTERS:
            ending, expected = FILTERS[kind]
            values = [content.value()] if expected else []
            if "".join(value.kind for value in values) != expected:
                raise TraCIException(f"The value of the filter 0x{kind:02x} has the wrong type.")
            arguments = [value.content for value in values]
            if kind == tc.FILTER_TYPE_TURN:  # each backend has its own word for "no distance"
                request = self._session.run.request
                arguments.insert(0, None if request.gui or request.backend == "traci" else UNSET)
            getattr(vehicles, f"addSubscriptionFilter{ending}")(*arguments)
        else:
            raise calls.Unknown(f"There is no subscription filter 0x{kind:02x}.")

    def results(self) -> bytes:
        responses = []
        for domain, objects in self._session.domains.items():
            for name, values in objects.getAllSubscriptionResults().items():
                responses.append(_variables_response(domain, name, values))
            for context, (variables, found) in objects.found.items():
                responses.append(_context_response(context, variables, found))
        return struct.pack("!i", len(responses)) + b"".join(responses)


def _read_variables(domain: str, content: wire.Reader) -> tuple[list[int], Values]:
    variables, parameters = [], {}
    for _ in range(content.byte()):
        variables.append(variable := content.byte())
        if calls.has_parameter(domain, variable):
            call = calls.decode(calls.GET, domain, variable, calls.read_values(variable, content))
            if call.method != getters_of(domain).get(variable):
                raise TraCIException(f"{domain}.{call.method} cannot be subscribed to.")
            parameters[variable] = ("", *call.arguments)  # a domain skips the format
    content.finish()
    return list(dict.fromkeys(variables)), parameters


def _values(domain: str, values: Values) -> bytes:
    getters = getters_of(domain)
    return b"".join(
        bytes([variable, tc.RTYPE_OK]) + answers.encode(domain, getters[variable], value)
        for variable, value in values.items()
    )


def _variables_response(domain: str, name: str, values: Values) -> bytes:
    content = wire.text(name) + bytes([len(values)]) + _values(domain, values)
    return wire.long_command(TEMPLATES[domain]._subscribeResponseID, content)


def _context_response(context: Context, variables: list[int], found: Mapping[str, Values]) -> bytes:
    if variables == [tc.TRACI_ID_LIST]:  # asks only who is there
        variables = []
    wanted = TEMPLATES[context.of].DOMAIN_ID
    parts = [wire.text(context.centre), struct.pack("!BBi", wanted, len(variables), len(found))]
    for name, values in found.items():
        parts += [wire.text(name), _values(context.of, {each: values[each] for each in variables})]
    return wire.long_command(TEMPLATES[context.around]._contextResponseID, b"".join(parts))
