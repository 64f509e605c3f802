"""`sumo-hybrid demo`: a built-in scenario both ways."""

from collections.abc import Sequence

from hybrid.cli.results import announce
from hybrid.outputs.report.comparison import error_table, speed_line
from hybrid.outputs.report.tables import as_text
from hybrid.run.request import Parser, Request
from hybrid.scratch import scratch_folder

SIZE, TRIPS, DURATION = 14, 2500, 600.0
DESCRIPTION = f"""\
Generates a city of {SIZE} x {SIZE} signalised crossings with {TRIPS:,} trips, runs it
in plain SUMO and as a hybrid with its centre in focus, and prints the speed-up and the error."""


def main(arguments: Sequence[str]) -> int:
    Parser("sumo-hybrid demo", DESCRIPTION, "").parse_args(arguments)

    from hybrid.outputs.summary import micro_share
    from hybrid.studies.compare import compare
    from hybrid.studies.measure import sandbox
    from hybrid.studies.synthetic import write_grid_city

    announce(f"Building a city of {SIZE * SIZE} crossings with {TRIPS:,} trips")
    with scratch_folder() as folder:
        config = write_grid_city(folder, SIZE, TRIPS, DURATION)
        with sandbox(["-c", str(config)]) as box:
            result = compare(box, Request([], str(config.with_name("focus.txt"))), [1], announce)
    print(speed_line(result))
    vehicles = result["summary"]["vehicles"]
    print(f"Vehicles: {vehicles['loaded']} loaded, {vehicles['arrived']} arrived")
    print(f"Traffic: {micro_share(result['summary']):.0%} of the vehicle-seconds ran in SUMO\n")
    print(as_text(error_table(result)))
    print("\nFor your own scenario, with SUMO's seed-to-seed noise beside each error:")
    print("  sumo-hybrid compare -c my.sumocfg --focus area.txt")
    return 0
