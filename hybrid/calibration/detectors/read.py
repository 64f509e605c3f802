"""Reading a detector file of any kind."""

from collections.abc import Sequence
from pathlib import Path

from hybrid.calibration.detectors.loops import read_definitions, read_loop_output
from hybrid.calibration.detectors.stations import DetectorData, ReadOptions
from hybrid.calibration.detectors.table import read_table
from hybrid.calibration.detectors.tabular import read_stations
from hybrid.errors import HybridError
from hybrid.files import read_text


def read_detectors(
    path: Path, options: ReadOptions | None = None, additional_files: Sequence[Path] = ()
) -> DetectorData:
    """SUMO loop output, a PeMS 5-minute station file or a CSV table, told apart by content."""
    text, options = read_text(path), options or ReadOptions()
    if not text.strip():
        raise HybridError(f"{path}: the file is empty")
    if text.startswith("PK\x03\x04"):
        raise HybridError(f"{path}: this is a workbook or a zip archive; save the table as CSV")
    if text.lstrip().startswith("<"):
        return read_loop_output(path, read_definitions(additional_files))
    return read_stations(read_table(path, text, options.columns), options)
