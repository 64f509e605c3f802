"""Decodes a command that gets or sets a variable into a call of a domain's method.

Most commands carry the method's arguments in their order. The others are listed here.
"""

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple

from hybrid.micro.protocol import (
    TEMPLATES,
    TraCIException,
    commands_of,
    constants as tc,
    parameters_of,
)
from hybrid.traci._server.wire import Reader, Value

GET, SET = "get", "set"
STAGE = "nssslnnnsnnns"
# Clients differ in the types they choose for numbers, and the domains take any.
AS_KINDS = str.maketrans("idbBu", "nnnnn")
# What a negative number means in the first form of the command that adds a vehicle.
DEPARTS = {-1: "triggered", -2: "containerTriggered", -3: "now", -4: "split", -5: "begin"}
DEPART_POSITIONS: dict[float, str] = {
    -2: "random",
    -3: "free",
    -4: "base",
    -5: "last",
    -6: "random_free",
}
DEPART_SPEEDS: dict[float, str] = {
    -2: "random",
    -3: "max",
    -4: "desired",
    -5: "speedLimit",
    -6: "last",
    -7: "avg",
}
DEPART_LANES = {-2: "random", -3: "free", -4: "allowed", -5: "best", -6: "first"}


class Unknown(TraCIException):  # type: ignore[misc]
    """A command that this server does not implement."""


class Call(NamedTuple):
    method: str
    arguments: Sequence[Any]  # without the object's id
    takes_id: bool = True
    answer: str = ""  # the kind of the answer, where the request chooses it


def _call(method: str, *arguments: Any) -> Call:
    return Call(method, arguments)


def _global(method: str, *arguments: Any, answer: str = "") -> Call:
    return Call(method, arguments, False, answer)


def _contents(values: Sequence[Value], kinds: str) -> list[Any]:
    if not re.fullmatch(kinds, "".join(value.kind for value in values)):
        raise TraCIException("A compound does not have the members that this command needs.")
    return [value.content for value in values]


def _program(name: str, kind: int, index: int, phases: list[Value], pairs: list[Value]) -> Call:
    lights, made = TEMPLATES["trafficlight"], []
    for phase in _contents(phases, "t*"):
        *timing, following, label = _contents(phase, "nsnnts")
        made.append(lights.Phase(*timing, tuple(_contents(following, "n*")), label))
    logic = lights.Logic(name, kind, index, made, dict(_contents(pairs, "l*")))
    return _call("setProgramLogic", logic)


def _stage(*fields: Any) -> Any:
    return TEMPLATES["simulation"].Stage(*fields)


def _stage_of_kind(kind: int, *fields: Any) -> Call:
    methods = {tc.STAGE_WAITING: "Waiting", tc.STAGE_WALKING: "Walking"}
    return _call(f"append{methods.get(kind, 'Driving')}Stage", *fields)


def _old_add(kind: str, route: str, depart: int, pos: float, speed: float, lane: int) -> Call:
    return _call(
        *("add", route, kind, DEPARTS.get(depart, str(depart / 1000))),
        DEPART_LANES.get(lane, str(lane)),
        DEPART_POSITIONS.get(pos, str(pos)),
        DEPART_SPEEDS.get(speed, str(speed)),
    )


def _from_road(road: tuple[str, float, int], to: int, *_: str) -> Call:
    kind = {tc.POSITION_2D: "o", tc.POSITION_3D: "O", tc.POSITION_LON_LAT: "g"}.get(to, "G")
    if to == tc.POSITION_ROADMAP:
        raise TraCIException("The position is on a road already.")
    return _global("convert2D" if kind in "og" else "convert3D", *road, kind in "gG", answer=kind)


def _from_point(is_geo: bool) -> Callable[..., Call]:
    def convert(point: Sequence[float], to: int, vehicle_class: str = "ignoring") -> Call:
        if to == tc.POSITION_ROADMAP:
            return _global("convertRoad", *point[:2], is_geo, vehicle_class, answer="r")
        if to != (tc.POSITION_2D if is_geo else tc.POSITION_LON_LAT):
            raise TraCIException("Points convert between 2D, longitude and latitude, and roads.")
        return _global("convertGeo", *point[:2], is_geo, answer="o" if is_geo else "g")

    return convert


def _between_points(is_geo: bool) -> Callable[..., Call]:
    return lambda a, b, way: _global("getDistance2D", *a[:2], *b[:2], is_geo, bool(way))


Forms = dict[str, Callable[..., Call]]  # by a pattern of the kinds of the values


def _distance(method: str) -> Forms:
    return {
        "rn": lambda road, _: _call(method, *road),
        "[oO]n": lambda point, _: _call(f"{method}2D", *point[:2]),
    }


def _edge_weight(method: str) -> Forms:
    return {
        "n": lambda weight: _call(method, weight),
        "nnn": lambda begin, end, weight: _call(method, weight, begin, end),
    }


def _own_weight(method: str) -> Forms:
    return {
        "sn?": lambda *given: _call(method, *given),
        "nnsn": lambda begin, end, edge, weight: _call(method, edge, weight, begin, end),
    }


def _stop_at_index(method: str) -> Forms:
    return {"sn{7,8}": lambda *given: _call(method, given[7], *given[:7], *given[8:])}


ACTION_STEP: Forms = {"n": lambda length: _call("setActionStepLength", abs(length), length >= 0)}
IRREGULAR: dict[tuple[str, str, int], Forms] = {
    (GET, "junction", tc.VAR_POSITION3D): {"": lambda: _call("getPosition", True)},
    (GET, "person", tc.DISTANCE_REQUEST): _distance("getWalkingDistance"),
    (GET, "vehicle", tc.DISTANCE_REQUEST): _distance("getDrivingDistance"),
    (GET, "simulation", tc.DISTANCE_REQUEST): {
        "[oO][oO]n": _between_points(False),
        "[gG][gG]n": _between_points(True),
        "rrn": lambda a, b, way: _global("getDistanceRoad", *a[:2], *b[:2], bool(way)),
    },
    (GET, "simulation", tc.POSITION_CONVERSION): {
        "rns?": _from_road,
        "[oO]ns?": _from_point(False),
        "[gG]ns?": _from_point(True),
    },
    (SET, "chargingstation", tc.VAR_CS_CHARGE_IN_TRANSIT): {
        "n": lambda flag: _call("setChargeInTransit", bool(flag))
    },
    (SET, "edge", tc.VAR_EDGE_TRAVELTIME): _edge_weight("adaptTraveltime"),
    (SET, "edge", tc.VAR_EDGE_EFFORT): _edge_weight("setEffort"),
    (SET, "gui", tc.VAR_VIEW_BOUNDARY): {"p": lambda box: _call("setBoundary", *box[0], *box[1])},
    (SET, "person", tc.ADD): {
        "ssnn": lambda kind, edge, depart, pos: _call("add", edge, pos, depart, kind)
    },
    (SET, "person", tc.APPEND_STAGE): {
        STAGE: lambda *fields: _call("appendStage", _stage(*fields)),
        "nnss|nlnnns|nsss": _stage_of_kind,
    },
    (SET, "person", tc.REPLACE_STAGE): {
        "nt": lambda index, stage: _call("replaceStage", index, _stage(*_contents(stage, STAGE)))
    },
    (SET, "person", tc.VAR_ACTIONSTEPLENGTH): ACTION_STEP,
    (SET, "poi", tc.ADD): {
        "scno(snnns?)?": lambda kind, color, layer, point, *image: _call(
            "add", *point, color, kind, layer, *image
        )
    },
    (SET, "polygon", tc.ADD): {
        "scnnpn?": lambda kind, color, fill, layer, shape, *width: _call(
            "add", shape, color, bool(fill), kind, layer, *width
        )
    },
    (SET, "polygon", tc.VAR_FILL): {"n": lambda flag: _call("setFilled", bool(flag))},
    (SET, "trafficlight", tc.TL_COMPLETE_PROGRAM_RYG): {"snntt": _program},
    (SET, "vehicle", tc.ADD): {"ssnnnn": _old_add},
    (SET, "vehicle", tc.CMD_CHANGELANE): {
        "nnn?": lambda lane, duration, relative=0: _call(
            "changeLaneRelative" if relative else "changeLane", lane, duration
        )
    },
    (SET, "vehicle", tc.CMD_INSERT_STOP): _stop_at_index("insertStop"),
    (SET, "vehicle", tc.CMD_REPLACE_STOP): _stop_at_index("replaceStop"),
    (SET, "vehicle", tc.CMD_REROUTE_TRAVELTIME): {"": lambda: _call("rerouteTraveltime", False)},
    (SET, "vehicle", tc.VAR_ACTIONSTEPLENGTH): ACTION_STEP,
    (SET, "vehicle", tc.VAR_EDGE_TRAVELTIME): _own_weight("setAdaptedTraveltime"),
    (SET, "vehicle", tc.VAR_EDGE_EFFORT): _own_weight("setEffort"),
    (SET, "vehicletype", tc.VAR_ACTIONSTEPLENGTH): ACTION_STEP,
}
# The optional members of these commands are sent only when they are used.
OPTIONAL_KINDS = {"highlight": "nnn", "openGap": "s"}


def has_parameter(domain: str, variable: int) -> bool:
    """Whether a value follows this variable in a request or a subscription."""
    known = commands_of(domain, GET).get(variable)
    return bool(known and known.layout)


def read_values(variable: int, content: Reader) -> list[Value]:
    """The next value, or the members of a compound."""
    if variable == tc.DISTANCE_REQUEST:  # its last member has no type
        content.byte()
        positions = [content.value() for _ in range(content.count() - 1)]
        return [*positions, Value("n", content.byte())]
    value = content.value()
    return list(value.content) if value.kind == "t" else [value]


def decode(verb: str, domain: str, variable: int, values: Sequence[Value]) -> Call:
    kinds = "".join(value.kind for value in values)
    if forms := IRREGULAR.get((verb, domain, variable)):
        for pattern, form in forms.items():
            if re.fullmatch(pattern, kinds):
                return form(*(value.content for value in values))
    elif (known := commands_of(domain, verb).get(variable)) is None:
        raise Unknown(f"The {domain} domain has no variable 0x{variable:02x} to {verb}.")
    elif (
        known.layout.removeprefix("t").translate(AS_KINDS) + OPTIONAL_KINDS.get(known.method, "")
    ).startswith(kinds):
        parameters = parameters_of(domain, known.method)[known.takes_id :]
        arguments = [each for value in values for each in _spread(value)]
        if len(arguments) >= sum(one.default is one.empty for one in parameters):
            arguments = [  # libsumo takes no number for a truth value
                bool(argument) if isinstance(parameter.default, bool) else argument
                for argument, parameter in zip(arguments, parameters, strict=False)
            ]
            return Call(known.method, arguments, known.takes_id)
    raise TraCIException(
        f"The values sent to {verb} the variable 0x{variable:02x} of {domain} have the wrong"
        " number or types."
    )


@cache
def decode_bare(verb: str, domain: str, variable: int) -> Call:
    """For a command without values."""
    return decode(verb, domain, variable, ())


def _spread(value: Value) -> Sequence[Any]:
    """Methods take a position as separate coordinates."""
    return tuple(value.content) if value.kind == "o" else [value.content]
