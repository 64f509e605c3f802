"""The detector table in an Excel workbook."""

import csv
import io
import re
import warnings
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from pathlib import Path
from shlex import quote

from hybrid.calibration.detectors.stations import ReadOptions
from hybrid.calibration.detectors.table import NoTable, Table, read_table
from hybrid.errors import HybridError, suggest

ZIP_MAGIC = b"PK\x03\x04"
OLD_WORKBOOK_MAGIC = b"\xd0\xcf\x11\xe0"  # also of a workbook with a password
REMEDY = "save the table as .xlsx without a password, or as CSV"


def is_workbook(path: Path) -> bool:
    if not path.is_file():  # a pipe can be read only once
        return False
    try:
        with path.open("rb") as file:
            return file.read(4) in (ZIP_MAGIC, OLD_WORKBOOK_MAGIC)
    except OSError:
        return False  # reading it as text names the cause


def read_workbook(path: Path, options: ReadOptions, counts_only: bool = False) -> Table:
    sheets = _sheets(path)
    if options.sheet is not None:
        if options.sheet not in sheets:
            hint = suggest(options.sheet, sheets) or f" Its sheets are {', '.join(sheets)}."
            raise HybridError(f"{path}: the workbook has no sheet {options.sheet!r}.{hint}")
        sheets = {options.sheet: sheets[options.sheet]}
    tables, refusals = {}, list[HybridError]()
    for name, text in sheets.items():
        try:
            tables[name] = read_table(Path(f"{path}[{name}]"), text, options.columns, counts_only)
        except NoTable as refusal:
            refusals.append(refusal)
    if len(tables) > 1:
        choices = " or ".join(f"--sheet {quote(name)}" for name in tables)
        raise HybridError(f"{path}: several sheets hold detector data; add {choices}")
    if not tables:
        closest = [refusal for refusal in refusals if "no column" in str(refusal)]
        raise [*closest, *refusals, HybridError(f"{path}: the workbook has no sheet")][0]
    return next(iter(tables.values()))


def _sheets(path: Path) -> dict[str, str]:
    """By name, each as CSV with a line for each row."""
    try:
        import openpyxl
    except ImportError:
        raise HybridError(
            f"{path}: reading a workbook needs openpyxl: pip install 'sumo-hybrid[xlsx]', or save"
            " the table as CSV"
        ) from None
    try:
        with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
            book, sheets = openpyxl.load_workbook(file, read_only=True, data_only=True), {}
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some programs write wrong ones
                sheets[sheet.title] = _as_csv(sheet.iter_rows(values_only=True))
            return sheets
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise HybridError(f"{path}: cannot read this workbook or archive; {REMEDY}") from error


def _as_csv(rows: Iterable[Iterable[object]]) -> str:
    lines = [[_text(value) for value in row] for row in rows]
    width, text = max(map(len, lines), default=0), io.StringIO()
    csv.writer(text, delimiter=";").writerows(line + [""] * (width - len(line)) for line in lines)
    return text.getvalue()


def _text(value: object) -> str:
    if isinstance(value, float):  # a fourth decimal shows that the point marks no thousands
        return re.sub(r"(\.\d{3})$", r"\g<1>0", f"{value:.15g}")
    if isinstance(value, datetime):  # times that were filled down drift by milliseconds
        rounded = (value + timedelta(seconds=0.5)).replace(microsecond=0)
        return str(rounded.date() if rounded.time() == time() else rounded)
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return "" if value is None else " ".join(str(value).split())
