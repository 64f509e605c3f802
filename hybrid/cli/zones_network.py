"""`sumo-hybrid zones -c CONFIG`: measures a scenario's zones, and tries perimeter control."""

from collections.abc import Iterator, Sequence
from itertools import compress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hybrid.cli.results import add_json_option, announce, check_svg, deliver, json_file
from hybrid.errors import Failures, HybridError
from hybrid.files import check_outputs, write_text
from hybrid.run.request import Parser, add_run_options, positive, request_from

if TYPE_CHECKING:
    from hybrid.studies.zones.study import Findings

FORMAT = 1
DESCRIPTION = """\
Divides a scenario's net into zones, fits each zone's macroscopic fundamental diagram to a run, and
runs again with the ways into each congested zone closed while it is too full:

  sumo-hybrid zones -c my.sumocfg --focus area.txt --zone centre.txt

Other options go to SUMO. The scenario's own outputs are not written."""


def main(arguments: Sequence[str]) -> int:
    options, sumo_arguments = _parser().parse_known_args(arguments)
    request = request_from(options, sumo_arguments)
    if request.gui or request.outputs:
        raise HybridError(
            "zones makes several runs, so it takes no --gui, --hybrid-output, --field-output or"
            " --report"
        )
    check_svg(options.plot)

    from hybrid.studies.measure import sandbox
    from hybrid.studies.zones.study import study
    from hybrid.studies.zones.zone_file import zones_as_text

    with sandbox(sumo_arguments) as box:
        selections = filter(None, [*options.zone, request.focus, request.macro])
        check_outputs(
            [json_file(options), options.plot, options.output],
            [*box.inputs, request.params, request.replay, *map(Path, selections)],
        )
        findings = study(box, request, options.zone, options.set_point, options.sumo, announce)
    result = _as_document(findings, box.network.edge_ids)
    failures = Failures()
    with failures.noted():
        deliver(
            result, ["\n".join(_zone_lines(result)), "\n".join(_run_lines(result))], options.json
        )
    if options.plot:
        from hybrid.studies.zones.portrait import diagram_plots

        with failures.noted():
            write_text(options.plot, diagram_plots([zone.diagram for zone in findings.zones]))
    if options.output:
        with failures.noted():
            try:
                text = zones_as_text(findings.as_two_zones())
            except HybridError as error:
                raise HybridError(f"-o {options.output}: {error}") from error
            write_text(options.output, text)
    failures.report()
    return 0


def _parser() -> Parser:
    parser = Parser("sumo-hybrid zones", DESCRIPTION)
    add = parser.add_argument
    purpose = "the edges of a zone; may be repeated (default: find the crowded areas)"
    add("--zone", metavar="SEL", action="append", default=[], help=purpose)
    purpose = "close a zone above this share of its critical count (default %(default)g)"
    add("--set-point", metavar="SHARE", type=positive, default=0.7, help=purpose)
    add("--sumo", action="store_true", help="make both runs in plain SUMO too")
    add("--plot", type=Path, metavar="FILE.svg", help="draw the zones' diagrams")
    add("-o", "--output", type=Path, metavar="FILE", help="write two zones as a zone file")
    add_json_option(parser)
    add_run_options(parser)
    return parser


def _as_document(findings: "Findings", edge_ids: Sequence[str]) -> dict[str, Any]:
    fitted = "capacity", "critical", "jam", "congests", "error"
    zones = [
        {
            "edges": list(compress(edge_ids, zone.edges)),
            **{name: getattr(zone.diagram, name) for name in fitted},
            "accumulation": zone.diagram.accumulation.tolist(),
            "outflow": zone.diagram.outflow.tolist(),
            "signals": zone.signals,
            "lanes": zone.lanes,
            "set_point": zone.set_point,
        }
        for zone in findings.zones
    ]
    return {"format": FORMAT, "zones": zones, "runs": [run._asdict() for run in findings.outcomes]}


def _zone_lines(result: dict[str, Any]) -> Iterator[str]:
    yield "zone  edges  capacity (veh/h)  critical (veh)  jam (veh)  misfit  control"
    for number, zone in enumerate(result["zones"], 1):
        least, jam = ("", f"{zone['jam']:.0f}") if zone["congests"] else (">", "-")
        capacity, critical = (
            f"{least}{3600 * zone['capacity']:.0f}",
            f"{least}{zone['critical']:.0f}",
        )
        control = "none"
        if zone["set_point"] is not None:
            gates = [f"{len(zone[kind])} {kind}" for kind in ("signals", "lanes") if zone[kind]]
            control = f"{' and '.join(gates)} close above {zone['set_point']:.0f} veh"
        yield (
            f"{number:4}{len(zone['edges']):7}{capacity:>18}{critical:>16}{jam:>11}"
            f"{zone['error']:8.0%}  {control}"
        )


def _run_lines(result: dict[str, Any]) -> Iterator[str]:
    yield "run         control  time spent (h)  arrived  unfinished"
    for run in result["runs"]:
        name = "plain SUMO" if run["simulator"] == "sumo" else "hybrid"
        totals = "{hours:16.1f}{arrived:9}{unfinished:12}".format_map(run)
        yield f"{name:12}{'on' if run['control'] else 'off':7}{totals}"
    if len(result["runs"]) == 1:
        yield "No zone with a border passed its critical count, so there is nothing to control."
