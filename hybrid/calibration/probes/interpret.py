"""From a trial's readings to the numbers with which the continuum would give the same."""

import math
from statistics import fmean
from typing import Any

from hybrid.calibration.probes import trial
from hybrid.calibration.probes.ground import CROSSING, EXPERIMENTS, FAST, GREEN_AT, PHASES, TOWN
from hybrid.calibration.probes.trial import Readings, Subject, Trip
from hybrid.macro.terms import (
    AT_CAPACITY,
    CAR_SPACING,
    INSERTION_SPEEDS,
    NEVER,
    PROBE_SPEEDS,
    TURN_SPEED,
    Behaviour,
)

LEAST_SOFTNESS = 0.2  # dawdling alone stays below this
MOST_DAWDLING = 0.5  # of the speed
MOST_OVERSHOOT = 2.0  # of the acceleration; SUMO's steps alone make it seem higher
LEEWAY = 5.0  # the factor by which a result may differ from what the type's values suggest
SETTLED = 3  # vehicles after which a queue discharges evenly


def textbook(subject: Subject) -> Behaviour:
    """For trains, ships and whatever else cannot be probed on a road."""
    gaps, tau = (subject.tau,) * 3, subject.tau
    yield_speed = 3.0 * math.sqrt(subject.decel)
    return Behaviour(NEVER, subject.accel, 0.0, (0.0,) * 3, gaps, gaps, yield_speed, tau, tau, tau)


def unknown(subject: Subject, why: str) -> Behaviour:
    return textbook(subject)._replace(why_unknown=f"the probes cannot measure its type ({why})")


def interpret(subject: Subject, readings: Readings, sumo_step: float) -> Behaviour:
    try:
        behaviour = _Interpreter(subject, readings, sumo_step).behaviour()
    except (LookupError, ArithmeticError, ValueError):
        return unknown(subject, "it does not finish them")
    doubt = _implausible(behaviour, subject, sumo_step)
    return unknown(subject, f"its {doubt} is implausible") if doubt else behaviour


def _implausible(found: Behaviour, subject: Subject, sumo_step: float) -> str:
    """The first result that SUMO's own values for the type rule out, whatever its model."""
    for limit, lost in zip(PROBE_SPEEDS, found.dawdling, strict=True):
        if not -0.05 <= lost / min(limit, subject.max_speed) <= MOST_DAWDLING:
            return "speed"
    if not 1 / LEEWAY <= found.accel / subject.accel <= MOST_OVERSHOOT:
        return "acceleration"
    usual = subject.tau + sumo_step + subject.spacing / min(TOWN, subject.max_speed)
    return "time gap" if max(*found.moving_gap, *found.queue_gap) > LEEWAY * usual else ""


def _time_to_cover(distance: float, speed: float, accel: float, top: float) -> float:
    speed = min(speed, top)
    if speed * speed + 2 * accel * distance < top * top:
        return (math.sqrt(speed * speed + 2 * accel * distance) - speed) / accel
    return distance / top + (top - speed) ** 2 / (2 * accel * top)


def _filled(values: list[float]) -> tuple[float, ...]:
    """Without a fast road in the net, the value in town stands for it."""
    return (*values, values[-1])[: len(PROBE_SPEEDS)]


class _Interpreter:
    def __init__(self, subject: Subject, readings: Readings, sumo_step: float) -> None:
        self._subject, self._readings = subject, readings
        self._green = GREEN_AT - sumo_step  # SUMO's step at that time already moves the vehicles
        self._speeds = [
            s for s in PROBE_SPEEDS if EXPERIMENTS["alone", s].roads[0] in readings.trips
        ]
        self._cruise, lags = {}, {}
        for speed in self._speeds:
            near, far = trial.loop_positions(subject, EXPERIMENTS["alone", speed])
            first, second = (self._first_passing("alone", speed, loop) for loop in (1, 2))
            self._cruise[speed] = (far - near) / (second - first)
            lags[speed] = first - self._green - (near + CROSSING) / self._cruise[speed]
        # Reaching speed v costs start_lag + v / 2a.
        slow, self._town = PROBE_SPEEDS[0], self._cruise[TOWN]
        gained, lost = self._town - self._cruise[slow], lags[TOWN] - lags[slow]
        self._accel = gained / (2 * lost) if gained > 2 and lost > 0.1 else 0.75 * subject.accel
        self._start_lag = lags[TOWN] - self._town / (2 * self._accel)

    def _times(self, name: str, speed: float, loop: int) -> list[list[float]]:
        return [self._readings.times[f"{road}:{loop}"] for road in EXPERIMENTS[name, speed].roads]

    def _trips(self, name: str, speed: float) -> list[list[Trip]]:
        return [self._readings.trips[road] for road in EXPERIMENTS[name, speed].roads]

    def _first_passing(self, name: str, speed: float, loop: int) -> float:
        return fmean(times[0] for times in self._times(name, speed, loop))

    def _headway(self, name: str, speed: float, loop: int, skip: int = 0) -> float:
        passings = self._times(name, speed, loop)
        return fmean((times[-1] - times[skip]) / (len(times) - 1 - skip) for times in passings)

    def _moving_gap(self, speed: float) -> float:
        headway = self._headway("platoon", speed, 1)
        return max(headway - self._subject.spacing / self._cruise[speed], 0.1)

    def _queue_gap(self, speed: float) -> float:
        queues = self._times("queue", speed, 0)
        followers = len(queues[0]) - 1
        way = followers * self._subject.spacing
        moving = self._start_lag + _time_to_cover(way, 0.0, self._accel, self._cruise[speed])
        return max((fmean(t[followers] for t in queues) - self._green - moving) / followers, 0.1)

    def _softness(self) -> float:
        """See `cruising.keep_distance`."""
        close, loose = (
            self._headway(name, TOWN, 1) * self._town - self._subject.length
            for name in ("platoon", "loose")
        )
        least, most = (share**4 / (1 - share**4) for share in (AT_CAPACITY, trial.LOOSELY))
        growth = min((loose / close) ** 2, 0.5 * most / least)
        softness = (growth - 1) / (most - growth * least)
        return softness if softness > LEAST_SOFTNESS else 0.0

    def _time_lost(self, junction: str) -> float:
        one = EXPERIMENTS[junction, TOWN]
        way = (
            trial.run_up(self._subject, one)
            + CROSSING
            + trial.loop_positions(self._subject, one)[0]
        )
        return self._first_passing(junction, TOWN, 1) - way / self._town

    def _slowing(self, to_speed: float, rate: float) -> float:
        """The time lost by changing between the cruising speed and a lower one."""
        return max(self._town - to_speed, 0.0) ** 2 / (2 * rate * self._town)

    def _at_junctions(self, turning: float) -> dict[str, Any]:
        subject, town, accel = self._subject, self._town, self._accel
        at_line = (self._readings.speeds[f"{r}:0"][0] for r in EXPERIMENTS["yield", TOWN].roads)
        values = {"yield_speed": fmean(at_line)}
        for name, speed, top in (
            ("turn", turning, turning),
            ("yield", values["yield_speed"], town),
            ("stop", 0.0, town),
        ):
            clearing = _time_to_cover(subject.spacing, speed, accel, top)
            values[f"{name}_gap"] = self._headway(f"{name}-queue", TOWN, 0, SETTLED) - clearing
            even = self._slowing(speed, accel) + self._slowing(speed, subject.decel)
            even += CROSSING * (1 / top - 1 / town)
            if (given_up := 1 - speed / town) > 0.2:
                values[f"{name}_lag"] = (self._time_lost(name) - even) / given_up
        return values

    def _at_zipper(self) -> dict[str, Any]:
        gaps, speeds, skip = [], [], 5 * SETTLED
        for limit in self._speeds[1:]:
            passings = (self._readings.speeds[f"{r}:1"] for r in EXPERIMENTS["zipper", limit].roads)
            speeds.append(fmean(speed for own in passings for speed in own[skip:]))
            clearing = _time_to_cover(self._subject.spacing, speeds[-1], self._accel, limit)
            gaps.append(self._headway("zipper", limit, 1, skip) - clearing)
        return {
            "zipper_gap": _filled(gaps[:1] + gaps),
            "zipper_speed": _filled(speeds[:1] + speeds),
        }

    def _halts(self) -> dict[str, Any]:
        def waits(name: str) -> list[list[float]]:
            return [[trip.waiting for trip in trips] for trips in self._trips(name, TOWN)]

        stood, joined = (fmean(own) for own in zip(*waits("red"), strict=True))
        if stood < 10:  # it hardly got there
            return {}
        due = trial.run_up(self._subject, EXPERIMENTS["red", TOWN]) / self._town
        once, less, roots = [fmean(own) for own in zip(*waits("queue"), strict=False)], 0.0, 0.0
        for twice in waits("red-again"):
            again = [both - first for both, first in zip(twice, once, strict=False)]
            head = next((n for n, wait in enumerate(again) if wait > 0.3 * PHASES[-1]), len(again))
            less += sum(again[head] - wait for wait in again[head:])
            roots += sum(map(math.sqrt, range(len(again) - head)))
        start_wave = max(once[-1] - once[0], 0.0) / (len(once) - 1)
        return {
            "halt_lag": self._green - stood - due,
            "joining_lag": self._green + start_wave - joined - due - trial.JOINS_AFTER,
            "start_wave": start_wave,
            "creep": max(less, 0.0) / max(roots, 1.0),
        }

    def _insertions(self, rule: str) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """The headways on an overloaded lane, and the speeds as shares of the cruising speed."""
        headways, shares = [], []
        for speed in self._speeds[1:]:
            settled = [sorted(own)[len(own) // 4 :] for own in self._trips(rule, speed)]
            headway = fmean((own[-1].depart - own[0].depart) / (len(own) - 1) for own in settled)
            headways.append(headway * EXPERIMENTS[rule, speed].lanes)
            shares.append(
                fmean(t.depart_speed for own in settled for t in own) / self._cruise[speed]
            )
        return _filled(headways[:1] + headways), _filled(shares[:1] + shares)

    def _state_equation(self) -> dict[str, Any]:
        """A type that is too slow for a motorway has none."""
        if not self._readings.ring_speeds or 0.8 * self._cruise[FAST] < TOWN + 4:
            return {}
        return {
            "ring_density": trial.ring_density(self._subject) * self._subject.spacing / CAR_SPACING,
            "ring_speeds": (self._cruise[FAST], *self._readings.ring_speeds),
        }

    def behaviour(self) -> Behaviour:
        subject = self._subject
        dawdling = [min(s, subject.max_speed) - self._cruise[s] for s in self._speeds]
        headways, shares = zip(*map(self._insertions, INSERTION_SPEEDS), strict=True)
        return textbook(subject)._replace(
            accel=self._accel,
            start_lag=self._start_lag,
            dawdling=_filled(dawdling),
            moving_gap=_filled([self._moving_gap(speed) for speed in self._speeds]),
            queue_gap=_filled([self._queue_gap(speed) for speed in self._speeds]),
            softness=self._softness(),
            insertion_headway=headways,
            insertion_pace=shares,
            **self._at_junctions(min(TURN_SPEED - dawdling[0], self._town)),
            **self._at_zipper(),
            **self._halts(),
            **self._state_equation(),
        )
