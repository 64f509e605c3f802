"""`sumo-hybrid compare`: what the hybrid gains and loses on the user's own scenario."""

import sys
from collections.abc import Sequence
from itertools import compress
from pathlib import Path
from typing import TYPE_CHECKING

from hybrid.cli.results import add_json_option, announce, deliver, json_file
from hybrid.errors import Failures, HybridError
from hybrid.files import check_outputs, write_text
from hybrid.outputs.report import comparison as wording
from hybrid.outputs.report.saved import Document
from hybrid.outputs.report.tables import as_text
from hybrid.run.request import Parser, Request, add_run_options, request_from

if TYPE_CHECKING:
    from hybrid.scenario.net import Network

DESCRIPTION = """\
Runs a scenario in plain SUMO and as a hybrid, and shows the speed-up and the errors beside SUMO's
own seed-to-seed noise:

  sumo-hybrid compare -c my.sumocfg --focus area.txt

Other options go to SUMO. The scenario's own outputs are not written."""


def main(arguments: Sequence[str]) -> int:
    options, sumo_arguments = _parser().parse_known_args(arguments)
    request = request_from(options, sumo_arguments)
    if request.gui:
        raise HybridError("--gui: a comparison runs without a window")
    if request.params_output:
        raise HybridError("--params-output: it belongs to a single run, not to a comparison")
    if any(word.partition("=")[0] in ("--seed", "--srand") for word in sumo_arguments):
        raise HybridError("--seed: a comparison takes its seeds from --seeds")

    from hybrid.outputs.summary import micro_share, write_summary
    from hybrid.studies.compare import compare, record_again
    from hybrid.studies.measure import sandbox
    from hybrid.studies.sweep.plan import parse_seeds

    seeds, failures = parse_seeds(options.seeds), Failures()
    with sandbox(sumo_arguments) as box:
        check_outputs(
            [json_file(options), *request.outputs],
            [*box.inputs, request.params, request.replay, request.counts],
        )
        result = compare(box, request, seeds, announce)
        paragraphs = [
            f"{wording.speed_line(result)}\n"
            f"Traffic: {micro_share(result['summary']):.0%} of the vehicle-seconds ran in SUMO",
            as_text(wording.error_table(result)),
            wording.divergence_line(result),
            *map(as_text, wording.divergence_tables(result)),
        ]
        with failures.noted():
            deliver(result, paragraphs, options.json)
        if request.hybrid_output:
            with failures.noted():
                write_summary(request.hybrid_output, result["summary"])
        if options.focus_output:
            with failures.noted():
                _write_focus(options.focus_output, box.network, request, result)
        if request.report or request.field_output:
            from hybrid.outputs.report.field import write_field
            from hybrid.outputs.report.page import write_report

            announce("Running the hybrid again, untimed, to record its traffic")
            field = record_again(box, request, result)
            if request.field_output:
                with failures.noted():
                    write_field(request.field_output, field)
            if request.report:
                with failures.noted():
                    write_report(request.report, field, [result])
    failures.report()
    return 0


def _parser() -> Parser:
    parser = Parser("sumo-hybrid compare", DESCRIPTION)
    add = parser.add_argument
    add("--seeds", default="1-3", metavar="LIST", help="of plain SUMO's runs (default: 1-3)")
    add_json_option(parser)
    add_run_options(parser, focus_output="write the focus plus diverging edges")
    return parser


def _write_focus(path: Path, network: "Network", request: Request, result: Document) -> None:
    from hybrid.studies.compare import focus_of

    focus = compress(network.edge_ids, focus_of(network, request))
    if edges := dict.fromkeys([*focus, *result["first"], *result["most"]]):
        write_text(path, "".join(f"edge:{edge}\n" for edge in edges))
    else:
        print(
            f"Warning: {path} is not written: the focus is empty and no edge diverges",
            file=sys.stderr,
        )
