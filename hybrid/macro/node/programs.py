"""Fixed-time signal programs, laid out for the kernel that runs them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hybrid.jit import Records
from hybrid.macro.state import records
from hybrid.macro.state.records import World
from hybrid.macro.state.rows import dtype_of


class Phase(NamedTuple):
    state: str
    duration: float
    following: int


class Program(NamedTuple):
    phases: Sequence[Phase]
    current: int
    next_switch: float


def load_programs(
    world: World, programs: Mapping[int, Program]
) -> tuple[Records, NDArray[np.uint8]]:
    """Start these programs, by signal. Returns the world's `phases` and `letters` with them."""
    phases, letters = world.phases.tolist(), bytearray(world.letters)
    for index, program in programs.items():
        signal, first = world.signals[index], len(phases)
        for phase in program.phases:
            phases.append((phase.duration, first + phase.following, len(letters)))
            letters += phase.state.encode()
        signal["phase"], signal["next_switch"] = first + program.current, program.next_switch
        signal["first_letter"], signal["is_stale"] = phases[signal["phase"]][2], True
    return np.array(phases, dtype_of(records.Phase)), np.frombuffer(letters, np.uint8)
