"""The launcher's commands, as functions."""

from __future__ import annotations

import atexit
import functools
import os
import re
import shutil
import subprocess
import sys
import tempfile
import warnings
from typing import Any, Mapping, Sequence, Union

from . import _launcher
from ._errors import InputError, LowtideError, LowtideWarning
from ._results import Results

Path = Union[str, "os.PathLike[str]"]
Config = Union[Path, Mapping[str, Any]]

_PROGRESS = re.compile(r"\w+ +\d+ %, \d+:\d\d left|\d[\d,]* jobs? in .* to run now")
_IN_PYTHON = {"another --out": "another out", "add --overwrite": "pass overwrite=True",
              "with --overwrite": "with overwrite=True"}


def _start(arguments: Sequence[str], **streams: Any) -> subprocess.Popen[str]:
    try:
        return subprocess.Popen(arguments, encoding="utf-8", errors="replace", stderr=subprocess.PIPE,
                                **streams)
    except OSError as failure:
        raise LowtideError(f"cannot start {arguments[0]}: {failure.strerror}") from None


@functools.lru_cache(maxsize=None)
def _checked(launcher: str) -> str:
    process = _start([launcher, "--version"], stdout=subprocess.PIPE)
    out, err = process.communicate()
    found = re.search(r"^lowtide (\S+)$", out, re.MULTILINE)
    if not found:
        raise _launcher.failure(process.returncode, (out + err).splitlines())
    _launcher.require(launcher, found[1])
    return launcher


def _follow(process: subprocess.Popen[str], progress: bool) -> list[str]:
    """Shows the progress until the process ends, and returns what else it said."""
    assert process.stderr
    said = []
    width = 0
    try:
        for line in map(str.rstrip, process.stderr):
            if not _PROGRESS.fullmatch(line):
                said.append(line)
            elif progress:
                width = max(width, len(line))
                print("\r" + line.ljust(width), end="", file=sys.stderr, flush=True)
        process.wait()
    finally:
        process.terminate()  # After an interrupt, it must not run on.
        process.communicate()
        if width:
            print("\r" + " " * width + "\r", end="", file=sys.stderr, flush=True)
    return said


def _call(command: Sequence[str], config: Config, settings: Mapping[str, Any] | None, out: Path | None,
          overwrite: bool, threads: int | None, plugins: Sequence[Path], progress: bool) -> Results:
    launcher = _checked(_launcher.find())
    if out is None:
        out = tempfile.mkdtemp(prefix="lowtide-")
        atexit.register(shutil.rmtree, out, ignore_errors=True)
    arguments = [launcher, *command, *_launcher.overrides(settings), f"--out={os.fspath(out)}",
                 *(["--overwrite"] if overwrite else []),
                 *([] if threads is None else [f"--threads={threads}"]),
                 *(f"--plugin={os.fspath(jar)}" for jar in plugins),
                 "--", "-" if isinstance(config, Mapping) else os.fspath(config)]
    with tempfile.TemporaryFile() as given:
        given.write(_launcher.yaml(config).encode() if isinstance(config, Mapping) else b"")
        given.seek(0)
        process = _start(arguments, stdin=given, stdout=subprocess.DEVNULL)
        said = _follow(process, progress)
    for line in said:
        if line.startswith(_launcher.WARNING):
            warnings.warn(line.removeprefix(_launcher.WARNING), LowtideWarning, stacklevel=3)
    if process.returncode != 0:
        for flag, keyword in _IN_PYTHON.items():
            said = [line.replace(flag, keyword) for line in said]
        raise _launcher.failure(process.returncode, said)
    return Results(out)


def run(config: Config, settings: Mapping[str, Any] | None = None, *, out: Path | None = None,
        overwrite: bool = False, threads: int | None = None, plugins: Sequence[Path] = (),
        progress: bool = True) -> Results:
    """Simulates a config's strategies.

    The config is a file, or a mapping whose paths start from the working folder. `settings` are dotted keys
    with their values. Without `out`, the results are in a temporary folder until Python ends.
    """
    return _call(["run"], config, settings, out, overwrite, threads, plugins, progress)


def solve(config: Config, settings: Mapping[str, Any] | None = None, *, strategy: str | None = None,
          out: Path | None = None, overwrite: bool = False, threads: int | None = None,
          plugins: Sequence[Path] = ()) -> Results:
    """Plans one period. The summary is the plan. See `run` for the arguments."""
    command = ["solve"] if strategy is None else ["solve", f"--strategy={strategy}"]
    return _call(command, config, settings, out, overwrite, threads, plugins, False)


def sweep(config: Config, settings: Mapping[str, Any] | None = None, *, out: Path | None = None,
          overwrite: bool = False, threads: int | None = None, plugins: Sequence[Path] = (),
          progress: bool = True) -> Results:
    """Runs the seeds and values of the config's `sweep`. With the same `out` again, it resumes.

    Failed jobs are rows of `runs`, and a warning. See `run` for the arguments.
    """
    return _call(["sweep"], config, settings, out, overwrite, threads, plugins, progress)


def calibrate(config: Config, settings: Mapping[str, Any] | None = None, *, out: Path | None = None,
              overwrite: bool = False) -> Results:
    """Fits powers to a meter. See `run` for the arguments."""
    return _call(["calibrate"], config, settings, out, overwrite, None, (), False)


def open(folder: Path) -> Results:
    """Returns the results that any release has stored in a folder. It needs no launcher."""
    if not os.path.isdir(folder):
        raise InputError(f"{os.fspath(folder)}: there is no such folder")
    return Results(folder)
