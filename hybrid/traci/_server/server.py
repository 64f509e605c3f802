"""Gives each client its turn, and steps the simulation when all of them wait."""

import math
import socket
import struct
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress

from hybrid.errors import HybridError
from hybrid.micro.protocol import FatalTraCIError, TraCIException, constants as tc
from hybrid.outputs.summary import Summary
from hybrid.run.progress import Progress
from hybrid.run.request import Request
from hybrid.traci._connection import Connection
from hybrid.traci._facade import guarded
from hybrid.traci._server import wire
from hybrid.traci._server.calls import Unknown
from hybrid.traci._server.client import PATIENCE, Client, ClientFault
from hybrid.traci._server.commands import Commands
from hybrid.traci._simulation import OUR_EVENTS, SUMOS_EVENTS

SLACK = 1e-6  # s
BEFORE_THE_ORDER = (tc.CMD_GETVERSION, tc.CMD_SETORDER)


class Interrupted(Exception):
    """By a signal, between two steps or while waiting for a client."""


def _refusal(identifier: int, error: Exception) -> bytes:
    print(f"Error: Answered command 0x{identifier:02x} with: {error}", file=sys.stderr)
    result = tc.RTYPE_NOTIMPLEMENTED if isinstance(error, Unknown) else tc.RTYPE_ERR
    return wire.status(identifier, result, str(error) or "SUMO refused the command.")


class Server:
    def __init__(self, request: Request, is_interrupted: Callable[[], bool]) -> None:
        """Starts the simulation."""
        self._is_interrupted = is_interrupted
        self._clients: list[Client] = []
        self._needs_order = False
        self._progress: Progress | None = None
        try:
            self._connection = Connection(request, False, "server", lambda: None, is_served=True)
        except (TraCIException, FatalTraCIError) as error:
            raise HybridError(str(error)) from error
        self._adopt_session()

    def _adopt_session(self) -> None:
        if self._progress:
            self._progress.close()
        self._session = self._connection.session
        self._session.before_step.insert(0, self._check)
        self._progress = Progress(self._session.run)
        self._session.after_step.append(self._progress.update)
        self._commands = Commands(self._session)
        self._step_refusal = b""

    def _check(self) -> None:
        if self._is_interrupted():
            raise Interrupted

    def serve(self, listener: socket.socket, client_count: int) -> Summary:
        """Until the last client closes. The outputs are completed unless SUMO itself fails."""
        try:
            try:
                self._admit(listener, client_count)
                while self._clients:
                    self._round()
            except Interrupted:
                pass
            except ClientFault as fault:
                self._connection.close()
                time = self._session.record.time
                raise HybridError(f"{fault}. The outputs are complete up to {time:g} s.") from None
            self._connection.close()
        except (TraCIException, FatalTraCIError) as error:
            raise HybridError(str(error)) from error
        finally:
            if self._progress:
                self._progress.close()
            self._connection.abandon()
            for client in self._clients:
                client.close()
        return self._session.run.summary

    def _admit(self, listener: socket.socket, count: int) -> None:
        listener.settimeout(PATIENCE)
        while len(self._clients) < count:
            self._check()
            with suppress(TimeoutError):
                name = f"TraCI client {len(self._clients) + 1}" if count > 1 else "the TraCI client"
                self._clients.append(Client(listener.accept()[0], name, self._check))
        listener.close()
        self._needs_order = count > 1
        for client in list(self._clients) if self._needs_order else ():
            while client.order is None:
                self._take_message(client)

    def _round(self) -> None:
        for client in sorted(self._clients, key=lambda one: one.order or 0):
            if not self._waits(client):
                self._show_missed_events(client)
                self._turn(client)
                self._hide_missed_events(client)
        targets = [client.target for client in self._clients]
        if targets and None not in targets:  # after a load, the others have their turn first
            self._advance(min(target for target in targets if target is not None))

    def _turn(self, client: Client) -> None:
        while client in self._clients:
            if client.target is not None:
                if self._is_ahead(client.target):
                    return
                client.target = None
                client.answer += self._step_refusal or (
                    wire.status(tc.CMD_SIMSTEP) + self._commands.subscriptions.results()
                )
                client.send()
            self._take_message(client)
            if client.target is not None and not self._is_ahead(client.target):
                self._hide_missed_events(client)
                self._keep_events_for(
                    one for one in self._clients if one is not client and not self._waits(one)
                )
                self._step_to(-math.inf)  # no step, but no events either, and new subscriptions

    def _is_ahead(self, time: float) -> bool:
        return time > self._session.record.time + SLACK

    def _waits(self, client: Client) -> bool:
        return client.target is not None and self._is_ahead(client.target)

    def _step_to(self, time: float) -> None:
        """A subscription may be refused, as its getter may. The simulation goes on."""
        self._step_refusal = b""
        try:
            guarded(self._session.advance, time)
        except TraCIException as error:
            self._step_refusal = _refusal(tc.CMD_SIMSTEP, error)

    def _advance(self, until: float) -> None:
        if not self._is_ahead(until):
            return
        self._step_to(until or SLACK / 2)  # to a session, 0 means one step
        self._keep_events_for(filter(self._waits, self._clients))

    def _keep_events_for(self, clients: Iterable[Client]) -> None:
        simulation = self._session.domains["simulation"]
        for client in clients:
            for event in OUR_EVENTS + SUMOS_EVENTS:
                listed = getattr(simulation, f"get{event}IDList")()
                client.missed.setdefault(event, []).extend(listed)

    def _show_missed_events(self, client: Client) -> None:
        """Each client learns of the departures and arrivals since its own last turn."""
        simulation = self._session.domains["simulation"]
        for event, names in client.missed.items():
            simulation.events[event][:0] = names
        if self._needs_order:
            guarded(simulation.refresh_subscriptions)

    def _hide_missed_events(self, client: Client) -> None:
        while client.missed:
            event, names = client.missed.popitem()
            del self._session.domains["simulation"].events[event][: len(names)]

    def _take_message(self, client: Client) -> None:
        identifier = 0
        try:
            message = wire.Reader(client.receive())
            while message.left and client in self._clients:
                identifier, content = message.command()
                client.answer += self._outcome(client, identifier, content)
        except wire.Malformed as error:
            fault = f"{client.name} sent a malformed message: {error}"
            self._last_word(client, identifier, fault)
            raise ClientFault(fault) from None
        except ClientFault as fault:
            self._last_word(client, identifier, str(fault))
            raise
        if client not in self._clients:
            with suppress(ClientFault):  # it need not wait for the answer to its farewell
                client.send()
            client.close()
        elif client.target is None:
            client.send()

    def _last_word(self, client: Client, identifier: int, description: str) -> None:
        client.answer += wire.status(identifier, tc.RTYPE_ERR, description)
        with suppress(ClientFault):
            client.send()

    def _outcome(self, client: Client, identifier: int, content: wire.Reader) -> bytes:
        if self._needs_order and client.order is None and identifier not in BEFORE_THE_ORDER:
            raise ClientFault(f"{client.name} must call setOrder first, as there are several")
        try:
            answer = guarded(self._execute, client, identifier, content)
        except TraCIException as error:
            if not self._connection.is_open:
                raise
            return _refusal(identifier, error)
        # A step is answered when it is done, after all other commands of its message.
        return b"" if identifier == tc.CMD_SIMSTEP else wire.status(identifier) + answer

    def _execute(self, client: Client, identifier: int, content: wire.Reader) -> bytes:
        if identifier == tc.CMD_SIMSTEP:
            self._commands.rerouting.interrupt()
            self._ask_for_step(client, content)
        elif identifier == tc.CMD_GETVERSION:
            number, name = self._connection.getVersion()
            return wire.command(identifier, struct.pack("!i", number) + wire.text(name))
        elif identifier == tc.CMD_SETORDER:
            (order,) = content.numbers("i")
            if any(other.order == order for other in self._clients if other is not client):
                raise TraCIException(f"Order '{order}' is already taken.")
            client.order = order
        elif identifier == tc.CMD_LOAD:
            self._load(content.value())
        elif identifier == tc.CMD_CLOSE:
            if self._clients == [client]:
                self._connection.close()  # first, as the client may go on to read the outputs
            self._clients.remove(client)
        else:
            answer = self._commands.answer(identifier, content)
            if self._connection.session is not self._session:  # it has loaded a state
                self._start_anew()
            return answer
        return b""

    def _ask_for_step(self, client: Client, content: wire.Reader) -> None:
        (until,) = content.numbers("d")
        content.finish()
        if not math.isfinite(until):
            raise TraCIException(f"The simulation cannot step to the time {until}.")
        record = self._session.record
        client.target = until or record.time + record.timing.sumo_step

    def _load(self, arguments: wire.Value) -> None:
        if arguments.kind != "l":
            raise TraCIException("A load command needs a list of string arguments.")
        self._connection.load(arguments.content)
        self._start_anew()

    def _start_anew(self) -> None:
        self._adopt_session()
        for client in self._clients:  # those who wait for a step get the new start instead
            client.missed = {}
            client.target = None if client.target is None else -math.inf
