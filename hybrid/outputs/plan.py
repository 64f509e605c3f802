"""Decides which of the requested outputs we complete, and sets SUMO up accordingly."""

import copy
import xml.etree.ElementTree as ET
from collections import defaultdict
from pathlib import Path

from hybrid.errors import HybridError
from hybrid.files import read_text
from hybrid.outputs import fcd, limits
from hybrid.outputs.detectors import placing
from hybrid.outputs.detectors.files import DetectorFiles
from hybrid.outputs.emissions import Emissions
from hybrid.outputs.mean_data import MeanData, MeanDataFile
from hybrid.outputs.mean_data_text import APPLIED_AFTER_MERGING
from hybrid.outputs.mean_emissions import MeanEmissions
from hybrid.outputs.messages import Messages
from hybrid.outputs.output_file import Forwarded, OutputFile, target_of
from hybrid.outputs.queues import Queues
from hybrid.outputs.redirect import Scratch, names_a_file
from hybrid.outputs.statistics import Statistics
from hybrid.outputs.step_summary import StepSummary
from hybrid.outputs.sumo_format import NOWHERE
from hybrid.outputs.tripinfo import Tripinfo
from hybrid.outputs.vehroute import Vehroute
from hybrid.record.books import Books
from hybrid.record.events import Observer
from hybrid.record.run_record import RunRecord
from hybrid.scenario.scenario import Scenario
from hybrid.scenario.triggers import changes_type_only

FORMATS = ("xml", "csv", "parquet")
MEAN_DATA_OPTIONS = {"edgedata-output": "edgeData", "lanedata-output": "laneData"}
SAVING = ("save-state.times", "save-state.period", "save-state.files")  # we do that for SUMO
# By output, what SUMO must leave to us.
COMPLETED = {
    "tripinfo-output": {},
    "statistic-output": {},
    "summary-output": {},
    "vehroute-output": {"vehroute-output.sorted": "false", "vehroute-output.skip-ptlines": "false"},
    "fcd-output": {"fcd-output.skip-empty": "false"},
    # libsumo would keep the first choice of attributes for all later runs of the process.
    "emission-output": {"emission-output.attributes": "all"},
    "queue-output": {"queue-output.period": "1000000000", "queue-output.aggregation": "-1"},
}
# The attribute in which an element of an additional file names its output.
OUTPUT_ATTRIBUTES = {
    **dict.fromkeys((*limits.MEAN_DATA, *limits.DETECTORS, *limits.MICRO_ONLY_ELEMENTS), "file"),
    "routeProbe": "file",
    "calibrator": "output",
    "timedEvent": "dest",
}


class OutputPlan:
    """`options` is what to start SUMO with; `attach` then hooks the writers into the run."""

    def __init__(self, scenario: Scenario, folder: Path, scripted: bool) -> None:
        options = scenario.options
        self._scenario, self.scratch = scenario, Scratch(folder, options)
        if (kind := options.text("output.format")) not in FORMATS:
            raise HybridError(f"--output.format: {kind!r} is not one of {', '.join(FORMATS)}")
        self._forwards = kind != "xml"
        self._changes = {"output.format": "xml"} if self._forwards else {}
        if "keep-after-arrival" in options:
            self._changes["keep-after-arrival"] = "0"
        self._changes |= {
            name: options.declared[name].default for name in SAVING if name in options
        }
        self._targets: dict[str | Path, Path] = {}
        self._as_named: dict[Path, Path] = {}  # whose ending tells the format, even of a link
        self._by_option: dict[str, OutputFile] = {}
        self._by_target: dict[Path, OutputFile | Forwarded] = {}
        self._definitions: dict[OutputFile, list[ET.Element]] = defaultdict(list)
        self.partial = [
            f"--{name}" for name in limits.MICRO_ONLY_OPTIONS if limits.is_requested(options, name)
        ]
        self._scripted = scripted
        self._plan_options()
        self._plan_console()
        self._plan_additionals()
        if self._forwards:
            self._forward_options()
        self.partial = list(dict.fromkeys(self.partial))
        self.options = options.changed(self._changes)

    def _target(self, name: str | Path) -> Path:
        """Resolved. Thousands of detectors may name the same file."""
        if name not in self._targets:
            as_named = target_of(name, self._scenario.options)
            self._targets[name] = as_named.resolve()
            self._as_named.setdefault(self._targets[name], as_named)
        return self._targets[name]

    def _complete(self, option: str, target: Path | None) -> None:
        options = self._scenario.options
        file = self._by_option[option] = OutputFile(target, options, self.scratch)
        self._changes |= {option: file.sumo_name, **COMPLETED[option]}

    def _plan_options(self) -> None:
        scenario, options = self._scenario, self._scenario.options
        for name in COMPLETED:
            if not limits.is_requested(options, name):
                continue
            if obstacle := limits.option_obstacle(scenario, name):
                self.partial.append(f"--{name} {obstacle}")
            else:
                self._complete(name, target_of(options.text(name), options))
        if "fcd-output" in self._by_option:
            self.partial += fcd.attributes_left_out(options)

    def _plan_console(self) -> None:
        """SUMO would count legs on the console, so we print its statistics in its place."""
        options = self._scenario.options
        with_trips = options.flag("duration-log.statistics")
        if with_trips or options.flag("verbose") or "log" in options or "message-log" in options:
            if not limits.is_requested(options, "statistic-output"):
                self._complete("statistic-output", None)
            if "statistic-output" in self._by_option:
                self._changes["duration-log.statistics"] = "false"
                self._changes["duration-log.disable"] = "true"
            else:
                self.partial.append("the statistics on the console")
        if "statistic-output" not in self._by_option:
            return
        wants_trips = with_trips or "tripinfo-output" in options
        if wants_trips and not limits.is_requested(options, "tripinfo-output"):
            self._complete("tripinfo-output", None)
        if wants_trips and "tripinfo-output" not in self._by_option:
            self.partial.append("the trip statistics")
        elif options.flag("tripinfo-output.write-unfinished"):  # they count the undeparted too
            self._changes["tripinfo-output.write-undeparted"] = "true"

    def _plan_additionals(self) -> None:
        scenario = self._scenario
        written: dict[Path, set[Path]] = defaultdict(set)  # by target, the files that name it
        for tag, attribute in OUTPUT_ATTRIBUTES.items():
            for element, file in scenario.definitions(tag):
                if (name := element.get(attribute, "NUL")) not in NOWHERE:
                    target = self._target(file.parent / name) if names_a_file(name) else None
                    self._plan_element(element, target)
                    if target:
                        written[target].add(file)
        ours = ET.Element("additional")
        for element in scenario.elements(placing.ENTRY_EXIT):
            is_read = self._scripted or names_a_file(element.get("file", ""))
            if is_read and not placing.obstacle(element, scenario.network):
                ours.extend(placing.own_loops(element))
        for option, tag in MEAN_DATA_OPTIONS.items():
            if names_a_file(name := scenario.options.text(option)):
                attributes = {"id": f"DEFAULT_{tag.upper()}", "excludeEmpty": "true"}
                element = ET.SubElement(ours, tag, attributes, file=str(Path(name).absolute()))
                self._plan_element(element, self._target(name))
                self._edit(element)
                self._changes[option] = "NUL"
            elif limits.is_requested(scenario.options, option):
                self.partial.append(f"--{option} to a stream")
        for target in written.keys() - self._by_target.keys() if self._forwards else ():
            self._by_target[target] = Forwarded(target, scenario.options, self.scratch)
        files = scenario.options.paths("additional-files")
        to_edit = {file for target in self._by_target for file in written[target]}
        if not to_edit.issubset(files):  # some are included by others
            to_edit = set(files)
        files = [self.scratch.copy_additional(f, self._edit) if f in to_edit else f for f in files]
        if len(ours):
            files.append(self.scratch.save(ours))
        if files:
            self._changes["additional-files"] = ",".join(map(str, files))

    def _plan_element(self, element: ET.Element, target: Path | None) -> None:
        if element.tag in limits.MICRO_ONLY_ELEMENTS:
            self.partial.append(f"<{element.tag}>")
        elif element.tag == "calibrator" and changes_type_only(self._scenario, element):
            self.partial.append("<calibrator>")  # the others keep their edges micro
        elif element.tag not in (*limits.MEAN_DATA, *limits.DETECTORS):
            return
        elif (obstacle := limits.element_obstacle(self._scenario, element)) or not target:
            self.partial.append(f"<{element.tag}> {obstacle}")
        else:
            self.partial += limits.attributes_left_out(element)
            if target not in self._by_target:
                file = OutputFile(self._as_named[target], self._scenario.options, self.scratch)
                self._by_target[target] = file

    def _edit(self, element: ET.Element) -> None:
        """Redirect all who share a file that we complete, even those that stay SUMO's."""
        attribute = OUTPUT_ATTRIBUTES.get(element.tag, "")
        if not names_a_file(name := element.get(attribute, "")):
            return
        if (file := self._by_target.get(self._target(name))) is None:
            return
        definition = copy.deepcopy(element)
        element.set(attribute, file.sumo_name)
        if (
            isinstance(file, OutputFile)
            and element.tag in (*limits.MEAN_DATA, *limits.DETECTORS)
            and not limits.element_obstacle(self._scenario, definition)
        ):
            self._definitions[file].append(definition)
            if "edgesFile" in element.attrib:
                listed = read_text(Path(element.attrib["edgesFile"])).replace("edge:", "")
                definition.set("edges", f"{element.get('edges', '')} {listed}")
            if element.tag == placing.ENTRY_EXIT:  # or SUMO would warn of every hand-over
                element.attrib |= {"openEntry": "true", "expectArrival": "true"}
            for key in APPLIED_AFTER_MERGING:
                element.attrib.pop(key, None)

    def _forward_options(self) -> None:
        options = self._scenario.options
        for name, value in options.values.items():
            is_output = name.endswith(("output", "-dump", "ssm.file", "toc.file"))
            is_sumos = name not in self._changes and name != "vtk-output"
            if is_output and is_sumos and names_a_file(value):
                target = self._target(value)
                if target not in self._by_target:
                    self._by_target[target] = Forwarded(target, options, self.scratch)
                self._changes[name] = self._by_target[target].sumo_name

    def attach(self, run: RunRecord, books: Books, messages: Messages) -> list[Observer]:
        """The writers, in the order in which they must finish."""
        writers: list[Observer] = [messages]
        for file, definitions in self._definitions.items():
            parts = {
                one.attrib["id"]: MeanEmissions(run, one, file.folder, books.engines)
                if one.get("type") == "emissions"
                else MeanData(self._scenario, one, run.vtypes, file.folder)
                for one in definitions
                if one.tag in limits.MEAN_DATA
            }
            writers += [*parts.values(), MeanDataFile(file, parts)] if parts else []
        # The trips are still being stitched in the background while the edge data is written.
        writers += [
            *self._option_writers(run, books, messages),
            *self._detector_writers(run, books),
        ]
        writers += [file for file in self._by_target.values() if isinstance(file, Forwarded)]
        for writer in writers:
            run.observe(writer)
        return writers

    def _option_writers(self, run: RunRecord, books: Books, messages: Messages) -> list[Observer]:
        files = self._by_option
        writers: list[Observer] = []
        trips = None
        if file := files.get("tripinfo-output"):
            engines = books.engines if self._scenario.may_equip("emissions") else None
            writers.append(trips := Tripinfo(self._scenario, file, self.options, engines))
            if self._scripted:
                trips.show_while_running()
        if file := files.get("statistic-output"):
            writers.append(Statistics(run, file, books.tally, trips, messages))
        if file := files.get("summary-output"):
            writers.append(StepSummary(run, file, books.snapshot, books.tally, books.totals))
        if file := files.get("vehroute-output"):
            writers.append(Vehroute(run, file))
        if file := files.get("fcd-output"):
            writers.append(fcd.Fcd(run, file, books.snapshot))
        if file := files.get("emission-output"):
            writers.append(Emissions(run, file, books))
        if file := files.get("queue-output"):
            writers.append(Queues(run, file, books))
        return writers

    def _detector_writers(self, run: RunRecord, books: Books) -> list[Observer]:
        defined = {
            file: detectors
            for file, definitions in self._definitions.items()
            if (detectors := [one for one in definitions if one.tag in limits.DETECTORS])
        }
        return [DetectorFiles(run, books, defined)] if defined else []
