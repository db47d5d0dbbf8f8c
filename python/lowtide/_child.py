"""The Java process, and the lines of JSON that pass to and from it."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
import weakref
from typing import Any, Sequence

PROTOCOL = 1


class LowtideError(RuntimeError):
    """Lowtide could not start, or has ended."""


class ActionError(ValueError):
    """Lowtide refused a request. The episode goes on as it was."""


def plain(value: Any) -> Any:
    """Turns numpy's values and paths into ones that JSON can hold."""
    return value.tolist() if hasattr(value, "tolist") else os.fspath(value)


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

    def __init__(self, arguments: Sequence[str]) -> None:
        launcher = os.environ.get("LOWTIDE") or shutil.which("lowtide")
        if not launcher:
            raise LowtideError("cannot find the launcher. Put 'lowtide' on the PATH, or set LOWTIDE to it")
        self._log = tempfile.TemporaryFile()
        try:
            self._process = subprocess.Popen(
                [launcher, "control", "--parent", str(os.getpid()), *arguments],
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log)
        except OSError as failure:
            self._log.close()
            raise LowtideError(f"cannot start {launcher}: {failure.strerror}") from None
        self._finalizer = weakref.finalize(self, _stop, self._process, os.getpid())
        self._unanswered = False
        self.greeting = self._read()

    def messages(self) -> str:
        """Returns what Lowtide has written to standard error."""
        self._log.seek(0)
        return self._log.read().decode(errors="replace").strip()

    def ask(self, **request: Any) -> dict[str, Any]:
        if not self._finalizer.alive:
            raise LowtideError("the environment is closed")
        assert self._process.stdin
        try:
            line = json.dumps({"protocol": PROTOCOL, **request}, default=plain, allow_nan=False)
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
        assert self._process.stdout
        line = self._process.stdout.readline()
        self._unanswered = False
        if not line.startswith(b"{"):
            self._finalizer()
            cause = self.messages() or line.decode(errors="replace") or "Lowtide has ended"
            self.close()
            raise LowtideError(cause)
        answer: dict[str, Any] = json.loads(line)
        return answer

    def close(self) -> None:
        self._finalizer()
        self._log.close()
