"""Runs the fixed-time signal programs, and turns any signal's state into the lights obeyed."""

from hybrid.jit import inner, kernel
from hybrid.macro.parameters import AT_REST, FLOWING, GATHERING_SPEED
from hybrid.macro.state.lights import GREEN, MAJOR_YELLOW, MINOR_GREEN, RED, YELLOW, is_red
from hybrid.macro.state.records import NEVER, Link, Signal, VehicleType, World


@inner
def is_open(world: World, link: Link, time: float, speed: float, vtype: VehicleType) -> bool:
    """On yellow, only those pass who were too close to stop when it came on."""
    light = world.lights[link.light]
    if light in (YELLOW, MAJOR_YELLOW):
        too_close = speed / (2.0 * vtype.decel) - 0.5 * world.clock[0].sumo_step
        if world.segments[link.from_segment].exit.from_rest and speed < FLOWING * link.speed:
            too_close -= GATHERING_SPEED  # it was slower when the yellow came
        if world.shown[link.light] != RED and speed > AT_REST:
            too_close = max(too_close, vtype.runs_yellow)
        return bool(time < world.signals[link.signal].changed + too_close)
    return not is_red(light)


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
