"""Runs the fixed-time signal programs, and turns any signal's state into the lights obeyed."""

from hybrid.macro.jit import Record, inner, kernel
from hybrid.macro.traffic.priority import RED, YELLOW
from hybrid.macro.traffic.records import NEVER, World

GREEN, MINOR_GREEN = ord("G"), ord("g")


@inner
def _show(world: World, signal: Record) -> None:
    first, changes = signal.first_light, False
    for at in range(signal.light_count):
        changes |= world.letters[signal.first_letter + at] != world.shown[first + at]
    if not changes:
        return
    signal.changed = world.clock[0].before
    for at in range(signal.light_count):
        letter = world.letters[signal.first_letter + at]
        # A red that comes without yellow is passed, like yellow, by those too close to stop.
        is_sudden = letter == RED and world.shown[first + at] in (GREEN, MINOR_GREEN)
        world.lights[first + at] = YELLOW if is_sudden else letter
        world.shown[first + at] = letter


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
