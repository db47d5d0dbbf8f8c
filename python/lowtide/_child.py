"""The Java process, and the lines of JSON that pass to and from it."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
import weakref
from typing import Any, Sequence

from . import _launcher
from ._errors import ActionError, LowtideError

PROTOCOL = 1

_ANSWER = b'{"protocol":'


def _stop(process: subprocess.Popen[bytes], owner: int) -> None:
    if os.getpid() != owner:  # A forked copy must leave its parent's child alone.
        return
    process.terminate()
    try:
        process.communicate(timeout=10)
    except subprocess.TimeoutExpired:
        process.kill()
        process.communicate()


class Child:
    """One `lowtide control` process. It ends with this object, or else with this Python process."""

    def __init__(self, arguments: Sequence[str], folder: str) -> None:
        launcher = _launcher.find()
        self._log = tempfile.TemporaryFile("a+b")
        try:
            self._process = subprocess.Popen(
                [os.path.abspath(launcher) if os.sep in launcher else launcher,
                 "control", "--parent", str(os.getpid()), *arguments],
                cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log)
        except OSError as failure:
            self._log.close()
            raise LowtideError(f"cannot start {launcher}: {failure.strerror}") from None
        self._finalizer = weakref.finalize(self, _stop, self._process, os.getpid())
        self._owner = os.getpid()
        self._heard = 0
        self._unanswered = False
        self.greeting = self._read()
        try:
            _launcher.require(launcher, self.greeting["lowtide_version"])
        except LowtideError:
            self.close()
            raise

    @property
    def alive(self) -> bool:
        """Whether it runs, and is this process's own. A forked copy needs one of its own."""
        return os.getpid() == self._owner and self._finalizer.alive and self._process.poll() is None

    def news(self) -> list[str]:
        """Returns the lines that Lowtide has written to standard error since this was last asked."""
        self._log.seek(self._heard)
        text = self._log.read()
        self._heard += len(text)
        return text.decode(errors="replace").splitlines()

    def ask(self, **request: Any) -> dict[str, Any]:
        if not self._finalizer.alive:
            raise LowtideError("Lowtide has ended. reset() starts it again")
        assert self._process.stdin
        try:
            line = json.dumps({"protocol": PROTOCOL, **request}, default=_launcher.plain, allow_nan=False)
        except (TypeError, ValueError) as failure:
            raise ActionError(f"the request cannot be sent: {failure}") from None
        if self._unanswered:  # An interrupt came between a request and its answer.
            self._read()
        try:
            self._unanswered = True
            self._process.stdin.write(line.encode() + b"\n")
            self._process.stdin.flush()
        except BrokenPipeError:
            pass  # Reading reports why.
        answer = self._read()
        if "error" in answer:
            raise ActionError(answer["error"])
        return answer

    def _read(self) -> dict[str, Any]:
        """Returns the next answer. Any other line is one that Java itself has printed."""
        assert self._process.stdout
        others = []
        for line in self._process.stdout:
            if line.startswith(_ANSWER) and line.endswith(b"\n"):
                self._unanswered = False
                answer: dict[str, Any] = json.loads(line)
                return answer
            others.append(line.decode(errors="replace").rstrip())
        failure = _launcher.failure(self._process.wait(), [*others, *self.news()])
        self.close()
        raise failure

    def close(self) -> None:
        self._finalizer()
        self._log.close()
