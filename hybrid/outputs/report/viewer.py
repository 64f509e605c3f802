"""Packs a field for the page's map and diagrams. The scripts in assets/ unpack and draw it."""

import base64
import json
import zlib

import numpy as np

from hybrid.outputs.report.field import Field
from hybrid.outputs.report.markup import asset
from hybrid.outputs.report.saved import Document

SCRIPTS = ("colours.js", "field.js", "routes.js", "map.js", "charts.js", "viewer.js")
DENSEST = 0.4  # veh/m in one lane; a byte holds the square root, which keeps light traffic exact
SPEED_STEP = 0.25  # m/s


def viewer(field: Field, comparison: Document | None) -> str:
    arrays = field.arrays
    lanes = arrays["edge_lanes"][arrays["cell_edge"]]
    density = np.ceil(255 * np.sqrt(arrays["density"] / lanes / DENSEST) - 0.5)
    speed = np.rint(np.nan_to_num(arrays["speed"]) / SPEED_STEP)
    planes = np.clip([density, speed, arrays["macro"]], 0, 255).astype(np.uint8)
    corner = {axis: arrays[axis] - arrays[axis].min() for axis in "xy"}
    content = {
        "ids": field.edge_ids,
        **{axis: values.round(1).tolist() for axis, values in corner.items()},
        "time": arrays["time"].tolist(),
        "duration": arrays["duration"].tolist(),
        "edge": arrays["cell_edge"].tolist(),
        "length": arrays["cell_length"].astype(float).round(2).tolist(),
        "lanes": arrays["edge_lanes"].tolist(),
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
    # Without "<", no edge id can end the script element.
    data = json.dumps(content, separators=(",", ":")).replace("<", "\\u003c")
    return (
        f'{asset("viewer.html")}<script type="application/json" id="field">{data}</script>\n'
        f'<script type="module">{"".join(map(asset, SCRIPTS))}</script>\n'
    )


def _edge_errors(field: Field, comparison: Document) -> list[float | None]:
    """By edge: the hybrid's vehicle-seconds over SUMO's, less 1."""
    errors = {
        edge["id"]: round(edge["hybrid_seconds"] / edge["sumo_seconds"] - 1, 3)
        for edge in comparison["edges"]
        if edge["sumo_seconds"]
    }
    return [errors.get(name) for name in field.edge_ids]
