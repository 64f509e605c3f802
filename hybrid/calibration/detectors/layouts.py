"""Which columns of a table to read. A row may hold several parts: lanes, or classes of vehicles."""

import shlex
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from hybrid.calibration.detectors import columns

MEASURES = ("flow", "speed")


class Layout(NamedTuple):
    shared: dict[str, int]  # role -> column
    parts: list[dict[str, int]]  # the columns of flow and speed in each
    lanes: int | None  # as many as have columns of their own


def choose_layout(header: Sequence[str], roles: Mapping[str, list[int]]) -> Layout:
    """Raises a ValueError that says which options settle a doubt."""
    roles = dict(roles)
    numbers = [columns.lane_number(name) for name in header]
    lanes = {numbers[column] for column in roles["flow"]} - {None}
    for role in MEASURES:  # the station's own columns come before those of its lanes
        whole = [column for column in roles[role] if numbers[column] is None]
        roles[role] = whole or sorted(roles[role], key=lambda column: numbers[column] or 0)
    flows, speeds = roles["flow"], roles["speed"]
    if len(flows) == 1 and numbers[flows[0]] is not None:
        lanes = set()  # one lane was chosen
    if lanes:
        roles.pop("lane", None)
    of_flows, of_speeds = ([numbers[column] for column in own] for own in (flows, speeds))
    are_lanes = None not in of_flows and len(set(of_flows)) == len(flows)
    are_parts = (are_lanes and of_speeds in (of_flows, [None])) or _are_sumos(header, flows)
    settled = MEASURES if are_parts and len(speeds) in (1, len(flows)) else ()
    doubts = {role: own for role, own in roles.items() if len(own) > 1 and role not in settled}
    if doubts:
        raise ValueError(_advice(header, doubts, len(flows)))
    return _layout(roles, len(lanes) or None)


def named_layout(header: Sequence[str], roles: Mapping[str, list[int]]) -> Layout:
    """For flows that the user has joined with a plus sign."""
    flows, speeds = roles["flow"], roles["speed"]
    doubts = {role: own for role, own in roles.items() if len(own) > 1 and role not in MEASURES}
    if len(speeds) not in (1, len(flows)):
        doubts["speed"] = speeds
    if doubts:
        raise ValueError(_advice(header, doubts, len(flows)))
    lanes = {columns.lane_number(header[column]) for column in flows}
    return _layout(roles, None if None in lanes else len(lanes))


def _layout(roles: Mapping[str, list[int]], lanes: int | None) -> Layout:
    flows, speeds = roles["flow"], roles["speed"]
    speeds = speeds * len(flows) if len(speeds) == 1 else speeds
    parts = [{"flow": flow, "speed": speed} for flow, speed in zip(flows, speeds, strict=True)]
    shared = {role: own[0] for role, own in roles.items() if role not in MEASURES}
    return Layout(shared, parts, lanes)


def _are_sumos(header: Sequence[str], flows: Sequence[int]) -> bool:
    return all(header[column].casefold() in columns.SUMO_HEADERS for column in flows)


def _advice(header: Sequence[str], doubts: Mapping[str, list[int]], flow_count: int) -> str:
    def option(choice: Mapping[str, Sequence[int]]) -> str:
        named = (f"{role}={'+'.join(header[c] for c in own)}" for role, own in choice.items())
        return f"--columns {shlex.quote(','.join(named))}"

    causes = [
        f"{' and '.join(repr(header[column]) for column in own)} could each be the {role}"
        for role, own in doubts.items()
    ]
    if any(
        len({header[column].casefold() for column in own}) < len(own) for own in doubts.values()
    ):
        return f"{'; '.join(causes)}; give them different headers"
    choices = [
        option({role: [own[min(number, len(own) - 1)]] for role, own in doubts.items()})
        for number in range(max(map(len, doubts.values())))
    ]
    advice = f"{'; '.join(causes)}; add {' or '.join(choices)}"
    if "flow" in doubts:
        summed = {
            role: own if role in MEASURES and len(own) == flow_count else own[:1]
            for role, own in doubts.items()
        }
        advice += f", or {option(summed)} to add up lanes or classes of vehicles"
    return advice
