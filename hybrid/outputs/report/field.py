"""The traffic of a run by time and cell, and its NetCDF file."""

import json
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hybrid.errors import HybridError
from hybrid.files import replacing
from hybrid.outputs.report.saved import check_format
from hybrid.outputs.report.trips import Trips

FORMAT = 1
MAGIC = b"CDF"
VARIABLES = {  # name -> dimensions, type, unit, meaning
    "time": ("time", "d", "s", "begin of the interval"),
    "duration": ("time", "d", "s", "length of the interval"),
    "density": ("time cell", "f", "1/m", "vehicles per metre, over all lanes"),
    "speed": ("time cell", "f", "m/s", "space-mean speed; NaN in an empty cell"),
    "flow": ("time cell", "f", "1/s", "density times speed"),
    "macro": ("time cell", "b", "1", "whether the continuum carried the middle of the cell"),
    "edge_macro": ("time edge", "b", "1", "whether the continuum carried the edge"),
    "cell_edge": ("cell", "i", "1", "index of the cell's edge"),
    "cell_start": ("cell", "f", "m", "from the start of the edge"),
    "cell_length": ("cell", "f", "m", "length of the cell"),
    "x": ("cell point", "d", "m", "middle of the road, in the net's coordinates"),
    "y": ("cell point", "d", "m", "middle of the road, in the net's coordinates"),
    "edge_lanes": ("edge", "i", "1", "number of lanes"),
    "edge_limit": ("edge", "f", "m/s", "speed limit of the fastest lane"),
    "edge_next": ("edge turn", "i", "1", "indices of the edges that follow, padded with -1"),
    "edge_vehicles": ("edge", "f", "1", "vehicles that entered the edge or departed on it"),
    "edge_delay": ("edge", "f", "s", "their time loss on it"),
}
OPTIONAL = ("edge_vehicles", "edge_delay")


class Field(NamedTuple):
    title: str
    edge_ids: tuple[str, ...]
    arrays: dict[str, NDArray[Any]]  # see VARIABLES
    summary: dict[str, Any]
    street_names: tuple[str, ...]  # by edge
    trips: Trips | None


def write_field(path: Path, field: Field) -> None:
    from scipy.io import netcdf_file

    with replacing(path) as draft, netcdf_file(draft, "w", version=2) as file:

        def add(name: str, kind: str, dimensions: list[str], values: NDArray[Any]) -> Any:
            for dimension, size in zip(dimensions, values.shape, strict=True):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, size)
            variable = file.createVariable(name, kind, dimensions)
            variable[:] = values
            return variable

        file.sumo_hybrid_format, file.title = FORMAT, field.title.encode(errors="replace")
        file.summary = json.dumps(field.summary)
        file.trips = json.dumps(field.trips)
        for name, length, texts in (
            ("edge", "letter", field.edge_ids),
            ("edge_street", "street_letter", field.street_names),
        ):
            letters = np.array([text.encode() for text in texts])[:, None].view("S1")
            add(name, "c", ["edge", length], letters)._Encoding = "utf-8"
        for name, values in field.arrays.items():
            dimensions, kind, unit, meaning = VARIABLES[name]
            variable = add(name, kind, dimensions.split(), values)
            variable.units, variable.long_name = unit, meaning


def read_field(path: Path) -> Field:
    from scipy.io import netcdf_file

    try:
        with path.open("rb") as stream, netcdf_file(stream, mmap=False) as file:
            check_format(path, int(file.sumo_hybrid_format), FORMAT)
            stored = file.variables
            arrays = {
                name: stored[name][:].astype(kind)
                for name, (_, kind, *_) in VARIABLES.items()
                if name in stored or name not in OPTIONAL
            }
            ids = _texts(stored["edge"][:])
            has_streets = "edge_street" in stored
            streets = _texts(stored["edge_street"][:]) if has_streets else ("",) * len(ids)
            summary, trips = json.loads(file.summary), json.loads(getattr(file, "trips", "null"))
            return Field(file.title.decode(), ids, arrays, summary, streets, trips)
    except OSError as error:
        raise HybridError(f"{path}: cannot read the file: {error.strerror}") from error
    except (AttributeError, LookupError, TypeError, ValueError, MemoryError) as error:
        raise HybridError(f"{path}: damaged, or not written by --field-output") from error


def _texts(letters: NDArray[np.bytes_]) -> tuple[str, ...]:
    return tuple(row.tobytes().rstrip(b"\0").decode() for row in letters)


def is_field(path: Path) -> bool:
    """Whether the file begins as NetCDF does. One that cannot be read does not."""
    try:
        with path.open("rb") as file:
            return file.read(len(MAGIC)) == MAGIC
    except OSError:
        return False
