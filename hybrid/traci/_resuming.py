"""loadState starts a new run, and repeats in it what the script has changed in the net."""

import xml.etree.ElementTree as ET
from contextlib import suppress
from pathlib import Path

from hybrid.errors import HybridError
from hybrid.micro.protocol import REFUSALS, TraCIException
from hybrid.scenario.saved_state import read_state
from hybrid.scenario.xml_stream import open_input
from hybrid.traci._session import Session


class Resumption:
    """Checks the file while the earlier run can still go on."""

    def __init__(self, earlier: Session, path: Path, folder: Path) -> None:
        try:
            state = read_state(path)
            state.check_net(earlier.network)
        except HybridError as error:
            raise TraCIException(str(error)) from None
        self._changes = list(earlier.changes.values())
        self._signals: list[dict[str, str]] = []
        if scripted := {given[0] for domain, _, given in self._changes if domain == "trafficlight"}:
            path = self._without_signals(path, scripted, folder / "state.xml")
        self._time, given = state.time, earlier.run.scenario.options
        self.options = {"load-state": str(path)}
        if "begin" in given:
            self.options["begin"] = str(state.time - given.number("load-state.offset"))

    def _without_signals(self, path: Path, names: set[str], copy: Path) -> Path:
        """A new SUMO would refuse the state of a program that it has not been given yet."""
        with open_input(path) as file:
            tree = ET.parse(file, ET.XMLParser(target=ET.TreeBuilder(insert_comments=True)))
        for signal in tree.findall("tlLogic"):
            if signal.get("id") in names:
                tree.getroot().remove(signal)
                self._signals += [signal.attrib] * (signal.get("active", "1") == "1")
        tree.write(copy, "utf-8")
        return copy

    def repeat_changes(self, session: Session) -> None:
        for domain, method, arguments in self._changes:
            with suppress(*REFUSALS):  # such as a change to a shape that was removed later
                getattr(session.domains[domain], method)(*arguments)
        lights = session.domains["trafficlight"]
        for signal in self._signals:
            name = signal["id"]
            if signal["programID"] == "online":
                lights.setRedYellowGreenState(name, signal["state"])
                continue
            lights.setProgram(name, signal["programID"])
            lights.setPhase(name, int(signal["phase"]))
            lights.setPhaseDuration(name, max(int(signal["until"]) / 1000 - self._time, 0.0))
