"""SUMO's letters for the state of a link."""

from hybrid.jit import inner

RED, RED_YELLOW, YELLOW, MAJOR_YELLOW = ord("r"), ord("u"), ord("y"), ord("Y")
STOP_SIGN, ALL_WAY_STOP, EQUAL, ZIPPER = ord("s"), ord("w"), ord("="), ord("Z")


@inner
def is_red(light: int) -> bool:
    return light in (RED, RED_YELLOW)


@inner
def must_yield(light: int) -> bool:
    """SUMO writes the links that have priority in capitals."""
    return not ord("A") <= light <= ord("Z")


GREEN, MINOR_GREEN = ord("G"), ord("g")
