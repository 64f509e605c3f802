"""`sumo-hybrid corridor failure`: the queue, the loss and the reserve for a failed device."""

import argparse
from collections.abc import Sequence
from typing import TYPE_CHECKING

from hybrid.cli.corridor_options import add_model_options, model_settings
from hybrid.cli.detector_options import add_lane_options, number, study_parser
from hybrid.errors import HybridError, suggest

if TYPE_CHECKING:
    from hybrid.continuum.diagrams import Diagram

DAY = 86400.0


def main(arguments: Sequence[str]) -> int:
    options = _parser().parse_args(arguments)

    from hybrid.studies.corridor.failures import Failure, by_model, by_waves, downtime, reserve

    demand, lanes = options.demand / 3600, options.lanes or 1
    failure = Failure(_diagram(options), lanes, demand, options.remaining, options.repair_time)
    impacts = (by_waves(failure), by_model(failure, options.model, model_settings(options)))
    labels = ("queue reach, m", "recovery after repair, s", "vehicles held", "vehicle-hours lost")
    print(f"{'':26}{'waves':>10}{options.model:>15}")
    for label, unit, exact, measured in zip(labels, (1, 1, 1, 3600), *impacts, strict=True):
        print(f"{label:26}{exact / unit:10.1f}{measured / unit:15.1f}")
    if options.failures_per_day is not None:
        rate = options.failures_per_day / DAY
        print(f"{'time out of order':26}{downtime(failure, rate):10.2%}")
        print(f"{'reserve of capacity':26}{reserve(failure, rate):10.2%}")
    return 0


def _diagram(options: argparse.Namespace) -> "Diagram":
    from hybrid.calibration.parameters import read_parameters
    from hybrid.continuum.diagrams import Triangular

    if options.edge is None:
        return Triangular(options.free_speed, options.capacity / 3600, 1 / options.jam_spacing)
    if options.params is None:
        raise HybridError("--edge needs --params, the file that holds the edge's diagram")
    edges = read_parameters(options.params).edges
    diagram = edges[options.edge].diagram if options.edge in edges else None
    if diagram is None:
        hint = suggest(options.edge, (name for name, edge in edges.items() if edge.diagram))
        raise HybridError(f"{options.params}: no diagram for edge {options.edge!r}.{hint}")
    return diagram


def _parser() -> argparse.ArgumentParser:
    parser = study_parser(
        "corridor failure", "Work out what it costs when a device fails and cuts a road's capacity."
    )
    add = parser.add_argument
    add("--demand", type=number(1), required=True, metavar="VEH/H", help="over all lanes")
    add(
        "--remaining",
        type=number(0, 1),
        required=True,
        metavar="SHARE",
        help="of the capacity, while the device is down",
    )
    add("--repair-time", type=number(1, 30 * DAY), required=True, metavar="SECONDS")
    add("--failures-per-day", type=number(0, 1e4), metavar="N", help="adds the reserve needed")
    add("--free-speed", type=number(1, 100), default=27.78, metavar="M/S", help="default: 27.78")
    add("--capacity", type=number(1), default=2000, metavar="VEH/H", help="per lane; default: 2000")
    add_lane_options(parser, "default: 1")
    add("--edge", metavar="ID", help="take this edge's diagram from --params instead")
    add_model_options(parser)
    return parser
