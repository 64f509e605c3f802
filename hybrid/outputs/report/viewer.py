"""Packs a field for the page's map and diagrams. The scripts in assets/ unpack and draw it."""

import base64
import zlib
from collections.abc import Mapping, Sequence

import numpy as np

from hybrid.outputs.report.field import Field
from hybrid.outputs.report.markup import asset, scripts
from hybrid.outputs.report.saved import Document

SCRIPTS = ("colours.js", "labels.js", "map.js", "field.js", "routes.js", "charts.js", "viewer.js")
DENSEST = 0.4  # veh/m in one lane; a byte holds the square root, which keeps light traffic exact
SPEED_STEP = 0.25  # m/s


def geometry(
    ids: Sequence[str], streets: Sequence[str], arrays: Mapping[str, np.ndarray]
) -> Document:
    """What every map needs. The arrays are named as a field's."""
    return {
        "ids": ids,
        "streets": streets,
        **{axis: (arrays[axis] - arrays[axis].min()).round(1).tolist() for axis in "xy"},
        "edge": arrays["cell_edge"].tolist(),
        "length": arrays["cell_length"].astype(float).round(2).tolist(),
        "lanes": arrays["edge_lanes"].tolist(),
    }


def viewer(field: Field, comparison: Document | None, html_beside_map: str) -> str:
    arrays = field.arrays
    lanes = arrays["edge_lanes"][arrays["cell_edge"]]
    density = np.ceil(255 * np.sqrt(arrays["density"] / lanes / DENSEST) - 0.5)
    speed = np.rint(np.nan_to_num(arrays["speed"]) / SPEED_STEP)
    planes = np.clip([density, speed, arrays["macro"]], 0, 255).astype(np.uint8)
    content = {
        **geometry(field.edge_ids, field.street_names, arrays),
        "time": arrays["time"].tolist(),
        "duration": arrays["duration"].tolist(),
        "limit": arrays["edge_limit"].astype(float).round(2).tolist(),
        "next": [[edge for edge in row if edge >= 0] for row in arrays["edge_next"].tolist()],
        "vehicles": (arrays["density"] * arrays["cell_length"]).sum(axis=1).tolist(),
        "production": (arrays["flow"] * arrays["cell_length"]).sum(axis=1).tolist(),
        "switches": sorted({switch["time"] for switch in field.summary["switches"]}),
        "errors": comparison and _edge_errors(field, comparison),
        "densest": DENSEST,
        "speedStep": SPEED_STEP,
        "planes": base64.b64encode(zlib.compress(planes.tobytes())).decode(),
    }
    if "edge_vehicles" in arrays:
        content["volumes"] = arrays["edge_vehicles"].round().astype(int).tolist()
        content["delays"] = arrays["edge_delay"].round().astype(int).tolist()
    html = asset("viewer.html").replace("<!-- beside the map -->", html_beside_map)
    return html + scripts(content, SCRIPTS)


def _edge_errors(field: Field, comparison: Document) -> list[float | None]:
    """By edge: the hybrid's vehicle-seconds over SUMO's, less 1."""
    errors = {
        edge["id"]: round(edge["hybrid_seconds"] / edge["sumo_seconds"] - 1, 3)
        for edge in comparison["edges"]
        if edge["sumo_seconds"]
    }
    return [errors.get(name) for name in field.edge_ids]
