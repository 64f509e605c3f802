"""Answers the commands that concern one running simulation."""

from typing import Any

from hybrid.micro.protocol import TEMPLATES, TraCIException, constants as tc
from hybrid.traci._server import answers, calls, wire
from hybrid.traci._server.rerouting import Rerouting
from hybrid.traci._server.subscriptions import Subscriptions
from hybrid.traci._session import Session

RESPONSE = 0x10  # added to a command's identifier
SUBSCRIBE, CONTEXT = "subscribe", "context"
VERBS: dict[int, tuple[str, str]] = {
    identifier: (verb, name)
    for name, domain in TEMPLATES.items()
    for verb, identifier in (
        (calls.GET, domain._cmdGetID),
        (calls.SET, domain._cmdSetID),
        (SUBSCRIBE, domain._subscribeID),
        (CONTEXT, domain._contextID),
    )
}


class Commands:
    def __init__(self, session: Session) -> None:
        self._session = session
        self.subscriptions, self.rerouting = Subscriptions(session), Rerouting(session)

    def answer(self, identifier: int, content: wire.Reader) -> bytes:
        """What follows the status of a command that succeeds."""
        try:
            return self._answer(identifier, content)
        except (TypeError, ValueError, IndexError, OverflowError) as error:
            raise TraCIException(f"The values of the command do not fit it: {error}") from None

    def _answer(self, identifier: int, content: wire.Reader) -> bytes:
        verb, domain = VERBS.get(identifier, ("", ""))
        if domain != "vehicle" or verb not in (calls.GET, calls.SET):
            self.rerouting.interrupt()
        if domain == "gui" and not self._session.run.request.gui:
            raise calls.Unknown("GUI is not running, command not implemented without --gui.")
        if verb == SUBSCRIBE:
            return self.subscriptions.subscribe(domain, content)
        if verb == CONTEXT:
            return self.subscriptions.subscribe_context(domain, content)
        if verb:
            return self._variable(identifier, verb, domain, content)
        if identifier == tc.CMD_ADD_SUBSCRIPTION_FILTER:
            self.subscriptions.add_filter(content)
        elif identifier == tc.CMD_EXECUTEMOVE:
            self._session.domains["simulation"].executeMove()
        else:
            raise calls.Unknown(f"There is no command 0x{identifier:02x}.")
        return b""

    def _variable(self, identifier: int, verb: str, domain: str, content: wire.Reader) -> bytes:
        variable, name = content.byte(), content.string()
        if content.left:
            values = calls.read_values(variable, content)
            content.finish()
            call = calls.decode(verb, domain, variable, values)
        else:
            call = calls.decode_bare(verb, domain, variable)
        answer = self._call(domain, call, name)
        if verb == calls.SET:
            return b""
        if call.answer:
            value = wire.typed(call.answer, [answer])
        else:
            value = answers.encode(domain, call.method, answer)
        return wire.command(identifier + RESPONSE, bytes([variable]) + wire.text(name) + value)

    def _call(self, domain: str, call: calls.Call, name: str) -> Any:
        arguments = [name, *call.arguments] if call.takes_id else list(call.arguments)
        if domain == "vehicle":
            return self.rerouting.call(call.method, arguments)
        if call.method in ("appendStage", "replaceStage"):  # SUMO takes its backend's own class
            fields = answers.STAGE(arguments[-1])
            arguments[-1] = self._session.api.simulation.Stage(*fields)
        return self._session.call(domain, call.method, *arguments)
