"""Reading a detector file of any kind."""

from collections.abc import Sequence
from pathlib import Path

from hybrid.calibration.detectors.loops import joined, read_definitions, read_loop_output
from hybrid.calibration.detectors.stations import DetectorData, ReadOptions
from hybrid.calibration.detectors.table import read_table
from hybrid.calibration.detectors.tabular import read_stations
from hybrid.calibration.detectors.workbook import is_workbook, read_workbook
from hybrid.errors import HybridError
from hybrid.files import read_text


def read_detectors(
    path: Path, options: ReadOptions | None = None, additional_files: Sequence[Path] = ()
) -> DetectorData:
    """SUMO loop output, a PeMS 5-minute station file or a table, told apart by content."""
    options = options or ReadOptions()
    if is_workbook(path):
        table = read_workbook(path, options)
    else:
        text = read_text(path)
        if not text.strip():
            raise HybridError(f"{path}: the file is empty")
        if options.sheet is not None:
            raise HybridError(f"{path}: --sheet needs a workbook, and this is a text file")
        if text.lstrip().startswith("<"):
            return read_loop_output(path, read_definitions(additional_files))
        table = read_table(path, text, options.columns)
    data = read_stations(table, options)
    return joined(data, read_definitions(additional_files)) if table.units else data
