"""What an incident on the western bridge costs, by how long it takes to clear.

    python scenarios/motorway/incident.py [OPTIONS]

The options are those of sumo-hybrid. Without any, the whole motorway is macro.
"""

import sys
from collections.abc import Sequence
from pathlib import Path

from hybrid import Simulation

CONFIG = Path(__file__).with_name("motorway.sumocfg")
PLACE, BEGIN, REMAINING_CAPACITY = "west_bridge", 900, 0.3
SAMPLE = 10  # s
SOME_TRAFFIC = 0.01  # veh/m


def run(options: Sequence[str], minutes: float) -> tuple[float, float]:
    """The hours spent by all vehicles, and the lowest speed before the incident in m/s."""
    seconds, speeds = 0, []
    with Simulation(["-c", CONFIG, "--no-step-log", *options]) as simulation:
        while not simulation.is_over:
            if minutes and simulation.time == BEGIN:
                simulation.cut_capacity([PLACE], to=REMAINING_CAPACITY, duration=60 * minutes)
            simulation.step(until=simulation.time + SAMPLE)
            counts = simulation.counts()
            seconds += SAMPLE * (counts["micro"] + counts["macro"] + counts["waiting"])
            approach = simulation.edge("approach")
            if approach.density > SOME_TRAFFIC:  # a lone slow driver is no queue
                speeds.append(approach.speed)
    return seconds / 3600, min(speeds)


def main(options: Sequence[str]) -> None:
    print("incident (min)  time spent (h)  slowest approach (km/h)")
    for minutes in (0, 10, 20):
        hours, speed = run(options or ["--macro", "all"], minutes)
        print(f"{minutes:14}{hours:16.1f}{3.6 * speed:25.0f}")


if __name__ == "__main__":
    main(sys.argv[1:])
