"""When the vehicles of a flow are due, by SUMO's rules. Times are in milliseconds."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from hybrid.scenario.demand.chance import Stream, exponential
from hybrid.scenario.demand.entries import Repetition

DAY = 86_400_000  # for which a flow without an end runs, if the simulation has none either


@dataclass(slots=True)
class Frame:
    """Of a run. A script may change the scale."""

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


def span_of(begin: int, flow: Repetition, frame: Frame) -> tuple[int, float]:
    begin = frame.begin if begin < 0 else begin
    if flow.end is not None:
        return begin, flow.end
    has_rate = flow.period or flow.probability or flow.rate
    return begin, math.inf if flow.number and has_rate else frame.end or begin + DAY


def due_times(
    begin: int, flow: Repetition, frame: Frame, timing: Stream, parsing: Stream
) -> Iterator[int]:
    """Of a flow without a probability. `parsing` times those before the run begins."""
    begin, end = span_of(begin, flow, frame)
    if flow.rate:
        return _poisson(begin, end, flow, frame, timing, parsing)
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
    time: int, end: float, flow: Repetition, frame: Frame, timing: Stream, parsing: Stream
) -> Iterator[int]:
    left, rate = scaled_number(flow.number, frame.scale), flow.rate or 0.0
    last_step = frame.step_of(int(end)) if end < math.inf else end
    assert flow.rate
    while time < frame.begin:
        time, left = time + round(1000 * exponential(parsing, rate)), left - 1
    while frame.scale:
        time += round(1000 * exponential(timing, rate * frame.scale))
        if time > last_step or left <= 0:
            return
        left -= 1
        yield time
