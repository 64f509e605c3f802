"""`sumo-hybrid corridor`: studies of one road. Without a study's name it replays detectors."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from hybrid.cli import corridor_failure, corridor_waves
from hybrid.cli.corridor_options import add_model_options, model_settings, unconverged
from hybrid.cli.detector_options import (
    add_detector_options,
    check_output,
    listed,
    names,
    number,
    printable,
    read_options,
    study_parser,
)
from hybrid.errors import HybridError
from hybrid.files import write_text

if TYPE_CHECKING:
    from hybrid.calibration.detectors.stations import DetectorData, Station

STUDIES = {"failure": corridor_failure.main, "waves": corridor_waves.main}


def main(arguments: Sequence[str]) -> int:
    with unconverged():
        if arguments and arguments[0] in STUDIES:
            return STUDIES[arguments[0]](arguments[1:])
        return _replay(_parser().parse_args(arguments))


def _replay(options: argparse.Namespace) -> int:
    from hybrid.calibration.detectors.read import read_detectors
    from hybrid.studies.corridor.replay import ReplayOptions, replay

    check_output(options.output, [options.detectors, options.params, *options.additional_files])
    data = read_detectors(options.detectors, read_options(options), options.additional_files)
    stations = _stations(data, options.stations, options.positions)
    choices = ReplayOptions(
        model=options.model,
        diagram=options.diagram,
        lanes=options.lanes,
        jam_spacing=options.jam_spacing,
        cell_length=options.cell_length,
        settings=model_settings(options),
        side_roads=[(position, flow / 3600) for position, flow in options.side_road],
    )
    prediction = replay(data, stations, options.fit_until * 60, choices)
    flow_unit = data.flow_unit_at(stations[1])
    columns = (prediction.flow / flow_unit, prediction.speed / data.speed_unit)
    rows = zip(prediction.time / 60, *columns, strict=True)
    lines = [f"{minute:.10g},{flow:.6g},{speed:.6g}\n" for minute, flow, speed in rows]
    write_text(options.output, "minute,flow,speed\n" + "".join(lines))

    print(
        f"Wrote {options.output}: {len(lines)} intervals at station {printable(stations[1].name)}."
    )
    flow_error, speed_error = prediction.errors(stations[1], options.fit_until * 60)
    if flow_error >= 0:  # NaN if there is nothing to compare with
        print(
            f"RMSE from minute {options.fit_until:g}, in the input's units: "
            f"flow {flow_error / flow_unit:.2f}, speed {speed_error / data.speed_unit:.2f}"
        )
    return 0


def _stations(
    data: "DetectorData", wanted: Sequence[str], positions: Sequence[float] | None
) -> list["Station"]:
    from dataclasses import replace

    if len(wanted) not in (2, 3):
        raise HybridError(f"--stations: expected A,B or A,B,C, not {len(wanted)} stations")
    stations = [data.station(name) for name in wanted]
    if len({station.name for station in stations}) < len(stations):
        raise HybridError("--stations: one station is named twice")
    if positions is None:
        return stations
    if len(positions) != len(stations):
        raise HybridError(f"--positions: expected one for each of the {len(stations)} stations")
    return [replace(s, position=metres) for s, metres in zip(stations, positions, strict=True)]


def _parser() -> argparse.ArgumentParser:
    parser = study_parser(
        "corridor",
        "Predict detector station B from its neighbours A and C.",
        epilog="The other studies of one road are `corridor failure` and `corridor waves`.",
    )
    add_detector_options(parser, "three-phase")
    add = parser.add_argument
    add(
        "--stations",
        type=names,
        required=True,
        metavar="A,B[,C]",
        help="in the order that traffic passes them; without C the outflow is transparent",
    )
    add(
        "--fit-until",
        type=number(),
        required=True,
        metavar="MINUTE",
        help="B's data before this minute is fitted; its later data only scores the result",
    )
    add("-o", "--output", type=Path, required=True, metavar="FILE", help="minute, flow and speed")
    add(
        "--positions",
        type=lambda text: [number()(name) for name in names(text)],
        metavar="METRES,...",
        help="of the stations, if the file has no mileposts or kilometres",
    )
    add(
        "--side-road",
        **listed("METRES:FLOW"),
        help="veh/h that join this far from A, or leave if negative; may be repeated",
    )
    add("--cell-length", type=number(1), default=50.0, metavar="METRES", help="default: 50")
    add_model_options(parser)
    return parser
