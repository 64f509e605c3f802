"""Runs the fixed-time signal programs, and turns any signal's state into the lights obeyed."""

from hybrid.jit import inner, kernel
from hybrid.macro.nodes.right_of_way import RED, YELLOW
from hybrid.macro.records import NEVER, Signal, World

GREEN, MINOR_GREEN = ord("G"), ord("g")


@inner
def _show(world: World, signal: Signal) -> None:
    first, count, changes = signal.first_light, signal.light_count, False
    letters = world.letters[signal.first_letter : signal.first_letter + count]
    shown, lights = world.shown[first : first + count], world.lights[first : first + count]
    for at in range(len(shown)):
        changes |= letters[at] != shown[at]
    if not changes:
        return
    signal.changed = world.clock[0].before
    for at in range(len(shown)):
        # A red that comes without yellow is passed, like yellow, by those too close to stop.
        is_sudden = (letters[at] == RED) & ((shown[at] == GREEN) | (shown[at] == MINOR_GREEN))
        lights[at] = YELLOW if is_sudden else letters[at]
        shown[at] = letters[at]


@inner
def switch_lights(world: World) -> None:
    clock = world.clock[0]
    until = clock.now + clock.sumo_step - 1e-6  # SUMO switches at the start of the step concerned
    for signal in world.signals:
        while signal.next_switch < until:
            signal.phase = world.phases[signal.phase].following
            phase = world.phases[signal.phase]
            signal.next_switch += phase.duration
            signal.first_letter, signal.is_stale = phase.first_letter, True
        if signal.is_stale:
            signal.is_stale = False
            _show(world, signal)


@kernel
def hold_state(world: World, index: int) -> None:
    """Have a signal show the state that was copied from SUMO."""
    signal = world.signals[index]
    signal.first_letter, signal.next_switch, signal.is_stale = signal.first_light, NEVER, True
