"""`sumo-hybrid bench`: times the solvers on this machine."""

from collections.abc import Sequence
from pathlib import Path

from hybrid.cli.results import add_json_option, announce, deliver, json_file
from hybrid.errors import Failures
from hybrid.files import check_outputs
from hybrid.outputs.report.benchmark import LEGEND, benchmark_tables, machine_line
from hybrid.outputs.report.tables import as_text
from hybrid.run.request import Parser

PARTS = ("reference", "growth", "routing", "scripts")
DESCRIPTION = """\
Times SUMO, its mesoscopic models, the continuum alone and the hybrid on four road elements (the
reference experiment), their growth in time and memory on generated cities, a city whose trips
must be routed and rerouted, and typical TraCI scripts."""


def main(arguments: Sequence[str]) -> int:
    parser = Parser("sumo-hybrid bench", DESCRIPTION, "")
    add = parser.add_argument
    add("--quick", action="store_true", help="short runs and small cities, within two minutes")
    add("--only", choices=PARTS, help="run one of the parts")
    add("--report", type=Path, metavar="FILE", help="write an HTML page with tables and plots")
    add_json_option(parser)
    options = parser.parse_args(arguments)
    check_outputs([options.report, json_file(options)])

    from hybrid.outputs.report.page import write_report
    from hybrid.studies.bench.suite import FULL, QUICK, run_suite

    parts = [options.only] if options.only else PARTS
    result = run_suite(QUICK if options.quick else FULL, parts, announce)
    tables = map(as_text, benchmark_tables(result))
    failures = Failures()
    with failures.noted():
        deliver(result, [*tables, f"{LEGEND}\n{machine_line(result)}"], options.json)
    if options.report:
        with failures.noted():
            write_report(options.report, None, [result])
    failures.report()
    return 0
