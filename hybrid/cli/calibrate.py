"""`sumo-hybrid calibrate`: write a parameter file."""

from collections.abc import Sequence
from pathlib import Path

from hybrid.cli import calibrate_detectors
from hybrid.cli.results import announce
from hybrid.continuum.models import DEFAULT_MODEL, MODELS
from hybrid.errors import HybridError
from hybrid.files import check_outputs
from hybrid.run.request import Parser, Request

DESCRIPTION = """\
Fits diagrams and capacities to one pilot run of plain SUMO:

  sumo-hybrid calibrate -c my.sumocfg -o params.json

Other options go to SUMO. The scenario's own outputs are not written."""
EPILOG = "To fit detector data instead, see: sumo-hybrid calibrate --detectors FILE --help"


def main(arguments: Sequence[str]) -> int:
    if any(word.partition("=")[0] == "--detectors" for word in arguments):
        return calibrate_detectors.main(arguments)
    parser = Parser("sumo-hybrid calibrate", DESCRIPTION, EPILOG)
    add = parser.add_argument
    add("-o", "--output", metavar="FILE", type=Path, required=True, help="the parameter file")
    add("--model", choices=MODELS, default=DEFAULT_MODEL, help="the continuum model to fit")
    add("--rounds", metavar="N", type=int, default=12, help="most runs of the continuum (12)")
    options, sumo_arguments = parser.parse_known_args(arguments)
    if options.rounds < 1:
        raise HybridError(f"--rounds {options.rounds}: expected 1 or more")

    from hybrid.calibration.parameters import write_parameters
    from hybrid.studies.calibrate import calibrate
    from hybrid.studies.measure import sandbox

    with sandbox(sumo_arguments) as box:
        check_outputs([options.output], box.inputs)
        request = Request(sumo_arguments, macro="all", model=options.model)
        parameters = calibrate(box, request, options.rounds, announce)
    write_parameters(options.output, parameters)
    counts = f"{len(parameters.edges)} edges and {len(parameters.movements)} movements"
    print(f"Wrote {options.output}, with factors for {counts}.")
    return 0
