"""People on the crossings of macro junctions."""

from hybrid.macro.traffic import MacroTraffic
from hybrid.micro.api import SumoApi
from hybrid.scenario.net import Network

AHEAD, BEHIND = 10.0, 1.0  # m from a driver's path; the first is SUMO's jmCrossingGap
MARGIN = 1.0  # s, until the next look


class Crossings:
    def __init__(self, api: SumoApi, network: Network, traffic: MacroTraffic) -> None:
        self._person, self._roads = api.person, traffic.roads
        self._paths, self._minor = network.crossings, network.minor_crossings
        self.exist = bool(self._paths or self._minor)
        self._forward: dict[str, bool] = {}  # whether each person on one walks as it is drawn
        self.awaited: set[int] = set()  # edges in whose traffic somebody needs a gap

    def read(self, now: float) -> None:
        """Close the links whose drivers must wait for someone on foot."""
        person, earlier, self._forward = self._person, self._forward, {}
        closed: list[int] = []
        for name in person.getIDList() if self.exist else ():
            if (road := person.getRoadID(name))[:1] != ":":
                continue
            if road in self._paths:
                length, paths = self._paths[road]
                pos = person.getLanePosition(name)
                forward = self._forward[name] = earlier.get(name, 2 * pos < length)
                ways = ((link, at - pos if forward else pos - at) for link, at in paths)
                closed += [link for link, way in ways if -BEHIND < way < AHEAD]
            elif self._minor:
                self.awaited.update(self._minor.get(person.getNextEdge(name), ()))
        if closed:
            self._roads.close_links(closed, now + MARGIN)
