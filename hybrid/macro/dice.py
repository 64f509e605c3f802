"""Chance in the continuum, which depends on no generator's state, so runs repeat exactly."""

from hybrid.jit import inner
from hybrid.macro.state.records import Vehicle


@inner
def dice(car: Vehicle, time: float, throw: int) -> float:
    """A number in [0, 1) that depends on nothing but its arguments."""
    bits = (car.serial * 7919 + int(time * 1000.0) * 104729 + throw * 1299709) & 0x7FFFFFFF
    for _ in range(3):
        bits = ((bits ^ (bits >> 15)) * 0x2C1B3C6D) & 0x7FFFFFFF
    return float(bits / 0x80000000)
