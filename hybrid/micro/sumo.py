"""Starts and stops SUMO. Both backends offer the same calls."""

import subprocess
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import ClassVar

from hybrid.errors import HybridError
from hybrid.micro.api import SumoApi
from hybrid.scenario.options import sumo_command
from hybrid.system import SHIELDED

BACKENDS = ("libsumo", "traci")
REMOVE_VAPORIZED = 3  # the only reason for which SUMO reports a leg's true length
MOVE_NORMAL = 2  # so that detectors and edge data see the vehicle


class Sumo:
    """A running SUMO. `api` has TraCI's domains: `api.vehicle`, `api.lane` and so on."""

    libsumo_in_use: ClassVar[bool] = False

    def __init__(self, arguments: Sequence[str], backend: str, gui: bool) -> None:
        self.api: SumoApi
        self.is_open = False
        self.refusal: type[Exception]  # of one command; the simulation goes on
        self.errors: tuple[type[Exception], ...]
        self._process: subprocess.Popen[bytes] | None = None
        command = sumo_command("sumo-gui" if gui else "sumo", arguments)
        if backend == "traci" or gui:
            self._connect(command)
        else:
            self._embed(command)

    def _embed(self, command: list[str]) -> None:
        import libsumo

        if Sumo.libsumo_in_use:
            raise HybridError(
                "libsumo runs one simulation per process: close the other one, or use the"
                " backend traci"
            )
        self.refusal = libsumo.TraCIException
        self.errors = self.refusal, libsumo.FatalTraCIError
        with self.reporting_errors():
            libsumo.start(command)
        self.api, self.is_open, Sumo.libsumo_in_use = libsumo, True, True

    def _connect(self, command: list[str]) -> None:
        from sumolib.miscutils import getFreeSocketPort

        # Not from traci.exceptions, where importing libsumo puts a class of its own.
        from traci.connection import Connection, FatalTraCIError, TraCIException

        self.refusal = TraCIException
        self.errors = TraCIException, FatalTraCIError, ConnectionError
        port = getFreeSocketPort()
        command = [word for word in command if word != "--remote-port=0"]  # SUMO takes only one
        self._process = subprocess.Popen([*command, "--remote-port", str(port)], **SHIELDED)
        try:
            while not self.is_open:
                if self._process.poll() is not None:
                    raise HybridError(f"SUMO ended at once, with code {self._process.returncode}")
                with suppress(ConnectionError):
                    self.api = Connection("127.0.0.1", port, self._process, None, False)
                    self.is_open = True
                time.sleep(0.01)
            with self.reporting_errors():
                self.api.getVersion()
        except BaseException:
            self._process.kill()
            self._process.wait()
            raise

    @contextmanager
    def reporting_errors(self) -> Iterator[None]:
        try:
            yield
        except self.errors as error:
            raise self.explain(error) from error

    def explain(self, error: Exception) -> HybridError:
        if self._process and not isinstance(error, self.refusal):
            with suppress(subprocess.TimeoutExpired):
                return HybridError(f"SUMO ended early, with code {self._process.wait(5)}")
        vague = str(error) in ("", "Process Error")  # SUMO has printed the cause itself
        return HybridError("SUMO stopped on the error above" if vague else str(error))

    def close(self) -> None:
        if not self.is_open:
            return
        self.is_open = False
        try:
            with self.reporting_errors():
                self.api.close()
        finally:
            if self._process:
                self._process.kill()
                self._process.wait()
            else:
                Sumo.libsumo_in_use = False
