"""Starts a TraCI server on this machine, and talks to it."""

import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from commands import COMMAND, STOPPABLE
from sumolib.miscutils import getFreeSocketPort

from hybrid.scenario.options import sumo_binary

PROGRAM = str(Path(sys.executable).with_name("sumo-hybrid"))


def when_listening(process, connect):
    while process.poll() is None:
        try:
            return connect()
        except ConnectionRefusedError:
            time.sleep(0.02)
    raise AssertionError("the server ended before it listened")


@contextmanager
def server(*words, plain=False, port=None):
    """Yields the process and its port. Its messages are in `process.messages()`."""
    port, program = port or getFreeSocketPort(), [sumo_binary()] if plain else COMMAND
    command = [*program, *map(str, words), "--remote-port", str(port)]
    with tempfile.TemporaryFile("a+") as log:
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=log, **STOPPABLE)
        process.messages = lambda: (log.seek(0), log.read())[1]
        try:
            yield process, port
        finally:
            process.kill()
            process.wait()


def raw(process, port):
    return when_listening(process, lambda: socket.create_connection(("127.0.0.1", port), 120))


def stock(process, port):
    """The connection of the `traci` package, which keeps the bytes of its last answer."""
    from traci.connection import Connection

    class Recording(Connection):
        def _recvExact(self):
            answer = super()._recvExact()
            self.last_answer = answer and answer._content
            return answer

    return when_listening(process, lambda: Recording("127.0.0.1", port, process, None, False))
