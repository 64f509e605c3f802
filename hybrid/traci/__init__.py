"""A drop-in for `traci`: write `import hybrid.traci as traci`, and the script runs on.

`start` takes the options of `sumo-hybrid`. docs/traci.md lists what each call does on macro roads.
"""

import atexit
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version as _version
from pathlib import Path
from typing import Any, NoReturn

from hybrid.micro import protocol as _protocol
from hybrid.micro.protocol import (
    FatalTraCIError,
    StepListener,
    TraCIException,
    constants,
    exceptions,
)
from hybrid.traci._connection import Connection
from hybrid.traci._facade import Facade as _Facade

__all__ = [
    "Connection",
    "FatalTraCIError",
    "StepListener",
    "TraCIException",
    "addStepListener",
    "close",
    "connect",
    "constants",
    "exceptions",
    "executeMove",
    "getConnection",
    "getLabel",
    "getVersion",
    "hasGUI",
    "init",
    "isLibsumo",
    "isLibtraci",
    "isLoaded",
    "load",
    "removeStepListener",
    "setLegacyGetLeader",
    "setOrder",
    "simulationStep",
    "start",
    "switch",
]
__all__ += list(_protocol.TEMPLATES)

__version__ = _version("traci")  # scripts ask it to learn which calls exist
sys.modules[f"{__name__}.constants"] = constants
sys.modules[f"{__name__}.exceptions"] = exceptions

_connections: dict[str, Connection] = {}
_selected: Connection | None = None


def _current() -> Connection:
    if _selected is None or not _selected.is_open:
        raise FatalTraCIError("Not connected.")
    return _selected


_domains = {name: _Facade(name, lambda: _current().session) for name in _protocol.TEMPLATES}
globals().update(_domains)


def __getattr__(name: str) -> Any:
    """Also tells type checkers that the domains, which are made above, exist."""
    raise AttributeError(f"module 'hybrid.traci' has no attribute {name!r}")


def start(
    cmd: Sequence[str | os.PathLike[str]],
    port: int | None = None,
    numRetries: int = 60,
    label: str = "default",
    verbose: bool = False,
    traceFile: str | None = None,
    traceGetters: bool = True,
    stdout: Any = None,
    doSwitch: bool = True,
) -> tuple[int, str]:
    """Of the program in `cmd`, only whether it is `sumo-gui` matters."""
    if label in _connections:
        raise TraCIException(f"Connection '{label}' is already active.")
    if traceFile is not None:
        raise TraCIException("hybrid.traci writes no trace: leave out traceFile.")
    if isinstance(cmd, str) or not cmd:
        raise TraCIException("Give the command as a list, such as ['sumo', '-c', 'my.sumocfg'].")
    program, *arguments = map(str, cmd)
    if verbose:
        print("Calling", program, *arguments)
    is_gui = Path(program).name.startswith("sumo-gui")
    connection = Connection(arguments, is_gui, label, lambda: _connections.pop(label))
    _connections[label] = connection
    # Registered anew so as to run before the run's scratch folder is removed.
    atexit.unregister(_close_all)
    atexit.register(_close_all)
    if doSwitch:
        switch(label)
    return connection.getVersion()


def _close_all() -> None:
    for connection in list(_connections.values()):
        connection.close()


def getConnection(label: str = "default") -> Connection:
    if label not in _connections:
        raise TraCIException(f"Connection '{label}' is not known.")
    return _connections[label]


def switch(label: str) -> None:
    global _selected
    connection = getConnection(label)
    if _selected is not None and _selected.is_open:
        _selected.session.view.look_again()  # or the module's getters would go on answering from it
    _selected = connection


def getLabel() -> str:
    return _current().getLabel()


def isLoaded() -> bool:
    return _selected is not None and _selected.is_open


def isLibsumo() -> bool:
    """False on both backends: scripts ask this to learn whether they may use labels."""
    return False


def isLibtraci() -> bool:
    return False


def hasGUI() -> bool:
    return _current().hasGUI()


def getVersion() -> tuple[int, str]:
    return _current().getVersion()


def load(args: Sequence[str]) -> None:
    _current().load(args)


def simulationStep(step: float = 0) -> None:
    _current().simulationStep(step)


def executeMove() -> None:
    _current().simulation.executeMove()


def addStepListener(listener: Any) -> int | None:
    return _current().addStepListener(listener)


def removeStepListener(listenerID: int) -> bool:
    return _current().removeStepListener(listenerID)


def setOrder(order: int) -> None:
    _current().setOrder(order)


def setLegacyGetLeader(enabled: bool) -> None:
    _protocol.set_legacy_get_leader(enabled)


def close(wait: bool = True) -> None:
    _current().close(wait)


def connect(*_: Any, **__: Any) -> NoReturn:
    raise TraCIException(
        "hybrid.traci cannot join a SUMO that is already running: start it with traci.start([...])."
    )


init = connect
