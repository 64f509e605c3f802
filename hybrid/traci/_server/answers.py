"""Encodes what a getter returns, with the types that SUMO sends for it."""

import struct
from collections.abc import Callable, Sequence
from numbers import Integral, Real
from operator import attrgetter, itemgetter
from typing import Any

from hybrid.micro.protocol import constants as tc, returns_a_double
from hybrid.traci._server.wire import text, typed

Encoder = Callable[[Any], bytes]

DOUBLE, POINT = struct.Struct("!Bd"), struct.Struct("!Bdd")  # the commonest answers
STAGE = attrgetter(
    *("type", "vType", "line", "destStop", "edges", "travelTime", "cost", "length", "intended"),
    *("depart", "departPos", "arrivalPos", "description"),
)
STOP = attrgetter(
    *("lane", "endPos", "stoppingPlaceID", "stopFlags", "duration", "until", "startPos"),
    *("intendedArrival", "arrival", "depart", "split", "join", "actType", "tripId", "line"),
    "speed",
)
COLLISION = attrgetter(
    *("collider", "victim", "colliderType", "victimType", "colliderSpeed", "victimSpeed", "type"),
    *("lane", "pos"),
)
RESERVATION = attrgetter(
    *("id", "persons", "group", "fromEdge", "toEdge", "departPos", "arrivalPos", "depart"),
    *("reservationTime", "state"),
)
CONSTRAINT = attrgetter(
    "signalId", "tripId", "foeId", "foeSignal", "limit", "type", "mustWait", "active"
)


def _plain(kind: str) -> Encoder:
    return lambda value: typed(kind, [value])


def _compound(kinds: str, fields: Callable[[Any], Any] = tuple) -> Encoder:
    return lambda value: typed(f"t{kinds}", [len(kinds), *fields(value)])


def _list_of(encode: Encoder) -> Encoder:
    return lambda items: typed("t", [len(items)]) + b"".join(map(encode, items))


def _table(kinds: str, fields: Callable[[Any], Any] = tuple, counted: int = 0) -> Encoder:
    """Rows after their number. For some, SUMO announces only `counted` members in each row."""

    def encode(rows: Sequence[Any]) -> bytes:
        head = typed("ti", [1 + (counted or len(kinds)) * len(rows), len(rows)])
        return head + b"".join(typed(kinds, fields(row)) for row in rows)

    return encode


def _position(point: Sequence[float]) -> bytes:
    return POINT.pack(tc.POSITION_2D, *point) if len(point) == 2 else typed("O", [point])


def _neighbour(pair: tuple[str, float]) -> bytes:
    return text(pair[0]) + struct.pack("!d", pair[1])


def _phase(phase: Any) -> bytes:
    head = typed("tdsdd", [6, phase.duration, phase.state, phase.minDur, phase.maxDur])
    return head + _list_of(_plain("i"))(phase.next) + typed("s", [phase.name])


def _program(logic: Any) -> bytes:
    head = typed("tsii", [5, logic.programID, logic.type, logic.currentPhaseIndex])
    pairs = sorted(logic.subParameter.items())
    return head + _list_of(_phase)(logic.phases) + _list_of(_plain("l"))(pairs)


def _controlled_links(signals: Sequence[Sequence[Sequence[str]]]) -> bytes:
    head = typed("ti", [1 + len(signals) + sum(map(len, signals)), len(signals)])
    return head + b"".join(typed("i" + "l" * len(own), [len(own), *own]) for own in signals)


def _short_stop(stop: Any) -> Sequence[Any]:
    """libsumo gives the full record. In the short one, the lowest flag says "reached"."""
    if isinstance(stop, tuple):
        return stop
    lane, end, place, flags, duration, until, *_ = STOP(stop)
    return lane, end, place, flags << 1 | (stop.arrival >= 0), duration, until


def _constraint(one: Any) -> list[Any]:
    return [*CONSTRAINT(one), [word for pair in sorted(one.param.items()) for word in pair]]


ENCODERS: dict[str, Encoder] = {
    "getColor": _plain("c"),
    **dict.fromkeys(("getShape", "getNetBoundary", "getBoundary"), _plain("p")),
    **dict.fromkeys(("getPosition", "getPosition3D", "getOffset"), _position),
    **dict.fromkeys(("getEntryPositions", "getExitPositions", "getAttributeValues"), _plain("f")),
    "getParameterWithKey": _compound("ss"),
    "getLaneChangeState": _compound("ii"),
    **dict.fromkeys(("getLeader", "getFollower"), _compound("sd", lambda pair: pair or ("", -1))),
    "getNeighbors": _list_of(_neighbour),
    "getBestLanes": _table("sddbBl"),
    "getNextTLS": _table("sidb", lambda row: (*row[:3], ord(row[3]))),
    "getNextStops": _table("sdsidd", _short_stop, counted=4),
    "getStops": _table("sdsiddddddsssssd", STOP, counted=4),
    "getJunctionFoes": _table("sddddssBB"),
    **dict.fromkeys(
        ("getLinks", "getNextLinks"), _table("ssBBBssd", itemgetter(0, 4, 1, 2, 3, 5, 6, 7))
    ),
    "getVehicleData": _table("sddds"),
    "getCollisions": _table("ssssddssd", COLLISION, counted=4),
    **dict.fromkeys(("findRoute", "getStage"), _compound("isssldddsddds", STAGE)),
    "findIntermodalRoute": _list_of(_compound("isssldddsddds", STAGE)),
    "getTaxiReservations": _list_of(_compound("slsssddddi", RESERVATION)),
    "getAllProgramLogics": _list_of(_program),
    "getControlledLinks": _controlled_links,
    **dict.fromkeys(
        ("getConstraints", "getConstraintsByFoe", "swapConstraints"),
        _table("ssssiibbl", _constraint, counted=5),
    ),
}


def encode(domain: str, method: str, answer: Any) -> bytes:
    if type(answer) is float:
        return DOUBLE.pack(tc.TYPE_DOUBLE, answer)
    if isinstance(answer, str):
        return typed("s", [answer])
    if type(answer) is not tuple and isinstance(answer, Real):
        # A sum over no vehicles is Python's whole 0, and clients in typed languages would notice.
        is_whole = isinstance(answer, Integral) and not returns_a_double(domain, method)
        return typed("i" if is_whole else "d", [answer])
    return ENCODERS.get(method, _plain("l"))(answer)
