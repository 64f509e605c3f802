"""Lets one probe serve many similar types, such as those of createVehTypeDistribution.py."""

import math
from collections.abc import Sequence
from statistics import median

from hybrid.calibration.probes.trial import Subject
from hybrid.macro.terms import Behaviour

SMALL_FAMILY = 4  # types, each of which is worth a probe of its own
MOST_SPLITS = 2  # so a family has at most four probes
ALIKE = math.log(2.2)  # the most by which a trait differs among those who share a probe


def _number(subject: Subject, attribute: str, default: float) -> float:
    try:
        return float(subject.definition.get(attribute, default))
    except ValueError:
        return default


def _time_gap(subject: Subject) -> float:
    is_w99 = subject.definition.get("carFollowModel") == "W99"
    return _number(subject, "cc1", 1.3) if is_w99 else subject.tau


def _dawdles(subject: Subject) -> float:
    return subject.accel * _number(subject, "sigma", 0.0)


def _traits(subject: Subject) -> list[float]:
    values = subject.spacing, _time_gap(subject) + 0.5, subject.accel, subject.decel
    return [math.log(v) for v in (*values, min(subject.max_speed, 30), _dawdles(subject) + 1)]


def representatives(family: Sequence[Subject], splits: int = MOST_SPLITS) -> list[int]:
    """For each member, the number of the one that is probed in its place."""
    if len(family) <= SMALL_FAMILY and splits == MOST_SPLITS:
        return list(range(len(family)))
    traits = [_traits(subject) for subject in family]
    columns = list(zip(*traits, strict=True))
    widest = max(columns, key=lambda column: max(column) - min(column))
    if not splits or max(widest) - min(widest) <= ALIKE:
        middle = [median(column) for column in columns]
        return [min(range(len(family)), key=lambda n: math.dist(traits[n], middle))] * len(family)
    chosen, cut = [0] * len(family), (max(widest) + min(widest)) / 2
    for side in (True, False):
        members = [n for n, value in enumerate(widest) if (value < cut) == side]
        picks = representatives([family[n] for n in members], splits - 1)
        for member, pick in zip(members, picks, strict=True):
            chosen[member] = members[pick]
    return chosen


def transfer(behaviour: Behaviour, probed: Subject, to: Subject) -> Behaviour:
    """A relative's behaviour, corrected for the differences in the main parameters."""
    longer = _time_gap(to) - _time_gap(probed)
    dawdles = _dawdles(to) / _dawdles(probed) if _dawdles(probed) else 1.0
    stretch = (_time_gap(to) + to.spacing / 14) / (_time_gap(probed) + probed.spacing / 14)
    brakes = to.decel / probed.decel
    return behaviour._replace(
        accel=behaviour.accel * to.accel / probed.accel,
        zipper_gap=tuple(gap + longer for gap in behaviour.zipper_gap),
        dawdling=tuple(lost * dawdles for lost in behaviour.dawdling),
        moving_gap=tuple(max(gap + longer, 0.1) for gap in behaviour.moving_gap),
        queue_gap=tuple(max(gap + longer, 0.1) for gap in behaviour.queue_gap),
        ring_density=behaviour.ring_density * to.spacing / probed.spacing / stretch,
        yield_speed=behaviour.yield_speed * math.sqrt(brakes),
        turn_gap=behaviour.turn_gap + longer,
        yield_gap=behaviour.yield_gap + longer,
        stop_gap=behaviour.stop_gap + longer,
        insertion_headway=tuple(
            tuple(headway * stretch for headway in by_speed)
            for by_speed in behaviour.insertion_headway
        ),
    )
