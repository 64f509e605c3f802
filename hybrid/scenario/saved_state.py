"""Reads a saved state: SUMO's file, in which a comment may say where the continuum was."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from hybrid.errors import HybridError
from hybrid.scenario.net import Network
from hybrid.scenario.options import SumoOptions, parse_time
from hybrid.scenario.xml_stream import Attributes, walk

FORMAT = 1
NOTE = "sumo-hybrid state "  # how our comment begins
NOT_YET = str(2**63 - 1 - 1000)  # SUMO's time of a departure that is still to come, in ms


class Start(NamedTuple):
    """Where a trip began. The lane is an id, and empty if it is not known."""

    lane: str
    pos: float
    speed: float


def note_for(network: Network, macro_edges: list[str]) -> str:
    note = {"format": FORMAT, "net": network.fingerprint, "macro": macro_edges}
    # An XML comment cannot hold two hyphens in a row.
    return f" {NOTE}" + re.sub("-(?=-)", r"\\u002d", json.dumps(note)) + " "


@dataclass
class SavedState:
    path: Path
    time: float = -1.0
    net: str = ""  # its fingerprint; empty if plain SUMO saved the state
    macro_edges: list[str] = field(default_factory=list)
    starts: dict[str, Start] = field(default_factory=dict)  # of those on the road
    speeds: dict[str, float] = field(default_factory=dict)  # by edge, as the router knew them
    depart_delay: float = 0.0  # s, of all who have departed
    travel_time: float = 0.0  # s, of all who have arrived
    has_dice: bool = False  # SUMO's random numbers go on from it
    # The demand that it holds or has done with: all before that time in ms, and these ids.
    read_until: int = 0
    vehicles: set[str] = field(default_factory=set)
    flows: set[str] = field(default_factory=set)

    def covers(self, time: int, name: str, is_flow: bool) -> bool:
        """Whether an element of the route files must be passed over."""
        is_early = time < max(self.read_until, round(1000 * self.time))
        return is_early or name in (self.flows if is_flow else self.vehicles)

    def check_net(self, network: Network) -> None:
        is_known = all(name in network.edge_index for name in self.macro_edges)
        if self.net and not (self.net == network.fingerprint and is_known):
            raise HybridError(f"{self.path}: this state was saved on another net")


class _Reader:
    def __init__(self, path: Path) -> None:
        self.state, self._vehicle, self._has_root = SavedState(path), "", False

    def start(self, tag: str, attributes: Attributes) -> None:
        state = self.state
        if not self._has_root:
            if tag != "snapshot":
                raise ValueError(f"not a saved state, as its root is <{tag}>")
            state.time, self._has_root = parse_time(attributes["time"]), True
        elif tag == "delay":
            state.depart_delay = float(attributes["depart"])
            state.travel_time = float(attributes["time"])
            state.read_until = int(attributes.get("loaderTime", 0))
        elif tag == "rngState":
            state.has_dice = True
        elif tag == "flowState":
            state.flows.add(attributes["id"])
        elif tag == "edge" and "speed" in attributes:
            state.speeds[attributes["id"]] = float(attributes["speed"])
        elif tag == "vehicle":
            self._vehicle = attributes["id"]
            state.vehicles.add(self._vehicle)
            with suppress(ValueError):  # SUMO will say what is wrong
                _, departure, _, pos, *_ = attributes["state"].split()
                if departure != NOT_YET:
                    state.starts[self._vehicle] = Start("", float(pos), 0.0)
        elif tag == "device" and attributes["id"] == f"tripinfo_{self._vehicle}":
            with suppress(KeyError, ValueError):
                lane, _, speed, *_ = attributes["state"].split()
                state.starts[self._vehicle] = Start(
                    lane, state.starts[self._vehicle].pos, float(speed)
                )

    def comment(self, text: str) -> None:
        if not text.lstrip().startswith(NOTE):
            return
        try:
            note = json.loads(text.lstrip().removeprefix(NOTE))
            if (version := note["format"]) == FORMAT:
                self.state.net = str(note["net"])
                self.state.macro_edges = [str(name) for name in note["macro"]]
        except (ValueError, KeyError, TypeError, RecursionError):
            raise ValueError("the comment of sumo-hybrid is damaged; delete it") from None
        if version != FORMAT:
            raise ValueError(
                f"its format is {version!r} and this release reads {FORMAT}; upgrade sumo-hybrid"
            )


def read_state(path: Path) -> SavedState:
    reader = _Reader(path)
    walk(path, reader.start, comment=reader.comment)
    return reader.state


def resumed(options: SumoOptions) -> tuple[SumoOptions, SavedState | None]:
    """The state that the options load. Like SUMO, we then begin at its time by default."""
    if "load-state" not in options:
        return options, None
    state = read_state(Path(options.text("load-state")))
    time = state.time - options.number("load-state.offset")
    begin = replace(options.declared["begin"], default=str(time))
    return replace(options, declared={**options.declared, "begin": begin}), state
