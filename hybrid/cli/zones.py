"""`sumo-hybrid zones`: the stability of two zones under perimeter control."""

import argparse
import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from hybrid.cli.detector_options import study_parser
from hybrid.cli.results import check_svg
from hybrid.errors import HybridError
from hybrid.files import check_writable, write_text
from hybrid.studies.zones.model import State, TwoZones
from hybrid.studies.zones.zone_file import read_zones

RESULT_FORMAT = 1
SCENARIO_OPTIONS = ("-c", "--configuration-file", "--configuration", "-n", "--net-file", "--net")


def main(arguments: Sequence[str]) -> int:
    if any(word.partition("=")[0] in SCENARIO_OPTIONS for word in arguments):
        from hybrid.cli import zones_network

        return zones_network.main(arguments)
    options = _parser().parse_args(arguments)
    zones = read_zones(options.file, options.gate)
    states = [_state(text, zones) for text in options.state]
    check_svg(options.plot)
    if options.plot:
        check_writable(options.plot)

    from hybrid.studies.zones.dynamics import region_of_attraction, trajectory

    region = region_of_attraction(zones)
    paths = [trajectory(zones, region, state) for state in states]
    if options.plot:
        from hybrid.studies.zones.portrait import phase_portrait

        write_text(options.plot, phase_portrait(zones, region, paths))
    result = {
        "format": RESULT_FORMAT,
        "gate": zones.gate,
        "equilibria": [{**state._asdict(), "kind": kind} for state, kind in zones.equilibria()],
        "attracted": region.share,
        "states": [
            {
                **state._asdict(),
                "advice": path.advice,
                "outcome": path.outcome,
                "trajectory": {key: getattr(path, key).tolist() for key in ("time", "n1", "n2")},
            }
            for state, path in zip(states, paths, strict=True)
        ],
    }
    print(json.dumps(result) if options.json else _as_text(result, zones.why_unstable()))
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = study_parser(
        "zones",
        "Find the equilibria of two zones joined by a gate, and the states from which"
        " they recover.",
        epilog="To measure and control the zones of a SUMO scenario, see: sumo-hybrid zones -c"
        " my.sumocfg --help",
    )
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="the zones, in TOML")
    add("--gate", type=float, metavar="U", help="the share of zone 1's outflow let into zone 2")
    add(
        "--state",
        action="append",
        default=[],
        metavar="N1,N2",
        help="follow these vehicle counts and advise light or strict control; may be repeated",
    )
    add("--plot", type=Path, metavar="FILE.svg", help="write the phase portrait")
    add("--json", action="store_true", help="print the results as JSON")
    return parser


def _state(text: str, zones: TwoZones) -> State:
    try:
        n1, n2 = map(float, text.split(","))
    except ValueError:
        raise HybridError(f"--state {text}: give two vehicle counts, such as 2000,500.") from None
    for number, (count, zone) in enumerate([(n1, zones.outer), (n2, zones.centre)], 1):
        if not 0 <= count <= zone.jam:
            raise HybridError(f"--state {text}: zone {number} holds 0 to {zone.jam:g} vehicles.")
    return State(n1, n2)


def _as_text(result: dict[str, Any], why_unstable: str | None) -> str:
    lines = []
    if result["equilibria"]:
        lines += [f"Equilibria at gate {result['gate']:g}:", f"{'n1':>10}{'n2':>10}  kind"]
        lines += ["{n1:10.1f}{n2:10.1f}  {kind}".format_map(row) for row in result["equilibria"]]
    if why_unstable:
        lines.append(f"No equilibrium is stable: {why_unstable}.")
    else:
        lines.append(f"The stable equilibrium attracts {result['attracted']:.1%} of all states.")
    for state in result["states"]:
        fate = f"{state['outcome']} after {state['trajectory']['time'][-1] / 3600:.1f} h"
        if state["outcome"] == "undecided":
            fate = "comes to rest on an equilibrium that is not stable"
        lines.append("From {n1:g},{n2:g}: {advice} control".format_map(state) + f" ({fate}).")
    return "\n".join(lines)
