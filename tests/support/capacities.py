"""Prints the continuum's error in the capacity of every bottleneck."""

import tempfile
from pathlib import Path

import bottlenecks
from seeds import over_seeds

DRIVERS = [(model, step) for model in ("Krauss", "IDM") for step in (1, 0.5)]


def error(cause, model, step):
    with tempfile.TemporaryDirectory() as folder:
        config = cause(Path(folder), end=900, step_length=step, **{"default.carfollowmodel": model})
        ours, sumos = over_seeds(lambda run: run.throughput(300, 900, "f"), config)
    return ours / sumos - 1


if __name__ == "__main__":
    print(f"{'':38}", *(f"{model} {step}".rjust(10) for model, step in DRIVERS))
    for cause in bottlenecks.CAUSES:
        print(f"{cause.__name__:38}", *(f"{error(cause, *own):+10.0%}" for own in DRIVERS))
