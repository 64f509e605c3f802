"""The random numbers that SUMO would draw with the same seed."""

import math
from collections.abc import Iterator
from itertools import chain, count

import numpy as np

from hybrid.scenario.options import SumoOptions

Stream = Iterator[float]  # uniform from 0 to 1


def sumos_stream(options: SumoOptions) -> Stream:
    """Each of SUMO's generators is a Mersenne Twister, and all start from the same seed."""
    seed = None if options.flag("random") else int(options.number("seed")) % 2**32
    twister = np.random.RandomState(seed)
    batches = (twister.randint(0, 2**32, 1024, np.uint32) / 2**32 for _ in count())
    return chain.from_iterable(batch.tolist() for batch in batches)


def exponential(stream: Stream, rate: float) -> float:
    return -math.log(next(stream) or 2**-32) / rate


def normal(stream: Stream, mean: float, deviation: float) -> float:
    """By Marsaglia's polar method."""
    while True:
        x, y = 2 * next(stream) - 1, 2 * next(stream) - 1
        if 0 < (square := x * x + y * y) < 1:
            return mean + deviation * x * math.sqrt(-2 * math.log(square) / square)
