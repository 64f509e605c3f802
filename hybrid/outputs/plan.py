"""Decides which of the requested outputs we complete, and sets SUMO up accordingly."""

import time
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.events import Observer
from hybrid.files import check_writable, read_text
from hybrid.network.options import TRUE_WORDS, parse_time
from hybrid.network.scenario import Scenario
from hybrid.outputs.mean_data import MeanData
from hybrid.outputs.mean_data_text import APPLIED_AFTER_MERGING
from hybrid.outputs.redirect import Scratch, names_a_file
from hybrid.outputs.sumo_format import (
    NOWHERE,
    Style,
    attributes_of,
    read_lines,
    unescape,
    write_output,
)
from hybrid.outputs.tripinfo import Tripinfo

MEAN_DATA = {"edgedata-output": "edgeData", "lanedata-output": "laneData"}
MICRO_ONLY_OPTIONS = (
    *("netstate-dump", "emission-output", "fcd-output", "full-output", "queue-output"),
    *("vtk-output", "amitran-output", "summary-output", "vehroute-output", "link-output"),
    *("lanechange-output", "collision-output", "statistic-output", "save-state.times"),
    *("save-state.period", "device.rerouting.output", "duration-log.statistics"),
)
MICRO_ONLY_ELEMENTS = (
    *("inductionLoop", "laneAreaDetector", "entryExitDetector", "instantInductionLoop"),
    *("vTypeProbe", "edgeData", "laneData"),
)


class MeanDataFile(Observer):
    """Several definitions may share one file."""

    def __init__(self, scenario: Scenario, target: Path, scratch: Scratch) -> None:
        self._target = target
        self.sumo_name, self._sumo_file = scratch.output()
        self.definitions: list[ET.Element] = []
        self.parts: dict[str, MeanData] = {}

    def finish(self, time: float) -> None:
        write_output(self._target, "meandata", "meandata_file", self._lines())

    def _lines(self) -> Iterator[str]:
        lines = read_lines(self._sumo_file, "meandata")
        for opening in lines:
            empty = opening.rstrip().endswith("/>")
            inside = [] if empty else list(takewhile(lambda x: "</interval>" not in x, lines))
            interval = attributes_of(opening)
            if part := self.parts.get(unescape(interval["id"])):
                begin, end = (parse_time(interval[key]) for key in ("begin", "end"))
                inside = part.merge(inside, begin, end)
            yield opening.replace('"/>', '">')
            yield from inside
            yield "    </interval>\n"


def _can_complete(element: ET.Element) -> bool:
    return (
        element.tag in MEAN_DATA.values()
        and names_a_file(element.get("file", ""))
        and element.get("type", "performance") in ("performance", "traffic", "")
        and element.get("trackVehicles", "").lower() not in TRUE_WORDS
        and not element.get("detectPersons")
        and element.get("aggregate", "false") != "taz"
    )


class OutputPlan:
    """`options` is what to start SUMO with; `attach` then hooks the writers into the run."""

    def __init__(self, scenario: Scenario, folder: Path) -> None:
        stamp = time.strftime("%Y-%m-%d-%H-%M-%S")
        affixes = [name for name in ("output-prefix", "output-suffix") if name in scenario.options]
        scenario.options = options = scenario.options.changed(
            {name: scenario.options.text(name).replace("TIME", stamp) for name in affixes}
        )
        self._scenario, self._style = scenario, Style(options)
        self._scratch = Scratch(folder, options)
        self._changes: dict[str, str] = {}
        self._writers: list[Observer] = []
        self._mean_data: dict[Path, MeanDataFile] = {}
        self.partial = [f"--{name}" for name in MICRO_ONLY_OPTIONS if self._is_requested(name)]
        self._plan_tripinfo()
        self._plan_additionals()
        self.options = options.changed(self._changes)

    def _is_requested(self, name: str) -> bool:
        options = self._scenario.options
        if options.declared[name].type == "BOOL":
            return options.flag(name)
        return name in options and options.text(name) not in NOWHERE

    def _target(self, name: str) -> Path:
        target = self._style.path(Path(name))
        check_writable(target)
        return target

    def _plan_tripinfo(self) -> None:
        name = self._scenario.options.text("tripinfo-output")
        if names_a_file(name):
            self._changes["tripinfo-output"], legs = self._scratch.output()
            self._writers.append(Tripinfo(self._scenario, legs, self._target(name)))
        elif self._is_requested("tripinfo-output"):
            self.partial.append("--tripinfo-output")

    def _plan_additionals(self) -> None:
        scenario = self._scenario
        files = scenario.options.paths("additional-files")
        to_edit = set()
        for tag in MICRO_ONLY_ELEMENTS:
            for element, file in scenario.definitions(tag):
                if _can_complete(element):
                    to_edit |= {file} if file in files else set(files)
                elif element.get("file") not in NOWHERE and f"<{tag}>" not in self.partial:
                    self.partial.append(f"<{tag}>")
        files = [self._scratch.copy_additional(f, self._edit) if f in to_edit else f for f in files]
        ours = ET.Element("additional")
        for option, tag in MEAN_DATA.items():
            if names_a_file(name := scenario.options.text(option)):
                attributes = {"id": f"DEFAULT_{tag.upper()}", "excludeEmpty": "true"}
                self._edit(ET.SubElement(ours, tag, attributes, file=str(Path(name).absolute())))
                self._changes[option] = "NUL"
        if len(ours):
            files.append(self._scratch.save(ours))
        if files:
            self._changes["additional-files"] = ",".join(map(str, files))

    def _edit(self, element: ET.Element) -> None:
        if not _can_complete(element):
            return
        target = self._target(element.attrib["file"])
        if target not in self._mean_data:
            self._mean_data[target] = MeanDataFile(self._scenario, target, self._scratch)
        definition = ET.Element(element.tag, element.attrib)
        if "edgesFile" in element.attrib:
            listed = read_text(Path(element.attrib["edgesFile"])).replace("edge:", "")
            definition.set("edges", f"{element.get('edges', '')} {listed}")
        self._mean_data[target].definitions.append(definition)
        element.set("file", self._mean_data[target].sumo_name)
        for key in APPLIED_AFTER_MERGING:
            element.attrib.pop(key, None)

    def attach(self, coordinator: Coordinator) -> list[Observer]:
        """The writers, in the order in which they must finish."""
        kinds, writers = coordinator.roster.kinds.by_index, list(self._writers)
        for file in self._mean_data.values():
            for definition in file.definitions:
                part = MeanData(self._scenario, definition, kinds, self._scratch.folder)
                file.parts[definition.attrib["id"]] = part
            writers += [*file.parts.values(), file]
        for writer in writers:
            coordinator.observe(writer)
        return writers
