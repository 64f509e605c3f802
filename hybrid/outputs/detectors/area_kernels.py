"""One step of all lane-area detectors.

Positions count from a detector's start, along its lanes and the junctions between them.
"""

import numpy as np

from hybrid.jit import Floats, Record, Records, inner, kernel
from hybrid.macro.terms import LEFT, Flags, Indices

KEY_BITS = 40  # an entry's code is its detector's number, and then these for its vehicle's key


def _row(whole: str, real: str) -> np.dtype[np.void]:
    return np.dtype([*((k, np.int64) for k in whole.split()), *((k, float) for k in real.split())])


# A detector's settings and its last step. After `halting_time` a slow vehicle is jammed.
AREA = _row(
    "filter is_macro vehicles halting jam_vehicles",
    "length halting_speed halting_time jam_gap mean_speed occupancy jam_metres",
)
# Those of an interval. Unless it `has_macro`, SUMO's own figures are whole. The jams are summed
# over SUMO's steps, and the longest of them over the `steps`, as are the vehicles and occupancy.
SUMS = _row(
    "has_macro steps seen entered left started_halts halts vehicles most_vehicles jammed_vehicles"
    " longest_jam_vehicles most_jam_vehicles",
    "seconds metres time_loss occupancy most_occupancy jammed_metres longest_jam_metres"
    " most_jam_metres halted most_halted halted_in_interval most_halted_in_interval",
)
PIECE = _row("area", "start lane_end")  # a detector's part of a lane
SIGHTING = _row("key lane column is_macro", "pos speed length desired_speed")
# A vehicle on a detector's lanes. It has halted for the two times, unless the first is 0.
ENTRY = _row(
    "code is_macro has_passed",
    "front speed length desired_speed lane_end halted halted_in_interval",
)
LENGTH, MAX_SPEED, DESIRED_SPEED, COLUMN = range(4)  # what is known of a type


@kernel
def sight(
    moves: Records,
    rows: Indices,
    tracks: Records,
    vtypes: Floats,
    limits: Floats,
    now: float,
    sightings: Records,
) -> None:
    for at in range(len(moves)):
        move, one, track = moves[at], sightings[at], tracks[rows[at]]
        vtype = vtypes[move.vtype]
        one.key, one.lane, one.column, one.is_macro = track.key, move.lane, int(vtype[COLUMN]), 1
        one.pos, one.speed, one.length = move.to_pos, move.end_speed, vtype[LENGTH]
        if move.closing == LEFT:
            one.pos += move.end_speed * (now - move.end)
        limit = min(limits[move.lane], vtype[DESIRED_SPEED])
        one.desired_speed = min(limit * track.speed_factor, vtype[MAX_SPEED])


@kernel
def spread(
    sightings: Records,
    first: Indices,
    pieces: Records,
    counted: Flags,
    areas: Records,
    sums: Records,
    entries: Records,
) -> int:
    """An entry for each detector on a sighting's lane. `counted` is by filter and type's column."""
    count = 0
    for at in range(len(sightings)):
        one = sightings[at]
        for number in range(first[one.lane], first[one.lane + 1]):
            piece, entry = pieces[number], entries[count]
            sums[piece.area].has_macro |= one.is_macro
            entry.front = piece.start + one.pos
            if counted[areas[piece.area].filter, one.column] and (one.is_macro or entry.front > 0):
                entry.code, entry.is_macro = (piece.area << KEY_BITS) + one.key, one.is_macro
                entry.speed, entry.length, entry.lane_end = one.speed, one.length, piece.lane_end
                entry.desired_speed, count = max(one.desired_speed, 1e-3), count + 1
    return count


@kernel
def unseen(before: Records, codes: Indices, areas: Records, every: bool, found: Indices) -> int:
    """Those who were on a detector, lack from the sorted `codes`, and may be inside a junction."""
    count, at = 0, 0
    for number in range(len(before)):
        last = before[number]
        while at < len(codes) and codes[at] < last.code:
            at += 1
        if not last.has_passed and (at == len(codes) or codes[at] != last.code):
            goes_on = last.lane_end < areas[last.code >> KEY_BITS].length
            if every or goes_on or not last.is_macro:
                found[count], count = number, count + 1
    return count


@inner
def _end_halt(sums: Record, entry: Record) -> None:
    if entry.halted > 0:
        sums.halts += 1
        sums.halted += entry.halted
        sums.halted_in_interval += entry.halted_in_interval
        sums.most_halted = max(sums.most_halted, entry.halted)
        sums.most_halted_in_interval = max(sums.most_halted_in_interval, entry.halted_in_interval)


@inner
def _drive(area: Record, sums: Record, entry: Record, start: float, seconds: float) -> None:
    """Book the way from `start` to the entry's front."""
    clear = area.length + entry.length
    # Unlike estimated speeds, the ways add up to the detector's length.
    way, covered = entry.front - start, min(entry.front, clear) - max(start, 0.0)
    spent = seconds * (covered / way if way > 0 else 1.0)
    sums.seconds += spent
    sums.metres += covered
    sums.time_loss += spent - covered / entry.desired_speed
    entry.has_passed = entry.front >= clear
    sums.left += entry.has_passed
    if entry.has_passed or entry.speed >= area.halting_speed:
        _end_halt(sums, entry)
        entry.halted = entry.halted_in_interval = 0.0
    else:
        sums.started_halts += entry.halted == 0
        entry.halted += seconds
        entry.halted_in_interval += seconds


@inner
def _lose(area: Record, sums: Record, last: Record, seconds: float) -> bool:
    """It is no longer seen. Returns whether it drove off the lane's end."""
    start, front = last.front, last.front + last.speed * seconds
    if front < last.lane_end:  # it has changed lanes or arrived
        sums.left += 1
        _end_halt(sums, last)
        return False
    last.front = max(front, area.length + last.length)
    _drive(area, sums, last, start, seconds)
    return True


@inner
def _see(area: Record, sums: Record, entry: Record, last: Record, seconds: float) -> bool:
    """It was on the detector's lanes before. Returns whether to keep the entry."""
    entry.has_passed, entry.halted = last.has_passed, last.halted
    entry.halted_in_interval = last.halted_in_interval
    if entry.front <= 0 and not entry.has_passed:
        _end_halt(sums, entry)
        return False
    if not entry.has_passed:
        _drive(area, sums, entry, last.front, seconds)
    return True


@inner
def _meet(area: Record, sums: Record, entry: Record, seconds: float) -> bool:
    """It was not on the detector before. Returns whether it is, or has been, now."""
    start = entry.front - entry.speed * seconds
    if entry.front <= 0 or start >= area.length + entry.length:
        return False
    entry.halted = entry.halted_in_interval = 0.0
    sums.entered += 1
    sums.seen += 1
    _drive(area, sums, entry, start, seconds)
    return True


@kernel
def advance(
    before: Records,
    entries: Records,
    order: Indices,
    areas: Records,
    sums: Records,
    seconds: float,
    after: Records,
) -> int:
    """`before`, and the entries in this `order`, are sorted by code. Of twins, the last holds."""
    old, new, count = 0, 0, 0
    while old < len(before) or new < len(order):
        if new == len(order) or (old < len(before) and before[old].code < entries[order[new]].code):
            last, old = before[old], old + 1
            number = last.code >> KEY_BITS
            if not last.has_passed and _lose(areas[number], sums[number], last, seconds):
                after[count], count = last, count + 1
            continue
        entry, new = entries[order[new]], new + 1
        if new < len(order) and entries[order[new]].code == entry.code:
            continue
        number = entry.code >> KEY_BITS
        if old < len(before) and before[old].code == entry.code:
            is_kept, old = _see(areas[number], sums[number], entry, before[old], seconds), old + 1
        else:
            is_kept = _meet(areas[number], sums[number], entry, seconds)
        if is_kept:
            after[count], count = entry, count + 1
    return count


@inner
def _read(area: Record, sums: Record, entries: Records, line: Indices, sumo_steps: int) -> None:
    """`line` has the detector's entries from front to back."""
    covered, speeds, head, tail, jam, jam_metres, longest, longest_metres = (
        0.0,
        0.0,
        0.0,
        0.0,
        0,
        0.0,
        0,
        0.0,
    )
    area.halting, area.jam_vehicles, area.jam_metres = 0, 0, 0.0
    for at in line:
        one = entries[at]
        front, back = min(one.front, area.length), max(one.front - one.length, 0.0)
        covered, speeds = covered + front - back, speeds + one.speed
        area.halting += one.halted > 0
        if one.halted <= area.halting_time:
            jam = 0
            continue
        if jam == 0 or tail - front > area.jam_gap:
            jam, jam_metres, head = 0, 0.0, front
        area.jam_vehicles += 1
        area.jam_metres += head - back - jam_metres
        jam, jam_metres, tail = jam + 1, head - back, back
        longest, longest_metres = max(longest, jam), max(longest_metres, jam_metres)
    area.vehicles, area.occupancy = len(line), min(100 * covered / area.length, 100.0)
    area.mean_speed = speeds / len(line) if len(line) else -1.0
    sums.steps += 1
    sums.has_macro |= area.is_macro
    sums.vehicles += area.vehicles
    sums.occupancy += area.occupancy
    sums.jammed_vehicles += sumo_steps * area.jam_vehicles
    sums.jammed_metres += sumo_steps * area.jam_metres
    sums.longest_jam_vehicles += longest
    sums.longest_jam_metres += longest_metres
    sums.most_vehicles = max(sums.most_vehicles, area.vehicles)
    sums.most_occupancy = max(sums.most_occupancy, area.occupancy)
    sums.most_jam_vehicles = max(sums.most_jam_vehicles, longest)
    sums.most_jam_metres = max(sums.most_jam_metres, longest_metres)


@kernel
def read(entries: Records, areas: Records, sums: Records, sumo_steps: int, line: Indices) -> None:
    at = 0
    for number in range(len(areas)):
        count = 0
        while at < len(entries) and entries[at].code >> KEY_BITS == number:
            if not entries[at].has_passed:  # in the order of their keys, they are nearly sorted
                place, count = count, count + 1
                while place and entries[line[place - 1]].front < entries[at].front:
                    line[place], place = line[place - 1], place - 1
                line[place] = at
            at += 1
        _read(areas[number], sums[number], entries, line[:count], sumo_steps)


@kernel
def end_interval(entries: Records, ending: Flags, sums: Records) -> None:
    """Count the halts that go on. `ending` is by detector."""
    for at in range(len(entries)):
        number = entries[at].code >> KEY_BITS
        if ending[number]:
            _end_halt(sums[number], entries[at])
            entries[at].halted_in_interval = 0.0
