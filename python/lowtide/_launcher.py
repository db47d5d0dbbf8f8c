"""Finding the launcher, wording its arguments, and reading what it says."""

from __future__ import annotations

import datetime
import json
import os
import re
import shutil
import signal
from typing import Any, Iterable, Mapping

import numpy as np

from ._errors import InputError, LowtideError
from ._version import VERSION

WARNING = "warning: "

_BAD_INPUT = 2
_LAST_LINES = 20


def find() -> str:
    launcher = os.environ.get("LOWTIDE") or shutil.which("lowtide")
    if not launcher:
        raise LowtideError("cannot find the launcher. Put 'lowtide' on the PATH, or set LOWTIDE to it")
    return launcher


def require(launcher: str, version: str) -> None:
    """Refuses a launcher of an earlier release than the package. Later ones keep working."""
    def release(text: str) -> list[int]:
        return [int(part) for part in re.findall(r"\d+", text)[:2]]

    if release(version) < release(VERSION):
        raise LowtideError(f"{launcher} is Lowtide {version}, which is too old for this package, {VERSION}. "
                           "Install a newer one, or point LOWTIDE at it")


def plain(value: Any) -> Any:
    """Turns numpy's values, times, ranges and paths into ones that JSON can hold."""
    if isinstance(value, (datetime.date, datetime.time)):
        return value.isoformat()
    if isinstance(value, datetime.timedelta):
        return f"{round(value.total_seconds() * 1000)}ms"
    if isinstance(value, np.datetime64):  # A frame's `values` are in UTC.
        return np.datetime_as_string(value, unit="ms", timezone="UTC")
    if isinstance(value, np.timedelta64):
        return f"{round(value / np.timedelta64(1, 'ms'))}ms"
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"a {type(value).__name__} is no number, text, list or mapping")


def yaml(value: Any) -> str:
    """Returns a value as JSON, which is YAML too."""
    try:
        return json.dumps(value, default=plain, ensure_ascii=False)
    except (TypeError, ValueError) as failure:
        raise InputError(f"a setting cannot be passed on: {failure}") from None


def overrides(settings: Mapping[str, Any] | None) -> list[str]:
    return [f"--set={key}={yaml(value)}" for key, value in (settings or {}).items()]


def failure(status: int, lines: Iterable[str]) -> LowtideError:
    """Returns the exception for a process that has ended, given the lines of its standard error."""
    said = [line for line in lines if line.strip() and not line.startswith((WARNING, "Picked up "))]
    if status == _BAD_INPUT and said:
        first = next((i for i, line in enumerate(said) if line.startswith("lowtide: ")), 0)
        return InputError("\n".join(said[first:]).removeprefix("lowtide: "))
    names = {-own.value: f" ({own.name})" for own in signal.Signals}
    words = "Its last words were:\n" + "\n".join(said[-_LAST_LINES:]) if said else "It said nothing."
    return LowtideError(f"Lowtide ended with status {status}{names.get(status, '')}. {words}")
