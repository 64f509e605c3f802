"""When the vehicles of a flow are due, by SUMO's rules. Times are in milliseconds."""

import math
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from hybrid.scenario.demand.entries import Repetition

DAY = 86_400_000  # for which a flow without an end runs, if the simulation has none either


class Frame(NamedTuple):
    """Of a run."""

    begin: int
    end: int | None
    step: int
    scale: float

    def step_of(self, time: int) -> int:
        """The first step that is not before this time."""
        return time + (self.begin - time) % self.step


def quota(scale: float, count: int) -> int:
    """How many vehicles the one with this number stands for. Fractions are spread evenly."""
    whole, thousandths = int(scale), math.floor(scale % 1 * 1000 + 0.5)
    return whole + (count % 1000 * thousandths % 1000 < thousandths)


def expected_number(begin: int, flow: Repetition) -> float:
    seconds = (DAY if flow.end is None else flow.end - max(begin, 0)) / 1000
    return flow.number or seconds * (flow.probability or flow.rate or 1000 / (flow.period or 1))


def scaled_number(number: int | None, scale: float) -> float:
    return math.inf if number is None else int(number * scale + 0.5)


def due_times(begin: int, flow: Repetition, frame: Frame, random: Random) -> Iterator[int]:
    """A flow with a probability is neither scaled nor counted here; see `Schedule`."""
    begin = frame.begin if begin < 0 else begin
    has_rate = flow.period or flow.probability or flow.rate
    end: float | None = flow.end
    if end is None:
        end = math.inf if flow.number and has_rate else frame.end or begin + DAY
    if flow.probability:
        return _by_chance(begin, end, flow.probability, frame, random)
    if flow.rate:
        return _poisson(begin, end, flow.number, flow.rate, frame, random)
    period = flow.period or max(int(end - begin) // (flow.number or 1), 0)
    number = flow.number or max(math.ceil((end - begin) / period), 1)
    return _evenly(begin, end, number, period, frame)


def _evenly(begin: int, end: float, number: int, period: int, frame: Frame) -> Iterator[int]:
    done = 0
    if begin < frame.begin:
        done = min(math.ceil((frame.begin - begin) / period), number) if period else number
    if done >= number or end < begin:
        return
    time, last_step = begin + done * period, frame.step_of(int(end)) if end < math.inf else end
    while done < scaled_number(number, frame.scale) and time <= last_step:
        yield time
        done, time = done + 1, time + int(period / frame.scale)


def _poisson(
    begin: int, end: float, number: int | None, rate: float, frame: Frame, random: Random
) -> Iterator[int]:
    time, left = float(begin), scaled_number(number, frame.scale)
    while frame.scale and left > 0:
        time += 1000 * random.expovariate(rate * (frame.scale if time >= frame.begin else 1))
        if time >= end:
            return
        left -= 1
        if time >= frame.begin:
            yield round(time)


def _by_chance(
    begin: int, end: float, probability: float, frame: Frame, random: Random
) -> Iterator[int]:
    chance, time = probability * frame.step / 1000, frame.step_of(max(begin, frame.begin))
    while frame.scale:
        if chance < 1:  # the steps without a vehicle
            time += frame.step * int(math.log(1 - random.random()) / math.log1p(-chance))
        if time >= end:
            return
        yield time
        time += frame.step
