"""Meters the eastern on-ramp with ALINEA, and compares that with leaving it on green.

    python scenarios/motorway/ramp_metering.py [OPTIONS]

The options are those of sumo-hybrid. Without any, the eastern merge is the focus.
"""

import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import hybrid.traci as traci

HERE = Path(__file__).parent
PERIOD = 60  # s, that of the loops
TARGET = 14.0  # % of occupancy after the merge
GAIN = 70.0  # veh/h for each percentage point
LEAST_RATE, MOST_RATE = 200.0, 1200.0  # veh/h
GREEN, YELLOW = 2, 2  # s; the green is enough for one vehicle
PEAK = range(900, 2100)  # s


class Outcome(NamedTuple):
    hours: float  # spent by all vehicles, with their wait to depart
    peak_speed: float  # m/s on the motorway before the merge
    longest_queue: int  # vehicles on the ramp or waiting to enter it


def run(options: Sequence[str], metered: bool) -> Outcome:
    traci.start(["sumo", "-c", HERE / "motorway.sumocfg", "--no-step-log", *options])
    rate, next_green, last_green = MOST_RATE, 0.0, 0
    seconds, speeds, queues = 0, [], []
    while traci.simulation.getMinExpectedNumber():
        traci.simulationStep()
        time = round(traci.simulation.getTime())
        if metered and time % PERIOD == 0:
            loops = "downstream_0", "downstream_1"
            occupancy = fmean(map(traci.inductionloop.getLastIntervalOccupancy, loops))
            rate = min(max(rate + GAIN * (TARGET - occupancy), LEAST_RATE), MOST_RATE)
        if time >= next_green + GREEN:
            next_green += 3600 / rate
        if rate == MOST_RATE or time >= next_green:
            last_green = time
        light = "G" if time == last_green else "y" if time <= last_green + YELLOW else "r"
        traci.trafficlight.setRedYellowGreenState("meter", light)

        seconds += traci.vehicle.getIDCount() + len(traci.simulation.getPendingVehicles())
        if time in PEAK:
            speeds.append(traci.edge.getLastStepMeanSpeed("east_bridge"))
        waiting = len(traci.edge.getPendingVehicles("east_queue"))
        queues.append(traci.edge.getLastStepVehicleNumber("east_queue") + waiting)
    traci.close()
    return Outcome(seconds / 3600, fmean(speeds), max(queues))


def main(options: Sequence[str]) -> None:
    print("meter   time spent (h)  motorway at the peak (km/h)  ramp queue (veh)")
    for metered in (False, True):
        hours, speed, queue = run(options or ["--focus", str(HERE / "focus.txt")], metered)
        print(f"{'ALINEA' if metered else 'green':6}{hours:16.1f}{3.6 * speed:29.0f}{queue:18}")


if __name__ == "__main__":
    main(sys.argv[1:])
