"""Sets meters on a list of detectors, and ends their intervals on time."""

import xml.etree.ElementTree as ET
from collections import defaultdict
from collections.abc import Iterator, Sequence

from hybrid.outputs.detectors import placing
from hybrid.outputs.detectors.areas import AreaMeter
from hybrid.outputs.detectors.entry_exits import EntryExitMeter
from hybrid.outputs.detectors.loops import Loop, LoopMeter
from hybrid.record.books import Books
from hybrid.record.run_record import RunRecord


class Intervals:
    """Detectors with the same period end their intervals together."""

    def __init__(self, elements: Sequence[ET.Element], time: float) -> None:
        self.periods = [placing.period_of(element) for element in elements]
        self._numbers: dict[float, list[int]] = defaultdict(list)
        for number, period in enumerate(self.periods):
            self._numbers[period].append(number)
        self.begins = dict.fromkeys(self._numbers, time)  # of the running intervals, by period

    def ending(self, time: float, at_close: bool = False) -> Iterator[tuple[float, list[int]]]:
        """When each interval that ends now began, and the numbers of its detectors."""
        for period, begin in self.begins.items():
            if time > begin + (0.0 if at_close else period - 2e-6) + 1e-6:
                self.begins[period] += period
                yield begin, self._numbers[period]


def meter_loops(run: RunRecord, books: Books, loops: list[Loop]) -> LoopMeter:
    run.observe(meter := LoopMeter(run, books.tracks, loops))
    return meter


def meter_areas(run: RunRecord, books: Books, elements: Sequence[ET.Element]) -> AreaMeter:
    areas = [placing.place_area(run, element) for element in elements]
    run.observe(meter := AreaMeter(run, books.tracks, areas))
    return meter


def meter_entry_exits(
    run: RunRecord, books: Books, elements: Sequence[ET.Element]
) -> EntryExitMeter:
    detectors = [placing.place_entry_exit(run, element) for element in elements]
    meter_loops(run, books, [loop for one in detectors for loop in (*one.entries, *one.exits)])
    run.observe(meter := EntryExitMeter(run, books, detectors))
    return meter
