"""One client's socket, and the messages on it."""

import socket
import struct
from collections.abc import Callable
from contextlib import suppress

from hybrid.errors import HybridError
from hybrid.traci._server.wire import Malformed

LARGEST_MESSAGE = 16 << 20  # bytes; a route over a million edges would fit
PATIENCE = 0.2  # s between two looks at whether the user has interrupted


class ClientFault(HybridError):
    """The client's doing: the simulation is sound, so its outputs can be completed."""


class Client:
    def __init__(self, link: socket.socket, name: str, check: Callable[[], None]) -> None:
        """`check` raises to end a wait."""
        link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        link.settimeout(PATIENCE)
        self._link, self._check, self._received = link, check, bytearray()
        self.name = name
        self.order: int | None = None
        self.target: float | None = None  # the time it waits for, while it does
        self.answer = b""  # to its message so far
        self.missed: dict[str, list[str]] = {}  # events of the steps that others asked for

    def receive(self) -> bytes:
        (length,) = struct.unpack("!i", self._read(4))
        if not 4 < length <= LARGEST_MESSAGE:
            raise Malformed(f"its length is {length:,} bytes, not 5 to {LARGEST_MESSAGE:,}")
        return self._read(length - 4)

    def _read(self, size: int) -> bytes:
        while len(self._received) < size:
            self._check()
            try:
                chunk = self._link.recv(1 << 16)
            except TimeoutError as error:
                if error.errno is None:  # ours, not the network's
                    continue
                chunk = b""
            except OSError:
                chunk = b""
            if not chunk:
                raise self._gone()
            self._received += chunk
        data = bytes(self._received[:size])
        del self._received[:size]
        return data

    def send(self) -> None:
        message = memoryview(struct.pack("!i", len(self.answer) + 4) + self.answer)
        self.answer = b""
        while message:
            try:
                message = message[self._link.send(message) :]
            except OSError as error:
                if error.errno is not None:
                    raise self._gone() from None
                self._check()

    def _gone(self) -> ClientFault:
        return ClientFault(f"{self.name} went away without closing the simulation")

    def close(self) -> None:
        with suppress(OSError):  # unread bytes would make the system discard our last answer
            self._link.setblocking(False)
            self._link.recv(LARGEST_MESSAGE)
        self._link.close()
