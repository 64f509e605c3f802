"""Holds the continuum against plain SUMO over several seeds."""

from statistics import fmean

from roads import hybrid, plain

SEEDS = (1, 2, 3)


def over_seeds(measure, config, *options):
    """The measure for the continuum and for SUMO."""
    return (
        fmean(measure(hybrid(config, "--macro", "all", "--seed", s, *options)) for s in SEEDS),
        fmean(measure(plain(config, "--seed", s, *options)) for s in SEEDS),
    )


def trip_time(run):
    return run.trip_time
