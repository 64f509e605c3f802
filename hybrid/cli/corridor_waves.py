"""`sumo-hybrid corridor waves`: small disturbances on a motorway with side roads."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from hybrid.cli.detector_options import listed, number, numbers, study_parser
from hybrid.files import check_writable, write_text

TIMES, PLACES = 101, 21


def main(arguments: Sequence[str]) -> int:
    options = _parser().parse_args(arguments)
    check_writable(options.output)

    import numpy as np

    from hybrid.studies.corridor.waves import Motorway, Ramp, Sine, by_expansion, by_finite_volumes

    ramps = [Ramp(x, Sine(size, omega), feedback) for x, size, omega, feedback in options.side_road]
    road = Motorway(options.wave_speed, options.epsilon, Sine(*options.entrance), ramps)
    times, places = np.linspace(0, options.until, TIMES), np.linspace(0, 1, PLACES)
    volumes, expansion = by_finite_volumes(road, times, places), by_expansion(road, times, places)
    lines = [
        f"{times[row]:.6g},{places[column]:.6g},{value:.6g},{expansion[row, column]:.6g}\n"
        for (row, column), value in np.ndenumerate(volumes)
    ]
    write_text(options.output, "t,x,finite_volume,laplace\n" + "".join(lines))
    print(f"Wrote {options.output}: C at {TIMES} times and {PLACES} places.")
    print(f"RMS of C: {np.sqrt(np.mean(volumes**2)):.3g}")
    print(f"RMS difference of the solutions: {np.sqrt(np.mean((volumes - expansion) ** 2)):.3g}")
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = study_parser(
        "corridor waves",
        "Solve the linear wave model of a motorway with side roads, by finite volumes "
        "and by Laplace transform. All values are dimensionless, and the road runs from 0 to 1.",
    )
    add = parser.add_argument
    add("--wave-speed", type=number(1e-6), default=1.0, metavar="A", help="default: 1")
    add("--epsilon", type=number(0), default=0.1, help="strength of the side roads; default: 0.1")
    add(
        "--entrance",
        type=numbers("SIZE:OMEGA"),
        default=(0.0, 0.0),
        metavar="SIZE:OMEGA",
        help="C(0, t) = SIZE sin(OMEGA t); default: 0",
    )
    add(
        "--side-road",
        **listed("X:A:OMEGA:B"),
        help="a flow of A sin(OMEGA t) + B C at X, with B <= 0; may be repeated",
    )
    add("--until", type=number(1e-6), required=True, metavar="T", help="the last time")
    add("-o", "--output", type=Path, required=True, metavar="FILE", help="both solutions, as CSV")
    return parser
