"""Commands and replies with one instrument, kept in step: a reply is only ever taken for its own query."""

from __future__ import annotations

import math
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from measurand.instruments.device import check_identity, excerpt, fault
from measurand.instruments.line import Line
from measurand.model.bindings import Command, Commands, Instrument
from measurand.model.forms import NUMBER, Form, numeral
from measurand.model.rig import NAMELESS, InstrumentFault

_LONGEST_QUEUE = 32
_NUMBERS = re.compile(rf"{NUMBER}(\s*,\s*{NUMBER})*")
# A number is not among them: some instruments say 0 for success, and others for failure.
_ACKNOWLEDGEMENT = re.compile(r"ok|ack|done|\x06", re.IGNORECASE)
_FIRST_LISTEN = 0.5


class Conversation:
    """`is_paced` is false for a simulated instrument, which needs no time to settle.

    `witness` is a query that moves nothing. It tells an instrument that ignores `*IDN?` from one that is dead.
    """

    def __init__(self, instrument: Instrument, line: Line, is_paced: bool, witness: Command | None) -> None:
        assert instrument.dialect is not None
        self.instrument = instrument
        self.identity = ""
        self.excused: set[Form] = set()
        """The errors that the present states of its outputs bring about on purpose."""
        self._is_another = False
        """It has answered as some other instrument, and so must be sent nothing that acts."""
        self._dialect = instrument.dialect
        self._line = line
        self._is_paced = is_paced
        self._greeted_at: int | None = None
        self._was_tried = False
        self._witness = witness
        self._is_adrift = False
        """It is nameless and has been out of step, so no marker can tell its stale replies from fresh ones."""
        self._answers_settings: bool | None = None
        is_socket = instrument.address is not None and instrument.address.kind == "tcp" and instrument.gpib is None
        self._is_plain_socket = is_socket and instrument.driver == "scpi"

    @property
    def is_doubtful(self) -> bool:
        return self._was_tried and (self._line.is_spoilt or self._greeted_at != self._line.breaks)

    @contextmanager
    def turn(self, patience: float = math.inf) -> Iterator[None]:
        """Holds the line, opened and in step. `patience` shortens the wait for a known instrument to answer again."""
        with self._line.lock:
            self._was_tried = True
            self._open()
            if self._greeted_at != self._line.breaks:
                self._greet(min(patience, self.instrument.timeout) if self.identity else self.instrument.timeout)
            yield

    def blurt(self, commands: Commands, number: float) -> None:
        """Sends commands without waiting for any sign of life, since a mute instrument may still obey."""
        if self._is_another:
            return
        with self._line.lock, suppress(InstrumentFault):
            self._open()
            # Their replies, which nobody reads, must not confirm a later command.
            self._line.breaks += 1
            with self._guarded("a safe state"):
                self._line.port.clear(self.instrument)
                for command in commands:
                    self._send(_worded(command, number))
                    self._pause(command.wait)

    def ask(self, command: Command, timeout: float | None = None, number: float = 0.0) -> str:
        """The whole reply, if the command has one."""
        text = _worded(command, number)
        return self._exchange(text, (timeout or self.instrument.timeout) if command.replies else None)

    def fields(self, command: Command, reply: str) -> dict[str, str]:
        for form in command.replies:
            if (found := form.match(reply)) is not None:
                return found
        self.refuse_errors(command, reply)
        self._line.is_spoilt = True
        expected = excerpt(str(command.replies[0]))
        raise self.fault(f"answered '{command.send}' with {excerpt(reply)}, which is not of the form {expected}")

    def refuse_errors(self, command: Command, reply: str) -> None:
        errors = ((form, meaning) for form, meaning in self._dialect.errors if form not in self.excused)
        meanings = [meaning for form, meaning in errors if form.match(reply) is not None]
        if meanings or reply == self._dialect.refusal:
            meaning = meanings[0] if meanings else "it does not know the command"
            raise self.fault(f"answered '{command.send}' with {excerpt(reply)}: {meaning}")

    def carry_out(self, commands: Commands, number: float = 0.0) -> None:
        """Returns only once the instrument has shown that it took them."""
        is_confirmed_by_queue = bool(self._dialect.error_queue) and not self._line.hangs_up
        for place, command in enumerate(commands, 1):
            reply = self.ask(command, number=number)
            if command.replies:
                self.fields(command, reply)
            self._pause(command.wait)
            # A definition says which of its commands are answered; `scpi` may have to wait for an acknowledgement.
            is_due = place == len(commands) or self.instrument.driver == "scpi"
            if is_due and not command.replies and not is_confirmed_by_queue:
                self._confirm(command, _worded(command, number))
        if commands:
            self.check_error_queue(f"after '{_worded(commands[-1], number)}'")

    def _confirm(self, command: Command, text: str) -> None:
        """A write to a dead link succeeds. Only an answer that follows it proves that it arrived."""
        is_nameless, unasked = self.identity == NAMELESS, list[str]()
        with self._guarded(f"'{text}'" if is_nameless else f"'{self._dialect.identify.send}' after '{text}'"):
            if is_nameless:
                unasked = self._overheard()
            elif self._line.hangs_up:
                # Waits for it to hang up, so that the next connection cannot overtake this one.
                with suppress(ConnectionError):
                    unasked.extend(self._until_marker(self.instrument.timeout, is_follow_up=True))
            if not is_nameless:
                unasked.extend(self._until_marker(self.instrument.timeout))
        for reply in unasked:
            self.refuse_errors(command, reply)
            if not _ACKNOWLEDGEMENT.fullmatch(reply):
                raise self.fault(f"answered '{text}' with {excerpt(reply)}, where no reply is due")

    def _overheard(self) -> list[str]:
        """With no marker, the first setting shows whether settings are answered. Such an answer is no reading."""
        if self._answers_settings is False:
            return []
        patience = min(self.instrument.timeout, math.inf if self._answers_settings else _FIRST_LISTEN)
        try:
            reply = self._line.receive(self._dialect.receive_end, time.monotonic() + patience)
        except TimeoutError:
            if self._answers_settings:
                raise
            reply = ""
        self._answers_settings = bool(reply)
        return [reply] if reply else []

    def check_error_queue(self, occasion: str) -> None:
        if errors := self._queued_errors():
            raise self.fault(f"reports {'; '.join(errors)} {occasion}")

    def fault(self, what: str) -> InstrumentFault:
        return fault(self.instrument, what)

    def _open(self) -> None:
        if self._line.is_spoilt:
            try:
                self._line.restart(self.instrument.timeout)
            except OSError as failure:
                raise self.fault(f"cannot be opened: {failure.strerror or failure}") from None

    def _greet(self, timeout: float) -> None:
        with self._guarded(f"'{self._dialect.identify.send}'", timeout):
            self._line.port.clear(self.instrument)
            for command in self._dialect.wake:
                self._send(str(command.send))
                self._pause(command.wait)
            self._line.discard()
            if self.identity == NAMELESS:
                self._is_adrift = True
            elif self.identity:
                list(self._until_marker(timeout))
            else:
                self._identify()
        self._queued_errors()  # They are from before this run.
        self.carry_out(self._dialect.setup)
        self._greeted_at = self._line.breaks

    def _identify(self) -> None:
        """Asks twice. What is left of a stream or of another program's query does not come twice in a row."""
        identify, heard, identity = self._dialect.identify, "", ""
        self._send(str(identify.send))
        deadline = time.monotonic() + self.instrument.timeout
        try:
            while True:
                previous, heard = heard, self._line.receive(self._dialect.receive_end, deadline)
                is_reading = self.instrument.driver == "scpi" and _NUMBERS.fullmatch(heard)
                if is_reading or all(form.match(heard) is None for form in identify.replies):
                    continue
                if self._steady_part(heard) == self._steady_part(previous):
                    break
                if not identity:
                    self._send(str(identify.send))
                    deadline = time.monotonic() + self.instrument.timeout
                identity = heard
        except ConnectionError:
            if not (identity and self._is_plain_socket) or self._line.hangs_up:
                raise
            self._line.hangs_up = True
            self._identify()
            return
        except TimeoutError:
            if not heard and self._can_go_nameless():
                self.identity = NAMELESS
                return
            if not heard or identity:
                raise
            self._is_another = True
            message = f"is not what the driver {self.instrument.driver} expects"
            raise self.fault(f"{message}: it answered '{identify.send}' with {excerpt(heard)}") from None
        self._is_another = True
        check_identity(self.instrument, heard)
        self.identity, self._is_another = heard, False

    def _can_go_nameless(self) -> bool:
        """Only where a connection was accepted: on a serial line, silence is how a wrong baud rate shows."""
        if not self._is_plain_socket or self.instrument.identity or self._line.waiting():
            return False
        if self._witness is None:
            return True
        self._send(str(self._witness.send))
        reply = self._line.receive(self._dialect.receive_end, time.monotonic() + self.instrument.timeout)
        return any(form.match(reply) is not None for form in self._witness.replies)

    def _until_marker(self, timeout: float, is_follow_up: bool = False) -> Iterator[str]:
        """Asks for the instrument's identity as a marker, and gives the stale lines that come before it."""
        self._send(str(self._dialect.identify.send), is_follow_up)
        deadline = time.monotonic() + timeout
        while True:
            line = self._line.receive(self._dialect.receive_end, deadline)
            # What is left of a reply that was cut short may stand before it.
            if line.endswith(self.identity) or self._is_marker(line):
                return
            yield line

    def _is_marker(self, line: str) -> bool:
        return self._steady_part(line) == self._steady_part(self.identity)

    def _steady_part(self, line: str) -> str:
        """An identity without its end that changes, such as a status word or a count of strokes."""
        for form in self._dialect.identify.replies:
            if form.has("changing") and (found := form.match(line)) is not None:
                return line.removesuffix(found["changing"])
        return line

    def _exchange(self, text: str, timeout: float | None) -> str:
        if self._is_adrift and timeout is not None:
            raise self.fault("has been out of step, and with no answer to '*IDN?' a late reply could pass for this one")
        with self._guarded(f"'{text}'", timeout):
            self._refuse_stray()
            self._send(text)
            if timeout is None:
                return ""
            deadline, reply = time.monotonic() + timeout, self.identity
            # A marker that was itself answered late leaves a second answer behind.
            while self._is_marker(reply):
                reply = self._line.receive(self._dialect.receive_end, deadline)
                if text == str(self._dialect.identify.send):
                    break
            self._refuse_stray()
            return reply

    def _refuse_stray(self) -> None:
        while stray := self._line.waiting():
            deadline = time.monotonic() + self.instrument.timeout
            steady = self._steady_part(self.identity)
            may_be_marker = steady.startswith(stray[: len(steady)])
            if not may_be_marker or not self._is_marker(self._line.receive(self._dialect.receive_end, deadline)):
                raise self.fault(f"sent {excerpt(stray)} unasked, so its replies may be out of step")

    def _queued_errors(self) -> list[str]:
        errors: list[str] = []
        while self._dialect.error_queue and len(errors) < _LONGEST_QUEUE:
            reply = self._exchange(self._dialect.error_queue, self.instrument.timeout)
            if re.fullmatch(r"[-+]?0+(\s*,.*)?", reply):
                break
            errors.append(reply[:80])
        return errors

    def _send(self, text: str, is_follow_up: bool = False) -> None:
        if not is_follow_up:
            self._line.redial(self.instrument.timeout)
        self._line.send(text + self._dialect.send_end, self.instrument, self._dialect.pause * self._is_paced)

    def _pause(self, seconds: float) -> None:
        if seconds and self._is_paced:
            time.sleep(seconds)

    @contextmanager
    def _guarded(self, what: str, timeout: float | None = None) -> Iterator[None]:
        """The line counts as spoilt unless the block ends well, so that Ctrl-C in the middle spoils it too."""
        self._line.is_spoilt = True
        try:
            yield
        except TimeoutError as failure:
            limit = f"within {timeout or self.instrument.timeout:g} s"
            if partial := getattr(failure, "partial", ""):
                raise self.fault(f"did not finish its reply to {what} {limit}: only {excerpt(partial)} came") from None
            raise self.fault(f"did not answer {what} {limit}") from None
        except OSError as failure:
            raise self.fault(f"was lost at {what}: {failure.strerror or failure}") from None
        self._line.is_spoilt = False


def _worded(command: Command, number: float) -> str:
    return command.send.fill(lambda _: numeral(number))
