"""Edge data that a run asks for itself: for the report's volumes, and to check observed counts."""

import math
import xml.etree.ElementTree as ET
from pathlib import Path
from typing import TYPE_CHECKING

from hybrid.errors import HybridError
from hybrid.outputs.edge_totals import EdgeTotal, read_edge_totals
from hybrid.outputs.redirect import Scratch
from hybrid.outputs.report.counts import CountedSite, counted_site
from hybrid.run.request import Request
from hybrid.scenario.scenario import Scenario

if TYPE_CHECKING:
    from hybrid.calibration.detectors.counts import Count


class Gauges:
    """Make it before SUMO starts, and call `read` once the outputs are finished."""

    def __init__(self, scenario: Scenario, request: Request, folder: Path) -> None:
        options = scenario.options
        self._scratch = Scratch(folder / "gauges", options)
        self._definitions = ET.Element("additional")
        self._totals_file: Path | None = None
        self._counts_file: Path | None = None
        self.totals: dict[str, EdgeTotal] | None = None  # by edge id, over the whole run
        self.counts: list[CountedSite] = []
        is_xml = options.text("output.format") == "xml"
        has_no_step = 0 <= options.number("end") <= options.number("begin")
        if is_xml and not has_no_step and (request.report or request.field_output):
            self._totals_file = self._ask("totals")
        if request.counts:
            if not is_xml:
                raise HybridError(
                    "--counts does not work with --output.format; name each output .csv or"
                    " .parquet instead"
                )
            self._ask_for_counts(request.counts, scenario)
        if len(self._definitions):
            scenario.add_file(self._scratch.save(self._definitions))

    def _ask(self, name: str, **attributes: str) -> Path:
        file, written = self._scratch.output()
        attributes |= {"id": f"sumo-hybrid:{name}", "file": file, "excludeEmpty": "true"}
        ET.SubElement(self._definitions, "edgeData", attributes)
        return written

    def _ask_for_counts(self, path: Path, scenario: Scenario) -> None:
        """In the longest intervals of which every observed one is made."""
        from hybrid.calibration.detectors.counts import read_counts  # slow to load

        self._sites = read_counts(path, scenario.network, scenario.options)
        times = {time for site in self._sites for count in site.counts for time in count[:2]}
        self._begin, step = min(times), scenario.options.number("step-length")
        self._period = step * max(math.gcd(*(round((t - self._begin) / step) for t in times)), 1)
        self._counts_file = self._ask(
            "counts",
            begin=f"{self._begin:.3f}",
            period=f"{self._period:.3f}",
            edges=" ".join(dict.fromkeys(site.edge for site in self._sites)),
        )

    def read(self) -> None:
        if self._totals_file and self._totals_file.exists():  # not if the run took no step
            self.totals = next(iter(read_edge_totals(self._totals_file)), {})
        if self._counts_file is None:
            return
        intervals = read_edge_totals(self._counts_file)

        def simulated(edge: str, count: "Count") -> float:
            first, last = (round((time - self._begin) / self._period) for time in count[:2])
            return sum(one[edge].vehicles for one in intervals[first:last] if edge in one)

        for name, edge, counts in self._sites:
            hours = sum(count.end - count.begin for count in counts) / 3600
            flows = sum(c.vehicles for c in counts), sum(simulated(edge, c) for c in counts)
            self.counts.append(counted_site(name, edge, flows[0] / hours, flows[1] / hours))
