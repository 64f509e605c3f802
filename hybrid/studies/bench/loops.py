"""Four loops that TraCI scripts typically run. As a script: LOOP MODULE SECONDS SUMO_OPTIONS..."""

import sys
from collections.abc import Callable, Iterator
from importlib import import_module
from typing import Any

EPISODES = 10
DECIDES_EVERY = 10  # steps


def _steps(traci: Any, command: list[str], seconds: float) -> Iterator[int]:
    traci.start(command)
    for number in range(round(seconds / traci.simulation.getDeltaT())):
        traci.simulationStep()
        yield number
    traci.close()


def step(traci: Any, command: list[str], seconds: float) -> None:
    for _ in _steps(traci, command, seconds):
        pass


def signal(traci: Any, command: list[str], seconds: float) -> None:
    """Watches the queues at one signal, and moves it on when most of them are at red."""
    lights, name = traci.trafficlight, ""
    for number in _steps(traci, command, seconds):
        name = name or lights.getIDList()[lights.getIDCount() // 2]
        queues = list(map(traci.lane.getLastStepHaltingNumber, lights.getControlledLanes(name)))
        if number % DECIDES_EVERY == 0:
            state = lights.getRedYellowGreenState(name)
            at_red = sum(queue for queue, light in zip(queues, state, strict=False) if light == "r")
            if 2 * at_red > sum(queues):
                lights.setPhaseDuration(name, 0)


def vehicles(traci: Any, command: list[str], seconds: float) -> None:
    vehicle = traci.vehicle
    for _ in _steps(traci, command, seconds):
        for name in vehicle.getIDList():
            vehicle.getSpeed(name)
            vehicle.getPosition(name)


def episodes(traci: Any, command: list[str], seconds: float) -> None:
    for seed in range(EPISODES):
        step(traci, [*command, "--seed", str(seed)], seconds / EPISODES)


LOOPS: dict[str, Callable[[Any, list[str], float], None]] = {
    loop.__name__: loop for loop in (step, signal, vehicles, episodes)
}

if __name__ == "__main__":
    loop, module, seconds, *options = sys.argv[1:]
    LOOPS[loop](import_module(module), ["sumo", *options], float(seconds))
