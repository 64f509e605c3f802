"""`sumo-hybrid calibrate --detectors`: a diagram for each station, and for the edge it lies on."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from hybrid.cli.detector_options import (
    add_detector_options,
    check_output,
    listed,
    printable,
    read_options,
    study_parser,
)
from hybrid.errors import HybridError

if TYPE_CHECKING:
    from hybrid.calibration.parameters import StationParameters


def main(arguments: Sequence[str]) -> int:
    options = _parser().parse_args(arguments)

    from hybrid.calibration.detectors.fitting import calibrate
    from hybrid.calibration.detectors.placing import files_of_config, place_stations
    from hybrid.calibration.detectors.read import read_detectors
    from hybrid.calibration.parameters import write_parameters

    config = options.configuration_file
    net, additional = files_of_config(config) if config else ([], [])
    net, additional = (
        [options.net_file] if options.net_file else net,
        options.additional_files or additional,
    )
    check_output(options.output, [options.detectors, config, *net, *additional])
    data = read_detectors(options.detectors, read_options(options), additional)
    stations, lanes = place_stations(data, net, dict(options.map))
    parameters = calibrate(stations, options.diagram, lanes, options.lanes, options.jam_spacing)
    fits = parameters.stations
    if all(fit.faults for fit in fits.values()):
        name, fit = next(iter(fits.items()))
        raise HybridError(f"{data.path}: no station can be fitted; {name!r}: {fit.faults[0]}")
    write_parameters(options.output, parameters)

    width = max(len("station"), *map(len, fits))
    print(f"{'station':{width}}  lanes  free km/h  veh/h/lane  error km/h  edge")
    for name, fit in fits.items():
        print(printable(f"{name:{width}}  {_row(fit)}"))
    print(f"Wrote {options.output}: {len(fits)} stations, {len(parameters.edges)} edges.")
    if unplaced := sum(not (fit.edge or fit.faults) for fit in fits.values()):
        print(
            f"Warning: {unplaced} sound stations lie on no edge, so a run will not use them; "
            f"give --map, or -c or -n with loop definitions or coordinates.",
            file=sys.stderr,
        )
    return 0


def _row(fit: "StationParameters") -> str:
    if fit.faults or fit.diagram is None or fit.speed_rmse is None:
        return f"faulty: {'; '.join(fit.faults)}"
    return (
        f"{fit.lanes:5}  {fit.diagram.free_speed * 3.6:9.1f}  {fit.diagram.capacity * 3600:10.0f}"
        f"  {fit.speed_rmse * 3.6:10.1f}  {fit.edge or '-'}"
    )


def _parser() -> argparse.ArgumentParser:
    parser = study_parser(
        "calibrate",
        "Fit a fundamental diagram to each detector station, flag faulty stations, "
        "and give each diagram to the station's edge.",
    )
    add_detector_options(parser, "triangular")
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, metavar="FILE", help="the parameter file")
    add("-c", "--configuration-file", type=Path, metavar="FILE", help="names the net and loops")
    add("-n", "--net-file", type=Path, metavar="FILE", help="the net that stations lie on")
    add("--map", **listed("STATION=EDGE,..."), help="the edges of stations; may be repeated")
    return parser
