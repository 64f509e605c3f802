"""`--remote-port`: opens the port at once, as clients try only for a while, and then starts."""

import socket
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import NamedTuple

from hybrid.errors import HybridError
from hybrid.scenario.options import config_named_in, read_options

LOOPBACK = "127.0.0.1"
# In this time the stock client tries again. If it found no one, it would restart us 60 times.
NEXT_ATTEMPT = 1.5  # s


class Remote(NamedTuple):
    port: int
    clients: int


def remote_of(sumo_arguments: Sequence[str]) -> Remote | None:
    config = config_named_in(sumo_arguments)
    # Without the NULs, ASCII in UTF-16 is found too. Other runs are spared a call of SUMO.
    saved = config.read_bytes().replace(b"\0", b"") if config and config.is_file() else b""
    if b"remote-port" not in saved and not any("--remote-port" in w for w in sumo_arguments):
        return None
    options = read_options(sumo_arguments)
    remote = Remote(int(options.number("remote-port")), int(options.number("num-clients")))
    if not 0 <= remote.port <= 65535:
        raise HybridError(f"--remote-port {remote.port}: expected a port from 1 to 65535")
    if remote.port and remote.clients < 1:
        raise HybridError(f"--num-clients {remote.clients}: expected 1 or more")
    return remote if remote.port else None


@contextmanager
def listening(host: str, remote: Remote) -> Iterator[socket.socket]:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    if not host:  # the system would take that for every address
        raise HybridError("--remote-host: expected an address")
    try:
        listener = socket.create_server((host, remote.port), family=family)
    except (OSError, UnicodeError, TypeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise HybridError(f"cannot listen on {host}, port {remote.port}: {cause}") from None
    with listener:
        yield listener


def turn_away(listener: socket.socket) -> None:
    """After a failed start, so that the client sees its connection close."""
    listener.settimeout(NEXT_ATTEMPT)
    with suppress(OSError):
        listener.accept()[0].close()
