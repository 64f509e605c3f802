"""`sumo-hybrid report`: the page of a run, a comparison or a benchmark, from saved results."""

from collections.abc import Sequence
from pathlib import Path

from hybrid.errors import HybridError
from hybrid.files import check_outputs
from hybrid.run.request import Parser

DESCRIPTION = """\
Builds the page that --report writes, from results saved earlier:

  sumo-hybrid report run.nc -o run.html"""
RESULTS_HELP = "files from --field-output, --hybrid-output, compare --json or bench --json"


def main(arguments: Sequence[str]) -> int:
    parser = Parser("sumo-hybrid report", DESCRIPTION, "")
    parser.add_argument("results", nargs="+", type=Path, metavar="RESULT", help=RESULTS_HELP)
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE", help="the page")
    options = parser.parse_args(arguments)
    check_outputs([options.output], options.results)

    from hybrid.outputs.report.field import is_field, read_field
    from hybrid.outputs.report.page import write_report
    from hybrid.outputs.report.saved import read_document

    fields = [path for path in options.results if is_field(path)]
    if len(fields) > 1:
        raise HybridError(f"{fields[1]}: a page shows one run, and {fields[0]} is another")
    field = read_field(fields[0]) if fields else None
    documents = [read_document(path) for path in options.results if path not in fields]
    try:
        write_report(options.output, field, documents)
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        names = ", ".join(map(str, options.results))
        raise HybridError(f"{names}: the results are incomplete or damaged: {error!r}") from error
    return 0
